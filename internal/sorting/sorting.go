// Package sorting has the sort that the wasm's packages share. Each use of slices.SortFunc on another
// type compiles the whole algorithm again, which adds about 5 kB to the download.
package sorting

import "sort"

// Stable sorts the items as slices.SortStableFunc does, and returns them.
func Stable[T any](items []T, compare func(a, b T) int) []T {
	sort.SliceStable(items, func(i, j int) bool { return compare(items[i], items[j]) < 0 })
	return items
}
