// Package cdcl is conflict-driven clause learning, for any number of colors.
//
// The search reasons about atoms x=c, the variables of the direct encoding. A
// two-color variable is one atom. With more colors, "differ" pairs and "one
// color at most" are propagated from the formula's own shape, never expanded.
// Every learned clause follows by unit propagation from those before it, so the
// log of them is a DRAT proof, and any of them over the formula's own variables may
// be handed to another search.
//
// The heuristics follow those of Biere's CaDiCaL and Kissat.
package cdcl

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/simplify"
	"github.com/skewball/skewball/solve/internal/work"
)

// Options configure a Solver.
type Options struct {
	Seed  uint64
	Proof *drat.Log
	// Incremental lets Add and Assume name any variable after the first Run. They undo
	// what simplification has done to it, for which they write no proof.
	Incremental bool
	// Keep lists variables that simplification leaves in the search.
	Keep []csp.Var
	// Unsimplified leaves the clauses as they are, for a caller that mostly uses Follow.
	Unsimplified bool
	// Shared says that other searches write to the same proof.
	Shared bool
	// With Lanes above 0 the search may add variables of its own, and the caller then
	// none after the first Run. Searches of one proof each take another Lane, from 0.
	Lane, Lanes int
	// Export collects short learned clauses for Exported.
	Export bool
	Mode   Mode
	// Walk lets a local search improve the phases of a Boolean formula.
	Walk bool
	// Eager runs every periodic technique after a few conflicts, so that small
	// formulas exercise them all.
	Eager bool
}

type (
	lit = drat.Literal
	// variable is a CSP variable as the search numbers it. With two colors that
	// is its atom, and eliminated variables give up their numbers.
	variable = uint32
)

// truth is a literal's value.
type truth int8

const (
	isFalse truth = iota - 1
	isUnassigned
	isTrue
)

// Solver is a resumable search of one formula.
type Solver struct {
	trail
	clauses  clauseStore
	watches  watchLists
	domains  domains
	analysis analysis
	phases   phases
	timers   timers
	exchange exchange
	vivifier vivifier
	ceiling  ceiling

	// One of these gives the branching order; see order.
	queue    recencyQueue
	heap     activityHeap
	atomHeap activityHeap // with more than two colors

	assumptions []lit
	failed      []lit // of the assumptions, in the caller's numbering
	holding     bool  // see Hold
	guide       csp.Assignment

	// The formula's variables and the search's differ only with two colors.
	formulaVars int
	renamed     []variable // per formula variable: the search's plus one, or 0
	kept        []bool     // per atom: it must survive simplification
	removed     simplify.Removed
	simplifier  simplifier
	proof       drat.Renamed

	options Options
	life    context.Context // see Load
	ended   bool            // with it, amid a pass over the clauses
	refuted bool
	status  csp.Status
	stats   csp.Stats
	meter   work.Meter
	scratch []lit
}

// Stats returns the effort so far.
func (s *Solver) Stats() csp.Stats { return s.stats }

// Assignment returns the solution after Run returned Sat.
func (s *Solver) Assignment() csp.Assignment {
	a := make(csp.Assignment, max(s.formulaVars, s.proof.AddedBelow()))
	for x := range variable(len(s.phases.saved)) {
		c, _ := s.nextAllowed(x, 0)
		a[s.formulaVar(x)] = c
	}
	s.removed.Extend(a)
	return a[:s.formulaVars:s.formulaVars]
}

// boolean reports whether each variable is a single atom.
func (s *Solver) boolean() bool { return s.domains.colors == 2 }

func (s *Solver) is(x variable, c csp.Color) lit {
	return drat.Is(csp.Var(x), c, int(s.domains.colors))
}

func (s *Solver) formulaVar(x variable) csp.Var {
	if s.boolean() {
		return csp.Var(s.proof.Original[x].Atom())
	}
	return csp.Var(x)
}

// refute records that the formula itself has no solution.
func (s *Solver) refute() {
	if !s.refuted {
		s.proof.Add()
	}
	s.refuted = true
}
