package cancel

// Meter lets a loop that has no context, such as a projection's, ask now and then whether to stop.
// A nil Meter never stops.
type Meter struct {
	stop    func() bool
	work    int
	stopped bool

	// Fault is why the last loop that gave up by itself did so.
	Fault error
}

// Stride is the work between two questions, in operations on one number: about a millisecond's.
const Stride = 1 << 19

// NewMeter returns a meter that asks stop.
func NewMeter(stop func() bool) *Meter { return &Meter{stop: stop} }

// Glance returns a meter that stops after a fraction of a second's work. It is for what nobody can interrupt.
func Glance() *Meter {
	left := 200
	return NewMeter(func() bool {
		left--
		return left == 0
	})
}

// Spend counts work, and reports whether to go on. Once it has said no, it always does.
func (m *Meter) Spend(work int) bool {
	if m == nil {
		return true
	}
	for m.work += work; m.work >= Stride; m.work -= Stride {
		m.stopped = m.stopped || m.stop()
	}
	return !m.stopped
}

// Stopped reports whether Spend has said no.
func (m *Meter) Stopped() bool { return m != nil && m.stopped }

// Fail records a fault, unless the loop was stopped from outside.
func (m *Meter) Fail(fault error) {
	if m != nil && !m.stopped {
		m.Fault = fault
	}
}

// Attach gives m to the loops of a bound set or penalty, and reports whether it may have any.
func Attach(g any, m *Meter) bool {
	looping, ok := g.(interface{ AttachMeter(*Meter) bool })
	return ok && looping.AttachMeter(m)
}
