package csp

import (
	"context"
	"errors"
	"fmt"
)

// Solver decides formulas. When ctx ends first, Solve returns Unknown and no
// error. It must not change the formula, and Unsat must mean proved.
type Solver interface {
	Solve(ctx context.Context, f *Formula) (Result, error)
}

// SolverFunc makes a Solver of a function.
type SolverFunc func(ctx context.Context, f *Formula) (Result, error)

// Solve calls s.
func (s SolverFunc) Solve(ctx context.Context, f *Formula) (Result, error) {
	if s == nil {
		return Result{}, errNoSolver
	}
	return s(ctx, f)
}

var errNoSolver = errors.New("csp: there is no solver")

// ErrWrongAnswer marks a solution that does not satisfy its input.
var ErrWrongAnswer = errors.New("the solver's answer is wrong")

// SolveChecked calls solver on a well-formed f and checks any solution against
// it. One that fails gives an error that wraps ErrWrongAnswer.
func SolveChecked(ctx context.Context, solver Solver, f *Formula) (Result, error) {
	if err := f.Err(); err != nil {
		return Result{}, err
	}
	if solver == nil {
		return Result{}, errNoSolver
	}
	result, err := solver.Solve(ctx, f)
	if err != nil {
		return Result{}, err
	}
	if result.Status == Sat {
		if err := f.Check(result.Assignment); err != nil {
			return Result{}, fmt.Errorf("%w: %w", ErrWrongAnswer, err)
		}
	}
	return result, nil
}

// Status is what is known about a formula.
type Status uint8

// The zero Status is Unknown.
const (
	Unknown Status = iota
	Sat
	Unsat
)

// String returns "sat", "unsat" or "unknown".
func (s Status) String() string {
	switch s {
	case Sat:
		return "sat"
	case Unsat:
		return "unsat"
	default:
		return "unknown"
	}
}

// Method names the technique behind an answer, such as "learning" or "clique".
// The names are for people; the set of them grows.
type Method string

// Result is a solver's answer.
type Result struct {
	Status     Status
	Assignment Assignment // set when Status is Sat
	Method     Method     // what decided the formula
	Stats      Stats
}

// Stats counts a search's effort. An engine leaves at zero what it lacks.
type Stats struct {
	Nodes     int64 `json:"nodes"`               // decisions, or calls of the ball search
	Conflicts int64 `json:"conflicts,omitempty"` // dead ends analysed
	Restarts  int64 `json:"restarts,omitempty"`  // new centres, or new walks
	Balls     int64 `json:"balls,omitempty"`     // balls or boxes searched
	Steps     int64 `json:"steps,omitempty"`     // local-search moves
}

// Plus returns the sum of s and t.
func (s Stats) Plus(t Stats) Stats {
	return Stats{
		Nodes:     s.Nodes + t.Nodes,
		Conflicts: s.Conflicts + t.Conflicts,
		Restarts:  s.Restarts + t.Restarts,
		Balls:     s.Balls + t.Balls,
		Steps:     s.Steps + t.Steps,
	}
}
