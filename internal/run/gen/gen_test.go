package gen

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

func decide(t *testing.T, f *csp.Formula) csp.Status {
	t.Helper()
	result, err := csp.SolveChecked(t.Context(), compare.Gini{}, f)
	if err != nil {
		t.Fatal(err)
	}
	return result.Status
}

func TestDefaultDensityIsNearTheThreshold(t *testing.T) {
	for _, r := range []Random{{Vars: 50, Colors: 2, Width: 3}, {Vars: 40, Colors: 3, Width: 2}, {Vars: 20, Colors: 5, Width: 2}, {Vars: 14, Colors: 3, Width: 3}} {
		satisfiable := 0
		for r.Seed = 0; r.Seed < 40; r.Seed++ {
			if decide(t, r.CSP()) == csp.Sat {
				satisfiable++
			}
		}
		if satisfiable < 8 || satisfiable > 34 {
			t.Errorf("%+v: %d of 40 are satisfiable", r, satisfiable)
		}
	}
}

func TestRandomFormulas(t *testing.T) {
	r := Random{Vars: 9, Colors: 3, Width: 3, Constraints: 900, Seed: 1}
	f := r.CSP()
	if f.Len() != 900 || !reflect.DeepEqual(f, r.CSP()) || decide(t, f) != csp.Unsat {
		t.Error("a dense formula must be repeatable and unsatisfiable")
	}
	for constraint := range f.Expanded() {
		if len(constraint) != 3 {
			t.Fatalf("constraint %v", constraint)
		}
	}
	if r.Seed++; reflect.DeepEqual(f, r.CSP()) {
		t.Error("the seed does nothing")
	}
	if r.Planted = true; decide(t, r.CSP()) != csp.Sat {
		t.Error("the planted formula is unsatisfiable")
	}
	if r.Colors = 2; !reflect.DeepEqual(ksat.Reduce(r.CNF()), r.CSP()) {
		t.Error("the CNF is not the CSP on two colors")
	}
}

func TestNamedGraphs(t *testing.T) {
	for _, c := range []struct {
		g                       *coloring.Graph
		vertices, edges, colors int
	}{
		{Mycielski(2), 2, 1, 2}, {Mycielski(3), 5, 5, 3}, {Mycielski(4), 11, 20, 4}, {Mycielski(5), 23, 71, 5},
		{Queens(2), 4, 6, 4}, {Queens(5), 25, 160, 5}, {GNP(5, 1, 0), 5, 10, 5}, {PowerLaw(50, 1, 0), 50, 49, 2},
	} {
		for _, g := range []*coloring.Graph{c.g, ShuffleGraph(c.g, 1)} {
			if g.Order() != c.vertices || g.Size() != c.edges ||
				decide(t, coloring.Reduce(g, c.colors, nil)) != csp.Sat || decide(t, coloring.Reduce(g, c.colors-1, nil)) != csp.Unsat {
				t.Errorf("want %+v, got %d vertices and %d edges", c, g.Order(), g.Size())
			}
		}
	}
}

func TestRandomGraphs(t *testing.T) {
	for _, p := range []float64{0, 1e-300, 0.01, 0.5, 1} {
		const pairs = 400 * 399 / 2
		if got := float64(GNP(400, p, 1).Size()); math.Abs(got-p*pairs) > 4*math.Sqrt(p*(1-p)*pairs) {
			t.Errorf("G(400, %g) has %g edges", p, got)
		}
	}
	g, hub := PowerLaw(5000, 3, 1), 0
	for v := range coloring.Vertex(g.Order()) {
		hub = max(hub, len(g.Neighbors(v)))
	}
	if g.Size() != 3*5000-6 || hub < 100 {
		t.Errorf("%d edges, highest degree %d", g.Size(), hub)
	}
}

func TestShufflingKeepsTheProblem(t *testing.T) {
	g := GNP(30, 0.3, 1)
	shuffled := ShuffleGraph(g, 2)
	original := func(v coloring.Vertex) coloring.Vertex {
		name, _ := strconv.Atoi(shuffled.Name(v))
		return coloring.Vertex(name - 1)
	}
	for u, v := range shuffled.Edges() {
		if !g.Adjacent(original(u), original(v)) {
			t.Fatalf("new edge %d-%d", u, v)
		}
	}
	if slices.Equal(g.Neighbors(0), shuffled.Neighbors(0)) {
		t.Error("the graph was not shuffled")
	}
	for seed := range uint64(30) {
		f := Random{Vars: 20, Width: 3, Seed: seed}.CNF()
		if shuffled := ShuffleCNF(f, seed); reflect.DeepEqual(f, shuffled) || decide(t, ksat.Reduce(f)) != decide(t, ksat.Reduce(shuffled)) {
			t.Errorf("seed %d: shuffling did nothing, or changed the answer", seed)
		}
	}
}

func TestPigeonhole(t *testing.T) {
	if f := Pigeonhole(4); f.Vars() != 20 || f.Len() != 45 || decide(t, ksat.Reduce(f)) != csp.Unsat {
		t.Errorf("%d variables, %d clauses", f.Vars(), f.Len())
	}
}
