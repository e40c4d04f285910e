package simplify

import (
	"slices"

	"github.com/skewball/skewball/solve/internal/tuning"
)

// subsumeWithFresh lets each new clause delete those that contain it, and
// shorten those that contain it but for one negated literal.
func (f *Formula) subsumeWithFresh(stop func() bool) {
	for ; int(f.fresh) < len(f.clauses) && !stop(); f.fresh++ {
		f.subsumeWith(f.fresh)
		f.propagate()
	}
}

func (f *Formula) subsumeWith(id clauseID) {
	own := f.clauses[id]
	if own.size == 0 || own.size > tuning.SubsumeSize {
		return
	}
	literals := f.literalsOf(id)
	occurrences := func(l lit) int { return int(f.counts[l] + f.counts[l.Not()]) }
	rarest := slices.MinFunc(literals, func(a, b lit) int { return occurrences(a) - occurrences(b) })
	if occurrences(rarest) > tuning.SubsumeOccurs {
		return
	}
	f.mark(literals, true)
	for _, l := range [2]lit{rarest, rarest.Not()} {
		list := f.live(l)
		f.meter.Touch(1 + len(list)/2)
		for _, other := range list {
			if c := &f.clauses[other]; own.signature&^c.signature == 0 && c.size >= own.size && other != id {
				f.compareWithMarked(other, own.size)
			}
		}
	}
	f.mark(literals, false)
}

// compareWithMarked holds a clause against the marked one of that size.
func (f *Formula) compareWithMarked(id clauseID, size uint32) {
	f.meter.Touch(1)
	literals := f.literalsOf(id)
	var shared, opposed uint32
	var at int
	for i, l := range literals {
		if f.marked[l] {
			shared++
		} else if f.marked[l.Not()] {
			opposed, at = opposed+1, i
		}
	}
	switch {
	case shared == size:
		f.delete(id)
	case shared == size-1 && opposed == 1:
		f.scratch = append(append(f.scratch[:0], literals[:at]...), literals[at+1:]...)
		f.replaceClause(id, f.scratch)
	}
}
