package model

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"math/big"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/ended"
)

// Result is the answer for a model.
type Result struct {
	Status   csp.Status
	Solution Solution // set when Status is Sat
	Method   csp.Method
	Stats    csp.Stats
}

// Solve finds any solution of m, whatever its objective, and checks it. One that fails
// gives an error that wraps csp.ErrWrongAnswer. If ctx ends first, the status is Unknown.
func Solve(ctx context.Context, solver csp.Solver, m *Model) (Result, error) {
	r, err := Reduce(ctx, m, Options{})
	if err != nil {
		return Result{}, ended.Unless(ctx, err)
	}
	answer, err := csp.SolveChecked(ctx, solver, r.Formula)
	if err != nil {
		return Result{}, err
	}
	return r.result(answer)
}

// Best is what is known of a model's optimum.
type Best struct {
	Result
	Value int64 // of the objective in Solution
	Bound int64 // proved, unless Status is Unsat: no solution is better
}

// Optimal reports whether Solution is proved to be a best one.
func (b Best) Optimal() bool { return b.Status == csp.Sat && b.Value == b.Bound }

// Optimize searches for a best solution of a model with an objective, until that is proved
// or ctx ends. Unless improved is nil, it calls that with each solution that is better than
// all before. Each is checked as by Solve.
func Optimize(ctx context.Context, optimizer csp.Optimizer, m *Model, improved func(Best)) (Best, error) {
	if m.Err() == nil && m.problem.Objective == nil {
		return Best{}, errors.New("model: there is no objective to optimize")
	}
	if optimizer == nil {
		return Best{}, errors.New("model: there is no optimizer")
	}
	r, err := Reduce(ctx, m, Options{})
	if err != nil {
		nothing := Reduction{model: m}
		return Best{Bound: nothing.Value(-math.MaxInt64)}, ended.Unless(ctx, err)
	}
	lift := func(b csp.Best) (Best, error) {
		result, err := r.result(b.Result)
		return Best{result, r.Value(b.Cost), r.Value(b.Bound)}, err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var fault error
	answer, err := optimizer.Minimize(ctx, r.Formula, *r.Objective, func(b csp.Best) {
		if improved == nil || fault != nil {
			return
		}
		if best, err := lift(b); err == nil {
			improved(best)
		} else {
			fault = err
			stop()
		}
	})
	if err := cmp.Or(fault, err); err != nil {
		return Best{}, err
	}
	return lift(answer)
}

// Solutions yields each solution of m once, as far as they differ in variables that are
// not auxiliary, and whatever its objective. Each is checked as by Solve. If the list is
// cut short, its last item is an error, which is ctx's own if that has ended.
func Solutions(ctx context.Context, enumerator csp.Enumerator, m *Model) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		r, err := reduceFor(ctx, enumerator, m)
		if err != nil {
			yield(nil, err)
			return
		}
		for a, err := range enumerator.Solutions(ctx, r.Formula, r.Projection) {
			if err != nil {
				yield(nil, err)
				return
			}
			for s, err := range r.LiftAll(a) {
				if err := cmp.Or(err, ctx.Err()); err != nil {
					yield(nil, err)
					return
				}
				if !yield(s, nil) {
					return
				}
			}
		}
	}
}

// CountSolutions counts what Solutions would yield. It is no error if ctx ends first.
func CountSolutions(ctx context.Context, enumerator csp.Enumerator, m *Model) (csp.Count, error) {
	r, err := reduceFor(ctx, enumerator, m)
	if err != nil {
		return csp.Count{Solutions: new(big.Int)}, ended.Unless(ctx, err)
	}
	count, err := enumerator.Count(ctx, r.Formula, r.Projection)
	if err != nil {
		return csp.Count{}, err
	}
	count.Solutions = new(big.Int).Mul(count.Solutions, r.Factor)
	return count, nil
}

func reduceFor(ctx context.Context, enumerator csp.Enumerator, m *Model) (*Reduction, error) {
	if enumerator == nil {
		return nil, errors.New("model: there is no enumerator")
	}
	return Reduce(ctx, m, Options{Enumerate: true})
}

func (r *Reduction) result(answer csp.Result) (Result, error) {
	result := Result{Status: answer.Status, Method: answer.Method, Stats: answer.Stats}
	if answer.Status == csp.Sat {
		var err error
		if result.Solution, err = r.Lift(answer.Assignment); err != nil {
			return Result{}, err
		}
	}
	return result, nil
}
