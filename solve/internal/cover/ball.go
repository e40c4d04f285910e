package cover

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/tally"
	"github.com/skewball/skewball/solve/internal/task"
)

// ball is the paper's G-searchball, with its recursion as a stack so that it can
// pause. It branches on the first violated constraint, a shortest one: each of
// its variables in turn moves to each out-neighbor of its color.
type ball struct {
	*tally.State
	graph  *colorgraph.Graph
	radius int
	stack  []frame
	nodes  int64 // calls of G-searchball, over all balls
}

// frame is a call of G-searchball that is making calls of its own.
type frame struct {
	constraint tally.Constraint
	literal    int32     // which of its variables is moving
	arc        int32     // how many neighbors that variable has tried
	color      csp.Color // what it had before
}

const nodeWork task.Work = 10

// start makes the call at the centre, which is the current assignment. It
// returns Unknown if there is more for resume to do.
func (b *ball) start(radius int) csp.Status {
	b.radius, b.stack = radius, b.stack[:0]
	if b.visit() {
		return csp.Sat
	}
	return csp.Unknown
}

// visit reports whether the current assignment is a solution. If not, and the
// radius allows, it prepares to branch.
func (b *ball) visit() bool {
	b.nodes++
	b.Work += nodeWork
	violated := b.Violated(0)
	if violated != tally.None && len(b.stack) < b.radius && b.graph.Degree() > 0 {
		b.stack = append(b.stack, frame{constraint: violated})
	}
	return violated == tally.None
}

// resume searches until Work reaches limit. Sat leaves the state at the
// solution, and Unsat, for a ball without one, back at the centre.
func (b *ball) resume(limit task.Work) csp.Status {
	degree := int32(b.graph.Degree())
	for len(b.stack) > 0 {
		if b.Work >= limit {
			return csp.Unknown
		}
		top := &b.stack[len(b.stack)-1]
		variables := b.Variables(top.constraint)
		if int(top.literal) == len(variables) {
			b.stack = b.stack[:len(b.stack)-1]
			continue
		}
		x := variables[top.literal]
		switch top.arc {
		case 0:
			if len(b.stack) == b.radius && !b.inAllViolated(x, top.constraint) {
				// Most nodes are leaves like these, which fail without being made.
				b.nodes += int64(degree)
				top.literal++
				continue
			}
			top.color = b.Colors[x]
		case degree:
			b.Set(x, top.color)
			top.literal, top.arc = top.literal+1, 0
			continue
		}
		b.Set(x, b.graph.Neighbor(top.color, int(top.arc)))
		top.arc++
		if b.visit() {
			return csp.Sat
		}
	}
	return csp.Unsat
}

// inAllViolated reports whether x is in every violated constraint after first,
// as it must be if moving x is to give a solution.
func (b *ball) inAllViolated(x csp.Var, first tally.Constraint) bool {
	for c := b.Violated(first + 1); c != tally.None; c = b.Violated(c + 1) {
		b.Work += nodeWork
		if !b.Has(c, x) {
			return false
		}
	}
	return true
}
