// Package incidence lists where each variable of a formula occurs.
package incidence

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/flat"
	"github.com/skewball/skewball/solve/internal/work"
)

// Occurrence is a literal x ≠ Color in a constraint.
type Occurrence struct {
	Constraint uint32
	Color      csp.Color
}

// Index has a list for each variable.
type Index struct {
	Occurrences flat.Lists[uint32, Occurrence]
	Partners    flat.Lists[int, csp.Var] // that it must differ from
}

// Of returns the index of f, in time linear in f.
func Of(f *csp.Formula) *Index { return Guarded(f, new(work.Meter)) }

// Guarded is Of in steps of m, whose Guard may cut it short.
func Guarded(f *csp.Formula, m *work.Meter) *Index {
	return &Index{
		Occurrences: flat.Group[uint32](f.Vars(), func(add func(int, Occurrence)) {
			for i := range f.Len() {
				m.Step(0)
				for _, l := range f.Constraint(i) {
					add(int(l.Var), Occurrence{uint32(i), l.Color})
				}
			}
		}),
		Partners: flat.Group[int](f.Vars(), func(add func(int, csp.Var)) {
			for _, p := range f.Pairs() {
				m.Step(0)
				add(int(p.A), p.B)
				add(int(p.B), p.A)
			}
		}),
	}
}
