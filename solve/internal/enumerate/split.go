package enumerate

import (
	"cmp"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// A tree with choices backtracks as a constraint solver does: it branches on the choice with
// the fewest ways left, propagates, and learns nothing. CDCL gets only what is open once all
// are made. On large tables, whose learned clauses are long and of no use again, that wins by far.

// findChoices returns sets of shown literals of which one must hold: the colors of each
// variable or, with two colors, the clauses that look like those of an encoded variable.
func (p *part) findChoices() (choices [][]drat.Literal) {
	f := p.formula
	if f.Colors() != 2 {
		for x, shown := range p.shown {
			if shown {
				colors := make([]drat.Literal, f.Colors())
				for c := range colors {
					colors[c] = p.is(csp.Var(x), csp.Color(c))
				}
				choices = append(choices, colors)
			}
		}
		return choices
	}
	unused := slices.Clone(p.shown)
	suits := func(clause []csp.Literal) bool {
		return len(clause) > 2 && !slices.ContainsFunc(clause, func(l csp.Literal) bool { return !unused[l.Var] || l.Color != clause[0].Color })
	}
	var clauses [][]csp.Literal
	for i := range f.Len() {
		if suits(f.Constraint(i)) {
			clauses = append(clauses, f.Constraint(i))
		}
	}
	slices.SortStableFunc(clauses, func(a, b []csp.Literal) int { return cmp.Compare(len(b), len(a)) })
	for _, clause := range clauses {
		if suits(clause) {
			ways := make([]drat.Literal, len(clause))
			for i, l := range clause {
				ways[i], unused[l.Var] = p.is(l.Var, l.Color).Not(), false
			}
			choices = append(choices, ways)
		}
	}
	return choices
}

// split extends the path by the first way of the narrowest choice that is still to be
// made, and reports whether there is one. The path must have been propagated.
func (t *tree) split() bool {
	var best drat.Literal
	var fewest int32
	for _, choice := range t.choices {
		if first, ways := t.waysOf(choice); ways > 0 && (fewest == 0 || ways < fewest) {
			best, fewest = first, ways
		}
	}
	if fewest == 0 {
		return false
	}
	t.path, t.forks = append(t.path, best), append(t.forks, fork{ways: fewest})
	t.solver.Assume(t.path...)
	return true
}

// waysOf counts the open literals of a choice, or none if it has been made.
func (t *tree) waysOf(choice []drat.Literal) (first drat.Literal, ways int32) {
	t.meter.Touch(1 + len(choice)/4)
	for _, l := range slices.Backward(choice) {
		if t.solver.Holds(l) {
			return 0, 0
		}
		if !t.solver.Holds(l.Not()) {
			first, ways = l, ways+1
		}
	}
	return first, ways
}

// outlook returns the share that the tree earns by its estimate of what is left, as look-ahead does.
func (t *tree) outlook(elapsed work.Ticks) float64 {
	spent, done := t.Spent(), t.done()
	switch left := float64(spent) * (1 - done); {
	case left < tuning.LookaheadNear*float64(elapsed)*done:
		return tuning.LookaheadNearShare
	case left < tuning.LookaheadFar*float64(elapsed)*done || spent < tuning.LookaheadTrial:
		return tuning.LookaheadFarShare
	default:
		return tuning.SpareShare
	}
}

// done estimates the part of the tree that lies behind, as if all ways of a fork were alike.
func (t *tree) done() (part float64) {
	here := 1.0
	for _, f := range t.forks {
		first := here / float64(f.ways)
		if f.flipped {
			part, here = part+first, here-first
		} else {
			here = first
		}
	}
	return part
}
