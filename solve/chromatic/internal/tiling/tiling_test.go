package tiling

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/symmetric"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

// preserved reports whether each element of h maps classes to classes.
func preserved(h *symmetric.Group, colors coloring.Coloring) bool {
	for _, p := range h.Elements {
		for v := range colors {
			for u := range v {
				if (colors[u] == colors[v]) != (colors[p[u]] == colors[p[v]]) {
					return false
				}
			}
		}
	}
	return true
}

// exists tries all colorings that extend one of the first vertices.
func exists(g *graph.Graph, k int, colors coloring.Coloring, accept func(coloring.Coloring) bool) bool {
	v := graph.Vertex(len(colors))
	if int(v) == g.Order() {
		return accept(colors)
	}
	for c := range csp.Color(min(k, colors.Colors()+1)) {
		clashes := func(u graph.Vertex) bool { return u < v && colors[u] == c }
		if !slices.ContainsFunc(g.Adj[v], clashes) && exists(g, k, append(colors, c), accept) {
			return true
		}
	}
	return false
}

// symmetricGraph returns random edges or cliques of k, with their images under a random permutation.
func symmetricGraph(t *rapid.T, k int) *coloring.Graph {
	n := rapid.IntRange(k+1, 10).Draw(t, "order")
	vertices := (&graph.Graph{Adj: make([][]graph.Vertex, n)}).Vertices()
	p, size := rapid.Permutation(vertices).Draw(t, "symmetry"), rapid.SampledFrom([]int{2, k}).Draw(t, "size")
	var edges []coloring.Edge
	for range rapid.IntRange(1, 8).Draw(t, "cliques") {
		members := rapid.Permutation(vertices).Draw(t, "members")[:size]
		for range 30 { // the greatest order of such a permutation
			for i, v := range members {
				for _, u := range members[:i] {
					edges = append(edges, coloring.Edge{U: u, V: v})
				}
			}
			members = graph.Pick(p, members)
		}
	}
	g, err := coloring.NewGraph(n, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestFindsAColoringIfTheGroupPreservesOne(t *testing.T) {
	outcomes := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		for k := 2; k <= 5; k++ {
			source := symmetricGraph(t, k)
			g, m, random := graph.From(source, nil), work.NewMeter(t.Context(), work.Unlimited), rng.New(1, 0)
			p := Tight(m, g, k)
			if p == nil {
				continue
			}
			groups := symmetric.Groups(m, g, &random)
			for _, h := range groups[max(len(groups)-6, 0):] {
				got := p.Color(t.Context(), m, []*symmetric.Group{h}, &random)
				want := exists(g, k, nil, func(colors coloring.Coloring) bool { return preserved(h, colors) })
				if got != nil && (got.Check(source, nil) != nil || got.Colors() > k || !preserved(h, got)) {
					t.Fatalf("%v is no coloring with %d colors that %v preserves", got, k, h.Elements)
				}
				if want != (got != nil) {
					t.Fatalf("got %v with %d colors for %v under %v", got, k, g.Adj, h.Elements)
				}
				outcomes[want]++
			}
		}
	})
	if outcomes[true] == 0 || outcomes[false] == 0 {
		t.Errorf("the cases are one-sided: %v", outcomes)
	}
}

// An n by n board has a coloring with n colors for n = 5, 7 and from 11 to 25.
func TestQueens(t *testing.T) {
	for side, want := range map[int]bool{5: true, 6: false, 7: true, 8: false, 9: false, 10: false, 11: true, 12: true, 13: true, 16: true} {
		source := gen.ShuffleGraph(gen.Queens(side), 1)
		g, m, random := graph.From(source, nil), work.NewMeter(t.Context(), 3000*work.Millisecond), rng.New(1, 0)
		got := Tight(m, g, side).Color(t.Context(), m, symmetric.Groups(m, g, &random), &random)
		if m.Stopped() || want != (got != nil) || want && (got.Check(source, nil) != nil || got.Colors() != side) {
			t.Errorf("side %d: got %v after %d ticks", side, got, m.Spent())
		}
	}
}

func TestLoosePalettesAreTurnedDownAtOnce(t *testing.T) {
	for k, source := range map[int]*coloring.Graph{9: gen.Queens(8), 12: gen.GNP(300, 0.5, 1), 4: gen.GNP(500, 0.05, 1)} {
		m := work.NewMeter(t.Context(), work.Unlimited)
		if Tight(m, graph.From(source, nil), k) != nil || m.Spent() > 11*work.Millisecond {
			t.Errorf("%d colors: tight, or not turned down before %d ticks", k, m.Spent())
		}
	}
}
