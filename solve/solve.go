// Package solve holds the engines for (d,k)-CSP behind one entry point, New.
//
// The same formula, seed and thread count give the same answer, unless the
// context ends the run. With d colors and constraints of k literals on n
// variables, Scheder's covering sweep takes (d(k-1)/k · k^d/(k^d-1))^n steps in
// the limit. Unless they write a proof, Auto and Cycle keep such a sweep in
// reserve, and so its bound, as far as memory holds its code; see package theory.
// They are far faster on real input.
package solve

import (
	"context"
	"fmt"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic"
	"github.com/skewball/skewball/solve/internal/portfolio"
	"github.com/skewball/skewball/solve/internal/work"
)

// New returns the solver that o describes. It refuses an unknown engine, and a
// Proof that the engine cannot write.
func New(o Options) (csp.Solver, error) {
	if err := work.CheckThreads(o.Threads); err != nil {
		return nil, err
	}
	switch o.Engine {
	case "", Auto, Cycle:
		return csp.SolverFunc(o.solveByPortfolio), nil
	default:
		return newPaperSolver(o)
	}
}

// Default returns the Auto engine on all cores.
func Default() csp.Solver { return csp.SolverFunc(Options{}.solveByPortfolio) }

func (o Options) solveByPortfolio(ctx context.Context, f *csp.Formula) (_ csp.Result, err error) {
	defer capacity.Recover(&err)
	return portfolio.Solve(ctx, f, o.portfolio())
}

// checkLearning returns an error unless o suits a job that takes the portfolio and has no proof.
func (o Options) checkLearning(job string) error {
	switch {
	case o.Engine != "" && o.Engine != Auto && o.Engine != Cycle:
		return fmt.Errorf("only the engines %s and %s can %s, not %q", Auto, Cycle, job, o.Engine)
	case o.Proof != nil:
		return fmt.Errorf("cannot %s with a proof", job)
	}
	return work.CheckThreads(o.Threads)
}

func (o Options) portfolio() portfolio.Options {
	var color portfolio.Colorer
	if o.Engine != Cycle {
		color = o.color
	}
	return portfolio.Options{
		Color:       color,
		Threads:     o.threads(),
		Seed:        o.Seed,
		Walk:        o.Engine != Cycle,
		Eager:       o.Eager,
		Proof:       o.Proof,
		BinaryProof: o.BinaryProof,
		Progress:    func(stats csp.Stats) { o.progress(stats, -1) },
	}

}

// color decides a graph that was found in a CNF. It stops at the answer, since the
// witness that the search would go on to polish is of no use here.
func (o Options) color(ctx context.Context, g *coloring.Graph, lists coloring.Lists, colors int) coloring.Result {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stopIfRefuted := func(lower, _ int) {
		if lower > colors {
			cancel()
		}
	}
	// After an error the result is Unknown, and the other searches go on.
	result, _ := chromatic.Solve(ctx, g, chromatic.Options{Colors: colors, Lists: lists, Threads: o.threads(), Seed: o.Seed, Progress: stopIfRefuted})
	return result
}
