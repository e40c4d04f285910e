package simplify

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// environment is a small learning search over a few of the formula's clauses, in
// a numbering of its own. Atom 0 is true. It is made to be refilled very often,
// decides at random so that its solutions differ, and forgets nothing.
type environment struct {
	arena   []lit     // each clause's size, and then its literals, the watched ones first
	watches [][]watch // per literal
	holds   []bool    // per literal
	atoms   []atomState
	order   []uint32 // of decisions: the atoms of the latest conflict first
	trail   []lit
	levels  []int // where each starts on the trail
	head    int   // literals before this one have been propagated
	refuted bool

	lemmas   []lit // what has been learned, laid out as in arena
	learned  []lit
	involved []uint32
	random   rng.Source
	meter    *work.Meter
}

const localTruth lit = 0

type watch struct {
	blocker lit
	clause  uint32 // in arena
}

type atomState struct {
	level, reason uint32
	seen          bool
}

// sized returns the clause at that place of an arena.
func sized(arena []lit, at uint32) []lit { return arena[at+1 : at+1+uint32(arena[at])] }

func (e *environment) reset() {
	e.arena, e.lemmas, e.trail, e.levels = e.arena[:0], e.lemmas[:0], e.trail[:0], e.levels[:0]
	e.watches, e.holds, e.atoms, e.order = e.watches[:0], e.holds[:0], e.atoms[:0], e.order[:0]
	e.head, e.refuted = 0, false
	e.assign(e.newAtom(), 0)
}

// newAtom returns its positive literal.
func (e *environment) newAtom() lit {
	l := lit(len(e.holds))
	e.watches = slices.Grow(e.watches, 2)[:l+2]
	e.watches[l], e.watches[l+1] = e.watches[l][:0], e.watches[l+1][:0]
	e.holds, e.atoms, e.order = append(e.holds, false, false), append(e.atoms, atomState{}), append(e.order, l.Atom())
	return l
}

// add takes a clause whose first two literals are fit to be watched.
func (e *environment) add(clause []lit) uint32 {
	capacity.Check("words of clauses", int64(len(e.arena))+int64(len(clause))+1, capacity.Entries)
	at := uint32(len(e.arena))
	e.arena = append(append(e.arena, lit(len(clause))), clause...)
	e.watches[clause[0]] = append(e.watches[clause[0]], watch{clause[1], at})
	e.watches[clause[1]] = append(e.watches[clause[1]], watch{clause[0], at})
	return at
}

func (e *environment) assign(l lit, reason uint32) {
	e.holds[l], e.atoms[l.Atom()] = true, atomState{level: uint32(len(e.levels)), reason: reason}
	e.trail = append(e.trail, l)
}

func (e *environment) backtrack(level int) {
	if level < len(e.levels) {
		e.head = e.levels[level]
		for _, l := range e.trail[e.head:] {
			e.holds[l] = false
		}
		e.trail, e.levels = e.trail[:e.head], e.levels[:level]
	}
}

// solve looks for a solution with those literals true, and leaves it in holds.
// After Unsat, unit propagation with the lemmas refutes the literals.
func (e *environment) solve(assumed ...lit) csp.Status {
	e.backtrack(0)
	next := 0 // in order
	for conflicts := 0; !e.refuted; {
		if conflict := e.propagate(); conflict != nil {
			e.learn(conflict)
			next = 0
			conflicts++
			continue
		}
		if conflicts > tuning.EnvironmentConflicts {
			return csp.Unknown
		}
		var l lit
		if level := len(e.levels); level < len(assumed) {
			l = assumed[level]
		} else {
			for next < len(e.order) && (e.holds[2*e.order[next]] || e.holds[2*e.order[next]+1]) {
				next++
			}
			if next == len(e.order) {
				return csp.Sat
			}
			l = lit(2*e.order[next]) | lit(e.random.Uint64()>>63)
		}
		if e.holds[l.Not()] {
			break
		}
		e.levels = append(e.levels, len(e.trail))
		if !e.holds[l] {
			e.assign(l, 0)
		}
	}
	return csp.Unsat
}

// propagate returns a clause that it finds false, or nil.
func (e *environment) propagate() (conflict []lit) {
	holds, visits := e.holds, 0
	for ; e.head < len(e.trail) && conflict == nil; e.head++ {
		fallen := e.trail[e.head].Not()
		list := e.watches[fallen]
		kept := list[:0]
		visits += 2 + len(list)
		for _, w := range list {
			if holds[w.blocker] || conflict != nil {
				kept = append(kept, w)
				continue
			}
			clause := sized(e.arena, w.clause)
			w.blocker = clause[0] ^ clause[1] ^ fallen
			k := 2
			for k < len(clause) && holds[clause[k].Not()] {
				k++
			}
			switch {
			case holds[w.blocker]:
			case k < len(clause):
				clause[0], clause[1], clause[k] = w.blocker, clause[k], fallen
				e.watches[clause[1]] = append(e.watches[clause[1]], w)
				continue
			case holds[w.blocker.Not()]:
				conflict = clause
			default:
				e.assign(w.blocker, w.clause)
			}
			kept = append(kept, w)
		}
		e.watches[fallen] = kept
	}
	e.meter.Add(work.Ticks(visits) * work.CacheLine / 2)
	return conflict
}

// learn adds the conflict's first-UIP clause, and jumps back to where it is unit.
func (e *environment) learn(conflict []lit) {
	if len(e.levels) == 0 {
		e.refuted = true
		return
	}
	learned, involved := e.learned[:0], e.involved[:0]
	learned = append(learned, 0) // the UIP's place
	open, back := 0, uint32(0)
	for at := len(e.trail) - 1; ; at-- {
		for _, l := range conflict {
			a := &e.atoms[l.Atom()]
			if a.seen || a.level == 0 {
				continue
			}
			a.seen, involved = true, append(involved, l.Atom())
			if int(a.level) == len(e.levels) {
				open++
				continue
			}
			learned = append(learned, l)
			if a.level > back {
				back, learned[1], learned[len(learned)-1] = a.level, l, learned[1]
			}
		}
		for !e.atoms[e.trail[at].Atom()].seen {
			at--
		}
		open--
		if open == 0 {
			learned[0] = e.trail[at].Not()
			break
		}
		conflict = sized(e.arena, e.atoms[e.trail[at].Atom()].reason)
	}
	e.meter.Touch(3*len(involved) + len(e.order)/4)
	others := slices.DeleteFunc(e.order, func(atom uint32) bool { return e.atoms[atom].seen })
	e.order = slices.Insert(others, 0, involved...)
	for _, atom := range involved {
		e.atoms[atom].seen = false
	}
	e.backtrack(int(back))
	e.lemmas = append(append(e.lemmas, lit(len(learned))), learned...)
	reason := uint32(0)
	if len(learned) > 1 {
		reason = e.add(learned)
	}
	e.assign(learned[0], reason)
	e.learned, e.involved = learned, involved
}
