package coloring

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/large"
)

// Coloring gives each vertex a color, from 0.
type Coloring []csp.Color

// Colors returns the size of the palette that c needs: its highest color plus
// one. Only Lists can make that exceed the number of colors in use.
func (c Coloring) Colors() int {
	if len(c) == 0 {
		return 0
	}
	return max(int(slices.Max(c))+1, 0)
}

// Lists restricts some vertices to the colors listed; a list of one fixes the
// color. A vertex without an entry may take any color.
type Lists map[Vertex][]csp.Color

// Check returns nil if c is a proper coloring of g that respects lists, and
// otherwise the first fault. Messages count colors from 1.
func (c Coloring) Check(g *Graph, lists Lists) error {
	if err := c.fits(g); err != nil {
		return err
	}
	for v, color := range c {
		if color < 0 {
			return fmt.Errorf("vertex %q has no color", g.Name(Vertex(v)))
		}
	}
	if u, v, found := c.clash(g); found {
		return fmt.Errorf("neighbors %q and %q share color %d", g.Name(u), g.Name(v), c[u]+1)
	}
	for _, v := range slices.Sorted(maps.Keys(lists)) {
		if v < 0 || int(v) >= len(c) {
			return fmt.Errorf("vertex %d has a list but is not in the graph", v)
		}
		if !slices.Contains(lists[v], c[v]) {
			return fmt.Errorf("vertex %q has color %d, which its list does not allow", g.Name(v), c[v]+1)
		}
	}
	return nil
}

// fits returns nil if c has an entry for each vertex of g.
func (c Coloring) fits(g *Graph) error {
	switch {
	case g == nil:
		return errors.New("there is no graph")
	case len(c) != g.Order():
		return fmt.Errorf("the coloring has %d vertices, the graph %d", len(c), g.Order())
	}
	return nil
}

// clash returns two neighbors of one color.
func (c Coloring) clash(g *Graph) (u, v Vertex, found bool) {
	if g.groups != nil {
		return g.groups.clash(c)
	}
	// The colors' low bytes tell most apart, and take a quarter of the cache.
	low := large.Make[uint8](len(c))
	for v, color := range c {
		low[v] = uint8(color)
	}
	for u, own := range low {
		// The highest first, so that the loop ends at the lower neighbors without a search.
		neighbors := g.neighbors[g.starts[u]:g.starts[u+1]]
		for i := len(neighbors) - 1; i >= 0 && int(neighbors[i]) > u; i-- {
			if low[neighbors[i]] == own && c[neighbors[i]] == c[u] {
				first := slices.IndexFunc(neighbors, func(v Vertex) bool { return c[v] == c[u] })
				return Vertex(u), neighbors[first], true
			}
		}
	}
	return 0, 0, false
}

// Reduce returns the (colors,2)-CSP whose solutions are the colorings of g that
// respect lists. Vertex v is variable v, and each edge is a "differ" pair.
func Reduce(g *Graph, colors int, lists Lists) *csp.Formula {
	return reduce(g, colors, lists, 0)
}

// reduce leaves room for extra variables after those of the vertices.
func reduce(g *Graph, colors int, lists Lists, extra int) *csp.Formula {
	if g == nil {
		return nil // which solvers refuse
	}
	f := csp.New(g.Order()+extra, colors)
	for _, v := range slices.Sorted(maps.Keys(lists)) {
		inPalette := slices.DeleteFunc(slices.Clone(lists[v]), func(c csp.Color) bool { return int(c) >= colors })
		f.Restrict(csp.Var(v), inPalette...)
	}
	for u, v := range g.Edges() {
		f.Differ(csp.Var(u), csp.Var(v))
	}
	return f
}

// Lift turns a solution of Reduce's formula into a coloring.
func Lift(a csp.Assignment) Coloring { return Coloring(a) }
