// Plugin uses skewball from a module of its own: it colors a graph, plugs in its
// own solver, and runs a gini circuit on the adapter.
package main

import (
	"context"
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/go-air/gini/logic"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic"
	"github.com/skewball/skewball/solve/incremental"
)

// backtracking is a csp.Solver that colors the variables in order.
type backtracking struct{}

func (backtracking) Solve(ctx context.Context, f *csp.Formula) (csp.Result, error) {
	a, found := extend(ctx, f, nil)
	switch {
	case found:
		return csp.Result{Status: csp.Sat, Assignment: a, Method: "backtracking"}, nil
	case ctx.Err() != nil:
		return csp.Result{Status: csp.Unknown}, nil
	default:
		return csp.Result{Status: csp.Unsat, Method: "backtracking"}, nil
	}
}

func extend(ctx context.Context, f *csp.Formula, a csp.Assignment) (_ csp.Assignment, found bool) {
	mayHold := func(l csp.Literal) bool { return int(l.Var) >= len(a) || a[l.Var] != l.Color }
	for constraint := range f.Expanded() {
		if !slices.ContainsFunc(constraint, mayHold) {
			return nil, false
		}
	}
	if len(a) == f.Vars() {
		return a, true
	}
	for c := csp.Color(0); int(c) < f.Colors() && ctx.Err() == nil; c++ {
		if whole, found := extend(ctx, f, append(a, c)); found {
			return whole, true
		}
	}
	return nil, false
}

func main() {
	ctx := context.Background()
	g, err := format.ReadGraph("../groetzsch.col")
	if err != nil {
		log.Fatal(err)
	}
	result, err := chromatic.Solve(ctx, g, chromatic.Options{})
	fmt.Println(result.Status, result.Coloring.Colors(), err)

	result, err = chromatic.Solve(ctx, g, chromatic.Options{Solver: backtracking{}})
	fmt.Println(result.Status, result.Coloring.Colors(), "proved by", result.ProvedBy, err)

	instance := compare.Instance{Name: "groetzsch", Problem: compare.Problem{Graph: &coloring.Problem{Graph: g}}}
	contestants := []compare.Contestant{{Name: "mine", Solver: backtracking{}}, {Name: "gini", Solver: compare.Gini{}}}
	for _, run := range compare.Race(ctx, instance, contestants, time.Minute).Runs {
		fmt.Println(run.Contestant, run.Answer, run.Colors)
	}

	circuit := logic.NewC()
	a, b := circuit.Lit(), circuit.Lit()
	onlyA := circuit.And(a, b.Not())
	s := incremental.New() // in place of gini.New()
	circuit.ToCnf(s)
	s.Assume(onlyA)
	fmt.Println("circuit", s.Solve(), s.Value(a), s.Value(b))
}
