// Package incremental offers the CDCL search through gini's interfaces, inter.S and
// inter.Activatable. A program switches by calling New here in place of gini.New.
//
// Results are gini's: 1 for satisfiable, -1 for unsatisfiable and 0 for unknown.
// No method panics or blocks on misuse; each says what it does instead.
package incremental

import (
	"context"
	"slices"
	"time"

	"github.com/go-air/gini/inter"
	"github.com/go-air/gini/z"
)

// Solver keeps what it has learned from one call to the next. It runs on one
// thread, and is not safe for concurrent use.
type Solver struct {
	// The search simplifies its clauses, while Test must speak of those that were given.
	// So each has its own, which it brings up to date from the formula when it is called.
	formula    formula
	search     search
	propagator *propagator // nil until it is needed

	assumed    []z.Lit // since the last Solve or Test
	result     int     // of the last Solve, Test or Untest; satisfiable only after Solve
	failed     []z.Lit // see Why
	background *background
}

const (
	unsatisfiable = -1
	unknown       = 0
	satisfiable   = 1
)

// New returns a solver with no clauses.
func New() *Solver { return &Solver{} }

// Err says that the problem has outgrown a limit, such as 2²⁷ variables. From then
// on Solve, Try and Test return 0.
func (s *Solver) Err() error { return s.formula.err }

// Add adds m to the current clause; z.LitNull ends the clause. That closes all scopes
// of Test, as inter.Adder says, but leaves the answers of Value and Why after Solve.
func (s *Solver) Add(m z.Lit) {
	if m.Var() != 0 {
		s.formula.add(m)
		return
	}
	s.closeScopes()
	s.formula.endClause()
}

// MaxVar returns the highest variable seen or made.
func (s *Solver) MaxVar() z.Var { return s.formula.maxVar }

// Lit returns the positive literal of a new variable.
func (s *Solver) Lit() z.Lit {
	m := (s.MaxVar() + 1).Pos()
	s.formula.declare(m)
	return m
}

// Assume takes literals for granted in the next call of Solve, Try, GoSolve or Test.
// It ignores z.LitNull.
func (s *Solver) Assume(ms ...z.Lit) {
	for _, m := range ms {
		if m.Var() != 0 && s.formula.declare(m) {
			s.assumed = append(s.assumed, m)
		}
	}
}

// Solve returns 1 if the clauses and assumptions are satisfiable, and -1 if not. The
// assumptions are those of all open scopes, and the untested ones, which it then forgets.
func (s *Solver) Solve() int { return s.SolveContext(context.Background()) }

// Try is Solve, but returns 0 once limit has passed.
func (s *Solver) Try(limit time.Duration) int {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	return s.SolveContext(ctx)
}

// SolveContext is Solve, but returns 0 once ctx ends.
func (s *Solver) SolveContext(ctx context.Context) int {
	if s.pose(ctx) {
		s.conclude(s.search.run(ctx))
	}
	return s.result
}

// pose puts the question to the search, and reports whether that has to run.
func (s *Solver) pose(ctx context.Context) bool {
	s.stopBackground()
	untested := s.assumed
	s.assumed, s.result, s.failed = s.assumed[:0], unknown, s.failed[:0]
	if s.Err() != nil {
		return false
	}
	var tested []z.Lit
	if p := s.propagator; p != nil {
		if s.reportConflict() == unsatisfiable {
			return false
		}
		tested = p.assumed
	}
	s.formula.propagated = len(s.formula.literals)
	s.formula.err = s.search.pose(ctx, &s.formula, tested, untested)
	return s.Err() == nil && ctx.Err() == nil
}

// conclude takes what the search returned.
func (s *Solver) conclude(result int, err error) {
	s.result = result
	if err != nil {
		s.formula.err = err
	}
	if result == unsatisfiable {
		s.failed = s.search.appendFailed(s.failed)
	}
}

// Value reports whether m is true. After Solve has returned 1 that is in its model,
// until the next Solve, Test, Untest or Deactivate; a variable that no clause names is
// false. At other times it is by unit propagation in the open scopes, so that both m and
// its negation may be false.
func (s *Solver) Value(m z.Lit) bool {
	if m.Var() == 0 {
		return false
	}
	if s.result == satisfiable {
		return s.search.value(m)
	}
	p := s.currentPropagator()
	return p.assigned(m.Var()) && p.holds[m]
}

// Why appends to dst assumptions that cannot all hold, after Solve, Test or Untest has
// returned -1. It appends none if the clauses alone were refuted, or after another result.
func (s *Solver) Why(dst []z.Lit) []z.Lit { return append(dst, s.failed...) }

// Copy returns an independent solver with the same clauses, scopes, assumptions,
// activation literals and answers. It has to learn its own clauses.
func (s *Solver) Copy() *Solver {
	c := &Solver{formula: s.formula.clone(), assumed: slices.Clone(s.assumed), result: s.result, failed: slices.Clone(s.failed)}
	if s.propagator != nil {
		c.propagator = s.propagator.clone()
	}
	if s.result == satisfiable {
		c.search.model = s.search.wholeModel()
	}
	return c
}

// SCopy is Copy, for inter.S.
func (s *Solver) SCopy() inter.S { return s.Copy() }
