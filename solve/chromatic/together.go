package chromatic

import (
	"maps"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
	"github.com/skewball/skewball/solve/chromatic/internal/edge"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/groups"
	"github.com/skewball/skewball/solve/internal/tuning"
)

// boundByOverfull looks for an overfull subgraph among edges of which some stay together.
// Their kernel is no line graph, so the plain methods cannot. Each of its vertices weighs
// as many of the subgraph's edges as it stands for.
func (s *inquiry) boundByOverfull() {
	g, p := s.q.Graph, s.problem
	isHopeless := func(list []csp.Color) bool { return len(list) == 0 } // as with two edges that meet
	if s.nested || len(s.q.Together) == 0 || g.Groups() == 0 || slices.ContainsFunc(slices.Collect(maps.Values(p.Lists)), isHopeless) {
		return
	}
	ends, m := edge.Ends(g), s.meter.Within(tuning.RuledBoundWork)
	if ends == nil {
		return
	}
	own := make(coloring.Coloring, p.G.Order())
	for v := range own {
		own[v] = csp.Color(v)
	}
	merged := p.Lift(own) // the kernel's vertex for each edge
	for k := max(int(s.floor(rules.Colors).value), len(groups.Longest(g))); k <= s.palette(); {
		f := edge.Overfull(m, ends, k)
		if f == nil {
			return
		}
		weights := map[graph.Vertex]int64{}
		for _, e := range f.Vertices {
			weights[graph.Vertex(merged[e])]++
		}
		f.Vertices, f.Weights = slices.Sorted(maps.Keys(weights)), nil
		for _, v := range f.Vertices {
			f.Weights = append(f.Weights, weights[v])
		}
		b := fractionalBound(f)
		s.raise(rules.Colors, floor{value: int64(b.colors), method: overfullMethod.name, witness: b.witness})
		k = b.colors
	}
}
