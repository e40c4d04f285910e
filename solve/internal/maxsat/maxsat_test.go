package maxsat

import (
	"math/rand/v2"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/ball"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestAgreesWithTheBallSearch(t *testing.T) {
	for seed := range testkit.Rounds(2000) {
		f := testkit.SmallFormula(seed)
		if seed%4 == 0 { // cores that overlap, and counters of counters
			f = gen.Random{Vars: 10, Colors: 2 + int(seed/4%3), Width: 2 + int(seed/12%2), Planted: true, Seed: seed}.CSP()
		}
		random := rand.New(rand.NewPCG(seed, 3))
		g, err := [...]colorgraph.Shape{colorgraph.Complete, colorgraph.Cycle}[random.IntN(2)].On(f.Colors())
		if err != nil {
			t.Fatal(err)
		}
		centre := make(csp.Assignment, f.Vars())
		for x := range centre {
			centre[x] = csp.Color(random.IntN(f.Colors()))
		}
		radius := int(seed%7) - 2
		balls := ball.Nearest(f, g, centre, radius)
		want := balls.Run(t.Context(), work.Unlimited)
		s, status := New(f, g, centre, radius), csp.Unknown
		for status == csp.Unknown {
			status = s.Run(t.Context(), 1000)
		}
		distance := 0
		for x, c := range s.best {
			distance += g.Distance(centre[x], c)
		}
		if status != want || status == csp.Sat && (f.Check(s.best) != nil || distance != balls.Radius || s.Lower != balls.Radius) {
			t.Fatalf("seed %d: got %v at %d (said %d), want %v at %d", seed, status, distance, s.Lower, want, balls.Radius)
		}
	}
}
