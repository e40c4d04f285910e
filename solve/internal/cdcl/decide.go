package cdcl

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/drat"
)

// nextAllowed walks x forward round the cycle from a color to the first one not
// ruled out, and reports whether x has yet to take it. Everything must have been
// propagated.
func (s *Solver) nextAllowed(x variable, c csp.Color) (_ csp.Color, open bool) {
	for s.values[s.is(x, c)] == isFalse {
		c++
		if uint32(c) == s.domains.colors {
			c = 0
		}
	}
	return c, s.values[s.is(x, c)] == isUnassigned
}

// branch makes a decision: the first variable in order takes its phase, or the
// next color still allowed. It returns Sat when no variable is left, and Unsat
// when an assumption fails.
func (s *Solver) branch() csp.Status {
	if int(s.level) < len(s.assumptions) {
		return s.assumeNext()
	}
	first, found := s.firstInOrder()
	if !found {
		return csp.Sat
	}
	s.stats.Nodes++
	if s.guide != nil {
		x := first
		if s.order() == byAtomActivity {
			x = s.domains.variableOf(first)
		}
		if l, ok := s.guided(x); ok {
			s.decide(l)
			return csp.Unknown
		}
	}
	if s.order() == byAtomActivity {
		s.decide(s.choiceOf(first))
		return csp.Unknown
	}
	c, _ := s.nextAllowed(first, s.phases.of(first, s.timers.stable))
	s.phases.saved[first] = c
	s.decide(s.is(first, c))
	return csp.Unknown
}

// Assume replaces the literals that later Runs take for granted. After the first
// Run it may name only variables that the options allow. What follows from the first
// literals stays on the trail as far as they are the same as before.
func (s *Solver) Assume(literals ...drat.Literal) {
	same := 0
	for !s.holding && same < min(len(literals), len(s.assumptions)) && literals[same] == s.proof.Restore(s.assumptions[same]) {
		same++
	}
	s.backtrack(uint32(same))
	s.status, s.failed = csp.Unknown, s.failed[:0]
	s.assumptions, s.holding = s.assumptions[:same], false
	s.refocus()
	s.restore(literals[same:])
	for _, l := range literals[same:] {
		l = s.adopt(l)
		s.kept[l.Atom()] = true
		s.assumptions = append(s.assumptions, l)
	}
}

// Failed returns, after Unsat, assumptions that cannot all hold; the proof has
// the clause that says so. It is empty if the formula itself was refuted.
func (s *Solver) Failed() []drat.Literal { return slices.Clone(s.failed) }

func (s *Solver) assumeNext() csp.Status {
	switch l := s.assumptions[s.level]; s.values[l] {
	case isUnassigned:
		s.decide(l)
	case isTrue:
		s.openLevel()
	case isFalse:
		s.scratch = s.scratch[:0]
		for _, blamed := range append(s.traceToDecisions(l), l) {
			s.failed = append(s.failed, s.proof.Restore(blamed))
			s.scratch = append(s.scratch, blamed.Not())
		}
		s.proof.Add(s.scratch...)
		return csp.Unsat
	}
	return csp.Unknown
}
