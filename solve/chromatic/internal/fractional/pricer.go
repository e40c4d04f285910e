package fractional

import (
	"math"
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// pricer looks for heavy independent sets by tabu search. Each step pushes a
// vertex into the set, and its neighbors out.
type pricer struct {
	compatible *graph.Graph
	matrix     *graph.Matrix
	random     *rng.Source
	members    []graph.Vertex
	weights    []int32
	value      []int32 // the set's weight if this vertex were pushed in
	tabu       []int32
}

func newPricer(compatible *graph.Graph, random *rng.Source) *pricer {
	n := compatible.Order()
	return &pricer{
		compatible: compatible, matrix: compatible.Matrix(), random: random,
		weights: make([]int32, n), value: make([]int32, n), tabu: make([]int32, n),
	}
}

// search adds to p the best set from each start if it is too heavy, and returns
// the greatest weight that it saw.
func (t *pricer) search(m *work.Meter, p *program) (heaviest float64) {
	for v, weight := range p.weights {
		// Noise breaks ties, and gives weightless vertices a reason to join.
		t.weights[v] = int32(weight*resolution) + 1 + int32(t.random.Below(64))
	}
	for steps := 4 * len(t.weights); steps > 0 && !m.Stopped(); steps -= tuning.PricingRestart {
		best := t.climb(m, t.start(m, p))
		weight := p.weigh(best)
		heaviest = max(heaviest, weight)
		if weight > 1.002 {
			p.add(t.complete(p.raw, best))
		}
	}
	return heaviest
}

// start begins a walk with no set or a known one, and returns the first vertex to push.
//
// The walk keeps to weighted vertices that are not much heavier than that one. Otherwise it
// would hop among a few heavy vertices, and never gather many light ones.
func (t *pricer) start(m *work.Meter, p *program) graph.Vertex {
	v := graph.Vertex(t.random.Below(len(p.weights)))
	for tries := len(p.weights); tries > 0 && p.weights[v] == 0; tries-- {
		v = graph.Vertex(t.random.Below(len(p.weights)))
	}
	for u, weight := range p.weights {
		t.tabu[u] = 0
		if weight == 0 || weight > tuning.PricingRange*p.weights[v] {
			t.tabu[u] = math.MaxInt32
		}
	}
	copy(t.value, t.weights)
	t.members = t.members[:0]
	if known := t.random.Below(2*len(p.sets) + 1); known < len(p.sets) {
		for _, u := range p.sets[known].vertices {
			if u != v && t.tabu[u] == 0 {
				m.Spend(t.push(u, 0))
			}
		}
	}
	m.Spend(2 * len(p.weights))
	return v
}

// climb returns the heaviest set on a walk that first pushes v.
func (t *pricer) climb(m *work.Meter, v graph.Vertex) []graph.Vertex {
	var best []graph.Vertex
	var record int32
	for step := int32(0); v >= 0 && (step < tuning.PricingRestart || t.value[v] > record); step++ {
		weight := t.value[v]
		m.Spend(t.push(v, step) + len(t.value))
		if weight > record {
			best, record = append(best[:0], t.members...), weight
		}
		v = -1
		var most int32
		for u, value := range t.value {
			if value > most && t.tabu[u] <= step {
				v, most = graph.Vertex(u), value
			}
		}
	}
	return best
}

// push puts v into the set, and returns the work done.
func (t *pricer) push(v graph.Vertex, step int32) (effort int) {
	row, kept := t.matrix.Row(v), t.members[:0]
	for _, u := range t.members {
		if row.Has(u) {
			kept = append(kept, u)
			continue
		}
		t.tabu[u] = step + 4 + int32(t.random.Below(8))
		effort += t.credit(u, -t.weights[u])
	}
	kept = append(kept, v)
	t.members, t.tabu[v] = kept, math.MaxInt32
	return effort + 60 + t.credit(v, t.weights[v])
}

func (t *pricer) credit(v graph.Vertex, weight int32) (effort int) {
	value := t.value
	for _, u := range t.compatible.Adj[v] {
		value[u] += weight
	}
	return len(t.compatible.Adj[v]) / 2
}

// complete extends an independent set greedily until it is maximal.
func (t *pricer) complete(weights []float64, set []graph.Vertex) []graph.Vertex {
	candidates := slices.Clone(t.matrix.Row(set[0]))
	for i := 0; candidates.Intersect(candidates, t.matrix.Row(set[i])); i++ {
		if i+1 < len(set) {
			continue
		}
		best := graph.Vertex(-1)
		for v := range candidates.All() {
			if best < 0 || weights[v] > weights[best] {
				best = v
			}
		}
		set = append(set, best)
	}
	return set
}
