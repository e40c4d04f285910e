package coloring

import (
	"fmt"
	"slices"

	"github.com/skewball/skewball/csp"
)

// CheckStar returns nil unless some path of four vertices alternates between two
// colors. A proper coloring without one is a star coloring: any two of its classes
// form stars, so it determines a sparse Hessian. Uncolored vertices are on no path.
func (c Coloring) CheckStar(g *Graph) error {
	if err := c.fits(g); err != nil {
		return err
	}
	// twin returns another neighbor of v with the color of its neighbor u.
	twin := func(v, u Vertex) Vertex {
		neighbors := g.Neighbors(v)
		return neighbors[slices.IndexFunc(neighbors, func(w Vertex) bool { return w != u && c[w] == c[u] })]
	}
	// An edge is the middle of such a path if each end has a twin of the other.
	hasTwin := make([]bool, 2*g.Size()) // by the place in g.neighbors
	t := newTally(c)
	for v := range Vertex(g.Order()) {
		t.clear()
		for _, u := range g.Neighbors(v) {
			t.add(u)
		}
		for i, u := range g.Neighbors(v) {
			if c[v] < 0 || c[v] == c[u] || t.alike(u) < 2 {
				continue
			}
			hasTwin[g.starts[v]+i] = true
			if back, _ := slices.BinarySearch(g.Neighbors(u), v); hasTwin[g.starts[u]+back] {
				return fmt.Errorf("the path %q, %q, %q, %q has only the colors %d and %d",
					g.Name(twin(u, v)), g.Name(u), g.Name(v), g.Name(twin(v, u)), c[v]+1, c[u]+1)
			}
		}
	}
	return nil
}

// ReduceStar is Reduce for star colorings. The edges follow the vertices as variables,
// in the order of Edges. With value 0, the higher end is the only neighbor of the lower
// that has its color; with 1, the reverse. An edge takes no other value.
func ReduceStar(g *Graph, colors int, lists Lists) *csp.Formula {
	if g == nil || colors < 2 {
		return Reduce(g, colors, lists)
	}
	f := reduce(g, colors, lists, g.Size())
	if f.Err() != nil {
		return f
	}
	edge := csp.Var(g.Order())
	alone := func(leaf, hub Vertex, value csp.Color) {
		for _, other := range g.Neighbors(leaf) {
			if other == hub || g.Adjacent(other, hub) {
				continue
			}
			for c := range csp.Color(colors) {
				f.Add(csp.Literal{Var: edge, Color: value}, csp.Literal{Var: csp.Var(hub), Color: c}, csp.Literal{Var: csp.Var(other), Color: c})
			}
		}
	}
	for u, v := range g.Edges() {
		f.Restrict(edge, 0, 1)
		alone(u, v, 0)
		alone(v, u, 1)
		edge++
	}
	return f
}
