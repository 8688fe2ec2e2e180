package dataset

import "context"

const (
	wholeWork  = 1000    // the total given to a progress function
	meterBytes = 1 << 18 // read between two reports
)

// A meter reports progress through a series of passes, and notices cancellation.
type meter struct {
	ctx      context.Context
	progress func(done, total int)

	from, to  int // the part of wholeWork that this pass stands for
	size, due int // of the pass, and of the next report, in bytes
}

// beginPass starts a pass over size bytes, which is this share of the work that is left.
//
//go:noinline
func (m *meter) beginPass(size int, share float64) {
	m.from = m.to
	m.to += int(share * float64(wholeWork-m.from))
	m.size, m.due = max(size, 1), 0
}

// reach notes that the pass has come to a position.
func (m *meter) reach(position int) error {
	if position < m.due {
		return nil
	}
	return m.report(position)
}

func (m *meter) report(position int) error {
	m.due = position + meterBytes
	if m.progress != nil {
		m.progress(m.from+int(int64(m.to-m.from)*int64(position)/int64(m.size)), wholeWork)
	}
	return m.ctx.Err()
}

func (m *meter) finish() error {
	m.beginPass(1, 1)
	return m.report(1)
}
