// Package maxsat is the front-end for weighted MaxSAT: clauses that must hold, and
// clauses that cost their weight if they do not.
package maxsat

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/ksat"
)

// Formula is a MaxSAT problem. The zero value is the empty one.
type Formula struct {
	// Hard holds the clauses that every model satisfies, and declares all variables.
	Hard ksat.Formula

	soft    ksat.Formula
	weights []int64
	total   int64
	err     error
}

// AddSoft adds a clause that costs weight unless it holds. A negative weight is
// kept for Err, and so is one that brings their sum to 2⁶² or more.
func (f *Formula) AddSoft(weight int64, clause ...ksat.Literal) {
	switch {
	case weight < 0:
		f.err = cmp.Or(f.err, fmt.Errorf("maxsat: soft clause %d has the negative weight %d", f.Soft()+1, weight))
	case weight >= 1<<62-f.total:
		f.err = cmp.Or(f.err, csp.ErrOverflow)
	default:
		f.soft.Add(clause...)
		f.Hard.Declare(f.soft.Vars())
		f.weights, f.total = append(f.weights, weight), f.total+weight
	}
}

// Soft returns the number of soft clauses.
func (f *Formula) Soft() int { return len(f.weights) }

// Err reports the first mistake made in building f, or that f is nil.
func (f *Formula) Err() error {
	if f == nil {
		return errors.New("maxsat: there is no formula")
	}
	return cmp.Or(f.err, f.Hard.Err(), f.soft.Err())
}

// Cost returns the weight of the soft clauses that m violates, or the fault if m is
// no model of the hard ones.
func (f *Formula) Cost(m ksat.Model) (int64, error) {
	if err := cmp.Or(f.Err(), f.Hard.Check(m)); err != nil {
		return 0, err
	}
	var cost int64
	for i, clause := range f.soft.Clauses() {
		if !slices.ContainsFunc(clause, m.Holds) {
			cost += f.weights[i]
		}
	}
	return cost, nil
}

// Reduce returns f as a CSP with a cost to minimize. Its first variables are those of
// ksat.Reduce. Each further one waives a soft clause, for its weight; so a solution
// costs at least as much as the model that it lifts to.
func Reduce(f *Formula) (*csp.Formula, csp.Objective, error) {
	if err := f.Err(); err != nil {
		return nil, csp.Objective{}, err
	}
	var relaxed ksat.Formula
	relaxed.Declare(f.Hard.Vars())
	for _, clause := range f.Hard.Clauses() {
		relaxed.Add(clause...)
	}
	var cost csp.Sum
	var waivable []ksat.Literal
	for i, clause := range f.soft.Clauses() {
		switch weight := f.weights[i]; {
		case weight == 0 || len(clause) == 0:
			cost.Constant += weight
		case len(clause) == 1:
			cost.Terms = append(cost.Terms, holds(-clause[0], weight))
		default:
			waiver := ksat.Literal(relaxed.Vars() + 1)
			waivable = append(append(waivable[:0], clause...), waiver)
			relaxed.Add(waivable...)
			cost.Terms = append(cost.Terms, holds(waiver, weight))
		}
	}
	own := make([]csp.Var, f.Hard.Vars())
	for x := range own {
		own[x] = csp.Var(x)
	}
	return ksat.Reduce(&relaxed), csp.Objective{Cost: cost, Decisions: slices.Collect(slices.Chunk(own, 1))}, relaxed.Err()
}

// holds returns the term that counts weight if l is true.
func holds(l ksat.Literal, weight int64) csp.Term {
	term := csp.Term{Var: csp.Var(l.Var() - 1), Weight: weight}
	if l > 0 {
		term.Color = 1
	}
	return term
}

// Lift turns a solution of Reduce's formula into a model of f.
func (f *Formula) Lift(a csp.Assignment) ksat.Model {
	return ksat.Lift(a[:min(f.Hard.Vars(), len(a))])
}
