// Package flat keeps many short lists in one slice.
package flat

// Lists never change once built.
type Lists[T any] struct {
	starts []int
	Items  []T // of all lists, in order
}

// Group builds n lists from the items that each adds to them, keeping their
// order. It calls each twice.
func Group[T any](n int, each func(add func(list int, item T))) Lists[T] {
	starts := make([]int, n+2)
	each(func(list int, _ T) { starts[list+2]++ })
	for i := range n {
		starts[i+2] += starts[i+1]
	}
	items := make([]T, starts[n+1])
	each(func(list int, item T) {
		items[starts[list+1]] = item
		starts[list+1]++
	})
	return Lists[T]{starts[:n+1], items}
}

// At returns list i, which the caller must not change.
func (l *Lists[T]) At(i int) []T { return l.Items[l.starts[i]:l.starts[i+1]] }

// Len returns the number of lists.
func (l *Lists[T]) Len() int { return len(l.starts) - 1 }
