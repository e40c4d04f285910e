package tally

import (
	"context"
	"math/bits"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/task"
)

// State is an assignment with its violated constraints. What it reports depends
// on the assignment alone, not on the way there, so a search takes the same
// course on whichever thread it runs.
type State struct {
	*Index
	// Colors is the assignment, to be changed through Set only.
	Colors csp.Assignment
	// Work grows with each change. Searches add their own to it.
	Work task.Work

	satisfied []int32  // each constraint's true literals; unused for pairs
	violated  []uint64 // a bit for each constraint
	// summary has a bit for each word of violated. It is set if the word has a
	// bit, and cleared when a scan finds that it has none.
	summary []uint64
}

// linePadding, in bytes, keeps what different threads write off one cache line.
const linePadding = 128

// NewState returns the state in which every variable has color 0, or nil if ctx
// ends first.
func NewState(ctx context.Context, ix *Index) *State {
	words := ix.Len()/64 + 1
	s := &State{
		Index:     ix,
		Colors:    make(csp.Assignment, ix.f.Vars(), ix.f.Vars()+linePadding/4),
		satisfied: make([]int32, ix.Len(), ix.Len()+linePadding/4),
		violated:  make([]uint64, words, words+linePadding/8),
		summary:   make([]uint64, words/64+1, words/64+1+linePadding/8),
	}
	for c := range polled(ctx, ix.Len()) {
		for _, l := range ix.literals(c) {
			if l.Color != 0 {
				s.satisfied[c]++
			}
		}
		if s.satisfied[c] == 0 {
			s.mark(Constraint(c))
		}
	}
	if ctx.Err() != nil {
		return nil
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
		s.Work++
		return
	}
	s.Colors[x] = color
	satisfied := s.satisfied
	gained, lost := s.occurrences.at(s.slot(x, old)), s.occurrences.at(s.slot(x, color))
	for _, c := range gained {
		satisfied[c]++
		s.unmark(c)
	}
	for _, c := range lost {
		if satisfied[c]--; satisfied[c] == 0 {
			s.mark(c)
		}
	}
	partners := s.partners.at(int(x))
	for _, p := range partners {
		switch s.Colors[p.other] {
		case old:
			s.unmark(p.pair)
		case color:
			s.mark(p.pair)
		}
	}
	s.Work += task.Work(15 + 2*(len(gained)+len(lost)+len(partners)))
}

// Violated returns the first violated constraint that is not before from, or
// None. From 0 that is a shortest one.
func (s *State) Violated(from Constraint) Constraint {
	if rest := s.violated[from>>6] >> (from & 63); rest != 0 {
		return from + Constraint(bits.TrailingZeros64(rest))
	}
	next := int(from>>6) + 1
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
		s.Work++
	}
	return None
}
