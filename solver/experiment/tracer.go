package experiment

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/prox"
)

// A tracer chooses the quantities that a run has, and turns its recorder's rows into a Trace.
type tracer struct {
	*recorder
	quantities []quantity
	frames     []Frame
}

// A quantity takes up some columns of each row.
type quantity struct {
	width int
	read  func(dst []float64)
	// store is given a function that gathers some of the quantity's columns, row by row.
	// That gives nil where there is nothing but NaN.
	store func(t *Trace, gather func(from, to int) []float64)
}

func scalar(read func() float64, column func(*Trace) *[]float64) quantity {
	return quantity{
		width: 1,
		read:  func(dst []float64) { dst[0] = read() },
		store: func(t *Trace, gather func(from, to int) []float64) { *column(t) = gather(0, 1) },
	}
}

func newTracer(s *solver.Stepper, p solver.Problem, objectiveUnit float64, method solver.MethodInfo, options Options, runs int) *tracer {
	t, theory := &tracer{}, options.Theory
	add := func(wanted bool, q quantity) {
		if wanted {
			t.quantities = append(t.quantities, q)
		}
	}
	solutions, stepsInX := p.Known.Solutions, theory && !p.InRounds()
	add(p.HasObjective(), scalar(func() float64 { return objectiveUnit * s.Objective() }, func(t *Trace) *[]float64 { return &t.Objective }))
	add(method.Golden && !p.InRounds(), scalar(s.D, func(t *Trace) *[]float64 { return &t.D }))
	add(theory && len(solutions) > 0, distance(s, solutions))
	add(theory && len(solutions) > 0 && (method.Golden || showsEnergy(s, solutions[0])), energy(s, solutions))
	add(theory && len(method.RuleNames) > 0, rule(s, len(method.RuleNames)))
	add(p.Dim <= MaxPathDim, path(s, p.Dim))
	add(p.Dim <= MaxPathDim && stepsInX, construction(s, p.Dim))
	shown := 0
	for _, line := range method.Lines {
		for _, shape := range line.Shapes {
			add(stepsInX && len(method.Lines)*runs <= mostLinesShown, lineValue(s, shown, shape, p.Dim))
			shown++
		}
	}
	add(p.Dim != 2 && stepsInX, inPlane(s, planeOf(p, options.Watch.Axes)))
	if options.Watch.Gap && prox.IsBounded(glanceAt(p), p.Dim) {
		add(true, gap(s, p))
	}

	width := fixedColumns
	for _, q := range t.quantities {
		width += q.width
	}
	t.recorder = newRecorder(width, runs, func(row []float64) {
		row[columnN], row[columnEvals] = float64(s.Iterations()), float64(s.Evals())
		row[columnResidual], row[columnStep] = s.Residual(), s.StepSize()
		row = row[fixedColumns:]
		for i := range t.quantities {
			q := &t.quantities[i]
			q.read(row[:q.width])
			row = row[q.width:]
		}
	})
	return t
}

// mostFilmedRuns bounds the memory of the frames, which take up to 1 MB in a run of 100,000 steps.
const mostFilmedRuns, mostFilmedUnknowns = 24, 5000

// film adds frames to the trace of a run that has just begun, if its picture has a use for them.
func (t *tracer) film(s *solver.Stepper, shape *picture.Picture) {
	var sample func(x []float64) []float32
	switch {
	case shape.Grid != nil:
		sample = shape.Grid.Sample
	case (shape.Roads != nil || shape.Game != nil && shape.Game.Tree != nil) && len(s.X()) <= mostFilmedUnknowns:
		sample = narrowed
	default:
		return
	}
	fill, due := t.fill, 0
	shoot := func() {
		if n := s.Iterations(); n >= due {
			t.frames, due = append(t.frames, Frame{n, sample(s.X())}), n+1+n/10
		}
	}
	t.fill = func(row []float64) {
		fill(row)
		shoot()
	}
	shoot()
}

func narrowed(x []float64) []float32 {
	narrow := make([]float32, len(x))
	for i, v := range x {
		narrow[i] = float32(v)
	}
	return narrow
}

func distance(s *solver.Stepper, solutions [][]float64) quantity {
	return scalar(func() float64 {
		least := math.Inf(1)
		for _, solution := range solutions {
			least = min(least, kernel.Distance(s.X(), solution))
		}
		return least
	}, func(t *Trace) *[]float64 { return &t.Distance })
}

func showsEnergy(s *solver.Stepper, solution []float64) bool {
	energy, _ := s.Energy(solution)
	return !math.IsNaN(energy)
}

// energy is the least over the known solutions. It descends about each of them, and so does their least.
func energy(s *solver.Stepper, solutions [][]float64) quantity {
	return quantity{
		width: 2,
		read: func(dst []float64) {
			value, applies := s.Energy(solutions[0])
			for _, solution := range solutions[1:] {
				other, _ := s.Energy(solution)
				value = min(value, other)
			}
			if dst[0], dst[1] = value, 0; applies {
				dst[1] = 1
			}
		},
		store: func(t *Trace, gather func(from, to int) []float64) {
			if t.Energy = gather(0, 1); t.Energy != nil {
				t.EnergyApplies = gather(1, 2)
			}
		},
	}
}

