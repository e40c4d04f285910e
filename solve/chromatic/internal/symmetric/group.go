// Package symmetric finds small groups of a graph's automorphisms, and looks for colorings
// whose classes such a group permutes. These are decided by one vertex of each orbit, so the
// search is that of a far smaller graph. There may be none, which proves nothing.
package symmetric

import (
	"math/bits"
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

// Permutation has the image of each vertex.
type Permutation []graph.Vertex

// after returns the permutation that applies q and then p.
func (p Permutation) after(q Permutation) Permutation { return graph.Pick(p, q) }

// Orbit returns the vertices to which the permutations and their products take v.
func Orbit(v graph.Vertex, permutations []Permutation) []graph.Vertex {
	if len(permutations) == 0 {
		return []graph.Vertex{v}
	}
	orbit, seen := []graph.Vertex{v}, graph.NewSet(len(permutations[0]))
	seen.Add(v)
	for i := 0; i < len(orbit); i++ {
		for _, p := range permutations {
			if u := p[orbit[i]]; !seen.Has(u) {
				seen.Add(u)
				orbit = append(orbit, u)
			}
		}
	}
	return orbit
}

// mostElements is the order of the largest Group, and the width of a Subset.
const mostElements = 32

// Group is a small group of automorphisms.
type Group struct {
	Elements []Permutation // the identity first
	// Normalizers are further automorphisms. They turn a coloring that the group preserves into another.
	Normalizers []Permutation
	Orbits      [][]graph.Vertex
	OrbitOf     []int32
	Subgroups   []Subset // the largest first, and the trivial one last

	product [][]int // of two elements, the second applied first
}

// Subset has a bit for each element of a Group.
type Subset uint32

// Size returns the number of elements.
func (s Subset) Size() int { return bits.OnesCount32(uint32(s)) }

// Has reports whether the element is in s.
func (s Subset) Has(element int) bool { return s>>element&1 != 0 }

// Trivial returns the group that moves none of n vertices.
func Trivial(m *work.Meter, n int) *Group {
	h := generate(m, n)
	h.tabulate(m)
	return h
}

// generate returns the group with its elements and orbits, or nil if it is too large.
func generate(m *work.Meter, n int, generators ...Permutation) *Group {
	identity := make(Permutation, n)
	for v := range identity {
		identity[v] = graph.Vertex(v)
	}
	h := &Group{Elements: []Permutation{identity}}
	for i := 0; i < len(h.Elements); i++ {
		for _, p := range generators {
			m.Add(work.Ticks(2*n + 200))
			if product := p.after(h.Elements[i]); h.index(product) < 0 {
				h.Elements = append(h.Elements, product)
			}
		}
		if len(h.Elements) > mostElements {
			return nil
		}
	}
	h.OrbitOf = slices.Repeat([]int32{-1}, n)
	for v := range graph.Vertex(n) {
		if h.OrbitOf[v] < 0 {
			orbit := Orbit(v, generators)
			for _, u := range orbit {
				h.OrbitOf[u] = int32(len(h.Orbits))
			}
			h.Orbits = append(h.Orbits, orbit)
		}
	}
	m.Add(work.Ticks(10*n + 100*len(h.Orbits)))
	return h
}

func (h *Group) index(p Permutation) int {
	return slices.IndexFunc(h.Elements, func(q Permutation) bool { return slices.Equal(p, q) })
}

// tabulate fills in the products, and the subgroups that two elements generate.
func (h *Group) tabulate(m *work.Meter) {
	order := len(h.Elements)
	for _, p := range h.Elements {
		row := make([]int, order)
		for j, q := range h.Elements {
			row[j] = h.index(p.after(q))
		}
		h.product = append(h.product, row)
	}
	for i := range order {
		for j := range i + 1 {
			subgroup, members := Subset(1), []int{0}
			for next := 0; next < len(members); next++ {
				for _, element := range []int{h.product[i][members[next]], h.product[j][members[next]]} {
					if !subgroup.Has(element) {
						subgroup, members = subgroup|1<<element, append(members, element)
					}
				}
			}
			if !slices.Contains(h.Subgroups, subgroup) {
				h.Subgroups = append(h.Subgroups, subgroup)
			}
		}
	}
	slices.SortStableFunc(h.Subgroups, func(a, b Subset) int { return b.Size() - a.Size() })
	m.Add(work.Ticks(order * order * (2*len(h.OrbitOf) + 300)))
}

// Index returns the number of cosets of a subgroup. A class that just the subgroup keeps in place
// has so many images.
func (h *Group) Index(subgroup Subset) int { return len(h.Elements) / subgroup.Size() }

// Stabilizer returns the elements that keep v in place.
func (h *Group) Stabilizer(v graph.Vertex) (s Subset) {
	for i, p := range h.Elements {
		if p[v] == v {
			s |= 1 << i
		}
	}
	return s
}

// Clashes returns the elements that take v to a neighbor.
func (h *Group) Clashes(g *graph.Graph, v graph.Vertex) (s Subset) {
	for i, p := range h.Elements {
		if g.Adjacent(v, p[v]) {
			s |= 1 << i
		}
	}
	return s
}

// Cosets numbers the left cosets of a subgroup from 0, which is its own. It returns that of each element.
func (h *Group) Cosets(subgroup Subset) []int {
	cosets, count := slices.Repeat([]int{-1}, len(h.Elements)), 0
	for i, products := range h.product {
		if cosets[i] >= 0 {
			continue
		}
		for j, product := range products {
			if subgroup.Has(j) {
				cosets[product] = count
			}
		}
		count++
	}
	return cosets
}

// normalizedBy reports whether p maps the group to itself by conjugation.
func (h *Group) normalizedBy(p Permutation, generators []Permutation) bool {
	conjugate := make(Permutation, len(p))
	for _, q := range generators {
		for v, image := range q {
			conjugate[p[v]] = p[image]
		}
		if h.index(conjugate) < 0 {
			return false
		}
	}
	return true
}
