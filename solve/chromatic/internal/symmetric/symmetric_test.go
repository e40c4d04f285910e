package symmetric

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestGroupsOfASquare(t *testing.T) {
	m, random := work.NewMeter(t.Context(), work.Unlimited), rng.New(1, 0)
	var orders []int
	for _, h := range Groups(m, graph.From(gen.ShuffleGraph(gen.Queens(6), 1), nil), &random) {
		orders = append(orders, len(h.Elements))
	}
	// The subgroups of the dihedral group, up to conjugacy.
	if want := []int{8, 4, 4, 4, 2, 2, 2, 1}; !slices.Equal(orders, want) {
		t.Errorf("got the orders %v, want %v", orders, want)
	}
	if NewSearch(m, graph.From(gen.GNP(100, 0.5, 1), nil), &random) != nil {
		t.Error("a random graph has symmetry")
	}
}

// planted returns a graph with a random automorphism, which permutes the classes of a coloring
// with k colors. Vertex v has color v mod k.
func planted(t *rapid.T, k int) *coloring.Graph {
	rows := rapid.IntRange(2, 5).Draw(t, "rows")
	colorShift, rowShift := rapid.IntRange(1, k).Draw(t, "cycled colors"), rapid.IntRange(0, rows-1).Draw(t, "shift")
	image := func(v graph.Vertex) graph.Vertex {
		row, color := int(v)/k, int(v)%k
		if color < colorShift {
			color = (color + 1) % colorShift
		}
		return graph.Vertex((row+rowShift)%rows*k + color)
	}
	var edges []coloring.Edge
	for u, v := range gen.GNP(rows*k, 0.15, rapid.Uint64().Draw(t, "seed")).Edges() {
		for i := 0; i < rows*colorShift && int(u-v)%k != 0; i++ {
			edges, u, v = append(edges, coloring.Edge{U: u, V: v}), image(u), image(v)
		}
	}
	g, err := coloring.NewGraph(rows*k, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestColoringsAreProper(t *testing.T) {
	tried, found := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		k := rapid.IntRange(2, 6).Draw(t, "colors")
		source := planted(t, k)
		m, random := work.NewMeter(t.Context(), work.Unlimited), rng.New(1, 0)
		s := NewSearch(m, graph.From(source, nil), &random)
		if s == nil {
			return
		}
		s.effort = work.Millisecond / 100
		tried++
		if colors := s.Try(m, k); colors != nil {
			found++
			if err := colors.Check(source, nil); err != nil || colors.Colors() > k {
				t.Fatalf("%v is no coloring with %d colors: %v", colors, k, err)
			}
		}
	})
	if 4*found <= 3*tried {
		t.Errorf("found only %d of %d planted colorings", found, tried)
	}
}
