package cdcl

import (
	"context"

	"github.com/skewball/skewball/solve/internal/simplify"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// simplifier is what one simplification leaves for the next.
type simplifier struct {
	begun bool // see matchGates
	simplify.History

	// See incremental.go.
	restored int64 // clauses, in all
	released int   // atoms that are still there
}

// matchGates looks for equal gates before the search starts. A unit learned in one
// of two equal circuits would break its gates, and hide all that lies above them.
// A very large formula waits for its first simplification.
func (s *Solver) matchGates(ctx context.Context) {
	s.simplifier.begun = true
	words := work.Ticks(2*len(s.clauses.binaries) + len(s.clauses.arena))
	if !s.boolean() || words > tuning.CongruenceFirstWords {
		return
	}
	m := work.NewMeter(ctx, tuning.CongruenceWord*words)
	derived := simplify.Congruences(len(s.atoms), s.openClauses, &s.proof, m)
	s.meter.Add(m.Spent())
	s.simplifier.Congruence.Note(len(derived))
	s.simplifier.Congruence.SkipNext()
	for _, clause := range derived {
		s.addAtRoot(clause, inputClause)
	}
}

// openClauses yields what the units leave of the formula's own clauses. It runs at
// the root, with everything propagated.
func (s *Solver) openClauses(yield func([]lit) bool) {
	c := &s.clauses
	for i, pair := range c.binaries {
		if s.values[pair[0]] == isUnassigned && s.values[pair[1]] == isUnassigned && !yield(c.binaries[i][:]) {
			return
		}
	}
	for ref := firstClause; ref < c.end(); ref = c.next(ref) {
		wanted := !c.info(ref).has(learned | garbage)
		s.scratch = s.scratch[:0]
		for _, l := range c.literals(ref) {
			wanted = wanted && s.values[l] != isTrue
			if s.values[l] == isUnassigned {
				s.scratch = append(s.scratch, l)
			}
		}
		if wanted && !yield(s.scratch) {
			return
		}
	}
}

// simplifying also holds early, once the search has cost about what a first
// simplification would: on some formulas a thousand conflicts take seconds.
func (s *Solver) simplifying() bool {
	if s.holding || s.options.Unsimplified || s.options.Incremental && !s.simplifyPaidFor() {
		return false
	}
	p := &s.timers
	if p.simplify.rounds == 0 && s.meter.Spent() > tuning.SimplifyEarlyWork+tuning.SimplifyEarlyWord*work.Ticks(len(s.watches.lists)+len(s.clauses.arena)) {
		return true
	}
	return s.stats.Conflicts >= p.simplify.due
}

// simplify hands a Boolean formula's own clauses to package simplify, carries
// the learned clauses over to the result, and renumbers the variables that are left.
func (s *Solver) simplify(ctx context.Context) {
	if !s.boolean() || ctx.Err() != nil {
		return
	}
	s.backtrack(0)
	s.collect()
	p := &s.timers
	effort := simplify.Effort{Slack: p.eliminationSlack, Searched: s.meter.Spent() - p.ticksAtSimplify}
	effort.Budget = max(tuning.SimplifyMinWork, effort.Searched/tuning.SimplifyDivisor)
	if s.options.Incremental {
		// Resolvents stay when their variable is restored, and each call brings more to sweep.
		effort.Slack, effort.Sweeping = 0, 1+effort.Searched/tuning.IncrementalSweepDivisor
	}
	s.proof.Reserve(s.formulaVars, s.options.Lane, s.options.Lanes)
	f := s.handOver()
	finished := f.Run(ctx, &s.simplifier.History, effort)
	if finished {
		p.eliminationSlack = min(max(1, 2*p.eliminationSlack), tuning.EliminateSlack)
	}
	p.ticksAtSimplify = s.meter.Spent()
	s.grow(len(s.proof.Original), len(s.proof.Original))
	if f.Refuted() {
		s.refute()
		s.rewatch()
		return
	}
	s.rebuild(f)
	s.bindSums()
}

// handOver moves all but the learned clauses to a new formula. It lets go of the
// search's tables at once, which keeps them out of the peak of memory.
func (s *Solver) handOver() *simplify.Formula {
	old := s.clauses
	s.watches = watchLists{lists: s.watches.lists}
	var input, derived clauseCounts
	for ref := firstClause; ref < old.end(); ref = old.next(ref) {
		if old.info(ref).has(learned) {
			derived.count(len(old.literals(ref)))
		} else {
			input.count(len(old.literals(ref)))
		}
	}
	s.clauses = newClauseStore(derived)
	f := simplify.New(len(s.atoms), s.kept, &s.proof, &s.removed, &s.meter)
	f.Reserve(len(old.binaries)+input.longer, 2*len(old.binaries)+input.longerLiterals)
	for _, l := range s.literals {
		f.Add(l)
	}
	for _, pair := range old.binaries {
		s.meter.Step(0)
		f.Add(pair[0], pair[1])
	}
	for ref := firstClause; ref < old.end(); ref = old.next(ref) {
		s.meter.Step(0)
		if info := old.info(ref); info.has(learned) {
			s.clauses.store(old.literals(ref), info)
		} else {
			f.Add(old.literals(ref)...)
		}
	}
	return f
}

// rebuild replaces the search's clauses and variables by f's.
func (s *Solver) rebuild(f *simplify.Formula) {
	old := s.clauses
	n := clauseCounts{longerLiterals: len(old.arena)}
	for clause := range f.Clauses() {
		n.count(len(clause))
	}
	s.clauses = newClauseStore(n)
	newNumber, atoms := s.numberAnew(f.Remains)
	var units []lit
	refuted := false
	keep := func(clause []lit, info clauseInfo) {
		s.meter.Step(0)
		s.scratch = s.scratch[:0]
		for _, l := range clause {
			s.scratch = append(s.scratch, renamedBy(newNumber, l))
		}
		if len(clause) > 1 {
			s.clauses.store(s.scratch, info)
		}
		if len(clause) == 1 {
			units = append(units, s.scratch[0])
		}
		refuted = refuted || len(clause) == 0
	}
	for clause := range f.Clauses() {
		keep(clause, inputClause)
	}
	for ref := firstClause; ref < old.end(); ref = old.next(ref) {
		if clause, ok := f.Carry(old.literals(ref)); ok {
			keep(clause, old.info(ref))
		}
	}
	for i, l := range s.assumptions {
		s.assumptions[i] = renamedBy(newNumber, l)
	}
	s.renumber(newNumber, atoms)
	s.rewatch()
	for _, l := range units {
		s.assignUnit(l)
	}
	if refuted {
		s.refute()
	}
}

// numberAnew numbers the atoms that remain, and counts them. The others get vacant.
func (s *Solver) numberAnew(remains func(atom uint32) bool) (newNumber []variable, atoms int) {
	newNumber = make([]variable, len(s.atoms))
	for atom := range newNumber {
		newNumber[atom] = vacant
		if remains(uint32(atom)) {
			newNumber[atom] = variable(atoms)
			atoms++
		}
	}
	return newNumber, atoms
}

func renamedBy(newNumber []variable, l lit) lit { return lit(newNumber[l.Atom()])<<1 | l&1 }

// renumber packs every table, and leaves all atoms unassigned.
func (s *Solver) renumber(newNumber []variable, atoms int) {
	for atom, x := range newNumber {
		if !s.proof.Added(lit(atom) << 1) {
			s.renamed[s.formulaVar(variable(atom))] = x + 1 // vacant wraps to 0
		}
	}
	s.proof.Original = pack(s.proof.Original, newNumber)
	s.kept = pack(s.kept, newNumber)
	p := &s.phases
	p.saved, p.target, p.best = pack(p.saved, newNumber), pack(p.target, newNumber), pack(p.best, newNumber)
	p.targetLength, p.bestLength = 0, 0
	s.heap.activity = pack(s.heap.activity, newNumber)
	s.heap.refill()
	s.queue.renumber(newNumber, atoms)
	s.values, s.atoms, s.watches.lists = s.values[:2*atoms], s.atoms[:atoms], s.watches.lists[:2*atoms]
	clear(s.values)
	s.literals, s.propagated, s.logged = s.literals[:0], 0, 0
}

func pack[T any](table []T, newNumber []variable) []T {
	packed := table[:0]
	for atom, x := range newNumber {
		if x != vacant {
			packed = append(packed, table[atom])
		}
	}
	return packed
}
