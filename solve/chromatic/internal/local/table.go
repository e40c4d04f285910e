// Package local looks for a coloring with a given number of colors by local
// search.
package local

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
)

// barred is the cost of a color outside a vertex's list.
const barred = 1 << 29

// table is a coloring, perhaps partial or improper, with the cost of each move.
type table struct {
	g      *graph.Graph
	k      int
	colors coloring.Coloring
	cost   []int32 // cost[v*k+c] weighs the neighbors of v that have color c
	tabu   []int32 // tabu[v*k+c] is the step until which v may not take c
	open   vertexSet
	step   int32
	moves  []move // the best of the present step
	random *rng.Source
}

type move struct {
	vertex graph.Vertex
	color  csp.Color
}

func newTable(g *graph.Graph, k int, random *rng.Source) table {
	n := g.Order()
	return table{
		g: g, k: k, random: random, colors: graph.Blank(n),
		cost: make([]int32, n*k), tabu: make([]int32, n*k), open: newVertexSet(n),
	}
}

// reset uncolors all vertices.
func (t *table) reset() {
	clear(t.cost)
	clear(t.tabu)
	t.open.clear()
	t.step = 0
	for v := range graph.Vertex(len(t.colors)) {
		t.colors[v] = graph.Uncolored
		if t.g.List(v) == nil {
			continue
		}
		for c := range csp.Color(t.k) {
			if !t.g.Allows(v, c) {
				t.costs(v)[c] = barred
			}
		}
	}
}

func (t *table) costs(v graph.Vertex) []int32 { return t.cost[int(v)*t.k:][:t.k] }

// fits reports whether c is in the palette and in v's list.
func (t *table) fits(v graph.Vertex, c csp.Color) bool {
	return c >= 0 && int(c) < t.k && t.costs(v)[c] < barred
}

// cheapest returns one of v's cheapest colors at random.
func (t *table) cheapest(v graph.Vertex) csp.Color {
	costs := t.costs(v)
	best, ties := 0, 0
	for c, cost := range costs {
		if cost < costs[best] {
			best, ties = c, 1
		} else if cost == costs[best] {
			ties++
			if t.random.Below(ties) == 0 {
				best = c
			}
		}
	}
	return csp.Color(best)
}

// candidates returns the open vertices that a step looks at. Of very many it
// takes a few at random, or a huge graph would cost quadratic time.
func (t *table) candidates() []graph.Vertex {
	const many, few = 400, 16
	open := t.open.members
	if len(open) <= many {
		return open
	}
	return open[t.random.Below(len(open)-few+1):][:few]
}

// charge adds amount to the cost of color c for each neighbor of v.
func (t *table) charge(v graph.Vertex, c csp.Color, amount int32) {
	cost, k := t.cost[c:], t.k
	for _, u := range t.g.Adj[v] {
		cost[int(u)*k] += amount
	}
}

// vertexSet adds, removes and lists vertices in constant time each.
type vertexSet struct {
	members []graph.Vertex
	place   []int32 // one more than the index in members, or 0
}

func newVertexSet(n int) vertexSet {
	return vertexSet{members: make([]graph.Vertex, 0, n), place: make([]int32, n)}
}

func (s *vertexSet) clear() {
	s.members = s.members[:0]
	clear(s.place)
}

func (s *vertexSet) add(v graph.Vertex) {
	if s.place[v] == 0 {
		s.members = append(s.members, v)
		s.place[v] = int32(len(s.members))
	}
}

func (s *vertexSet) remove(v graph.Vertex) {
	if i := s.place[v]; i != 0 {
		last := s.members[len(s.members)-1]
		s.members[i-1], s.place[last] = last, i
		s.members, s.place[v] = s.members[:len(s.members)-1], 0
	}
}
