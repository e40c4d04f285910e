package verify

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/skewball/skewball/reduce/coloring"
)

// heaviestSet tries every independent set of the candidates.
func heaviestSet(adjacent [][]bool, weights []int64, candidates []coloring.Vertex) (most int64) {
	for i, v := range candidates {
		rest := slices.DeleteFunc(slices.Clone(candidates[i+1:]), func(u coloring.Vertex) bool { return adjacent[v][u] })
		most = max(most, weights[v]+heaviestSet(adjacent, weights, rest))
	}
	return most
}

func TestNarrowedSearchFindsTheHeaviestSet(t *testing.T) {
	for seed := range uint64(3) {
		random, n := rand.New(rand.NewPCG(seed, 0)), 280+20*int(seed)
		adjacent := make([][]bool, n)
		var edges []coloring.Edge
		var f coloring.Fractional
		for v := range coloring.Vertex(n) {
			f.Vertices, f.Weights, adjacent[v] = append(f.Vertices, v), append(f.Weights, 10+random.Int64N(1+int64(seed))), make([]bool, n)
			for u := range v {
				if random.IntN(10) >= 3 {
					edges, adjacent[u][v] = append(edges, coloring.Edge{U: u, V: v}), true
				}
			}
		}
		g, err := coloring.NewGraph(n, edges)
		if err != nil {
			t.Fatal(err)
		}
		most, s := heaviestSet(adjacent, f.Weights, f.Vertices), newSetSearch(t.Context(), g, f)
		if s.exceeds(0, most) || !newSetSearch(t.Context(), g, f).exceeds(0, most-1) {
			t.Errorf("seed %d: the search disagrees that the heaviest set weighs %d", seed, most)
		}
		if s.inner == nil {
			t.Errorf("seed %d: the search does not narrow", seed)
		}
	}
}
