package trial

import (
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve/colorgraph"
	paper "github.com/skewball/skewball/solve/internal/paper/ball"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestAgreesWithThePapersSearch(t *testing.T) {
	for seed := range uint64(600) {
		f := gen.Random{Vars: 8, Colors: 2 + int(seed%3), Width: 2 + int(seed/3%2), Planted: true, Seed: seed}.CSP()
		centre, cycle := make(csp.Assignment, 8), seed/6%2 == 0
		for x := range centre {
			centre[x] = csp.Color((int(seed) + x*x) % f.Colors())
		}
		g, _ := map[bool]colorgraph.Shape{true: colorgraph.Cycle, false: colorgraph.Complete}[cycle].On(f.Colors())
		nearest := paper.Nearest(f, g, centre, -1)
		nearest.Run(t.Context(), work.Unlimited)
		b := newBall(f)
		for radius := range nearest.Radius + 2 {
			found, _ := b.search(centre, []csp.Var{0, 1, 2, 3, 4, 5, 6, 7}, radius, cycle, work.Unlimited)
			if found != (radius >= nearest.Radius) {
				t.Fatalf("seed %d: %v at radius %d, and the nearest is %d away", seed, found, radius, nearest.Radius)
			}
		}
	}
}
