package csp

import (
	"fmt"
	"slices"
)

// Assignment gives each variable a color.
type Assignment []Color

// Check returns nil if a satisfies f, and otherwise the first fault. Messages
// count from 1, as files do.
func (f *Formula) Check(a Assignment) error {
	if err := f.Err(); err != nil {
		return err
	}
	if len(a) != f.vars {
		return fmt.Errorf("the assignment has %d variables, the formula %d", len(a), f.vars)
	}
	for x, c := range a {
		if c < 0 || int(c) >= f.colors {
			return fmt.Errorf("variable %d has color %d, outside 1..%d", x+1, int(c)+1, f.colors)
		}
	}
	holds := func(l Literal) bool { return a[l.Var] != l.Color }
	for i := range f.ends {
		if !slices.ContainsFunc(f.Constraint(i), holds) {
			return fmt.Errorf("constraint %d is violated", i+1)
		}
	}
	for _, p := range f.pairs {
		if a[p.A] == a[p.B] {
			return fmt.Errorf("variables %d and %d must differ, but both have color %d", p.A+1, p.B+1, a[p.A]+1)
		}
	}
	return nil
}
