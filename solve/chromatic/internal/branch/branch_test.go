package branch

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

// colorable extends a coloring of the first vertices by trying everything.
func colorable(g *coloring.Graph, k int, colors coloring.Coloring) bool {
	v := coloring.Vertex(len(colors))
	if int(v) == g.Order() {
		return true
	}
	for c := range csp.Color(min(k, colors.Colors()+1)) {
		clashes := func(u coloring.Vertex) bool { return u < v && colors[u] == c }
		if !slices.ContainsFunc(g.Neighbors(v), clashes) && colorable(g, k, append(colors, c)) {
			return true
		}
	}
	return false
}

// decide has the answer checked, and returns the witness if there is no coloring.
func decide(t rapid.TB, g *coloring.Graph, k int, weights []uint32) *coloring.Branching {
	random := rng.New(1, 0)
	colors, witness := New(work.NewMeter(context.Background(), work.Unlimited), graph.From(g, nil), k, weights, 0, &random).Run()
	result := coloring.Result{Status: coloring.Feasible, Coloring: colors}
	if witness != nil {
		result = coloring.Result{Status: coloring.Infeasible, LowerBound: k + 1, Witness: coloring.Witness{Branching: witness}}
	}
	if report, err := verify.Coloring(context.Background(), coloring.Problem{Graph: g, Colors: k}, result, nil); err != nil || !report.Certified {
		t.Fatalf("%d colors: %+v, %v", k, report, err)
	}
	return witness
}

func TestAnswersMatchBruteForceWhateverTheWeights(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		g := gen.GNP(2+random.IntN(20), random.Float64(), random.Uint64())
		weights, most := make([]uint32, g.Order()), 1+random.Uint32N(5)
		for v := range weights {
			weights[v] = random.Uint32N(most)
		}
		for k := 1; k < g.Order(); k++ {
			if refuted := decide(t, g, k, weights) != nil; refuted == colorable(g, k, nil) {
				t.Fatalf("%d colors: refuted is %v", k, refuted)
			} else if !refuted {
				break
			}
		}
	})
}

func TestRefutesBeyondTheFractionalBound(t *testing.T) {
	graphs, splits := []*coloring.Graph{gen.Mycielski(4), gen.Mycielski(5)}, 0
	for seed := range uint64(8) {
		graphs = append(graphs, gen.GNP(50+3*int(seed), 0.55+0.05*float64(seed), seed))
	}
	for _, g := range graphs {
		weights := make([]uint32, g.Order())
		for k, witness := 1, new(coloring.Branching); witness != nil; k++ {
			splits += len(witness.Nodes) / 2
			witness = decide(t, g, k, weights)
		}
	}
	if splits < 20 {
		t.Errorf("the trees had only %d splits", splits)
	}
}

func TestVectorCodeGivesTheSameBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for n := lanes; n < 300; n += lanes {
		row, pivot := make([]float64, n), make([]float64, n)
		for i := range row {
			row[i], pivot[i] = random.NormFloat64(), math.Exp(5*random.NormFloat64())
		}
		want, factor := slices.Clone(row), random.NormFloat64()
		if subtract(row, pivot, factor) != subtractPortably(want, pivot, factor) || !slices.Equal(row, want) {
			t.Fatalf("%d entries differ", n)
		}
	}
}
