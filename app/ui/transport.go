package ui

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/plot"
)

// Transport moves the cursor through the steps, and shows the progress of a long run.
type Transport struct{ View }

// Render gives progress and Stop in place of the scrubber while the run lasts.
func (c Transport) Render() g.Node {
	if c.Main.Slow || !c.HasPanel("steps") {
		return box("transport card", c.id("transport"), g.If(c.Main.Slow, h.Data("busy", "")), c.progress(c.Main, ""))
	}
	steps := c.Steps()
	idle := g.If(steps.Len() == 0, h.Disabled())
	play, name := playIcon, "Play the steps"
	if c.Playing {
		play, name = pauseIcon, "Pause"
	}
	count, cursor := "all steps", c.Cursor()
	switch {
	case c.Veiled():
		count = "n = " + plot.Count(max(cursor, 0))
	case cursor != figure.NoCursor:
		count = "n = " + plot.Count(cursor) + " of " + plot.Count(int(steps.N[steps.Len()-1]))
	}
	whole := !c.Behind("steps") || c.Opened(lab.MoreFold) || c.Presenting()
	return box("transport card", c.id("transport"), c.inertUntilSolved(), h.Role("group"), h.Aria("label", "Steps"),
		g.If(whole, g.Group{iconButton("first", "", "Go to the start", firstIcon, idle, c.id("first")), iconButton("back", "", "Step back", backIcon, idle, c.id("back"))}),
		button("play", "", c.id("play"), h.Class(map[bool]string{false: "quiet", true: "primary"}[c.Veiled()]), h.Aria("label", name), h.Title(name), idle,
			play.Render(), g.If(c.IsPlate(), h.Span(h.Class("word"), g.Text(strings.Fields(name)[0])))),
		g.If(whole, g.Group{iconButton("forward", "", "Step forward", forwardIcon, idle, c.id("forward")), iconButton("last", "", "Show the whole runs", lastIcon, idle, c.id("last"))}),
		h.Input(c.id("scrubber"), h.Type("range"), h.Name(lab.Scrubber), h.Aria("label", "Step"), h.Aria("valuetext", count), idle,
			h.Min("0"), h.Max(strconv.Itoa(max(steps.Len()-1, 0))), h.Value(strconv.Itoa(max(c.Position(), 0)))),
		h.Span(h.Class("count"), g.Text(count)),
		g.If(whole, c.speed()),
		g.If(c.Main.Stopped, c.progress(c.Main, "")),
		g.If(!c.IsPlate() && !c.Embedded(), g.Group{
			iconButton("present", "", "Present on the whole screen", presentIcon, c.id("present")),
			button("add-to-lesson", "", c.id("add-to-lesson"), h.Class("quiet"), plusIcon.Render(), g.Text("Add to lesson")),
		}),
	)
}

func (c Transport) speed() g.Node {
	speeds := slices.Compact(slices.Sorted(slices.Values(append([]float64{c.Speed()}, lab.Speeds...))))
	var choices []choice
	for _, speed := range speeds {
		choices = append(choices, choice{lab.Brief(speed), lab.Brief(speed) + "×"})
	}
	return h.Select(c.id("speed"), h.Name("view.speed"), h.Aria("label", "Speed of Play"), h.Title("Speed of Play"), options(lab.Brief(c.Speed()), choices...))
}

// progress shows how far a trial has got, with Stop; or, once it is stopped, the button that runs it again.
// Both buttons have one id, so the keyboard stays where it was.
func (v View) progress(trial *lab.Trial, exhibit string) g.Node {
	id := v.id("halt-" + exhibit)
	if !trial.Running {
		return g.If(trial.Stopped, button("rerun", exhibit, id, g.Text("Run again")))
	}
	doing := "Solving"
	if trial.Read > 0 {
		doing = "Reading"
	}
	percent := strconv.Itoa(int(100 * trial.Progress()))
	return g.Group{
		h.Span(h.Class("doing"), g.Text(doing+"… "+percent+"%")),
		h.Progress(h.Aria("label", doing), h.Max("100"), h.Value(percent)),
		button("stop", exhibit, id, g.Text("Stop")),
	}
}
