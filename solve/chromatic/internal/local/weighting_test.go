package local

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestWeightingStaysProperAndQueuesTheRest(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		g, k := drawGraph(r)
		random, m := rng.New(1, 0), work.NewMeter(t.Context(), work.Unlimited)
		s, start := NewWeighting(g, &random), graph.Blank(g.Order())
		s.cells[0].weight = rapid.SampledFrom([]uint32{0, mostWeight - 1}).Draw(r, "weight")
		for ; start != nil && k >= 0; k -= 1 + k/4 {
			s.SetPalette(k)
			s.Load(m, start)
			start = s.Run(m, 500)
			checkWeighting(r, s)
			if (start != nil) != (s.queue.size == 0) {
				r.Fatalf("got %v with %d vertices in the queue", start, s.queue.size)
			}
		}
	})
}

func checkWeighting(t *rapid.T, s *Weighting) {
	queued := make([]int, len(s.cells))
	for i := range s.queue.size {
		queued[*s.queue.at(i)]++
	}
	fits := func(v graph.Vertex, c csp.Color) bool {
		for _, u := range s.g.Adj[v] {
			if s.cells[u].color == c {
				return false
			}
		}
		return c >= 0 && c < s.palette() && s.g.Allows(v, c)
	}
	for v, cell := range s.cells {
		waits, placed := queued[v] == 1 && cell.color == s.palette(), queued[v] == 0 && fits(graph.Vertex(v), cell.color)
		if !waits && !placed || cell.weight < leastWeight || cell.weight >= mostWeight {
			t.Fatalf("vertex %d is %+v, and %d times in the queue", v, cell, queued[v])
		}
	}
}
