// Package ksat is the k-SAT front-end: CNF formulas, their reduction to
// (2,k)-CSP, and the way back.
package ksat

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
)

// Literal is a DIMACS literal: variable v, from 1, is v when true and -v when
// false.
type Literal int32

// Var returns the literal's variable, from 1.
func (l Literal) Var() int { return max(int(l), -int(l)) }

// Formula is a CNF formula, with its clauses as they were given. The zero value
// is the empty formula.
type Formula struct {
	vars   int
	packed packed
	err    error
}

// Declare makes variables 1 to vars part of f, even if no clause names them. More than
// a Literal can name are kept for Err.
func (f *Formula) Declare(vars int) {
	if vars <= math.MaxInt32 {
		f.vars = max(f.vars, vars)
	} else if f.err == nil {
		f.err = fmt.Errorf("ksat: no formula has %d variables", vars)
	}
}

// Add adds a clause and declares its variables. A literal that names no
// variable, such as 0, is kept for Err.
func (f *Formula) Add(clause ...Literal) {
	for _, l := range clause {
		if l == 0 || l == math.MinInt32 {
			if f.err == nil {
				f.err = fmt.Errorf("ksat: clause %d holds %d, which is no literal", f.Len()+1, l)
			}
			return
		}
		f.vars = max(f.vars, l.Var())
	}
	f.packed.add(clause)
}

// Err reports the first mistake made in building f, or that f is nil.
func (f *Formula) Err() error {
	if f == nil {
		return errors.New("ksat: there is no formula")
	}
	return f.err
}

// Vars returns the highest variable declared.
func (f *Formula) Vars() int { return f.vars }

// Len returns the number of clauses.
func (f *Formula) Len() int { return f.packed.clauses }

// Clauses yields each clause with its index. The caller must not change them.
func (f *Formula) Clauses() iter.Seq2[int, []Literal] { return f.packed.all(true) }

// Model holds the value of variable v at index v-1.
type Model []bool

// Holds reports whether l is true in m, which it is not if m lacks its variable.
func (m Model) Holds(l Literal) bool {
	at := uint(l.Var() - 1)
	return at < uint(len(m)) && m[at] == (l > 0)
}

// Check returns nil if m satisfies f, and otherwise the first fault.
func (f *Formula) Check(m Model) error {
	if err := f.Err(); err != nil {
		return err
	}
	if len(m) != f.vars {
		return fmt.Errorf("the model has %d variables, the formula %d", len(m), f.vars)
	}
	for i, clause := range f.packed.all(false) {
		if !slices.ContainsFunc(clause, m.Holds) {
			return fmt.Errorf("clause %d is violated", i+1)
		}
	}
	return nil
}

// Reduce returns f as a (2,k)-CSP. Variable v becomes v-1, false is color 0 and
// true is color 1, so the literal v reads "v ≠ false".
func Reduce(f *Formula) *csp.Formula {
	if f == nil {
		return nil // which solvers refuse
	}
	reduced := csp.New(f.vars, 2)
	reduced.Grow(f.packed.clauses, f.packed.literals)
	var constraint []csp.Literal
	for _, clause := range f.packed.all(false) {
		constraint = constraint[:0]
		for _, l := range clause {
			falsifying := csp.Color(0)
			if l < 0 {
				falsifying = 1
			}
			constraint = append(constraint, csp.Literal{Var: csp.Var(l.Var() - 1), Color: falsifying})
		}
		reduced.Add(constraint...)
	}
	return reduced
}

// Lift turns a solution of Reduce's formula into a model.
func Lift(a csp.Assignment) Model {
	m := make(Model, len(a))
	for x, c := range a {
		m[x] = c == 1
	}
	return m
}

// Result is the answer for a CNF formula.
type Result struct {
	Status csp.Status
	Model  Model // set when Status is Sat
	Method csp.Method
	Stats  csp.Stats
}

// Solve reduces f, hands it to solver, and checks the lifted model against f.
// A model that fails gives an error that wraps csp.ErrWrongAnswer.
func Solve(ctx context.Context, solver csp.Solver, f *Formula) (Result, error) {
	if err := f.Err(); err != nil {
		return Result{}, err
	}
	reduced := Reduce(f)
	answer, err := csp.SolveChecked(ctx, solver, reduced)
	if err != nil {
		return Result{}, err
	}
	result := Result{Status: answer.Status, Method: answer.Method, Stats: answer.Stats}
	if answer.Status == csp.Sat {
		result.Model = Lift(answer.Assignment)
		if err := f.Check(result.Model); err != nil {
			return Result{}, fmt.Errorf("%w: %w", csp.ErrWrongAnswer, err)
		}
	}
	return result, nil
}
