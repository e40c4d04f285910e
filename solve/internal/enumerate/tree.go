package enumerate

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/incidence"
	"github.com/skewball/skewball/solve/internal/work"
)

// tree is a depth-first search whose path is the solver's assumptions. After a solution
// the path grows until it fixes all that is shown. Then its last literal that has not
// been flipped is, and the solver looks for a solution on that side.
//
// When counting, a solution stands for all that differ from it only in some free variables.
type tree struct {
	*race
	solver  *cdcl.Solver
	choices [][]drat.Literal // see split
	path    []drat.Literal
	forks   []fork // per literal of the path
	count   big.Int
	meter   work.Meter // for all but the solver

	solution csp.Assignment
	free     []bool // per variable; all false between solutions
	factors  product
	undone   []drat.Literal
	open     []csp.Var // those shown that the path left to the solver
}

// fork is a node of the tree.
type fork struct {
	ways    int32 // that were open, of which the first branch took one
	flipped bool
}

// newTree returns nil if the run ends first.
func (r *race) newTree(choices [][]drat.Literal) *tree {
	if r.index == nil && !r.guard(func() { r.index = incidence.Guarded(r.formula, &r.meter) }) {
		return nil
	}
	o := cdcl.Options{Seed: r.options.Seed, Eager: r.options.Eager, Unsimplified: choices != nil}
	for x, shown := range r.shown {
		if shown {
			o.Keep = append(o.Keep, csp.Var(x))
		}
	}
	solver := r.load(r.part, o)
	if solver == nil {
		return nil
	}
	solver.Guide(r.first)
	return &tree{race: r, solver: solver, choices: choices, solution: r.first, free: make([]bool, len(r.shown)), factors: product{}}
}

// Spent implements schedule.Search.
func (t *tree) Spent() work.Ticks { return t.solver.Spent() + t.meter.Spent() }

// Run implements schedule.Search. It returns Unsat once the race is over, for whatever reason.
func (t *tree) Run(ctx context.Context, budget work.Ticks) csp.Status {
	for end := t.Spent() + budget; t.Spent() < end; {
		status := csp.Unknown
		switch {
		case len(t.choices) > 0 && !t.solver.Follow():
			status = csp.Unsat
		case !t.split():
			status = t.solver.Run(ctx, end-t.Spent())
		}
		if status == csp.Sat && !t.report() || status != csp.Unknown && !t.flip() {
			return csp.Unsat
		}
		t.meter.Touch(1)
		t.err = ctx.Err()
		if t.err != nil {
			return csp.Unsat
		}
	}
	return csp.Unknown
}

// report counts the solver's solution or passes it on, and reports whether to go on.
func (t *tree) report() bool {
	t.err = t.take(t.solver.Assignment())
	if t.err != nil {
		return false
	}
	t.descend()
	t.count.Add(&t.count, t.factors.value())
	isKnown := func(other *tree) bool { return other != t && other.hasPassed(t.solution) }
	return t.yield == nil || slices.ContainsFunc(t.trees, isKnown) || t.yield(t.solution)
}

// hasPassed reports whether a lies in a branch that is done.
func (t *tree) hasPassed(a csp.Assignment) bool {
	for i, l := range t.path {
		if x, c := t.atomOf(l); (a[x] == c) != (l == t.is(x, c)) {
			return t.forks[i].flipped
		}
	}
	return false
}

// take checks a solution where it differs from the last one.
func (t *tree) take(a csp.Assignment) error {
	t.solver.Guide(nil)
	last := t.solution
	t.solution = a
	for x, c := range a {
		if (last == nil || c != last[x]) && !t.bears(csp.Var(x), func(color csp.Color) bool { return color == c }) {
			return fmt.Errorf("%w: %w", csp.ErrWrongAnswer, t.formula.Check(a))
		}
	}
	return nil
}

// bears reports whether x's constraints hold with any of these colors for it, and
// whatever colors the free variables have.
func (t *tree) bears(x csp.Var, among func(csp.Color) bool) bool {
	for _, y := range t.index.Partners.At(int(x)) {
		if t.free[y] || among(t.solution[y]) {
			return false
		}
	}
	holds := func(l csp.Literal) bool { return t.solution[l.Var] != l.Color && l.Var != x && !t.free[l.Var] }
	for _, o := range t.index.Occurrences.At(int(x)) {
		if among(o.Color) && !slices.ContainsFunc(t.formula.Constraint(int(o.Constraint)), holds) {
			return false
		}
	}
	return true
}

// descend extends the path towards the solution, in the order in which the solver came
// to it, until it fixes all shown variables that are not free.
func (t *tree) descend() {
	t.undone, t.open = t.solver.Retreat(t.undone[:0]), t.open[:0]
	for _, l := range t.undone {
		if x, _ := t.atomOf(l); t.shown[x] && l == t.is(x, t.solution[x]) {
			t.open = append(t.open, x)
		}
	}
	if t.yield == nil {
		t.findFree()
	}
	for _, x := range t.open {
		if l := t.is(x, t.solution[x]); !t.free[x] && !t.solver.Holds(l) {
			t.solver.AssumeAlso(l)
			t.path, t.forks = append(t.path, l), append(t.forks, fork{ways: 2})
		}
		t.free[x] = false
	}
}

// findFree marks open variables that may take any colors that the path leaves them.
func (t *tree) findFree() {
	clear(t.factors)
	for _, x := range slices.Backward(t.open) {
		allowed := func(c csp.Color) bool { return !t.solver.Holds(t.is(x, c).Not()) }
		if !t.bears(x, allowed) {
			continue
		}
		t.free[x] = true
		var colors int64
		for c := range csp.Color(t.formula.Colors()) {
			if allowed(c) {
				colors++
			}
		}
		t.factors.multiply(colors, 1)
	}
}

// flip turns to the next branch, and reports false if there is none.
func (t *tree) flip() bool {
	last := len(t.path) - 1
	for last >= 0 && t.forks[last].flipped {
		last--
	}
	if last < 0 {
		return false
	}
	t.path, t.forks = t.path[:last+1], t.forks[:last+1]
	t.path[last], t.forks[last].flipped = t.path[last].Not(), true
	t.solver.Assume(t.path...)
	return true
}
