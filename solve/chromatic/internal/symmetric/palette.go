package symmetric

import (
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

// quotient is a graph on the orbits of a group. Each orbit stands for its first vertex.
type quotient struct {
	*Group
	arcs           [][]arc
	fixing, moving []Subset // by orbit: the elements that must keep its color in place, and that must not
}

// arc is a neighbor in another orbit: the image of that orbit's first vertex under an element.
type arc struct{ orbit, element uint16 }

func newQuotient(m *work.Meter, g *graph.Graph, h *Group) *quotient {
	q, via := &quotient{Group: h}, make([]uint16, g.Order())
	for _, orbit := range h.Orbits {
		for i, p := range h.Elements {
			via[p[orbit[0]]] = uint16(i)
		}
	}
	for o, orbit := range h.Orbits {
		v := orbit[0]
		arcs := make([]arc, 0, len(g.Adj[v]))
		for _, u := range g.Adj[v] {
			if int(h.OrbitOf[u]) != o {
				arcs = append(arcs, arc{uint16(h.OrbitOf[u]), via[u]})
			}
		}
		q.arcs, q.fixing, q.moving = append(q.arcs, arcs), append(q.fixing, h.Stabilizer(v)), append(q.moving, h.Clashes(g, v))
		m.Add(work.Ticks(3*len(arcs) + 30*len(h.Elements)))
	}
	return q
}

// allows reports whether an orbit may take a color with that stabilizer.
func (q *quotient) allows(orbit int, stabilizer Subset) bool {
	return q.fixing[orbit]&^stabilizer == 0 && q.moving[orbit]&stabilizer == 0
}

// palette is some colors, and how a group permutes them.
type palette struct {
	stabilizers []Subset // by color
	// before has for each element and color the one that the element takes there.
	before [mostElements][]uint16
}

func (p *palette) size() int { return len(p.stabilizers) }

// add adds an orbit of colors. The subgroup is the stabilizer of the first.
func (p *palette) add(h *Group, subgroup Subset) {
	first, cosets, count := p.size(), h.Cosets(subgroup), h.Index(subgroup)
	p.stabilizers = append(p.stabilizers, make([]Subset, count)...)
	for i, products := range h.product {
		p.before[i] = append(p.before[i], make([]uint16, count)...)
		for j, product := range products {
			from, to := first+cosets[j], first+cosets[product]
			p.before[i][to] = uint16(from)
			if from == to {
				p.stabilizers[from] |= 1 << i
			}
		}
	}
}

// randomPalette returns at most k colors, or nil if they seem too few.
//
// A vertex that an element keeps in place needs a color that it keeps too, and first-fit says how
// many of those to make. The rest are in full orbits of colors, and what remains in short ones.
func (q *quotient) randomPalette(m *work.Meter, k int, random *rng.Source) *palette {
	p, order := &palette{}, len(q.Elements)
	var special []int
	for o, fixing := range q.fixing {
		if fixing.Size() > 1 {
			special = slices.Insert(special, random.Below(len(special)+1), o)
		}
	}
	slices.SortStableFunc(special, func(a, b int) int { return q.fixing[b].Size() - q.fixing[a].Size() })
	taken := make([]bool, len(q.Orbits)*(k+order))
	for _, o := range special {
		c := 0
		for c < p.size() && (taken[o*(k+order)+c] || !q.allows(o, p.stabilizers[c])) {
			c++
		}
		if c == p.size() {
			p.add(q.Group, q.fixing[o])
		}
		if p.size() > k || !m.Spend(100+c+2*len(q.arcs[o])) {
			return nil
		}
		for _, a := range q.arcs[o] {
			taken[int(a.orbit)*(k+order)+int(p.before[a.element][c])] = true
		}
	}
	// A subgroup is drawn by the number of orbits that could take its color.
	short := func() (chosen Subset) {
		takers := 0
		for _, subgroup := range q.Subgroups {
			for o := 0; o < len(q.Orbits) && subgroup.Size() > 1 && p.size()+q.Index(subgroup) <= k; o++ {
				if q.allows(o, subgroup) {
					takers++
					if random.Below(takers) == 0 {
						chosen = subgroup
					}
				}
			}
		}
		m.Add(work.Ticks(3 * len(q.Subgroups) * len(q.Orbits)))
		return chosen
	}
	spare := 0 // some palettes have more short orbits than they must
	if random.Below(3) == 0 && short() != 0 {
		spare = random.Below(k/2 + 1)
	}
	for p.size()+order+spare <= k {
		p.add(q.Group, 1)
	}
	for subgroup := short(); subgroup != 0; subgroup = short() {
		p.add(q.Group, subgroup)
	}
	m.Add(work.Ticks(10 * k * order))
	if p.size() == 0 {
		return nil
	}
	return p
}
