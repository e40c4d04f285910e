package clique

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

// everyClique calls visit with each clique that extends clique by candidates.
func everyClique(g *graph.Graph, clique, candidates []graph.Vertex, visit func([]graph.Vertex)) {
	visit(clique)
	for i, v := range candidates {
		rest := slices.DeleteFunc(slices.Clone(candidates[i+1:]), func(u graph.Vertex) bool { return !g.Adjacent(u, v) })
		everyClique(g, append(clique, v), rest, visit)
	}
}

func TestSearchesAgreeWithEnumeration(t *testing.T) {
	for seed := range testkit.Rounds(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		n, p := 1+random.IntN(22), 0.9*random.Float64()
		if seed%150 == 0 {
			n, p = 260, 0.3 // neighborhoods of more than one word
		} else if seed%10 == 1 {
			n, p = 60, 0.5 // enough branches for a narrow graph
		}
		g, m := graph.From(gen.GNP(n, p, seed), nil), work.NewMeter(t.Context(), work.Unlimited)
		weights, spread := make([]int64, n), []int64{1, 10, 1000}[seed%3]
		for v := range weights {
			weights[v] = 100 + random.Int64N(spread)
		}
		weigh := func(clique []graph.Vertex) (sum int64) {
			for i, v := range clique {
				sum += weights[v]
				if slices.ContainsFunc(clique[:i], func(u graph.Vertex) bool { return !g.Adjacent(u, v) }) {
					t.Fatalf("seed %d: %v is no clique", seed, clique)
				}
			}
			return sum
		}
		largest, heaviest, ofSize := 0, int64(0), map[int]int{}
		everyClique(g, nil, g.Vertices(), func(clique []graph.Vertex) {
			largest, heaviest = max(largest, len(clique)), max(heaviest, weigh(clique))
			ofSize[len(clique)]++
		})

		best := Greedy(m, g, g.Degeneracy(m))
		weigh(best)
		best = best[:1]
		Exact(m, g, g.Degeneracy(m), func() int { return 1 }, func(clique []graph.Vertex) { best = clique })
		for name, got := range map[string][]graph.Vertex{"Exact": best, "Largest": Largest(m, g.Matrix()), "AtLeast": AtLeast(m, g.Matrix(), largest)} {
			weigh(got)
			if len(got) != largest {
				t.Errorf("seed %d: %s found %v, want %d vertices", seed, name, got, largest)
			}
		}
		if size := max(largest-1, 1); len(OfSize(m, g, size, 1<<20)) != ofSize[size] {
			t.Errorf("seed %d: OfSize does not find the %d cliques of size %d", seed, ofSize[size], size)
		}
		if got := Heavier(m, g, weights, heaviest-1, 1); len(got) != 1 || weigh(got[0]) != heaviest {
			t.Errorf("seed %d: Heavier found %v, want a clique of weight %d", seed, got, heaviest)
		}
		if got := Heavier(m, g, weights, heaviest, 1); got != nil {
			t.Errorf("seed %d: Heavier found %v above the greatest weight", seed, got)
		}
	}
}
