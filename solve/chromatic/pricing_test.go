package chromatic

import (
	"reflect"
	"testing"

	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
)

// hidden lays g over the first vertices of a larger random graph, and shuffles them.
func hidden(g *coloring.Graph, n int, p float64) *coloring.Graph {
	var edges []coloring.Edge
	for u, v := range gen.GNP(n, p, 1).Edges() {
		if int(max(u, v)) >= g.Order() {
			edges = append(edges, coloring.Edge{U: u, V: v})
		}
	}
	for u, v := range g.Edges() {
		edges = append(edges, coloring.Edge{U: u, V: v})
	}
	return gen.ShuffleGraph(build(n, edges), 1)
}

func TestBranchAndPriceAloneFindsTheChromaticNumber(t *testing.T) {
	colored, refuted := false, false
	for seed := uint64(0); seed < testkit.Rounds(20) || (!colored || !refuted) && seed < 100; seed++ {
		g := gen.GNP(20+int(seed%13), 0.3+0.1*float64(seed%6), seed)
		if seed%3 == 0 {
			g = gen.ShuffleGraph(cone(gen.GNP(7, 0.6, seed), 1), seed)
		}
		got := certified(t.Context(), t, g, Options{Seed: seed}, pricingMethod())
		want := certified(t.Context(), t, g, Options{Seed: seed}, exactMethod)
		if got.Status != coloring.Optimal || got.LowerBound != want.LowerBound {
			t.Fatalf("seed %d: got %v with the bound %d, want %d", seed, got.Status, got.LowerBound, want.LowerBound)
		}
		if again := certified(t.Context(), t, g, Options{Seed: seed}, pricingMethod()); !reflect.DeepEqual(again, got) {
			t.Fatalf("seed %d: two runs differ", seed)
		}
		colored, refuted = colored || got.FoundBy == byBranching, refuted || got.ProvedBy == byBranching
	}
	if !colored || !refuted {
		t.Errorf("a tree colored a graph: %v; one refuted a palette: %v", colored, refuted)
	}
}

func TestARegionFindsTheHardPartOfASparseGraph(t *testing.T) {
	// Its cliques have 8 vertices, and so its kernel for 8 colors keeps the surroundings.
	g := hidden(gen.Queens(8), 500, 0.03)
	if got := certified(t.Context(), t, g, Options{Colors: 8}, briefly(regionMethod())); got.Status != coloring.Infeasible || got.ProvedBy != "fractional" {
		t.Errorf("got %v with the bound %d by %q", got.Status, got.LowerBound, got.ProvedBy)
	}
	// This needs 11 colors, but its fractional bound is a little over 9.
	g = hidden(cone(cone(gen.GNP(9, 1, 0), 1), 1), 500, 0.035)
	if got := certified(t.Context(), t, g, Options{Colors: 10}, briefly(regionMethod())); got.Status != coloring.Infeasible || got.ProvedBy != byBranching {
		t.Errorf("got %v with the bound %d by %q", got.Status, got.LowerBound, got.ProvedBy)
	}
}
