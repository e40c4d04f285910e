package probsat

import (
	"context"
	"fmt"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve/internal/trial"
	"github.com/skewball/skewball/solve/internal/work"
)

type watched struct{ *Search }

func (w watched) Step() (int, work.Ticks) {
	w.Run(context.Background(), 1)
	return len(w.violated), w.Spent()
}

func (w watched) State() (_ csp.Assignment, unhappy []csp.Var) {
	for _, c := range w.violated {
		unhappy = append(unhappy, w.formula.Constraint(int(c))[0].Var)
	}
	return w.current, unhappy
}

func BenchmarkBallTrial(b *testing.B) {
	for _, r := range []gen.Random{
		{Vars: 1000, Colors: 2, Width: 3, Constraints: 4180}, {Vars: 150, Colors: 2, Width: 5, Constraints: 3020},
		{Vars: 120, Colors: 3, Width: 3, Constraints: 3180}, {Vars: 200, Colors: 5, Width: 2, Constraints: 7050},
		{Vars: 40, Colors: 15, Width: 2, Constraints: 23000}, {Vars: 5000, Colors: 2, Width: 3, Constraints: 20250},
		{Vars: 1000, Colors: 2, Width: 3, Constraints: 4180, Seed: 100}, // more runs, on new formulas
	} {
		b.Run(fmt.Sprintf("d=%d,k=%d,n=%d,from=%d", r.Colors, r.Width, r.Vars, r.Seed), func(*testing.B) {
			tally := trial.NewTally(r.Colors)
			first := r.Seed
			for seed := range 40 + first {
				r.Seed = first + seed/4
				f := r.CSP()
				tally.Run(f, func() trial.Walk { return watched{New(f, seed)} }, 300*work.Millisecond)
			}
			fmt.Printf("%+v: %v", r, tally)
		})
	}
}
