package model

import (
	"iter"

	"github.com/skewball/skewball/reduce/model/internal/expr"
)

// Domain is a finite set of integers, kept as ranges. The zero value is empty.
type Domain struct{ set expr.Set }

// Range returns the integers from lo to hi, both included.
func Range(lo, hi int64) Domain { return Domain{expr.Range(lo, hi)} }

// Values returns the set of the values, which may come in any order and repeat.
func Values(values ...int64) Domain { return Domain{expr.Values(values)} }

// Union returns the integers that are in any of the domains.
func Union(domains ...Domain) Domain {
	var spans []expr.Span
	for _, d := range domains {
		spans = append(spans, d.set...)
	}
	return Domain{expr.Union(spans)}
}

// Contains reports whether v is in d.
func (d Domain) Contains(v int64) bool { return d.set.Contains(v) }

// Ranges yields the least and the greatest value of each run of neighbors in d, rising.
func (d Domain) Ranges() iter.Seq2[int64, int64] {
	return func(yield func(lo, hi int64) bool) {
		for _, span := range d.set {
			if !yield(span.Lo, span.Hi) {
				return
			}
		}
	}
}

// Bounds returns the least and the greatest value, or 1 and 0 if d is empty.
func (d Domain) Bounds() (lo, hi int64) {
	if len(d.set) == 0 {
		return 1, 0
	}
	return d.set.Min(), d.set.Max()
}
