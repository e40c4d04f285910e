package greedy

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/clique"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

// Extract colors a graph without lists class by class. Each is the largest
// independent set around the uncolored vertex of highest degree that branch and
// bound finds within effort. It returns nil if m stops.
func Extract(m *work.Meter, g *graph.Graph, effort work.Ticks) coloring.Coloring {
	colors, adjacent := graph.Blank(g.Order()), g.Matrix()
	degree := make([]int, g.Order()) // among the uncolored vertices
	for v, neighbors := range g.Adj {
		degree[v] = len(neighbors)
	}
	var compatible graph.Matrix
	picker := classPicker{effort: effort}
	for c, left := csp.Color(0), g.Vertices(); len(left) > 0; c++ {
		root := slices.MaxFunc(left, func(u, v graph.Vertex) int { return degree[u] - degree[v] })
		candidates := strangers(adjacent, root, left)
		complementAmong(&compatible, adjacent, candidates)
		m.Spend(60*len(left) + len(candidates)*len(candidates))
		class := append(graph.Pick(candidates, picker.next(m, &compatible)), root)
		if m.Stopped() {
			return nil
		}
		for _, v := range class {
			colors[v] = c
			for _, u := range g.Adj[v] {
				degree[u]--
			}
		}
		left = slices.DeleteFunc(left, func(v graph.Vertex) bool { return colors[v] == c })
	}
	return colors
}

// classPicker chooses each class among the candidates.
//
// Some graphs have classes far larger than the independent sets that arise by
// chance, and a single wrong class spoils many of them. So the first class gets
// extra effort to find such an outlier, and so do the next while that succeeds.
type classPicker struct {
	effort  work.Ticks
	started bool
	aim     int // the size of an outlier, or 0
}

func (p *classPicker) next(m *work.Meter, compatible *graph.Matrix) []graph.Vertex {
	if outlier := p.outlier(m, compatible); outlier != nil {
		return outlier
	}
	limited := m.Within(p.effort)
	class := clique.Largest(limited, compatible)
	if finished := limited.Settle(); !finished && !p.started {
		p.aim = len(class) + 2
	}
	p.started = true
	if outlier := p.outlier(m, compatible); outlier != nil {
		return outlier
	}
	return class
}

func (p *classPicker) outlier(m *work.Meter, compatible *graph.Matrix) []graph.Vertex {
	if p.aim == 0 {
		return nil
	}
	limited := m.Within(32 * p.effort)
	defer limited.Settle()
	class := clique.AtLeast(limited, compatible, p.aim)
	p.aim = max(p.aim, len(class)-1)
	if class == nil {
		p.aim = 0
	}
	return class
}

// strangers returns those of left that may share root's color, the ones with the
// fewest neighbors among them first.
func strangers(adjacent *graph.Matrix, root graph.Vertex, left []graph.Vertex) []graph.Vertex {
	set, common := graph.NewSet(adjacent.Order), graph.NewSet(adjacent.Order)
	for _, v := range left {
		if v != root && !adjacent.Row(root).Has(v) {
			set.Add(v)
		}
	}
	degree := make([]int, adjacent.Order)
	for v := range set.All() {
		common.Intersect(set, adjacent.Row(v))
		degree[v] = common.Count()
	}
	return slices.SortedStableFunc(set.All(), func(u, v graph.Vertex) int { return degree[u] - degree[v] })
}

// complementAmong makes out the matrix of the pairs of vertices that are not
// adjacent.
func complementAmong(out, adjacent *graph.Matrix, vertices []graph.Vertex) {
	out.Reset(len(vertices))
	for i, v := range vertices {
		from, to := adjacent.Row(v), out.Row(graph.Vertex(i))
		for j, u := range vertices {
			to[j>>6] |= (^from[u>>6] >> (u & 63) & 1) << (j & 63)
		}
		to.Remove(graph.Vertex(i))
	}
}
