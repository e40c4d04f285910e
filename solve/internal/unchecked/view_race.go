//go:build race

package unchecked

// View is a slice, with its bounds checks.
type View[T any] struct{ all []T }

// Of returns a view of s up to its capacity.
func Of[T any](s []T) View[T] { return View[T]{s[:cap(s)]} }

// At returns the address of element i.
func (v View[T]) At(i uint) *T { return &v.all[i] }

// From returns the view that starts at element i, which must exist.
func (v View[T]) From(i uint) View[T] {
	_ = v.all[i]
	return View[T]{v.all[i:]}
}
