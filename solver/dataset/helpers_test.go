package dataset_test

import (
	"errors"
	"flag"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
)

// A fixed seed makes every run alike; -rapid.seed still overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

type (
	matrix = [][]float64
	vector = []float64
)

// keys reads "label=sex&standardize=true".
func keys(text string) param.Values {
	values := param.Values{}
	for item := range strings.SplitSeq(text, "&") {
		if key, value, ok := strings.Cut(item, "="); ok {
			values[key] = value
		}
	}
	return values
}

func read(t *testing.T, task dataset.Task, content, given string) *dataset.Dataset {
	t.Helper()
	d, err := dataset.Read(t.Context(), []byte(content), task, keys(given), nil)
	if err != nil {
		t.Fatalf("%v, reading %.300q", err, content)
	}
	checkSound(t, d, task)
	return d
}

func refusal(t *testing.T, task dataset.Task, content, given string) *dataset.Error {
	t.Helper()
	d, err := dataset.Read(t.Context(), []byte(content), task, keys(given), nil)
	fault, ok := errors.AsType[*dataset.Error](err)
	if !ok {
		t.Fatalf("got %+v and the error %v; want a refusal of %.300q", d, err, content)
	}
	return fault
}

// checkSound holds a result to what its users rely on.
func checkSound(t *testing.T, d *dataset.Dataset, task dataset.Task) {
	t.Helper()
	a, s := d.A, d.Summary
	if a.Rows < 1 || a.Cols < 1 || a.Cols > dataset.MaxColumns || len(a.Start) != a.Rows+1 || a.Start[0] != 0 ||
		int(a.Start[a.Rows]) != len(a.Value) || len(a.Index) != len(a.Value) {
		t.Fatalf("a malformed matrix: %+v", a)
	}
	if s.Rows != a.Rows || s.Columns != a.Cols || s.Entries != len(a.Value) || s.Names != nil && len(s.Names) != a.Cols {
		t.Fatalf("the summary %+v is not that of a %d × %d matrix", s, a.Rows, a.Cols)
	}
	if d.RowNames != nil && len(d.RowNames) != a.Rows {
		t.Fatalf("%d names for %d rows", len(d.RowNames), a.Rows)
	}
	finite := func(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }
	for i := range a.Rows {
		index, value := a.Row(i)
		for k, j := range index {
			if j < 0 || int(j) >= a.Cols || k > 0 && j <= index[k-1] || value[k] == 0 || !finite(value[k]) {
				t.Fatalf("row %d is malformed: %v %v", i, index, value)
			}
		}
	}
	if task == dataset.Predict {
		if task = s.Task; task != dataset.Classify && task != dataset.Regress {
			t.Fatalf("Predict came to the task %d", task)
		}
	}
	labelled := task == dataset.Classify || task == dataset.Regress
	if (labelled || d.B != nil) && len(d.B) != a.Rows || task == dataset.Matrix && d.B != nil {
		t.Fatalf("%d labels for %d rows", len(d.B), a.Rows)
	}
	if task == dataset.AffineOperator && a.Rows != a.Cols {
		t.Fatalf("M is %d × %d", a.Rows, a.Cols)
	}
	for _, b := range d.B {
		if !finite(b) || task == dataset.Classify && math.Abs(b) != 1 {
			t.Fatalf("a label is %v", b)
		}
	}
	for _, offset := range d.Offset {
		if !finite(offset) {
			t.Fatalf("an offset is %v", offset)
		}
	}
}

// rowsOf returns the matrix that a dataset stands for.
func rowsOf(d *dataset.Dataset) (rows matrix) {
	entries := d.A.Dense()
	for i := range d.A.Rows {
		row := entries[i*d.A.Cols:][:d.A.Cols]
		for j, offset := range d.Offset {
			row[j] -= offset
		}
		rows = append(rows, row)
	}
	return rows
}

func same(t *testing.T, what string, got, want any, options ...cmp.Option) {
	t.Helper()
	if diff := cmp.Diff(want, got, options...); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// A reading is a file and the numbers in it. Its warnings must hold warning, or be absent if that is empty.
type reading struct {
	name, content, keys string
	a                   matrix
	b                   vector
	warning             string
}

func checkReadings(t *testing.T, task dataset.Task, readings []reading) {
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			d := read(t, task, r.content, r.keys)
			same(t, "A", rowsOf(d), r.a)
			same(t, "B", d.B, r.b)
			if got := strings.Join(d.Summary.Warnings, "\n"); !strings.Contains(got, r.warning) || r.warning == "" && got != "" {
				t.Errorf("warnings %q; want %q", got, r.warning)
			}
		})
	}
}

// A fault is a file and its refusal, whose text must hold says.
type fault struct{ name, content, keys, says, key string }

func checkFaults(t *testing.T, task dataset.Task, faults []fault) {
	for _, f := range faults {
		t.Run(f.name, func(t *testing.T) {
			got := refusal(t, task, f.content, f.keys)
			if !strings.Contains(got.Error(), f.says) || got.Key != f.key || !strings.Contains(got.Message, got.Key) {
				t.Errorf("got %q with the key %q; want %q with the key %q, which it must name", got, got.Key, f.says, f.key)
			}
		})
	}
}

func sharedFile(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("..", "..", "..", "shared", "data", name))
	if err != nil {
		t.Skipf("needs ../shared/data: %v", err)
	}
	return string(content)
}
