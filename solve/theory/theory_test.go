package theory_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/theory"
)

func graph(t *testing.T, shape colorgraph.Shape, colors int) *colorgraph.Graph {
	t.Helper()
	g, err := shape.On(colors)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestTableOfBases(t *testing.T) {
	for _, row := range []struct {
		d, k int
		want string // Schöning, det-search, cycle, λ, and then the first two on the boolean encoding
	}{
		{2, 3, "1.3333 1.5000 1.5000 0.5000 1.3333 1.5000"},
		{3, 2, "1.5000 2.0000 1.7143 0.6180"},
		{3, 3, "2.0000 2.2500 2.0769 0.3660"},
		{4, 2, "2.0000 2.6667 2.1333 0.5437 2.2500 2.5600"},
		{4, 3, "2.6667 3.0000 2.7000 0.3425 2.7778 2.9388"},
		{5, 4, "3.7500 4.0000 3.7537 0.2507"},
		{8, 3, "5.3333 6.0000 5.3341 0.3334 5.6187 5.8320"},
		{2, 2, "1.0000 1.3333 1.3333 1.0000 1.0000 1.3333"},
		{1, 3, "1.0000 1.0000 1.0000 1.0000 1.0000 1.0000"},
		{5, 1, "1.0000 1.0000 1.0000 1.0000"},
	} {
		b := theory.BasesOf(row.d, row.k)
		got := fmt.Sprintf("%.4f %.4f %.4f %.4f %.4f %.4f",
			b.Schoening, b.DetSearch, b.Cycle, theory.Lambda(row.d, row.k), b.BooleanSchoening, b.BooleanDetSearch)
		if got[:len(row.want)] != row.want {
			t.Errorf("(%d,%d): got %s, want %s", row.d, row.k, got, row.want)
		}
	}
}

func TestClosedFormsMatchTheGraphs(t *testing.T) {
	for d := 1; d <= 130; d++ {
		for k := 2; k <= 6; k++ {
			b := theory.BasesOf(d, k)
			closed := map[colorgraph.Shape]float64{colorgraph.Cycle: b.Cycle, colorgraph.Complete: b.DetSearch}
			if d&(d-1) == 0 {
				closed[colorgraph.Hypercube] = b.BooleanDetSearch
			}
			for shape, want := range closed {
				if got := theory.Base(graph(t, shape, d), k); math.Abs(got-want) > 1e-9 {
					t.Errorf("%s (%d,%d): base %v, closed form %v", shape, d, k, got, want)
				}
			}
			// The chance of a start, times λ to its distance, summed over colors.
			var success float64
			for distance := range d {
				success += math.Pow(theory.Lambda(d, k), float64(distance)) / float64(d)
			}
			if got := theory.Log10WalkSuccess(d, k, 10); math.Abs(got-10*math.Log10(success)) > 1e-9 {
				t.Errorf("(%d,%d): walk success 10^%v, from λ %v", d, k, got, math.Pow(success, 10))
			}
		}
	}
}

func TestTableOfRadii(t *testing.T) {
	for _, row := range []struct {
		shape   colorgraph.Shape
		d, k, n int
		want    string // radius, sphere and volume
	}{
		{colorgraph.Cycle, 3, 3, 10, "{3 210 276}"},
		{colorgraph.Cycle, 3, 3, 30, "{11 1272714300 1831558368}"},
		{colorgraph.Cycle, 4, 2, 20, "{14 451618600 834555700}"},
		{colorgraph.Cycle, 5, 4, 12, "{3 364 455}"},
		{colorgraph.Complete, 3, 3, 30, "{7 260582400 303616953}"},
		{colorgraph.Complete, 2, 3, 50, "{12 121399651100 172186125456}"},
		{colorgraph.Hypercube, 4, 3, 10, "{2 190 211}"},
		{colorgraph.Cycle, 2, 3, 3, "{0 1 1}"}, // a tie with radius 1
		{colorgraph.Cycle, 3, 3, 0, "{0 1 1}"},
		{colorgraph.Cycle, 1, 3, 9, "{0 1 1}"},
		{colorgraph.Cycle, 3, 1, 4, "{8 1 81}"},
	} {
		ball, err := theory.BestBall(t.Context(), graph(t, row.shape, row.d), row.k, row.n)
		if got := fmt.Sprint(ball); err != nil || got != row.want {
			t.Errorf("%+v: got %s, %v", row, got, err)
		}
	}
}

// The plain dynamic program looks at every radius, where BestBall stops early.
func TestBestBallAgreesWithThePlainRecurrence(t *testing.T) {
	for _, g := range []*colorgraph.Graph{
		graph(t, colorgraph.Cycle, 2), graph(t, colorgraph.Cycle, 7), graph(t, colorgraph.Complete, 5), graph(t, colorgraph.Hypercube, 8),
	} {
		spheres := []*big.Int{big.NewInt(1)}
		for n := 1; n <= 40; n++ {
			longer := make([]*big.Int, len(spheres)+g.Diameter())
			for r := range longer {
				longer[r] = new(big.Int)
				for i := max(0, r-len(spheres)+1); i <= min(r, g.Diameter()); i++ {
					longer[r].Add(longer[r], new(big.Int).Mul(spheres[r-i], big.NewInt(int64(g.Sphere(i)))))
				}
			}
			spheres = longer
			for k := 2; k <= 4; k++ {
				want, best, scale := 0, new(big.Rat), big.NewInt(1)
				for r, sphere := range spheres {
					if term := new(big.Rat).SetFrac(sphere, scale); term.Cmp(best) > 0 {
						want, best = r, term
					}
					scale.Mul(scale, big.NewInt(int64(k*g.Degree())))
				}
				if got, _ := theory.BestBall(t.Context(), g, k, n); got.Radius != want || got.Sphere.Cmp(spheres[want]) != 0 {
					t.Fatalf("%s d=%d k=%d n=%d: got %v, want radius %d", g, g.Colors(), k, n, got, want)
				}
			}
		}
	}
}

func TestNoCirculantBeatsTheCycle(t *testing.T) {
	graphs := 0
	for d := 2; d <= 8; d++ {
		for jumps := 2; jumps < 1<<d; jumps += 2 {
			var arcs []colorgraph.Arc
			for i := range d * d {
				if from, jump := i/d, i%d; jumps>>jump&1 == 1 {
					arcs = append(arcs, colorgraph.Arc{From: csp.Color(from), To: csp.Color((from + jump) % d)})
				}
			}
			g, err := colorgraph.New(d, arcs)
			if err != nil {
				continue
			}
			graphs++
			for k := 2; k <= 6; k++ {
				base, cycle := theory.Base(g, k), theory.BasesOf(d, k).Cycle
				if base < cycle-1e-12 || g.Degree() > 1 && base < cycle+1e-9 {
					t.Errorf("d=%d, jumps %b, k=%d: base %v, the cycle's %v", d, jumps, k, base, cycle)
				}
			}
		}
	}
	// The sets of jumps that generate the integers modulo 2, 3, …, 8.
	if want := 1 + 3 + 6 + 15 + 27 + 63 + 120; graphs != want {
		t.Errorf("%d circulants are strongly connected, want %d", graphs, want)
	}
}

func TestErrors(t *testing.T) {
	g := graph(t, colorgraph.Cycle, 3)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	_, ballErr := theory.BestBall(stopped, g, 3, 1000)
	_, codeErr := theory.BuildCode(stopped, g, 3, 1000)
	if !errors.Is(ballErr, context.Canceled) || !errors.Is(codeErr, context.Canceled) {
		t.Errorf("stopping gave %v and %v", ballErr, codeErr)
	}
	if _, err := theory.BuildCode(t.Context(), g, 3, -1); err == nil {
		t.Error("a negative n was accepted")
	}
}
