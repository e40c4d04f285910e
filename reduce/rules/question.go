// Package rules is the front-end for coloring under further rules: sizes and
// capacities, vertices that stay together, balance, the least harm with too few
// colors, and the fewest changes to an earlier coloring.
//
// A [Question] states them, chromatic.Ask answers it, and [Question.Check] holds any
// coloring against it.
package rules

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
)

// Allowance names the rule that may be broken, at a cost.
type Allowance string

// The zero Allowance lets no rule be broken.
const (
	Clashes   Allowance = "clashes"   // neighbors may share a color, at their edge's weight
	Uncolored Allowance = "uncolored" // a vertex may have NoColor, at its size
)

// NoColor marks a vertex that is left out, or that an earlier coloring lacks.
const NoColor csp.Color = -1

// The limits on a question that is not Plain.
const (
	MaxTotal  int64 = 1 << 50 // of the sizes, and of the weights
	MaxColors       = 1 << 22 // in a palette, and so in lists and in Near
)

// Question is a graph, the rules that its coloring must keep, and what makes one
// coloring better than another. With only Graph set, it asks for the fewest colors.
type Question struct {
	Graph  *coloring.Graph
	Colors int // the size of the palette; 0 asks for the fewest colors
	Lists  coloring.Lists
	// Names has the names of the first colors, for messages.
	Names []string
	// Star also forbids a path of four vertices with only two colors.
	Star bool
	// Together holds sets of vertices that each get one color, or are left out as one.
	Together [][]coloring.Vertex

	// Sizes has a size for each vertex; nil means 1. A color's load is the sum of its
	// vertices' sizes.
	Sizes []int64
	// Capacity, if positive, is the greatest load of any color.
	Capacity int64
	// Capacities takes its place with a greatest load for each color. There are no
	// colors beyond them.
	Capacities []int64

	// Allow asks for the least cost. It needs Colors.
	Allow Allowance
	// Weights has the cost of a clash for each edge, in the order of Graph.Edges; nil
	// means 1. See Weigh.
	Weights []int64

	// Balance asks for the least spread: the greatest load in the palette less the least.
	Balance bool

	// Near asks for the least distance from an earlier coloring: the number of vertices
	// that lose the color that they have there. It needs Colors.
	Near coloring.Coloring
	// Radius, unless nil, is the greatest distance that is allowed.
	Radius *int
}

// Plain reports whether q has no rules but its edges, lists, palette and Star.
func (q Question) Plain() bool {
	return len(q.Together) == 0 && !q.Limited() && q.Allow == "" && !q.Balance && q.Near == nil
}

// Limited reports whether the colors have capacities.
func (q Question) Limited() bool { return q.Capacity > 0 || q.Capacities != nil }

// Problem returns q's graph, palette and lists.
func (q Question) Problem() coloring.Problem {
	return coloring.Problem{Graph: q.Graph, Colors: q.Colors, Lists: q.Lists}
}

// Size returns v's size, or 0 if Sizes lacks it.
func (q Question) Size(v coloring.Vertex) int64 {
	switch {
	case q.Sizes == nil:
		return 1
	case v < 0 || int(v) >= len(q.Sizes):
		return 0
	}
	return q.Sizes[v]
}

// Room returns the greatest load of a color of the palette, which is at most MaxTotal.
func (q Question) Room(c csp.Color) int64 {
	switch {
	case q.Capacities != nil && (c < 0 || int(c) >= len(q.Capacities)):
		return 0
	case q.Capacities != nil:
		return min(q.Capacities[c], MaxTotal)
	case q.Capacity > 0:
		return min(q.Capacity, MaxTotal)
	default:
		return MaxTotal
	}
}

// Edges yields each edge with its weight, in the order of Graph.Edges.
func (q Question) Edges() iter.Seq2[coloring.Edge, int64] {
	return func(yield func(coloring.Edge, int64) bool) {
		if q.Graph == nil || q.Weights != nil && len(q.Weights) != q.Graph.Size() {
			return
		}
		i := 0
		for u, v := range q.Graph.Edges() {
			weight := int64(1)
			if q.Weights != nil {
				weight = q.Weights[i]
			}
			if !yield(coloring.Edge{U: u, V: v}, weight) {
				return
			}
			i++
		}
	}
}

