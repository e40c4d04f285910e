package chromatic

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/testkit"
	"github.com/skewball/skewball/reduce/coloring"
)

var exhaustive = csp.SolverFunc(func(_ context.Context, f *csp.Formula) (csp.Result, error) {
	a := make(csp.Assignment, f.Vars())
	for f.Check(a) != nil {
		if !testkit.Next(a, f.Colors()) {
			return csp.Result{Status: csp.Unsat}, nil
		}
	}
	return csp.Result{Status: csp.Sat, Assignment: a}, nil
})

func TestBoundsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := random.IntN(7)
		var edges []coloring.Edge
		for u := range coloring.Vertex(n) {
			for v := range u {
				if random.IntN(2) == 0 {
					edges = append(edges, coloring.Edge{U: u, V: v})
				}
			}
		}
		g, _ := coloring.NewGraph(n, edges)
		want := min(n, 1)
		for want > 0 && testkit.BruteForce(coloring.Reduce(g, want, nil)) == csp.Unsat {
			want++
		}
		got, err := Solve(t.Context(), g, Options{Solver: exhaustive})
		if err != nil || got.Status != coloring.Optimal || got.LowerBound != want {
			t.Fatalf("seed %d: got %+v, %v; want %d", seed, got, err, want)
		}
		got, err = Solve(t.Context(), g, Options{Colors: want})
		if err != nil || got.Status == coloring.Unknown || got.Status == coloring.Infeasible || got.LowerBound > want {
			t.Fatalf("seed %d: got %+v, %v; want %d", seed, got, err, want)
		}
	}
}
