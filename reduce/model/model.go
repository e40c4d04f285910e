// Package model is the front-end for constraint models: integer and Boolean
// variables with their own domains, constraints over them, and an objective.
//
// An [Int] or a [Bool] is an immutable expression, of which a variable is the
// simplest kind. Every constraint is a Bool, so it can be required, negated,
// counted or made a condition alike.
//
// An Int is undefined if it divides by zero, indexes out of range, or needs the
// value of an undefined Int. A Bool is never undefined: a comparison or other
// constraint with an undefined operand is false. So x/0 = 1 and x/0 ≠ 1 are both
// false, and their negations true. A solution leaves no objective undefined.
//
// Building never panics: the first mistake is kept for [Model.Err].
package model

import (
	"errors"
	"fmt"
	"math"

	"github.com/skewball/skewball/reduce/model/internal/expr"
)

// MaxValue is the greatest magnitude of a value, 2⁶⁰.
const MaxValue int64 = expr.MaxValue

// ErrOverflow marks a model in which a value may lie beyond MaxValue.
var ErrOverflow = expr.ErrOverflow

// Model is a set of variables and constraints. The zero value is the empty model.
// A Model must not be copied. A finished one may be read by many goroutines at once.
type Model struct {
	problem expr.Problem
	vars    []Var
	err     error
}

// Var describes a variable.
type Var struct {
	Name    string
	Domain  Domain
	Int     Int  // the variable as an expression
	Boolean bool // it was made as a Bool; false is 0 and true is 1
	Aux     bool // it is no part of the answer: solutions that differ only here count once
}

// Int adds an integer variable. Names are for people, and need not differ.
func (m *Model) Int(name string, d Domain) Int { return m.add(Var{Name: name, Domain: d}) }

// Ints adds n integer variables, called name[0], name[1] and so on.
func (m *Model) Ints(name string, n int, d Domain) []Int {
	if n > math.MaxInt32 {
		m.fail(fmt.Errorf("%d variables: %w", n, ErrTooLarge))
		return nil
	}
	var xs []Int
	for i := range n {
		xs = append(xs, m.Int(fmt.Sprintf("%s[%d]", name, i), d))
	}
	return xs
}

// Bool adds a Boolean variable.
func (m *Model) Bool(name string) Bool {
	return Bool{m.add(Var{Name: name, Domain: bit, Boolean: true}).n}
}

// AuxInt adds an auxiliary integer variable.
func (m *Model) AuxInt(d Domain) Int { return m.add(Var{Domain: d, Aux: true}) }

// AuxBool adds an auxiliary Boolean variable.
func (m *Model) AuxBool() Bool { return Bool{m.add(Var{Domain: bit, Boolean: true, Aux: true}).n} }

var bit = Range(0, 1)

func (m *Model) add(v Var) Int {
	if set := v.Domain.set; len(set) > 0 && (set.Min() < -MaxValue || set.Max() > MaxValue) {
		m.fail(fmt.Errorf("the domain of %s: %w", v.label(len(m.vars)), ErrOverflow))
	}
	v.Int = Int{m.problem.NewVar(v.Domain.set, v.Aux)}
	m.vars = append(expr.Roomy(m.vars), v)
	return v.Int
}

// label names the variable at an index in messages.
func (v Var) label(index int) string {
	if v.Name == "" {
		return fmt.Sprintf("variable %d", index+1)
	}
	return v.Name
}

// Vars returns all variables in the order of their making, which is that of a
// Solution. The caller must not change them.
func (m *Model) Vars() []Var { return m.vars }

// Require adds constraints that every solution satisfies.
func (m *Model) Require(constraints ...Bool) {
	for _, c := range constraints {
		if err := m.fault(c.truth); err != nil {
			m.fail(fmt.Errorf("constraint %d: %w", m.Len()+1, err))
			return
		}
		m.problem.Constraints = append(m.problem.Constraints, c.truth)
	}
}

// Len returns the number of constraints.
func (m *Model) Len() int { return len(m.problem.Constraints) }

// Minimize asks for a solution with the least x, in place of any earlier objective.
func (m *Model) Minimize(x Int) { m.optimize(x, false) }

// Maximize asks for a solution with the greatest x, in place of any earlier objective.
func (m *Model) Maximize(x Int) { m.optimize(x, true) }

func (m *Model) optimize(x Int, maximize bool) {
	if err := m.fault(x.n); err != nil {
		m.fail(fmt.Errorf("the objective: %w", err))
		return
	}
	m.problem.Objective, m.problem.Maximize = x.n, maximize
}

// Objective returns what Minimize or Maximize was given, and ok if either was called.
func (m *Model) Objective() (x Int, maximize, ok bool) {
	return Int{m.problem.Objective}, m.problem.Maximize, m.problem.Objective != nil
}

// Err reports the first mistake made in building m, or that m is nil.
func (m *Model) Err() error {
	if m == nil {
		return errors.New("model: there is no model")
	}
	return m.err
}

func (m *Model) fail(err error) {
	if m.err == nil {
		m.err = fmt.Errorf("model: %w", err)
	}
}

// fault says why an expression cannot be part of m.
func (m *Model) fault(n *expr.Node) error {
	if err := n.Err(); err != nil {
		return err
	}
	if n.Owner != nil && n.Owner != &m.problem {
		return errors.New("it has a variable of another model")
	}
	return nil
}
