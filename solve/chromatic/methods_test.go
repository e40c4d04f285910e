package chromatic

import (
	"math/rand/v2"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/internal/work"
)

// briefly ends a method that might go on for ever.
func briefly(m method) method {
	run := m.run
	m.run = func(w *worker) {
		w.meter = w.meter.Within(200 * work.Millisecond)
		run(w)
	}
	return m
}

func TestEachMethodFindsAColoring(t *testing.T) {
	for _, c := range []struct {
		method method
		g      *coloring.Graph
		colors int
	}{
		{dsaturMethod, gen.GNP(300, 0.5, 1), 44},
		{weightingMethod, planted(150, 8, 0.4, true, 1), 8},
		{tabuMethod, planted(150, 8, 0.4, true, 1), 8},
		{headMethod, gen.Queens(8), 9},
		{extractionMethod, planted(300, 10, 0.5, true, 1), 10},
		{exactMethod, gen.Queens(7), 7},
	} {
		got := certified(t.Context(), t, c.g, Options{Colors: c.colors}, briefly(c.method))
		if got.Coloring == nil || got.FoundBy != c.method.name {
			t.Errorf("%s: got %v by %q, want its coloring with %d colors", c.method.name, got.Status, got.FoundBy, c.colors)
		}
	}
}

func TestEachMethodProvesABound(t *testing.T) {
	edge := gen.GNP(2, 1, 0)
	for _, c := range []struct {
		method method
		g      *coloring.Graph
		bound  int
	}{
		{cliqueMethod, planted(200, 14, 0.5, true, 1), 14},
		{mycielskiMethod, gen.Mycielski(8), 8},
		{mycielskiMethod, cone(cone(cone(edge, 3), 1), 4), 5},
		{mycielskiMethod, cone(cone(gen.GNP(5, 1, 0), 2), 3), 7},
		{uniformMethod, planted(240, 15, 0.6, false, 1), 15},
		{pricingMethod(), gen.Queens(8), 9},
		{exactMethod, gen.Queens(6), 7},
	} {
		got := certified(t.Context(), t, gen.ShuffleGraph(c.g, 1), Options{}, briefly(c.method))
		if got.LowerBound < c.bound || got.ProvedBy != c.method.name {
			t.Errorf("%s: got the bound %d by %q, want %d", c.method.name, got.LowerBound, got.ProvedBy, c.bound)
		}
	}
}

// The checker accepts a witness by a theorem; here the bounds also meet the
// chromatic number that the portfolio finds.
func TestBoundsBeyondTheCliqueAreTrue(t *testing.T) {
	for _, m := range []method{mycielskiMethod, uniformMethod, pricingMethod()} {
		run, fired := m.run, 0
		m.run = func(w *worker) {
			w.meter = w.meter.Within(work.Millisecond / 2)
			run(w)
		}
		for seed := uint64(0); seed < testkit.Rounds(200) || fired == 0 && seed < 200; seed++ {
			g := gen.GNP(12+int(seed%14), 0.25+0.1*float64(seed%6), seed)
			if seed%4 == 0 {
				g = gen.ShuffleGraph(cone(gen.GNP(7, 0.5, seed), 1+int(seed%3)), seed)
			}
			got := certified(t.Context(), t, g, Options{Seed: seed}, m)
			if want := certified(t.Context(), t, g, Options{Seed: seed}, exactMethod); got.LowerBound > want.Coloring.Colors() {
				t.Fatalf("seed %d: %s proves %d, but %d colors suffice", seed, m.name, got.LowerBound, want.Coloring.Colors())
			}
			if got.ProvedBy == m.name {
				fired++
			}
		}
		if fired == 0 {
			t.Errorf("%s never proved a bound", m.name)
		}
	}
}

func TestTheExactSearchLooksAhead(t *testing.T) {
	if got := certified(t.Context(), t, gen.GNP(400, 0.013, 1), Options{Colors: 3}, exactMethod); got.ProvedBy != "look-ahead" {
		t.Errorf("got %v by %q", got.Status, got.ProvedBy)
	}
}

func TestPrefersAWitnessWithoutAProof(t *testing.T) {
	for want, g := range map[csp.Method]*coloring.Graph{"clique": planted(100, 9, 0.5, true, 1), "mycielski": gen.Mycielski(5)} {
		if got := certified(t.Context(), t, g, Options{}, exactMethod); got.Status != coloring.Optimal || got.ProvedBy != want {
			t.Errorf("got %v by %q, want a proof by %s", got.Status, got.ProvedBy, want)
		}
	}
}

func TestLocalSearchesRespectLists(t *testing.T) {
	const k = 8
	g := planted(150, k, 0.4, true, 1)
	known := certified(t.Context(), t, g, Options{Colors: k}).Coloring
	random, lists := rand.New(rand.NewPCG(1, 0)), coloring.Lists{}
	for v := coloring.Vertex(0); int(v) < g.Order(); v += 3 {
		lists[v] = []csp.Color{known[v], csp.Color(random.IntN(k)), csp.Color(random.IntN(2 * k))}
	}
	for _, m := range []method{weightingMethod, tabuMethod, headMethod} {
		if got := certified(t.Context(), t, g, Options{Colors: k, Lists: lists}, briefly(m)); got.FoundBy != m.name {
			t.Errorf("%s: got %v by %q", m.name, got.Status, got.FoundBy)
		}
	}
}

func TestEveryComponentGetsItsTurn(t *testing.T) {
	// The first is out of reach; the second needs more colors than it can.
	hard, easy := gen.GNP(300, 0.1, 1), gen.Mycielski(10)
	if got := certified(t.Context(), t, union(hard, easy, hard), Options{}); got.Status != coloring.Optimal || got.LowerBound != 10 {
		t.Errorf("got %v with the bound %d, want 10 colors", got.Status, got.LowerBound)
	}
	if got := certified(t.Context(), t, union(hard, gen.Mycielski(8), hard), Options{Colors: 7}); got.Status != coloring.Infeasible {
		t.Errorf("got %v, want 7 colors ruled out", got.Status)
	}
}
