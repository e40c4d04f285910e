package csp

import (
	"context"
	"errors"
	"math"
)

// Term adds Weight to a Sum if Var has Color.
type Term struct {
	Var    Var
	Color  Color
	Weight int64
}

// Sum is Constant plus the weights of the terms that hold. Terms may repeat, and
// weights may be negative.
type Sum struct {
	Constant int64
	Terms    []Term
}

// At returns the sum's value under a. A term whose variable a lacks does not hold.
func (s Sum) At(a Assignment) int64 {
	value := s.Constant
	for _, t := range s.Terms {
		if uint(t.Var) < uint(len(a)) && a[t.Var] == t.Color {
			value += t.Weight
		}
	}
	return value
}

// Objective is a cost to minimize; to maximize, negate it. Only Cost says what is
// best. The other fields may be left out, and make the search faster.
type Objective struct {
	// Cost is best given by its smallest parts: for a sum of integers, the terms that
	// spell each of them. An integer's order literals should stand in their order, either way round.
	Cost Sum

	// Decisions are the variables from which the others follow, in groups that each spell
	// one value. A neighborhood of a solution frees some groups and holds the rest. Without
	// any, each variable is a group.
	Decisions [][]Var

	// Start gives colors to the first variables, or a negative one where it has none. The
	// search begins with a solution that agrees with it, if it soon finds one.
	Start Assignment
}

// ErrOverflow marks a sum whose constant and weights, without their signs, add up to 2⁶² or more.
var ErrOverflow = errors.New("the weights of the objective add up to 2^62 or more")

// CheckObjective returns nil if f is well formed and o fits it, and otherwise the first fault.
func (f *Formula) CheckObjective(o Objective) error {
	if f == nil {
		return errNoFormula
	}
	if o.Cost.overflows() {
		return ErrOverflow
	}
	probe := Formula{vars: f.vars, colors: f.colors, err: f.err}
	for _, t := range o.Cost.Terms {
		probe.hasVar(t.Var)
		probe.hasColor(t.Color)
	}
	for _, group := range o.Decisions {
		for _, x := range group {
			probe.hasVar(x)
		}
	}
	for x, c := range o.Start {
		probe.hasVar(Var(x))
		probe.hasColor(max(c, 0))
	}
	return probe.err
}

// overflows leaves room for the difference of any two values.
func (s Sum) overflows() bool {
	room := int64(math.MaxInt64 / 2)
	fits := func(w int64) bool {
		ok := -room <= w && w <= room
		room -= max(w, -w)
		return ok
	}
	ok := fits(s.Constant)
	for _, t := range s.Terms {
		ok = ok && fits(t.Weight)
	}
	return !ok
}

// Best is what is known of the least cost. With Sat, Assignment is the best solution
// so far, and Method what found it. Unsat means that there is no solution at all.
type Best struct {
	Result
	Cost  int64 // of Assignment
	Bound int64 // proved, unless Status is Unsat: no solution costs less
}

// Optimal reports whether Assignment is proved to be a best solution.
func (b Best) Optimal() bool { return b.Status == Sat && b.Cost == b.Bound }

// Optimizer minimizes objectives.
type Optimizer interface {
	// Minimize searches until it has proved a solution optimal or f unsatisfiable, or
	// until ctx ends, which is no error. Unless improved is nil, it calls that on the caller's
	// goroutine with each solution that is better than all before, and goes on when it
	// returns. The caller may keep that assignment, but must not change it.
	Minimize(ctx context.Context, f *Formula, o Objective, improved func(Best)) (Best, error)
}
