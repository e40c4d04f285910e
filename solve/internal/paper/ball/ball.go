package ball

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/violations"
	"github.com/skewball/skewball/solve/internal/work"
)

// ball is the paper's G-searchball, with its recursion as a stack so that it can
// pause. It branches on the first violated constraint, a shortest one: each of
// its variables in turn moves to each out-neighbor of its color.
type ball struct {
	*violations.State
	graph  *colorgraph.Graph
	radius int
	stack  []frame
	pruner *pruner // nil for the algorithm as printed
	nodes  int64   // calls of G-searchball, over all balls
}

// frame is a call of G-searchball that is making calls of its own.
type frame struct {
	constraint violations.Constraint
	literal    int32     // which of its variables is moving
	arc        int32     // how many neighbors that variable has tried
	color      csp.Color // what it had before
}

const nodeWork work.Ticks = 10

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
	if violated == violations.None {
		return true
	}
	if b.pruner != nil {
		violated = b.pruner.choose(b)
	}
	if violated != violations.None && len(b.stack) < b.radius && b.graph.Degree() > 0 {
		b.stack = append(b.stack, frame{constraint: violated})
	}
	return false
}

// resume searches until Work reaches limit. Sat leaves the state at the
// solution, and Unsat, for a ball without one, back at the centre.
func (b *ball) resume(limit work.Ticks) csp.Status {
	degree, pruner := int32(b.graph.Degree()), b.pruner
	for len(b.stack) > 0 {
		if b.Work >= limit {
			return csp.Unknown
		}
		top := &b.stack[len(b.stack)-1]
		variables := b.Variables(top.constraint)
		if int(top.literal) == len(variables) {
			if b.stack = b.stack[:len(b.stack)-1]; pruner != nil {
				pruner.leave(b, top.constraint)
			}
			continue
		}
		x := variables[top.literal]
		if top.arc == 0 {
			if top.color = b.Colors[x]; b.skips(x, top.constraint) {
				b.finish(top, x)
				continue
			}
		} else if top.arc == degree {
			b.Set(x, top.color)
			b.finish(top, x)
			continue
		}
		next := b.graph.Neighbor(top.color, int(top.arc))
		if top.arc++; pruner == nil || pruner.leadsAway(b, x, top.color, next) {
			if b.Set(x, next); b.visit() {
				return csp.Sat
			}
		}
	}
	return csp.Unsat
}

// finish turns from x to the frame's next variable.
func (b *ball) finish(top *frame, x csp.Var) {
	if top.literal, top.arc = top.literal+1, 0; b.pruner != nil {
		b.pruner.held[x]++
	}
}

// skips reports whether x's moves are known to fail without being made. As
// printed that is so only for leaves, which are most of the nodes: a last move
// must mend every violated constraint. They count as nodes all the same.
func (b *ball) skips(x csp.Var, first violations.Constraint) bool {
	if b.pruner != nil {
		return !b.pruner.movable(b, x)
	}
	if len(b.stack) < b.radius {
		return false
	}
	for c := b.Violated(first + 1); c != violations.None; c = b.Violated(c + 1) {
		if b.Work += nodeWork; !b.Has(c, x) {
			b.nodes += int64(b.graph.Degree())
			return true
		}
	}
	return false
}
