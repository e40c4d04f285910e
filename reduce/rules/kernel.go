package rules

import (
	"maps"
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
)

// Kernel is a question in which the vertices that stay together are one, and those that
// can be colored last are gone.
type Kernel struct {
	// Question has no Together, Near or Star, no edge of weight 0, and sorted lists. Its
	// Radius counts in Earlier. Where an edge within a vertex may not clash, that vertex's
	// list is empty.
	Question
	// Vertices has the least of the original vertices that each stands for, ascending.
	Vertices []coloring.Vertex
	// Earlier has the colors that those have in Near, or is nil without one.
	Earlier [][]csp.Color
	// Inner is the cost of the clashes within vertices, which every coloring has.
	Inner int64
	// Enough is a palette beyond which further colors are of no use.
	Enough int

	merged Question          // before any vertex went
	of     []coloring.Vertex // the merged vertex of each original one
	kept   []coloring.Vertex // the merged vertex of each of the kernel's
	aside  []coloring.Vertex // the other merged vertices, in the order that they went
}

// Shrink returns q's kernel for palettes of at least that many colors. With 0 it only merges.
// The kernel of a question that does not fit its graph is empty.
func (q Question) Shrink(colors int) *Kernel {
	if q.validateShape() != nil {
		q = Question{Graph: new(coloring.Graph)}
	}
	colors = min(colors, math.MaxInt32)
	k := &Kernel{}
	q.merge(k)
	k.merged = k.Question
	k.kept = make([]coloring.Vertex, len(k.Vertices))
	for v := range k.kept {
		k.kept[v] = coloring.Vertex(v)
	}
	if colors > 0 && !q.Star && !q.Balance {
		k.peel(colors)
	}
	k.Enough = k.enough()
	return k
}

// classes numbers the sets of vertices that stay together by their least members.
func (q Question) classes() (of, least []coloring.Vertex) {
	of = make([]coloring.Vertex, q.Graph.Order()) // at first a forest, in which parents are less
	for v := range of {
		of[v] = coloring.Vertex(v)
	}
	root := func(v coloring.Vertex) coloring.Vertex {
		for of[v] != v {
			of[v] = of[of[v]]
			v = of[v]
		}
		return v
	}
	for _, set := range q.Together {
		for _, v := range set {
			a, b := root(set[0]), root(v)
			of[max(a, b)] = min(a, b)
		}
	}
	for v, parent := range of {
		if int(parent) == v {
			of[v], least = coloring.Vertex(len(least)), append(least, parent)
		} else {
			of[v] = of[parent]
		}
	}
	return of, least
}

func (q Question) merge(k *Kernel) {
	k.of, k.Vertices = q.classes()
	n := len(k.Vertices)
	k.Question = q
	k.Together, k.Near, k.Star = nil, nil, false
	k.Sizes, k.Lists = make([]int64, n), coloring.Lists{}
	if q.Near != nil {
		k.Earlier = make([][]csp.Color, n)
	}
	for v, class := range k.of {
		k.Sizes[class] += q.Size(coloring.Vertex(v))
		if q.Near != nil && q.Near[v] >= 0 {
			k.Earlier[class] = append(k.Earlier[class], q.Near[v])
		}
	}
	for v, list := range q.Lists {
		list = slices.Compact(slices.Sorted(slices.Values(list)))
		if shared, listed := k.Lists[k.of[v]]; listed {
			list = slices.DeleteFunc(list, func(c csp.Color) bool { _, found := slices.BinarySearch(shared, c); return !found })
		}
		k.Lists[k.of[v]] = list
	}
	if q.Allow != Clashes {
		q.Weights, k.Weights = nil, nil
	}
	if n == len(k.of) && !slices.Contains(q.Weights, 0) {
		return
	}
	for e, weight := range q.Edges() {
		switch class := k.of[e.U]; {
		case class != k.of[e.V]:
		case q.Allow == Clashes:
			k.Inner += weight
		default:
			k.Lists[class] = nil
		}
	}
	k.Graph, k.Weights = q.image(n, k.of)
}

// image returns q's edges among n other vertices, and their weights if clashes are
// allowed. Vertex v becomes to[v], and is gone if that is negative.
func (q Question) image(n int, to []coloring.Vertex) (*coloring.Graph, []int64) {
	moved := func(yield func(coloring.Edge, int64) bool) {
		for e, weight := range q.Edges() {
			e = coloring.Edge{U: to[e.U], V: to[e.V]}
			if e.U >= 0 && e.V >= 0 && e.U != e.V && weight > 0 && !yield(e, weight) {
				return
			}
		}
	}
	var edges []coloring.Edge
	for e := range moved {
		edges = append(edges, e)
	}
	// Neither call can fail on the image of a valid question.
	g, _ := coloring.NewGraph(n, edges)
	if q.Allow != Clashes {
		return g, nil
	}
	weights, _ := Weigh(g, moved)
	return g, weights
}

