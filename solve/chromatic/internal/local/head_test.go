package local

import (
	"context"
	"slices"
	"testing"

	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

// A caller goes on until its meter stops, and on a large graph each call is dear.
func TestHEADStopsItsMeterWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	g, random, m := graph.From(gen.GNP(20, 1, 0), nil), rng.New(0, 0), work.NewMeter(ctx, work.Unlimited)
	h := NewHEAD(ctx, g, 3, 1, &random)
	h.Load(m, graph.Blank(g.Order()))
	h.Run(m, 10)
	cancel()
	if colors := h.Run(m, 10); colors != nil || !m.Stopped() {
		t.Errorf("got %v, and stopped is %v", colors, m.Stopped())
	}
}

func TestCrossoverPassesOnClassesOfEachParentInTurn(t *testing.T) {
	random := rng.New(0, 0)
	first, second := newParent(coloring.Coloring{0, 0, 0, 0, 1, 1, 2}, 3, 0), newParent(coloring.Coloring{0, 1, 2, 0, 2, 1, 1}, 3, 0)
	if child, want := cross([2]*parent{first, second}, &random), (coloring.Coloring{0, 0, 0, 0, 2, 1, 1}); !slices.Equal(child, want) {
		t.Errorf("got %v, want %v", child, want)
	}
	if renamed := newParent(coloring.Coloring{2, 2, 2, 2, 0, 0, 1}, 3, 0); !first.alike(renamed) || first.alike(second) {
		t.Error("parents are alike if and only if they have the same classes")
	}
}
