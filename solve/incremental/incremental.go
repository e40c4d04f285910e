// Package incremental offers the CDCL search through gini's
// interfaces: Adder, Solvable, Model, MaxVar, Liter and Assumable. A program
// that uses those, or gini's logic package, switches by calling New here.
package incremental

import (
	"context"
	"time"

	"github.com/go-air/gini/z"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/work"
)

// Solver keeps what it has learned from one call to the next. It runs on one
// thread, and is not safe for concurrent use.
type Solver struct {
	search  *cdcl.Solver
	maxVar  z.Var
	clause  []drat.Literal
	assumed []drat.Literal
	model   csp.Assignment
	failed  []drat.Literal
}

// New returns a solver with no clauses.
func New() *Solver {
	return &Solver{search: cdcl.New(csp.New(0, 2), cdcl.Options{Incremental: true})}
}

// gini counts variables from 1, and the search from 0.
const firstLiteral = 2

func (s *Solver) declare(m z.Lit) drat.Literal {
	s.maxVar = max(s.maxVar, m.Var())
	return drat.Literal(m - firstLiteral)
}

// Add adds m to the current clause; z.LitNull ends the clause.
func (s *Solver) Add(m z.Lit) {
	if m.Var() != 0 {
		s.clause = append(s.clause, s.declare(m))
		return
	}
	s.search.Add(s.clause...)
	s.clause = s.clause[:0]
}

// MaxVar returns the highest variable seen or made.
func (s *Solver) MaxVar() z.Var { return s.maxVar }

// Lit returns the positive literal of a new variable.
func (s *Solver) Lit() z.Lit {
	s.maxVar++
	return s.maxVar.Pos()
}

// Assume takes literals for granted in the next call of Solve or Try.
func (s *Solver) Assume(ms ...z.Lit) {
	for _, m := range ms {
		if m.Var() != 0 {
			s.assumed = append(s.assumed, s.declare(m))
		}
	}
}

// Solve returns 1 if the clauses and assumptions are satisfiable, and -1 if not.
func (s *Solver) Solve() int { return s.SolveContext(context.Background()) }

// Try is Solve, but returns 0 once limit has passed.
func (s *Solver) Try(limit time.Duration) int {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	return s.SolveContext(ctx)
}

// SolveContext is Solve, but returns 0 once ctx ends.
func (s *Solver) SolveContext(ctx context.Context) int {
	s.search.Assume(s.assumed...)
	s.assumed, s.model, s.failed = s.assumed[:0], nil, nil
	switch s.search.Run(ctx, work.Unlimited) {
	case csp.Sat:
		s.model = s.search.Assignment()
		return 1
	case csp.Unsat:
		s.failed = s.search.Failed()
		return -1
	default:
		return 0
	}
}

// Value reports whether m is true in the model of the last call, which must
// have returned 1. A variable that no clause names is false.
func (s *Solver) Value(m z.Lit) bool {
	x := int(m.Var()) - 1
	isTrue := 0 <= x && x < len(s.model) && s.model[x] == 1
	return isTrue == m.IsPos()
}

// Why appends to dst assumptions of the last call that cannot all hold. It
// appends none if the clauses alone were refuted.
func (s *Solver) Why(dst []z.Lit) []z.Lit {
	for _, l := range s.failed {
		dst = append(dst, z.Lit(l+firstLiteral))
	}
	return dst
}
