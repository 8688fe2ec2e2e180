package dataset_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/dataset"
)

// npy writes a file of a version from its header and its data.
func npy(version byte, header string, order binary.ByteOrder, data ...any) string {
	content := binary.LittleEndian.AppendUint32([]byte{0x93, 'N', 'U', 'M', 'P', 'Y', version, 0}, uint32(len(header)+3))
	if version == 1 {
		content = content[:10]
	}
	content = append(content, header+"  \n"...)
	for _, values := range data {
		content = must(binary.Append(content, order, values))
	}
	return string(content)
}

func arrayHeader(descr, shape string) string {
	return "{'descr': " + descr + ", 'fortran_order': False, 'shape': " + shape + ", }"
}

func array(descr, shape string, data ...any) string {
	if strings.HasPrefix(descr, "'>") {
		return npy(1, arrayHeader(descr, shape), binary.BigEndian, data...)
	}
	return npy(1, arrayHeader(descr, shape), binary.LittleEndian, data...)
}

func TestKindsOfArray(t *testing.T) {
	six, wide := []float64{1.234, 2, 3, 4, 5, -6}, matrix{{1.234, 2, 3}, {4, 5, -6}}
	plain := arrayHeader("'<f8'", "(2, 3)")
	column := func(descr string, data any, want ...float64) reading {
		r := reading{name: descr, content: array("'"+descr+"'", fmt.Sprintf("(%d,)", len(want)), data)}
		for _, v := range want {
			r.a = append(r.a, vector{v})
		}
		return r
	}
	checkReadings(t, dataset.Matrix, []reading{
		{"version 1", npy(1, plain, binary.LittleEndian, six), "", wide, nil, ""},
		{"version 2", npy(2, plain, binary.LittleEndian, six), "decimal=comma", wide, nil, ""},
		{"version 3", npy(3, plain, binary.LittleEndian, six), "sheet=1", wide, nil, "sheet is not used"},
		{"Python 2", array("u'<f8'", "(2L, 3L)", six), "", wide, nil, ""},
		{"Fortran", npy(1, `{"shape":(2,3),"fortran_order":True,"descr":">f8"}`, binary.BigEndian, six), "", matrix{{1.234, 3, 5}, {2, 4, -6}}, nil, ""},
		{"two arrays", array("'<f8'", "(2, 3)", six, six), "", wide, nil, "after its first array"},
		{"like a header", array("'<f8'", "(2, 3)", []float64{0, 1, 2, 0.5, 1.5, 2.25}), "", matrix{{0, 1, 2}, {0.5, 1.5, 2.25}}, nil, ""},
		{"a header by the key", array("'<f8'", "(2, 3)", six), "header=true", wide[1:], nil, ""},
		column("|b1", []bool{true, false}, 1, 0),
		column("|i1", []int8{-128, 127}, -128, 127),
		column(">i2", []int16{-300, 2}, -300, 2),
		column("<i4", []int32{math.MinInt32}, math.MinInt32),
		column(">i8", []int64{math.MinInt64, 1<<53 - 1}, math.MinInt64, 1<<53-1),
		column("|u1", []uint8{255}, 255),
		column("<u2", []uint16{65535}, 65535),
		column(">u4", []uint32{math.MaxUint32}, math.MaxUint32),
		column("<u8", []uint64{math.MaxUint64}, math.MaxUint64),
		column("<f2", []uint16{0x3c00, 0xc100, 0x7bff, 0x0001, 0x2e66, 0}, 1, -2.5, 65504, 0x1p-24, 0.0999755859375, 0),
		column(">f4", []float32{0.1, -math.MaxFloat32}, float64(float32(0.1)), -math.MaxFloat32),
		column("<f8", []float64{5e-324, math.MaxFloat64}, 5e-324, math.MaxFloat64),
	})
	checkReadings(t, dataset.AffineOperator, []reading{
		{"a first column that counts", array("'|i1'", "(3, 4)", []int8{1, 5, 0, 7, 2, 0, 5, 8, 3, 1, 5, 9}), "", matrix{{1, 5, 0}, {2, 0, 5}, {3, 1, 5}}, vector{7, 8, 9}, ""},
	})
	checkReadings(t, dataset.Regress, []reading{
		{"NaN", array("'<f2'", "(2, 2)", []uint16{0x7e00, 0x3c00, 0x3c00, 0x4000}), "label=2", matrix{{1}}, vector{2}, "1 row left out"},
	})
	s := read(t, dataset.Matrix, array("'<f8'", "(2, 3)", six), "").Summary
	same(t, "summary", []string{s.Format, s.Encoding, s.Separator}, []string{"NumPy", "", ""})
}

func TestAnyArrayIsReadAsItsCSV(t *testing.T) {
	value := rapid.OneOf(rapid.SampledFrom([]float64{0, 1, 1, 2, 1.234, math.NaN()}), rapid.Float64Range(1, 1e5))
	rapid.Check(t, func(r *rapid.T) {
		width := rapid.IntRange(1, 5).Draw(r, "width")
		rows := rapid.SliceOfN(rapid.SliceOfN(value, width, width), 1, 7).Draw(r, "rows")
		var data []any
		table := ""
		for _, row := range rows {
			data, table = append(data, row), table+strings.ReplaceAll(strings.Trim(fmt.Sprint(row), "[]"), " ", ",")+"\n"
		}
		content := array("'<f8'", fmt.Sprintf("(%d, %d)", len(rows), width), data...)
		if sameAsCSV(t, content, "", table, "header=false&rownames=false"); t.Failed() {
			r.FailNow()
		}
	})
}

