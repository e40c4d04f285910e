// Package ladder brings a formula and a sum over it into the one form that the optimizer
// and its check work on: two colors, positive weights, and the terms in ladders.
package ladder

import (
	"slices"

	"github.com/skewball/skewball/csp"
)

// Ladder is terms of which each holds only if all before it do, such as the order
// literals of an integer. A lone term is a ladder too.
type Ladder []csp.Term

// Sum is a sum over variables of two colors. Each has one term at most, of positive weight.
type Sum struct {
	Constant int64
	Ladders  []Ladder
}

// Greatest returns the sum's value if all its terms hold.
func (s Sum) Greatest() int64 {
	value := s.Constant
	for _, l := range s.Ladders {
		for _, t := range l {
			value += t.Weight
		}
	}
	return value
}

// Floor returns the lower bound on a sum that takes no search.
func Floor(sum csp.Sum) int64 {
	floor := sum.Constant
	for _, t := range sum.Terms {
		floor += min(t.Weight, 0)
	}
	return floor
}

// Of rewrites a sum over f, which has two colors. Neighboring terms share a ladder if
// a binary constraint says that one implies the other.
func Of(f *csp.Formula, sum csp.Sum) Sum {
	merged := merge(f.Vars(), sum)
	terms, result := merged.Terms, Sum{Constant: merged.Constant}
	impliesPrevious, impliedByPrevious := link(f, terms)
	for start := 0; start < len(terms); {
		end, linked := start+1, impliesPrevious
		descending := end < len(terms) && !impliesPrevious[end]
		if descending {
			linked = impliedByPrevious
		}
		for end < len(terms) && linked[end] {
			end++
		}
		if descending {
			slices.Reverse(terms[start:end])
		}
		result.Ladders = append(result.Ladders, terms[start:end:end])
		start = end
	}
	return result
}

// merge leaves each variable one term of positive weight or none, in the order of their first terms.
func merge(vars int, sum csp.Sum) csp.Sum {
	merged := csp.Sum{Constant: sum.Constant}
	gains := make([]int64, vars) // of color 1 over color 0
	for _, t := range sum.Terms {
		if t.Color == 1 {
			gains[t.Var] += t.Weight
		} else {
			gains[t.Var] -= t.Weight
			merged.Constant += t.Weight
		}
	}
	for _, t := range sum.Terms {
		if gain := gains[t.Var]; gain > 0 {
			merged.Terms = append(merged.Terms, csp.Term{Var: t.Var, Color: 1, Weight: gain})
		} else if gain < 0 {
			merged.Terms = append(merged.Terms, csp.Term{Var: t.Var, Color: 0, Weight: -gain})
			merged.Constant += gain
		}
		gains[t.Var] = 0
	}
	return merged
}

func link(f *csp.Formula, terms []csp.Term) (impliesPrevious, impliedByPrevious []bool) {
	impliesPrevious, impliedByPrevious = make([]bool, len(terms)), make([]bool, len(terms))
	place := make([]int32, f.Vars()) // in terms, from 1
	for i, t := range terms {
		place[t.Var] = int32(i + 1)
	}
	for i := range f.Len() {
		pair := f.Constraint(i)
		if len(pair) != 2 {
			continue
		}
		a, b := pair[0], pair[1]
		if place[a.Var] > place[b.Var] {
			a, b = b, a
		}
		next := place[a.Var]
		if next == 0 || place[b.Var] != next+1 {
			continue
		}
		if a == Holds(terms[next-1]) && b == Not(Holds(terms[next])) {
			impliesPrevious[next] = true
		}
		if a == Not(Holds(terms[next-1])) && b == Holds(terms[next]) {
			impliedByPrevious[next] = true
		}
	}
	return impliesPrevious, impliedByPrevious
}

// Holds returns the literal that is true where t, of two colors, adds its weight.
func Holds(t csp.Term) csp.Literal { return csp.Literal{Var: t.Var, Color: 1 - t.Color} }

// Not returns the opposite of a literal of two colors.
func Not(l csp.Literal) csp.Literal { return csp.Literal{Var: l.Var, Color: 1 - l.Color} }