func rule(s *solver.Stepper, cases int) quantity {
	return quantity{
		width: 1 + cases,
		read: func(dst []float64) {
			winner, sides := s.Rule()
			copyOrNaN(dst[1:], sides)
			if dst[0] = float64(winner); winner < 0 || winner >= cases {
				dst[0] = math.NaN()
			}
		},
		store: func(t *Trace, gather func(from, to int) []float64) {
			if t.Rule = gather(0, 1); t.Rule == nil {
				return
			}
			for i := 1; i <= cases; i++ {
				t.RuleValues = append(t.RuleValues, orNaN(gather(i, i+1), t.Len()))
			}
		},
	}
}

func path(s *solver.Stepper, dim int) quantity {
	return quantity{
		width: dim,
		read:  func(dst []float64) { copy(dst, s.X()) },
		store: func(t *Trace, gather func(from, to int) []float64) { t.Dim, t.X = dim, gather(0, dim) },
	}
}

func inPlane(s *solver.Stepper, plane Plane) quantity {
	return quantity{
		width: 2,
		read: func(dst []float64) {
			at := plane.Flatten(s.X())
			if dst[0], dst[1] = at[0], at[1]; len(s.X()) == 1 {
				dst[1] = s.F()[0]
			}
		},
		store: func(t *Trace, gather func(from, to int) []float64) { t.Plane = gather(0, 2) },
	}
}

func gap(s *solver.Stepper, p solver.Problem) quantity {
	g, _ := prox.Bind(p.G, p.Dim) // the run has bound it
	worst := make([]float64, p.Dim)
	return scalar(func() float64 { return prox.Gap(g, s.X(), s.F(), worst) }, func(t *Trace) *[]float64 { return &t.Gap })
}

func construction(s *solver.Stepper, dim int) quantity {
	roles := [...]string{"x", "F", "bar-before", "bar", "anchor", "trial", "forward", "next"}
	return quantity{
		width: len(roles) * dim,
		read: func(dst []float64) {
			c := s.Construction()
			for i, point := range [len(roles)][]float64{c.X, c.F, c.BarBefore, c.Bar, c.Anchor, c.Trial, c.Forward, c.Next} {
				copyOrNaN(dst[i*dim:][:dim], point)
			}
		},
		store: func(t *Trace, gather func(from, to int) []float64) {
			for i, role := range roles {
				if points := gather(i*dim, (i+1)*dim); points != nil {
					t.Construction = append(t.Construction, Part{role, points})
				}
			}
		},
	}
}

// mostLinesShown bounds the traces of very many runs of a long method, each of which keeps some rows whatever their width.
const mostLinesShown = 4000

func lineValue(s *solver.Stepper, i int, shape solver.Shape, dim int) quantity {
	read := func(dst []float64) { copyOrNaN(dst, s.Value(i)) }
	if shape == solver.Scalar {
		dim = 1
	} else if dim > MaxPathDim {
		dim, read = 1, func(dst []float64) { dst[0] = kernel.Norm(s.Value(i)) }
	}
	return quantity{
		width: dim,
		read:  read,
		store: func(t *Trace, gather func(from, to int) []float64) { t.Values = append(t.Values, gather(0, dim)) },
	}
}

func copyOrNaN(dst, values []float64) {
	for i := copy(dst, values); i < len(dst); i++ {
		dst[i] = math.NaN()
	}
}

func orNaN(column []float64, length int) []float64 {
	if column == nil {
		return slices.Repeat([]float64{math.NaN()}, length)
	}
	return column
}

// trace returns the history so far, in memory that later steps do not change.
func (t *tracer) trace() Trace {
	rows, offset := t.history(), 0
	count := len(rows) / t.width
	gather := func(from, to int) []float64 {
		values := make([]float64, 0, count*(to-from))
		for at := offset; at < len(rows); at += t.width {
			if to-from == 1 { // copying a slice of one is a call, which is slow in WebAssembly
				values = append(values, rows[at+from])
			} else {
				values = append(values, rows[at+from:at+to]...)
			}
		}
		if !slices.ContainsFunc(values, func(v float64) bool { return !math.IsNaN(v) }) {
			return nil
		}
		return values
	}
	column := func(i int) []float64 { return orNaN(gather(i, i+1), count) }
	trace := Trace{
		N: column(columnN), Evals: column(columnEvals), Seconds: column(columnSeconds),
		Residual: column(columnResidual), Step: column(columnStep), Frames: slices.Clone(t.frames),
	}
	offset = fixedColumns
	for _, q := range t.quantities {
		q.store(&trace, gather)
		offset += q.width
	}
	return trace
}
