package cdcl

import (
	"context"
	"fmt"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/drat"
)

// These keep references within 32 bits, with room left for learned clauses. An atom
// takes about 100 bytes.
const (
	MaxAtoms = 1 << 27
	maxWords = 1 << 29
)

// CheckSize returns an error if f is too large for New.
func CheckSize(f *csp.Formula) error {
	atoms, words := int64(f.Vars()), 4*int64(len(f.Pairs()))
	if f.Colors() != 2 {
		atoms *= int64(f.Colors())
	}
	if atoms > MaxAtoms {
		return fmt.Errorf("%d variables with %d colors each are too many: the limit is %d of two colors, or that product",
			f.Vars(), f.Colors(), MaxAtoms)
	}
	for i := range f.Len() {
		words += headerWords + int64(len(f.Constraint(i)))
	}
	if words > maxWords {
		return fmt.Errorf("the formula is too large: its constraints take %d words, and the limit is %d", words, maxWords)
	}
	return nil
}

// New returns a search of f, which must be well formed and fit.
func New(f *csp.Formula, o Options) *Solver { return Load(context.Background(), f, o) }

// Load is New for a search that lasts only as long as ctx: once that has ended, it may
// give up amid a pass over the clauses, for good. If it does so in loading, Load returns nil.
func Load(ctx context.Context, f *csp.Formula, o Options) *Solver {
	var n clauseCounts
	for i := range f.Len() {
		n.count(len(f.Constraint(i)))
	}
	s := &Solver{
		options:     o,
		life:        ctx,
		formulaVars: f.Vars(),
		proof:       drat.Renamed{Log: o.Proof, Shared: o.Shared},
		clauses:     newClauseStore(n),
		domains:     newDomains(f),
		heap:        activityHeap{increment: 1},
		atomHeap:    activityHeap{increment: 1},
		timers:      newTimers(o, f.Colors()),
	}
	s.frames = append(s.frames, frame{})
	s.removed.Reversible = o.Incremental
	loaded := s.meter.Guard(ctx, func() {
		if s.boolean() {
			s.loadBoolean(f)
		} else {
			s.loadColors(f)
		}
		s.rewatch()
	})
	if !loaded || ctx.Err() != nil {
		return nil
	}
	s.shuffleOrder()
	s.settleOrder()
	return s
}

// loadBoolean numbers only the variables in use, so that a formula pays nothing
// for those that it merely declares.
func (s *Solver) loadBoolean(f *csp.Formula) {
	s.renamed = make([]variable, f.Vars())
	for constraint := range f.Expanded() {
		s.meter.Step(0)
		for _, l := range constraint {
			s.renamed[l.Var] = 1
		}
	}
	for _, x := range s.options.Keep {
		s.renamed[x] = 1
	}
	for x, used := range s.renamed {
		if used != 0 {
			s.proof.Original = append(s.proof.Original, drat.Is(csp.Var(x), 1, 2))
			s.renamed[x] = variable(len(s.proof.Original))
		}
	}
	s.grow(len(s.proof.Original), len(s.proof.Original))
	for _, x := range s.options.Keep {
		s.kept[s.renamed[x]-1] = true
	}
	for constraint := range f.Expanded() {
		s.loadConstraint(constraint)
	}
}

func (s *Solver) loadColors(f *csp.Formula) {
	atoms := f.Vars() * f.Colors()
	s.proof.Original = make([]lit, atoms)
	for a := range s.proof.Original {
		s.proof.Original[a] = lit(a) << 1
	}
	s.grow(f.Vars(), atoms)
	for x := range variable(f.Vars()) {
		s.scratch = s.scratch[:0]
		for c := range csp.Color(f.Colors()) {
			s.scratch = append(s.scratch, s.is(x, c))
		}
		s.loadClause(s.scratch)
	}
	for i := range f.Len() {
		s.loadConstraint(f.Constraint(i))
	}
}

