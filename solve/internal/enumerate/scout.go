package enumerate

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// scout is a tree that splits, as a guest of the portfolio that looks for the first solution.
type scout struct {
	race  race
	delay work.Ticks
	tree  *tree // from its first turn on, if there are choices
	found csp.Assignment
}

func (r *run) newScout(p *part) *scout {
	s := &scout{race: race{run: r, part: p}}
	s.delay = s.race.delay()
	s.race.yield = func(a csp.Assignment) bool {
		s.found = a
		return false
	}
	return s
}

func (s *scout) Share(elapsed work.Ticks) float64 {
	switch {
	case elapsed < s.delay:
		return 0
	case s.tree == nil:
		return tuning.LookaheadFarShare
	default:
		return s.tree.outlook(elapsed)
	}
}

// Run ends the portfolio with Unsat on an error too, which the run then holds.
func (s *scout) Run(ctx context.Context, budget work.Ticks) csp.Status {
	if s.tree == nil {
		if choices := s.race.findChoices(); len(choices) > 0 {
			s.tree = s.race.newTree(choices)
		}
	}
	if s.tree == nil {
		s.delay = work.Unlimited
		return csp.Unknown
	}
	status := s.tree.Run(ctx, budget)
	if s.found != nil {
		return csp.Sat
	}
	return status
}

func (s *scout) Assignment() csp.Assignment { return s.found }

func (s *scout) Spent() work.Ticks {
	if s.tree == nil {
		return 0
	}
	return s.tree.Spent()
}

func (s *scout) Stats() csp.Stats {
	if s.tree == nil {
		return csp.Stats{}
	}
	return s.tree.solver.Stats()
}
