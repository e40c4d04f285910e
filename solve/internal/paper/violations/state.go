package violations

import (
	"math/bits"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

// State is an assignment with its violated constraints. What it reports depends
// on the assignment alone, not on the way there, so a search takes the same
// course on whichever thread it runs.
type State struct {
	*Index
	// Colors is the assignment, to be changed through Set only.
	Colors csp.Assignment
	// Meter counts each change.
	Meter *work.Meter

	// Each constraint's true literals are counted in one of these, the second if
	// the index has masks. Pairs need no count.
	satisfied []int32
	sliced    []counters

	violated []uint64 // a bit for each constraint
	// summary has a bit for each word of a long violated. It is set if the word
	// has a bit, and cleared when a scan finds that it has none.
	summary []uint64
}

// shortScan is how many words are scanned without a summary.
const shortScan = 256

// padded returns a slice with spare room, which keeps what different threads
// write off one cache line.
func padded[T any](length int) []T { return make([]T, length, length+32) }

// NewState returns the state in which every variable has color 0. It is of no use
// if m stops first.
func NewState(m *work.Meter, ix *Index) *State {
	s := &State{
		Index: ix, Meter: m, Colors: padded[csp.Color](ix.f.Vars()),
		violated: padded[uint64](ix.words()), summary: padded[uint64](ix.words()/64 + 1),
	}
	if ix.masks != nil {
		s.sliced = padded[counters](ix.words())
	} else {
		s.satisfied = padded[int32](ix.Len())
	}
	for c := range m.Each(ix.Len(), passWork) {
		s.mark(Constraint(c))
		for _, l := range ix.literals(c) {
			if l.Color == 0 {
				continue
			}
			s.unmark(Constraint(c))
			if s.sliced != nil {
				s.sliced[c>>6].add(1<<(c&63), 0)
			} else {
				s.satisfied[c]++
			}
		}
	}
	return s
}

func (s *State) mark(c Constraint) {
	s.violated[c>>6] |= 1 << (c & 63)
	s.summary[c>>12] |= 1 << (c >> 6 & 63)
}

func (s *State) unmark(c Constraint) { s.violated[c>>6] &^= 1 << (c & 63) }

// Set gives x a color.
func (s *State) Set(x csp.Var, color csp.Color) {
	old := s.Colors[x]
	if old == color {
		s.Meter.Add(1)
		return
	}
	s.Colors[x] = color
	if s.sliced != nil {
		s.recountSliced(x, old, color)
	} else {
		s.recount(x, old, color)
	}
	partners := s.partners.At(int(x))
	for _, p := range partners {
		switch s.Colors[p.other] {
		case old:
			s.unmark(p.pair)
		case color:
			s.mark(p.pair)
		}
	}
	s.Meter.Add(work.Ticks(2 * len(partners)))
}

// recount follows x's change of color in the constraints.
func (s *State) recount(x csp.Var, old, color csp.Color) {
	satisfied := s.satisfied
	gained, lost := s.occurrences.At(s.slot(x, old)), s.occurrences.At(s.slot(x, color))
	for _, c := range gained {
		satisfied[c]++
		s.unmark(c)
	}
	for _, c := range lost {
		satisfied[c]--
		if satisfied[c] == 0 {
			s.mark(c)
		}
	}
	s.Meter.Add(work.Ticks(15 + 2*(len(gained)+len(lost))))
}

// Violated returns the first violated constraint that is not before from, or
// None. From 0 that is a shortest one.
func (s *State) Violated(from Constraint) Constraint {
	if rest := s.violated[from>>6] >> (from & 63); rest != 0 {
		return from + Constraint(bits.TrailingZeros64(rest))
	}
	if len(s.violated) > shortScan {
		return s.violatedFromWord(int(from>>6) + 1)
	}
	for word := int(from>>6) + 1; word < len(s.violated); word++ {
		if found := s.violated[word]; found != 0 {
			return Constraint(word<<6 + bits.TrailingZeros64(found))
		}
	}
	return None
}

func (s *State) violatedFromWord(next int) Constraint {
	mask := ^uint64(0) << (next & 63)
	for i := next >> 6; i < len(s.summary); i++ {
		for candidates := s.summary[i] & mask; candidates != 0; candidates &= candidates - 1 {
			word := i<<6 + bits.TrailingZeros64(candidates)
			if found := s.violated[word]; found != 0 {
				return Constraint(word<<6 + bits.TrailingZeros64(found))
			}
			s.summary[i] &^= 1 << (word & 63)
		}
		mask = ^uint64(0)
		s.Meter.Add(1)
	}
	return None
}
