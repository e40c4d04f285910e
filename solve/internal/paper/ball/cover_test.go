package ball

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/violations"
	"github.com/skewball/skewball/solve/internal/work"
)

// someGraph returns a built-in graph or a random circulant.
func someGraph(random *rand.Rand, colors int) *colorgraph.Graph {
	for {
		g, err := []colorgraph.Shape{colorgraph.Cycle, colorgraph.Complete, colorgraph.Hypercube, ""}[random.IntN(4)].On(colors)
		if err != nil {
			var arcs []colorgraph.Arc
			for _, jump := range []int{random.IntN(colors), random.IntN(colors)} {
				for c := range colors {
					arcs = append(arcs, colorgraph.Arc{From: csp.Color(c), To: csp.Color((c + jump) % colors)})
				}
			}
			g, err = colorgraph.New(colors, arcs)
		}
		if err == nil {
			return g
		}
	}
}

func distance(g *colorgraph.Graph, from, to csp.Assignment) (sum int) {
	for x := range from {
		sum += g.Distance(from[x], to[x])
	}
	return sum
}

const noSolution = math.MaxInt

// ballCase is a formula and a centre, with the distance to the nearest solution
// by enumeration.
func ballCase(seed uint64) (f *csp.Formula, g *colorgraph.Graph, centre csp.Assignment, nearest int) {
	f, nearest = testkit.SmallFormula(seed), noSolution
	if seed%4 == 0 { // a planted solution is often the only one, and far away
		f = gen.Random{Vars: 5, Colors: 2 + int(seed/4%3), Width: 2, Constraints: 60, Planted: true, Seed: seed}.CSP()
	}
	random := rand.New(rand.NewPCG(seed, 1))
	g, centre = someGraph(random, f.Colors()), make(csp.Assignment, f.Vars())
	for x := range centre {
		centre[x] = csp.Color(random.IntN(f.Colors()))
	}
	for a, more := make(csp.Assignment, f.Vars()), true; more; more = testkit.Next(a, f.Colors()) {
		if d := distance(g, centre, a); d < nearest && f.Check(a) == nil {
			nearest = d
		}
	}
	return f, g, centre, nearest
}

// searchBall is G-searchball word for word, and counts its calls.
func searchBall(s *violations.State, g *colorgraph.Graph, radius int, calls *int64) bool {
	*calls++
	violated := s.Violated(0)
	if violated == violations.None || radius == 0 {
		return violated == violations.None
	}
	for _, x := range s.Variables(violated) {
		color := s.Colors[x]
		for i := range g.Degree() {
			s.Set(x, g.Neighbor(color, i))
			found := searchBall(s, g, radius-1, calls)
			s.Set(x, color)
			if found {
				return true
			}
		}
	}
	return false
}

func TestBallSearchAgreesWithEnumeration(t *testing.T) {
	for seed := range testkit.Rounds(1000) {
		f, g, centre, nearest := ballCase(seed)
		m := work.NewMeter(t.Context(), work.Unlimited)
		b := ball{State: violations.NewState(m, violations.NewIndex(m, f)), graph: g, stats: &csp.Stats{}}
		for radius := 0; radius <= 6 && math.Pow(float64(f.Width()*g.Degree()), float64(radius)) < 2000; radius++ {
			b.moveTo(centre)
			calls := b.stats.Nodes
			searchBall(b.State, g, radius, &calls)
			status := b.search(radius)
			found := status == csp.Sat
			if found != (nearest <= radius) || found && (f.Check(b.Colors) != nil || distance(g, centre, b.Colors) > radius) {
				t.Fatalf("seed %d, radius %d: %v at %v, and the nearest is %d away", seed, radius, status, b.Colors, nearest)
			}
			if b.stats.Nodes != calls {
				t.Fatalf("seed %d, radius %d: %d nodes, but %d calls as printed", seed, radius, b.stats.Nodes, calls)
			}
		}
	}
}

func TestNearestAgreesWithEnumeration(t *testing.T) {
	for seed := range testkit.Rounds(2000) {
		f, g, centre, nearest := ballCase(seed)
		for _, limit := range []int{-1, int(seed % 5)} {
			s := Nearest(f, g, centre, limit)
			status := s.Run(t.Context(), work.Unlimited)
			if nearest == noSolution || limit >= 0 && nearest > limit {
				if status != csp.Unsat {
					t.Fatalf("seed %d, limit %d: got %v", seed, limit, status)
				}
			} else if status != csp.Sat || f.Check(s.Assignment()) != nil || s.Radius != nearest || distance(g, centre, s.Assignment()) != nearest {
				t.Fatalf("seed %d, limit %d: %v at radius %d, and the nearest is %d away", seed, limit, status, s.Radius, nearest)
			}
		}
	}
}

func TestSweepResumesAnywhere(t *testing.T) {
	for seed := range testkit.Rounds(2000) {
		f := testkit.SmallFormula(seed)
		whole, sliced := NewSweep(f), NewSweep(f)
		for sliced.Run(t.Context(), 50) == csp.Unknown {
			continue
		}
		want := testkit.BruteForce(f)
		if whole.Run(t.Context(), math.MaxInt64) != want || sliced.Run(t.Context(), 1) != want || whole.Stats() != sliced.Stats() {
			t.Fatalf("seed %d: want %v; %+v at once, %+v in slices", seed, want, whole.Stats(), sliced.Stats())
		}
		if err := f.Check(sliced.Assignment()); want == csp.Sat && err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestSearchingAllocatesNothing(t *testing.T) {
	s := NewSweep(gen.Random{Vars: 16, Colors: 3, Width: 3, Constraints: 1000}.CSP())
	defer s.Close()
	for s.Stats().Balls < 10 {
		s.Run(t.Context(), 100_000)
	}
	if allocations := testing.AllocsPerRun(10, func() { s.Run(t.Context(), 100_000) }); allocations > 0 {
		t.Errorf("%v allocations a run", allocations)
	}
}
