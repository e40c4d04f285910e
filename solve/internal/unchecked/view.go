//go:build !race

// Package unchecked indexes slices without bounds checks, for the few loops
// where the checks and the registers that hold the lengths cost real time.
// Builds with the race detector keep the checks, so tests cover the indexing.
package unchecked

import "unsafe"

// View is a slice without its length. It is stale once the slice has grown.
type View[T any] struct{ first *T }

// Of returns a view of s up to its capacity.
func Of[T any](s []T) View[T] { return View[T]{unsafe.SliceData(s)} }

// At returns the address of element i.
func (v View[T]) At(i uint) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(v.first), uintptr(i)*unsafe.Sizeof(*v.first)))
}

// From returns the view that starts at element i, which must exist.
func (v View[T]) From(i uint) View[T] { return View[T]{v.At(i)} }
