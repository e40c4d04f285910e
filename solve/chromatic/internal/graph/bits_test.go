package graph

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/internal/run/gen"
)

func TestInducedMatrix(t *testing.T) {
	g := From(gen.GNP(200, 0.5, 1), nil)
	whole, place := g.Matrix(), make([]Vertex, g.Order())
	var got Matrix
	rapid.Check(t, func(t *rapid.T) {
		vertices := rapid.Permutation(g.Vertices()).Draw(t, "order")[rapid.IntRange(0, g.Order()).Draw(t, "dropped"):]
		var want Matrix
		want.Reset(len(vertices))
		for i, v := range vertices {
			for j, u := range vertices {
				if whole.Row(v).Has(u) {
					want.Row(Vertex(i)).Add(Vertex(j))
				}
			}
		}
		got.Induce(whole, vertices, place)
		if !slices.Equal(got.Bits, want.Bits) {
			t.Fatalf("got %x, want %x", got.Bits, want.Bits)
		}
	})
}
