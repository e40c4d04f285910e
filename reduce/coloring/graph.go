// Package coloring is the graph-coloring front-end: graphs, their reduction to
// (d,2)-CSP, and the answers that a coloring search gives.
package coloring

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"runtime"
	"slices"
	"strconv"

	"github.com/skewball/skewball/internal/large"
)

// Vertex is a vertex's number, from 0.
type Vertex int32

// Edge joins two vertices, in either order.
type Edge struct{ U, V Vertex }

// Graph is a simple undirected graph, given by its edges or as groups. It never
// changes once built. A number that is no vertex has no name, neighbor or group.
type Graph struct {
	starts    []int    // v's neighbors are neighbors[starts[v]:starts[v+1]]
	neighbors []Vertex // ascending for each vertex
	order     int
	names     []string
	groups    *grouping // if set, starts and neighbors wait for Expand
}

// NewGraph builds a graph on vertices 0 to n-1. Repeated and reversed edges
// merge. A self-loop is an error, since no coloring could satisfy it.
func NewGraph(n int, edges []Edge) (*Graph, error) { return NewGraphInPlace(n, nil, clone(edges), 1) }

// NewNamedGraph is NewGraph with a vertex for each name. The graph keeps names.
func NewNamedGraph(names []string, edges []Edge) (*Graph, error) {
	return NewGraphInPlace(len(names), names, clone(edges), 1)
}

func clone(edges []Edge) []Edge { return append(large.Room[Edge](len(edges), 1), edges...) }

// NewGraphInPlace is NewGraph, or with n names NewNamedGraph, in half the memory: the graph
// overwrites edges and keeps them, so the caller must not use them again. It runs on at most so
// many threads, where 0 means one per core.
func NewGraphInPlace(n int, names []string, edges []Edge, threads int) (*Graph, error) {
	switch {
	case n < 0 || n > math.MaxInt32:
		return nil, fmt.Errorf("coloring: no graph has %d vertices", n)
	case names != nil && len(names) != n:
		return nil, fmt.Errorf("coloring: %d names for %d vertices", len(names), n)
	case threads < 0:
		return nil, fmt.Errorf("coloring: %d is not a number of threads", threads)
	}
	for _, e := range edges {
		if e.U < 0 || e.V < 0 || int(e.U) >= n || int(e.V) >= n {
			return nil, fmt.Errorf("coloring: edge %d-%d leaves the vertices 0..%d", e.U, e.V, n-1)
		}
		if e.U == e.V {
			return nil, fmt.Errorf("coloring: vertex %d has a self-loop", e.U)
		}
	}
	starts, neighbors := adjacency(n, edges, cmp.Or(threads, runtime.GOMAXPROCS(0)))
	return &Graph{starts: starts, neighbors: neighbors, order: n, names: names}, nil
}

// Order returns the number of vertices.
func (g *Graph) Order() int { return g.order }

func (g *Graph) has(v Vertex) bool { return uint(v) < uint(g.order) }

// Size returns the number of edges. Those of groups are counted once, and not listed.
func (g *Graph) Size() int {
	if g.groups != nil && !g.groups.expanded.Load() {
		return g.groups.size()
	}
	return len(g.neighbors) / 2
}

// Name returns v's name; in a graph without names, its number counted from 1.
func (g *Graph) Name(v Vertex) string {
	switch {
	case !g.has(v):
		return ""
	case g.names != nil:
		return g.names[v]
	case g.groups != nil && g.groups.name != nil:
		return g.groups.name(v)
	default:
		return strconv.Itoa(int(v) + 1)
	}
}

// Neighbors returns v's neighbors in ascending order. The caller must not
// change them.
func (g *Graph) Neighbors(v Vertex) []Vertex {
	if !g.has(v) {
		return nil
	}
	if g.groups != nil {
		g.expandAnyway()
	}
	return g.neighbors[g.starts[v]:g.starts[v+1]:g.starts[v+1]]
}

// Adjacent reports whether an edge joins u and v.
func (g *Graph) Adjacent(u, v Vertex) bool {
	if g.groups != nil {
		return u != v && g.has(u) && g.has(v) && g.groups.share(u, v)
	}
	_, found := slices.BinarySearch(g.Neighbors(u), v)
	return found
}

// Edges yields each edge once, smaller end first, in ascending order.
func (g *Graph) Edges() iter.Seq2[Vertex, Vertex] {
	return func(yield func(Vertex, Vertex) bool) {
		for u := range Vertex(g.Order()) {
			for _, v := range g.Neighbors(u) {
				if u < v && !yield(u, v) {
					return
				}
			}
		}
	}
}
