package ksat_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/reduce/ksat"
)

func TestReductionHasExactlyTheModels(t *testing.T) {
	literal := rapid.SampledFrom([]ksat.Literal{1, -1, 2, -2, 3, -3, 4, -4})
	rapid.Check(t, func(t *rapid.T) {
		var f ksat.Formula
		f.Declare(5)
		for _, clause := range rapid.SliceOfN(rapid.SliceOfN(literal, 0, 4), 0, 6).Draw(t, "clauses") {
			f.Add(clause...)
		}
		reduced := ksat.Reduce(&f)
		for a, more := make(csp.Assignment, 5), true; more; more = testkit.Next(a, 2) {
			if (reduced.Check(a) == nil) != (f.Check(ksat.Lift(a)) == nil) {
				t.Fatalf("the two disagree on %v", a)
			}
		}
	})
}

func TestZeroIsNoLiteral(t *testing.T) {
	var f ksat.Formula
	f.Add(1, 0)
	if _, err := ksat.Solve(t.Context(), nil, &f); err == nil {
		t.Error("a clause with 0 was accepted")
	}
}
