package model

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/model/internal/encode"
	"github.com/skewball/skewball/reduce/model/internal/graph"
	"github.com/skewball/skewball/reduce/model/internal/lower"
)

// ErrTooLarge marks a model whose reduction would need more than 50 million operands
// in its expressions, or more than 100 million literals in its clauses.
var ErrTooLarge = graph.ErrTooLarge

// Options steer Reduce.
type Options struct {
	// Enumerate sets Projection and Factor, for listing or counting solutions. The
	// formula may grow by it.
	Enumerate bool

	style encode.Style
	hasty bool
}

// Reduction is a model as a CSP of two colors.
type Reduction struct {
	Formula *csp.Formula

	// Objective is to be minimized, and is nil if the model has none. In every solution
	// of Formula, Value of its cost is the model's objective.
	Objective *csp.Objective

	// With Options.Enumerate, each assignment of Projection that extends to a solution
	// of Formula stands for Factor solutions of the model, which differ in variables
	// that are not auxiliary. Projection may be empty.
	Projection []csp.Var
	Factor     *big.Int

	model       *Model
	leaves      []encode.Spelling // by variable
	definitions []lower.Definition
	defined     []bool // by variable
	free        []int  // the variables behind Factor
}

// Reduce encodes m, which must not change while the result is in use. The same model
// gives the same formula. If ctx ends first, Reduce returns its error.
func Reduce(ctx context.Context, m *Model, options Options) (*Reduction, error) {
	if err := m.Err(); err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r := &Reduction{model: m}
	guard := graph.NewGuard(ctx)
	guard.Hasty = options.hasty
	var encoding *encode.Encoding
	err := guard.Run(func() {
		g, definitions, unused := lower.Lower(guard, &m.problem, options.Enumerate)
		r.definitions = definitions
		g = g.Expand()
		g.Tighten()
		encoding = encode.Encode(g, encode.Options{Objective: m.problem.Objective != nil, Enumerate: options.Enumerate, Style: options.style})
		for _, i := range unused {
			d := m.vars[i].Domain.set
			encoding.Vars[i] = encode.Spelling{Domain: d, Sum: csp.Sum{Constant: d.Min()}}
		}
	})
	if errors.Is(err, graph.ErrUnsat) {
		encoding = &encode.Encoding{Formula: csp.New(0, 2)}
		encoding.Formula.Add()
		if m.problem.Objective != nil {
			encoding.Objective = &csp.Objective{}
		}
	} else if err != nil {
		return nil, err
	}
	r.Formula, r.Objective, r.Projection, r.leaves = encoding.Formula, encoding.Objective, encoding.Projection, encoding.Vars
	r.defined = make([]bool, len(m.vars))
	for _, d := range r.definitions {
		r.defined[d.Var] = true
	}
	if options.Enumerate {
		r.findFree()
	}
	return r, nil
}

func (r *Reduction) findFree() {
	sizes := []*big.Int{big.NewInt(1)}
	for i, leaf := range r.leaves {
		if size := leaf.Domain.Size(); size > 1 && len(leaf.Sum.Terms) == 0 && !r.model.vars[i].Aux {
			r.free, sizes = append(r.free, i), append(sizes, big.NewInt(size))
		}
	}
	for len(sizes) > 1 { // in pairs, since a running product takes quadratic time
		sizes = append(sizes[2:], sizes[0].Mul(sizes[0], sizes[1]))
	}
	r.Factor = sizes[0]
}

// Value turns a cost under Objective, or a bound on it, into a value of the model's objective.
func (r *Reduction) Value(cost int64) int64 {
	if r.model != nil && r.model.problem.Maximize {
		return -cost
	}
	return cost
}

// Spelling returns the value of variable i of the model's Vars, in terms of Formula's. It
// reports false for one that Lift computes from others, by an equation of the model.
func (r *Reduction) Spelling(i int) (csp.Sum, bool) {
	if i < 0 || i >= len(r.leaves) || r.defined[i] {
		return csp.Sum{}, false
	}
	return r.leaves[i].Sum, true
}

// Lift turns a solution of Formula into one of the model, and checks it. One that fails
// gives an error that wraps csp.ErrWrongAnswer.
func (r *Reduction) Lift(a csp.Assignment) (Solution, error) {
	s, err := r.read(a)
	if err != nil {
		return nil, err
	}
	return r.complete(s, a)
}

// LiftAll yields the Factor solutions that a stands for, each as by Lift. It ends at an error.
func (r *Reduction) LiftAll(a csp.Assignment) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		leaves, err := r.read(a)
		if err != nil {
			yield(nil, err)
			return
		}
		for more := true; more; more = r.advance(leaves) {
			s, err := r.complete(slices.Clone(leaves), a)
			if !yield(s, err) || err != nil {
				return
			}
		}
	}
}

// advance steps the free variables like an odometer, and reports false once it is round.
func (r *Reduction) advance(s Solution) bool {
	for _, i := range slices.Backward(r.free) {
		d := r.leaves[i].Domain
		if s[i] < d.Max() {
			s[i] = d.Ceil(s[i] + 1)
			return true
		}
		s[i] = d.Min()
	}
	return false
}

// read returns the values of the variables that have no definition.
func (r *Reduction) read(a csp.Assignment) (Solution, error) {
	if r.model == nil || r.Formula == nil || len(a) != r.Formula.Vars() || len(r.leaves) != len(r.model.vars) {
		return nil, fmt.Errorf("%w: the assignment is none of this reduction", csp.ErrWrongAnswer)
	}
	s := make(Solution, len(r.leaves))
	for i, leaf := range r.leaves {
		s[i] = leaf.Sum.At(a)
	}
	return s, nil
}

// complete computes the defined variables, and checks the solution and its cost.
func (r *Reduction) complete(s Solution, a csp.Assignment) (Solution, error) {
	e := evaluator{solution: s}
	for _, d := range r.definitions {
		s[d.Var], _ = e.evaluate(d.Expr)
	}
	err := e.err
	if err == nil {
		err = r.model.Check(s)
	}
	if err == nil && r.Objective != nil {
		if value, cost := s.Int(Int{r.model.problem.Objective}), r.Value(r.Objective.Cost.At(a)); value != cost {
			err = fmt.Errorf("the objective is %d, but %d in the formula", value, cost)
		}
	}
	switch {
	case errors.Is(err, ErrOverflow):
		return nil, err
	case err != nil:
		return nil, fmt.Errorf("%w: %w", csp.ErrWrongAnswer, err)
	}
	return s, nil
}
