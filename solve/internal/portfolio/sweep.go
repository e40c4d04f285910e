package portfolio

import (
	"context"
	"math"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/ball"
	"github.com/skewball/skewball/solve/internal/paper/code"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/work"
)

// sweep is the paper's algorithm, which keeps the engine within its bound. No
// code does with fewer than base^n nodes in the worst case, so waiting for that
// much work costs only a constant factor; from then on the sweep has a share.
type sweep struct {
	search schedule.Search
	start  float64 // the work after which it joins
}

func newSweep(f *csp.Formula, shape shape) *sweep {
	// A cycle too long to build has a base beyond any run's reach anyway.
	start := math.Inf(1)
	if g, err := colorgraph.Cycle.On(f.Colors()); err == nil {
		start = math.Pow(code.Base(g, f.Width()), float64(f.Vars())) * float64(shape.size)
	}
	return &sweep{search: ball.NewSweep(f), start: start}
}

func (*sweep) method() csp.Method { return "covering sweep" }

func (s *sweep) share(spent work.Ticks) float64 {
	if float64(spent) <= s.start {
		return 0
	}
	return 1
}

func (s *sweep) turn(ctx context.Context, budget work.Ticks) (csp.Status, error) {
	return s.search.Run(ctx, budget), nil
}

func (s *sweep) assignment() csp.Assignment { return s.search.Assignment() }

func (s *sweep) stats() csp.Stats { return s.search.Stats() }
