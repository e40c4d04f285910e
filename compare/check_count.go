package compare

import (
	"context"
	"math/big"
	"slices"

	"github.com/go-air/gini/z"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/cnf"
)

// mostCounted is how many solutions gini is asked to find, one by one.
const mostCounted = 1_000_000

// CheckCount has gini list the solutions of f, as far as they differ in the variables
// shown, and holds their number against count. The end of ctx is gini's time limit.
func (g Gini) CheckCount(ctx context.Context, f *csp.Formula, shown []csp.Var, count csp.Count) Check {
	if count.Solutions == nil {
		return checkf(Unknown, nothingToCheck)
	}
	if count.Solutions.Cmp(big.NewInt(mostCounted)) > 0 {
		return checkf(Unknown, "gini counts one by one, and only up to %d", mostCounted)
	}
	encoder, err := cnf.NewEncoder(f, g.Encoding)
	if err != nil {
		return checkf(Unknown, "gini failed: %v", err)
	}
	solver, err := loadGini(ctx, encoder.Vars(), encoder.Len(), encoder.Clauses())
	if err != nil {
		return checkf(Unknown, "gini failed: %v", err)
	}
	// Each encoding spells a color in just one way.
	var spelling []z.Lit
	sorted := slices.Sorted(slices.Values(shown))
	for v, meaning := range encoder.Meanings() {
		if _, isShown := slices.BinarySearch(sorted, meaning.Var); isShown && solver != nil {
			spelling = append(spelling, z.Var(v).Pos())
			for solver.MaxVar() < z.Var(v) { // no clause may name it
				solver.Lit()
			}
		}
	}
	claimed, other := count.Solutions.Int64(), make([]z.Lit, len(spelling))
	for found := int64(0); found <= claimed; found++ {
		if found == claimed && !count.Complete {
			return checkf(Agree, "gini finds as many solutions")
		}
		answer := 0
		if solver != nil && ctx.Err() == nil {
			answer = search(ctx, solver)
		}
		switch {
		case answer == 0:
			return checkf(Unknown, "gini ran out of time")
		case answer < 0 && found == claimed:
			return checkf(Agree, "gini's count is the same")
		case answer < 0:
			return checkf(Disagree, "gini finds fewer solutions")
		}
		for i, l := range spelling { // adding a literal erases the model
			if other[i] = l; solver.Value(l) {
				other[i] = l.Not()
			}
		}
		for _, l := range other {
			solver.Add(l)
		}
		solver.Add(z.LitNull)
	}
	return checkf(Disagree, "gini finds more solutions")
}
