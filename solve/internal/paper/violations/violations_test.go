package violations

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestStateFollowsTheAssignment(t *testing.T) {
	for name, c := range map[string]struct {
		gen.Random
		takesItsPath func(*Index) bool
	}{
		"sliced":      {gen.Random{Vars: 12, Colors: 3, Width: 3, Constraints: 300}, func(ix *Index) bool { return ix.masks != nil }},
		"sliced wide": {gen.Random{Vars: 9, Colors: 2, Width: 7, Constraints: 700}, func(ix *Index) bool { return ix.masks != nil }},
		"too wide":    {gen.Random{Vars: 9, Colors: 2, Width: 8, Constraints: 700}, func(ix *Index) bool { return ix.masks == nil }},
		"summary":     {gen.Random{Vars: 20, Colors: 7, Width: 3, Constraints: 17_000}, func(ix *Index) bool { return ix.words() > shortScan }},
		"many colors": {gen.Random{Vars: 10, Colors: 1 << 30, Width: 1, Constraints: 50}, func(ix *Index) bool { return ix.slots != nil }},
	} {
		t.Run(name, func(t *testing.T) {
			f := c.CSP()
			f.Differ(0, 1)
			f.Differ(2, 1)
			f.Add(csp.Literal{Var: 3})
			m := work.NewMeter(t.Context(), work.Unlimited)
			s := NewState(m, NewIndex(m, f))
			if !c.takesItsPath(s.Index) {
				t.Fatal("the formula does not test what it is meant to")
			}
			random := rand.New(rand.NewPCG(1, 1))
			for range 200 {
				checkViolated(t, s)
				l := f.Constraint(random.IntN(f.Len()))[0]
				s.Set(l.Var, l.Color*csp.Color(min(random.IntN(4), 1)))
			}
		})
	}
}

func checkViolated(t *testing.T, s *State) {
	t.Helper()
	var got, want []Constraint
	for c := s.Violated(0); c != None; c = s.Violated(c + 1) {
		got = append(got, c)
	}
	holds := func(l csp.Literal) bool { return s.Colors[l.Var] != l.Color }
	for c := range s.Len() {
		p, isPair := s.pair(c)
		if isPair && s.Colors[p.A] == s.Colors[p.B] || !isPair && !slices.ContainsFunc(s.literals(c), holds) {
			want = append(want, Constraint(c))
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("violated: %v, want %v", got, want)
	}
	if !slices.IsSortedFunc(got, func(a, b Constraint) int { return len(s.Variables(a)) - len(s.Variables(b)) }) {
		t.Fatal("a longer constraint comes before a shorter")
	}
}
