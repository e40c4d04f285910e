package cdcl

import (
	"context"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestLoadGivesUpWhenContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, colors := range []int{2, 3} {
		f := csp.New(2, colors)
		f.Add(csp.Literal{Var: 0}, csp.Literal{Var: 1})
		if Load(ctx, f, Options{}) != nil {
			t.Errorf("with %d colors, Load gave a search after its context had ended", colors)
		}
	}
}

// workLimit is a context that ends once a search has done so much work.
type workLimit struct {
	context.Context
	search *Solver
	limit  work.Ticks
}

func (c *workLimit) Err() error {
	if c.search != nil && c.search.Spent() > c.limit {
		return context.Canceled
	}
	return nil
}

func TestPassesOverTheClausesStopWithTheContext(t *testing.T) {
	f := gen.Random{Vars: 20_000, Colors: 2, Width: 3, Constraints: 80_000}.CSP()
	const pass = 2 * 80_000 * work.CacheLine // the cheapest, which watches the clauses
	for limit := work.Ticks(0); limit < 8*pass; limit += pass {
		ctx := &workLimit{Context: t.Context()}
		s := Load(ctx, f, Options{Keep: []csp.Var{0, 1}})
		s.timers.luckDue, s.timers.simplify.due, s.simplifier.begun = false, 0, true
		s.simplifier.Congruence.SkipNext() // it has a meter of its own
		ctx.search, ctx.limit = s, s.Spent()+limit
		status := s.Run(ctx, work.Unlimited)
		if overrun := s.Spent() - ctx.limit; status != csp.Unknown || overrun > pass/2 {
			t.Fatalf("at a limit of %d: got %v, and %d more ticks", limit, status, overrun)
		}
		// Callers may go on for a step, but what is left of the formula must give no answer.
		s.Add(drat.Is(0, 0, 2), drat.Is(1, 0, 2))
		s.Implied(nil, drat.Is(0, 1, 2))
		if s.ended && s.Run(t.Context(), work.Unlimited) != csp.Unknown {
			t.Fatalf("at a limit of %d: an answer after the end", limit)
		}
	}
}
