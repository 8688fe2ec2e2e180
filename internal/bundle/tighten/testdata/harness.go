// This is what the test's random functions use, and what calls them.
package main

import (
	"fmt"
	"runtime"
	"sync"
)

type cell struct {
	n    int
	next *cell
	list [4]int
}

func (c *cell) sum() int {
	if c.next != nil {
		return c.n + 7*c.list[1] + 11*c.next.n
	}
	return c.n + c.list[0] + 3*c.list[3]
}

type shape interface{ area() int }

type square struct{ side, spare int }

func (s square) area() int { return s.side * s.side }

//go:noinline
func shaped(n int) shape { return square{side: n} }

// fuel bounds the calls of a run.
var fuel int

var litter []*cell

// disturb moves the stack, leaves wasm's own, or collects garbage and then writes over what was freed.
func disturb(n int) {
	switch n & 15 {
	case 0:
		runtime.GC()
		for litter = nil; len(litter) < 200; {
			litter = append(litter, &cell{n: -1})
		}
	case 1, 2, 3:
		descend(n & 1023)
	case 4, 5, 6:
		runtime.Gosched()
	}
}

func descend(depth int) int {
	if depth == 0 {
		return 0
	}
	return descend(depth-1) + 1
}

func note(fault any) int {
	fmt.Println("recovered within:", fault)
	return 1
}

// sorted tells apart types with no name, most of which have lost their hash.
func sorted(v any) string {
	switch v.(type) {
	case []int:
		return "numbers"
	case map[string]*cell, [2]byte:
		return "other"
	case func(int) int:
		return "function"
	case struct{ x int }, *[]cell:
		return "record"
	case shape:
		return "shape"
	}
	return "unknown"
}

func sortTypes() {
	count := map[any]int{}
	for _, v := range []any{
		[]int{}, []uint{}, map[string]*cell{}, map[int]*cell{}, [2]byte{}, descend, disturb,
		struct{ x int }{}, struct{ y int }{}, new([]cell), new([]square), square{}, &square{}, struct{ square }{},
	} {
		_, isUints := v.([]uint)
		fmt.Println(sorted(v), isUints)
	}
	for _, key := range []any{[3]byte{}, [3]int8{}, [3]byte{}, struct{ y int }{}} {
		count[key]++
	}
	fmt.Printf("%d %d %T %T\n", len(count), count[[3]byte{}], square{}, &cell{})
}

// try gives each run a goroutine, and so a small stack.
func try(functions ...func(a, b int, p *cell, v cell, s []int) (int, []int)) {
	sortTypes()
	for i, f := range functions {
		for n := range 8 {
			var running sync.WaitGroup
			running.Go(func() {
				defer func() { fmt.Println(i, n, recover()) }()
				fuel = 30
				fmt.Println(f(i+n, 5*n-9, &cell{n: n}, cell{n: i, next: &cell{n: 2}}, []int{1, 2, 3, n}))
			})
			running.Wait()
		}
	}
}
