package incremental

import (
	"slices"

	"github.com/go-air/gini/z"
)

// Activate ends the current clause in place of Add(z.LitNull), and returns a new
// activation literal: the clause applies only where that is true. If the clause is empty,
// the literal is false.
func (s *Solver) Activate() z.Lit {
	act := s.ActivationLit()
	s.ActivateWith(act)
	return act
}

// ActivationLit returns an activation literal for ActivateWith: the one that was
// deactivated last, or else a new variable. It closes all scopes of Test.
func (s *Solver) ActivationLit() z.Lit {
	s.closeScopes()
	act := s.formula.takeFree()
	if act == z.LitNull {
		act = s.Lit()
	}
	s.formula.makeGuard(act.Not())
	return act
}

// ActivateWith is Activate with a literal of the caller's, which many clauses may share.
// With z.LitNull the clause always applies.
func (s *Solver) ActivateWith(act z.Lit) {
	if act.Var() != 0 {
		s.formula.makeGuard(act.Not())
		s.Add(act.Not())
	}
	s.Add(z.LitNull)
}

func (f *formula) makeGuard(guard z.Lit) {
	if !f.declare(guard) {
		return
	}
	if f.guarded == nil {
		f.guarded = map[z.Lit][]clauseRef{}
	}
	f.roles[guard] |= isGuard
}

// takeFree returns z.LitNull if no literal is free. It passes over those that the caller
// has used since.
func (f *formula) takeFree() z.Lit {
	for len(f.free) > 0 {
		act := f.free[len(f.free)-1]
		f.free = f.free[:len(f.free)-1]
		if f.roles[act]|f.roles[act.Not()] == 0 {
			return act
		}
	}
	return z.LitNull
}

// Deactivate removes all clauses that have the negation of an activation literal, and
// frees its variable for ActivationLit. It takes the literal or its negation, and closes
// all scopes of Test. With any other literal it does nothing.
//
// If other clauses name the variable too, it is not freed, and the solver forgets what it
// has learned.
func (s *Solver) Deactivate(act z.Lit) {
	f, guard := &s.formula, act.Not()
	if act.Var() == 0 || act.Var() > f.maxVar || (f.roles[act]|f.roles[guard])&isGuard == 0 {
		return
	}
	if f.roles[guard]&isGuard == 0 {
		guard = act
	}
	s.stopBackground()
	s.closeScopes()
	s.result, s.failed = unknown, s.failed[:0]
	if f.roles[guard] == isGuard && f.roles[guard.Not()] == 0 {
		s.release(guard)
	} else {
		s.startOverWithout(guard)
	}
	f.roles[guard] = 0
	delete(f.guarded, guard)
	if f.wasteful() {
		f.compact(&s.search.loaded)
		s.propagator = nil
	}
}

// release removes a pure guard's clauses. Whatever follows from them has the guard too.
func (s *Solver) release(guard z.Lit) {
	f, p := &s.formula, s.propagator
	for _, ref := range f.guarded[guard] {
		if f.erase(ref) && p != nil {
			p.remove(ref)
		}
	}
	if p != nil {
		p.unfix(guard.Var())
	}
	s.search.release(guard)
	f.free = append(f.free, guard.Var().Pos())
}

// startOverWithout removes the clauses of any guard.
func (s *Solver) startOverWithout(guard z.Lit) {
	for ref, clause := range s.formula.clausesFrom(0) {
		if slices.Contains(clause, guard) {
			s.formula.erase(ref)
		}
	}
	s.search, s.propagator = search{}, nil
}
