package dataset

import (
	"bytes"
	"maps"
	"slices"

	"github.com/aurea-vi/aurea/solver/param"
)

// isOctave reports whether the text begins with comments, among which are a variable's name and type.
func isOctave(c cursor) bool {
	for last := ""; !c.done(); {
		line := c.nextLine()
		key, _, isNote := noteOf(line)
		switch {
		case key == "type" && last == "name":
			return true
		case isNote:
			last = key
		case len(bytes.TrimSpace(line)) > 0:
			return false
		}
	}
	return false
}

// An octave is a file of Octave's variables: a matrix, and perhaps a vector that holds its labels or q.
type octave struct {
	market
	variables []*variable // the real ones
	other     *variable   // the first of the rest
}

func (r *reader) readOctave(c cursor) error {
	o := &octave{market: market{reader: r}}
	r.Summary.Format, r.Summary.FirstIndex = "Octave", 1
	for v := nextVariable(&c); v != nil; v = nextVariable(&c) {
		if v.isReal() {
			v.measure()
		}
		switch {
		case len(o.variables) == mostFields:
			return pastLimit(v.line, mostFields, "variables")
		case v.rows > 0 && v.cols > 0 && v.name != "<cell-element>":
			o.variables = append(o.variables, v)
		case o.other == nil:
			o.other = v
		}
	}
	matrix, err := o.chooseMatrix()
	if err != nil {
		return err
	}
	vector, err := o.chooseVector(matrix)
	if err != nil {
		return err
	}
	if unused := namesOfVariables(o.variables, func(v *variable) bool { return v != matrix && v != vector }); unused != nil {
		r.warn("Read the variable " + param.Quote(matrix.name) + ", and passed over " + listed(unused) + ".")
	}
	if vector == nil && matrix.notes["rows"] != "" && !matrix.is("sparse", "diagonal") {
		return o.readAsTable(matrix)
	}
	r.warnUnused("this variable of Octave", "ignore", "header", "separator", "missing")
	if vector != nil {
		if err := o.load(vector); err != nil {
			return err
		}
		r.B, r.Summary.Label = r.A.Dense(), vector.name
	}
	if err := o.load(matrix); err != nil {
		return err
	}
	if vector == nil {
		return o.splitLabel()
	}
	return o.checkLabelled()
}

func namesOfVariables(variables []*variable, test func(*variable) bool) (names []string) {
	for _, v := range variables {
		if test(v) {
			names = append(names, v.name)
		}
	}
	return names
}

func (o *octave) find(name string) *variable {
	if k := slices.IndexFunc(o.variables, func(v *variable) bool { return v.name == name }); k >= 0 {
		return o.variables[k]
	}
	return nil
}

func (o *octave) chooseMatrix() (*variable, error) {
	if o.variables == nil {
		return nil, o.other.fault("is of the type " + param.Quote(o.other.notes["type"]) + ", and the file has no real matrix with rows and columns")
	}
	all := namesOfVariables(o.variables, func(*variable) bool { return true })
	names := namesOfVariables(o.variables, func(v *variable) bool { return min(v.rows, v.cols) > 1 })
	if names == nil {
		names = all
	}
	switch given := o.find(o.values["variable"]); {
	case given != nil:
		return given, nil
	case o.values.Has("variable"):
		return nil, &Error{Key: "variable", Candidates: all, Message: "the file has no real matrix " + param.Quote(o.values["variable"]) + "; set variable to one of " + listed(all)}
	case len(names) > 1:
		return nil, &Error{Key: "variable", Candidates: names, Message: "the file holds several matrices; set variable to one of " + listed(names)}
	}
	return o.find(names[0]), nil
}

// chooseVector returns the variable that holds the labels or q, or nil if none does.
func (o *octave) chooseVector(matrix *variable) (*variable, error) {
	names := namesOfVariables(o.variables, func(v *variable) bool {
		return v != matrix && min(v.rows, v.cols) == 1 && max(v.rows, v.cols) == matrix.rows
	})
	usual := slices.IndexFunc(names, func(name string) bool {
		return o.task.labelled() && labelRank(name) > 0 || o.task == AffineOperator && offsetRank(name) == 2
	})
	switch given := o.values["label"]; {
	case o.task == Matrix || names == nil || o.withoutOffset():
		return nil, nil
	case slices.Contains(names, given):
		return o.find(given), nil
	case given != "" && isDigit(given[0]): // a column of the matrix
		return nil, nil
	case given == "" && usual >= 0:
		return o.find(names[usual]), nil
	case o.task == AffineOperator:
		return nil, &Error{Key: "label", Candidates: append(names, noOffset), Message: "the file does not say which variable is q in Mx + q = 0; set label to one of " + listed(names) + ", or to none"}
	}
	return nil, o.askLabel("the file does not say which variable is the label", names)
}

// readAsTable reads a full matrix, which is written row by row, so that the keys of a table apply to it.
func (o *octave) readAsTable(v *variable) error {
	given := o.values
	o.values = param.Values{"header": "false", "separator": "space", "decimal": "point", "skip": "0", "triplets": "false", "rownames": "false"}
	maps.Copy(o.values, given)
	err := o.readTable(v.body)
	o.values, o.Summary.Format = given, "Octave"
	if found := o.A.Rows + o.Summary.RowsLeftOut; err == nil && found != v.rows && !given.Has("header") && !given.Has("triplets") {
		return v.fault("announces " + itoa(v.rows) + " rows, but the file has " + itoa(found) + "; it may be cut short")
	}
	return err
}

// load makes a variable the matrix A.
func (o *octave) load(v *variable) error {
	if v.cols > MaxColumns || v.rows > MaxEntries || v.rows > MaxColumns && !o.task.labelled() {
		return pastLimit(v.line, MaxColumns, "rows or columns")
	}
	o.rows, o.cols, o.Summary.Preview = v.rows, v.cols, nil
	o.previewLines(v.body)
	return o.place(v.rows, v.cols, v.entries(o.reader))
}
