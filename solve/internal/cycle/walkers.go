package cycle

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/focus"
	"github.com/skewball/skewball/solve/internal/task"
)

// walkers is a focused random walk on each thread.
type walkers struct {
	team[*focus.Search]
	weight float64
	setup  task.Work // what building a walk costs
}

func newWalkers(f *csp.Formula, o Options) *walkers {
	w := &walkers{weight: 1.0 / 32, setup: task.Work(20 * size(f))}
	if uniform(f) {
		w.weight = 8
	}
	w.team = newTeam(f, o, func(i int) *focus.Search { return focus.New(f, seedFor(o.Seed, i)) })
	return w
}

// uniform reports whether nearly all constraints have the same length, of three
// or more. Unit propagation then has little to work with, and walks do well.
func uniform(f *csp.Formula) bool {
	longest := 0
	for i := range f.Len() {
		if len(f.Constraint(i)) == f.Width() {
			longest++
		}
	}
	return f.Width() >= 3 && 10*longest >= 9*(f.Len()+len(f.Pairs()))
}

func (*walkers) method() csp.Method { return "focused walk" }

func (w *walkers) share(spent task.Work) float64 {
	if float64(spent)*w.weight < float64(w.setup) {
		return 0
	}
	return w.weight
}

func (w *walkers) turn(ctx context.Context, budget task.Work) (csp.Status, error) {
	return w.run(ctx, budget), nil
}
