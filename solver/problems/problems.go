// Package problems is the gallery: ready-made variational inequalities, each of which describes itself.
//
// The same values and seed give the same problem on every platform and in every release.
package problems

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync/atomic"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/cite"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/picture"
)

// Info describes a problem once, for controls, checks, help and reference tables.
type Info struct {
	ID, Name string
	Summary  string   // why it is in the gallery
	Source   string   // where it comes from
	Known    string   // its monotonicity, Lipschitz constant and solutions
	Start    string   // its default start, in words
	Formula  []string // line by line
	// References are the works to cite for it.
	References []cite.Reference
	// Showcase holds the keys of an experiment that shows what the summary says. The page's picker opens it.
	Showcase string
	Examples []Example // experiments to start from

	Params []param.Spec
	// Declared returns the further keys that the user's own text declares, such as let.a. It never fails,
	// and does what it can with a half-typed text. It may be nil.
	Declared func(given param.Values) []param.Spec

	Tol  float64      // its default tolerance; 0 is the solver's
	Data dataset.Task // what it reads a file for; 0 if it takes none
	// Read is the problem's own reader, where Data is dataset.Own. It gets the file of the key data,
	// and then one for each of Files, which is nil where there is none.
	Read  func(files []*dataset.Source) (*dataset.Dataset, error)
	Files []File // that it reads beside data
	// Methods lists the ids of the methods that an experiment runs if it names none; empty is grads.
	Methods string
	// Typed says that the user states the problem as a formula, so that nothing is known of it beforehand.
	Typed bool
	// Idle returns those of its keys that have no effect beside the given ones, "data" among them. It may be nil.
	Idle func(given param.Values) []string

	// Size returns the number of unknowns and of stored matrix entries, or the refusal
	// of a problem that is past a limit. It makes no large allocation.
	Size func(Input) (dim, entries int, err error)
	// Build makes the problem. Its errors, and those of Size, are *param.Error.
	Build func(Input) (Instance, error)
}

// File is a further file of a problem. Its key is one of the problem's Params.
type File struct {
	Key string
	// Beside returns what the file would be called, given the name of the data file; or "". It may be nil.
	Beside   func(data string) string
	Optional bool
}

// Example is an experiment to start from.
type Example struct {
	ID, Name        string
	Summary, Source string
	Keys            string // its experiment string
	References      []cite.Reference
}

// Input chooses one instance of a problem.
type Input struct {
	Values param.Values // for Info.Params and Info.Declared; absent keys take their defaults
	Seed   uint64
	Data   *dataset.Dataset // read for Info.Data; nil for none. It is shared, not copied.
	Dim    int              // the length of the start, if that is given as a list; else 0
	Unseen bool             // nobody will draw the picture, so its nodes need no places
}

// Instance is a problem that is ready to solve. Its functions may share scratch: any number
// of runs may use them in turn, but from one goroutine at a time.
type Instance struct {
	Problem  solver.Problem
	Start    []float64 // nil is the origin
	Previous []float64 // the point before Start; nil unless the problem prescribes one
	Names    []string  // of the unknowns; nil if they have none
	Warnings []string
	// Rows is the number of rows of the problem's data. In a game they are the first player's unknowns.
	Rows int
	// Measures returns what a point means in the problem's own terms. It may be nil.
	Measures func(x []float64) []Measure
	// MeasureLabels holds, by a measure's name, what to call it where it is shown, if that says more. It may be nil.
	MeasureLabels map[string]string
	// Saddle is the K of a problem that is min over x, max over y of K, for its contours. It may be nil.
	Saddle func(z []float64) float64
	// Picture says what a point looks like.
	Picture picture.Picture
	// Chosen holds what some of the keys that were left automatic came to.
	Chosen param.Values

	// Answer returns the solution by name, in order. It may be nil, as may the next three.
	Answer func(x []float64) []Measure
	// Objective is what a run reports in place of the Problem's, such as one that is maximised.
	Objective func(x []float64) float64
	// ObjectiveUnit is what a trace multiplies the Problem's objective by, where that has been scaled; 0 is 1.
	ObjectiveUnit float64
	// Caution returns a warning about a point that has converged, or "".
	Caution func(x []float64) string
	// Advice is Caution for the last point of any run, converged or not. It may be nil.
	Advice func(x []float64) string
	// Predictions goes with Picture.Fit.
	Predictions func(x []float64) picture.Predictions
	// Path is the problem at other values of one of its keys, for the view of that name. It may be nil.
	Path *Path
	// Reword puts the last message of a run in the problem's own terms. The certificate is the run's, or nil. It may be nil.
	Reword func(message string, certificate []float64) string
	// Inequality returns, as lines of TeX, the variational inequality that a model became.
	Inequality func() []string
	// Declared is the number of unknowns that are the user's; the rest are multipliers of constraints. 0 is all.
	Declared int
	// Face is what a portrait draws of two declared unknowns with multipliers: F without those, on the feasible set.
	Face *solver.Problem
	// Compare, if not nil, is a problem that the measures and the picture set this one against. A session solves it when the first run has ended.
	Compare *Comparison
}

