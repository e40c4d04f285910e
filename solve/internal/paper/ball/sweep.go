package ball

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/code"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/work"
)

// NewSweep returns the whole algorithm on the directed cycle as a resumable
// search on one thread. It costs nothing before the first Run, and building the
// code is part of the work. Its blocks grow with n, as the paper's bound needs,
// so it is meant to start once about baseⁿ work has been spent elsewhere.
func NewSweep(f *csp.Formula) schedule.Search { return &sweep{f: f} }

type sweep struct {
	f      *csp.Formula
	plan   *Plan
	search schedule.Search // nil until the code is built
}

func (s *sweep) Run(ctx context.Context, budget work.Ticks) csp.Status {
	if s.plan == nil {
		cycle, _ := colorgraph.Cycle.On(s.f.Colors()) // exists for any formula's colors
		if s.plan = draft(ctx, s.f, cycle, code.Unlimited); s.plan == nil {
			return csp.Unknown
		}
	}
	if s.search == nil {
		spent, ready := s.plan.code.Build(ctx, budget)
		if !ready {
			return csp.Unknown
		}
		worker := s.plan.NewWorker(ctx)
		if worker == nil {
			return csp.Unknown
		}
		worker.Assign(0, s.plan.Items())
		s.search, budget = worker, budget-spent
	}
	return s.search.Run(ctx, budget)
}

func (s *sweep) Assignment() csp.Assignment {
	if s.search == nil {
		return nil
	}
	return s.search.Assignment()
}

func (s *sweep) Stats() csp.Stats {
	if s.search == nil {
		return csp.Stats{}
	}
	return s.search.Stats()
}
