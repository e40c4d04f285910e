package cdcl

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

// Spent returns the work so far, which may exceed the budgets given: the periodic
// techniques do not stop halfway.
func (s *Solver) Spent() work.Ticks { return s.meter.Spent() }

// Run goes on for about budget more work, or until ctx ends.
func (s *Solver) Run(ctx context.Context, budget work.Ticks) csp.Status {
	s.meter.Allow(ctx, max(budget/work.CacheLine, 1)*work.CacheLine)
	if s.status == csp.Unknown && !s.ended && s.meter.Running() {
		finished := s.meter.Guard(s.life, func() { s.status = s.search(ctx) })
		if !finished {
			s.end()
		}
	}
	return s.status
}

// end gives up a search whose clauses are only half rebuilt. It drops them all, which
// leaves its methods safe to call, and Run without an answer.
func (s *Solver) end() {
	s.ended = true
	s.clauses = newClauseStore(clauseCounts{})
	if s.boolean() { // simplification may have added variables
		s.grow(len(s.proof.Original), len(s.proof.Original))
	}
	s.rewatch()
}

// search does the most urgent thing, again and again.
func (s *Solver) search(ctx context.Context) csp.Status {
	p := &s.timers
	for !s.refuted {
		conflicts := s.stats.Conflicts
		consistent := s.propagate() && s.propagateSums()
		switch {
		case !consistent:
			s.learnFromConflict()
		case !s.meter.Running():
			return csp.Unknown
		case p.luckDue:
			if s.tryLuck(ctx) {
				return csp.Sat
			}
		case s.level == 0 && !s.simplifier.begun:
			s.matchGates(ctx)
		case s.level == 0 && len(s.exchange.inbox) > 0:
			s.takeImports()
		case conflicts >= p.reduce.due:
			s.reduce()
			p.reduce.advance(conflicts)
		case s.switchingMode():
			s.switchMode()
		case s.restarting():
			s.restart()
		case p.stable && conflicts >= p.rephase.due:
			s.rephase(ctx)
			p.rephase.advance(conflicts)
		case conflicts >= p.vivify.due:
			s.vivify(ctx)
			p.vivify.advance(conflicts)
		case s.simplifying():
			s.simplify(ctx)
			p.simplify.advance(conflicts)
		default:
			if status := s.branch(); status != csp.Unknown {
				return status
			}
		}
	}
	return csp.Unsat
}