// Comparison is a problem to solve by auto, from its own start.
type Comparison struct {
	Problem solver.Problem
	// Take is given its solution, if that was found, and may change the instance.
	Take func(in *Instance, x []float64)
}

// Path is a series of problems with the same unknowns, each of which is best solved from the solution of the last.
type Path struct {
	Key    string    // that varies; nothing else in the path may depend on the value that it is given
	Values []float64 // above 0
	At     func(value float64) solver.Problem
}

// Measure is a named quantity, such as a duality gap or a path's cost.
type Measure struct {
	Name  string
	Value float64
}

// unlessRounding returns v, or 0 if v is within the rounding error of a sum of so many terms, whose sizes add up to size.
func unlessRounding(v, size float64, terms int) float64 {
	if math.Abs(v) <= 0x1p-51*math.Sqrt(float64(terms))*size && !math.IsInf(size, 0) {
		return 0
	}
	return v
}

// gallery lists the problems in the order in which they are offered.
var gallery = []func() Info{
	rotation,
	pseudomonotone,
	valley,
	forsaken,
	game,
	nash,
	cournot,
	braess,
	roadNetwork,
	obstacle,
	kojimaShindo,
	harkerPang,
	sun,
	fit,
	logistic,
	lasso,
	poisson,
	feasibility,
	coupled,
	equilibrium,
	mixedEquilibrium,
	multivalued,
	withFixedPoints,
	overFixedPoints,
	mixing,
	charges,
	affine,
	custom,
	typedModel,
}

// All describes every problem.
func All() []Info {
	all := make([]Info, len(gallery))
	for i, describe := range gallery {
		all[i] = describe().Guarded()
	}
	return all
}

// Lookup finds a problem by its id.
func Lookup(id string) (Info, bool) {
	for _, describe := range gallery {
		if info := describe(); info.ID == id {
			return info.Guarded(), true
		}
	}
	return Info{}, false
}

// Guarded puts the checks that all problems share around a problem's own Size and Build, which therefore
// see only resolved values, and sizes within the limits. Without a Size, the problem is built to learn it.
func (info Info) Guarded() Info {
	size, build := info.Size, info.Build
	info.Name = cmp.Or(info.Name, info.ID)
	var last atomic.Pointer[sizing]
	// measure also returns the instance, if it had to build one.
	measure := func(in *Input) (built Instance, dim, entries int, err error) {
		given := in.Values
		if m := last.Load(); m != nil && in.Data == nil && in.Dim == m.startDim && maps.Equal(given, m.given) {
			in.Values = m.resolved
			return Instance{}, m.dim, m.entries, nil
		}
		stray, err := info.resolve(in)
		if err != nil {
			return Instance{}, 0, 0, err
		}
		if size != nil {
			dim, entries, err = size(*in)
		} else {
			built, err = build(*in)
			dim = built.Problem.Dim
		}
		if err == nil {
			err = stray // a fault in the text comes first, since it may hide a declaration
		}
		if err == nil && dim > solver.MaxDim {
			err = &param.Error{Message: fmt.Sprintf("the problem has %d unknowns; the limit is %s", dim, limits.UnknownsText), Cause: solver.ErrLimit}
		}
		if err != nil {
			return Instance{}, 0, 0, err
		}
		if info.Declared != nil && size != nil && in.Data == nil {
			last.Store(&sizing{maps.Clone(given), in.Values, in.Dim, dim, entries})
		}
		return built, dim, entries, nil
	}
	info.Size = func(in Input) (int, int, error) {
		_, dim, entries, err := measure(&in)
		return dim, entries, err
	}
	info.Build = func(in Input) (Instance, error) {
		instance, dim, _, err := measure(&in)
		if err == nil && size != nil {
			instance, err = build(in)
		}
		if err != nil {
			return Instance{}, err
		}
		if instance.Start == nil && dim > 0 {
			instance.Start = make([]float64, dim)
		}
		if err := instance.check(dim); err != nil {
			return Instance{}, &param.Error{Key: "problem", Message: info.ID + " is faulty: " + err.Error(), Cause: solver.ErrSize}
		}
		return instance, nil
	}
	return info
}

