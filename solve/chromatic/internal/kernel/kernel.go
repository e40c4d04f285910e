// Package kernel removes the vertices that cannot matter to whether a graph has
// a coloring with k or more colors, and splits the rest into components.
package kernel

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/large"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

// Kernel is what is left of a graph.
//
// Any coloring of the components extends to the graph if each Removed vertex,
// last first, takes its lowest free color. That color is below k or no higher
// than one in use.
type Kernel struct {
	Components [][]graph.Vertex // each ascending
	Removed    []graph.Vertex
}

// Find returns g's kernel for k colors, or nil if m stops.
func Find(m *work.Meter, g *graph.Graph, k int) *Kernel {
	r := newReducer(m, g, k)
	r.peel()
	r.removeDominated()
	components := r.components()
	if m.Stopped() {
		return nil
	}
	return &Kernel{Components: components, Removed: r.removed}
}

// Peelable returns how many vertices go by their low degree alone.
func Peelable(m *work.Meter, g *graph.Graph, k int) int {
	r := newReducer(m, g, k)
	r.peel()
	return len(r.removed)
}

type reducer struct {
	meter   *work.Meter
	g       *graph.Graph
	alive   graph.Set
	excess  []int // neighbors left, less colors to choose from; below 0 the vertex can go
	removed []graph.Vertex
	settled int // how many of removed no longer count in excess
}

func newReducer(m *work.Meter, g *graph.Graph, k int) *reducer {
	r := &reducer{meter: m, g: g, alive: graph.FullSet(g.Order()), excess: large.Make[int](g.Order())}
	for v := range graph.Vertex(g.Order()) {
		r.excess[v] = g.Rivals(v) - g.Choices(v, k)
		if r.excess[v] < 0 {
			r.remove(v)
		}
	}
	return r
}

func (r *reducer) remove(v graph.Vertex) {
	r.alive.Remove(v)
	r.removed = append(r.removed, v)
}

// peel removes vertices with fewer neighbors than colors until none is left. In a
// star coloring only the first round goes, since it can be colored in any order.
func (r *reducer) peel() {
	for ; r.settled < len(r.removed) && !r.g.Star; r.settled++ {
		r.g.PrefetchFrom(r.removed, r.settled)
		neighbors := r.g.Adj[r.removed[r.settled]]
		for _, u := range neighbors {
			r.excess[u]--
			if r.excess[u] == -1 && r.alive.Has(u) {
				r.remove(u)
			}
		}
		if !r.meter.Spend(10 + 3*len(neighbors)) {
			return
		}
	}
}

// removeDominated removes each vertex that can copy the color of another, one
// that is adjacent to all its neighbors.
func (r *reducer) removeDominated() {
	n := r.g.Order()
	if n > graph.MatrixLimit || len(r.removed) == n || r.g.Star {
		return
	}
	matrix, common := r.g.Matrix(), graph.NewSet(n)
	// Only the loss of a neighbor can make a vertex dominated.
	checkedAt := slices.Repeat([]int{n}, n)
	for before := -1; before < len(r.removed) && !r.meter.Stopped(); {
		before = len(r.removed)
		for v := range graph.Vertex(n) {
			if !r.alive.Has(v) || checkedAt[v] == r.excess[v] || r.meter.Stopped() {
				continue
			}
			checkedAt[v] = r.excess[v]
			if r.dominated(v, matrix, common) {
				r.remove(v)
				r.peel()
			}
		}
		r.meter.Spend(2 * n)
	}
}

func (r *reducer) dominated(v graph.Vertex, matrix *graph.Matrix, common graph.Set) bool {
	copy(common, r.alive)
	common.Remove(v)
	for _, u := range r.g.Adj[v] {
		if r.alive.Has(u) && (!r.meter.Spend(5+len(common)) || !common.Intersect(common, matrix.Row(u))) {
			return false
		}
	}
	forbidden := func(c csp.Color) bool { return !r.g.Allows(v, c) }
	for u := range common.All() {
		if r.g.List(v) == nil || r.g.List(u) != nil && !slices.ContainsFunc(r.g.List(u), forbidden) {
			return true
		}
	}
	return false
}

// components uses up r.alive.
func (r *reducer) components() [][]graph.Vertex {
	var components [][]graph.Vertex
	for root := range graph.Vertex(r.g.Order()) {
		if !r.alive.Has(root) {
			continue
		}
		r.alive.Remove(root)
		found := []graph.Vertex{root}
		for i := 0; i < len(found); i++ {
			r.g.PrefetchFrom(found, i)
			neighbors := r.g.Adj[found[i]]
			for _, u := range neighbors {
				if r.alive.Has(u) {
					r.alive.Remove(u)
					found = append(found, u)
				}
			}
			if !r.meter.Spend(50 + len(neighbors)) {
				return nil
			}
		}
		slices.Sort(found)
		components = append(components, found)
	}
	return components
}
