// Package dataset reads people's own files: CSV, TSV, pasted cells, Excel workbooks, NumPy arrays, LIBSVM and Matrix Market,
// plain or compressed. It tells the format from the content, and asks where a file is ambiguous.
package dataset

import (
	"strconv"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// Task is what a file is read for.
type Task int

// The tasks. The zero Task stands for a problem that takes no file.
const (
	Classify       Task = iota + 1 // features in A, labels ±1 in B
	Regress                        // features in A, targets in B
	Matrix                         // any matrix in A
	AffineOperator                 // F = Mx + q: a square M in A, and q in B and bounds if the file has them
	Columns                        // every column of numbers in A, with NaN for a missing cell
	// Predict is Classify or Regress, as the label or the key task says; Summary.Task tells which. A table's
	// categories become indicators, and a column that cannot be used is left out with a warning.
	Predict
	// Own is for a problem with a reader of its own, which starts from [Open]. [Read] does not take it.
	Own
)

// The limits. Past one, Read refuses before it allocates for the excess.
const (
	MaxBytes   = limits.DataBytes // of a file, unpacked
	MaxColumns = limits.Unknowns
	MaxEntries = limits.Entries // stored in a matrix; also the most rows
)

// Dataset is a file as numbers.
type Dataset struct {
	A sparse.CSR
	B []float64 // one for each row; nil for Matrix and Columns, and for an AffineOperator whose file has no q

	// Lower and Upper hold a bound for each unknown of an AffineOperator, which is infinite where the file gives none.
	// Each is nil if the file has no such column.
	Lower, Upper []float64

	// RowNames are the names that a table gives the rows of a Matrix or an AffineOperator; nil if it gives none.
	RowNames []string

	// Offset is nil unless centring would have filled a sparse matrix.
	// Then the standardised entry in row i and column j is A[i,j] − Offset[j], stored or not.
	Offset []float64

	// Mean and Deviation are those of the file's columns, when they were standardised.
	// A constant column has Deviation 1.
	Mean, Deviation []float64

	// Own is what a problem's own reader made of its files. A and B are then empty.
	Own any

	Summary Summary
}

// Name returns what the file calls column j of A, or its number there.
func (d *Dataset) Name(j int) string {
	if j < len(d.Summary.Names) {
		return d.Summary.Names[j]
	}
	return strconv.Itoa(j + d.Summary.FirstIndex)
}

// Names returns the name of every column of A.
//
//go:noinline
func (d *Dataset) Names() []string {
	names := make([]string, d.A.Cols)
	for j := range names {
		names[j] = d.Name(j)
	}
	return names
}

// Summary says what was understood of a file. It is plain data, and its strings are the file's own:
// escape them wherever they are shown.
type Summary struct {
	Format      string // "LIBSVM", "CSV", "TSV", "table", "Matrix Market", "Octave", "Excel" or "NumPy"
	Compression string // "gzip", "bzip2" or empty
	Encoding    string // such as "UTF-8", "UTF-16" or "Windows-1252"

	Sheet  string   // the one that was read, of a workbook
	Sheets []string // all that it has

	// How a table was read, as values of the keys separator, decimal, header and skip.
	Separator, Decimal string
	Header             bool
	Skipped            int

	Rows, Columns, Entries int      // of A
	Names                  []string // of A's columns; nil where the file only numbers them
	FirstIndex             int      // the file's number for A's first column, when Names is nil
	Baselines              []string // the category of each column that has no indicator, such as "Sex=female"
	Standardized           bool

	Task       Task     // what Predict came to; 0 for the other tasks
	Label      string   // the name of the column in B; empty where the format fixes it
	Guessed    bool     // neither the key label nor the column's name chose it
	Candidates []string // values of the key label that would do
	Classes    []Class  // for Classify, in sorted order
	Positive   string   // the class labelled +1

	RowsLeftOut int      // for missing cells
	Fields      []Field  // a table's columns, used or not; at most the first 1000
	Preview     []Record // the first rows, as written
	Contents    string   // for Own, in words, such as "24 nodes, 76 links"
	Beside      []Part   // for Own, the further files that were fetched by name, without their content
	Warnings    []string
}

// Class is one value of the label.
type Class struct {
	Name  string
	Count int
}

// Field is one column of a table.
type Field struct {
	Name    string // as the keys label and ignore take it
	Role    Role
	Missing int // cells
}

// Role is the use made of a column. All but Feature, Label, Lower and Upper are reasons to leave it out.
type Role string

// The roles of a column.
const (
	Feature Role = "feature"
	Label   Role = "label"
	Lower   Role = "lower bound"
	Upper   Role = "upper bound"
	Text    Role = "text"
	Index   Role = "index"
	Empty   Role = "empty"
	Ignored Role = "ignored"

	Mixed         Role = "mixed"
	MostlyMissing Role = "mostly missing"
	OftenMissing  Role = "often missing" // so that, beside other such columns, it would cost most of the rows
)

// Record is the start of one row of a file. In a table, Cells[j] belongs to Summary.Fields[j].
type Record struct {
	Line  int
	Cells []string
}
