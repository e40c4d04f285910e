package learn

import "github.com/skewball/skewball/solve/internal/unchecked"

// propagate assigns all that the trail implies. It reports false on a conflict,
// which it leaves in s.conflict.
func (s *Solver) propagate() bool {
	for s.propagated < len(s.literals) {
		l := s.literals[s.propagated]
		s.propagated++
		if !s.boolean() && l&1 == 0 && !s.propagateColor(l) {
			return false
		}
		list := &s.watches.lists[l.Not()]
		if list.length == 0 {
			continue
		}
		moved, ok := s.visitWatches(l.Not(), list)
		for i := range moved {
			m := s.watches.moved[i]
			s.watches.push(m.to, m.watch)
		}
		if !ok {
			return false
		}
	}
	return true
}

// visitWatches visits the clauses that watch a literal just made false, and
// returns how many watches it left in s.watches.moved. It calls nothing, which
// lets the compiler keep the loop in registers.
func (s *Solver) visitWatches(fallen lit, list *watchList) (moved uint, ok bool) {
	values, arena := unchecked.Of(s.values), unchecked.Of(s.clauses.arena)
	watches := unchecked.Of(s.watches.pool).From(uint(list.start))
	read, end := uint(0), uint(list.length)
	s.ticks += int64(1 + end/8)
	ok = true
scan:
	for ; read < end; read++ {
		w := *watches.At(read)
		*watches.At(read - moved) = w
		implied, value := w.blocker, *values.At(uint(w.blocker))
		if value == isTrue {
			continue
		}
		why := becauseFalse(fallen)
		if w.ref != 0 {
			s.ticks++
			clause := arena.From(uint(w.ref))
			implied = *clause.At(headerWords) ^ *clause.At(headerWords + 1) ^ fallen
			value = *values.At(uint(implied))
			if value == isTrue {
				watches.At(read - moved).blocker = implied
				continue
			}
			// Gent's circular search keeps long clauses from costing quadratic time.
			size, resume := uint(*clause.At(sizeWord)), uint(*clause.At(resumeWord))
			for k := resume; ; {
				if l := *clause.At(headerWords + k); *values.At(uint(l)) != isFalse {
					*clause.At(resumeWord) = lit(k)
					*clause.At(headerWords), *clause.At(headerWords + 1), *clause.At(headerWords + k) = implied, l, fallen
					*unchecked.Of(s.watches.moved).At(moved) = movedWatch{l, watch{implied, w.ref}}
					moved++
					continue scan
				}
				if k++; k == size {
					k = 2
				}
				if k == resume {
					break
				}
			}
			why = becauseOf(w.ref)
		}
		if value == isFalse {
			s.noteConflict(fallen, w)
			ok = false
			break
		}
		position := len(s.literals)
		*values.At(uint(implied)), *values.At(uint(implied.Not())) = isTrue, isFalse
		a := unchecked.Of(s.atoms).At(uint(implied.Atom()))
		a.level, a.position, a.reason = s.level, uint32(position), why
		s.literals = s.literals[:position+1]
		s.literals[position] = implied
		s.ticks++
	}
	for ; read < end; read++ {
		*watches.At(read - moved) = *watches.At(read)
	}
	list.length -= uint32(moved)
	return moved, ok
}

func (s *Solver) noteConflict(fallen lit, w watch) {
	if w.ref == 0 {
		s.binaryConflict(fallen, w.blocker)
	} else {
		s.conflict, s.conflictRef = s.clauses.literals(w.ref), w.ref
	}
}
