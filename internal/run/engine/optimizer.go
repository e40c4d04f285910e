package engine

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/ladder"
	"github.com/skewball/skewball/reduce/cheaper"
	"github.com/skewball/skewball/solve"
)

// NewOptimizer returns what minimizes an objective with the engine that s names.
func NewOptimizer(s *config.Settings, o solve.Options) (csp.Optimizer, error) {
	if s.Learns() && !s.Boolean && s.Pack == 0 {
		return solve.NewOptimizer(o)
	}
	solver, err := New(s, o)
	return Bisection{solver}, err
}

// Bisection makes an optimizer of any solver, by asking it for a solution that costs
// less than halfway between the best one and the bound.
type Bisection struct{ Solver csp.Solver }

// Minimize implements csp.Optimizer.
func (b Bisection) Minimize(ctx context.Context, f *csp.Formula, o csp.Objective, improved func(csp.Best)) (csp.Best, error) {
	best := csp.Best{Bound: ladder.Floor(o.Cost)}
	var err error
	if best.Result, err = csp.SolveChecked(ctx, b.Solver, f); best.Status != csp.Sat {
		return best, err
	}
	accept := func(a csp.Assignment) {
		best.Assignment, best.Cost = a, o.Cost.At(a)
		if improved != nil {
			improved(best)
		}
	}
	accept(best.Assignment)
	for best.Bound < best.Cost && ctx.Err() == nil {
		halfway := best.Cost - (best.Cost-best.Bound)/2
		question, lift, err := cheaper.Than(f, o, halfway)
		if err != nil {
			return best, err
		}
		answer, err := csp.SolveChecked(ctx, b.Solver, question)
		best.Stats = best.Stats.Plus(answer.Stats)
		switch answer.Status {
		case csp.Sat:
			best.Method = answer.Method
			accept(lift(answer.Assignment))
		case csp.Unsat:
			best.Bound = halfway
		default:
			return best, err
		}
	}
	return best, nil
}
