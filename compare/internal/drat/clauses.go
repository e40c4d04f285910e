package drat

import (
	"errors"
	"slices"

	"github.com/skewball/skewball/reduce/ksat"
)

// literal is twice a variable's index, plus one if negated.
type literal uint32

// ref is where a clause starts in the arena: a header, and then its literals,
// the two watched ones first.
type ref uint32

const none ref = 0

// A header is the clause's length, shifted left past these flags.
const (
	inCore literal = 1 << iota
	undone
	flagBits = iota
)

// maxArena leaves a ref's top bit free for watches, and fits a 32-bit int.
const maxArena = 1<<31 - 1

var errTooLong = errors.New("the proof needs more than the 8 GB that the checker can address")

func (p *propagator) literals(r ref) []literal {
	return p.arena[r+1 : r+1+ref(p.arena[r]>>flagBits)]
}

// variables numbers variables densely, so that a large number costs no more
// than a small one.
type variables struct {
	kept   int // variables up to this keep their order, and need no look-up
	others map[int]int
}

func newVariables(f *ksat.Formula) variables {
	literals := 0
	for _, clause := range f.Clauses() {
		literals += len(clause)
	}
	return variables{kept: min(f.Vars(), literals), others: map[int]int{}}
}

func (v variables) literal(l ksat.Literal) literal {
	index := l.Var() - 1
	if index >= v.kept {
		renamed, known := v.others[index]
		if !known {
			renamed = v.kept + len(v.others)
			v.others[index] = renamed
		}
		index = renamed
	}
	return literal(index)<<1 | literal(uint32(l)>>31)
}

// push appends a literal to the clause being read, unless it is there.
func (c *checker) push(external ksat.Literal) {
	l := c.names.literal(external)
	for int(l) >= len(c.present) {
		c.present = append(c.present, false, false)
		c.addVariable()
	}
	if !c.present[l] {
		c.present[l] = true
		c.clause = append(c.clause, l)
	}
}

func (c *checker) clearClause() {
	for _, l := range c.clause {
		c.present[l] = false
	}
	c.clause = c.clause[:0]
}

func (c *checker) isTautology() bool {
	return slices.ContainsFunc(c.clause, func(l literal) bool { return c.present[l^1] })
}

// add stores the clause just read, and propagates what it implies.
func (c *checker) add() (added, conflict ref, err error) {
	if len(c.clause) >= min(maxArena-len(c.arena), 1<<(32-flagBits)) {
		return none, none, errTooLong
	}
	added = ref(len(c.arena))
	c.arena = append(append(c.arena, literal(len(c.clause))<<flagBits), c.clause...)
	literals, open := c.literals(added), 0
	for i := 0; i < len(literals) && open < 2; i++ {
		if c.value[literals[i]] >= 0 {
			literals[open], literals[i] = literals[i], literals[open]
			open++
		}
	}
	c.attach(added)
	if len(literals) >= 2 {
		c.active.insert(hash(literals), added)
	}
	switch {
	case open == 0:
		return added, added, nil
	case open == 1 && c.value[literals[0]] == 0:
		c.assign(literals[0], added)
		return added, c.propagate(), nil
	default:
		return added, none, nil
	}
}

// delete removes one copy of the clause just read, if there is one that implies
// nothing.
func (c *checker) delete() {
	r := c.active.remove(hash(c.clause), func(r ref) bool {
		literals := c.literals(r)
		return len(literals) == len(c.clause) &&
			!slices.ContainsFunc(literals, func(l literal) bool { return !c.present[l] }) &&
			c.reason[literals[0]>>1] != r && c.reason[literals[1]>>1] != r
	})
	if r != none {
		c.detach(r)
		c.steps = append(c.steps, step{clause: r, pivot: deletion})
	}
}

// hash does not depend on the order of the literals.
func hash(literals []literal) uint32 {
	var sum uint64
	for _, l := range literals {
		mixed := (uint64(l) + 1) * 0x9e3779b97f4a7c15
		sum += (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9
	}
	return uint32(sum >> 32)
}

// clauseSet finds clauses by their hash. It chains, so that many copies of one
// clause slow down no insertion.
type clauseSet struct {
	buckets []uint32 // the first entry of each chain; 0 ends a chain
	entries []entry
	free    uint32 // a chain of unused entries
}

type entry struct {
	hash, next uint32
	clause     ref
}

func (s *clauseSet) bucket(hash uint32) *uint32 { return &s.buckets[int(hash)&(len(s.buckets)-1)] }

func (s *clauseSet) insert(hash uint32, r ref) {
	if s.free == 0 {
		if len(s.entries) == len(s.buckets) {
			s.grow()
		}
		s.free, s.entries = uint32(len(s.entries)), append(s.entries, entry{})
	}
	at, first := s.free, s.bucket(hash)
	s.free = s.entries[at].next
	s.entries[at], *first = entry{hash: hash, next: *first, clause: r}, at
}

// grow doubles the table, at a time when every entry is in use.
func (s *clauseSet) grow() {
	if s.entries == nil {
		s.entries = make([]entry, 1)
	}
	s.buckets = make([]uint32, 2*len(s.entries))
	for at := 1; at < len(s.entries); at++ {
		first := s.bucket(s.entries[at].hash)
		s.entries[at].next, *first = *first, uint32(at)
	}
}

// remove takes out the first clause with that hash that matches.
func (s *clauseSet) remove(hash uint32, matches func(ref) bool) ref {
	if s.buckets == nil {
		return none
	}
	for link := s.bucket(hash); *link != 0; link = &s.entries[*link].next {
		if at, e := *link, &s.entries[*link]; e.hash == hash && matches(e.clause) {
			*link, e.next, s.free = e.next, s.free, at
			return e.clause
		}
	}
	return none
}
