// Package trial measures whether a ball search helps a local search that has
// come within a few violations of a solution.
package trial

import (
	"math/bits"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

// ball is a ball search with unit propagation and disjoint branches, for at most
// 64 colors. Each variable stands on its first allowed color from the centre on.
type ball struct {
	colors      int
	constraints [][]csp.Literal
	occurs      [][]int32 // by x·colors+c

	centre   csp.Assignment
	cycle    bool // whose distance it is, or else Hamming's
	left     int  // of the radius
	allowed  []uint64
	trail    []change
	suspects []int32 // constraints, among them all violated ones
	claimed  []int64
	nodes    int64
	spent    work.Ticks
	limit    work.Ticks
	solution csp.Assignment
}

type change struct {
	x       csp.Var
	allowed uint64
}

func newBall(f *csp.Formula) *ball {
	b := &ball{colors: f.Colors(), occurs: make([][]int32, f.Vars()*f.Colors()), claimed: make([]int64, f.Vars())}
	for constraint := range f.Expanded() {
		for _, l := range constraint {
			i := int(l.Var)*b.colors + int(l.Color)
			b.occurs[i] = append(b.occurs[i], int32(len(b.constraints)))
		}
		b.constraints = append(b.constraints, append([]csp.Literal{}, constraint...))
	}
	for range f.Vars() {
		b.allowed = append(b.allowed, 1<<b.colors-1)
	}
	return b
}

func (b *ball) color(x csp.Var) csp.Color {
	if ahead := b.allowed[x] >> b.centre[x]; ahead != 0 {
		return b.centre[x] + csp.Color(bits.TrailingZeros64(ahead))
	}
	return csp.Color(bits.TrailingZeros64(b.allowed[x]))
}

func (b *ball) distance(x csp.Var) int {
	steps := (int(b.color(x)-b.centre[x]) + b.colors) % b.colors
	if b.cycle {
		return steps
	}
	return min(steps, 1)
}

func (b *ball) violated(c int32) bool {
	for _, l := range b.constraints[c] {
		b.spent++
		if b.color(l.Var) != l.Color {
			return false
		}
	}
	return true
}

// suspect notes the violated constraints of x.
func (b *ball) suspect(x csp.Var) {
	for _, c := range b.occurs[int(x)*b.colors+int(b.color(x))] {
		if b.violated(c) {
			b.suspects = append(b.suspects, c)
		}
	}
}

// restrict keeps x within mask and propagates. It reports false on a conflict, or
// beyond the radius.
func (b *ball) restrict(x csp.Var, mask uint64) bool {
	old := b.allowed[x]
	if old&mask == 0 || old&mask == old {
		return old&mask != 0
	}
	color, distance := b.color(x), b.distance(x)
	b.trail, b.allowed[x] = append(b.trail, change{x, old}), old&mask
	b.left -= b.distance(x) - distance
	b.spent += 10
	if b.left < 0 {
		return false
	}
	if b.color(x) != color {
		b.suspect(x)
	}
	if bits.OnesCount64(b.allowed[x]) > 1 {
		return true
	}
constraints:
	for _, c := range b.occurs[int(x)*b.colors+int(b.color(x))] {
		unit := csp.Literal{Var: -1}
		for _, l := range b.constraints[c] {
			b.spent++
			if b.allowed[l.Var] == 1<<l.Color {
				continue
			}
			if b.allowed[l.Var]>>l.Color&1 == 0 || unit.Var >= 0 {
				continue constraints
			}
			unit = l
		}
		if unit.Var < 0 || !b.restrict(unit.Var, ^(1<<unit.Color)) {
			return false
		}
	}
	return true
}

func (b *ball) undo(trail, suspects, left int) {
	for i := len(b.trail) - 1; i >= trail; i-- {
		b.allowed[b.trail[i].x] = b.trail[i].allowed
	}
	b.trail, b.suspects, b.left = b.trail[:trail], b.suspects[:suspects], left
}

// choose returns the violated constraint with the fewest free variables, or -1,
// and how many of them need a step each.
func (b *ball) choose() (best int32, needed int) {
	best = -1
	fewest := 0
	for _, c := range b.suspects {
		if !b.violated(c) {
			continue
		}
		free, apart := 0, true
		for _, l := range b.constraints[c] {
			if b.allowed[l.Var] != 1<<l.Color {
				free++
				apart = apart && b.claimed[l.Var] != b.nodes && (b.cycle || b.distance(l.Var) == 0)
			}
		}
		if apart {
			needed++
			for _, l := range b.constraints[c] {
				b.claimed[l.Var] = b.nodes
			}
		}
		if best < 0 || free < fewest {
			best, fewest = c, free
		}
	}
	return best, needed
}

func (b *ball) branch() bool {
	b.nodes++
	b.spent += 10
	c, needed := b.choose()
	if c < 0 {
		b.solution = b.solution[:0]
		for x := range csp.Var(len(b.centre)) {
			b.solution = append(b.solution, b.color(x))
		}
		return true
	}
	if needed > b.left {
		return false
	}
	for _, l := range b.constraints[c] {
		if b.spent > b.limit {
			return false
		}
		trail, suspects, left := len(b.trail), len(b.suspects), b.left
		if b.restrict(l.Var, ^(1<<l.Color)) && b.branch() {
			return true
		}
		b.undo(trail, suspects, left)
		if !b.restrict(l.Var, 1<<l.Color) {
			return false
		}
	}
	return false
}

// search looks within radius of centre, each of whose violated constraints holds
// one of unhappy. Finding those is free, as the local search knows them.
func (b *ball) search(centre csp.Assignment, unhappy []csp.Var, radius int, cycle bool, limit work.Ticks) (found bool, spent work.Ticks) {
	b.centre, b.cycle, b.left, b.limit = centre, cycle, radius, limit
	for _, x := range unhappy {
		b.suspect(x)
	}
	b.spent = 0
	found = b.branch()
	b.undo(0, 0, 0)
	return found, b.spent
}
