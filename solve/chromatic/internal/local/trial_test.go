package local

import (
	"fmt"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/trial"
	"github.com/skewball/skewball/solve/internal/work"
)

type watched struct {
	*TabuCol
	meter *work.Meter
}

func (w watched) Step() (int, work.Ticks) {
	w.Run(w.meter, 1)
	return w.clashes, w.meter.Spent()
}

func (w watched) State() (_ csp.Assignment, unhappy []csp.Var) {
	for _, v := range w.open.members {
		unhappy = append(unhappy, csp.Var(v))
	}
	return csp.Assignment(w.colors), unhappy
}

func BenchmarkBallTrial(b *testing.B) {
	for _, c := range []struct {
		n, k int
		p    float64
	}{{500, 4, 0.0162}, {250, 8, 0.105}, {125, 17, 0.505}} {
		b.Run(fmt.Sprintf("k=%d", c.k), func(b *testing.B) {
			tally := trial.NewTally(c.k)
			for seed := range uint64(40) {
				g := gen.GNP(c.n, c.p, seed/4)
				tally.Run(coloring.Reduce(g, c.k, nil), func() trial.Walk {
					random := rng.New(seed, 0)
					w := watched{NewTabuCol(graph.From(g, nil), c.k, &random), work.NewMeter(b.Context(), work.Unlimited)}
					w.Load(w.meter, graph.Blank(c.n))
					return w
				}, 300*work.Millisecond)
			}
			fmt.Printf("%+v: %v", c, tally)
		})
	}
}
