package main

import (
	"context"
	"os"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/run/engine"
)

// lyingMain is main with an engine that tells the lie named by its first
// argument: "unsat" refutes everything, "sat" offers the first color for every
// variable, and "panic" crashes.
func lyingMain() {
	liar := csp.SolverFunc(func(_ context.Context, f *csp.Formula) (csp.Result, error) {
		switch os.Args[1] {
		case "unsat":
			return csp.Result{Status: csp.Unsat}, nil
		case "sat":
			return csp.Result{Status: csp.Sat, Assignment: make(csp.Assignment, f.Vars())}, nil
		}
		panic("the engine broke")
	})
	ctx := engine.WithSolver(context.Background(), liar)
	os.Exit(int(run(ctx, console.New(os.Stdin, os.Stdout, os.Stderr), os.Args[2:])))
}