// Weigh returns the Weights for g in which an edge has the sum of all that weights gives
// it, from either end.
func Weigh(g *coloring.Graph, weights iter.Seq2[coloring.Edge, int64]) ([]int64, error) {
	if g == nil || weights == nil {
		return nil, errors.New("there is no graph, or there are no weights")
	}
	// An edge's number is its place among the neighbors of its lesser end, plus that end's offset.
	offsets, edges := make([]int, g.Order()), 0
	for u := range coloring.Vertex(g.Order()) {
		lesser, _ := slices.BinarySearch(g.Neighbors(u), u)
		offsets[u] = edges - lesser
		edges += len(g.Neighbors(u)) - lesser
	}
	sums := make([]int64, edges)
	var total int64
	for e, weight := range weights {
		u, v := min(e.U, e.V), max(e.U, e.V)
		if u < 0 || int(v) >= g.Order() {
			return nil, fmt.Errorf("the edge %d-%d has a weight but is not in the graph", u, v)
		}
		place, found := slices.BinarySearch(g.Neighbors(u), v)
		switch {
		case !found:
			return nil, fmt.Errorf("%q and %q have a weight but are not neighbors", g.Name(u), g.Name(v))
		case weight < 0:
			return nil, fmt.Errorf("the edge of %q and %q has the negative weight %d", g.Name(u), g.Name(v), weight)
		case weight > MaxTotal-total:
			return nil, errors.New("the weights add up to more than 2^50")
		}
		sums[offsets[u]+place] += weight
		total += weight
	}
	return sums, nil
}

// Validate returns nil if q means something and keeps to the limits, and otherwise the
// first fault. Of any other question, no method's result means anything.
func (q Question) Validate() error {
	if err := q.validateShape(); err != nil {
		return err
	}
	switch {
	case q.Allow != "" && q.Allow != Clashes && q.Allow != Uncolored:
		return fmt.Errorf("only %s or %s can be allowed, not %q", Clashes, Uncolored, q.Allow)
	case q.Allow != "" && q.Colors == 0:
		return fmt.Errorf("allowing %s needs a number of colors", q.Allow)
	case q.Allow == Clashes && q.Star:
		return errors.New("a star coloring cannot have clashes")
	case q.Near != nil && q.Colors == 0:
		return errors.New("the nearest coloring needs a number of colors")
	case q.Radius != nil && (q.Near == nil || *q.Radius < 0):
		return errors.New("a radius needs an earlier coloring, and cannot be negative")
	}
	return cmp.Or(q.validateColors(), q.validateCapacities(), validateAmounts("weights", q.Weights), validateAmounts("sizes", q.Sizes))
}

// validateShape is the part of Validate without which a method could index out of range.
func (q Question) validateShape() error {
	switch {
	case q.Graph == nil:
		return errors.New("there is no graph")
	case q.Colors < 0:
		return fmt.Errorf("%d is not a number of colors", q.Colors)
	case q.Near != nil && len(q.Near) != q.Graph.Order():
		return fmt.Errorf("the earlier coloring has %d vertices, the graph %d", len(q.Near), q.Graph.Order())
	case q.Weights != nil && len(q.Weights) != q.Graph.Size():
		return fmt.Errorf("there are %d weights for %d edges", len(q.Weights), q.Graph.Size())
	case q.Sizes != nil && len(q.Sizes) != q.Graph.Order():
		return fmt.Errorf("there are %d sizes for %d vertices", len(q.Sizes), q.Graph.Order())
	}
	for _, v := range slices.Concat(slices.Sorted(maps.Keys(q.Lists)), slices.Concat(q.Together...)) {
		if v < 0 || int(v) >= q.Graph.Order() {
			return fmt.Errorf("vertex %d is in a rule but not in the graph", v)
		}
	}
	return nil
}

// validateFor is validateShape, for use with the coloring c.
func (q Question) validateFor(c coloring.Coloring) error {
	err := q.validateShape()
	if err == nil && len(c) != q.Graph.Order() {
		return fmt.Errorf("the coloring has %d vertices, the graph %d", len(c), q.Graph.Order())
	}
	return err
}

func (q Question) validateColors() error {
	most := MaxColors
	if q.Plain() {
		most = math.MaxInt32
	} else if k := max(q.Colors, len(q.Capacities), q.Near.Colors()); k > most {
		return fmt.Errorf("%d colors are too many for these rules; the limit is %d", k, most)
	}
	for _, v := range slices.Sorted(maps.Keys(q.Lists)) {
		for _, c := range q.Lists[v] {
			if c < 0 || int(c) >= most {
				return fmt.Errorf("the list of vertex %q holds color %d, which is outside 1..%d", q.Graph.Name(v), int(c)+1, most)
			}
		}
	}
	return nil
}

func (q Question) validateCapacities() error {
	switch {
	case q.Capacity < 0 || slices.ContainsFunc(q.Capacities, func(room int64) bool { return room < 0 }):
		return errors.New("a capacity cannot be negative")
	case q.Capacities != nil && q.Capacity > 0:
		return errors.New("there is both a capacity for all colors and one for each")
	case q.Capacities != nil && len(q.Capacities) < max(q.Colors, 1):
		return fmt.Errorf("color %d has no capacity", len(q.Capacities)+1)
	}
	return nil
}

func validateAmounts(what string, amounts []int64) error {
	var total int64
	for _, amount := range amounts {
		if amount < 0 {
			return fmt.Errorf("the %s cannot be negative, as %d is", what, amount)
		}
		if amount > MaxTotal-total {
			return fmt.Errorf("the %s add up to more than 2^50", what)
		}
		total += amount
	}
	return nil
}
