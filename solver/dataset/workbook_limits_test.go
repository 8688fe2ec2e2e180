package dataset_test

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/dataset"
)

// bomb makes a part of a gigabyte, from a head and a unit that repeats, and declares a size for it.
func (p parts) bomb(name, head, unit string, declared uint64) []byte {
	blocks := func(text string) []byte {
		var b bytes.Buffer
		w := must(flate.NewWriter(&b, flate.BestCompression))
		must(w.Write([]byte(text)))
		must(0, w.Flush())
		return b.Bytes()
	}
	packed := append(blocks(head), bytes.Repeat(blocks(strings.Repeat(unit, 5_000_000/len(unit))), 200)...)
	p = maps.Clone(p)
	delete(p, name)
	return []byte(p.packed(zip.Deflate, func(w *zip.Writer) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, CompressedSize64: uint64(len(packed)), UncompressedSize64: declared}
		must(must(w.CreateRaw(header)).Write(packed))
	}))
}

func TestWorkbooksPastTheLimitAreNeverHeld(t *testing.T) {
	const unpacks, asText = "unpacks to more than the limit of 200 MB", "take more than the limit of 200 MB"
	plain, long := bookOf(clean), strings.Repeat("long ", 6000)
	var diagonal strings.Builder
	for i := 1; i <= 16384; i++ {
		fmt.Fprintf(&diagonal, `<c r="%s"><v>1</v></c>`, cellName(i, i))
	}
	for name, c := range map[string]struct {
		content []byte
		most    uint64
		says    string
	}{
		"as declared":        {plain.bomb(firstSheet, "<worksheet>", "<row/>", 1e9), 2 << 20, unpacks},
		"declared in zip64":  {plain.bomb(stringsPart, "<sst>", "<si/>", 1<<40), 2 << 20, unpacks},
		"a sheet that lies":  {plain.bomb(firstSheet, "<worksheet>", "<row><c><v>1</v></c></row>", 1e6), 4 << 20, unpacks},
		"blanks that lie":    {plain.bomb(firstSheet, "<worksheet>", " ", 199e6), 4 << 20, unpacks},
		"strings that lie":   {plain.bomb(stringsPart, "<sst>", "<si><t>"+long+"</t></si>", 199e6), 4 << 20, unpacks},
		"small strings":      {plain.bomb(stringsPart, "<sst>", "<si><t>"+long+"</t></si>", 4e6), 32 << 20, unpacks},
		"one string, often":  {[]byte(bookOf(strings.Repeat(" t='s'><v>0</v>\n", 7000)).with(stringsPart, "<sst><si><t>"+long+"</t></si></sst>").zip()), 2 << 20, asText},
		"one string, merged": {[]byte(book("A", cellsOf(long+strings.Repeat(",1\n", 7000))+merged("A1:A7000")).zip()), 2 << 20, asText},
		"a diagonal":         {[]byte(book("A", diagonal.String()).zip()), 2 << 20, asText},
	} {
		t.Run(name, func(t *testing.T) {
			var err error
			used := allocated(func() { _, err = dataset.Read(t.Context(), c.content, dataset.Classify, nil, nil) })
			if used > c.most || !errors.Is(err, limits.ErrExceeded) || !strings.Contains(err.Error(), c.says) {
				t.Errorf("allocated %d bytes, of %d allowed, for the error %v", used, c.most, err)
			}
			if used := allocated(func() { dataset.Guess(c.content) }); used > 4<<20 {
				t.Errorf("Guess allocated %d bytes", used)
			}
		})
	}
}

func TestAMergedCellMayOutgrowTheRoomForIt(t *testing.T) {
	note := strings.Repeat("a", 500)
	sheet := cellsOf("y,a,note\n1,2,"+note+"\n"+strings.Repeat("0,3\n", 50)) + merged("C2:C52")
	sameAsCSV(t, book("Data", sheet).zip(), "", "y,a,note\n1,2,"+note+"\n"+strings.Repeat("0,3,"+note+"\n", 50), "")
}

func TestProgressAndCancellingWhileTextIsMade(t *testing.T) {
	for format, content := range map[string]string{
		"Excel": bookOf("y,a\n" + strings.Repeat("1,2\n0,3\n", 8000)).zip(),
		"NumPy": array("'<f8'", "(60000, 2)", make([]float64, 120000)),
	} {
		var reports []int
		must(dataset.Read(t.Context(), []byte(content), dataset.Matrix, nil, func(done, _ int) { reports = append(reports, done) }))
		if len(reports) < 6 || !slices.IsSorted(reports) {
			t.Errorf("%s: progress went %v", format, reports)
		}
		for last := 1; last <= len(reports); last++ {
			ctx, cancel := context.WithCancel(t.Context())
			calls := 0
			_, err := dataset.Read(ctx, []byte(content), dataset.Matrix, nil, func(int, int) {
				if calls++; calls == last {
					cancel()
				}
			})
			if cancel(); !errors.Is(err, context.Canceled) || calls != last {
				t.Errorf("%s: cancelled at report %d, the error is %v after %d", format, last, err, calls)
			}
		}
	}
}
