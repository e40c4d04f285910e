package simplify

import (
	"iter"
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/drat"
)

// Removed is a stack of the clauses that left the formula with their variables.
// A solution that violates one is mended by making its first literal, the witness, true.
//
// The clauses of one variable lie together, and name no variable that left before it.
type Removed struct {
	// Reversible keeps all that Take needs, which is more than Extend does.
	Reversible bool

	literals []lit // in the input's numbering
	starts   []int
	vars     []removedVar // only if Reversible
	gaps     int          // clauses that were taken
}

type removedVar struct {
	first int  // the number of its first clause, plus one; 0 if it has none
	named bool // some clause may have it
}

// taken overwrites the witness of a clause that has returned to the formula.
const taken lit = math.MaxUint32

// push keeps the clause of witness and the other literals among these.
func (r *Removed) push(names *drat.Renamed, witness lit, literals []lit) {
	r.starts = append(r.starts, len(r.literals))
	r.literals = append(r.literals, names.Restore(witness))
	for _, l := range literals {
		if l != witness {
			r.literals = append(r.literals, names.Restore(l))
		}
	}
	if r.Reversible {
		r.indexLast()
	}
}

func (r *Removed) indexLast() {
	clause := r.clause(len(r.starts) - 1)
	r.vars = extend(r.vars, max(len(r.vars), int(slices.Max(clause).Atom())+1))
	for _, l := range clause {
		r.vars[l.Atom()].named = true
	}
	if v := &r.vars[clause[0].Atom()]; v.first == 0 {
		v.first = len(r.starts)
	}
}

func (r *Removed) clause(i int) []lit {
	if i+1 == len(r.starts) {
		return r.literals[r.starts[i]:]
	}
	return r.literals[r.starts[i]:r.starts[i+1]]
}

// Extend turns a solution of the simplified formula into one of the input.
func (r *Removed) Extend(a csp.Assignment) {
	satisfying := func(l lit) csp.Color { return csp.Color(l&1 ^ 1) }
	for i := range slices.Backward(r.starts) {
		clause := r.clause(i)
		if clause[0] != taken && !slices.ContainsFunc(clause, func(l lit) bool { return a[l.Atom()] == satisfying(l) }) {
			a[clause[0].Atom()] = satisfying(clause[0])
		}
	}
}

// Has reports whether Take would yield anything for l.
func (r *Removed) Has(l drat.Literal) bool {
	return int(l.Atom()) < len(r.vars) && r.vars[l.Atom()].first != 0
}

// Take yields the clauses that left with l's variable, and drops them from the stack.
// The caller must return them all to the formula, and do the same for their variables.
func (r *Removed) Take(l drat.Literal) iter.Seq[[]drat.Literal] {
	return func(yield func([]lit) bool) {
		if !r.Has(l) {
			return
		}
		i := r.vars[l.Atom()].first - 1
		r.vars[l.Atom()].first = 0
		for ; i < len(r.starts) && r.clause(i)[0].Atom() == l.Atom() && yield(r.clause(i)); i++ {
			r.clause(i)[0] = taken
			r.gaps++
		}
	}
}

// Witnesses returns the witness of each clause that has one of these literals' variables.
// The caller must Take them.
func (r *Removed) Witnesses(literals []drat.Literal) (witnesses []drat.Literal) {
	sought := false
	for _, l := range literals {
		if x := l.Atom(); int(x) < len(r.vars) && r.vars[x].named {
			r.vars[x].named, sought = false, true
		}
	}
	if !sought {
		return nil
	}
	for i := range r.starts {
		// Of the variables on the stack, only those sought are not marked as named.
		if clause := r.clause(i); clause[0] != taken && slices.ContainsFunc(clause, func(l lit) bool { return !r.vars[l.Atom()].named }) {
			witnesses = append(witnesses, clause[0])
		}
	}
	return witnesses
}

// compact closes the gaps that Take leaves.
func (r *Removed) compact() {
	if r.gaps == 0 {
		return
	}
	old := *r
	r.literals, r.starts, r.gaps = r.literals[:0], make([]int, 0, len(r.starts)-r.gaps), 0
	clear(r.vars)
	for i := range old.starts {
		if clause := old.clause(i); clause[0] != taken {
			r.starts, r.literals = append(r.starts, len(r.literals)), append(r.literals, clause...)
			r.indexLast()
		}
	}
}
