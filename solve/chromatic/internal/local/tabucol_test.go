package local

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

// drawGraph returns a graph and a palette, at times so large and small that counters fill up.
func drawGraph(t *rapid.T) (*graph.Graph, int) {
	random := rng.New(rapid.Uint64().Draw(t, "seed"), 0)
	n, k := 1+random.Below(120), 1+random.Below(70)
	if random.Below(40) == 0 {
		n, k = 600, 2
	}
	density := random.Float()
	var edges []coloring.Edge
	lists := coloring.Lists{}
	for u := range graph.Vertex(n) {
		for v := range u {
			if random.Float() < max(density, float64(n)/650) {
				edges = append(edges, coloring.Edge{U: u, V: v})
			}
		}
		if random.Below(8) == 0 {
			lists[u] = []csp.Color{csp.Color(random.Below(k)), csp.Color(random.Below(2 * k))}
		}
	}
	g, err := coloring.NewGraph(n, edges)
	if err != nil {
		t.Fatal(err)
	}
	return graph.From(g, lists), k
}

func searched(g *graph.Graph, matrix *graph.Matrix, k int, m *work.Meter) *TabuCol {
	s := newTabuCol(g, matrix, k, rng.New(1, 0))
	s.drifts = true
	s.Load(m, graph.Blank(g.Order()))
	s.run(m, 300)
	return s
}

func clashesOf(g *graph.Graph, colors coloring.Coloring) (total int) {
	for v, neighbors := range g.Adj {
		for _, u := range neighbors {
			if int(u) < v && colors[u] == colors[v] {
				total++
			}
		}
	}
	return total
}

func TestTabuColCountsExactlyAndKeepsToTheLists(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		g, k := drawGraph(r)
		m := work.NewMeter(t.Context(), work.Unlimited)
		sparse, dense := searched(g, nil, k, m), searched(g, g.Matrix(), k, m)
		if !slices.Equal(sparse.colors, dense.colors) {
			r.Fatal("counting by vertex and by color took different steps")
		}
		if now, least := clashesOf(g, dense.colors), clashesOf(g, dense.best); now != dense.total || least != dense.fewest {
			r.Fatalf("counted %d clashes and %d at best, but there are %d and %d", dense.total, dense.fewest, now, least)
		}
		for v, c := range dense.colors {
			if int(c) >= k || !g.Allows(graph.Vertex(v), c) {
				r.Fatalf("vertex %d has color %d", v, c)
			}
		}
	})
}

func TestPortableLoopsTakeTheSameSteps(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		g, k := drawGraph(r)
		m := work.NewMeter(t.Context(), work.Unlimited)
		chosen := searched(g, g.Matrix(), k, m)
		defer func(own vectorLoops) { loops = own }(loops)
		loops = portable
		plain := searched(g, g.Matrix(), k, m)
		if !slices.Equal(chosen.colors, plain.colors) || !slices.Equal(chosen.columns, plain.columns) {
			r.Fatal("the searches differ")
		}
	})
}

func TestHEADTakesTheSameStepsOnTwoThreads(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		g, k := drawGraph(r)
		var ends [2]coloring.Coloring
		for i := range ends {
			random, m := rng.New(2, 0), work.NewMeter(t.Context(), work.Unlimited)
			h := NewHEAD(t.Context(), g, k, 1+i, &random)
			h.fullDepth = 80
			h.Load(m, graph.Blank(g.Order()))
			h.Run(m, 100)
			ends[i] = slices.Concat(h.children[0].colors, h.children[1].colors)
		}
		if !slices.Equal(ends[0], ends[1]) {
			r.Fatal("the children differ")
		}
	})
}
