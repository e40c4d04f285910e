package incremental

import (
	"context"

	"github.com/go-air/gini/z"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/work"
)

// search is the CDCL search. Its literals have the same numbers as gini's.
type search struct {
	solver *cdcl.Solver // nil until it is needed
	// What the solver has yet to hear of: the formula's literals from loaded on, the
	// guards that were released, and those that may have a false phase.
	loaded   int
	released []drat.Literal
	idle     []z.Lit

	model  csp.Assignment // nil until a removed variable is asked for
	buffer []drat.Literal
}

// pollEvery is how many clauses are loaded between two looks at the context.
const pollEvery = 1 << 12

func (s *search) release(guard z.Lit) {
	if s.solver != nil {
		s.released = append(s.released, drat.Literal(guard))
	}
}

// pose brings the solver up to date, unless ctx ends first.
func (s *search) pose(ctx context.Context, f *formula, tested, untested []z.Lit) (err error) {
	defer capacity.Recover(&err)
	if s.solver == nil {
		s.solver = cdcl.New(csp.New(0, 2), cdcl.Options{Incremental: true})
	}
	s.solver.Release(s.released...)
	s.released, s.model = s.released[:0], nil
	count := 0
	for ref, clause := range f.clausesFrom(s.loaded) {
		count++
		if count%pollEvery == 0 && ctx.Err() != nil {
			s.loaded = int(ref)
			return nil
		}
		s.buffer = appendAs(s.buffer[:0], clause)
		s.solver.Add(s.buffer...)
		s.noteGuards(f, clause, 0)
	}
	s.loaded = len(f.literals)
	s.buffer = appendAs(appendAs(s.buffer[:0], tested), untested)
	s.solver.Assume(s.buffer...)
	// Decisions should not switch on clauses that nobody has asked for.
	for _, guard := range s.idle {
		s.solver.Prefer(drat.Literal(guard))
	}
	s.idle = s.idle[:0]
	s.noteGuards(f, tested, 1)
	s.noteGuards(f, untested, 1)
	return nil
}

// noteGuards adds to idle the guards among the literals, or with sign 1 among their negations.
func (s *search) noteGuards(f *formula, literals []z.Lit, sign z.Lit) {
	if len(f.guarded) == 0 {
		return
	}
	for _, m := range literals {
		if f.roles[m^sign]&isGuard != 0 {
			s.idle = append(s.idle, m^sign)
		}
	}
}

func appendAs[To, From ~uint32](dst []To, literals []From) []To {
	for _, l := range literals {
		dst = append(dst, To(l))
	}
	return dst
}

// run goes on with the question that was posed.
func (s *search) run(ctx context.Context) (result int, err error) {
	defer capacity.Recover(&err)
	switch s.solver.Run(ctx, work.Unlimited) {
	case csp.Sat:
		return satisfiable, nil
	case csp.Unsat:
		return unsatisfiable, nil
	default:
		return unknown, nil
	}
}

func (s *search) appendFailed(dst []z.Lit) []z.Lit { return appendAs(dst, s.solver.Failed()) }

// value reads the model of the last run.
func (s *search) value(m z.Lit) bool {
	if s.model == nil {
		if l := drat.Literal(m); s.solver.Holds(l) || s.solver.Holds(l.Not()) {
			return s.solver.Holds(l)
		}
		s.model = s.wholeModel()
	}
	isTrue := int(m.Var()) < len(s.model) && s.model[m.Var()] == 1
	return isTrue == m.IsPos()
}

func (s *search) wholeModel() csp.Assignment {
	if s.model != nil {
		return s.model
	}
	return s.solver.Assignment()
}
