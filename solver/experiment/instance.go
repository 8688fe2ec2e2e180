package experiment

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
)

// An instance is one problem of a session. It is built when its first run begins and released
// when its last one ends.
type instance struct {
	problems.Instance
	variant    *variant
	seed       uint64
	runs       []*run
	unfinished int

	built        bool
	dim, entries int
	summary      *dataset.Summary
	lipschitz    float64 // 0 until it is known
	facts        ProblemFacts
	found        *Violation           // nil until a search has been made
	studiedAt    []float64            // the solution whose stability is reported
	sought       bool                 // it has been looked for
	comparing    *solver.Stepper      // on the problem of Compare, while that is being solved
	interrupt    func() solver.Status // of the run that began last, for which any search is made
}

func (in *instance) build(source *dataSource, runs int) error {
	v := in.variant
	data, err := source.load(v)
	if err != nil {
		return err
	}
	input := v.input()
	input.Seed, input.Data, input.Unseen = in.seed, data, !source.options.Trace
	if data != nil {
		summary := data.Summary // a copy, so that a report does not keep the matrix alive
		in.summary = &summary
	}
	if in.dim, in.entries, err = v.problem.Size(input); err != nil {
		return err
	}
	if data != nil {
		if err = checkResults(in.dim * runs); err != nil {
			return err
		}
	}
	if in.Instance, err = v.problem.Build(input); err != nil {
		return err
	}
	if in.Problem.InRounds() && (v.common.Has("start") || v.common.Has("previous")) {
		in.Warnings = append(in.Warnings, "start and previous have no effect, since this problem makes its own start.")
	}
	in.built, in.lipschitz = true, in.Problem.Lipschitz
	if find := in.Problem.FindLipschitz; find != nil {
		in.Problem.FindLipschitz = func() float64 {
			if in.lipschitz == 0 {
				in.lipschitz = find()
			}
			return in.lipschitz
		}
	}
	return nil
}

// release keeps only what a portrait needs.
func (in *instance) release() {
	in.Instance = problems.Instance{Problem: solver.Problem{Dim: in.dim, G: in.Problem.G}, Face: in.Face}
	if in.facts.Dim == 0 || in.dim > MaxOutlineDim {
		in.Problem.G = nil
	}
}

// unique reports whether the problem's keys may not tell what it is: a file's content may have
// changed under the same name, and another catalog may give an id to another problem.
func (in *instance) unique() bool {
	return in.summary != nil || in.variant.catalog.added(in.variant.problem.ID)
}

func (in *instance) warnings() []string {
	if in.summary == nil {
		return in.Warnings
	}
	return slices.Concat(in.summary.Warnings, in.Warnings)
}

// points returns the start and the point before it that a variant asks for.
func (in *instance) points(v *variant) (start, previous []float64, err error) {
	if start, previous = in.Start, in.Previous; in.Problem.InRounds() {
		return start, nil, nil
	}
	if v.common.Has("start") {
		previous = nil
		if start, err = in.point(v, "start"); err != nil {
			return nil, nil, err
		}
	}
	if v.common.Has("previous") {
		previous, err = in.point(v, "previous")
	}
	return start, previous, err
}

// point reads a key that is a list, or one number for every entry. Multipliers that it leaves out keep their own start.
func (in *instance) point(v *variant, key string) ([]float64, error) {
	list, given := v.common.List(key), cmp.Or(in.Declared, in.dim)
	if len(list) == in.dim {
		return list, nil
	}
	if err := v.checkLength(key, given); err != nil {
		return nil, err
	}
	return append(slices.Repeat(list, given/len(list)), in.Start[given:]...), nil
}

func (v *variant) checkLength(key string, dim int) error {
	if n := len(v.common.List(key)); n > 1 && n != dim {
		return &param.Error{Key: key, Cause: solver.ErrSize, Message: "it has " + strconv.Itoa(n) + " entries, but the problem has " +
			strconv.Itoa(dim) + "; give that many, or one number for all"}
	}
	return nil
}

