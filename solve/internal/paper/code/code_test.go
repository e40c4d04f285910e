package code

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/solve/colorgraph"
)

func graphs(t *testing.T, colors int) (all []*colorgraph.Graph) {
	t.Helper()
	for _, shape := range []colorgraph.Shape{colorgraph.Cycle, colorgraph.Complete, colorgraph.Hypercube} {
		if g, err := shape.On(colors); err == nil {
			all = append(all, g)
		}
	}
	if colors >= 4 {
		var arcs []colorgraph.Arc
		for c := range csp.Color(colors) {
			arcs = append(arcs, colorgraph.Arc{From: c, To: (c + 1) % csp.Color(colors)}, colorgraph.Arc{From: c, To: (c + 2) % csp.Color(colors)})
		}
		g, err := colorgraph.New(colors, arcs)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, g)
	}
	return all
}

// firstHole marks everything within radius of each codeword, and returns the first
// assignment left out, or -1.
func firstHole(c *Code, colors, vars, radius int, distance func(from, to csp.Color) int) int {
	covered := make([]bool, power(colors, vars).Int64())
	var mark func(rest csp.Assignment, point, radius int)
	mark = func(rest csp.Assignment, point, radius int) {
		if len(rest) == 0 {
			covered[point] = true
			return
		}
		for color := range colors {
			if left := radius - distance(rest[0], csp.Color(color)); left >= 0 {
				mark(rest[1:], point*colors+color, left)
			}
		}
	}
	centre := make(csp.Assignment, vars)
	for i := range c.Len() {
		c.Word(i, centre)
		mark(centre, 0, radius)
	}
	return slices.Index(covered, false)
}

func checkCovers(t *testing.T, name string, c *Code, colors, vars int, distance func(from, to csp.Color) int) {
	t.Helper()
	c.Finish(t.Context())
	if hole := firstHole(c, colors, vars, c.Radius(), distance); hole >= 0 || c.Size().Int64() != c.Len() {
		t.Errorf("%s, n=%d: assignment %d is not covered by %d words (or %v)", name, vars, hole, c.Len(), c.Size())
	}
}

func lengths(colors int) (all []int) {
	for vars := 0; vars <= 14 && math.Pow(float64(colors), float64(vars)) <= float64(testkit.Rounds(20_000)); vars++ {
		all = append(all, vars)
	}
	return all
}

func TestBallsCoverTheSpace(t *testing.T) {
	for colors := 1; colors <= 8; colors++ {
		for _, g := range graphs(t, colors) {
			for width := range 5 {
				for _, vars := range lengths(colors) {
					for _, plan := range []Plan{Prompt, Frozen} {
						checkCovers(t, fmt.Sprintf("%s, d=%d, k=%d", g, colors, width), Balls(g, width, vars, plan), colors, vars, g.Distance)
					}
				}
			}
		}
	}
}

func TestBoxesCoverTheSpace(t *testing.T) {
	for colors := 2; colors <= 9; colors++ {
		outside := func(corner, c csp.Color) int { return (int(c-corner) + colors) % colors / 2 }
		for _, vars := range lengths(colors) {
			c := Boxes(colors, vars, float64(colors)/2)
			checkCovers(t, fmt.Sprintf("boxes, d=%d", colors), c, colors, vars, outside)
			if least := math.Pow(float64(colors)/2, float64(vars)); float64(c.Len()) > least*float64(1+colors%2*vars) {
				t.Errorf("d=%d, n=%d: %d boxes, where %v is the least", colors, vars, c.Len(), least)
			}
		}
	}
}

// Greedy set cover is within a factor 1 + ln(volume) of the sphere-covering bound.
func TestGreedyIsNearTheLowerBound(t *testing.T) {
	for _, g := range graphs(t, 4) {
		c := Balls(g, 2, 14, Frozen)
		c.Finish(t.Context())
		for _, b := range c.factors {
			ball, _ := BestBall(t.Context(), g, 2, b.length)
			volume := float64(ball.Volume.Int64())
			least := math.Pow(4, float64(b.length)) / volume
			if size := float64(b.size); ball.Radius == 0 || size < least || size > least*(1+math.Log(volume)) {
				t.Errorf("%s: %v words of radius %d, where %v is the least", g, size, ball.Radius, least)
			}
		}
	}
}

func TestBuildingInSlicesGivesTheSameCode(t *testing.T) {
	g := graphs(t, 3)[0]
	whole, sliced := Balls(g, 3, 13, Prompt), Balls(g, 3, 13, Prompt)
	whole.Finish(t.Context())
	pauses := -1
	for ready := false; !ready; pauses++ {
		_, ready = sliced.Build(t.Context(), 1000)
	}
	if pauses < 10 || !reflect.DeepEqual(whole, sliced) {
		t.Errorf("after %d pauses: %v words, not %v", pauses, sliced.Size(), whole.Size())
	}
}