// sizing spares a typed text, whose size shows only by compiling it, a second and a third reading on its way to a run.
type sizing struct {
	given, resolved        param.Values
	startDim, dim, entries int
}

// check holds the parts of an instance to its number of unknowns.
func (in *Instance) check(dim int) error {
	wrongLength := func(point []float64) bool { return len(point) != dim }
	switch {
	case in.Problem.Dim != dim:
		return fmt.Errorf("its Size gives %s, and its Build %d", phrase.Count(dim, "unknown"), in.Problem.Dim)
	case wrongLength(in.Start) || in.Names != nil && len(in.Names) != dim || slices.ContainsFunc(in.Problem.Known.Solutions, wrongLength):
		return fmt.Errorf("its start, names and known solutions must each have %s", phrase.Count(dim, "entry"))
	}
	return in.Picture.Check(dim)
}

// resolve checks the values and adds the defaults. It passes over the keys that others read.
// A let key that the text does not declare is left out, and stray is the error for it.
func (info Info) resolve(in *Input) (stray, err error) {
	if in.Data != nil && info.Data == 0 {
		return nil, &param.Error{Key: "data", Message: info.ID + " takes no data file"}
	}
	given := maps.Clone(in.Values)
	maps.DeleteFunc(given, func(key, value string) bool {
		_, own := param.Find(info.Params, key)
		_, ofData := param.Find(dataset.Params, key)
		return value == "" || !own && (ofData || key == "data" || key == "start" || key == "previous")
	})
	specs := info.Specs(given)
	if info.Declared != nil {
		stray = dropStray(specs[len(info.Params):], given)
	}
	in.Values, err = param.Resolve(specs, given)
	return stray, err
}

// idleWithFile is the Idle of a problem in which a data file takes the place of some keys.
func idleWithFile(keys ...string) func(param.Values) []string {
	return func(given param.Values) []string {
		if given.Has("data") {
			return keys
		}
		return nil
	}
}

// fixedSize is the Size of a problem that has no matrix to speak of.
//
//go:noinline
func fixedSize(dim int) func(Input) (int, int, error) {
	return func(Input) (int, int, error) { return dim, 0, nil }
}

// matrixEntries returns rows·cols, or a refusal under the given key if that is past the limit.
func matrixEntries(key string, rows, cols int) (int, error) {
	if rows > solver.MaxEntries/cols {
		return 0, &param.Error{Key: key, Cause: solver.ErrLimit, Message: fmt.Sprintf(
			"this needs %d × %d stored matrix entries; the limit is %s", rows, cols, limits.EntriesText)}
	}
	return rows * cols, nil
}

// countParam describes a size, with a slider from 2 to most.
//
//go:noinline
func countParam(key, name, help, byDefault string, most float64) param.Spec {
	symbol := ""
	if len(key) == 1 {
		symbol = key
	}
	return param.Spec{
		Key: key, Symbol: symbol, Name: name, Help: help, Kind: param.Integer, Default: byDefault,
		Bounds: param.Between(1, solver.MaxDim), Slider: &param.Slider{Min: 2, Max: most, Log: true},
	}
}

// underKey lays an error at a key, keeping its column. It keeps nil.
func underKey(key string, err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*param.Error](err); ok {
		return &param.Error{Key: key, Message: inner.Message, Column: inner.Column, Line: inner.Line, Cause: inner.Cause}
	}
	return &param.Error{Key: key, Message: err.Error(), Cause: err}
}

//go:noinline
func repeated(v float64, n int) []float64 { return slices.Repeat([]float64{v}, n) }

// portableDot rounds alike on every platform, which the quicker kernels do not. It is for generating problems.
func portableDot(a, b []float64) float64 {
	sum := 0.0
	for i, v := range a {
		sum += float64(v * b[i])
	}
	return sum
}

// rowsByColumns is the Size of a problem that stores n rows of m unknowns.
func rowsByColumns(in Input) (dim, entries int, err error) {
	dim = in.Values.Int("m")
	entries, err = matrixEntries("m", in.Values.Int("n"), dim)
	return dim, entries, err
}
