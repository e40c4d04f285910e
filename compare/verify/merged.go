package verify

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
)

// merged is a question as its witnesses see it: the least of some vertices that stay together
// has the edges, sizes, lists and earlier colors of them all, and the others have none.
type merged struct {
	rules.Question
	weights map[coloring.Edge]int64 // with Clashes, from the lesser end
	inner   int64                   // the weight of the edges whose ends stay together
	earlier map[coloring.Vertex][]csp.Color
	total   int64 // of the sizes
}

// leaders returns for each vertex the least that must have its color.
func leaders(q rules.Question) []coloring.Vertex {
	partners := map[coloring.Vertex][]coloring.Vertex{}
	for _, set := range q.Together {
		for _, v := range set {
			partners[v], partners[set[0]] = append(partners[v], set[0]), append(partners[set[0]], v)
		}
	}
	leader := slices.Repeat([]coloring.Vertex{-1}, q.Graph.Order())
	for first := range coloring.Vertex(len(leader)) {
		for reached := []coloring.Vertex{first}; len(reached) > 0; reached = reached[1:] {
			if v := reached[0]; leader[v] < 0 {
				leader[v], reached = first, append(reached, partners[v]...)
			}
		}
	}
	return leader
}

func merge(q rules.Question) (*merged, error) {
	leader := leaders(q)
	m := &merged{Question: q, weights: map[coloring.Edge]int64{}, earlier: map[coloring.Vertex][]csp.Color{}}
	m.Sizes, m.Lists = make([]int64, len(leader)), coloring.Lists{}
	for v := range coloring.Vertex(len(leader)) {
		to := leader[v]
		m.Sizes[to] += q.Size(v)
		m.total += q.Size(v)
		if q.Near != nil && q.Near[v] >= 0 {
			m.earlier[to] = append(m.earlier[to], q.Near[v])
		}
		if list, listed := q.Lists[v]; listed {
			m.Lists[to] = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(list))), func(c csp.Color) bool { return !m.allows(to, c) })
		}
	}
	if len(q.Together) == 0 && q.Allow != rules.Clashes {
		return m, nil
	}
	var edges []coloring.Edge
	for e, weight := range q.Edges() {
		switch e = between(leader[e.U], leader[e.V]); {
		case e.U != e.V && q.Allow == rules.Clashes:
			edges = append(edges, e)
			m.weights[e] += weight
		case e.U != e.V:
			edges = append(edges, e)
		case q.Allow == rules.Clashes:
			m.inner += weight
		default:
			m.Lists[e.U] = nil
		}
	}
	var err error
	if q.Graph.Groups() > 0 && q.Allow == "" { // its groups may show a bound that its edges hide
		m.Graph, err = coloring.NewGroupGraph(len(leader), mergedGroups(q.Graph, leader), nil)
	} else {
		m.Graph, err = coloring.NewGraph(len(leader), edges)
	}
	return m, err
}

func mergedGroups(g *coloring.Graph, leader []coloring.Vertex) iter.Seq[[]coloring.Vertex] {
	return func(yield func([]coloring.Vertex) bool) {
		for i := range g.Groups() {
			var members []coloring.Vertex
			for _, v := range g.Group(i) {
				members = append(members, leader[v])
			}
			if !yield(members) {
				return
			}
		}
	}
}

func between(u, v coloring.Vertex) coloring.Edge { return coloring.Edge{U: min(u, v), V: max(u, v)} }

func (m *merged) allows(v coloring.Vertex, c csp.Color) bool {
	list, listed := m.Lists[v]
	_, found := slices.BinarySearch(list, c)
	return found || !listed
}

// ample returns the most colors that m may have, or a palette that is enough if any is: the
// listed colors, and one for each other vertex that has a size or a neighbor.
func (m *merged) ample() int {
	if m.Colors > 0 {
		return m.Colors
	}
	if m.Capacities != nil {
		return len(m.Capacities)
	}
	listed, own := 0, 0
	for v := range coloring.Vertex(m.Graph.Order()) {
		list, hasList := m.Lists[v]
		listed = max(listed, coloring.Coloring(list).Colors())
		if !hasList && (m.Sizes[v] > 0 || len(m.Graph.Neighbors(v)) > 0) {
			own++
		}
	}
	return max(listed+own, 1)
}

// overflow returns the units of p's vertices that k colors have no room for. It is positive
// as well if more than k of them are apart.
func (m *merged) overflow(p rules.Packing, k int) (int64, error) {
	named, err := positions(m.Graph, slices.Concat(p.Apart, p.Others))
	if err != nil {
		return 0, err
	}
	if p.Unit < 1 || len(p.Apart) > 0 && m.Allow == rules.Uncolored {
		return 0, errors.New("the packing has no unit, or sets vertices apart that may be left out")
	}
	others := p.Others
	for v := range coloring.Vertex(m.Graph.Order()) {
		if _, isNamed := named[v]; !isNamed && len(p.Others) == 0 {
			others = append(others, v)
		}
	}
	greatest := m.Room(0)
	if m.Capacities != nil {
		k, greatest = min(k, m.ample()), min(slices.Max(m.Capacities[:m.ample()]), rules.MaxTotal)
	}
	share := func(u, v coloring.Vertex) bool {
		return m.Sizes[u]+m.Sizes[v] <= greatest && (m.Allow == rules.Clashes || !m.Graph.Adjacent(u, v))
	}
	var over int64
	for _, v := range others {
		over += m.Sizes[v] / p.Unit
	}
	for i, v := range p.Apart {
		if j := slices.IndexFunc(p.Apart[:i], func(u coloring.Vertex) bool { return share(u, v) }); j >= 0 {
			return 0, fmt.Errorf("%q and %q are not apart", m.Graph.Name(p.Apart[j]), m.Graph.Name(v))
		}
		var joining int64
		for _, u := range others {
			if share(u, v) {
				joining += m.Sizes[u] / p.Unit
			}
		}
		over = max(over-min(joining, max(greatest-m.Sizes[v], 0)/p.Unit), 0)
	}
	if len(p.Apart) > k {
		return 1, nil
	}
	return max(over-m.room(k, len(p.Apart), p.Unit), 0), nil
}

// room returns the units in the first k colors without the few smallest, or at least the total.
func (m *merged) room(k, few int, unit int64) (room int64) {
	if m.Capacities == nil {
		each := m.Room(0) / unit
		return each * min(int64(k-few), m.total/max(each, 1)+1)
	}
	for _, capacity := range slices.Sorted(slices.Values(m.Capacities[:k]))[few:] {
		room = min(room+min(capacity, rules.MaxTotal)/unit, m.total)
	}
	return room
}
