// Package boolean changes the number of colors of a formula. Solver writes each
// color in ℓ bits, which turns (d,k)-CSP over n variables into (2,ℓk)-CSP over
// ℓn. PackedSolver goes the other way, so that k-SAT can be solved on a longer
// cycle.
package boolean

import (
	"context"
	"fmt"
	"math/bits"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/ended"
)

// maxLiterals bounds a new formula at about 2 GB. Both directions can multiply
// the size many times over.
const maxLiterals = 1 << 28

// pollEvery is how many constraints are written between looks at the context.
const pollEvery = 1 << 10

// encoded is a formula in two colors. Variable x·Bits+i is bit i of the color of
// the original's variable x, counting from the least significant.
type encoded struct {
	Formula *csp.Formula
	Bits    int
	vars    int
}

// encode returns f in two colors. Bit patterns that name no color are forbidden,
// so the two formulas have as many solutions.
func encode(ctx context.Context, f *csp.Formula) (*encoded, error) {
	if err := f.Err(); err != nil {
		return nil, err
	}
	e := &encoded{Formula: f, Bits: bits.Len(uint(f.Colors() - 1)), vars: f.Vars()}
	if f.Colors() == 2 {
		return e, nil
	}
	literals := 2*float64(len(f.Pairs()))*float64(f.Colors()) + float64(f.Vars()*e.Bits)/2
	for i := range f.Len() {
		literals += float64(len(f.Constraint(i)))
	}
	if literals *= float64(e.Bits); literals > maxLiterals {
		return nil, fmt.Errorf("the boolean encoding is too large: about %.2g literals", literals)
	}
	e.Formula = csp.New(f.Vars()*e.Bits, 2)
	var clause []csp.Literal
	for constraint := range f.Expanded() {
		if e.Formula.Len()%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		clause = clause[:0]
		for _, l := range constraint {
			for i := range e.Bits {
				clause = append(clause, csp.Literal{Var: e.bit(l.Var, i), Color: l.Color >> i & 1})
			}
		}
		e.Formula.Add(clause...)
	}
	for x := range csp.Var(f.Vars()) {
		if x%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		e.forbidAbove(x, f.Colors()-1, clause[:0])
	}
	return e, nil
}

func (e *encoded) bit(x csp.Var, i int) csp.Var { return x*csp.Var(e.Bits) + csp.Var(i) }

// forbidAbove keeps x at most last. A larger pattern has a 1 where last has a 0,
// and a 1 wherever last has a higher one.
func (e *encoded) forbidAbove(x csp.Var, last int, ones []csp.Literal) {
	for i := e.Bits - 1; i >= 0; i-- {
		clause := append(ones, csp.Literal{Var: e.bit(x, i), Color: 1}) //nolint:gocritic // kept only for a 1
		if last>>i&1 == 1 {
			ones = clause
		} else {
			e.Formula.Add(clause...)
		}
	}
}

// Lift turns a solution of e.Formula into one of the original.
func (e *encoded) Lift(a csp.Assignment) csp.Assignment {
	lifted := make(csp.Assignment, e.vars)
	for v, bit := range a[:min(len(a), e.vars*e.Bits)] {
		lifted[v/e.Bits] |= bit << (v % e.Bits)
	}
	return lifted
}

// Solver returns a solver that hands the encoding of its formula to inner.
func Solver(inner csp.Solver) csp.Solver {
	return csp.SolverFunc(func(ctx context.Context, f *csp.Formula) (csp.Result, error) {
		e, err := encode(ctx, f)
		if err != nil {
			return csp.Result{}, ended.Unless(ctx, err)
		}
		return solveAndLift(ctx, inner, e.Formula, e.Lift)
	})
}

func solveAndLift(ctx context.Context, inner csp.Solver, f *csp.Formula,
	lift func(csp.Assignment) csp.Assignment,
) (csp.Result, error) {
	result, err := csp.SolveChecked(ctx, inner, f)
	if result.Status == csp.Sat {
		result.Assignment = lift(result.Assignment)
	}
	return result, err
}
