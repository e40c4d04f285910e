package solve_test

import (
	"bytes"
	"context"
	"errors"
	"testing"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/solve"
)

func TestSimplifyKeepsAnswersAndProofs(t *testing.T) {
	shrunk := map[csp.Status]int{}
	for seed := range testkit.Rounds(300) {
		f := testkit.SmallFormula(seed)
		if seed%3 == 0 {
			f = testkit.MediumFormula(seed)
		}
		var proof bytes.Buffer
		o := solve.Options{Threads: 1, Eager: seed%2 == 0, Proof: &proof, BinaryProof: seed%5 == 0}
		simple, err := solve.Simplify(t.Context(), f, o)
		if err != nil {
			t.Fatal(err)
		}
		result, err := solve.SearchCube(t.Context(), simple, nil, o)
		if result.Status == csp.Sat {
			var fixed solve.Cube
			for constraint := range simple.Expanded() {
				for _, l := range constraint {
					fixed = append(fixed, solve.Branch{Var: l.Var, Color: result.Assignment[l.Var], Stays: true})
				}
			}
			result, err = solve.SearchCube(t.Context(), f, fixed, solve.Options{Threads: 1})
		}
		if report, fault := verify.CSP(t.Context(), f, result, &proof); err != nil || fault != nil || !report.Certified {
			t.Fatalf("seed %d: %v is not certified: %v %v %v", seed, result.Status, report, err, fault)
		}
		if simple.Len() < f.Len() {
			shrunk[result.Status]++
		}
	}
	if shrunk[csp.Sat] == 0 || shrunk[csp.Unsat] == 0 {
		t.Errorf("too few formulas shrank: %v", shrunk)
	}
}

func TestSimplifyEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := solve.Simplify(ctx, csp.New(1, 2), solve.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
