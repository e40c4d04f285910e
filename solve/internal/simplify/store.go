package simplify

import (
	"slices"

	"github.com/skewball/skewball/solve/internal/work"
)

func signatureOf(literals []lit) (signature uint64) {
	for _, l := range literals {
		signature |= 1 << (l.Atom() % 64)
	}
	return signature
}

func (f *Formula) literalsOf(id clauseID) []lit {
	c := f.clauses[id]
	return f.literals[c.start : c.start+c.size]
}

// index builds the occurrence lists, all in one allocation.
func (f *Formula) index() {
	if f.occurs == nil {
		f.occurs = make([][]clauseID, len(f.counts))
	}
	f.pool = slices.Grow(f.pool[:0], len(f.literals))
	pool := f.pool[:len(f.literals)]
	for l, count := range f.counts {
		f.occurs[l], pool = pool[:0:count], pool[count:]
	}
	for id := range clauseID(len(f.clauses)) {
		f.meter.Step(2 * work.CacheLine * work.Ticks(f.clauses[id].size))
		for _, l := range f.literalsOf(id) {
			f.occurs[l] = append(f.occurs[l], id)
		}
	}
	f.meter.Touch(len(f.counts))
}

// compact closes the gaps that deleted clauses leave, and renumbers the rest.
func (f *Formula) compact() {
	clauses, literals, fresh := f.clauses[:0], f.literals[:0], clauseID(0)
	for id, c := range f.clauses {
		if c.size > 0 {
			own := f.literalsOf(clauseID(id))
			c.start = uint32(len(literals))
			clauses, literals = append(clauses, c), append(literals, own...)
		}
		if clauseID(id) < f.fresh {
			fresh = clauseID(len(clauses))
		}
	}
	f.clauses, f.literals, f.fresh, f.deleted = clauses, literals, fresh, 0
	f.index()
}

// crowded reports whether the store is about to grow though much of it is dead.
func (f *Formula) crowded() bool {
	nearlyFull := 16*len(f.clauses) > 15*cap(f.clauses) || 16*len(f.literals) > 15*cap(f.literals)
	return nearlyFull && 8*f.deleted > len(f.clauses)
}

// live returns the clauses that hold l, and drops deleted ones from its list.
func (f *Formula) live(l lit) []clauseID {
	if list := f.occurs[l]; len(list) != int(f.counts[l]) {
		f.meter.Touch(len(list))
		f.occurs[l] = slices.DeleteFunc(list, func(id clauseID) bool { return f.clauses[id].size == 0 })
	}
	return f.occurs[l]
}
