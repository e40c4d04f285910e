package incremental

import "github.com/go-air/gini/z"

// Test opens a scope, in which the assumptions since the last Solve or Test hold until
// Untest, and draws their consequences by unit propagation. It returns -1 on a conflict,
// 1 if every variable up to MaxVar now has a value, and otherwise 0.
//
// Unless dst is nil or the result is -1, out holds the literals that became true,
// assumptions too, in their order. It overwrites dst.
//
// A scope is opened whatever the result. After -1, Test and Solve return -1 until that
// scope is closed.
func (s *Solver) Test(dst []z.Lit) (result int, out []z.Lit) {
	s.stopBackground()
	p := s.currentPropagator()
	if s.result == unsatisfiable {
		p.learn(s.failed)
	}
	start := len(p.trail)
	p.push(s.assumed)
	s.assumed, s.formula.propagated = s.assumed[:0], len(s.formula.literals)
	result = s.reportConflict()
	if result == unsatisfiable || s.Err() != nil {
		return result, nil
	}
	if dst != nil {
		dst = append(dst[:0], p.trail[start:]...)
	}
	if len(p.trail) == int(s.MaxVar()) {
		result = satisfiable
	}
	return result, dst
}

// Untest closes the latest scope, if there is one. It returns -1 if the assumptions that
// are left are now known to fail, and otherwise 0.
func (s *Solver) Untest() int {
	s.stopBackground()
	p := s.currentPropagator()
	p.pop()
	if s.result == unsatisfiable {
		p.learn(s.failed)
		p.propagate()
	}
	return s.reportConflict()
}

// Reasons returns the literals that imply m by a single clause, for an m that Test has
// reported in a scope that is still open. They became true before m. It overwrites dst.
// An assumption has none, nor has a unit or a variable without a value.
func (s *Solver) Reasons(dst []z.Lit, m z.Lit) []z.Lit {
	dst = dst[:0]
	for _, other := range s.currentPropagator().antecedents(m.Var()) {
		dst = append(dst, other.Not())
	}
	return dst
}

// reportConflict makes the propagator's state the last result.
func (s *Solver) reportConflict() int {
	s.result, s.failed = unknown, s.failed[:0]
	if p := s.propagator; p.inConflict && s.Err() == nil {
		s.result, s.failed = unsatisfiable, append(s.failed, p.core...)
	}
	return s.result
}

func (s *Solver) currentPropagator() *propagator {
	if s.propagator == nil {
		s.propagator = &propagator{}
	}
	s.propagator.load(&s.formula)
	return s.propagator
}

func (s *Solver) closeScopes() {
	for p := s.propagator; p != nil && len(p.scopes) > 0; {
		p.pop()
	}
}
