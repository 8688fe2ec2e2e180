package main

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/internal/phrase"
)

const (
	mapCells  = 200
	mapRounds = 5
	mapOf     = "problem=rotation&methods=grads&view.window=-2,2,-2,2"
)

var mapSides = regexp.MustCompile(`from (\S+) to (\S+) and \S+ from (\S+) to (\S+)\. `)

// shownMap is what web/watch.js sees of a map in the page.
type shownMap struct {
	Frames, Seconds, LongTasks float64
	Label                      string
}

// showMap opens a page that believes it has one core, and asks it for the map.
func showMap(r *rig) (shown shownMap) {
	r.apart(func(r *rig) {
		page := watchedPage(r)
		page.BeforeLoad(`Object.defineProperty(navigator, "hardwareConcurrency", {value: 1})`)
		page.Goto(pagetest.Serve(r, pagetest.Site(r)) + "#" + mapOf)
		page.WaitDone()
		page.WaitDrawn(portrait)
		page.Eval("bench.showMap()", &shown)
	})
	return shown
}

func iterationMap(r *rig) string {
	// The page's window has the shape of its canvas, and the other runs take the same.
	sides := mapSides.FindStringSubmatch(showMap(r).Label)
	if sides == nil {
		r.Fatalf("the map does not say what it covers")
	}
	window := strings.ReplaceAll(strings.Join(sides[1:], ","), "−", "-")
	bare, page := newProber(r, pagetest.Root(r), "./bench/starts", map[string][]byte{}), pagetest.Open(r, "problem=rotation")
	steps := 0
	seconds := func(page *pagetest.Page, script string, args ...any) func() float64 {
		return func() float64 {
			var t timing
			page.Call("Page.bringToFront", nil, nil)
			if page.Eval(fmt.Sprintf(script, args...), &t); steps == 0 {
				steps = t.Iterations
			} else if math.Abs(float64(t.Iterations-steps)) > 1e-4*float64(steps) {
				r.Fatalf("one map took %d steps, and another %d", steps, t.Iterations)
			}
			return t.Seconds
		}
	}
	const loops = `Promise.all(Array.from({length: %[1]d}, (_, i) => time({args: ["%s", "%d", String(i), "%[1]d"]})))
		.then(all => ({iterations: all.reduce((n, t) => n + t.iterations, 0), seconds: Math.max(...all.map(t => t.seconds))}))`
	const undrawn = `(began => aurea.map("problem=rotation&methods=grads&view.window=%s", {workers: %d})
		.then(m => ({seconds: (performance.now() - began) / 1000, iterations: m.iterations.reduce((a, b) => a + b)})))(performance.now())`
	var frames, longTasks []float64
	best := bestOf(mapRounds,
		seconds(bare.page, loops, 1, window, mapCells), seconds(bare.page, loops, 2, window, mapCells),
		seconds(page, undrawn, window, 1), seconds(page, undrawn, window, 2),
		func() float64 {
			shown := showMap(r)
			frames, longTasks = append(frames, shown.Frames), append(longTasks, shown.LongTasks)
			return shown.Seconds
		},
	)
	t := newTable(fmt.Sprintf("40,000 runs, %.1f million steps", float64(steps)/1e6), "Time", "Ratio", "Target")
	row := func(name string, seconds, ratio float64) {
		cell, target := atMost(ratio, 1.3)
		t.row(name, duration(seconds), cell, target)
	}
	row("One worker, drawing off, against the bare steps' "+duration(best[0]), best[2], best[2]/best[0])
	row("One worker, drawn in a new page, against the same", best[4], best[4]/best[0])
	row(fmt.Sprintf("Two workers (%s of one), against two bare loops (%s)", times(best[3]/best[2]), times(best[1]/best[0])), best[3], best[3]/best[2]/(best[1]/best[0]))
	return fmt.Sprintf("%s\nThe first picture comes %g frames after the click (%s), and the page has %s until the last.\n",
		t, median(frames), verdict("at most 5", median(frames) <= 5), phrase.Count(int(median(longTasks)), "long task"))
}
