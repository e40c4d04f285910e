// Package graph holds the forms of a graph that the coloring methods work on:
// adjacency lists with the vertices' color lists, and bit matrices.
package graph

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/large"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/internal/work"
)

// Vertex is a vertex's number, from 0.
type Vertex = coloring.Vertex

// Node is an end of an edge, where the edges are the vertices to color.
type Node int32

// Uncolored marks a vertex that a partial coloring leaves out.
const Uncolored csp.Color = -1

// Graph is a list-coloring problem. It never changes once built.
type Graph struct {
	Adj   [][]Vertex    // ascending for each vertex
	Edges int           // each counted once
	Lists [][]csp.Color // ascending; nil for a free vertex, and nil as a whole if all are
	Ends  [][2]Node     // if set, this is the line graph of the multigraph with these edges
	Star  bool          // no path of four vertices may have only two colors
}

// From returns g with lists, sharing g's memory. If g is given as groups, the result has
// no edges until Join.
func From(g *coloring.Graph, lists coloring.Lists) *Graph {
	h := &Graph{Adj: large.Make[[]Vertex](g.Order())}
	if g.Groups() == 0 {
		h.Join(g)
	}
	if len(lists) > 0 {
		h.Lists = make([][]csp.Color, g.Order())
	}
	for v, list := range lists {
		sorted := append([]csp.Color{}, list...)
		slices.Sort(sorted)
		h.Lists[v] = slices.Compact(sorted)
	}
	return h
}

// Join takes the edges of the graph that g is From.
func (g *Graph) Join(source *coloring.Graph) {
	for v := range g.Adj {
		g.Adj[v] = source.Neighbors(Vertex(v))
	}
	g.Edges = source.Size()
}

// Order returns the number of vertices.
func (g *Graph) Order() int { return len(g.Adj) }

// Density returns the share of all pairs that are edges.
func (g *Graph) Density() float64 {
	n := float64(g.Order())
	return 2 * float64(g.Edges) / max(1, n*(n-1))
}

// Adjacent reports whether an edge joins u and v.
func (g *Graph) Adjacent(u, v Vertex) bool {
	_, found := slices.BinarySearch(g.Adj[u], v)
	return found
}

// List returns v's list, or nil if v may take any color.
func (g *Graph) List(v Vertex) []csp.Color {
	if g.Lists == nil {
		return nil
	}
	return g.Lists[v]
}

// Allows reports whether v may take color c.
func (g *Graph) Allows(v Vertex, c csp.Color) bool {
	list := g.List(v)
	_, found := slices.BinarySearch(list, c)
	return found || list == nil
}

// Choices returns how many of the first k colors v may take.
func (g *Graph) Choices(v Vertex, k int) int {
	list := g.List(v)
	if list == nil {
		return k
	}
	n, _ := slices.BinarySearchFunc(list, k, func(c csp.Color, k int) int { return int(c) - k })
	return n
}

// Rivals returns the most colors that other vertices can deny v.
func (g *Graph) Rivals(v Vertex) int {
	if !g.Star {
		return len(g.Adj[v])
	}
	withinTwo := 0
	for _, u := range g.Adj[v] {
		withinTwo += len(g.Adj[u])
	}
	return min(withinTwo, g.Order()-1)
}

// Bulk returns the size of g's formula for each color, counted in variables.
func (g *Graph) Bulk() int {
	bulk := g.Order()
	if g.Star {
		for _, neighbors := range g.Adj {
			bulk += 2 * len(neighbors) * len(neighbors)
		}
	}
	return bulk
}

// Vertices returns all vertices in ascending order.
func (g *Graph) Vertices() []Vertex {
	all := large.Make[Vertex](g.Order())
	for v := range all {
		all[v] = Vertex(v)
	}
	return all
}

// Induce returns the subgraph whose vertex i is vertices[i], or nil if m stops.
func (g *Graph) Induce(m *work.Meter, vertices []Vertex) *Graph {
	return g.induce(m, vertices, make([]Vertex, g.Order()))
}

// InduceAll is Induce for each of many sets, in time linear in their total.
func (g *Graph) InduceAll(m *work.Meter, sets [][]Vertex) []*Graph {
	place := make([]Vertex, g.Order())
	graphs := make([]*Graph, len(sets))
	for i, set := range sets {
		graphs[i] = g.induce(m, set, place)
		if graphs[i] == nil {
			return nil
		}
	}
	return graphs
}

// induce borrows place, which is all zeros before and after.
func (g *Graph) induce(m *work.Meter, vertices, place []Vertex) *Graph {
	room := 1
	for i, v := range vertices {
		place[v] = Vertex(i) + 1
		room += min(len(g.Adj[v]), len(vertices))
	}
	h := &Graph{Adj: make([][]Vertex, len(vertices)), Star: g.Star}
	if g.Ends != nil {
		h.Ends = Pick(g.Ends, vertices)
	}
	flat, end := make([]Vertex, room), 0
	ascending := slices.IsSorted(vertices)
	for i, v := range vertices {
		start := end
		for _, u := range g.Adj[v] {
			flat[end] = place[u] - 1
			end += int(min(place[u], 1))
		}
		h.Adj[i] = flat[start:end:end]
		if !ascending {
			slices.Sort(h.Adj[i])
			m.Spend(30 * len(h.Adj[i]))
		}
		if list := g.List(v); list != nil {
			if h.Lists == nil {
				h.Lists = make([][]csp.Color, len(vertices))
			}
			h.Lists[i] = list
		}
		if !m.Spend(20 + 2*len(g.Adj[v])) {
			return nil
		}
	}
	for _, v := range vertices {
		place[v] = 0
	}
	h.Edges = end / 2
	return h
}

// Complement returns the graph of the pairs that are not edges, without lists.
func (g *Graph) Complement() *Graph {
	n := g.Order()
	h := &Graph{Adj: make([][]Vertex, n), Edges: n*(n-1)/2 - g.Edges}
	others := NewSet(n)
	for v, neighbors := range g.Adj {
		others.Fill(n)
		others.Remove(Vertex(v))
		for _, u := range neighbors {
			others.Remove(u)
		}
		h.Adj[v] = slices.AppendSeq(make([]Vertex, 0, n-1-len(neighbors)), others.All())
	}
	return h
}

// Classes returns the vertices of each color.
func Classes(colors coloring.Coloring) [][]Vertex {
	classes := make([][]Vertex, colors.Colors())
	for v, c := range colors {
		classes[c] = append(classes[c], Vertex(v))
	}
	return classes
}

// Pick returns values[v] for each v of vertices. With the vertices of an induced
// subgraph as values, it translates from the subgraph to the graph.
func Pick[T any](values []T, vertices []Vertex) []T {
	picked := make([]T, len(vertices))
	for i, v := range vertices {
		picked[i] = values[v]
	}
	return picked
}

// Blank returns a coloring that leaves all n vertices Uncolored.
func Blank(n int) coloring.Coloring {
	colors := large.Make[csp.Color](n)
	for v := range colors {
		colors[v] = Uncolored
	}
	return colors
}
