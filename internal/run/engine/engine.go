// Package engine makes the solver that the settings name.
package engine

import (
	"context"
	"sync"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/reduce/boolean"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/colorgraph"
)

// Gini returns the reference solver, on the encoding of s.
func Gini(s *config.Settings) compare.Gini { return compare.Gini{Encoding: cnf.Encoding(s.Encoding)} }

// Options loads the color graph of s, and sends the engine's warnings to con.
func Options(con *console.Console, s *config.Settings) (solve.Options, error) {
	var warned sync.Map // a coloring search calls its engine many times
	o := solve.Options{Engine: solve.Engine(s.Engine), Threads: s.Threads, Seed: s.Seed, BinaryProof: s.BinaryProof}
	o.Warn = func(message string) {
		if _, again := warned.LoadOrStore(message, true); !again {
			con.Warnf("%s", message)
		}
	}
	var err error
	if s.ColorGraph != "" {
		o.ColorGraph, err = colorgraph.Load(s.ColorGraph)
	}
	return o, err
}

// New returns the engine that s names, behind --boolean or --pack.
func New(s *config.Settings, o solve.Options) (csp.Solver, error) {
	var solver csp.Solver = Gini(s)
	if s.Engine != config.Gini {
		var err error
		if solver, err = solve.New(o); err != nil {
			return nil, err
		}
	}
	switch {
	case s.Boolean:
		return boolean.Solver(solver), nil
	case s.Pack > 0:
		return boolean.PackedSolver(solver, s.Pack), nil
	}
	return solver, nil
}

type substituteKey struct{}

// WithSolver returns a context whose jobs use solver, whatever engine they name.
// It lets a test see what becomes of a wrong answer.
func WithSolver(ctx context.Context, solver csp.Solver) context.Context {
	return context.WithValue(ctx, substituteKey{}, solver)
}

// Substitute returns the solver that WithSolver put in ctx, if any.
func Substitute(ctx context.Context) (csp.Solver, bool) {
	solver, ok := ctx.Value(substituteKey{}).(csp.Solver)
	return solver, ok
}
