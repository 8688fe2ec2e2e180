package main

import (
	"context"
	"fmt"
	"math"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/traffic"
)

const winnipegObjective = 827911.494629963

func networks(r *rig) string {
	folder := filepath.Join(pagetest.Root(r), "..", "shared", "data", "traffic")
	mux := http.NewServeMux()
	mux.Handle("/", pagetest.Site(r))
	mux.Handle("/traffic/", http.StripPrefix("/traffic/", http.FileServer(http.Dir(folder))))
	site := pagetest.Serve(r, mux)
	return winnipeg(r, folder, site) + "\n" + closing(r, site)
}

func winnipeg(r *rig, folder, site string) string {
	file := func(kind string) string { return "Winnipeg/Winnipeg_" + kind + ".tntp" }
	open := func(kind string) *dataset.Source {
		source, err := dataset.Open(context.Background(), kind, r.read(filepath.Join(folder, file(kind))), nil)
		r.check(err)
		return source
	}
	network, err := traffic.Read(open("net"), open("trips"), nil)
	r.check(err)
	equilibrium, err := network.Equilibrium()
	r.check(err)
	solve, page := r.build(pagetest.Root(r), "./cmd/aurea-solve"), pagetest.New(r)
	page.Goto(site)
	page.WaitDone()

	var work, excess [5]string
	note := func(row int, did string, objective float64) {
		work[row], excess[row] = did, fmt.Sprintf("%.0e", math.Abs(objective/winnipegObjective-1))
	}
	type result struct {
		Runs [1]struct{ Evals, Objective, Residual float64 }
	}
	ours := func(row int, tol float64, run func(keys string) result) func() float64 {
		return func() float64 {
			began := time.Now()
			got := run(fmt.Sprint("tol=", tol)).Runs[0]
			if got.Residual > tol {
				r.Fatalf("the gap is %g, and not %g", got.Residual, tol)
			}
			note(row, fmt.Sprint(got.Evals, " values of F"), got.Objective)
			return time.Since(began).Seconds()
		}
	}
	native := func(keys string) (got result) {
		r.decode(r.output(r.command(solve, "-json", "data="+filepath.Join(folder, file("net")), keys)), &got)
		return got
	}
	inPage := func(keys string) (got result) {
		page.Eval(`aurea.solve("data=traffic/`+file("net")+"&trips=traffic/"+file("trips")+"&"+keys+
			`").then(({runs: [{evals, objective, residual}]}) => ({runs: [{evals, objective, residual}]}))`, &got)
		return got
	}
	baseline := func(row int, conjugate bool) func() float64 {
		return func() float64 {
			began := time.Now()
			rounds, flows := (&frankWolfe{Network: network, conjugate: conjugate}).solve(1e-5)
			seconds := time.Since(began).Seconds()
			if gap := equilibrium.Gap(flows); gap > 1.001e-5 {
				r.Fatalf("the baseline stopped at a gap of %g", gap)
			}
			note(row, fmt.Sprint(rounds, " rounds"), equilibrium.Problem.Objective(flows))
			return seconds
		}
	}
	best := bestOf(3, baseline(0, false), baseline(1, true), ours(2, 1e-10, native), ours(3, 1e-12, native), ours(4, 1e-10, inPage))
	t := newTable("Winnipeg", "Gap", "Work", "Error of the objective", "Time", "Ratio", "Target")
	row := func(i int, name, gap, ratio, target string) {
		t.row(name, gap, work[i], excess[i], duration(best[i]), ratio, target)
	}
	row(0, "Frank–Wolfe", "10⁻⁵", "", "")
	row(1, "Conjugate Frank–Wolfe", "10⁻⁵", "", "")
	ratio, target := atMost(best[2]/min(best[0], best[1]), 1)
	row(2, "`aurea-solve`", "10⁻¹⁰", ratio+" the quicker baseline", target)
	row(3, "the same", "10⁻¹²", "", "")
	ratio, target = atMost(best[4]/best[2], 3)
	row(4, "`aurea.solve` in Chromium", "10⁻¹⁰", ratio+" native", target)
	return t.String()
}

// closing counts the frames from closing each link of Sioux Falls to the picture of its new equilibrium.
func closing(r *rig, site string) string {
	const most = 10
	page := watchedPage(r)
	page.Goto(site + "#data=traffic/SiouxFalls/SiouxFalls_net.tntp")
	page.WaitDone()
	page.WaitDrawn("canvas[data-view=roads]")
	var links []string
	page.Eval(`aurea.solve(location.hash).then(({names}) => names)`, &links)
	var frames []float64
	for _, link := range links {
		frames = append(frames, page.Number(`bench.closeRoad("`+strings.Replace(link, "→", "-", 1)+`")`))
	}
	t := newTable("Closing a link of Sioux Falls", "The first", "Median", "Most", "Target")
	t.row(fmt.Sprint("Frames to the new equilibrium, for each of ", len(links)), fmt.Sprint(frames[0]), fmt.Sprint(median(slices.Clone(frames))),
		fmt.Sprint(slices.Max(frames)), verdict(fmt.Sprint("at most ", most), slices.Max(frames) <= most))
	return t.String()
}
