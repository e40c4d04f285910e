package lookahead

import (
	"slices"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
)

func TestEachAssignmentIsUnderOneLeaf(t *testing.T) {
	for seed := range testkit.Rounds(300) {
		f, count := testkit.SmallFormula(seed), 1+int(seed%20)
		paths, err := Split(t.Context(), f, count)
		if err != nil || len(paths) > count {
			t.Fatalf("seed %d: %d leaves, %v", seed, len(paths), err)
		}
		for a, more := make(csp.Assignment, f.Vars()), true; more; more = testkit.Next(a, f.Colors()) {
			under := 0
			for _, path := range paths {
				under += one(!slices.ContainsFunc(path, func(b Branch) bool { return (a[b.Var] == b.Color) != b.Stays }))
			}
			if under != 1 {
				t.Fatalf("seed %d: %v is under %d leaves", seed, a, under)
			}
		}
	}
}

func TestCoreKeepsTheBusiestVariables(t *testing.T) {
	f := gen.Random{Vars: 300, Colors: 3, Width: 2, Constraints: 900}.CSP()
	for x := range csp.Var(200) {
		f.Differ(250, x)
	}
	part, vars := core(f, 1000)
	if Size(part) > 1000 || part.Len() == 0 || len(part.Pairs()) == 0 || vars[0] != 250 {
		t.Fatalf("a core of %d literals, starting at variable %d", Size(part), vars[0])
	}
	for _, p := range part.Pairs() {
		if !slices.Contains(f.Pairs(), csp.Pair{A: vars[p.A], B: vars[p.B]}) {
			t.Errorf("the formula lacks the core's pair %v", p)
		}
	}
}
