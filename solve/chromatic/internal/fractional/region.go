package fractional

import (
	"cmp"
	"math"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// Region is a Search of a subgraph, which can move towards where the graph is hardest to color.
type Region struct {
	*Search
	Vertices []graph.Vertex // ascending
	Graph    *graph.Graph   // that they induce
	whole    *graph.Graph
	colors   coloring.Coloring // of whole
}

// NewRegion starts from some vertices of g, and a proper coloring of g. It returns nil if m stops.
func NewRegion(m *work.Meter, g *graph.Graph, vertices []graph.Vertex, colors coloring.Coloring, random *rng.Source) *Region {
	r := &Region{Vertices: slices.Sorted(slices.Values(vertices)), whole: g, colors: colors}
	r.Graph = g.Induce(m, r.Vertices)
	if r.Graph == nil {
		return nil
	}
	r.Search = New(m, r.Graph, graph.Pick(colors, r.Vertices), random)
	return r
}

// Move returns the region of r's weighted vertices and so many others: those for which its
// fractional coloring has the least room. It returns nil if m stops.
func (r *Region) Move(m *work.Meter, others int) *Region {
	denied, size := r.denied(m), others
	for i, v := range r.Vertices {
		if r.program.weights[i] > 0 {
			denied[v] = math.Inf(1)
			size++
		}
	}
	order := r.whole.Vertices()
	slices.SortStableFunc(order, func(u, v graph.Vertex) int { return cmp.Compare(denied[v], denied[u]) })
	m.Spend(150 * len(order))
	next := NewRegion(m, r.whole, order[:min(max(size, 1), len(order))], r.colors, r.pricer.random)
	if next != nil {
		next.inherit(m, r)
	}
	return next
}

// denied returns for each vertex of the whole graph the amount of the sets in which it has a
// weighted neighbor.
func (r *Region) denied(m *work.Meter) []float64 {
	denied, seenIn := make([]float64, r.whole.Order()), make([]int, r.whole.Order())
	for i, s := range r.program.sets {
		for _, v := range s.vertices {
			if s.share == 0 || r.program.weights[v] == 0 {
				continue
			}
			neighbors := r.whole.Adj[r.Vertices[v]]
			for _, u := range neighbors {
				if seenIn[u] != i+1 {
					seenIn[u], denied[u] = i+1, denied[u]+s.share
				}
			}
			m.Spend(3 * len(neighbors))
		}
	}
	return denied
}

// inherit goes on from the weights of old, and from its sets that were lately in use.
func (r *Region) inherit(m *work.Meter, old *Region) {
	p, place := r.program, make([]graph.Vertex, len(old.Vertices))
	clear(p.weights)
	for i, weight := range old.program.weights {
		if at, _ := slices.BinarySearch(r.Vertices, old.Vertices[i]); weight > 0 {
			place[i], p.weights[at] = graph.Vertex(at), weight
		}
	}
	short, kept := p.shortfalls(), []graph.Vertex(nil)
	for _, s := range old.program.sets {
		kept = kept[:0]
		for _, v := range s.vertices {
			if old.program.weights[v] > 0 {
				kept = append(kept, place[v])
			}
		}
		if len(kept) == 0 || s.idle > tuning.RegionPatience {
			continue
		}
		kept = r.pricer.complete(short, kept)
		if p.add(kept) {
			p.sets[len(p.sets)-1].share = s.share
			for _, v := range kept {
				short[v] -= s.share
			}
		}
		m.Spend(200 + 60*len(kept))
	}
	p.proximalStep()
}
