package greedy

import (
	"slices"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestExtendTakesTheLowestFreeColor(t *testing.T) {
	g := graph.From(gen.GNP(200, 0.95, 1), nil)
	want := graph.Blank(g.Order())
	want[0], want[1], want[2] = 5, highColor, 256+7
	got := slices.Clone(want)
	for v := g.Order() - 1; v > 2; v-- {
		taken := graph.Pick(want, g.Adj[v])
		want[v] = 0
		for slices.Contains(taken, want[v]) {
			want[v]++
		}
	}
	if !slices.Contains(want, csp.Color(highColor+1)) {
		t.Fatal("the graph needs no high colors")
	}
	if !Extend(work.NewMeter(t.Context(), work.Unlimited), g, got, g.Vertices()) || !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
