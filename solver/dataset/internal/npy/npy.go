// Package npy turns an array that numpy.save has written into CSV.
package npy

import (
	"errors"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/dataset/internal/cells"
	"github.com/aurea-vi/aurea/solver/param"
)

// Magic begins every file.
const Magic = "\x93NUMPY"

const longestHeader = 256 << 10 // room for some 10,000 named fields

var (
	errCut     = errors.New("the NumPy file is cut short; copy or download it again")
	errDamaged = errors.New("the header of the NumPy file is damaged; write it again with numpy.save")
)

// Array is a file whose header has been read.
type Array struct {
	Rows, Columns int
	Named         bool // it is a structured array, whose fields' names are the first line of its text

	fields  []field // one for each column if it is Named, and otherwise one for all
	size    int     // of an element
	fortran bool
	data    []byte
}

// A field is a number or a string within an element.
type field struct {
	name         string
	kind         byte // as NumPy has it: b, i, u, f, S or U
	offset, size int
	bigEndian    bool
}

// Open reads the header, which is all that content needs to have. It must begin with Magic.
func Open(content []byte) (*Array, error) {
	header, data, err := split(content)
	if err != nil {
		return nil, err
	}
	p := parser{rest: strings.TrimSpace(header)}
	keys := p.literal(0)
	descr, shape := keys.get("descr"), keys.get("shape")
	if p.failed || shape.opening != '(' || descr.opening == 0 {
		return nil, errDamaged
	}
	a := &Array{Named: descr.opening == '[', fortran: keys.get("fortran_order").text == "True", data: data}
	if !a.Named {
		err = a.addField("", descr)
	}
	for _, item := range descr.items {
		if err == nil {
			err = a.addNamedField(item.items)
		}
	}
	if err != nil {
		return nil, err
	}
	return a, a.setShape(shape.items)
}

func split(content []byte) (header string, data []byte, err error) {
	const versionAt, lengthAt = 6, 8
	if len(content) < lengthAt+4 {
		return "", nil, errCut
	}
	version, start := content[versionAt], lengthAt+4
	if version < 1 || version > 3 {
		return "", nil, errors.New("the NumPy file has version " + strconv.Itoa(int(version)) + ", and only 1 to 3 are read; save the data as CSV")
	}
	if version == 1 {
		start = lengthAt + 2
	}
	length := unsigned(content[lengthAt:start], false)
	if length > longestHeader {
		return "", nil, cells.PastLimit("the header of the NumPy file is longer than the limit of 256 kB; save a plain array, without named fields")
	}
	end := start + int(length)
	if end > len(content) {
		return "", nil, errCut
	}
	if version == 3 {
		return string(content[start:end]), content[end:], nil
	}
	return string(appendLatin1(nil, content[start:end])), content[end:], nil
}

func (a *Array) addNamedField(parts []literal) error {
	if len(parts) < 2 {
		return errDamaged
	}
	name := parts[0]
	if len(name.items) == 2 { // a title and a name
		name = name.items[1]
	}
	if len(parts) > 2 || parts[1].opening != '\'' {
		return errors.New("the field " + param.Quote(name.text) + " holds several values in each row; give each a field of its own, or save a plain 2-D array")
	}
	return a.addField(name.text, parts[1])
}

// addField reads a type such as <f8.
func (a *Array) addField(name string, descr literal) error {
	code := strings.TrimLeft(descr.text, "<>|=")
	if code == "" {
		return errDamaged
	}
	f := field{name: name, kind: code[0], offset: a.size, bigEndian: descr.text[0] == '>'}
	if f.size = count(code[1:]); f.kind == 'U' {
		f.size *= 4
	}
	if a.size += max(f.size, 0); a.size > limits.DataBytes {
		return errDamaged
	}
	what := "values of the type " + param.Quote(descr.text) + "; convert them with astype(float)"
	switch {
	case f.kind == 'V' && a.Named && name == "": // padding
		return nil
	case strings.Contains(" b1 i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 ", " "+code+" ") && len(code) == 2, (f.kind == 'S' || f.kind == 'U') && f.size > 0:
		a.fields = append(a.fields, f)
		return nil
	case f.kind == 'c':
		what = "complex numbers; save their real parts, or both parts as columns"
	case f.kind == 'O':
		what = "pickled Python objects, which are not read; convert them with astype(float) or astype(str), or save the data as CSV"
	case f.kind == 'M' || f.kind == 'm':
		what = "dates or durations; convert them with astype(str), or save the data as CSV"
	}
	if a.Named {
		return errors.New("the field " + param.Quote(name) + " holds " + what)
	}
	return errors.New("the array holds " + what)
}

// count reads digits, or gives −1. A number past every limit is cut down.
func count(digits string) int {
	n, err := strconv.ParseUint(digits, 10, 28)
	if err != nil && n == 0 {
		return -1
	}
	return int(n)
}

func (a *Array) setShape(shape []literal) error {
	sides := [2]int{1, 1}
	switch {
	case len(shape) == 0:
		return errors.New("the array is a single value, with no dimensions; save a 1-D or 2-D array")
	case a.Named && len(shape) > 1:
		return errors.New("the array has named fields and " + phrase.Count(len(shape), "dimension") + "; make it 1-D with ravel()")
	case len(shape) > 2:
		return errors.New("the array has " + phrase.Count(len(shape), "dimension") + "; make it 2-D, as a.reshape(len(a), -1) does")
	}
	for i, side := range shape {
		sides[i] = count(strings.TrimSuffix(side.text, "L"))
	}
	if a.Rows, a.Columns = sides[0], sides[1]; a.Named {
		a.Columns = len(a.fields)
	}
	switch {
	case a.Rows < 0 || a.Columns < 0:
		return errDamaged
	case a.Rows == 0 || a.Columns == 0:
		return errors.New("the array is empty")
	case a.Rows > limits.Entries:
		return cells.PastLimit("the array has more than the limit of " + limits.EntriesText + " rows")
	case a.Columns > limits.Unknowns+1: // with a label
		return cells.PastLimit("the array has more than the limit of " + limits.UnknownsText + " columns")
	case a.Rows > limits.DataBytes/a.size/sides[1]:
		return cells.PastLimit("the array is larger than the limit of " + limits.DataSize)
	}
	return nil
}

// HasStrings reports whether any cell is a text.
func (a *Array) HasStrings() bool {
	for _, f := range a.fields {
		if f.kind == 'S' || f.kind == 'U' {
			return true
		}
	}
	return false
}

// Excess returns the bytes that the file has after the array. It is negative if the file is cut short.
func (a *Array) Excess() int {
	if a.Named {
		return len(a.data) - a.Rows*a.size
	}
	return len(a.data) - a.Rows*a.Columns*a.size
}
