package lookahead

import (
	"cmp"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/bulk"
)

// core returns f without the variables that it says nothing about, or if that has more
// literals than limit, the constraints among as many of its busiest variables as fit.
// With it comes each variable's number in f.
func core(f *csp.Formula, limit int64) (*csp.Formula, []csp.Var) {
	degree := bulk.Degrees(f, f.Width())
	for i := range f.Len() {
		if unit := f.Constraint(i); len(unit) == 1 {
			degree[unit[0].Var]++
		}
	}
	var vars []csp.Var
	for x := range csp.Var(f.Vars()) {
		if degree[x] > 0 {
			vars = append(vars, x)
		}
	}
	used := f
	if len(vars) < f.Vars() {
		used = induced(f, vars)
	}
	if Size(used) <= limit {
		return used, vars
	}
	slices.SortStableFunc(vars, func(x, y csp.Var) int { return cmp.Compare(degree[y], degree[x]) })
	for {
		vars = vars[:len(vars)*2/3]
		if part := induced(f, vars); Size(part) <= limit || len(vars) == 0 {
			return part, vars
		}
	}
}

// induced returns the constraints of f that name only vars, renumbered.
func induced(f *csp.Formula, vars []csp.Var) *csp.Formula {
	number := slices.Repeat([]csp.Var{-1}, f.Vars())
	for i, x := range vars {
		number[x] = csp.Var(i)
	}
	part := csp.New(len(vars), f.Colors())
	var constraint []csp.Literal
	for i := range f.Len() {
		constraint = constraint[:0]
		for _, l := range f.Constraint(i) {
			if number[l.Var] >= 0 {
				constraint = append(constraint, csp.Literal{Var: number[l.Var], Color: l.Color})
			}
		}
		if len(constraint) == len(f.Constraint(i)) {
			part.Add(constraint...)
		}
	}
	for _, p := range f.Pairs() {
		if number[p.A] >= 0 && number[p.B] >= 0 {
			part.Differ(number[p.A], number[p.B])
		}
	}
	return part
}
