package lab

import (
	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// sight is what the worker has told of the problem for one view of the plane, whose size is its own.
type sight struct {
	field *experiment.Field
	test  *experiment.Inequality

	// What they were asked for.
	problem string
	window  experiment.Window
	point   [2]float64
	waiting bool
}

func (l *Lab) sight(view string) *sight {
	if l.sights[view] == nil {
		l.sights[view] = &sight{}
	}
	return l.sights[view]
}

// question returns what a view of the plane lacks, in a canvas of this size.
func (l *Lab) question(view string, width, height float64) worker.Question {
	s, q := l.sight(view), worker.Question{Window: figure.Plane(l.window(), width, height).Window}
	q.Field = s.problem != l.problem || s.window != q.Window
	if view == Inequality {
		q.Point = l.testPoint()
		q.Test = q.Field || s.point != q.Point
	}
	return q
}

// look asks for that, one request at a time for each view.
func (l *Lab) look(view string, width, height float64) {
	if s, q := l.sight(view), l.question(view, width, height); (q.Field || q.Test) && !s.waiting && l.client.Ask(l.Main.slot, q) {
		s.problem, s.window, s.point, s.waiting = l.problem, q.Window, q.Point, true
		l.awaited = append(l.awaited, view)
	}
}

// sampled takes the answer to the oldest question.
func (l *Lab) sampled(reply *worker.Reply) Change {
	if len(l.awaited) == 0 {
		return Pictures
	}
	s := l.sight(l.awaited[0])
	s.waiting, l.awaited = false, l.awaited[1:]
	if !s.take(reply) && l.Main.Running {
		s.window = experiment.Window{} // ask again when there is a problem to ask about
	}
	if reply.Inequality != nil && l.touched && l.pressed == nil && !l.Playing && l.Edited == pointKey {
		l.Announced = l.Describe(Canvas{ID: Inequality, View: Inequality}).Summary
	}
	if l.Covered || reply.Inequality != nil { // its words follow the test point
		l.Covered = false
		return Soon
	}
	return Pictures
}

// take reports whether the reply held anything.
func (s *sight) take(reply *worker.Reply) bool {
	if reply.Field != nil {
		s.field = reply.Field
	}
	if reply.Inequality != nil {
		s.test = reply.Inequality
	}
	return reply.Field != nil || reply.Inequality != nil
}

// forgetQuestions is for when no answer will come.
func (l *Lab) forgetQuestions() {
	for _, s := range l.sights {
		s.waiting, s.window = false, experiment.Window{}
	}
	l.awaited = nil
}

const pointKey = "view.point"

// testPoint returns where the inequality is to be tested: where it was put, or else at the run in focus.
func (l *Lab) testPoint() [2]float64 {
	if point, _ := param.ParseList(l.Text.Get(pointKey)); len(point) == 2 {
		return [2]float64(point)
	}
	if focus, cursor := l.Focus(), l.Cursor(); focus >= 0 && cursor > 0 {
		if trace := &l.Main.Report.Runs[focus].Trace; trace.Dim == 2 {
			return [2]float64(trace.Point(trace.Index(cursor)))
		}
	}
	return [2]float64(l.start())
}

// moveTestPoint puts the test point at a pixel. No hand can hit a solution or a kink exactly, so those draw it in.
func (l *Lab) moveTestPoint(to plot.Point) {
	const pull, kinkPull = 7, 4 // pixels; less than an arrow key's stride
	m := l.mapping(Inequality)
	to, l.touched, l.Edited = m.Area.Nearest(to), true, pointKey
	x, y := m.At(to)
	if test, origin := l.sight(Inequality).test, m.Pixel(0, 0); test != nil && test.Penalty {
		if origin.X-kinkPull < to.X && to.X < origin.X+kinkPull {
			x = 0
		}
		if origin.Y-kinkPull < to.Y && to.Y < origin.Y+kinkPull {
			y = 0
		}
	}
	value := l.legible(Inequality, x, y)
	for _, solution := range figure.Solutions(l.Drawn()) {
		if m.Pixel(solution[0], solution[1]).Sub(to).Length() < pull {
			value = numberList(solution...)
		}
	}
	l.adjust(pointKey, value)
}

// HasSolution reports whether the test point has a solution to go to.
func (l *Lab) HasSolution() bool { return len(figure.Solutions(l.Drawn())) > 0 }

// testNextSolution puts the test point on a solution, and on the next one if it is there already.
func (l *Lab) testNextSolution() {
	solutions, next := figure.Solutions(l.Drawn()), 0
	for i, solution := range solutions {
		if numberList(solution...) == l.Text.Get(pointKey) {
			next = (i + 1) % len(solutions)
		}
	}
	if len(solutions) > 0 {
		l.touched, l.Edited = true, pointKey
		l.adjust(pointKey, numberList(solutions[next]...))
	}
}