func (s *Solver) loadConstraint(constraint []csp.Literal) {
	s.scratch = s.scratch[:0]
	for _, l := range constraint {
		s.scratch = append(s.scratch, s.adopt(drat.Is(l.Var, l.Color, int(s.domains.colors)).Not()))
	}
	s.loadClause(s.scratch)
}

// loadClause stores an input clause for rewatch, before any propagation.
func (s *Solver) loadClause(clause []lit) {
	s.meter.Step(0)
	switch len(clause) {
	case 0:
		s.refute()
	case 1:
		s.assignUnit(clause[0])
	default:
		s.clauses.store(clause, inputClause)
	}
}

// grow extends every table to that many variables and atoms.
func (s *Solver) grow(vars, atoms int) {
	capacity.Check("variables", int64(atoms), 1<<(sumShift-1)) // the most that a reason can name
	s.values = extend(s.values, 2*atoms)
	s.atoms = extend(s.atoms, atoms)
	s.kept = extend(s.kept, atoms)
	s.literals = slices.Grow(s.literals, atoms+1-len(s.literals))
	s.watches.lists = extend(s.watches.lists, 2*atoms)
	s.phases.grow(vars, s.originalPhase())
	s.heap.grow(vars)
	if s.boolean() {
		s.queue.grow(vars)
	} else {
		s.atomHeap.grow(atoms)
	}
}

func extend[T any](s []T, length int) []T { return append(s, make([]T, length-len(s))...) }

// find returns the search's name for a literal of the direct encoding.
func (s *Solver) find(l lit) (_ lit, known bool) {
	if !s.boolean() {
		return l, true
	}
	if int(l.Atom()) >= len(s.renamed) || s.renamed[l.Atom()] == 0 {
		return 0, false
	}
	return lit(s.renamed[l.Atom()]-1)<<1 | l&1, true
}

// adopt is find, but takes on a Boolean variable that is new to the search.
func (s *Solver) adopt(l lit) lit {
	if known, ok := s.find(l); ok {
		return known
	}
	s.formulaVars = max(s.formulaVars, int(l.Atom())+1)
	s.renamed = extend(s.renamed, s.formulaVars)
	s.proof.Original = append(s.proof.Original, l&^1)
	atoms := len(s.proof.Original)
	s.renamed[l.Atom()] = variable(atoms)
	s.grow(atoms, atoms)
	if s.options.Incremental { // the next question is likely to be about it
		s.heap.bump(variable(atoms - 1))
	}
	return lit(atoms-1)<<1 | l&1
}

// Add adds an input clause over proof.Is literals. After the first Run it may
// name only variables that the options allow. With two colors it may bring new
// variables.
func (s *Solver) Add(clause ...drat.Literal) {
	s.restore(clause)
	s.addInput(clause)
}

func (s *Solver) addInput(clause []drat.Literal) {
	s.reopen()
	s.scratch = s.scratch[:0]
	for _, l := range clause {
		s.scratch = append(s.scratch, s.adopt(l))
	}
	s.addAtRoot(s.scratch, inputClause)
}

// reopen forgets the last answer, ahead of a change to the question.
func (s *Solver) reopen() {
	s.backtrack(0)
	s.status = csp.Unknown
	s.failed = s.failed[:0]
}

// addAtRoot adds a clause that the proof already holds. It reorders the clause.
func (s *Solver) addAtRoot(clause []lit, info clauseInfo) {
	slices.Sort(clause)
	clause = slices.Compact(clause)
	for i, l := range clause {
		if s.values[l] == isTrue || i > 0 && clause[i-1] == l.Not() {
			return
		}
	}
	open := slices.DeleteFunc(clause, func(l lit) bool { return s.values[l] == isFalse })
	if 0 < len(open) && len(open) < len(clause) {
		s.proof.Add(open...)
	}
	switch len(open) {
	case 0:
		s.refute()
	case 1:
		s.assignUnit(open[0])
	default:
		s.attach(open, info)
	}
}
