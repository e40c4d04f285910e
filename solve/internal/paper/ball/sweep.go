package ball

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/code"
	"github.com/skewball/skewball/solve/internal/work"
)

// Search is a resumable search of balls, on one thread. It costs nothing before
// the first Run.
type Search struct {
	work.Coroutine
	// Radius is the last that a Nearest search has tried.
	Radius   int
	solution csp.Assignment
	stats    csp.Stats
}

// Assignment returns the solution after Run returned Sat.
func (s *Search) Assignment() csp.Assignment { return s.solution }

// Stats counts the balls and their nodes.
func (s *Search) Stats() csp.Stats { return s.stats }

// NewSweep returns the whole algorithm on the directed cycle. Building the code
// is part of the work. Its blocks grow with n, as the paper's bound needs, so it
// is meant to start once about baseⁿ work has been spent elsewhere.
func NewSweep(f *csp.Formula) *Search {
	s := &Search{}
	s.Body = func(ctx context.Context, m *work.Meter) (status csp.Status) {
		cycle, _ := colorgraph.Cycle.On(f.Colors()) // exists for any formula's colors
		plan := draft(m, f, cycle, code.Unlimited)
		for plan != nil && m.Running() {
			spent, ready := plan.code.Build(ctx, m.Left())
			m.Add(spent)
			if ready {
				status, s.solution = plan.NewSearcher(m, &s.stats).Range(0, plan.Items())
				break
			}
			m.Settle()
		}
		return status
	}
	return s
}
