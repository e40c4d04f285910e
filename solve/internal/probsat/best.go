package probsat

import "github.com/skewball/skewball/csp"

// record keeps the best assignment. It notes which variables moved since, so
// that a new best costs as much as those moves and not a copy of everything.
type record struct {
	assignment csp.Assignment
	violations int
	moved      []csp.Var // full when too many moved to be worth noting
}

func (r *record) reset(a csp.Assignment, violations int) {
	r.assignment = append(r.assignment[:0], a...)
	r.violations = violations
	r.moved = make([]csp.Var, 0, len(a)/8)
}

// note is called after each move, of x.
func (r *record) note(x csp.Var, a csp.Assignment, violations int) {
	if len(r.moved) < cap(r.moved) {
		r.moved = append(r.moved, x)
	}
	if violations < r.violations {
		r.improve(a, violations)
	}
}

func (r *record) improve(a csp.Assignment, violations int) {
	if len(r.moved) == cap(r.moved) {
		copy(r.assignment, a)
	}
	for _, x := range r.moved {
		r.assignment[x] = a[x]
	}
	r.violations, r.moved = violations, r.moved[:0]
}
