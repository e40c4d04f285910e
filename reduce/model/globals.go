package model

import (
	"slices"

	"github.com/skewball/skewball/reduce/model/internal/expr"
)

// AllDifferent returns whether no two of xs are equal.
func AllDifferent(xs ...Int) Bool { return AllDifferentExcept(xs, Domain{}) }

// AllDifferentExcept returns whether no two of xs share a value outside except.
func AllDifferentExcept(xs []Int, except Domain) Bool {
	return Bool{expr.New(expr.AllDifferent, nodes(xs)...).With(&expr.Data{Set: except.set})}
}

// Cardinality returns whether each values[i] occurs counts[i] times among xs. Other
// values may occur too. The lengths of values and counts must agree.
func Cardinality(xs, values, counts []Int) Bool {
	if len(values) != len(counts) {
		return Bool{expr.Mistake("Cardinality has %d counts for %d values", len(counts), len(values))}
	}
	return Bool{expr.New(expr.Cardinality, nodes(xs, values, counts)...).With(&expr.Data{Split: len(xs)})}
}

// Ordered returns whether each of xs stands in a relation to the next. The relation
// is one such as Int.Lt, Int.Ge or, for "all equal", Int.Eq.
func Ordered(xs []Int, relation func(x, next Int) Bool) Bool {
	if relation == nil {
		return Bool{} // which no model accepts
	}
	var steps []Bool
	for i := 1; i < len(xs); i++ {
		steps = append(steps, relation(xs[i-1], xs[i]))
	}
	return And(steps...)
}

// LexLt returns whether xs comes before ys in lexicographic order, in which a list
// comes before those that continue it.
func LexLt(xs, ys []Int) Bool {
	return Bool{expr.New(expr.LexLt, nodes(xs, ys)...).With(&expr.Data{Split: len(xs)})}
}

// LexLe returns whether xs equals ys or comes before it, as for LexLt.
func LexLe(xs, ys []Int) Bool {
	return Bool{expr.New(expr.LexLe, nodes(xs, ys)...).With(&expr.Data{Split: len(xs)})}
}

// Channel returns whether ys[xs[i]] = i for every i, counting from 0. Lists of one
// length are then permutations, each the inverse of the other.
func Channel(xs, ys []Int) Bool {
	return Bool{expr.New(expr.Channel, nodes(xs, ys)...).With(&expr.Data{Split: len(xs)})}
}

// Circuit returns whether next is a permutation of 0 to n-1 with at most one cycle
// besides the loops next[i] = i. For a tour of all nodes, also require next[i] ≠ i.
func Circuit(next ...Int) Bool { return Bool{expr.New(expr.Circuit, nodes(next)...)} }

// Any stands for every value in a row of a Table.
const Any int64 = expr.Any

// Table returns whether xs match one of the rows, each as long as xs. Its negation
// forbids the rows. The rows are not copied, so that many tables can share them,
// and must not change.
func Table(xs []Int, rows [][]int64) Bool {
	for i, row := range rows {
		if len(row) != len(xs) {
			return Bool{expr.Mistake("row %d of a Table has %d values for %d columns", i+1, len(row), len(xs))}
		}
	}
	return Bool{expr.New(expr.Table, nodes(xs)...).With(&expr.Data{Rows: rows})}
}

// Automaton is a finite automaton, deterministic or not. Any numbers name its states.
// A decision diagram (MDD) is one that starts at the root and ends at the terminal.
type Automaton struct {
	Start       int
	Final       []int
	Transitions []Transition
}

// Transition leads from one state to another on reading a value.
type Transition struct {
	From  int
	Value int64
	To    int
}

// Regular returns whether the automaton accepts the sequence xs.
func Regular(xs []Int, a Automaton) Bool {
	data := &expr.Data{Start: a.Start, Final: slices.Clone(a.Final), Transitions: make([]expr.Transition, len(a.Transitions))}
	for i, t := range a.Transitions {
		data.Transitions[i] = expr.Transition(t)
	}
	return Bool{expr.New(expr.Regular, nodes(xs)...).With(data)}
}

// Interval reaches from Start up to, and not including, Start+Length.
type Interval struct{ Start, Length Int }

func startsAndLengths(intervals []Interval) []Int {
	both := make([]Int, 2*len(intervals))
	for i, interval := range intervals {
		both[i], both[len(intervals)+i] = interval.Start, interval.Length
	}
	return both
}

// NoOverlap returns whether, of every two boxes, one ends on some axis no later than
// the other starts. Box i has interval i of each axis, so NoOverlap(tasks) keeps tasks
// apart in time and NoOverlap(xs, ys) rectangles in the plane. Even a box of length 0
// may not lie inside another, as it may in Cumulative.
func NoOverlap(axes ...[]Interval) Bool {
	var all []Int
	boxes := 0
	for _, axis := range axes {
		if boxes = len(axes[0]); len(axis) != boxes {
			return Bool{expr.Mistake("NoOverlap has axes of %d and of %d intervals", boxes, len(axis))}
		}
		all = append(all, startsAndLengths(axis)...)
	}
	return Bool{expr.New(expr.NoOverlap, nodes(all)...).With(&expr.Data{Split: boxes})}
}

// Cumulative returns whether at every time the heights of the tasks that are running
// sum to at most the capacity. It is false if a length, a height or the capacity is
// negative. Each task needs a height.
func Cumulative(tasks []Interval, heights []Int, capacity Int) Bool {
	if len(tasks) != len(heights) {
		return Bool{expr.Mistake("Cumulative has %d heights for %d tasks", len(heights), len(tasks))}
	}
	return Bool{expr.New(expr.Cumulative, nodes(startsAndLengths(tasks), heights, []Int{capacity})...)}
}
