package incremental_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/go-air/gini"
	"github.com/go-air/gini/inter"
	"github.com/go-air/gini/logic"
	"github.com/go-air/gini/z"
	"pgregory.net/rapid"

	"github.com/skewball/skewball/solve/incremental"
)

var _ interface {
	inter.Adder
	inter.Solvable
	inter.Model
	inter.MaxVar
	inter.Liter
	inter.Assumable
} = (*incremental.Solver)(nil)

// A circuit built with gini's logic package, solved under assumptions.
func Example() {
	circuit := logic.NewC()
	a, b := circuit.Lit(), circuit.Lit()
	differ := circuit.Xor(a, b)

	s := incremental.New() // in place of gini.New()
	circuit.ToCnf(s)
	s.Assume(differ, a)
	fmt.Println(s.Solve(), s.Value(b))
	s.Assume(differ, a, b)
	fmt.Println(s.Solve(), len(s.Why(nil)))
	// Output:
	// 1 false
	// -1 3
}

func add(to inter.Adder, clause []z.Lit) {
	for _, m := range clause {
		to.Add(m)
	}
	to.Add(z.LitNull)
}

// reference uses a new gini each time: one that has said -1 may end the process.
func reference(clauses [][]z.Lit, units []z.Lit) int {
	g := gini.New()
	for _, clause := range clauses {
		add(g, clause)
	}
	for _, m := range units {
		add(g, []z.Lit{m})
	}
	return g.Solve()
}

func TestAnySequenceOfCallsAgreesWithGini(t *testing.T) {
	literal := rapid.Map(rapid.Uint32Range(2, 25), func(n uint32) z.Lit { return z.Lit(n) })
	rapid.Check(t, func(t *rapid.T) {
		s := incremental.New()
		var clauses [][]z.Lit
		for range rapid.IntRange(1, 20).Draw(t, "calls") {
			for _, clause := range rapid.SliceOfN(rapid.SliceOfN(literal, 1, 4), 0, 6).Draw(t, "clauses") {
				add(s, clause)
				clauses = append(clauses, clause)
			}
			assumed := rapid.SliceOfN(literal, 0, 4).Draw(t, "assumed")
			s.Assume(assumed...)
			got := s.Solve()
			if want := reference(clauses, assumed); got != want {
				t.Fatalf("got %d, want %d", got, want)
			}
			if got == 1 {
				violated := func(clause []z.Lit) bool { return !slices.ContainsFunc(clause, s.Value) }
				if slices.ContainsFunc(clauses, violated) || slices.ContainsFunc(assumed, func(m z.Lit) bool { return !s.Value(m) }) {
					t.Fatal("the model is wrong")
				}
				continue
			}
			why := s.Why(nil)
			if reference(clauses, why) != -1 || slices.ContainsFunc(why, func(m z.Lit) bool { return !slices.Contains(assumed, m) }) {
				t.Fatalf("%v is no reason why %v fail", why, assumed)
			}
		}
	})
}

func TestTryLeavesNoDeadlineBehind(t *testing.T) {
	s := incremental.New()
	m := s.Lit()
	add(s, []z.Lit{m})
	s.Assume(m.Not())
	if got := []int{s.Try(0), s.Solve()}; !slices.Equal(got, []int{0, 1}) || !s.Value(m) || s.MaxVar() != 1 {
		t.Errorf("got %v", got)
	}
}
