// Package solve holds the engines for (d,k)-CSP behind one entry point, New.
//
// The same formula, seed and thread count give the same answer, unless the
// context ends the run. With d colors and constraints of k literals on n
// variables, Scheder's covering sweep takes (d(k-1)/k · k^d/(k^d-1))^n steps in
// the limit. Unless they write a proof, Auto and Cycle keep a sweep with
// capped blocks in reserve, whose bound is weaker. They are far faster on real input.
package solve

import (
	"context"
	"fmt"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/portfolio"
)

// New returns the solver that o describes. It refuses an unknown engine, and a
// Proof that the engine cannot write.
func New(o Options) (csp.Solver, error) {
	if o.Threads < 0 {
		return nil, fmt.Errorf("cannot run on %d threads", o.Threads)
	}
	switch o.Engine {
	case "", Auto, Cycle:
		return csp.SolverFunc(o.solveByCycle), nil
	default:
		return newPaperSolver(o)
	}
}

// Default returns the Auto engine on all cores.
func Default() csp.Solver { return csp.SolverFunc(Options{}.solveByCycle) }

func (o Options) solveByCycle(ctx context.Context, f *csp.Formula) (csp.Result, error) {
	settings := portfolio.Options{
		Threads:     o.threads(),
		Seed:        o.Seed,
		Walk:        o.Engine != Cycle,
		Eager:       o.Eager,
		Proof:       o.Proof,
		BinaryProof: o.BinaryProof,
	}
	if o.Progress != nil {
		settings.Progress = func(stats csp.Stats) { o.Progress(Progress{Stats: stats, Done: -1}) }
	}
	return portfolio.Solve(ctx, f, settings)
}
