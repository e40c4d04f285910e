package incremental

import (
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strconv"

	"github.com/go-air/gini/z"

	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/cdcl"
)

// clauseRef is where a clause starts in formula.literals.
type clauseRef uint32

// erased overwrites a clause that was deactivated, and its end. No clause has variable 0.
const erased z.Lit = 1

// formula is the clauses as they were given.
type formula struct {
	literals   []z.Lit // z.LitNull ends each clause
	garbage    int     // how many of them are erased
	propagated int     // how many there were at the last Solve or Test
	open       []z.Lit // the clause that Add has yet to end
	maxVar     z.Var
	err        error

	// A guard is the negation of an activation literal, which is how its clauses have it.
	roles   []role // per literal
	guarded map[z.Lit][]clauseRef
	free    []z.Lit // activation literals to be used again
}

// role says how a literal is used.
type role uint8

const (
	isPlain role = 1 << iota // a clause has had it while it was no guard
	isGuard
)

// declare reports whether m is within the limit.
func (f *formula) declare(m z.Lit) bool { return m.Var() <= f.maxVar || f.growTo(m.Var()) }

func (f *formula) growTo(v z.Var) bool {
	if v > cdcl.MaxAtoms {
		f.err = capacity.Error{What: "variables", Limit: cdcl.MaxAtoms}
		return false
	}
	f.maxVar, f.roles = v, extend(f.roles, int(v.Neg())+1)
	return true
}

func extend[T any](s []T, length int) []T { return append(s, make([]T, length-len(s))...) }

func (f *formula) add(m z.Lit) {
	if f.declare(m) {
		f.open = append(f.open, m)
	}
}

func (f *formula) endClause() {
	if f.err == nil {
		f.err = capacity.Exceeded("words of clauses", int64(len(f.literals))+int64(len(f.open))+1, capacity.Entries)
	}
	if f.err == nil {
		f.store(f.open)
	}
	f.open = f.open[:0]
}

func (f *formula) store(clause []z.Lit) {
	for _, m := range clause {
		if f.roles[m]&isGuard != 0 {
			f.guarded[m] = append(f.guarded[m], clauseRef(len(f.literals)))
		} else {
			f.roles[m] = isPlain
		}
	}
	f.literals = append(append(f.literals, clause...), z.LitNull)
}

// upToEnd returns the first of the clauses in literals.
func upToEnd(literals []z.Lit) []z.Lit { return literals[:slices.Index(literals, z.LitNull)] }

// clausesFrom yields the clauses from a place in literals on.
func (f *formula) clausesFrom(start int) iter.Seq2[clauseRef, []z.Lit] {
	return func(yield func(clauseRef, []z.Lit) bool) {
		for at := start; at < len(f.literals); at++ {
			if f.literals[at] == erased {
				continue
			}
			clause := upToEnd(f.literals[at:])
			if !yield(clauseRef(at), clause) {
				return
			}
			at += len(clause)
		}
	}
}

// erase reports false if the clause was gone already.
func (f *formula) erase(ref clauseRef) bool {
	if f.literals[ref] == erased {
		return false
	}
	words := f.literals[ref:][:len(upToEnd(f.literals[ref:]))+1]
	for i := range words {
		words[i] = erased
	}
	f.garbage += len(words)
	return true
}

// wasteful reports whether the erased clauses have paid for compact.
func (f *formula) wasteful() bool { return 2*f.garbage > len(f.literals)+len(f.roles) }

// compact closes the gaps of erased clauses. It moves cursor, a place in literals, along.
func (f *formula) compact(cursor *int) {
	for _, place := range []*int{cursor, &f.propagated} {
		for _, m := range f.literals[:*place] {
			if m == erased {
				*place--
			}
		}
	}
	for guard, refs := range f.guarded {
		f.guarded[guard] = refs[:0]
	}
	old := *f
	f.literals, f.garbage = f.literals[:0], 0
	for _, clause := range old.clausesFrom(0) {
		f.store(clause)
	}
}

func (f *formula) clone() formula {
	c := *f
	c.literals, c.open, c.roles, c.free = slices.Clone(f.literals), slices.Clone(f.open), slices.Clone(f.roles), slices.Clone(f.free)
	c.guarded = maps.Clone(f.guarded)
	for guard, refs := range c.guarded {
		c.guarded[guard] = slices.Clone(refs)
	}
	return c
}

// Write writes the clauses in DIMACS form, as they were given and without those that
// were deactivated.
func (s *Solver) Write(dst io.Writer) error {
	if s.Err() != nil {
		return s.Err()
	}
	count := 0
	for range s.formula.clausesFrom(0) {
		count++
	}
	text := fmt.Appendf(nil, "p cnf %d %d\n", s.MaxVar(), count)
	for _, clause := range s.formula.clausesFrom(0) {
		for _, m := range clause {
			text = append(strconv.AppendInt(text, int64(m.Dimacs()), 10), ' ')
		}
		text = append(text, "0\n"...)
	}
	_, err := dst.Write(text)
	return err
}
