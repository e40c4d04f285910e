package cdcl

import (
	"slices"

	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/unchecked"
	"github.com/skewball/skewball/solve/internal/work"
)

// watch stands in the list of a literal whose falling may make a clause unit.
// While blocker is true the clause need not be looked at.
type watch struct {
	blocker lit
	ref     clauseRef // 0 for a binary clause, whose other literal is blocker
}

// watchList is a range of the pool.
type watchList struct {
	start, length, room uint32
	binaries            uint32 // how many were binary at the last rewatch
}

// watchLists keeps every list in one pool, which the garbage collector need not
// scan. A full list moves to the pool's end; rewatch closes the gaps.
type watchLists struct {
	lists   []watchList // per literal
	pool    []watch
	pending []watch  // has room for the longest list
	flushed []uint64 // a bit per literal; see flush
}

// watch enters a clause in the lists of two of its literals.
func (w *watchLists) watch(a, b lit, ref clauseRef) {
	w.push(a, watch{b, ref})
	w.push(b, watch{a, ref})
}

// flush drops a list's clauses from start on, unless it is marked as flushed. It
// returns the cache lines that this took.
func (w *watchLists) flush(l lit, start clauseRef) int {
	word, bit := &w.flushed[l/64], uint64(1)<<(l%64)
	if *word&bit != 0 {
		return 0
	}
	*word |= bit
	list := &w.lists[l]
	entries := w.pool[list.start:][:list.length]
	list.length = uint32(len(slices.DeleteFunc(entries, func(e watch) bool { return e.ref >= start })))
	return 2 + len(entries)/8
}

func (w *watchLists) push(l lit, entry watch) {
	list := &w.lists[l]
	if list.length == list.room {
		w.enlarge(list)
	}
	w.put(list, entry)
}

// put appends to a list that has room.
func (w *watchLists) put(list *watchList, entry watch) {
	*unchecked.Of(w.pool).At(uint(list.start + list.length)) = entry
	list.length++
}

func (w *watchLists) enlarge(list *watchList) {
	capacity.Check("watches", int64(len(w.pool))+2*int64(list.room)+2, capacity.Entries)
	start, room := len(w.pool), 2*list.room+2
	if start+int(room) > cap(w.pool) {
		w.pool = slices.Grow(w.pool, min(start, tuning.PoolDoubling)+int(room))
	}
	w.pool = w.pool[:start+int(room)]
	copy(w.pool[start:], w.pool[list.start:list.start+list.length])
	list.start, list.room = uint32(start), room
	w.reservePending(room)
}

func (w *watchLists) reservePending(room uint32) {
	if int(room) > len(w.pending) {
		w.pending = slices.Grow(w.pending, int(room)-len(w.pending))[:room]
	}
}

// rewatch builds all lists anew, binary clauses first, as they give the
// cheapest reasons.
func (s *Solver) rewatch() {
	w, c := &s.watches, &s.clauses
	clear(w.lists)
	for _, pair := range c.binaries {
		s.meter.Step(0)
		w.lists[pair[0]].binaries++
		w.lists[pair[1]].binaries++
	}
	c.firstLearned = c.end()
	places := 2 * int64(len(c.binaries))
	for ref := firstClause; ref < c.end(); ref = c.next(ref) {
		s.meter.Step(0)
		places += 4
		if c.info(ref).has(learned) {
			c.firstLearned = min(c.firstLearned, ref)
		}
		clause := c.literals(ref)
		w.lists[clause[0]].room += 2
		w.lists[clause[1]].room += 2
	}
	capacity.Check("watches", places, capacity.Entries)
	var total, longest uint32
	for i := range w.lists {
		list := &w.lists[i]
		list.start, list.room = total, list.room+list.binaries
		total += list.room
		longest = max(longest, list.room)
	}
	if needed := int(total); needed > cap(w.pool) {
		w.pool = make([]watch, 0, needed+needed/2)
	}
	w.pool = w.pool[:total]
	w.reservePending(longest)
	for _, pair := range c.binaries {
		s.meter.Step(work.CacheLine)
		w.put(&w.lists[pair[0]], watch{blocker: pair[1]})
		w.put(&w.lists[pair[1]], watch{blocker: pair[0]})
	}
	for ref := firstClause; ref < c.end(); ref = c.next(ref) {
		s.meter.Step(2 * work.CacheLine)
		clause := c.literals(ref)
		w.put(&w.lists[clause[0]], watch{clause[1], ref})
		w.put(&w.lists[clause[1]], watch{clause[0], ref})
	}
	s.meter.Touch(len(w.lists) / 2)
}
