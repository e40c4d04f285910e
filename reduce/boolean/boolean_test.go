package boolean_test

import (
	"context"
	"errors"
	"math/bits"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/reduce/boolean"
)

func formula(t *rapid.T, vars, colors int) *csp.Formula {
	f := csp.New(vars, colors)
	variable := rapid.Map(rapid.IntRange(0, vars-1), func(x int) csp.Var { return csp.Var(x) })
	literal := rapid.Custom(func(t *rapid.T) csp.Literal {
		return csp.Literal{Var: variable.Draw(t, "var"), Color: csp.Color(rapid.IntRange(0, colors-1).Draw(t, "color"))}
	})
	for _, constraint := range rapid.SliceOfN(rapid.SliceOfN(literal, 1, 4), 0, 20).Draw(t, "constraints") {
		f.Add(constraint...)
	}
	for _, pair := range rapid.SliceOfN(rapid.SliceOfN(variable, 2, 2), 0, 2).Draw(t, "pairs") {
		f.Differ(pair[0], pair[1])
	}
	return f
}

func solutions(f *csp.Formula) (all []csp.Assignment) {
	for a, more := make(csp.Assignment, f.Vars()), true; more; more = testkit.Next(a, f.Colors()) {
		if f.Check(a) == nil {
			all = append(all, append(csp.Assignment{}, a...))
		}
	}
	return all
}

// checkLift requires each of reduced's solutions to lift to one of f's, with so
// many of them to each.
func checkLift(t *rapid.T, f, reduced *csp.Formula, lift func(csp.Assignment) csp.Assignment, each int) {
	found := solutions(reduced)
	if want := each * len(solutions(f)); len(found) != want {
		t.Fatalf("%d solutions, want %d", len(found), want)
	}
	for _, a := range found {
		if err := f.Check(lift(a)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestEncodeKeepsEverySolution(t *testing.T) {
	for colors := 1; colors <= 9; colors++ {
		l := bits.Len(uint(colors - 1))
		rapid.Check(t, func(t *rapid.T) {
			f := formula(t, rapid.IntRange(1, 9/max(l, 2)).Draw(t, "vars"), colors)
			e, err := boolean.Encode(f)
			if err != nil {
				t.Fatal(err)
			}
			if e.Formula.Colors() != 2 || e.Formula.Vars() != l*f.Vars() || e.Formula.Width() > l*max(f.Width(), 1) {
				t.Fatalf("got a (%d,%d)-CSP over %d variables", e.Formula.Colors(), e.Formula.Width(), e.Formula.Vars())
			}
			checkLift(t, f, e.Formula, e.Lift, 1)
		})
	}
}

func TestPackKeepsEverySolution(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := formula(t, rapid.IntRange(1, 8).Draw(t, "vars"), 2)
		l := rapid.IntRange(1, 3).Draw(t, "bits")
		p, err := boolean.Pack(f, l)
		if err != nil {
			t.Fatal(err)
		}
		if p.Formula.Colors() != 1<<l || p.Formula.Width() > f.Width() {
			t.Fatalf("got a (%d,%d)-CSP", p.Formula.Colors(), p.Formula.Width())
		}
		checkLift(t, f, p.Formula, p.Lift, 1<<(p.Formula.Vars()*l-f.Vars()))
	})
}

var firstSolution = csp.SolverFunc(func(_ context.Context, f *csp.Formula) (csp.Result, error) {
	if all := solutions(f); len(all) > 0 {
		return csp.Result{Status: csp.Sat, Assignment: all[0]}, nil
	}
	return csp.Result{Status: csp.Unsat}, nil
})

func TestSolversAgreeWithBruteForce(t *testing.T) {
	solver := boolean.Solver(boolean.PackedSolver(firstSolution, 2))
	for seed := range uint64(200) {
		f := testkit.SmallFormula(seed)
		result, err := csp.SolveChecked(t.Context(), solver, f)
		if want := testkit.BruteForce(f); err != nil || result.Status != want {
			t.Fatalf("seed %d: got %v, %v; want %v", seed, result.Status, err, want)
		}
	}
}

func TestSolversStopAndCatchLies(t *testing.T) {
	liar := csp.SolverFunc(func(context.Context, *csp.Formula) (csp.Result, error) { return csp.Result{Status: csp.Sat}, nil })
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for colors, solver := range map[int]csp.Solver{3: boolean.Solver(liar), 2: boolean.PackedSolver(liar, 2)} {
		f := csp.New(2, colors)
		f.Differ(0, 1)
		if _, err := solver.Solve(t.Context(), f); !errors.Is(err, csp.ErrWrongAnswer) {
			t.Errorf("%d colors: a lie gave %v", colors, err)
		}
		if result, err := solver.Solve(stopped, f); err != nil || result.Status != csp.Unknown {
			t.Errorf("%d colors: stopping gave %v, %v", colors, result.Status, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	wide := csp.New(64, 2)
	wide.Add(csp.Literal{Var: 0}, csp.Literal{Var: 16}, csp.Literal{Var: 32})
	many := csp.New(2, 1<<30)
	many.Differ(0, 1)
	_, encodingSize := boolean.Encode(many)
	_, packingSize := boolean.Pack(wide, 16)
	_, noBits := boolean.Pack(wide, 0)
	_, notBoolean := boolean.Pack(many, 2)
	for want, err := range map[string]error{
		"encoding is too large": encodingSize, "formula too large": packingSize, "not 0": noBits, "only Boolean": notBoolean,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
