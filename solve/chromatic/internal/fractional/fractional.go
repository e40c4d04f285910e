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
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// resolution is the integer weight that stands for 1.
const resolution = 1 << 20

// Search improves the weights of one graph, of at most graph.MatrixLimit
// vertices.
type Search struct {
	compatible *graph.Graph // the complement, whose cliques are the independent sets
	program    *program
	pricer     *pricer
	ceiling    float64    // no weights prove more
	upper      int        // the colors of the best coloring
	startedAt  int        // and of the one that the program began with
	credit     work.Ticks // keeps exact searches that fail to half of the work
	backoff    int        // how far below the estimate they aim, after failures
}

// New prepares a search of g, starting from a proper coloring.
func New(m *work.Meter, g *graph.Graph, colors coloring.Coloring, random *rng.Source) *Search {
	s := &Search{compatible: g.Complement(), ceiling: math.Inf(1), startedAt: math.MaxInt32}
	m.Spend(2 * g.Order() * g.Order())
	s.pricer = newPricer(s.compatible, random)
	s.AddClasses(colors)
	return s
}

// AddClasses tells the search of a better coloring. One that is much better
// shows that the weights so far were misled, and they start anew.
func (s *Search) AddClasses(colors coloring.Coloring) {
	s.upper = colors.Colors()
	if float64(s.upper) < 0.9*float64(s.startedAt) {
		s.program = newProgram(len(colors), float64(s.upper)/float64(len(colors)), s.pricer.random)
		s.startedAt = s.upper
	}
	for _, class := range graph.Classes(colors) {
		s.program.add(class)
	}
	s.backoff, s.credit = 0, 0
}

// Hopeless reports whether no weights can prove more than lower.
func (s *Search) Hopeless(lower int) bool { return s.ceiling < float64(lower)+0.02 }

// Promises reports whether the present weights might come to prove more than lower.
func (s *Search) Promises(lower int) bool { return s.program.total() > float64(lower)+0.02 }

// Step improves the weights, and returns a witness if they prove more than lower.
// Its work, which may be long, counts on m.
func (s *Search) Step(m *work.Meter, lower int) *coloring.Fractional {
	p, before := s.program, m.Spent()
	p.descend(m, tuning.ProgramPasses)
	known := p.heaviest()
	found := s.pricer.search(m, p)
	s.credit += m.Spent() - before
	steady := found < known+tuning.ProgramSlack
	goal := min(int(math.Ceil(p.total()/max(known, found)-1e-3)), s.upper)
	var witness *coloring.Fractional
	if goal > lower && s.credit > 0 && (steady || goal == s.upper) {
		before = m.Spent()
		witness = s.certify(m, max(goal-s.backoff, lower+1))
		if witness == nil {
			s.credit, s.backoff = s.credit-(m.Spent()-before), s.backoff+1
		} else {
			s.backoff = 0
		}
	}
	if steady {
		s.ceiling = min(s.ceiling, p.cover())
		p.proximalStep()
	}
	return witness
}

// Settle brings the weights close to the best, and returns them as integers, with the most that
// a known set has of them.
func (s *Search) Settle(m *work.Meter) (weights []uint32, capacity int64) {
	for range tuning.SettlingSteps {
		if !m.Stopped() {
			s.Step(m, s.upper)
		}
	}
	for _, weight := range s.program.weights {
		weights = append(weights, uint32(weight*resolution))
	}
	return weights, int64(s.program.heaviest() * resolution)
}

// certify returns the present weights as a witness for goal colors, or nil after
// adding the sets that stand in the way.
func (s *Search) certify(m *work.Meter, goal int) *coloring.Fractional {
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
	g := s.compatible.Induce(m, w.Vertices)
	if g == nil || w.Capacity < 1 {
		return nil
	}
	heavy := clique.Heavier(m, g, w.Weights, w.Capacity, tuning.PricingColumns)
	for _, set := range heavy {
		s.program.add(s.pricer.complete(s.program.raw, graph.Pick(w.Vertices, set)))
	}
	if len(heavy) > 0 || m.Stopped() {
		return nil
	}
	return w
}

// Uniform returns the witness that weighs all vertices alike, so that its
// capacity is the size of the largest independent set, or nil if m stops or it
// would prove no more than lower. An independent set of size known exists. Both
// may rise meanwhile.
func Uniform(m *work.Meter, g *graph.Graph, known, lower func() int) *coloring.Fractional {
	largest := 1
	floor := func() int {
		largest = max(largest, known())
		return largest
	}
	useful := m.While(func() bool { return g.Order() > floor()*lower() })
	if !useful.Spend(2 * g.Order() * g.Order()) {
		return nil
	}
	compatible := g.Complement()
	if order := compatible.Degeneracy(useful); order != nil {
		clique.Exact(useful, compatible, order, floor, func(set []graph.Vertex) { largest = max(largest, len(set)) })
	}
	if !useful.Settle() {
		return nil
	}
	return &coloring.Fractional{Vertices: g.Vertices(), Weights: slices.Repeat([]int64{1}, g.Order()), Capacity: int64(largest)}
}

// Colors returns the bound that w proves.
func Colors(w *coloring.Fractional) int {
	var total int64
	for _, weight := range w.Weights {
		total += weight
	}
	return int((total + w.Capacity - 1) / w.Capacity)
}
