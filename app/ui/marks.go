package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// mostMarks is the most rows of marks on show. The CSV has them all.
const mostMarks = 500

// marks is where a lecturer gives the lesson its hand-ins.
func (c article) marks() g.Node {
	return box("block wide aside marks", c.id("marks-block"), c.inertUntilRunning(), c.fold(lab.MarksFold, "", g.Text("For the lecturer: mark hand-ins"), func() g.Node {
		return box("stack",
			say("note", "Drop the files anywhere on the lesson. Each answer is run again here; nothing is uploaded."),
			box("row", h.Label(h.Class("button file"), g.Text("Choose hand-ins"), h.Input(h.Type("file"), h.Name("hand-ins"), h.Multiple()))),
			c.fold("paste-hand-ins", "", g.Text("Or paste them"), func() g.Node {
				return box("stack", h.Textarea(c.id("pasted"), h.Class("code"), h.Rows("6"), h.Data("keep", ""), h.Aria("label", "Hand-ins, one after another")),
					h.Div(h.Button(h.Type("button"), h.Data("read", c.ref("pasted")), g.Text("Mark these"))))
			}),
			g.Map(c.of.Marks.Unread, func(why string) g.Node { return h.P(h.Class("error"), h.Role("alert"), g.Text(why)) }),
			g.Iff(c.of.Marks.Marking != nil, c.markTable),
		)
	}))
}

func (c article) markTable() g.Node {
	marks := c.of.Marks
	if marks.Running() {
		done, total := marks.Progress()
		return box("row", h.Progress(h.Aria("label", "Marking"), h.Max(strconv.Itoa(total)), h.Value(strconv.Itoa(done))), button("unmark", "", g.Text("Stop")))
	}
	table, notes := marks.Table(), marks.Notes()
	rows := table[1:]
	return g.Group{
		box("row", h.P(h.Role("status"), g.Text(plot.Counted(len(rows), "hand-in")+" marked.")),
			button("marks", "", h.Class("primary"), g.Text("Download as CSV")), button("unmark", "", g.Text("Clear"))),
		scroller("tall card", "Marks", h.Table(c.id("marks-table"),
			h.THead(h.Tr(g.Map(table[0], column))),
			h.TBody(g.Map(rows[:min(len(rows), mostMarks)], func(row []string) g.Node {
				return h.Tr(h.Th(h.Scope("row"), g.Text(row[0])), g.Map(row[1:], cell))
			})),
		)),
		g.If(len(rows) > mostMarks, say("note", "These are the first "+strconv.Itoa(mostMarks)+"; the CSV has them all.")),
		g.Map(marks.Faults(), func(fault lesson.Fault) g.Node {
			return say("error", "Line "+strconv.Itoa(fault.Line)+": "+fault.Message)
		}),
		g.Map(notes[:min(len(notes), mostMarks)], func(note string) g.Node { return say("note", note) }),
	}
}
