// Package clique finds large cliques, greedily and by branch and bound.
package clique

import (
	"iter"
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

// Greedy grows a clique from each vertex, densest first, always adding the
// common neighbor that is last in d. It returns the largest found before m
// stops.
func Greedy(m *work.Meter, g *graph.Graph, d *graph.Degeneracy) []graph.Vertex {
	var best, current, candidates []graph.Vertex
	byRank := func(u, v graph.Vertex) int { return int(d.Rank[u] - d.Rank[v]) }
	marked := make([]int, g.Order())
	stamp := 0
	for _, v := range slices.Backward(d.Order) {
		if len(g.Adj[v]) < len(best) {
			continue
		}
		current, candidates = append(current[:0], v), append(candidates[:0], g.Adj[v]...)
		for len(candidates) > 0 && len(current)+len(candidates) > len(best) {
			u := slices.MaxFunc(candidates, byRank)
			current = append(current, u)
			stamp++
			for _, w := range g.Adj[u] {
				marked[w] = stamp
			}
			if !m.Spend(len(g.Adj[u]) + 6*len(candidates)) {
				break
			}
			candidates = slices.DeleteFunc(candidates, func(w graph.Vertex) bool { return marked[w] != stamp })
		}
		if len(current) > len(best) {
			best = slices.Clone(current)
		}
		if m.Stopped() {
			break
		}
	}
	return best
}

// Exact reports ever larger cliques, each larger than floor, whose value may
// rise meanwhile. Unless m stops it, no clique is larger than the last reported
// or floor.
func Exact(m *work.Meter, g *graph.Graph, d *graph.Degeneracy, floor func() int, report func([]graph.Vertex)) {
	b, n := brancher{meter: m}, newNeighborhoods(m, g, d)
	for v, around := range n.all() {
		b.best = max(b.best, floor()-1)
		if len(around) > b.best && len(around) <= graph.MatrixLimit {
			b.report = func(clique []graph.Vertex) { report(append(graph.Pick(around, clique), v)) }
			b.search(n.matrix(around))
		}
	}
}

// OfSize returns up to limit cliques of size vertices: those found before m stops.
func OfSize(m *work.Meter, g *graph.Graph, size, limit int) [][]graph.Vertex {
	d := g.Degeneracy(m)
	if d == nil {
		return nil
	}
	var found [][]graph.Vertex
	b, n := brancher{meter: m}, newNeighborhoods(m, g, d)
	for v, around := range n.all() {
		if len(found) < limit && len(around) >= size-1 && len(around) <= graph.MatrixLimit {
			b.reset(n.matrix(around))
			b.enumerate(size-1, func(clique []graph.Vertex) bool {
				found = append(found, append(graph.Pick(around, clique), v))
				return len(found) < limit
			})
		}
	}
	return found
}

// Largest returns the largest clique of a small graph that it finds before m
// stops. The search is fastest with the vertices of high degree first.
func Largest(m *work.Meter, matrix *graph.Matrix) []graph.Vertex {
	var best []graph.Vertex
	b := brancher{meter: m, report: func(clique []graph.Vertex) { best = append(best[:0], clique...) }}
	b.search(matrix)
	return best
}

// AtLeast is Largest, but returns the first clique of at least size vertices, or
// nil. A high aim prunes far more, and so reaches an outlier sooner.
func AtLeast(m *work.Meter, matrix *graph.Matrix, size int) []graph.Vertex {
	b := brancher{meter: m}
	b.reset(matrix)
	return b.first(size)
}

// neighborhoods splits a search for cliques by their first vertex in a degeneracy
// order. The others are among its later neighbors, so even a huge sparse graph
// needs only small bit matrices.
type neighborhoods struct {
	meter *work.Meter
	g     *graph.Graph
	order *graph.Degeneracy
	later [][]graph.Vertex // filled as the search reaches each vertex
	place []graph.Vertex   // all zeros between uses
	bits  graph.Matrix
}

func newNeighborhoods(m *work.Meter, g *graph.Graph, d *graph.Degeneracy) *neighborhoods {
	return &neighborhoods{meter: m, g: g, order: d, later: make([][]graph.Vertex, g.Order()), place: make([]graph.Vertex, g.Order())}
}

// all yields each vertex, last first, with its later neighbors.
func (n *neighborhoods) all() iter.Seq2[graph.Vertex, []graph.Vertex] {
	return func(yield func(graph.Vertex, []graph.Vertex) bool) {
		rank := n.order.Rank
		for _, v := range slices.Backward(n.order.Order) {
			n.later[v] = make([]graph.Vertex, 0, n.order.Later[v])
			for _, u := range n.g.Adj[v] {
				if rank[u] > rank[v] {
					n.later[v] = append(n.later[v], u)
				}
			}
			if !n.meter.Spend(40+3*len(n.g.Adj[v])) || !yield(v, n.later[v]) {
				return
			}
		}
	}
}

// matrix sorts around for the search, and returns the edges among it. The matrix
// is valid until the next call.
func (n *neighborhoods) matrix(around []graph.Vertex) *graph.Matrix {
	slices.SortFunc(around, func(u, v graph.Vertex) int { return int(n.order.Rank[v] - n.order.Rank[u]) })
	n.bits.Reset(len(around))
	for i, u := range around {
		n.place[u] = graph.Vertex(i) + 1
	}
	for i, u := range around {
		row := n.bits.Row(graph.Vertex(i))
		for _, w := range n.later[u] {
			if j := n.place[w] - 1; j >= 0 {
				row.Add(j)
				n.bits.Row(j).Add(graph.Vertex(i))
			}
		}
		if !n.meter.Spend(50 + 3*len(n.later[u])) {
			break
		}
	}
	for _, u := range around {
		n.place[u] = 0
	}
	return &n.bits
}
