package solve_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/colorgraph"
)

func ExampleBall() {
	// A path 0-1-2-3 was colored, and then came the edge 1-3.
	f := csp.New(4, 3)
	for _, edge := range [][2]csp.Var{{0, 1}, {1, 2}, {2, 3}, {1, 3}} {
		f.Differ(edge[0], edge[1])
	}
	result, err := solve.Ball(context.Background(), f, csp.Assignment{0, 1, 0, 1}, 2, solve.Options{})
	fmt.Println(result.Status, result.Distance, result.Assignment, err)
	// Output: sat 1 [0 2 0 1] <nil>
}

func TestBallMeasuresAlongTheColorGraph(t *testing.T) {
	f := csp.New(2, 5)
	f.Restrict(0, 3)
	f.Restrict(1, 4)
	centre := csp.Assignment{0, 0}
	for family, want := range map[colorgraph.Family]int{nil: 2, colorgraph.Cycle: 7, colorgraph.Hypercube: 3} {
		o := solve.Options{ColorGraph: family}
		if got, err := solve.Ball(t.Context(), f, centre, want, o); err != nil || got.Distance != want || f.Check(got.Assignment) != nil {
			t.Errorf("%v: got %+v, %v; want distance %d", family, got, err, want)
		}
		if got, err := solve.Ball(t.Context(), f, centre, want-1, o); err != nil || got.Status != csp.Unsat {
			t.Errorf("%v: got %+v, %v within %d", family, got, err, want-1)
		}
	}
	for _, bad := range []csp.Assignment{{0}, {0, 5}, {-1, 0}} {
		if _, err := solve.Ball(t.Context(), f, bad, 1, solve.Options{}); err == nil {
			t.Errorf("the centre %v is accepted", bad)
		}
	}
}

// As printed, the search would have 16^40 nodes.
func TestBallRepairsALargeColoring(t *testing.T) {
	const vertices, colors, spoiled = 5000, 9, 40
	g := gen.GNP(vertices, 8.0/vertices, 1)
	f := coloring.Reduce(g, colors, nil)
	centre := solveWith(t, solve.Options{Threads: 1}, f).Assignment
	for v := range coloring.Vertex(spoiled) {
		centre[v] = centre[g.Neighbors(v)[0]]
	}
	before := slices.Clone(centre)
	got, err := solve.Ball(t.Context(), f, centre, spoiled, solve.Options{})
	if err != nil || f.Check(got.Assignment) != nil || got.Stats.Nodes > 100_000 || !slices.Equal(before, centre) {
		t.Fatalf("got %v after %+v, %v", got.Status, got.Stats, err)
	}
	changed := 0
	for v := range centre {
		if got.Assignment[v] != centre[v] {
			changed++
		}
	}
	if changed != got.Distance || changed > spoiled {
		t.Errorf("%d vertices changed, and the distance is %d", changed, got.Distance)
	}
}

// oddRings returns rings of five vertices in three colors, each with one
// conflict that takes two changes, which the ball search's bound counts as one.
func oddRings(count int) (*csp.Formula, csp.Assignment) {
	f := csp.New(5*count, 3)
	for x := range csp.Var(f.Vars()) {
		f.Differ(x, x/5*5+(x+1)%5)
		if x%5 != 1 && x%5 != 3 {
			f.Restrict(x, 0, 1)
		}
	}
	return f, slices.Repeat(csp.Assignment{0, 1, 0, 1, 0}, count)
}

func TestBallRepairsConflictsApart(t *testing.T) {
	const rings = 300
	f, centre := oddRings(rings)
	got, err := solve.Ball(t.Context(), f, centre, -1, solve.Options{})
	if err != nil || got.Distance != 2*rings || f.Check(got.Assignment) != nil {
		t.Errorf("got %v at %d, %v", got.Status, got.Distance, err)
	}
	if got, err = solve.Ball(t.Context(), f, centre, 2*rings-1, solve.Options{}); err != nil || got.Status != csp.Unsat {
		t.Errorf("got %v, %v, one step short", got.Status, err)
	}
}

func TestStoppedBallGivesItsBestRepair(t *testing.T) {
	f := gen.Random{Vars: 400, Colors: 2, Width: 3, Constraints: 1000, Planted: true}.CSP()
	centre := make(csp.Assignment, f.Vars())
	ctx := &countdown{Context: t.Context()}
	ctx.left.Store(3300)
	got, err := solve.Ball(ctx, f, centre, -1, solve.Options{})
	if err != nil || got.Status != csp.Unknown || got.Assignment != nil || f.Check(got.Best) != nil {
		t.Fatalf("got %+v, %v", got, err)
	}
	changed := len(slices.DeleteFunc(got.Best, func(c csp.Color) bool { return c == 0 }))
	if got.Distance < 1 || got.Distance > changed {
		t.Errorf("%d changes, and the bound is %d", changed, got.Distance)
	}
}
