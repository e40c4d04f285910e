package cdcl

import (
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// tidy frees the garbage among the learned clauses. It takes on the rest of the
// store only when that adds little, or the search since has paid for it.
func (s *Solver) tidy() {
	c := &s.clauses
	rest := int(c.firstLearned) + 2*len(c.binaries) + len(s.watches.lists)
	slight := rest < int(c.end()-c.firstLearned) && !s.options.Eager
	if slight || s.meter.Spent()-s.timers.collectedAt > tuning.CollectWord*work.Ticks(rest) {
		s.collect()
	} else {
		s.collectLearned()
	}
}

// collectLearned is collect for the arena from the first learned clause on. It
// touches only the lists in which those clauses are watched.
func (s *Solver) collectLearned() {
	s.logUnits()
	c, w := &s.clauses, &s.watches
	start, binaries := c.firstLearned, len(c.binaries)
	w.flushed = extend(w.flushed[:0], len(w.lists)/64+1)
	for ref := start; ref < c.end(); ref = c.next(ref) {
		for _, l := range c.literals(ref)[:2] {
			s.meter.Touch(w.flush(l, start))
		}
	}
	s.repack(start)
	for _, pair := range c.binaries[binaries:] {
		w.watch(pair[0], pair[1], 0)
	}
	for ref := start; ref < c.end(); ref = c.next(ref) {
		clause := c.literals(ref)
		w.watch(clause[0], clause[1], ref)
		s.meter.Touch(2)
	}
}

// collect drops garbage and satisfied clauses and false literals, and packs the
// rest. It runs at the root, with everything propagated.
func (s *Solver) collect() {
	s.logUnits()
	c := &s.clauses
	binaries := c.binaries[:0]
	for _, pair := range c.binaries {
		s.meter.Step(0)
		if s.values[pair[0]] == isUnassigned && s.values[pair[1]] == isUnassigned {
			binaries = append(binaries, pair)
		} else {
			s.proof.DeleteInput(pair[0], pair[1])
		}
	}
	c.binaries = binaries
	s.repack(firstClause)
	s.rewatch()
	s.timers.collectedAt = s.meter.Spent()
}

// openLiterals copies a clause without its false literals, unless it has a true one.
func (s *Solver) openLiterals(clause []lit) (open []lit, needed bool) {
	s.scratch = s.scratch[:0]
	for _, l := range clause {
		switch s.values[l] {
		case isTrue:
			return nil, false
		case isUnassigned:
			s.scratch = append(s.scratch, l)
		}
	}
	return s.scratch, true
}

// repack rewrites the arena in place, from start on.
func (s *Solver) repack(start clauseRef) {
	old := s.clauses
	s.clauses.arena = old.arena[:start]
	for ref := start; ref < old.end(); {
		clause, info, next := old.literals(ref), old.info(ref), old.next(ref)
		s.meter.Step(work.CacheLine * work.Ticks(next-ref) / 4)
		var rewritten []lit
		keep := !info.has(garbage)
		if keep {
			rewritten, keep = s.openLiterals(clause)
		}
		changed := keep && len(rewritten) < len(clause)
		if changed {
			s.proof.Add(rewritten...)
		}
		if changed || !keep {
			s.logDeletion(clause, info)
		}
		if keep {
			s.clauses.store(rewritten, info)
		}
		ref = next
	}
}

func (s *Solver) logDeletion(clause []lit, info clauseInfo) {
	if info.has(learned) {
		s.proof.Delete(clause...)
	} else {
		s.proof.DeleteInput(clause...)
	}
}
