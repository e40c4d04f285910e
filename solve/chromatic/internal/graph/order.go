package graph

import "github.com/skewball/skewball/solve/internal/work"

// Degeneracy is the order in which vertices go when one of least degree is
// removed again and again.
type Degeneracy struct {
	Order []Vertex
	Rank  []int32 // each vertex's place in Order
	Later []int32 // each vertex's number of neighbors after it
}

// Degeneracy returns g's order in linear time, or nil if m stops.
func (g *Graph) Degeneracy(m *work.Meter) *Degeneracy {
	n := g.Order()
	order, rank, degree := make([]Vertex, n), make([]int32, n), make([]int32, n)
	// The vertices left stay sorted by degree; start[d] is where degree d begins,
	// unless that lies among those already removed.
	start := make([]int32, n+2)
	for v, neighbors := range g.Adj {
		degree[v] = int32(len(neighbors))
		start[degree[v]]++
	}
	for d := range n + 1 {
		start[d+1] += start[d]
	}
	for v := n - 1; v >= 0; v-- {
		start[degree[v]]--
		rank[v] = start[degree[v]]
		order[rank[v]] = Vertex(v)
	}
	for i := range int32(n) {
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
			return nil
		}
	}
	return &Degeneracy{Order: order, Rank: rank, Later: degree}
}
