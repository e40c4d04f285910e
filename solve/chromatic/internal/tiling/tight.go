// Package tiling colors graphs by exact cover, where a palette is so tight that few sets can
// be classes at all. It follows Vasquez and Vimont's work on queen graphs, but finds the
// cliques and the symmetries that they rely on in the graph itself.
package tiling

import (
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/clique"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// Problem is a graph with a tight palette.
type Problem struct {
	g       *graph.Graph
	matrix  *graph.Matrix
	colors  int
	cliques []graph.Set
	largest int // no independent set has more vertices
}

// Tight returns the problem of coloring g, which has no lists, with k colors. It returns nil
// unless that is tight in one of two ways:
//
//   - Each vertex is in a clique of k. Every class must then meet each of those.
//   - Only classes of the greatest size can cover the graph, or nearly so.
func Tight(m *work.Meter, g *graph.Graph, k int) *Problem {
	p := &Problem{g: g, matrix: g.Matrix(), colors: k, largest: g.Order()}
	m.Spend(4*g.Edges + len(p.matrix.Bits))
	limited := m.Within(tuning.TightnessWork)
	defer limited.Settle()
	if covered := p.findCliques(limited); covered {
		return p
	}
	if g.Density() <= tuning.DenseDensity && g.Order() > tuning.DenseAnyway {
		return nil
	}
	p.largest = (g.Order() + tuning.TightSlack) / k
	if k*p.largest < g.Order() || !limited.Running() {
		return nil
	}
	compatible := p.matrix.Complement()
	exists := func(size int) bool { return clique.AtLeast(limited, compatible, size) != nil }
	if exists(p.largest+1) || !exists(p.largest) || limited.Stopped() {
		return nil
	}
	return p
}

// findCliques covers the edges with greedy cliques, as long as each vertex is in one as large as the
// palette. It reports whether all are.
func (p *Problem) findCliques(m *work.Meter) bool {
	n := p.g.Order()
	uncovered, tight := &graph.Matrix{Order: n, Words: p.matrix.Words, Bits: slices.Clone(p.matrix.Bits)}, graph.NewSet(n)
	for v := range graph.Vertex(n) {
		for _, u := range p.g.Adj[v] {
			if !uncovered.Row(v).Has(u) {
				continue
			}
			members := p.growClique(m, v, u)
			if m.Stopped() {
				return false
			}
			for member := range members.All() {
				uncovered.Row(member).Subtract(uncovered.Row(member), members)
			}
			if members.Count() >= p.colors {
				tight.Unite(members)
			}
			if members.Count() > p.colors/2 {
				p.cliques = append(p.cliques, members)
			}
		}
		if !tight.Has(v) {
			return false
		}
	}
	return true
}

// growClique extends an edge, always by the vertex that leaves the most candidates.
func (p *Problem) growClique(m *work.Meter, v, u graph.Vertex) graph.Set {
	members, candidates := graph.NewSet(p.g.Order()), slices.Clone(p.matrix.Row(v))
	members.Add(v)
	for next := u; next >= 0 && m.Running(); {
		members.Add(next)
		candidates.Intersect(candidates, p.matrix.Row(next))
		most, count := -1, candidates.Count()
		next = -1
		for c := range candidates.All() {
			m.Add(work.Ticks(4 + len(candidates)))
			if left := candidates.Common(p.matrix.Row(c)); left > most {
				next, most = c, left
			}
			if most == count-1 {
				break
			}
		}
	}
	return members
}
