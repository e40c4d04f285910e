package cdcl

import (
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// This file is for searches with Options.Incremental, whose formula changes between Runs.

// Upkeep counts what a search has done to its clauses.
type Upkeep struct {
	Reductions, Simplifications int64
	Restored                    int64 // clauses that simplification had removed
	Atoms                       int   // that it has now
}

// Upkeep returns the counts so far.
func (s *Solver) Upkeep() Upkeep {
	return Upkeep{s.timers.reduce.rounds, s.timers.simplify.rounds, s.simplifier.restored, len(s.atoms)}
}

// restore brings back the clauses that left with these literals' variables, and in turn
// those of the removed variables that they name (Fazekas, Biere and Scholl). Learned
// clauses follow from the formula as it was given, so they all stay.
func (s *Solver) restore(literals []drat.Literal) {
	var pending []drat.Literal
	need := func(literals []drat.Literal) {
		for _, l := range literals {
			if s.removed.Has(l) && !s.refuted {
				pending = append(pending, l)
			}
		}
	}
	need(literals)
	for i := 0; i < len(pending); i++ {
		for clause := range s.removed.Take(pending[i]) {
			need(clause)
			s.addInput(clause)
			s.simplifier.restored++
		}
	}
}

// refocus starts the modes over for a new question. Most need few conflicts, and for
// those focused mode is the cheaper.
func (s *Solver) refocus() {
	if !s.options.Incremental || s.options.Mode != Alternating {
		return
	}
	p := &s.timers
	p.switches, p.askedAfter, p.askedAt = 0, s.stats.Conflicts, s.meter.Spent()
	if p.stable {
		p.stable = false
		s.settleOrder()
	}
}

// simplifyPaidFor keeps a formula that grows quickly from being simplified more than searched.
func (s *Solver) simplifyPaidFor() bool {
	return s.options.Eager || s.meter.Spent()-s.timers.ticksAtSimplify > tuning.IncrementalSimplifyWord*work.Ticks(s.words())
}

// glueAboveAssumptions is the glue of the clause being learned. Each assumption has a level
// of its own, and counting those would make good clauses look bad (Audemard, Lagniez and Simon).
func (s *Solver) glueAboveAssumptions() (glue uint32) {
	for _, level := range s.analysis.levels {
		if int(level) > len(s.assumptions) {
			glue++
		}
	}
	return max(glue, 1)
}

// nobody is the formula's name for an atom whose variable was released.
const nobody drat.Literal = 0

// Release drops all clauses that have one of these literals, and lets their variables
// start afresh. No clause may have the negation of one, or variable 0.
func (s *Solver) Release(literals ...drat.Literal) {
	if len(literals) == 0 {
		return
	}
	s.Assume()
	s.restore(s.removed.Witnesses(literals))
	for _, l := range literals {
		// The atom stays for now, as a unit that satisfies those clauses.
		if own, known := s.find(l); known {
			s.assignUnit(own)
			s.renamed[l.Atom()], s.proof.Original[own.Atom()], s.kept[own.Atom()] = 0, nobody, true
			s.simplifier.released++
		}
	}
	if s.simplifier.released > tuning.ReleasedAtoms+s.words()/tuning.ReleasedWords {
		s.dropReleased()
	}
}

// words measures the clauses and the watch lists.
func (s *Solver) words() int {
	return 2*len(s.clauses.binaries) + len(s.clauses.arena) + len(s.watches.lists)
}

// dropReleased frees the atoms of released variables, and their clauses.
func (s *Solver) dropReleased() {
	s.Propagate()
	if s.refuted {
		return
	}
	s.collect()
	newNumber, atoms := s.numberAnew(func(atom uint32) bool { return s.proof.Original[atom] != nobody })
	rename := func(literals []lit) {
		for i, l := range literals {
			literals[i] = renamedBy(newNumber, l)
		}
	}
	c := &s.clauses
	for i := range c.binaries {
		rename(c.binaries[i][:])
	}
	for ref := firstClause; ref < c.end(); ref = c.next(ref) {
		rename(c.literals(ref))
	}
	units := s.scratch[:0]
	for _, l := range s.literals {
		if newNumber[l.Atom()] != vacant {
			units = append(units, renamedBy(newNumber, l))
		}
	}
	s.renumber(newNumber, atoms)
	s.rewatch()
	for _, l := range units {
		s.assignUnit(l)
	}
	s.simplifier.released = 0
}
