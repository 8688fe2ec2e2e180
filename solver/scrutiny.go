package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/newton"
	"github.com/aurea-vi/aurea/solver/prox"
)

// Errors in the problem's own scale, as shares of the point.
const (
	ownTolerance  = 2e-8  // what Auto asks for, if no tolerance is given
	poleTolerance = 1e-6  // near a pole of F
	nearEnough    = 1e-4  // and what it settles for where it can do no better, as at a multiple root
	roundingOff   = 1e-12 // what rounding can account for
	farOff        = 3e-3  // what earns a warning: the estimate is rough, and 1% must not slip through
)

const (
	mostGauged = 2000 // unknowns, beyond which only probes judge the scale
	// A gauge may always take the first so many multiplications for a factorisation, and never more than the second.
	freeWork, mostGaugeWork = 1e5, 3e7
	freeValues              = 24 // of F
	freeDifferences         = 8  // unknowns
)

// scrutiny is a second look at a point that passes the residual test. The test takes a unit step,
// so it depends on the units of x and F, and it cannot tell a minimum from a maximum.
type scrutiny struct {
	start     []float64 // nil beyond mostGauged
	startSize float64   // of a typical entry

	strict     bool // the method is Auto, and no tolerance was given
	converging bool // Auto is in the middle of Newton steps
	exact      bool // it has found the point right to rounding
	nearPole   bool // it keeps a margin from where F is not finite
	exhausted  bool // it has nothing more to try

	error    newton.Error // as last gauged
	gaugedAt int          // the step of that, counted from 1
	values   int          // of F, that gauges have taken
	below    float64      // a residual that is not below this is not worth gauging again
	lower    []float64    // where Auto is to go from a saddle
	looked   bool         // the ended run has had its look
}

func (r *run) beginScrutiny(isAuto, tolGiven bool) {
	s := &r.scrutiny
	s.startSize, s.below = r.moved.size/math.Sqrt(float64(r.problem.Dim)), math.Inf(1)
	if r.problem.Dim <= mostGauged {
		s.start = slices.Clone(r.here.x)
	}
	if r.wide != nil {
		r.satisfied, s.strict = r.satisfiesWide, isAuto && !tolGiven
	} else if isAuto && !r.problem.Known.Multivalued {
		r.satisfied, s.strict = r.satisfiesAuto, !tolGiven && !r.problem.Known.Scaled
	}
}

// secondOrder returns the problem as package newton takes it, with a value of F that is not counted.
func (r *run) secondOrder(meter *cancel.Meter, cost *newton.Cost) newton.Problem {
	p := newton.Problem{
		G: r.g, Jacobian: r.problem.Jacobian, Affine: r.problem.Known.Affine && r.problem.Jacobian != nil, Meter: meter, Cost: cost,
		F: func(dst, x []float64) bool {
			r.problem.F(dst, x)
			return kernel.AllFinite(dst)
		},
	}
	if r.problem.isBanded() {
		p.Band = r.problem.band.width + 1
	}
	return p
}

// newMeter returns one that stops with the run, or for a run that has ended, soon.
func (r *run) newMeter() *cancel.Meter {
	if r.status != Running {
		return cancel.Glance()
	}
	return cancel.NewMeter(func() bool { return !r.poll() })
}

// satisfiesAuto is asked of a point that passes the residual test.
func (r *run) satisfiesAuto() bool {
	s := &r.scrutiny
	if s.lower = r.downhill(); s.lower != nil {
		return false
	}
	lastChance := s.exhausted || r.quietSteps >= stallSteps
	switch {
	case !s.strict || s.exact:
		return true
	case s.converging, r.residual >= s.below && !lastChance:
		return false
	}
	if r.gauge(); s.error.Strictly <= ownTolerance || s.nearPole && s.error.Off <= poleTolerance || lastChance && s.error.Loosely <= nearEnough {
		return r.status == Running
	}
	s.below = r.residual / 2
	return false
}

// downhill returns a lower point, if the current one is a maximum or a saddle of an objective with a known Hessian.
func (r *run) downhill() []float64 {
	p := &r.problem
	if p.Objective == nil || p.Jacobian == nil || p.Known.monotone() && prox.IsConvex(r.g) {
		return nil
	}
	return newton.Downhill(r.secondOrder(r.newMeter(), new(newton.Cost)), p.Objective, r.here.x, r.here.f)
}

// gauge estimates the error of the current point, as well as is cheap beside the run.
// Past the first few, the values of F that it takes for a run that is going on are counted.
func (r *run) gauge() {
	s, dim, evals := &r.scrutiny, r.problem.Dim, r.cost.Evals
	p := r.secondOrder(r.newMeter(), new(newton.Cost))
	f := p.F
	p.F = func(dst, x []float64) bool {
		if s.values++; s.values > freeValues && r.status == Running {
			r.cost.Evals++
		}
		return f(dst, x)
	}
	s.error = newton.Probe(p, cmp.Or(s.startSize, 1), r.here.x, r.here.f)
	work, most := min(freeWork+float64(evals)*float64(dim)*float64(dim)/8, mostGaugeWork), max(freeDifferences, evals/100)
	if s.strict {
		most = max(most, evals/10)
	}
	if s.error.Unsure || r.second.Factorisations > 0 {
		work, most = mostGaugeWork, 8*most
	}
	if s.start != nil && (p.Jacobian != nil || dim <= most) {
		if better, found := newton.Gauge(p, s.start, r.here.x, r.here.f, work); found {
			s.error = better
		}
	}
	s.gaugedAt = r.steps + 1
}

// offBy returns the error of the point at which the run has ended.
func (r *run) offBy() newton.Error {
	if r.wide != nil || r.ownResidual != nil {
		return newton.Error{Off: math.Inf(1)} // a gauge knows only F and g
	}
	if r.scrutiny.gaugedAt != r.steps+1 {
		r.gauge()
	}
	return r.scrutiny.error
}

// tooFarOff is the error, as a share of the point, for which a converged run earns a warning.
func (r *run) tooFarOff() float64 { return min(max(farOff, 100*r.tol), 0.3) }

// scrutinise adds the warnings of a converged run, once. It waits until they are asked for, which a map of runs never does.
func (r *run) scrutinise() {
	s := &r.scrutiny
	if r.status != Converged || s.looked || s.exact {
		return
	}
	if s.looked = true; epsilon*r.moved.size > 10*r.tol && r.moved.size > 1e6 {
		r.warn("x is so large that its rounding exceeds the tolerance. If F subtracts numbers of that size, the residual may be small by rounding alone.")
	}
	if r.wide != nil {
		r.scrutiniseWide()
	}
	if r.problem.Known.Multivalued || r.wide != nil {
		return
	}
	if r.satisfied == nil && r.downhill() != nil {
		r.warn("x is a maximum or a saddle of the objective, not a minimum: the objective curves down from here. Try another start, or the method auto, which leaves such a point.")
	}
	if r.problem.Known.Scaled && r.residual <= DefaultTol || !(r.offBy().Off > r.tooFarOff()) {
		return
	}
	text := "The residual test held, but in the problem's own scale x is still about " + phrase.Number(100*min(s.error.Off, 1), 1) + "% off: F changes too little there for this tolerance. "
	if tol := decade(r.residual * 1e-5 / s.error.Off); tol > 0 && !s.strict {
		text += "Set tol=" + phrase.Short(tol) + ", or leave it out and run auto."
	} else {
		text += "Try other units."
	}
	r.warn(text)
}
