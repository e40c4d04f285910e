package rules

import (
	"iter"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
)

// Goal is a number to make least. Each counts only among the colorings that are best
// in those before it.
type Goal uint8

// The goals, in their order.
const (
	Colors   Goal = iota // the size of the palette
	Cost                 // of what Question.Allow permits
	Spread               // see Question.Balance
	Distance             // see Question.Near
)

// String returns the goal's name in lower case.
func (g Goal) String() string {
	return [...]string{"colors", "cost", "spread", "distance", "no goal"}[min(g, Distance+1)]
}

// Score has a number for each Goal. Of two scores, slices.Compare puts the better first.
type Score [Distance + 1]int64

// Goals returns what q asks to make least, in order.
func (q Question) Goals() []Goal {
	var goals []Goal
	for g, asked := range []bool{q.Colors == 0, q.Allow != "", q.Balance, q.Near != nil} {
		if asked {
			goals = append(goals, Goal(g))
		}
	}
	return goals
}

// Score measures a coloring that passes Check. Its colors are q.Colors, if that is
// set, and the other goals that q lacks are 0.
func (q Question) Score(c coloring.Coloring) Score {
	if q.validateFor(c) != nil {
		return Score{}
	}
	s := Score{Colors: int64(max(q.Colors, c.Colors())), Distance: q.distance(c)}
	if q.Allow == Clashes {
		for _, weight := range q.Clashes(c) {
			s[Cost] += weight
		}
	}
	for v, color := range c {
		if color < 0 {
			s[Cost] += q.Size(coloring.Vertex(v))
		}
	}
	if !q.Balance {
		return s
	}
	if loads := q.Loads(c); len(loads) > 0 {
		s[Spread] = slices.Max(loads) - slices.Min(loads)
	}
	return s
}

func (q Question) distance(c coloring.Coloring) (changed int64) {
	for v, earlier := range q.Near {
		if earlier >= 0 && earlier != c[v] {
			changed++
		}
	}
	return changed
}

// Loads returns the load of each color of the palette, which without q.Colors is c's own.
// It returns nil for a palette that has more than MaxColors beyond one for each vertex.
func (q Question) Loads(c coloring.Coloring) []int64 {
	palette := max(q.Colors, c.Colors())
	if palette > MaxColors+len(c) {
		return nil
	}
	loads := make([]int64, palette)
	for v, color := range c {
		if color >= 0 {
			loads[color] += q.Size(coloring.Vertex(v))
		}
	}
	return loads
}

// Clashes yields each edge whose ends have one color, with its weight.
func (q Question) Clashes(c coloring.Coloring) iter.Seq2[coloring.Edge, int64] {
	return func(yield func(coloring.Edge, int64) bool) {
		for e, weight := range q.Edges() {
			if int(e.V) < len(c) && c[e.U] >= 0 && c[e.U] == c[e.V] && !yield(e, weight) {
				return
			}
		}
	}
}
