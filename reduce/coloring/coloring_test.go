package coloring_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/reduce/coloring"
)

func TestReductionHasExactlyTheColorings(t *testing.T) {
	const n = 5
	rapid.Check(t, func(t *rapid.T) {
		var edges []coloring.Edge
		distinct := map[coloring.Edge]bool{}
		for _, code := range rapid.SliceOfN(rapid.IntRange(0, n*n-1), 0, 12).Draw(t, "edges") {
			if u, v := coloring.Vertex(code/n), coloring.Vertex(code%n); u != v {
				edges = append(edges, coloring.Edge{U: u, V: v})
				distinct[coloring.Edge{U: min(u, v), V: max(u, v)}] = true
			}
		}
		g, err := coloring.NewGraph(n, edges)
		if err != nil || g.Size() != len(distinct) {
			t.Fatalf("%v, or not %d edges", err, len(distinct))
		}
		for e := range distinct {
			if !g.Adjacent(e.U, e.V) || !g.Adjacent(e.V, e.U) {
				t.Fatalf("%v is missing", e)
			}
		}
		colors := rapid.IntRange(1, 3).Draw(t, "colors")
		lists := coloring.Lists{2: rapid.SliceOfN(rapid.SampledFrom([]csp.Color{0, 1, 2, 7}), 0, 4).Draw(t, "list")}
		f := coloring.Reduce(g, colors, lists)
		for a, more := make(csp.Assignment, n), true; more; more = testkit.Next(a, colors) {
			if (f.Check(a) == nil) != (coloring.Lift(a).Check(g, lists) == nil) {
				t.Fatalf("the two disagree on %v", a)
			}
		}
	})
}

func TestLoopsAndStrayVerticesAreRefused(t *testing.T) {
	for _, e := range []coloring.Edge{{U: 1, V: 1}, {U: 0, V: 2}, {U: -1, V: 0}} {
		if _, err := coloring.NewGraph(2, []coloring.Edge{e}); err == nil {
			t.Errorf("%v was accepted", e)
		}
	}
}

func TestCheckTellsColorsWithOneLowByteApart(t *testing.T) {
	g, _ := coloring.NewGraph(4, []coloring.Edge{{V: 1}, {V: 2}, {V: 3}})
	if err := (coloring.Coloring{1, 257, 513, 769}).Check(g, nil); err != nil {
		t.Error(err)
	}
	const want = `neighbors "1" and "3" share color 2`
	if err := (coloring.Coloring{1, 257, 1, 1}).Check(g, nil); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
