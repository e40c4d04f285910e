package graph

import (
	"github.com/skewball/skewball/internal/large"
	"github.com/skewball/skewball/solve/internal/work"
)

// Degeneracy is the order in which vertices go when one of least degree is
// removed again and again. While over cachedOrder are left, any may go whose
// degree is no higher than one that had to.
type Degeneracy struct {
	Order []Vertex
	Rank  []int32 // each vertex's place in Order
	// Later is each vertex's number of neighbors after it. Before the last cachedOrder it
	// may be more, but never more than the graph's degeneracy.
	Later []int32
}

// Degeneracy returns g's order in linear time, or nil if m stops.
func (g *Graph) Degeneracy(m *work.Meter) *Degeneracy { return g.DegeneracyOn(m, 1) }

// DegeneracyOn is Degeneracy on so many threads, which have no effect on the result.
func (g *Graph) DegeneracyOn(m *work.Meter, threads int) *Degeneracy {
	n := g.Order()
	d := &Degeneracy{Order: g.Vertices(), Rank: large.Make[int32](n), Later: large.Make[int32](n)}
	for v, neighbors := range g.Adj {
		d.Later[v] = int32(len(neighbors))
	}
	gone := max(0, n-cachedOrder)
	if gone > 0 && !newPeeler(g, d, threads).peel(m, gone) || !g.smallestLast(m, d, int32(gone)) {
		return nil
	}
	return d
}

// smallestLast completes d, in which so many vertices are gone. The others ascend, and Later
// has their degrees among themselves. It reports false if m stops.
func (g *Graph) smallestLast(m *work.Meter, d *Degeneracy, gone int32) bool {
	order, rank, degree := d.Order, d.Rank, d.Later
	left := append([]Vertex{}, order[gone:]...)
	// The vertices left stay sorted by degree; start[d] is where degree d begins,
	// unless that lies among those already removed.
	start := make([]int32, len(left)+2)
	start[0] = gone
	for _, v := range left {
		start[degree[v]]++
	}
	for d := range len(left) + 1 {
		start[d+1] += start[d]
	}
	for i := len(left) - 1; i >= 0; i-- {
		v := left[i]
		start[degree[v]]--
		rank[v] = start[degree[v]]
		order[rank[v]] = v
	}
	for i := gone; int(i) < len(order); i++ {
		v := order[i]
		for _, u := range g.Adj[v] {
			if rank[u] < i {
				continue
			}
			first := max(start[degree[u]], i+1)
			w := order[first]
			order[first], order[rank[u]] = u, w
			rank[w], rank[u] = rank[u], first
			start[degree[u]] = first + 1
			degree[u]--
		}
		if !m.Spend(20 + 6*len(g.Adj[v])) {
			return false
		}
	}
	return true
}
