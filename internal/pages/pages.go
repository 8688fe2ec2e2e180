// Package pages allocates the large arrays of a data file.
package pages

import "unsafe"

// Make is make([]T, length), for an array that will soon be written throughout. Faulting it in by small pages
// takes a quarter of the time of a fit, so where the system gives huge pages only on request, it asks for them.
func Make[T byte | int32 | float64](length int) []T {
	const large = 4 << 20 // bytes
	array := make([]T, length)
	if size := length * int(unsafe.Sizeof(array[0])); size >= large {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(&array[0])), size))
	}
	return array
}
