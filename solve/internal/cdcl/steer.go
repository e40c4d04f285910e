package cdcl

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/drat"
)

// This file is for callers that put many questions to one search. They write no proof.

// Fresh returns a literal of a new variable that is kept, and false at its first decision.
// The formula must have two colors, and the options no Lanes.
func (s *Solver) Fresh() drat.Literal {
	l := drat.Is(csp.Var(s.formulaVars), 0, 2)
	own := s.adopt(l)
	s.kept[own.Atom()] = true
	return l
}

// Prefer makes l the saved phase of its variable, which has two colors.
func (s *Solver) Prefer(l drat.Literal) {
	if own, known := s.find(l); known {
		x, c, _ := s.domains.colorOf(own)
		s.phases.saved[x] = c
	}
}

// Guide makes every decision on one of a's variables follow a, until the next call.
func (s *Solver) Guide(a csp.Assignment) { s.guide = a }

// guided returns the decision on x that the guide asks for, if it has one.
func (s *Solver) guided(x variable) (_ lit, ok bool) {
	original := s.formulaVar(x)
	if int(original) >= len(s.guide) {
		return 0, false
	}
	c, _ := s.nextAllowed(x, s.guide[original])
	return s.is(x, c), true
}

// Hold is Assume for any literals of the formula, without keeping their variables. It
// passes over those that are gone, and simplification waits for the next Assume.
func (s *Solver) Hold(literals ...drat.Literal) {
	s.reopen()
	s.assumptions, s.holding = s.assumptions[:0], true
	for _, l := range literals {
		if own, known := s.find(l); known && s.values[own] != isTrue {
			s.assumptions = append(s.assumptions, own)
		}
	}
}

// DropFailed withdraws the assumption that was found false after Unsat, and keeps the trail.
func (s *Solver) DropFailed() {
	s.assumptions = slices.Delete(s.assumptions, int(s.level), int(s.level)+1)
	s.status, s.failed = csp.Unknown, s.failed[:0]
	s.meter.Touch(1 + (len(s.assumptions)-int(s.level))/256)
}

// Holds reports whether l is true now: in the solution after Sat, and under the
// assumptions after Retreat.
func (s *Solver) Holds(l drat.Literal) bool {
	own, known := s.find(l)
	return known && s.values[own] == isTrue
}

// Fixed reports whether l is known to hold without any assumption.
func (s *Solver) Fixed(l drat.Literal) bool {
	own, known := s.find(l)
	return known && s.values[own] == isTrue && s.atoms[own.Atom()].level == 0
}

// Propagate takes back all decisions, and draws the consequences of the unit clauses.
func (s *Solver) Propagate() {
	s.reopen()
	if !s.refuted && !s.propagate() {
		s.refute()
	}
}

// Follow decides and propagates the assumptions, and reports whether that met no conflict.
// It learns nothing from one.
func (s *Solver) Follow() bool {
	for !s.refuted && s.propagate() {
		if int(s.level) >= len(s.assumptions) {
			return true
		}
		if s.values[s.assumptions[s.level]] == isFalse {
			return false
		}
		s.assumeNext()
	}
	if s.level == 0 {
		s.refute()
	} else {
		s.retract(s.level - 1)
	}
	return false
}

// Implied appends to dst what unit propagation derives from l, a literal of a kept
// variable. It appends nothing if that ends in a conflict.
func (s *Solver) Implied(dst []drat.Literal, l drat.Literal) []drat.Literal {
	s.Propagate()
	own, _ := s.find(l)
	if s.refuted || s.values[own] != isUnassigned {
		return dst
	}
	start := len(s.literals)
	if s.tryDecision(own) {
		dst = s.appendRestored(dst, s.literals[start+1:])
		s.retract(0)
	}
	return dst
}

// Retreat takes back the search's own decisions after Sat. It appends to dst the literals
// that rested on them, in the order in which they were set.
func (s *Solver) Retreat(dst []drat.Literal) []drat.Literal {
	if assumed := uint32(len(s.assumptions)); s.level > assumed {
		dst = s.appendRestored(dst, s.literals[s.frames[assumed+1].start:])
		s.backtrack(assumed)
	}
	s.status = csp.Unknown
	return dst
}

// AssumeAlso adds an assumption after Retreat, and propagates it. It must be an open
// literal of the solution just found, of a kept variable.
func (s *Solver) AssumeAlso(l drat.Literal) {
	own, _ := s.find(l)
	s.assumptions = append(s.assumptions, own)
	s.decide(own)
	s.propagate()
}

func (s *Solver) appendRestored(dst []drat.Literal, literals []lit) []drat.Literal {
	for _, l := range literals {
		dst = append(dst, s.proof.Restore(l))
	}
	return dst
}

// Below returns the clauses of b that name only the first so many atoms.
func (b Batch) Below(atoms int) (kept Batch) {
	for len(b) > 0 {
		end := slices.Index(b, endOfClause)
		if int(slices.Max(b[:end]).Atom()) < atoms {
			kept = append(kept, b[:end+1]...)
		}
		b = b[end+1:]
	}
	return kept
}
