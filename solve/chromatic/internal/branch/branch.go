// Package branch decides whether k colors suffice, by branch and bound on the linear program that
// covers the vertices with independent sets.
//
// Vertex weights price all sets at once: one that is too light cannot be among k that cover
// the graph. The others are listed, as in Baldacci, Christofides and Mingozzi's method for routing.
// Ryan and Foster's rule then branches on whether two vertices share a set, and each node's
// weights drop further sets. Floating point only suggests the weights. Every set is dropped
// by the rule of coloring.Branching, in integers.
package branch

import (
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// margin is how far the objective must exceed the palette to outlast rounding.
const margin = 1.0 / 256

// Search is the search for one graph and palette.
type Search struct {
	// Done is the part of the tree that is finished, if each split halves it.
	Done float64
	// Gap is how far the palette lies above the bound that the first weights give.
	Gap float64

	meter    *work.Meter
	witness  coloring.Branching
	stored   int        // weights in the witness
	programs []*program // one for each merge on the path, and the root's
	merges   [][2]member
	deepest  int // the most merges whose programs fit in memory
	colors   coloring.Coloring
	sums     []int64
	chooser
}

// New lists the sets that can be among k that cover g, by these weights, under which no set is
// known to weigh more than capacity. It returns nil if m stops, or there are too many.
func New(m *work.Meter, g *graph.Graph, k int, weights []uint32, capacity int64, random *rng.Source) *Search {
	l := newLister(m, g, weights)
	for !l.run(least(weights, capacity, k), capacity) {
		if l.capacity == capacity {
			return nil
		}
		capacity = l.capacity
	}
	root := newProgram(m, g.Order(), l.sets.bySize(), random)
	return &Search{
		Gap:      1 - float64(least(weights, capacity, k))/float64(max(capacity, 1)),
		meter:    m,
		deepest:  tuning.PathBytes / root.bytes(),
		witness:  coloring.Branching{Colors: k, Vertices: g.Vertices(), Weights: weights, Capacity: uint32(capacity)},
		programs: []*program{root},
		sums:     make([]int64, l.sets.len()),
		chooser:  newChooser(g.Order()),
	}
}

// least returns what each of k sets must weigh to cover all vertices, if none exceeds capacity.
func least(weights []uint32, capacity int64, k int) int64 {
	var total int64
	for _, weight := range weights {
		total += int64(weight)
	}
	return total - int64(k-1)*capacity
}

// Run returns a coloring, or the witness that there is none. It returns neither if it is stopped,
// if the tree grows too large or too deep, or if rounding errors defeat it.
func (s *Search) Run() (coloring.Coloring, *coloring.Branching) {
	if s.refute(1) {
		return nil, &s.witness
	}
	return s.colors, nil
}

// refute adds the subtree of the latest program, which is that part of the whole, and reports
// whether it is complete.
func (s *Search) refute(part float64) bool {
	depth := len(s.merges)
	if depth+1 == len(s.programs) {
		s.programs = append(s.programs, &program{})
	}
	p, cutoff := s.programs[depth], float64(s.witness.Colors)+margin
	for ; s.stored < tuning.TreeWeights && depth < s.deepest; part /= 2 {
		optimal := p.solve(cutoff, tuning.SimplexSteps*p.n)
		if !optimal && p.objective <= cutoff {
			return false
		}
		if optimal && s.round(p) {
			return false
		}
		node := coloring.BranchingNode{Weights: s.dropLight(p)}
		s.stored += len(node.Weights) + 16
		if !optimal || p.sets.len() == 0 && node.Weights != nil {
			s.witness.Nodes = append(s.witness.Nodes, node)
			s.Done += part
			return p.sets.len() == 0
		}
		u, v, found := s.choose(p, cutoff)
		if !found {
			return false
		}
		node.Split = []graph.Vertex{graph.Vertex(u), graph.Vertex(v)}
		s.witness.Nodes = append(s.witness.Nodes, node)
		s.programs[depth+1].merge(p, u, v)
		s.merges = append(s.merges, [2]member{u, v})
		if !s.refute(part / 2) {
			return false
		}
		s.merges = s.merges[:depth]
		p.separate(p, u, v)
	}
	return false
}

// dropLight rounds p's weights, and drops the sets that they show to be too light. It returns
// the weights, or nil if too few would go to be worth their place in the witness.
func (s *Search) dropLight(p *program) []uint32 {
	// Rounding down costs the objective less than n over the scale. A leaf can spare its excess.
	slack := p.objective - float64(s.witness.Colors)
	if slack < margin {
		slack = 4 * margin
	}
	scale, weights := math.Ceil(float64(p.n)/slack), make([]uint32, p.n+1)
	for v, weight := range p.costs[:p.n] {
		if weight > 0 {
			weights[v] = uint32(min(weight*scale, math.MaxInt32))
		}
	}
	sums, capacity := s.sums[:p.sets.len()], int64(0)
	for j := range sums {
		sums[j] = 0
		for _, v := range p.sets.at(j) {
			sums[j] += int64(weights[v])
		}
		capacity = max(capacity, sums[j])
	}
	s.meter.Add(work.Ticks(len(p.sets.members) + 4*len(sums) + 4*p.n))
	enough, light := least(weights, capacity, s.witness.Colors), 0
	for _, sum := range sums {
		if sum < enough {
			light++
		}
	}
	if light < len(sums)/tuning.FixingDivisor {
		return nil
	}
	p.take(p, func(j int, _ []member) bool { return sums[j] >= enough })
	return weights[:p.n]
}

// round takes the sets of p's solution as the colors, if they are few enough.
func (s *Search) round(p *program) bool {
	colors, used := graph.Blank(p.n+1), 0
	for i, value := range p.values {
		if set := p.basicSet(i); set != nil && value > valueTolerance {
			for _, v := range set {
				colors[v] = csp.Color(used)
			}
			used++
		}
	}
	for _, pair := range slices.Backward(s.merges) {
		colors[pair[1]] = colors[pair[0]]
	}
	if colors = colors[:p.n]; used <= s.witness.Colors && !slices.Contains(colors, graph.Uncolored) {
		s.colors = colors
	}
	return s.colors != nil
}
