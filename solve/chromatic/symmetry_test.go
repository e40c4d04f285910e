package chromatic

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
)

func TestQueensAreCoveredExactly(t *testing.T) {
	got := certified(t.Context(), t, gen.ShuffleGraph(gen.Queens(12), 1), Options{}, briefly(cliqueMethod), briefly(weightingMethod), tilingMethod())
	if got.Status != coloring.Optimal || got.LowerBound != 12 || got.FoundBy != "exact cover" {
		t.Errorf("got %v with the bound %d by %q", got.Status, got.LowerBound, got.FoundBy)
	}
}

func TestSymmetricSearchFindsAColoring(t *testing.T) {
	m := briefly(symmetricMethod)
	m.share = fixedShare(1)
	if got := certified(t.Context(), t, gen.ShuffleGraph(gen.Queens(7), 1), Options{Colors: 7}, m); got.FoundBy != m.name {
		t.Errorf("got %v by %q", got.Status, got.FoundBy)
	}
}

func TestClassWeightsProveOnlyOptimalColorings(t *testing.T) {
	proved := map[bool]int{} // by whether all weights are 1
	rapid.Check(t, func(t *rapid.T) {
		n, k := rapid.IntRange(6, 14).Draw(t, "order"), rapid.IntRange(2, 5).Draw(t, "colors")
		source := planted(n, k, 0.8, false, rapid.Uint64().Draw(t, "seed"))
		g := graph.From(source, nil)
		s := newSearch(t.Context(), g, Options{})
		s.colorGreedily(s.meter, g.Vertices())
		f := weighClasses(s.meter, g, g.Matrix().Complement(), graph.Classes(s.best))
		if f == nil {
			return
		}
		proved[f.Weights[0] == 1]++
		s.raise(fractionalBound(f))
		report, err := verify.Coloring(t.Context(), coloring.Problem{Graph: source}, s.finish(), nil)
		if want := fewest(source, nil); err != nil || s.lower.colors != want || s.upper != want {
			t.Fatalf("%+v proves %d of %d colors, want %d: %v", f, s.lower.colors, s.upper, want, err)
		}
		for _, finding := range report.Findings {
			if finding.Outcome != verify.Certified {
				t.Fatalf("%+v: %+v", f, finding)
			}
		}
	})
	if proved[true] == 0 {
		t.Errorf("no even weights proved anything: %v", proved)
	}
}

func TestClassWeightsProveUnevenClasses(t *testing.T) {
	const n = 200
	class := func(v coloring.Vertex) int { return int(v) % 11 % 8 } // three are twice as large
	var edges []coloring.Edge
	for u, v := range gen.GNP(n, 0.6, 1).Edges() {
		if class(u) != class(v) {
			edges = append(edges, coloring.Edge{U: u, V: v})
		}
	}
	g, classes := graph.From(build(n, edges), nil), make([][]graph.Vertex, 8)
	for _, v := range g.Vertices() {
		classes[class(v)] = append(classes[class(v)], v)
	}
	if f := weighClasses(unstoppable(), g, g.Matrix().Complement(), classes); f == nil || fractionalBound(f).colors != 8 {
		t.Errorf("got %+v, want weights for 8 colors", f)
	}
}
