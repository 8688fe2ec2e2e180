//go:build !js

package dataset_test

import (
	"compress/gzip"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/dataset"
)

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(text)); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func TestGzip(t *testing.T) {
	table := gzipped(t, clean)
	longComment := gzipped(t, "#"+strings.Repeat("x", 1<<20)+"\n")
	checkReadings(t, dataset.Classify, []reading{
		{"CSV", table, "", cleanA, cleanB, ""},
		{"padded with zeros", table + strings.Repeat("\x00", 512), "", cleanA, cleanB, ""},
		{"padded between members", gzipped(t, clean[:9]) + "\x00\x00" + gzipped(t, clean[9:]) + "\x00", "", cleanA, cleanB, ""},
		{"in two members", gzipped(t, clean[:9]) + gzipped(t, clean[9:]), "", cleanA, cleanB, ""},
		{"large enough to be measured first", gzipped(t, "1 1:2\n") + strings.Repeat(longComment, 33) + gzipped(t, "0 1:3\n"), "", matrix{{2}, {3}}, vector{1, -1}, ""},
	})
	checkReadings(t, dataset.Matrix, []reading{
		{"Matrix Market", gzipped(t, general+"1 1 1\n1 1 7\n"), "", matrix{{7}}, nil, ""},
		{"NumPy", gzipped(t, array("'<f8'", "(1,)", 7.0)), "", matrix{{7}}, nil, ""},
		{"Excel", gzipped(t, bookOf("7").zip()), "", matrix{{7}}, nil, ""},
	})
	checkFaults(t, dataset.Classify, []fault{
		{"cut short", table[:len(table)-5], "", "gzip file is cut short", ""},
		{"wrong sum", table[:len(table)-8] + "12345678", "", "checksum", ""},
		{"something after the zeros", table + "\x00\x001,2,3\n4,5,6\n", "", "cannot be unpacked", ""},
		{"twice", gzipped(t, table), "", "compressed twice", ""},
		{"a workbook inside", gzipped(t, "PK\x03\x04xl/workbook.xml"), "", "workbook is cut short", ""},
	})
}

func TestArchivesOfGigabytesAreNeverHeld(t *testing.T) {
	for name, archive := range map[string]string{
		"gzip":  strings.Repeat(gzipped(t, strings.Repeat("\n", 4_000_000)), 1000),
		"bzip2": strings.Repeat(fixture(t, "blank-4MB.bz2"), 1000),
	} {
		t.Run(name, func(t *testing.T) { refusedWithin(t, 48<<20, dataset.Classify, []byte(archive), "limit of 200 MB") })
	}
}

func TestTooLargeAFile(t *testing.T) {
	refusedWithin(t, 1<<20, dataset.Classify, make([]byte, dataset.MaxBytes+1), "limit of 200 MB")
}

// The entries are counted in a dry run, so the 300 MB that they would take are never asked for.
func TestTooManyEntries(t *testing.T) {
	const row = "1 1:1 2:1 3:1 4:1 5:1 6:1 7:1 8:1 9:1\n"
	content := []byte(strings.Repeat(row, dataset.MaxEntries/9+1))
	refusedWithin(t, 1<<20, dataset.Classify, content, "line 2777778: the data has more than the limit of 25,000,000 stored entries")
}
