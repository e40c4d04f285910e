package cdcl

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

const (
	workPerTick = 18
	// pollTicks is how long the search goes without a look at its context.
	pollTicks = int64(work.Millisecond / workPerTick)
)

// Work returns the work done so far, which may exceed the budgets given: the
// periodic techniques do not stop halfway.
func (s *Solver) Work() work.Ticks { return work.Ticks(s.ticks * workPerTick) }

// Run goes on for about budget more work, or until ctx ends.
func (s *Solver) Run(ctx context.Context, budget work.Ticks) csp.Status {
	limit := s.ticks + max(1, int64(budget/workPerTick))
	for s.status == csp.Unknown && s.ticks < limit && ctx.Err() == nil {
		s.status = s.search(ctx, min(limit, s.ticks+pollTicks))
	}
	return s.status
}

func (s *Solver) search(ctx context.Context, limit int64) csp.Status {
	p := &s.schedule
	for !s.refuted {
		conflicts := s.stats.Conflicts
		switch {
		case !s.propagate():
			s.learnFromConflict()
		case s.ticks >= limit:
			return csp.Unknown
		case s.level == 0 && len(s.exchange.inbox) > 0:
			s.takeImports()
		case conflicts >= p.reduce.due:
			s.reduce()
			p.reduce.advance(conflicts)
		case s.switchingMode():
			s.switchMode()
		case s.restarting():
			s.restart()
		case p.stable && conflicts >= p.recentre.due:
			s.recentre()
			p.recentre.advance(conflicts)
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
