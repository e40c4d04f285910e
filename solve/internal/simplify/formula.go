// Package simplify shrinks a Boolean formula: equivalent literals, congruent
// gates, subsumption, SAT sweeping, and bounded variable addition and elimination.
// Every clause that it adds follows by unit propagation or defines a new atom, and
// Removed extends a solution of the result to one of the input.
package simplify

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

type (
	lit      = drat.Literal
	clauseID uint32
)

type clause struct {
	start, size uint32 // in Formula.literals; size is 0 once deleted
	signature   uint64 // a bit for each atom, modulo 64
}

// fate is what has become of an atom.
type fate uint8

const (
	active fate = iota
	fixed
	replaced
	eliminated
)

// Formula is a set of clauses under simplification.
type Formula struct {
	literals []lit
	clauses  []clause
	deleted  int          // among clauses
	pool     []clauseID   // behind occurs
	occurs   [][]clauseID // per literal; may name deleted clauses
	counts   []uint32     // per literal: live clauses

	fates   []fate
	holds   []bool // per literal: fixed to true
	standIn []lit  // per literal: itself, or the equivalent one that replaced it
	kept    []bool // per atom: must not be replaced or eliminated
	touched []bool // per atom: its clauses changed since it was last tried
	marked  []bool // per literal; all false between steps

	units      []lit // fixed, in order
	propagated int
	merged     []lit    // have replaced others, and not been swept since
	fresh      clauseID // clauses from here on have yet to be tried for subsumption
	refuted    bool

	proof   *drat.Renamed
	removed *Removed
	meter   *work.Meter // the search's
	scratch []lit
	elimination
}

// New returns an empty formula over that many atoms.
func New(atoms int, kept []bool, log *drat.Renamed, removed *Removed, m *work.Meter) *Formula {
	f := &Formula{
		counts:  make([]uint32, 2*atoms),
		fates:   make([]fate, atoms),
		holds:   make([]bool, 2*atoms),
		standIn: make([]lit, 2*atoms),
		kept:    kept,
		touched: make([]bool, atoms),
		marked:  make([]bool, 2*atoms),
		proof:   log,
		removed: removed,
		meter:   m,
	}
	for l := range f.standIn {
		f.standIn[l] = lit(l)
	}
	removed.compact()
	return f
}

// Reserve makes room for that many clauses and literals, and for some resolvents.
func (f *Formula) Reserve(clauses, literals int) {
	f.clauses, f.literals = make([]clause, 0, clauses+clauses/4), make([]lit, 0, literals+literals/4)
}

// Add adds a clause of distinct atoms, which the proof already holds.
func (f *Formula) Add(literals ...lit) {
	switch len(literals) {
	case 0:
		f.refuted = true
		return
	case 1:
		f.fix(literals[0])
		return
	}
	capacity.Check("literals to simplify", int64(len(f.literals))+int64(len(literals)), capacity.Entries)
	id := clauseID(len(f.clauses))
	f.clauses = append(f.clauses, clause{uint32(len(f.literals)), uint32(len(literals)), signatureOf(literals)})
	f.literals = append(f.literals, literals...)
	for _, l := range literals {
		f.counts[l]++
		f.touched[l.Atom()] = true
		if f.occurs != nil {
			f.occurs[l] = append(f.occurs[l], id)
		}
	}
}

// Effort limits a Run.
type Effort struct {
	Slack    int        // how many more clauses an elimination may add than it removes
	Budget   work.Ticks // for subsumption and elimination
	Searched work.Ticks // since the last Run; what may well find nothing gets a share
	Sweeping work.Ticks // if not 0, the most for SAT sweeping, whatever it finds
}

// Run simplifies, and reports whether it left nothing to eliminate.
func (f *Formula) Run(ctx context.Context, h *History, e Effort) (finished bool) {
	f.index()
	defer func() { f.occurs, f.pool = nil, nil }()
	f.propagate()
	// Each technique starts with a pass over all clauses, so none starts once ctx has ended.
	if ctx.Err() == nil {
		f.replaceEquivalent()
	}
	if ctx.Err() == nil && !f.refuted && h.Congruence.due() {
		h.Congruence.Note(f.mergeCongruent(ctx))
	}
	start := f.meter.Spent()
	f.subsumeWithFresh(f.stopAfter(ctx, e.Budget))
	e.Budget -= f.meter.Spent() - start
	if ctx.Err() == nil && h.Sweeping.due() {
		h.Sweeping.Note(f.sweep(h, tuning.EnvironmentLeast+e.Searched/tuning.EnvironmentDivisor, f.stopAfter(ctx, cmp.Or(e.Sweeping, work.Unlimited))))
	}
	if ctx.Err() == nil && f.proof.CanExtend() && h.Factoring.due() {
		h.Factoring.Note(f.factor(e.Slack, tuning.FactorLeast+e.Searched/tuning.FactorDivisor, f.stopAfter(ctx, work.Unlimited)))
	}
	for stop := f.stopAfter(ctx, e.Budget); !stop(); {
		if !f.eliminateTouched(e.Slack, stop) {
			return !stop()
		}
	}
	return false
}

