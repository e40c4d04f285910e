// Package enumerate lists and counts a formula's solutions, as far as they differ in the
// variables shown.
//
// A portfolio finds the first solution. Then a CDCL search goes depth first through
// partial assignments of those variables, much as in Gebser, Kaufmann and Schaub's
// projective enumeration. It adds no clause to block a solution, so the millionth costs
// no more than the first. A plain backtracking search races it.
package enumerate

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/portfolio"
	"github.com/skewball/skewball/solve/internal/work"
)

// Solutions yields a solution for each coloring of shown, and then an error if it was
// cut short. Its arguments must be well formed. Of the options it heeds all but those of a proof.
func Solutions(ctx context.Context, f *csp.Formula, shown []csp.Var, o portfolio.Options) iter.Seq2[csp.Assignment, error] {
	return func(yield func(csp.Assignment, error) bool) {
		r := &run{ctx: ctx, options: o}
		used, idle := r.begin(f, shown)
		if used != nil {
			r.traverse(used, func(solution csp.Assignment) bool {
				a := make(csp.Assignment, f.Vars())
				for i, x := range used.original {
					a[x] = solution[i]
				}
				for more := true; more; more = advance(a, idle, f.Colors()) {
					r.err = ctx.Err()
					if r.err != nil || !yield(slices.Clone(a), nil) {
						return false
					}
				}
				return true
			})
		}
		if r.err != nil {
			yield(nil, r.err)
		}
	}
}

// advance steps to the next coloring of vars, and reports false after the last.
func advance(a csp.Assignment, vars []csp.Var, colors int) bool {
	for _, x := range slices.Backward(vars) {
		a[x] = (a[x] + 1) % csp.Color(colors)
		if a[x] != 0 {
			return true
		}
	}
	return false
}

// Count counts what Solutions yields. It multiplies the counts of parts that share no
// variable, and counts free variables without trying their colors.
func Count(ctx context.Context, f *csp.Formula, shown []csp.Var, o portfolio.Options) (csp.Count, error) {
	r := &run{ctx: ctx, options: o}
	used, idle := r.begin(f, shown)
	total := new(big.Int)
	if used != nil {
		counts := product{}
		counts.multiply(int64(f.Colors()), len(idle))
		total.SetInt64(1)
		for p := range r.components(used) {
			if count := r.traverse(p, nil); count.IsInt64() {
				counts.multiply(max(count.Int64(), 1), 1) // it has the first solution, even if stopped before
			} else {
				total.Mul(total, count)
			}
		}
		total.Mul(total, counts.value())
	}
	if r.err != nil && r.err != ctx.Err() { //nolint:errorlint // it is passed on as it is
		return csp.Count{}, r.err
	}
	return csp.Count{Solutions: total, Complete: r.err == nil, Stats: r.stats}, nil
}

// run is one enumeration.
type run struct {
	ctx     context.Context
	options portfolio.Options
	stats   csp.Stats // of the searches that have ended
	err     error     // why it was cut short
	meter   work.Meter
}

// guard runs a pass over a formula, and reports false if the context's end cut it short.
func (r *run) guard(pass func()) bool {
	if !r.meter.Guard(r.ctx, pass) {
		r.err = r.ctx.Err()
	}
	return r.err == nil
}

// load returns a search of p, or nil if the run ends first.
func (r *run) load(p *part, o cdcl.Options) *cdcl.Solver {
	r.err = cdcl.CheckSize(p.formula)
	if r.err != nil {
		return nil
	}
	solver := cdcl.Load(r.ctx, p.formula, o)
	if solver == nil {
		r.err = r.ctx.Err()
	}
	return solver
}

// begin returns the part of f that has constraints, with a solution, or nil if none was
// found. The other variables that are shown are idle.
func (r *run) begin(f *csp.Formula, shown []csp.Var) (used *part, idle []csp.Var) {
	if !r.guard(func() { used, idle = withoutIdle(f, shown, &r.meter) }) {
		return nil, nil
	}
	o := r.options
	if f.Colors() == 2 { // with more, the portfolio's look-ahead does that job
		o.Guest = r.newScout(used)
	}
	solver := csp.SolverFunc(func(ctx context.Context, f *csp.Formula) (csp.Result, error) {
		return portfolio.Solve(ctx, f, o)
	})
	result, err := csp.SolveChecked(r.ctx, solver, used.formula)
	r.stats, r.err, used.first = result.Stats, cmp.Or(err, r.err), result.Assignment
	if r.err == nil && result.Status == csp.Unknown {
		r.err = r.ctx.Err()
	}
	if r.err != nil || result.Status != csp.Sat {
		return nil, nil
	}
	return used, idle
}

// product holds how often each factor occurs, so that a million of them cost a few powers.
type product map[int64]int

func (p product) multiply(factor int64, times int) { p[factor] += times }

func (p product) value() *big.Int {
	value := big.NewInt(1)
	for factor, times := range p {
		value.Mul(value, new(big.Int).Exp(big.NewInt(factor), big.NewInt(int64(times)), nil))
	}
	return value
}