// describe fills in the facts, as they stand for the given run, which has begun.
func (in *instance) describe(r *run, options Options) {
	v, p := r.variant, in.Problem
	start, _, _ := in.points(v) // the run has checked it
	specs, values := v.problem.Specs(v.own), maps.Clone(v.own)
	for _, spec := range specs {
		values[spec.Key] = cmp.Or(values[spec.Key], spec.Default)
	}
	in.facts = ProblemFacts{
		ID: v.problem.ID, Name: v.problem.Name, Params: settingsOf(specs, values),
		Dim: in.dim, Multipliers: in.multipliers(), Rows: in.Rows, Names: in.Names, Data: in.summary,
		Typed: v.problem.Typed, Picture: in.Picture, Chosen: settingsOf(v.problem.Params, in.Chosen),
		Start: start, Solutions: p.Known.Solutions, Tol: v.tol(),
		HasObjective: p.HasObjective(), Constrained: prox.IsSet(p.G) && !prox.IsNone(p.G),
		PenalisedSet: !prox.IsSet(p.G) && prox.Constrains(p.G), NotConvex: !prox.IsConvex(p.G), HasMap: p.T != nil,
		InRounds: p.InRounds(),
		Plane:    planeOf(p, options.Watch.Axes),
	}
	if path := in.Path; path != nil && len(path.Values) > 0 {
		in.facts.Range = &KeyRange{path.Key, slices.Min(path.Values), slices.Max(path.Values)}
	}
	if v.solverTol() == 0 {
		in.facts.Tol = cmp.Or(p.Tolerance, in.facts.Tol)
	}
	in.facts.Plane.Face = in.Face != nil && in.facts.Plane.Axes == [2]int{0, 1} && in.facts.Plane.Triangle == 0
	if options.Watch.Inequality && in.Inequality != nil {
		in.facts.Inequality = in.Inequality()
	}
	for _, method := range v.catalog.Methods() {
		if reason := method.Unfit(p); reason != "" {
			in.facts.Unfit = append(in.facts.Unfit, Unfit{method.ID, reason})
		}
	}
	if options.Theory {
		in.facts.Violation, in.facts.Bounded = in.searched(start), prox.Constrains(p.G) && prox.IsBounded(glanceAt(p), p.Dim)
		in.facts.Plane.furnish(in.drawn(), start)
	}
}

func (in *instance) multipliers() int { return in.dim - cmp.Or(in.Declared, in.dim) }

// drawn returns the problem that the plane shows.
func (in *instance) drawn() solver.Problem {
	if in.facts.Plane.Face {
		return *in.Face
	}
	return in.Problem
}

// checkSizes refuses what is past a limit, as far as that shows without the data.
func (e *Experiment) checkSizes() error {
	dims, results := map[string]int{}, 0
	for i, v := range e.variants {
		if v.dataName() != "" {
			continue
		}
		key := v.problemKey()
		dim, seen := dims[key]
		if !seen {
			var err error
			if dim, _, err = v.problem.Size(v.input()); err != nil {
				return e.blameSweep(i, err)
			}
			dims[key] = dim
		}
		results += dim * len(v.methods) * max(len(e.seeds), 1)
		if v.problem.Data != 0 || v.problem.ID == modelProblem {
			continue // a file that comes with Options may yet change the size, and a start may leave out multipliers
		}
		for _, point := range []string{"start", "previous"} {
			if err := v.checkLength(point, dim); err != nil {
				return e.blameSweep(i, err)
			}
		}
	}
	return checkResults(results)
}

// checkResults holds the solutions of all the runs, which form a matrix, to the limit of a matrix.
func checkResults(entries int) error {
	if entries > solver.MaxEntries {
		return &param.Error{Cause: solver.ErrLimit, Message: "the solutions of all the runs would hold " + strconv.Itoa(entries) +
			" numbers; the limit is " + limits.EntriesText + " stored entries. Ask for fewer runs or fewer unknowns"}
	}
	return nil
}
