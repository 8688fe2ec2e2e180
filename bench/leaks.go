package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/internal/phrase"
)

const (
	warmSolves = 200 // fill the caches and grow the heaps to their working size
	moreSolves = 2000

	// Memory is flat if it grows by less than 250 bytes a re-solve. A worker's memory is its
	// heap's high-water mark, which Go raises 4 MiB at a time; one result takes about 1 MB.
	heapSlack   = 250 * moreSolves
	workerSlack = 4 << 20
)

type holdings struct{ goHeap, jsHeap, workerMemory, callbacks, listeners, nodes float64 }

func leaks(r *rig) string {
	page := watchedPage(r)
	page.BeforeLoad(string(r.script("web/memory.js")))
	openLab(r, page)
	before, after := resolve(page, warmSolves), resolve(page, moreSolves)

	var parts []string
	flat := true
	part := func(name string, show func(float64) string, before, after, slack float64) {
		parts, flat = append(parts, name+" "+show(before)+" → "+show(after)), flat && after <= before+slack
	}
	count := func(n float64) string { return phrase.Whole(int(n)) }
	part("Go's heap", megabytes, before.goHeap, after.goHeap, heapSlack)
	part("JavaScript's", megabytes, before.jsHeap, after.jsHeap, heapSlack)
	part("the worker's memory", megabytes, before.workerMemory, after.workerMemory, workerSlack)
	part("Go callbacks", count, before.callbacks, after.callbacks, 0)
	part("listeners", count, before.listeners, after.listeners, 0)
	part("DOM nodes", count, before.nodes, after.nodes, 0)
	return strings.Join(parts, "; ") + " (" + verdict("flat", flat) + ").\n"
}

// resolve moves the start so many times, and returns what the page holds once it is at rest.
func resolve(page *pagetest.Page, times int) holdings {
	page.Eval(fmt.Sprintf("bench.resolve(%d)", times), nil)
	page.WaitDone()
	time.Sleep(time.Second) // for the address, which is written late

	worker := page.Number("workerMemory()")
	var stats struct{ Callbacks, Heap float64 }
	// Go lets go of JavaScript's values in finalizers, which run after the first collection.
	page.Eval("aurea.stats().then(aurea.stats)", &stats)
	page.Call("HeapProfiler.collectGarbage", pagetest.Object{}, nil)
	var js struct{ UsedSize float64 }
	page.Call("Runtime.getHeapUsage", pagetest.Object{}, &js)
	var dom struct{ Nodes, JSEventListeners float64 }
	page.Call("Memory.getDOMCounters", pagetest.Object{}, &dom)
	return holdings{stats.Heap, js.UsedSize, worker, stats.Callbacks, dom.JSEventListeners, dom.Nodes}
}
