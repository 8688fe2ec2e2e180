package main

import (
	"context"
	"fmt"
	"net/http"
	"time"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// exportedLesson times one of our lessons as a single file, sent uncompressed as a course system may send it.
func exportedLesson(r *rig) string {
	ours, _ := lesson.Lookup("saddle")
	parsed, err := lesson.Parse([]byte(ours.Source))
	r.check(err)
	file, err := pagetest.Site(r).Lesson(parsed, nil, false)
	r.check(err)
	empty, exported := pagetest.Serve(r, emptySite(r)), pagetest.Serve(r, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(file) }))
	var floors, shown, live []float64
	for range loadRounds {
		visit(r, empty, func(page *pagetest.Page) { floors = append(floors, page.Number("finished")/1000) })
		visit(r, exported, func(page *pagetest.Page) {
			shown, live = append(shown, page.Number("bench.moments.still")/1000), append(live, page.Number("bench.moments.canvases")/1000)
		})
	}
	floor := median(floors)
	t := newTable(fmt.Sprintf("A file of %s at %d Mbit/s", megabytes(float64(len(file))), megabits), "Time", "Against the empty program's "+duration(floor), "Target")
	ratio, target := atMost(median(shown)/floor, 1)
	t.row("Words and first figure", duration(median(shown)), ratio, target)
	t.row("Live", duration(median(live)), times(median(live)/floor), "")
	return t.String()
}

// classLesson gives each student problems of their own, so that no run can serve two of them.
const classLesson = "```aurea\nproblem=rotation&methods=extragradient&view.controls=extragradient.step\n```\n" +
	"```task\nid: tune\nask: Be quick.\ngoal: extragradient.converged and extragradient.iterations < 140\n```\n" +
	"```aurea\nproblem=sun&m=20&seed=student\n```\n" +
	"```task\nid: count\nask: How many?\nnumber: grads.iterations\n```\n" +
	"```task\nid: pick\nask: Which?\nchoice: This\nright: That\n```\n```task\nid: why\nask: Why?\n```\n"

func marking(r *rig) string {
	const class, pairs = 300, 20
	files, runs := make([][]byte, 10*class), make([]string, 0, 2*class)
	for i := range files {
		name, step := fmt.Sprint("Student ", i), 0.55+0.001*float64(i%class)+0.0001*float64(i/class)
		files[i] = fmt.Appendf(nil, "aurea-handin 1\nname: %s\ntune: extragradient.step=%g\ncount: %d\npick: That\nwhy: Because it looks ahead.\n", name, step, 100+i%50)
		if i < class {
			runs = append(runs, fmt.Sprintf("problem=rotation&methods=extragradient&extragradient.step=%g", step), fmt.Sprint("problem=sun&m=20&seed=", lesson.Seed(name)))
		}
	}
	timed := func(work func()) func() float64 {
		return func() float64 {
			began := time.Now()
			work()
			return time.Since(began).Seconds()
		}
	}
	alone := timed(func() {
		for _, text := range runs {
			_, err := experiment.Run(context.Background(), text, experiment.Options{})
			r.check(err)
		}
	})
	some, many := timed(func() { markAll(r, files[:class]) }), timed(func() { markAll(r, files) })
	best := bestOf(5, some, many)
	t := newTable("Marking, from the texts to the CSV", "Time", "Ratio", "Target")
	ratio, target := atMost(pairedRatio(pairs, some, alone), 1.5)
	t.row("300 hand-ins, against their 600 runs alone", duration(best[0]), ratio, target)
	ratio, target = atMost(pairedRatio(pairs, many, some), 12)
	t.row("3,000, against 300", duration(best[1]), ratio, target)
	return t.String()
}

func markAll(r *rig, files [][]byte) {
	parsed, err := lesson.Parse([]byte(classLesson))
	r.check(err)
	var handIns []lesson.HandIn
	for _, file := range files {
		found, err := parsed.ReadHandIns(file)
		r.check(err)
		handIns = append(handIns, found...)
	}
	marks, err := parsed.Mark(handIns)
	r.check(err)
	r.check(marks.Run(context.Background(), experiment.Options{}))
	if _, runs := marks.Progress(); runs != 2*len(files) || marks.CSV() == "" {
		r.Fatalf("%d hand-ins took %d runs, so they are not those that were timed alone", len(files), runs)
	}
}
