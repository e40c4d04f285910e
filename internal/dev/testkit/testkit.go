// Package testkit holds what tests across the module share: small random
// formulas, brute force, and the way to the public test data.
package testkit

import (
	"math/rand/v2"

	"github.com/skewball/skewball/csp"
)

// SmallFormula returns a seeded formula with 1 to 6 colors and constraints of 0
// to 4 literals, small enough for BruteForce. About half are satisfiable.
func SmallFormula(seed uint64) *csp.Formula {
	random := rand.New(rand.NewPCG(seed, 0))
	colors, width := 1+random.IntN(6), random.IntN(5)
	vars := random.IntN([...]int{1: 6, 2: 11, 3: 8, 4: 7, 5: 6, 6: 5}[colors])
	f := csp.New(vars, colors)
	if vars == 0 || width == 0 {
		if random.IntN(2) == 0 {
			f.Add()
		}
		return f
	}
	// Near vars·colors^width constraints, a random formula turns unsatisfiable.
	limit := 2 * vars
	for range width {
		limit *= colors
	}
	for range random.IntN(min(limit, 600) + 1) {
		constraint := make([]csp.Literal, width)
		if random.IntN(8) == 0 {
			constraint = constraint[:1+random.IntN(width)]
		}
		for i := range constraint {
			constraint[i] = csp.Literal{Var: csp.Var(random.IntN(vars)), Color: csp.Color(random.IntN(colors))}
		}
		f.Add(constraint...)
	}
	if width >= 2 && vars >= 2 && random.IntN(2) == 0 {
		for range random.IntN(vars * colors) {
			a := random.IntN(vars)
			f.Differ(csp.Var(a), csp.Var((a+1+random.IntN(vars-1))%vars))
		}
	}
	return f
}

// BruteForce decides f by trying every assignment.
func BruteForce(f *csp.Formula) csp.Status {
	a := make(csp.Assignment, f.Vars())
	for !satisfies(f, a) {
		if !Next(a, f.Colors()) {
			return csp.Unsat
		}
	}
	return csp.Sat
}

func satisfies(f *csp.Formula, a csp.Assignment) bool {
	for constraint := range f.Expanded() {
		holds := false
		for _, l := range constraint {
			holds = holds || a[l.Var] != l.Color
		}
		if !holds {
			return false
		}
	}
	return true
}

// Next steps a to the next assignment, and reports false after the last.
func Next(a csp.Assignment, colors int) bool {
	for x := range a {
		if a[x]++; int(a[x]) < colors {
			return true
		}
		a[x] = 0
	}
	return false
}
