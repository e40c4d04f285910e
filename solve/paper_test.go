package solve

import (
	"context"
	"reflect"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/testkit"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/cover"
)

var paperEngines = []Options{
	{Engine: Cover}, {Engine: Cover, ColorGraph: colorgraph.Hypercube}, {Engine: DetSearch},
	{Engine: Walk}, {Engine: Walk, ColorGraph: colorgraph.Hypercube}, {Engine: Schoening}, {Engine: Box},
}

func solvePaper(tb testing.TB, o Options, f *csp.Formula) csp.Result {
	tb.Helper()
	solver, err := newPaperSolver(o)
	if err != nil {
		tb.Fatal(err)
	}
	result, err := csp.SolveChecked(context.Background(), solver, f)
	if err != nil {
		tb.Fatalf("%s: %v", o.Engine, err)
	}
	return result
}

func TestPaperEnginesAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(200) {
		f := testkit.SmallFormula(seed)
		truth := testkit.BruteForce(f)
		for _, o := range paperEngines {
			want := truth
			if truth == csp.Unsat && (paperSolver{o}).walks() {
				want = csp.Unknown
			}
			o.Threads = 1
			got := solvePaper(t, o, f)
			o.Threads = 3
			if got.Status != want || !reflect.DeepEqual(got, solvePaper(t, o, f)) {
				t.Fatalf("seed %d, %s on %v: got %v, want %v", seed, o.Engine, o.ColorGraph, got, want)
			}
		}
		s := cover.NewSweep(f)
		for s.Run(t.Context(), 100) == csp.Unknown {
		}
		if s.Run(t.Context(), 1) != truth || truth == csp.Sat && f.Check(s.Assignment()) != nil {
			t.Fatal(seed)
		}
	}
}
