package auto

import (
	"math"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/steprule"
)

// Implicit solves y = P(x − λF(y)), which is the inequality for G(y) = F(y) + (y − x)/λ. It takes Anderson's
// steps while they gain, and between them extragradient steps, which are sure to converge if F is monotone.
type Implicit struct {
	f       func(dst, at []float64) (defined bool)
	prox    func(dst, v []float64, step float64)
	running func() bool

	history           *anderson
	best, base, trial sample // with G for F; base is the extragradient method's point
	x                 []float64
	lambda, step      float64
	least             float64 // the gap of best
	largest           float64 // of the gaps at which any step began
	enough            float64 // a gap that will do, if the rounding of F allows no less
	mark              float64 // that gap when it last fell by 1%
	// Since then: the values of F, and the extragradient steps that did not look like those of a monotone F.
	idle, doubts int
}

const mostDoubts = 16

// NewImplicit returns a solver that allocates nothing more.
func NewImplicit(dim int, f func(dst, at []float64) bool, prox func(dst, v []float64, step float64), running func() bool) *Implicit {
	return &Implicit{
		f: f, prox: prox, running: running, step: math.Inf(1),
		history: newAnderson(dim), best: newSample(dim), base: newSample(dim), trial: newSample(dim),
	}
}

// Solve returns y, until the next call, given fx = F(x). It reports whether the equation holds to rounding.
func (m *Implicit) Solve(x, fx []float64, lambda float64) (y []float64, solved bool) {
	m.x, m.lambda, m.step, m.least = x, lambda, min(8*m.step, lambda), math.Inf(1)
	m.mark = m.least
	m.history.forget()
	copy(m.trial.z, x)
	copy(m.trial.f, fx)
	first := m.measure()
	m.base.set(&m.trial)
	// An F that subtracts large numbers has more rounding than its value shows.
	m.largest = max(m.largest, first)
	m.enough = max(1e-6*first, 1e-13*m.largest)
	for round, restartedAt := 1, first; m.goesOn(); {
		for k := 0; k < round && m.goesOn(); k++ {
			m.extragradient()
		}
		if m.accelerate(); m.least <= restartedAt/2 {
			m.base.set(&m.best)
			round, restartedAt = 1, m.least
		} else {
			round = min(2*round, 16)
		}
	}
	return m.best.z, m.least <= max(1e3*m.rounding(), m.enough)
}

// rounding is the gap that cannot be told from 0.
func (m *Implicit) rounding() float64 {
	return 0x1p-51 * (kernel.Norm(m.best.z)/m.step + kernel.Norm(m.best.f) + kernel.Norm(m.x)/m.lambda)
}

func (m *Implicit) goesOn() bool {
	const patienceNearRounding = 3
	patience := 50 + 20*min(m.lambda/m.step, 1e4) // λ/step is about the condition number
	if m.least <= m.enough {
		patience = min(patience, 200)
	}
	floor := m.rounding()
	return m.least > floor && float64(m.idle) < patience && m.doubts < mostDoubts && (m.idle < patienceNearRounding || m.least > 100*floor) && m.running()
}

// moveTo makes P(z − step·g) the trial, and returns its gap, which is +Inf where F is not finite.
func (m *Implicit) moveTo(z, g []float64) float64 {
	t := &m.trial
	kernel.AddScaled(t.z, z, -m.step, g)
	m.prox(t.z, t.z, m.step)
	if m.idle++; !m.f(t.f, t.z) {
		return math.Inf(1)
	}
	kernel.Sub(t.gap, t.z, m.x)
	kernel.Axpy(t.f, 1/m.lambda, t.gap)
	return m.measure()
}

func (m *Implicit) measure() float64 {
	t := &m.trial
	t.findGap(m.prox, m.step)
	m.history.add(t)
	gap := kernel.Norm(t.gap)
	if gap < m.least {
		m.best.set(t)
		m.least = gap
	}
	if gap < 0.99*m.mark {
		m.mark, m.idle, m.doubts = gap, 0, 0
	}
	return gap
}

// extragradient moves the base, or else shortens a step that proves too long.
func (m *Implicit) extragradient() {
	b, t := &m.base, &m.trial
	if !finite(m.moveTo(b.z, b.f)) {
		m.step, m.doubts = m.step/4, m.doubts+1
		return
	}
	moved, turned, along := kernel.Distance(t.z, b.z), kernel.Distance(t.f, b.f), 0.0
	for i, z := range t.z {
		along += (t.f[i] - b.f[i]) * (z - b.z[i])
	}
	noisy := moved <= steprule.NoisyMove*kernel.Norm(b.z)
	if noisy || along < moved*moved/m.lambda/2 {
		m.doubts++
	}
	switch slope := turned / moved; {
	case m.step*slope > 0.9 && m.least <= m.enough && m.doubts > 0 || m.step < 1e-14*m.lambda:
		m.doubts = mostDoubts // F jumps, if only by its rounding, and a shorter step would just creep up to the jump
	case m.step*slope > 0.9 && !noisy:
		m.step, m.doubts = max(0.7/slope, m.step/1e3), m.doubts+1
	case finite(m.moveTo(b.z, t.f)):
		b.set(t)
	default:
		m.step, m.doubts = m.step/2, m.doubts+1
	}
}

func (m *Implicit) accelerate() {
	const mostMisses = 3
	for misses := 0; misses < mostMisses && m.goesOn() && m.history.combine(m.trial.z, m.trial.f, 0); misses++ {
		if before := m.least; m.moveTo(m.trial.z, m.trial.f) < 0.99*before {
			misses = -1
		}
	}
}