// peel sets aside the vertices that have more colors than neighbors, if nothing else
// depends on their color.
func (k *Kernel) peel(colors int) {
	g := k.Graph
	spare := make([]int, g.Order()) // colors beyond the neighbors that are left
	offer := func(v coloring.Vertex) {
		if (k.Sizes[v] == 0 || !k.Limited()) && (k.Earlier == nil || k.Earlier[v] == nil) {
			k.aside = append(k.aside, v)
		}
	}
	for v := range coloring.Vertex(g.Order()) {
		choices := colors
		if list, listed := k.Lists[v]; listed {
			choices, _ = slices.BinarySearch(list, csp.Color(colors))
		}
		spare[v] = choices - len(g.Neighbors(v))
		if spare[v] > 0 {
			offer(v)
		}
	}
	place := make([]coloring.Vertex, g.Order())
	for i := 0; i < len(k.aside); i++ {
		place[k.aside[i]] = -1
		for _, u := range g.Neighbors(k.aside[i]) {
			spare[u]++
			if spare[u] == 1 {
				offer(u)
			}
		}
	}
	if len(k.aside) == 0 {
		return
	}
	k.kept = slices.DeleteFunc(k.kept, func(v coloring.Vertex) bool { return place[v] < 0 })
	k.Lists = coloring.Lists{}
	for i, v := range k.kept {
		place[v] = coloring.Vertex(i)
		if list, listed := k.merged.Lists[v]; listed {
			k.Lists[place[v]] = list
		}
	}
	k.Graph, k.Weights = k.merged.image(len(k.kept), place)
	k.Vertices, k.Sizes = pick(k.Vertices, k.kept), pick(k.Sizes, k.kept)
	if k.Earlier != nil {
		k.Earlier = pick(k.Earlier, k.kept)
	}
}

func pick[T any](values []T, vertices []coloring.Vertex) []T {
	picked := make([]T, len(vertices))
	for i, v := range vertices {
		picked[i] = values[v]
	}
	return picked
}

// enough counts the colors that the rules name, and one more for each vertex that could
// want a color to itself. For balance, a color that stays empty stands for all such.
func (k *Kernel) enough() int {
	if k.Capacities != nil {
		return len(k.Capacities)
	}
	colors := 0
	for _, named := range slices.AppendSeq(slices.Clip(k.Earlier), maps.Values(k.Lists)) {
		colors = max(colors, coloring.Coloring(named).Colors())
	}
	for v := range coloring.Vertex(k.Graph.Order()) {
		if _, listed := k.Lists[v]; !listed && (k.Sizes[v] > 0 || len(k.Graph.Neighbors(v)) > 0) {
			colors++
		}
	}
	if k.Balance {
		colors++
	}
	return max(colors, 1)
}

// Members returns the original vertices that some of the kernel's stand for, ascending.
func (k *Kernel) Members(vertices []coloring.Vertex) (members []coloring.Vertex) {
	chosen := make([]bool, len(k.kept)+len(k.aside))
	for _, v := range vertices {
		if v >= 0 && int(v) < len(k.kept) {
			chosen[k.kept[v]] = true
		}
	}
	for v, class := range k.of {
		if chosen[class] {
			members = append(members, coloring.Vertex(v))
		}
	}
	return members
}

// Lift turns a coloring of the kernel into one of the original question, with the same
// cost, spread and distance. It returns nil for a coloring of another length.
func (k *Kernel) Lift(c coloring.Coloring) coloring.Coloring {
	if len(c) != len(k.kept) {
		return nil
	}
	colors := slices.Repeat(coloring.Coloring{NoColor}, len(k.kept)+len(k.aside))
	for i, v := range k.kept {
		colors[v] = c[i]
	}
	var taken []csp.Color
	for _, v := range slices.Backward(k.aside) {
		taken = taken[:0]
		for _, u := range k.merged.Graph.Neighbors(v) {
			taken = append(taken, colors[u])
		}
		slices.Sort(taken)
		list := k.merged.Lists[v] // not empty, if there is one
		for i, clash := 0, true; clash; i++ {
			colors[v] = csp.Color(i)
			if list != nil {
				colors[v] = list[i]
			}
			_, clash = slices.BinarySearch(taken, colors[v])
		}
	}
	return pick(colors, k.of)
}
