package chromatic

import (
	"context"
	"errors"
	"io"
	"testing"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
)

func TestSolverAgreesWithBruteForce(t *testing.T) {
	for seed := range testkit.Rounds(1000) {
		g, o := smallProblem(seed, 10)
		o.Solver = compare.Gini{}
		checkAgainst(t, fewest(g, o.Lists), o, certified(t.Context(), t, g, o))
	}
}

func TestSolverGetsNoHelp(t *testing.T) {
	g, asked := gen.PowerLaw(30, 2, 1), 0
	solver := csp.SolverFunc(func(ctx context.Context, f *csp.Formula) (csp.Result, error) {
		asked++
		if f.Vars() != g.Order() || len(f.Pairs()) != g.Size() {
			t.Errorf("the solver got %d variables and %d pairs, not the whole graph", f.Vars(), len(f.Pairs()))
		}
		result, err := compare.Gini{}.Solve(ctx, f)
		result.Method = "mine"
		return result, err
	})
	if got := certified(t.Context(), t, g, Options{Solver: solver}); got.FoundBy != "mine" || asked == 0 {
		t.Errorf("the coloring is by %q after %d questions", got.FoundBy, asked)
	}
}

func TestIncompleteSolvers(t *testing.T) {
	g := gen.Queens(6)
	for name, waits := range map[string]bool{"gives up": false, "never gives up": true} {
		ctx, cancel := context.WithCancel(t.Context())
		solver := csp.SolverFunc(func(turn context.Context, f *csp.Formula) (csp.Result, error) {
			result, err := compare.Gini{}.Solve(turn, f)
			if result.Status != csp.Unsat {
				return result, err
			}
			if waits {
				<-turn.Done()
			}
			return csp.Result{}, nil
		})
		got := certified(ctx, t, g, Options{Solver: solver, Progress: func(_, upper int) {
			if waits && upper == 7 {
				cancel()
			}
		}})
		cancel()
		if got.Status != coloring.Feasible || got.LowerBound != 6 || got.Coloring.Colors() != 7 {
			t.Errorf("a solver that %s: got %v with %d..%d colors, want 6..7", name, got.Status, got.LowerBound, got.Coloring.Colors())
		}
	}
}

func TestCatchesALyingSolver(t *testing.T) {
	allAlike := csp.SolverFunc(func(_ context.Context, f *csp.Formula) (csp.Result, error) {
		return csp.Result{Status: csp.Sat, Assignment: make(csp.Assignment, f.Vars())}, nil
	})
	naysayer := csp.SolverFunc(func(context.Context, *csp.Formula) (csp.Result, error) {
		return csp.Result{Status: csp.Unsat}, nil
	})
	for name, o := range map[string]Options{
		"a false coloring":                  {Solver: allAlike},
		"no coloring at all":                {Solver: naysayer},
		"no coloring where greed finds one": {Solver: naysayer, Colors: 40},
		"a refutation without a proof":      {Solver: naysayer, Colors: 7, Proof: io.Discard},
	} {
		if _, err := Solve(t.Context(), gen.Queens(7), o); !errors.Is(err, csp.ErrWrongAnswer) {
			t.Errorf("%s: got %v, want a wrong answer", name, err)
		}
	}
}
