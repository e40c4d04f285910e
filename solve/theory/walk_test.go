package theory_test

import (
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/theory"
)

func TestWalkHitsCountsWantedSolutions(t *testing.T) {
	g, err := colorgraph.Cycle.On(3)
	if err != nil {
		t.Fatal(err)
	}
	free := csp.New(1, 3)
	if hits, err := theory.WalkHits(t.Context(), free, g, 1, 900, nil); hits != 900 || err != nil {
		t.Errorf("got %d of 900, %v", hits, err)
	}
	first := func(a csp.Assignment) bool { return a[0] == 0 }
	if hits, err := theory.WalkHits(t.Context(), free, g, 1, 900, first); hits < 250 || hits > 350 || err != nil {
		t.Errorf("got %d, %v; want about 300", hits, err)
	}
	if _, err := theory.WalkHits(t.Context(), csp.New(1, 4), g, 1, 1, nil); err == nil {
		t.Error("a graph with other colors is accepted")
	}
}
