package simplify

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/drat"
)

// Removed is a stack of the clauses that left the formula with their variables.
// A solution that violates one is mended by making its first literal true.
type Removed struct {
	literals []lit // in the input's numbering
	starts   []int
}

// push keeps the clause of witness and the other literals among these.
func (r *Removed) push(names *drat.Renamed, witness lit, literals []lit) {
	r.starts = append(r.starts, len(r.literals))
	r.literals = append(r.literals, names.Restore(witness))
	for _, l := range literals {
		if l != witness {
			r.literals = append(r.literals, names.Restore(l))
		}
	}
}

// Extend turns a solution of the simplified formula into one of the input.
func (r *Removed) Extend(a csp.Assignment) {
	satisfying := func(l lit) csp.Color { return csp.Color(l&1 ^ 1) }
	end := len(r.literals)
	for _, start := range slices.Backward(r.starts) {
		clause := r.literals[start:end]
		if !slices.ContainsFunc(clause, func(l lit) bool { return a[l.Atom()] == satisfying(l) }) {
			a[clause[0].Atom()] = satisfying(clause[0])
		}
		end = start
	}
}
