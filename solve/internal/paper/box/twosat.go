package box

import (
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

// twoSAT decides (2,2)-CSP in linear time, by the strongly connected components
// of the implication graph (Aspvall, Plass and Tarjan). It reuses its memory
// from one formula to the next.
type twoSAT struct {
	nodes   []node // node 2x+c says that x has color c
	arcs    []arc  // arc 0 is unused, and ends the lists
	path    []int32
	open    []int32 // visited nodes that have no component yet
	visited int32
	model   csp.Assignment
}

type node struct {
	arc        int32 // the first not yet followed
	order, low int32 // as in Tarjan's algorithm; order is 0 before the visit
}

type arc struct{ to, next int32 }

// closed is the low of a node that has its component.
const closed = math.MaxInt32

// undecided marks a variable of the model that has no color yet.
const undecided csp.Color = -1

func (s *twoSAT) reset(vars int) {
	s.nodes = slices.Grow(s.nodes[:0], 2*vars)[:2*vars]
	clear(s.nodes)
	s.model = slices.Grow(s.model[:0], vars)[:vars]
	for x := range s.model {
		s.model[x] = undecided
	}
	s.arcs, s.path, s.open, s.visited = append(s.arcs[:0], arc{}), s.path[:0], s.open[:0], 0
}

// add adds a constraint of one or two literals.
func (s *twoSAT) add(constraint ...csp.Literal) {
	first, last := constraint[0], constraint[len(constraint)-1]
	a, b := 2*int32(first.Var)+int32(first.Color), 2*int32(last.Var)+int32(last.Color)
	s.imply(a, b^1)
	s.imply(b, a^1)
}

func (s *twoSAT) imply(from, to int32) {
	s.arcs = append(s.arcs, arc{to, s.nodes[from].arc})
	s.nodes[from].arc = int32(len(s.arcs) - 1)
}

// solve returns Unknown only if m stops.
func (s *twoSAT) solve(m *work.Meter) csp.Status {
	for root := range s.nodes {
		if s.nodes[root].order == 0 {
			s.enter(int32(root))
		}
		for len(s.path) > 0 {
			if !m.Spend(2) {
				return csp.Unknown
			}
			if !s.step() {
				return csp.Unsat
			}
		}
	}
	return csp.Sat
}

func (s *twoSAT) enter(v int32) {
	s.visited++
	s.nodes[v].order, s.nodes[v].low = s.visited, s.visited
	s.path, s.open = append(s.path, v), append(s.open, v)
}

// step follows one arc or leaves one node. It reports false on a contradiction.
func (s *twoSAT) step() bool {
	v := s.path[len(s.path)-1]
	current := &s.nodes[v]
	if current.arc == 0 {
		s.path = s.path[:len(s.path)-1]
		return current.low != current.order || s.closeComponent(v)
	}
	// An arc to a new node stays first, to be read again on the way back.
	if a := s.arcs[current.arc]; s.nodes[a.to].order == 0 {
		s.enter(a.to)
	} else {
		current.low, current.arc = min(current.low, s.nodes[a.to].low), a.next
	}
	return true
}

// closeComponent takes root's component off the open nodes. Components close
// after all that they imply, so a variable takes the color that closes first.
func (s *twoSAT) closeComponent(root int32) bool {
	for {
		v := s.open[len(s.open)-1]
		if opposite := s.nodes[v^1]; opposite.low != closed && opposite.order >= s.nodes[root].order {
			return false
		}
		s.open, s.nodes[v].low = s.open[:len(s.open)-1], closed
		if s.model[v>>1] == undecided {
			s.model[v>>1] = csp.Color(v & 1)
		}
		if v == root {
			return true
		}
	}
}
