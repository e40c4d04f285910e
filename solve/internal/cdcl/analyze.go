package cdcl

import (
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/unchecked"
)

// mark is what analysis has found out about an atom.
type mark uint8

const (
	// seen atoms took part in the conflict. Below the conflict's level they are
	// the learned clause's literals, or implied by them.
	seen mark = 1 << iota
	redundant
	needed
	inBlock
)

// analysis is the scratch space of conflict analysis.
type analysis struct {
	analyzed  []uint32 // atoms marked seen
	examined  []uint32 // atoms marked redundant or needed
	block     []uint32 // atoms marked inBlock
	levels    []uint32 // levels whose frame has a count
	positions []uint32 // on the trail, of the learned clause's literals but the first
	learned   []lit
	pair      [1]lit
	stamp     uint64
}

// antecedents returns the false literals that forced an atom; for a stored
// clause, together with the forced literal itself.
func (s *Solver) antecedents(why reason) []lit {
	if why.bySum() {
		return s.sumAntecedents(why)
	}
	if why.binary() {
		s.analysis.pair[0] = why.other()
		return s.analysis.pair[:]
	}
	s.meter.Touch(1)
	return s.clauses.literals(why.clause())
}

// learnFromConflict derives a learned clause, jumps back to where it first applies, and
// asserts it.
func (s *Solver) learnFromConflict() {
	s.stats.Conflicts++
	if s.level == 0 {
		s.refute()
		return
	}
	if s.timers.stable {
		s.updateTargetAndBest()
	}
	an := &s.analysis
	pivot := s.resolveToFirstUIP()
	glue := uint32(len(an.levels))
	if s.options.Incremental {
		glue = s.glueAboveAssumptions()
	}
	s.timers.noteGlue(glue)
	s.minimize()
	an.learned = append(an.learned[:0], pivot.Not())
	for i := len(an.positions) - 1; i >= 0; i-- {
		an.learned = append(an.learned, s.literals[an.positions[i]].Not())
	}
	s.bumpInvolved()
	s.clearAnalysis()

	s.proof.Add(an.learned...)
	s.export(an.learned, glue)
	if len(an.learned) == 1 {
		s.backtrack(0)
		s.assign(an.learned[0], decided)
		return
	}
	s.backtrack(s.atoms[an.learned[1].Atom()].level)
	s.assign(an.learned[0], s.attach(an.learned, learnedWithGlue(glue)))
}

// resolveToFirstUIP resolves the conflict until one literal of the current level
// is left, and returns it. The others' positions go to s.analysis.positions.
func (s *Solver) resolveToFirstUIP() lit {
	an := &s.analysis
	an.positions = an.positions[:0]
	atoms, trail := unchecked.Of(s.atoms), unchecked.Of(s.literals)
	clause, ref := s.conflict, s.conflictRef
	open, position := 0, uint(len(s.literals))
	for {
		if ref != 0 {
			s.noteUse(ref, clause)
		}
		for _, l := range clause {
			a := atoms.At(uint(l.Atom()))
			if a.mark != 0 || a.level == 0 {
				continue
			}
			a.mark = seen
			an.analyzed = append(an.analyzed, l.Atom())
			if a.level == s.level {
				open++
				continue
			}
			an.positions = append(an.positions, a.position)
			f := &s.frames[a.level]
			f.count++
			if f.count == 1 {
				an.levels = append(an.levels, a.level)
				f.earliest = a.position
			}
			f.earliest = min(f.earliest, a.position)
		}
		position--
		for atoms.At(uint(trail.At(position).Atom())).mark == 0 {
			position--
		}
		pivot := *trail.At(position)
		open--
		if open == 0 {
			return pivot
		}
		why := atoms.At(uint(pivot.Atom())).reason
		clause, ref = s.antecedents(why), why.clause()
		if why.binary() {
			ref = 0
		}
	}
}

// noteUse renews a learned clause's grace, and lowers its glue if it now spans fewer
// levels.
func (s *Solver) noteUse(ref clauseRef, clause []lit) {
	info := s.clauses.info(ref)
	if !info.has(learned) {
		return
	}
	if info.glue() > tuning.Tier1Glue {
		info = info.withGlue(s.glueOf(clause, info.glue()))
	}
	s.clauses.setInfo(ref, info|graceBits)
}

// glueOf counts the clause's levels beyond the first, up to limit.
func (s *Solver) glueOf(clause []lit, limit uint32) uint32 {
	s.analysis.stamp++
	stamp, levels := s.analysis.stamp, uint32(0)
	atoms, frames := unchecked.Of(s.atoms), unchecked.Of(s.frames)
	for _, l := range clause {
		if f := frames.At(uint(atoms.At(uint(l.Atom())).level)); f.stamp != stamp {
			f.stamp = stamp
			levels++
			if levels > limit {
				break
			}
		}
	}
	return levels - 1
}

func (s *Solver) unmark(atoms []uint32) {
	for _, atom := range atoms {
		s.atoms[atom].mark = 0
	}
}

func (s *Solver) clearAnalysis() {
	an := &s.analysis
	s.unmark(an.analyzed)
	s.unmark(an.examined)
	for _, level := range an.levels {
		s.frames[level].count = 0
	}
	an.analyzed, an.examined, an.levels = an.analyzed[:0], an.examined[:0], an.levels[:0]
}

// traceToDecisions returns the decisions that make the assigned literals among
// these hold or fail. The result is valid until the next analysis.
func (s *Solver) traceToDecisions(literals ...lit) []lit {
	an := &s.analysis
	an.learned = an.learned[:0]
	for next := 0; ; next++ {
		for _, l := range literals {
			if a := &s.atoms[l.Atom()]; a.mark == 0 && a.level > 0 {
				a.mark = seen
				an.analyzed = append(an.analyzed, l.Atom())
			}
		}
		if next == len(an.analyzed) {
			break
		}
		literals = nil
		if a := &s.atoms[an.analyzed[next]]; a.reason == decided {
			an.learned = append(an.learned, s.literals[a.position])
		} else {
			literals = s.antecedents(a.reason)
		}
	}
	s.clearAnalysis()
	return an.learned
}
