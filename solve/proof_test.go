package solve_test

import (
	"bytes"
	"testing"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve"
)

// proofOptions runs through every combination of engine, form of proof,
// eagerness and one to three threads.
func proofOptions(seed uint64, proof *bytes.Buffer) solve.Options {
	return solve.Options{
		Engine: [...]solve.Engine{solve.Auto, solve.Cycle}[seed%2], BinaryProof: seed/2%2 == 1, Eager: seed/4%2 == 1,
		Threads: 1 + int(seed/8%3), Seed: seed / 24, Proof: proof,
	}
}

func TestEveryAnswerIsCertified(t *testing.T) {
	for name, family := range map[string]struct {
		rounds  uint64
		formula func(seed uint64) *csp.Formula
	}{
		"small": {1500, testkit.SmallFormula},
		// MediumFormula picks its kind by the seed's low bits, as proofOptions does.
		"medium": {600, func(seed uint64) *csp.Formula { return testkit.MediumFormula(seed / 5) }},
		"many colors": {100, func(seed uint64) *csp.Formula {
			colors := 2 + int(seed%7)
			return gen.Random{Vars: 10, Colors: colors, Width: 2, Constraints: 14 * colors * colors, Seed: seed}.CSP()
		}},
	} {
		searched := 0
		for seed := range testkit.Rounds(family.rounds) {
			var proof bytes.Buffer
			f := family.formula(seed)
			result := solveWith(t, proofOptions(seed, &proof), f)
			if result.Status == csp.Unsat && result.Stats.Conflicts > 1 {
				searched++
			}
			if report, err := verify.CSP(t.Context(), f, result, &proof); err != nil || !report.Certified {
				t.Fatalf("%s, seed %d: %+v, %v", name, seed, report, err)
			}
		}
		if searched == 0 && !testing.Short() {
			t.Errorf("%s: no refutation took a search", name)
		}
	}
}
