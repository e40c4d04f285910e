// Package greedy colors graphs in one pass. A vertex whose list is used up by
// its neighbors stays graph.Uncolored.
package greedy

import (
	"math/bits"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/large"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/star"
	"github.com/skewball/skewball/solve/internal/work"
)

// Extend gives each uncolored vertex of order, last first, its lowest free
// color. It reports whether all got one before m stopped.
func Extend(m *work.Meter, g *graph.Graph, colors coloring.Coloring, order []graph.Vertex) bool {
	if g.Star {
		return star.Extend(m, g, colors, order)
	}
	p, complete := newPicker(g, colors), true
	low := lowColors(large.Make[uint8](len(colors)))
	for v, c := range colors {
		low.set(graph.Vertex(v), c)
	}
	for i, v := range slices.Backward(order) {
		if i%graph.PrefetchBatch == graph.PrefetchBatch-1 {
			g.Prefetch(order[i+1-graph.PrefetchBatch : i+1])
		}
		if low[v] == noColor {
			c := low.lowestFree(g.Adj[v])
			if c == highColor || g.List(v) != nil {
				c = p.lowestFree(v)
			}
			colors[v], complete = c, complete && c != graph.Uncolored
			low.set(v, c)
		}
		if !m.Spend(10 + 2*len(g.Adj[v])) {
			return false
		}
	}
	return complete
}

// lowColors has each vertex's color, up to highColor. Its bytes take a quarter of the cache, and
// no branch waits for a neighbor's.
type lowColors []uint8

const (
	highColor = 62 // stands for all from there on
	noColor   = 63
)

func (l lowColors) set(v graph.Vertex, c csp.Color) {
	l[v] = uint8(min(c, highColor)) & noColor // Uncolored has all bits set
}

// lowestFree returns the lowest color that no neighbor has, or highColor if that is lower.
// Inlined, the loop would lack registers, and fewer of its loads would overlap.
//
//go:noinline
func (l lowColors) lowestFree(neighbors []graph.Vertex) csp.Color {
	var taken uint64
	for _, u := range neighbors {
		taken |= 1 << (l[u] & 63)
	}
	return csp.Color(min(bits.TrailingZeros64(^taken), highColor))
}

// picker finds free colors in memory that does not depend on how high they are.
type picker struct {
	g      *graph.Graph
	colors coloring.Coloring
	seenBy []graph.Vertex // seenBy[c+1] is v+1 if a neighbor of v has color c
}

func newPicker(g *graph.Graph, colors coloring.Coloring) picker {
	return picker{g: g, colors: colors, seenBy: make([]graph.Vertex, g.Order()+2)}
}

// lowestFree may be called once for each vertex.
func (p picker) lowestFree(v graph.Vertex) csp.Color {
	last := len(p.seenBy) - 1 // shared by all high colors
	for _, u := range p.g.Adj[v] {
		p.seenBy[min(int(p.colors[u])+1, last)] = v + 1
	}
	list := p.g.List(v)
	if list == nil {
		c := csp.Color(0)
		for p.seenBy[c+1] == v+1 {
			c++
		}
		return c
	}
	for _, c := range list {
		slot := min(int(c)+1, last)
		uses := func(u graph.Vertex) bool { return p.colors[u] == c }
		if p.seenBy[slot] != v+1 || slot == last && !slices.ContainsFunc(p.g.Adj[v], uses) {
			return c
		}
	}
	return graph.Uncolored
}
