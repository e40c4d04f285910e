// Package violations keeps track of the constraints that an assignment violates
// while its variables change one at a time. The ball search and the walk share
// it. A change costs the occurrences of the two literals involved, plus the
// variable's "differ" pairs, which are never expanded.
package violations

import (
	"context"
	"iter"
	"slices"

	"github.com/skewball/skewball/csp"
)

// Constraint numbers a formula's constraints and pairs together, shortest
// first.
type Constraint int32

// None stands for no constraint.
const None Constraint = -1

// pollEvery is how many constraints a pass over the formula handles between
// looks at its context.
const pollEvery = 1 << 12

// Index is a formula arranged for States, which may share it across goroutines.
type Index struct {
	f      *csp.Formula
	source []int32 // each Constraint's number in f; pairs follow f's constraints

	// A violated constraint is known by its variables: each has the color that
	// the constraint forbids it.
	variables   lists[csp.Var]
	occurrences lists[Constraint] // by slot
	partners    lists[partner]    // by variable
	masks       []uint64          // occurrences as bit sets, or nil

	// slots numbers the literals that occur, from 1, if a table of all n·d
	// literals would dwarf the formula.
	slots map[csp.Literal]int
}

// partner is the other end of a "differ" pair.
type partner struct {
	other csp.Var
	pair  Constraint
}

// lists is many short lists in one slice.
type lists[T any] struct {
	starts []int
	items  []T
}

func (l *lists[T]) at(i int) []T { return l.items[l.starts[i]:l.starts[i+1]] }

// group sorts keyed items into n lists, keeping their order. It reads the items
// twice.
func group[T any](n int, items iter.Seq2[int, T]) lists[T] {
	starts := make([]int, n+2)
	for key := range items {
		starts[key+2]++
	}
	for i := range n {
		starts[i+2] += starts[i+1]
	}
	sorted := make([]T, starts[n+1])
	for key, item := range items {
		sorted[starts[key+1]] = item
		starts[key+1]++
	}
	return lists[T]{starts[:n+1], sorted}
}

// polled yields 0 to n-1, but stops soon after ctx ends.
func polled(ctx context.Context, n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range n {
			if i%pollEvery == 0 && ctx.Err() != nil || !yield(i) {
				return
			}
		}
	}
}

// NewIndex arranges f. It returns nil if ctx ends first.
func NewIndex(ctx context.Context, f *csp.Formula) *Index {
	ix := &Index{f: f}
	for _, stage := range []func(context.Context){ix.sort, ix.listVariables, ix.listOccurrences, ix.listPartners, ix.listMasks} {
		stage(ctx)
		if ctx.Err() != nil {
			return nil
		}
	}
	return ix
}

func (ix *Index) sort(ctx context.Context) {
	f := ix.f
	ix.source = group(f.Width()+1, func(yield func(int, int32) bool) {
		for i := range polled(ctx, f.Len()+len(f.Pairs())) {
			length := 2
			if i < f.Len() {
				length = len(f.Constraint(i))
			}
			if !yield(length, int32(i)) {
				return
			}
		}
	}).items
}

// literals returns c's literals, which a pair does not have.
func (ix *Index) literals(c int) []csp.Literal {
	if i := int(ix.source[c]); i < ix.f.Len() {
		return ix.f.Constraint(i)
	}
	return nil
}

func (ix *Index) pair(c int) (csp.Pair, bool) {
	if i := int(ix.source[c]) - ix.f.Len(); i >= 0 {
		return ix.f.Pairs()[i], true
	}
	return csp.Pair{}, false
}

func (ix *Index) listVariables(ctx context.Context) {
	ix.variables = group(ix.Len(), func(yield func(int, csp.Var) bool) {
		for c := range polled(ctx, ix.Len()) {
			if p, ok := ix.pair(c); ok && (!yield(c, p.A) || !yield(c, p.B)) {
				return
			}
			for _, l := range ix.literals(c) {
				if !yield(c, l.Var) {
					return
				}
			}
		}
	})
}

func (ix *Index) listOccurrences(ctx context.Context) {
	const smallTable = 1 << 20
	count := ix.f.Vars() * ix.f.Colors()
	if count > smallTable+4*(len(ix.variables.items)+ix.f.Vars()) {
		ix.slots = map[csp.Literal]int{}
		for c := range polled(ctx, ix.Len()) {
			for _, l := range ix.literals(c) {
				if ix.slots[l] == 0 {
					ix.slots[l] = len(ix.slots) + 1
				}
			}
		}
		count = len(ix.slots) + 1
	}
	ix.occurrences = group(count, func(yield func(int, Constraint) bool) {
		for c := range polled(ctx, ix.Len()) {
			for _, l := range ix.literals(c) {
				if !yield(ix.slot(l.Var, l.Color), Constraint(c)) {
					return
				}
			}
		}
	})
}

func (ix *Index) listPartners(ctx context.Context) {
	ix.partners = group(ix.f.Vars(), func(yield func(int, partner) bool) {
		for c := range polled(ctx, ix.Len()) {
			p, ok := ix.pair(c)
			if ok && (!yield(int(p.A), partner{p.B, Constraint(c)}) || !yield(int(p.B), partner{p.A, Constraint(c)})) {
				return
			}
		}
	})
}

func (ix *Index) slot(x csp.Var, c csp.Color) int {
	if ix.slots != nil {
		return ix.slots[csp.Literal{Var: x, Color: c}]
	}
	return int(x)*ix.f.Colors() + int(c)
}

// words returns the length of a bit set that has room for Len and all below.
func (ix *Index) words() int { return ix.Len()/64 + 1 }

// Formula returns the formula behind ix.
func (ix *Index) Formula() *csp.Formula { return ix.f }

// Len returns the number of constraints, pairs included.
func (ix *Index) Len() int { return len(ix.source) }

// Variables returns c's variables. The caller must not change them.
func (ix *Index) Variables(c Constraint) []csp.Var { return ix.variables.at(int(c)) }

// Has reports whether x is among c's variables.
func (ix *Index) Has(c Constraint, x csp.Var) bool { return slices.Contains(ix.Variables(c), x) }

// HasEmpty reports whether some constraint has no literal, and so never holds.
func (ix *Index) HasEmpty() bool { return ix.Len() > 0 && len(ix.Variables(0)) == 0 }
