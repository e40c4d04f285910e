package graph

import (
	"reflect"
	"slices"
	"testing"

	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestPeelingGivesADegeneracyOrder(t *testing.T) {
	const n = cachedOrder + 40_000
	for name, source := range map[string]*coloring.Graph{"one level": gen.PowerLaw(n, 5, 1), "many levels": gen.GNP(n, 7.0/n, 1)} {
		g, m := From(source, nil), work.NewMeter(t.Context(), work.Unlimited)
		exact := &Degeneracy{Order: g.Vertices(), Rank: make([]int32, n), Later: make([]int32, n)}
		for v, neighbors := range g.Adj {
			exact.Later[v] = int32(len(neighbors))
		}
		g.smallestLast(m, exact, 0)

		d := g.DegeneracyOn(m, 3)
		if got, want := slices.Max(d.Later), slices.Max(exact.Later); got != want {
			t.Errorf("%s: the degeneracy is %d, want %d", name, got, want)
		}
		for i, v := range d.Order {
			later := int32(0)
			for _, u := range g.Adj[v] {
				if d.Rank[u] > d.Rank[v] {
					later++
				}
			}
			if int(d.Rank[v]) != i || later > d.Later[v] || i >= n-cachedOrder && later != d.Later[v] {
				t.Fatalf("%s: vertex %d at %d has the rank %d, and %d of %d neighbors after it", name, v, i, d.Rank[v], later, d.Later[v])
			}
		}
		if !reflect.DeepEqual(d, g.Degeneracy(m)) {
			t.Errorf("%s: the order depends on the threads", name)
		}
		if g.Degeneracy(work.NewMeter(t.Context(), 1000)) != nil {
			t.Errorf("%s: the meter did not stop it", name)
		}
	}
}
