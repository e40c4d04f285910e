package symmetric

import (
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/automorphism"
	"github.com/skewball/skewball/solve/internal/flat"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// Groups returns small groups of g's automorphisms that are unlike each other and move
// much of g, the largest first. The trivial group is the last.
func Groups(m *work.Meter, g *graph.Graph, random *rng.Source) []*Group {
	limited := m.Within(tuning.GraphSymmetryWork + tuning.SymmetryStepEdge*work.Ticks(g.Edges))
	all := generators(limited, g)
	limited.Settle()
	trivial := Trivial(m, g.Order())
	trivial.Normalizers = all[:min(len(all), tuning.MostNormalizers)]
	if len(all) == 0 || !shrinks(g, countOrbits(m, all)) {
		return []*Group{trivial}
	}
	var groups []*Group
	seen, elements := map[fingerprint]bool{}, newSampler(m, all, random)
	for try := 0; try < tuning.SubgroupTries && len(groups) < tuning.MostSubgroups && m.Running(); try++ {
		chosen := []Permutation{elements.small()}
		if try%2 == 1 {
			chosen = append(chosen, elements.small())
		}
		h := generate(m, g.Order(), chosen...)
		if h == nil || !shrinks(g, len(h.Orbits)) {
			continue
		}
		f := h.fingerprint(m, g)
		if seen[f] {
			continue
		}
		seen[f] = true
		h.tabulate(m)
		for _, p := range trivial.Normalizers {
			if h.index(p) < 0 && h.normalizedBy(p, chosen) {
				h.Normalizers = append(h.Normalizers, p)
			}
		}
		groups = append(groups, h)
	}
	slices.SortStableFunc(groups, func(a, b *Group) int { return len(b.Elements) - len(a.Elements) })
	return append(groups, trivial)
}

// shrinks reports whether so many orbits are worth searching in place of g's vertices.
func shrinks(g *graph.Graph, orbits int) bool {
	return float64(orbits) <= tuning.MostOrbits*float64(g.Order())
}

// generators returns automorphisms that generate all, or those found before m stops.
func generators(m *work.Meter, g *graph.Graph) (all []Permutation) {
	plain := &automorphism.Graph{Colors: make([]automorphism.Color, g.Order())}
	plain.Neighbors = flat.Group[uint32](g.Order(), func(add func(int, automorphism.Vertex)) {
		for v, neighbors := range g.Adj {
			for _, u := range neighbors {
				add(v, automorphism.Vertex(u))
			}
		}
	})
	m.Add(work.Ticks(12 * g.Edges))
	for moves := range automorphism.New(m, plain).Generators(nil) {
		p := Permutation(g.Vertices())
		for _, move := range moves {
			p[move.From] = graph.Vertex(move.To)
		}
		all = append(all, p)
		m.Add(work.Ticks(2 * len(p)))
	}
	return all
}

func countOrbits(m *work.Meter, generators []Permutation) (orbits int) {
	left := graph.FullSet(len(generators[0]))
	for v := range graph.Vertex(len(generators[0])) {
		if left.Has(v) {
			orbits++
			for _, u := range Orbit(v, generators) {
				left.Remove(u)
			}
		}
	}
	m.Add(work.Ticks(len(generators[0]) * (50 + 4*len(generators))))
	return orbits
}

// fingerprint is the same for conjugate groups, which preserve the same colorings but for a symmetry.
type fingerprint struct{ order, orbits, fixed, involutions, clashes int }

func (h *Group) fingerprint(m *work.Meter, g *graph.Graph) fingerprint {
	f := fingerprint{order: len(h.Elements), orbits: len(h.Orbits)}
	for _, p := range h.Elements {
		if h.index(p.after(p)) == 0 {
			f.involutions++
		}
	}
	for _, orbit := range h.Orbits {
		f.clashes += h.Clashes(g, orbit[0]).Size()
		if len(orbit) == 1 {
			f.fixed++
		}
	}
	m.Add(work.Ticks(len(h.Elements) * (2*g.Order() + 25*len(h.Orbits))))
	return f
}

// sampler draws elements of a group, by the product replacement of Celler and others.
type sampler struct {
	meter   *work.Meter
	random  *rng.Source
	slots   []Permutation
	product Permutation
}

func newSampler(m *work.Meter, generators []Permutation, random *rng.Source) *sampler {
	const fewestSlots, stirs = 8, 8
	s := &sampler{meter: m, random: random, slots: slices.Repeat(generators, 1+fewestSlots/len(generators)), product: generators[0]}
	for range m.Each(stirs*len(s.slots), 0) {
		s.stir()
	}
	return s
}

func (s *sampler) stir() {
	i := s.random.Below(len(s.slots))
	j := (i + 1 + s.random.Below(len(s.slots)-1)) % len(s.slots)
	s.slots[i] = s.slots[i].after(s.slots[j])
	s.product = s.product.after(s.slots[i])
	s.meter.Add(work.Ticks(4*len(s.product) + 100))
}

// small returns a power of a random element, with an order that a Group can have.
func (s *sampler) small() Permutation {
	s.stir()
	p := s.product
	var cycles [][]graph.Vertex
	order, left := int64(1), graph.FullSet(len(p))
	for v := range graph.Vertex(len(p)) {
		if !left.Has(v) {
			continue
		}
		cycle := Orbit(v, []Permutation{p})
		for _, u := range cycle {
			left.Remove(u)
		}
		cycles = append(cycles, cycle)
		// Beyond this the order could overflow. The power is then merely of no use.
		if length := int64(len(cycle)); order < 1<<40 {
			order *= length / gcd(order, length)
		}
	}
	exponents := []int64{}
	for wanted := int64(2); wanted <= mostElements; wanted++ {
		if order%wanted == 0 {
			exponents = append(exponents, order/wanted)
		}
	}
	exponent := order
	if len(exponents) > 0 {
		exponent = exponents[s.random.Below(len(exponents))]
	}
	power := make(Permutation, len(p))
	for _, cycle := range cycles {
		for i, v := range cycle {
			power[v] = cycle[(int64(i)+exponent)%int64(len(cycle))]
		}
	}
	s.meter.Add(work.Ticks(15*len(p) + 100*len(cycles)))
	return power
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
