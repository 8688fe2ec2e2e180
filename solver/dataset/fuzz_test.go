package dataset_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/solver/dataset"
)

var fuzzedKeys = []string{
	"", "standardize=true", "label=1&positive=1", "label=2&standardize=true", "header=true&missing=-1,x",
	"header=false&decimal=comma", "skip=1&ignore=1", "separator=space", "rownames=true", "triplets=true", "categories=1&task=regression",
}

// fuzzReader checks that any content gives a sound result or a printable *Error, and is left as it was.
func fuzzReader(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		for choice := range uint8(4 * len(fuzzedKeys)) {
			if choice < 8 || choice%5 == 0 {
				f.Add([]byte(seed), choice)
			}
		}
	}
	f.Fuzz(checkAnyContent)
}

func checkAnyContent(t *testing.T, content []byte, choice uint8) {
	task, given := dataset.Task(1+choice%4), fuzzedKeys[int(choice/4)%len(fuzzedKeys)]
	before := bytes.Clone(content)
	d, err := dataset.Read(t.Context(), content, task, keys(given), nil)
	if dataset.Guess(content); !bytes.Equal(content, before) {
		t.Fatal("the content was changed")
	}
	var texts []string
	if fault, ok := errors.AsType[*dataset.Error](err); ok {
		texts = append(fault.Candidates, fault.Error())
	} else if err != nil {
		t.Fatalf("%v is no *Error", err)
	} else {
		checkSound(t, d, task)
		texts = append(d.Summary.Warnings, d.Summary.Names...)
	}
	for _, text := range texts {
		if text == "" || !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
			t.Fatalf("%q cannot be shown", text)
		}
	}
}

func FuzzLIBSVM(f *testing.F) {
	fuzzReader(f, "+1 1:0.5 3:1\n-1 2:1e-3\n", "# c\n1:0.5 qid:2 0:1 # d\n0:1 cost:2 3:nan 1:0,5\n", "1,2 1:1\n 2:1\n", "Title here\na 2:1 1:1\rb 1:0\r")
}

func FuzzTable(f *testing.F) {
	fuzzReader(f, clean, "Title\n\n;y;x\n0;a;1,5\n1;b;1.200,5\nTotal;;3\n", "\"y\" \"x\"\n\"1\" 1 2\n\"2\" 0 NA\n",
		"sep=\t\ny\tt\tx\n\t\tcm\n1\t\"a\n\"\"b\"\t(5%)\n", "# a,b\n1,2\n3,4\n", "```\n|0|1|\n|-|-|\n|2|3|\n```")
}

func FuzzNamedMatrix(f *testing.F) {
	fuzzReader(f, ",,B,\n,,1,2\nA,1,1/2,3\n,2,2,6\n", ",b,a,q\na,1,2,-4\nb,3,1,-7\n", "fingers,one,two\n1,2,-3\n2,-3,4\n", "1 1 2\n2 1 1\n2 2 3\n")
}

func FuzzOctave(f *testing.F) {
	fuzzReader(f, fixture(f, "octave/operator.txt"), "# name: P\n# type: permutation matrix\n# size: 2\n# orient: c\n2\n1\n",
		"# name: r\n# type: range\n1 6 2\n# name: A\n# type: int8 matrix\n# ndims: 2\n1 1\n3\n", "# name: A\n# type: matrix\n# rows: 1\n# columns: 2\n 1 2\n")
}

func FuzzMatrixMarket(f *testing.F) {
	fuzzReader(f, general+"% c\n2 3 3\n1 1 1\n2 3 -1\n1 1 2\n", banner+"array real skew-symmetric\n3 3\n1\n2\n3\n",
		banner+"coordinate pattern symmetric\n2 2 1\n2 1\n", banner+"array integer general\n2 2\n1\n0\n3\n4\n")
}

func FuzzPackingAndEncoding(f *testing.F) {
	const gzipOfOneRow = "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x033T0\xb42\xe2\x02\x00\x42\x18\xeb\xd3\x06\x00\x00\x00"
	fuzzReader(f, fixture(f, "table.csv.bz2"), gzipOfOneRow, "\xff\xfe1\x00,\x002\x00\n\x00", "\x00\x00\xfe\xff\x00\x00\x001", "y;\xe9\n1;\x1b[1m2\n")
}
