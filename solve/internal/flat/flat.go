// Package flat keeps many short lists, or a set, in one slice.
package flat

import "github.com/skewball/skewball/internal/capacity"

// Lists never change once built. O counts the items; the narrower type is the
// faster, and Group checks that it will do.
type Lists[O uint32 | int, T any] struct {
	starts []O
	Items  []T // of all lists, in order
}

// Group builds n lists from the items that each adds to them, keeping their
// order. It calls each twice.
func Group[O uint32 | int, T any](n int, each func(add func(list int, item T))) Lists[O, T] {
	starts := make([]O, n+2)
	var total int64
	each(func(list int, _ T) {
		starts[list+2]++
		total++
	})
	if narrow := ^O(0) > 0; narrow {
		capacity.Check("entries in an index", total, capacity.Entries)
	}
	for i := range n {
		starts[i+2] += starts[i+1]
	}
	items := make([]T, starts[n+1])
	each(func(list int, item T) {
		items[starts[list+1]] = item
		starts[list+1]++
	})
	return Lists[O, T]{starts[:n+1], items}
}

// At returns list i, which the caller must not change.
func (l *Lists[O, T]) At(i int) []T { return l.Items[l.starts[i]:l.starts[i+1]] }

// Len returns the number of lists.
func (l *Lists[O, T]) Len() int { return len(l.starts) - 1 }
