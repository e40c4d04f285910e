package coloring

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The sizes reach one block and many, both ways of sorting, arcs of every bit, and several threads.
func TestNewGraphAgreesWithPlainLists(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range [][2]int{{0, 0}, {1, 0}, {2, 300}, {9, 20}, {64, 900}, {65, 900}, {700, 80_000}, {1 << 16, 70_000}, {300_001, 9_000}, {2, 140_000}, {1<<20 + 1, 140_000}} {
		n, m := size[0], size[1]
		edges, want := make([]Edge, m), make([][]Vertex, n)
		for i := range edges {
			u := random.IntN(n)
			e := Edge{Vertex(u), Vertex((u + 1 + random.IntN(n-1)) % n)}
			edges[i], want[e.U], want[e.V] = e, append(want[e.U], e.V), append(want[e.V], e.U)
		}
		g, err := NewGraphInPlace(n, nil, edges, 3)
		if err != nil || g.Order() != n {
			t.Fatalf("%d vertices: got %v, %v", n, g, err)
		}
		for v, list := range want {
			slices.Sort(list)
			if got := g.Neighbors(Vertex(v)); !slices.Equal(got, slices.Compact(list)) {
				t.Fatalf("%d vertices, %d edges: vertex %d has the neighbors %v", n, m, v, got)
			}
		}
	}
}

func TestNewGraphLeavesItsEdgesAlone(t *testing.T) {
	edges := []Edge{{2, 1}, {0, 2}}
	if g, err := NewGraph(3, edges); err != nil || g.Size() != 2 || !slices.Equal(edges, []Edge{{2, 1}, {0, 2}}) {
		t.Errorf("got %v, %v from what is now %v", g, err, edges)
	}
	if _, err := NewGraphInPlace(3, []string{"a"}, edges, 1); err == nil {
		t.Error("took one name for three vertices")
	}
}
