package ladder

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/skewball/skewball/csp"
)

// maxLiterals keeps the atoms and expanded pairs of a formula to some gigabytes.
const maxLiterals = 1 << 28

// Reduction is a formula of two colors and a sum with the same least value as the original's.
//
// With other than two colors, variable x·d+c says that x may have color c. Several may be
// true for one x, since each of them then will do.
type Reduction struct {
	Formula *csp.Formula
	Sum     Sum

	vars, colors int
	terms        []csp.Term // the original's, by variable
}

// Reduce reduces f, which has passed CheckObjective with sum. It returns an error if f is
// too large, or ctx's if that ends first.
func Reduce(ctx context.Context, f *csp.Formula, sum csp.Sum) (*Reduction, error) {
	r := &Reduction{Formula: f, vars: f.Vars(), colors: f.Colors()}
	if r.colors == 2 {
		r.Sum = Of(f, sum)
		return r, nil
	}
	if size := 2 * float64(r.colors) * float64(r.vars+len(f.Pairs())); size > maxLiterals {
		return nil, fmt.Errorf("too large to optimize: %d variables and %d pairs with %d colors take %.0f literals, and the limit is %d",
			r.vars, len(f.Pairs()), r.colors, size, maxLiterals)
	}
	r.terms = slices.Clone(sum.Terms)
	slices.SortFunc(r.terms, func(a, b csp.Term) int { return cmp.Compare(a.Var, b.Var) })
	e, boolean := &Extension{Vars: r.vars * r.colors}, csp.Sum{Constant: sum.Constant}
	for x, weights := range r.weights() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		r.addVariable(e, &boolean, x, weights)
	}
	r.Formula = e.Formula()
	r.Sum = Of(r.Formula, boolean)
	var clause []csp.Literal
	done := ctx.Done()
	for constraint := range f.Expanded() {
		select {
		case <-done:
			return nil, ctx.Err()
		default:
		}
		clause = clause[:0]
		for _, l := range constraint {
			clause = append(clause, Not(r.mayHave(l.Var, l.Color)))
		}
		r.Formula.Add(clause...)
	}
	return r, r.Formula.Err()
}

func (r *Reduction) mayHave(x csp.Var, c csp.Color) csp.Literal {
	return csp.Literal{Var: x*csp.Var(r.colors) + csp.Var(c)}
}

// weights yields each variable with the weight of each color, which is valid until the next.
func (r *Reduction) weights() iter.Seq2[csp.Var, []int64] {
	return func(yield func(csp.Var, []int64) bool) {
		weights, terms := make([]int64, r.colors), r.terms
		for x := range csp.Var(r.vars) {
			clear(weights)
			for ; len(terms) > 0 && terms[0].Var == x; terms = terms[1:] {
				weights[terms[0].Color] += terms[0].Weight
			}
			if !yield(x, weights) {
				return
			}
		}
	}
}

// addVariable gives x some color. For each of its weights but the greatest, a literal
// says that a color of at most that weight will do, and its failure costs the step to the next.
func (r *Reduction) addVariable(e *Extension, sum *csp.Sum, x csp.Var, weights []int64) {
	colors := make([]csp.Color, r.colors)
	for c := range colors {
		colors[c] = csp.Color(c)
	}
	slices.SortStableFunc(colors, func(a, b csp.Color) int { return cmp.Compare(weights[a], weights[b]) })
	sum.Constant += weights[colors[0]]
	var choices []csp.Literal // the colors of this weight, after the literal for all lighter ones
	for i, c := range colors {
		choices = append(choices, r.mayHave(x, c))
		if i+1 == len(colors) || weights[colors[i+1]] == weights[c] {
			continue
		}
		within := choices[0]
		if len(choices) > 1 {
			within = e.Fresh()
			e.Add(Not(choices[0]), within)
			e.Add(append(choices, Not(within))...)
		}
		sum.Terms = append(sum.Terms, csp.Term{Var: within.Var, Weight: weights[colors[i+1]] - weights[c]})
		choices = append(choices[:0], within)
	}
	e.Add(choices...)
}

// Lift turns a solution of Formula, which may have further variables, into one of the
// original whose sum is no greater.
func (r *Reduction) Lift(model csp.Assignment) csp.Assignment {
	if len(model) < r.Formula.Vars() {
		return nil
	}
	if r.colors == 2 {
		return model[:r.vars:r.vars]
	}
	a := make(csp.Assignment, r.vars)
	for x, weights := range r.weights() {
		a[x] = -1
		for c := range csp.Color(r.colors) {
			if model[r.mayHave(x, c).Var] == 1 && (a[x] < 0 || weights[c] < weights[a[x]]) {
				a[x] = c
			}
		}
	}
	return a
}

// Spell returns, in a new slice, the colors that an assignment of the original gives to
// the first variables of Formula.
func (r *Reduction) Spell(a csp.Assignment) csp.Assignment {
	if r.colors == 2 {
		return slices.Clone(a)
	}
	model := make(csp.Assignment, r.vars*r.colors)
	for x, c := range a {
		model[r.mayHave(csp.Var(x), c).Var] = 1
	}
	return model
}
