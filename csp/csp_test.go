package csp_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
)

func TestAddKeepsTheMeaningOfAConstraint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const vars = 100
		// Mostly color 0, or every long constraint would be a tautology.
		literal := rapid.Custom(func(t *rapid.T) csp.Literal {
			return csp.Literal{Var: csp.Var(rapid.IntRange(0, vars-1).Draw(t, "x")), Color: csp.Color(rapid.IntRange(0, 90).Draw(t, "c") / 90)}
		})
		length := rapid.IntRange(0, 130).Draw(t, "length")
		given := rapid.SliceOfN(literal, length, length).Draw(t, "constraint")
		f := csp.New(vars, 2)
		f.Add(given...)
		var distinct []csp.Literal
		for _, l := range given {
			if slices.Contains(given, csp.Literal{Var: l.Var, Color: 1 - l.Color}) {
				if f.Len() != 0 || f.Width() != 0 {
					t.Fatal("a tautology was kept")
				}
				return
			}
			if !slices.Contains(distinct, l) {
				distinct = append(distinct, l)
			}
		}
		if !slices.Equal(f.Constraint(0), distinct) || f.Width() != len(distinct) {
			t.Fatalf("got %v, want %v", f.Constraint(0), distinct)
		}
	})
}

func TestCheckNamesTheFault(t *testing.T) {
	f := csp.New(3, 3)
	f.Restrict(0, 1, 2)
	f.Differ(1, 2)
	for want, a := range map[string]csp.Assignment{
		"has 2 variables":        {1, 1},
		"variable 3 has color 4": {1, 1, 3},
		"constraint 1":           {0, 1, 2},
		"variables 2 and 3":      {1, 2, 2},
	} {
		if err := f.Check(a); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", a, err, want)
		}
	}
	if err := f.Check(csp.Assignment{2, 0, 1}); err != nil {
		t.Error(err)
	}
}

func TestPairExpandsToAConstraintPerColor(t *testing.T) {
	f := csp.New(2, 2)
	f.Differ(0, 1)
	f.Differ(1, 1)
	var got [][]csp.Literal
	for constraint := range f.Expanded() {
		got = append(got, slices.Clone(constraint))
	}
	want := [][]csp.Literal{{}, {{Var: 0}, {Var: 1}}, {{Var: 0, Color: 1}, {Var: 1, Color: 1}}}
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestMistakesAreKeptForErr(t *testing.T) {
	for i, build := range []func(*csp.Formula){
		func(f *csp.Formula) { f.Add(csp.Literal{Var: 2}) },
		func(f *csp.Formula) { f.Add(csp.Literal{Color: -1}) },
		func(f *csp.Formula) { f.Differ(0, -1) },
		func(f *csp.Formula) { f.Restrict(0, 3) },
		func(f *csp.Formula) { f.Restrict(2, 0, 1, 2) },
		func(f *csp.Formula) { *f = *csp.New(1, 0) },
	} {
		f := csp.New(2, 3)
		if build(f); f.Err() == nil {
			t.Errorf("mistake %d went unnoticed", i)
		}
	}
}

func TestSolveCheckedCatchesAFalseSolution(t *testing.T) {
	f := csp.New(2, 2)
	f.Differ(0, 1)
	liar := csp.SolverFunc(func(context.Context, *csp.Formula) (csp.Result, error) {
		return csp.Result{Status: csp.Sat, Assignment: csp.Assignment{1, 1}}, nil
	})
	if _, err := csp.SolveChecked(t.Context(), liar, f); !errors.Is(err, csp.ErrWrongAnswer) {
		t.Errorf("got %v", err)
	}
}
