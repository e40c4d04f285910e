package walk

import (
	"math"
	"slices"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve/colorgraph"
)

// census counts the variables of each color.
type census [4]int

// chain returns the probability that the Markov chain of the worst case takes a
// random start to all 0 within so many steps. A step moves a wrong variable with
// probability 1/k, and otherwise a right one; with fewer than k-1 right, it ends.
func chain(g *colorgraph.Graph, vars, width int, steps int64) (hit float64) {
	now := map[census]float64{}
	for a, more := make(csp.Assignment, vars), true; more; more = testkit.Next(a, g.Colors()) {
		var start census
		for _, c := range a {
			start[c]++
		}
		now[start] += math.Pow(float64(g.Colors()), -float64(vars))
	}
	k := float64(width)
	for range steps + 1 {
		hit += now[census{vars}]
		next := map[census]float64{}
		for state, p := range now {
			for c := 0; c < g.Colors() && state[0] >= width-1 && state[0] < vars; c++ {
				chosen := (k - 1) / k
				if c > 0 {
					chosen = float64(state[c]) / float64(vars-state[0]) / k
				}
				for i := 0; i < g.Degree() && chosen > 0; i++ {
					moved := state
					moved[c]--
					moved[g.Neighbor(csp.Color(c), i)]++
					next[moved] += p * chosen / float64(g.Degree())
				}
			}
		}
		now = next
	}
	return hit
}

func TestHitRateMatchesTheMarkovChain(t *testing.T) {
	for _, c := range []struct {
		shape   colorgraph.Shape
		d, k, n int
	}{
		{colorgraph.Cycle, 2, 3, 10}, {colorgraph.Cycle, 3, 2, 8}, {colorgraph.Cycle, 3, 3, 6},
		{colorgraph.Complete, 3, 3, 6}, {colorgraph.Cycle, 4, 2, 6}, {colorgraph.Hypercube, 4, 2, 6},
	} {
		g, err := c.shape.On(c.d)
		if err != nil {
			t.Fatal(err)
		}
		p := NewPlan(t.Context(), gen.WalkTrap(c.n, c.d, c.k, 1), g, 1)
		walks := float64(testkit.Rounds(100_000))
		rate := float64(p.Hits(t.Context(), int64(walks), func(a csp.Assignment) bool { return slices.Max(a) == 0 })) / walks
		want := chain(g, c.n, c.k, p.Steps)
		if math.Abs(rate-want) > 4*math.Sqrt(want/walks) {
			t.Errorf("%+v: hit rate %.5f, the chain's %.5f", c, rate, want)
		}
		// The closed form allows any number of steps, and of right variables.
		if limit := math.Pow(float64(c.k)/float64(c.d*(c.k-1)), float64(c.n)); want > limit || want < 0.75*limit {
			t.Errorf("%+v: the chain gives %.5f, the closed form %.5f", c, want, limit)
		}
	}
}