func TestAnyNumberComesThroughExactly(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		values := rapid.SliceOfN(rapid.Float64(), 1, 20).Draw(r, "values")
		d := read(t, dataset.Matrix, array("'>f8'", fmt.Sprintf("(%d,)", len(values)), values), "decimal=comma")
		same(t, "values", d.A.Dense(), values)
	})
}

const (
	namedFields = `[('y', '|b1'), ('', '|V3'), (('Title', 'a, "b"'), '<f4'), ('é\'s', '<U3'), ("n", '|S2'), ('2020', '<i2')]`
	namedTable  = "y,\"a, \"\"b\"\"\",é's,n,2020\n1,0.5,\"ü,\",é,-3\n0,NaN,# a,ab,4\n0,2,,b,5\n"
)

func namedArray(version byte, descr string) string {
	type element struct {
		Y    bool
		_    [3]byte
		A    float32
		Text [3]rune
		N    [2]byte
		Last int16
	}
	return npy(version, arrayHeader(descr, "(3,)"), binary.LittleEndian, []element{
		{Y: true, A: 0.5, Text: [3]rune{'ü', ','}, N: [2]byte{0xe9}, Last: -3},
		{A: float32(math.NaN()), Text: [3]rune{'#', ' ', 'a'}, N: [2]byte{'a', 'b'}, Last: 4},
		{A: 2, N: [2]byte{'b'}, Last: 5},
	})
}

func TestAStructuredArrayIsATable(t *testing.T) {
	for _, content := range []string{namedArray(3, namedFields), namedArray(1, strings.Replace(namedFields, "é", "\xe9", 1))} {
		if sameAsCSV(t, content, "", namedTable, "header=true") < 3 {
			t.Error("too few tasks read it")
		}
	}
	sameAsCSV(t, array("'|S1'", "(3, 2)", []byte("ya1203")), "", "y,a\n1,2\n0,3\n", "")
}

func TestArraysThatAreRefused(t *testing.T) {
	for _, c := range []struct{ content, says string }{
		{array("'<c16'", "(1,)"), "complex numbers"},
		{array("'|O'", "(1,)"), "pickled"},
		{array("[('a', '<f8'), ('b', '|O')]", "(1,)"), `the field "b" holds pickled`},
		{array("'<M8[ns]'", "(1,)"), "dates"},
		{array("'<f16'", "(1,)"), "astype(float)"},
		{array("'<U0'", "(9,)"), `"<U0"`},
		{array("[('a', '<f8', (2,))]", "(1,)"), "several values"},
		{array("[('a', [('b', '<f8')])]", "(1,)"), "several values"},
		{array("[('a', '<f8')]", "(2, 2)"), "ravel"},
		{array("[]", "(2,)"), "empty"},
		{array("'<f8'", "()"), "single value"},
		{array("'<f8'", "(2, 2, 2)"), "3 dimensions"},
		{array("'<f8'", "(0, 99999999999)"), "empty"},
		{array("'<f8'", "(-1, 2)"), "damaged"},
		{array("'<f8'", "(2, 2)", 1.0, 2.0, 3.0), "cut short"},
		{array("'<f8'", "(4000, 4000)"), "cut short"},
		{array("'<f8'", "(2, 2)")[:30], "cut short"},
		{array("'<f8", "(2, 2)"), "damaged"},
		{array(strings.Repeat("[", 60000), "(1,)"), "damaged"},
		{npy(4, "{}", nil), "version 4"},
		{array("'<f8'", "(99999999999999999999999, 2)"), "limit of 25,000,000 rows"},
		{array("'<f8'", "(2, 4294967296)"), "limit of 1,000,000 columns"},
		{array("'<f8'", "(1000000, 1000000)"), "limit of 200 MB"},
		{"\x93NUMPY\x02\x00\xff\xff\xff\xff", "limit of 256 kB"},
	} {
		refusedWithin(t, 1<<20, dataset.Matrix, []byte(c.content), c.says)
		if errors.Is(refusal(t, dataset.Matrix, c.content, ""), limits.ErrExceeded) != strings.Contains(c.says, "limit") {
			t.Errorf("%q has the wrong cause", c.says)
		}
	}
}

func TestGuessingAnArray(t *testing.T) {
	head := make([]float64, 40000)
	for content, want := range map[string]dataset.Task{
		array("'|i1'", "(2, 2)", []int8{3, -1, -2, 1}):                      dataset.Matrix,
		array("[('a', '|i1'), ('q', '|i1')]", "(1,)", []int8{2, 3}):         dataset.AffineOperator,
		array("'<f8'", "(1000, 1000)", head):                                dataset.Matrix,
		array("'<f8'", "(20000, 1000)", head):                               dataset.Classify,
		array("'|i1'", "(4, 2)", []int8{0, 5, 1, 7, 1, 9, 0, 4}):            dataset.Classify,
		array("[('label', '<f8'), ('a', '<f8')]", "(1000000,)", head[:100]): dataset.Classify,
	} {
		same(t, content[10:70], dataset.Guess([]byte(content)), want)
	}
}

func FuzzArray(f *testing.F) {
	fuzzReader(f, array("'<f8'", "(2, 2)", []float64{1, 0.5, 0, -3}), array("'>f2'", "(2,)", []uint16{0x3c00, 1}), namedArray(3, namedFields),
		npy(2, "{'descr':'|i1','fortran_order':True,'shape':(2,3)}", binary.LittleEndian, []int8{1, 0, 3, 4, 5, 6}))
}
