package probsat

import "github.com/skewball/skewball/csp"

// lists is many lists of numbers in one array.
type lists struct{ starts, items []uint32 }

func (l *lists) of(i uint32) []uint32 { return l.items[l.starts[i]:l.starts[i+1]] }

// group builds n lists from the entries that each yields, twice over.
func group(n int, each func(add func(list, item uint32))) lists {
	starts := make([]uint32, n+2)
	each(func(list, _ uint32) { starts[list+2]++ })
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	items := make([]uint32, starts[n+1])
	each(func(list, item uint32) {
		items[starts[list+1]] = item
		starts[list+1]++
	})
	return lists{starts[:n+1], items}
}

func (s *Search) index() {
	f := s.formula
	eachLiteral := func(visit func(constraint, literal uint32)) {
		for i := range f.Len() {
			for _, l := range f.Constraint(i) {
				visit(uint32(i), s.move(l.Var, l.Color))
			}
		}
	}
	s.literals = group(f.Len(), eachLiteral)
	s.occurrences = group(f.Vars()*f.Colors(), func(add func(list, item uint32)) {
		eachLiteral(func(constraint, literal uint32) { add(literal, constraint) })
	})
	s.incident = group(f.Vars(), func(add func(list, item uint32)) {
		for i, p := range f.Pairs() {
			add(uint32(p.A), uint32(i))
			add(uint32(p.B), uint32(i))
		}
	})
	s.odds = make([]float32, f.Width())
}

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
