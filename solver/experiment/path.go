package experiment

import (
	"maps"
	"slices"
	"strconv"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/problems"
)

// MaxPathUnknowns is the largest number of unknowns for which a [Path] is followed.
const MaxPathUnknowns = 2000

// Path is the solution at a series of values of one of the problem's keys, as auto finds it. It is plain data.
type Path struct {
	Key    string
	Values []float64
	X      [][]float64 // for the first of the values: it grows as they are solved
	// Failed is set if the run for the next value did not converge, so that the path ends early.
	Failed bool
	// Of tells its problem from others.
	Of string
}

// A follower finds a path, a step at a time. A nil one has nothing to do.
type follower struct {
	Path
	at      func(value float64) solver.Problem // nil once it has been stopped
	start   []float64
	stepper *solver.Stepper
}

func newFollower(in *instance, options Options) *follower {
	if !options.Watch.Path || in.Path == nil || in.dim > MaxPathUnknowns {
		return nil
	}
	f := &follower{Path: Path{Key: in.Path.Key, Values: in.Path.Values, Of: in.pathKey(in.Path)}, at: in.Path.At, start: in.Start}
	if known := options.Path; known != nil && known.Of == f.Of && slices.Equal(known.Values, f.Values) {
		f.X, f.Failed = slices.Clip(known.X), known.Failed
	}
	return f
}

func (in *instance) pathKey(path *problems.Path) string {
	v := *in.variant
	v.own = maps.Clone(v.own)
	delete(v.own, path.Key)
	return v.problemKey() + strconv.FormatUint(in.seed, 10)
}

func (f *follower) ended() bool {
	return f == nil || f.at == nil || f.Failed || len(f.X) == len(f.Values)
}

func (f *follower) stop() {
	if f != nil {
		f.at, f.stepper = nil, nil
	}
}

func (f *follower) step() {
	const tol, mostSteps = 1e-7, 20_000 // finer than a plot shows
	if f.stepper == nil {
		if len(f.X) > 0 {
			f.start = f.X[len(f.X)-1]
		}
		var err error
		f.stepper, err = solver.NewStepper(f.at(f.Values[len(f.X)]), f.start, solver.Auto{}, &solver.Settings{Tol: tol, MaxIter: mostSteps})
		if f.Failed = err != nil; f.Failed {
			return
		}
	}
	if f.stepper.Step() {
		return
	}
	if f.Failed = f.stepper.Status() != solver.Converged; !f.Failed {
		f.X = append(f.X, slices.Clone(f.stepper.X()))
	}
	f.stepper = nil
}

// progress bounds that of the session, of which the path is taken to be the second half.
func (f *follower) progress() float64 {
	if f.ended() {
		return 1
	}
	return (1 + float64(len(f.X))/float64(len(f.Values))) / 2
}

func (f *follower) report() *Path {
	if f == nil {
		return nil
	}
	path := f.Path
	path.X = slices.Clip(path.X)
	return &path
}
