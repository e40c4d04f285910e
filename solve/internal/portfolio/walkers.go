package portfolio

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/probsat"
	"github.com/skewball/skewball/solve/internal/work"
)

// walkers is a focused random walk on each thread.
type walkers struct {
	team[*probsat.Search]
	uniform bool
	setup   work.Ticks // what building a walk costs
}

func newWalkers(f *csp.Formula, shape shape, o Options) *walkers {
	return &walkers{
		team:    newTeam(shape, o, func(i int) *probsat.Search { return probsat.New(f, seedFor(o.Seed, i)) }),
		uniform: shape.uniform,
		setup:   work.Ticks(20 * shape.size),
	}
}

// walkPatience is how long walks come first on a uniform formula. Parity
// constraints look uniform too, and are for learning.
const walkPatience = 5000 * work.Millisecond

func (*walkers) method() csp.Method { return "focused walk" }

func (w *walkers) share(total work.Ticks) float64 {
	share := 1.0 / 32
	if w.uniform {
		share = 1
		if w.spent < walkPatience {
			share = 5
		}
	}
	if float64(total)*share < float64(w.setup) {
		return 0
	}
	return share
}

func (w *walkers) turn(ctx context.Context, budget work.Ticks) (csp.Status, error) {
	return w.run(ctx, budget), nil
}
