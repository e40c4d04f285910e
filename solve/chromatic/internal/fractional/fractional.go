// Package fractional bounds the chromatic number by weights on the vertices: if
// no independent set weighs more than 1, a coloring needs as many classes as the
// total weight.
//
// The best weights solve the dual of Mehrotra and Trick's linear program, whose
// constraints, the independent sets, are generated as needed. Floating point only
// suggests weights. A bound is claimed once an exact search over integers finds
// no set too heavy.
package fractional

import (
	"math"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/clique"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/work"
	"github.com/skewball/skewball/solve/internal/task"
)

// resolution is the integer weight that stands for 1.
const resolution = 1 << 20

// Search improves the weights of one graph, of at most graph.MatrixLimit
// vertices.
type Search struct {
	meter      *work.Meter
	compatible *graph.Graph // the complement, whose cliques are the independent sets
	program    *program
	pricer     *pricer
	ceiling    float64 // no weights prove more
}

// New prepares a search of g, starting from a proper coloring.
func New(m *work.Meter, g *graph.Graph, colors coloring.Coloring, random *task.Random) *Search {
	s := &Search{meter: m, compatible: g.Complement(), ceiling: math.Inf(1)}
	m.Spend(2 * g.Order() * g.Order())
	s.program = newProgram(g.Order(), float64(colors.Colors())/float64(g.Order()), random)
	s.pricer = newPricer(s.compatible, random)
	s.AddClasses(colors)
	return s
}

// AddClasses tells the search of a proper coloring's independent sets.
func (s *Search) AddClasses(colors coloring.Coloring) {
	for _, class := range graph.Classes(colors) {
		s.program.add(class)
	}
}

// Hopeless reports whether no weights can prove more than lower.
func (s *Search) Hopeless(lower int) bool { return s.ceiling < float64(lower)+0.02 }

// Step improves the weights, and returns a witness if they prove more than lower.
func (s *Search) Step(lower int) *coloring.Fractional {
	p := s.program
	p.sweep(s.meter, 10)
	heaviest := p.heaviest()
	found := s.pricer.search(s.meter, p, 2*len(p.weights), 1+0.002)
	if found > heaviest && p.total()/found < math.Ceil(p.total()/heaviest)-1 || found > heaviest+5*0.002 {
		return nil
	}
	var witness *coloring.Fractional
	if goal := int(math.Ceil(p.total()/max(heaviest, found) - 1e-3)); goal > lower {
		witness = s.certify(goal)
	}
	s.ceiling = min(s.ceiling, p.cover())
	p.recentre()
	return witness
}

// certify returns the present weights as a witness for goal colors, or nil after
// adding the sets that stand in the way.
func (s *Search) certify(goal int) *coloring.Fractional {
	w := &coloring.Fractional{}
	var total int64
	for v, weight := range s.program.weights {
		if rounded := int64(weight * resolution); rounded > 0 {
			w.Vertices, w.Weights = append(w.Vertices, graph.Vertex(v)), append(w.Weights, rounded)
			total += rounded
		}
	}
	// The loosest capacity that will do makes the search, and any check, shortest.
	w.Capacity = (total - 1) / int64(max(goal-1, 1))
	g := s.compatible.Induce(s.meter, w.Vertices)
	if g == nil || w.Capacity < 1 {
		return nil
	}
	heavy := clique.Heavier(s.meter, g, w.Weights, w.Capacity, 10)
	for _, set := range heavy {
		s.program.add(s.pricer.complete(s.program.weights, graph.Pick(w.Vertices, set)))
	}
	if len(heavy) > 0 || s.meter.Stopped() {
		return nil
	}
	return w
}

// Colors returns the bound that w proves.
func Colors(w *coloring.Fractional) int {
	var total int64
	for weight := range slices.Values(w.Weights) {
		total += weight
	}
	return int((total + w.Capacity - 1) / w.Capacity)
}