// stopAfter returns a test for the end of a budget, of ctx or of the formula.
func (f *Formula) stopAfter(ctx context.Context, budget work.Ticks) func() bool {
	limit, poll := f.meter.Spent()+budget, work.Ticks(0)
	return func() bool {
		spent := f.meter.Spent()
		if spent > poll && ctx.Err() != nil {
			limit = 0
		} else if spent > poll {
			poll = spent + work.Millisecond
		}
		return f.refuted || spent > limit
	}
}

// Refuted reports whether the empty clause follows by unit propagation.
func (f *Formula) Refuted() bool { return f.refuted }

// Remains reports whether the result still has an atom.
func (f *Formula) Remains(atom uint32) bool { return f.fates[atom] == active || f.kept[atom] }

// Clauses yields the result, with a unit for each kept atom that is fixed.
func (f *Formula) Clauses() iter.Seq[[]lit] {
	return func(yield func([]lit) bool) {
		for i, l := range f.units {
			if f.kept[l.Atom()] && !yield(f.units[i:i+1]) {
				return
			}
		}
		f.liveClauses(yield)
	}
}

func (f *Formula) liveClauses(yield func([]lit) bool) {
	for id, c := range f.clauses {
		f.meter.Step(0)
		if c.size > 0 && !yield(f.literalsOf(clauseID(id))) {
			return
		}
	}
}

// Carry rewrites a clause that follows from the input over the atoms that
// remain, and logs the change. It reports false if the clause is to be dropped.
// The result is valid until the next call.
func (f *Formula) Carry(literals []drat.Literal) ([]drat.Literal, bool) {
	carried, ok := f.rewrite(literals)
	ok = ok && !slices.ContainsFunc(carried, func(l lit) bool { return f.fates[l.Atom()] == eliminated })
	if ok && slices.Equal(carried, literals) {
		return carried, true
	}
	if ok {
		f.proof.Add(carried...)
	}
	f.proof.Delete(literals...)
	return carried, ok
}

// rewrite applies replacements and units, and reports false for a true clause.
func (f *Formula) rewrite(literals []lit) ([]lit, bool) {
	out, ok := f.scratch[:0], true
	for _, l := range literals {
		for l != f.standIn[l] {
			l = f.standIn[l]
		}
		switch {
		case f.holds[l] || f.marked[l.Not()]:
			ok = false
		case !f.holds[l.Not()] && !f.marked[l]:
			f.marked[l] = true
			out = append(out, l)
		}
	}
	f.mark(out, false)
	f.scratch = out
	return out, ok
}

func (f *Formula) mark(literals []lit, value bool) {
	for _, l := range literals {
		f.marked[l] = value
	}
}

// derive adds a clause that follows by unit propagation.
func (f *Formula) derive(literals ...lit) {
	if len(literals) > 0 {
		f.proof.Add(literals...)
	}
	f.Add(literals...)
}

func (f *Formula) delete(id clauseID) {
	f.proof.DeleteInput(f.literalsOf(id)...)
	for _, l := range f.literalsOf(id) {
		f.counts[l]--
		f.touched[l.Atom()] = true
	}
	f.clauses[id].size = 0
	f.deleted++
}

// replaceClause swaps a clause for one that follows, and that implies it.
func (f *Formula) replaceClause(id clauseID, by []lit) {
	f.derive(by...)
	if !f.refuted {
		f.delete(id)
	}
}

func (f *Formula) fix(l lit) {
	switch {
	case f.holds[l.Not()]:
		f.refuted = true
	case !f.holds[l]:
		f.holds[l], f.fates[l.Atom()] = true, fixed
		f.units = append(f.units, l)
		if !f.kept[l.Atom()] {
			f.removed.push(f.proof, l, nil)
		}
	}
}

// refresh brings the clauses that hold l up to date with units and replacements.
func (f *Formula) refresh(l lit) {
	for _, id := range f.live(l) {
		if f.refuted {
			return
		}
		f.meter.Step(2 * work.CacheLine)
		if rewritten, ok := f.rewrite(f.literalsOf(id)); ok {
			f.replaceClause(id, rewritten)
		} else {
			f.delete(id)
		}
	}
}

func (f *Formula) propagate() {
	for ; f.propagated < len(f.units) && !f.refuted; f.propagated++ {
		l := f.units[f.propagated]
		f.refresh(l)
		f.refresh(l.Not())
	}
}
