package clique

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

// firstFit returns the vertices of set that first-fit gives none of so many colors.
func firstFit(n *narrow, matrix *graph.Matrix, set block, colors int) (left block) {
	classes := make([][]graph.Vertex, max(colors, 0))
	for v := range graph.Set(set[:]).All() {
		fits := func(class []graph.Vertex) bool { return !slices.ContainsFunc(class, matrix.Row(n.vertices[v]).Has) }
		if c := slices.IndexFunc(classes, fits); c >= 0 {
			classes[c] = append(classes[c], n.vertices[v])
		} else {
			graph.Set(left[:]).Add(v)
		}
	}
	return left
}

func TestBothWaysToPeelAreFirstFit(t *testing.T) {
	const order = 300
	var matrices []*graph.Matrix
	for _, p := range []float64{0.05, 0.5, 0.95} {
		matrices = append(matrices, graph.From(gen.GNP(order, p, 1), nil).Matrix())
	}
	n := newNarrow()
	rapid.Check(t, func(t *rapid.T) {
		matrix, random := matrices[rapid.IntRange(0, 2).Draw(t, "graph")], rng.New(rapid.Uint64().Draw(t, "seed"), 0)
		candidates := graph.FullSet(order)
		for size := narrowOrder - rapid.IntRange(0, narrowOrder-1).Draw(t, "unused"); candidates.Count() > size; {
			candidates.Remove(graph.Vertex(random.Below(order)))
		}
		all := n.load(work.NewMeter(t.Context(), work.Unlimited), matrix, candidates)
		sets, classes := make([]block, 1+random.Below(batch)), rapid.IntRange(-1, 40).Draw(t, "classes")
		var want []block
		for i := range sets {
			for j := range all {
				sets[i][j] = all[j] & [...]uint64{0, random.Uint64(), random.Uint64(), ^uint64(0)}[random.Below(4)]
			}
			want = append(want, firstFit(n, matrix, sets[i], classes))
		}
		portable := slices.Clone(sets)
		peelEach(&n.rows, portable, &n.usable, classes)
		peelAll(&n.rows, sets, &n.usable, classes)
		if !slices.Equal(portable, want) || !slices.Equal(sets, want) {
			t.Fatalf("the portable code leaves %x and this processor's %x, want %x", portable, sets, want)
		}
	})
}

// BenchmarkExact searches a random graph with each way to peel.
func BenchmarkExact(b *testing.B) {
	g, fastest := graph.From(gen.GNP(500, 0.5, 1), nil), peelAll
	defer func() { peelAll = fastest }()
	for _, name := range []string{"fastest", "portable"} {
		b.Run(name, func(b *testing.B) {
			m := work.NewMeter(b.Context(), work.Unlimited)
			for b.Loop() {
				Exact(m, g, g.Degeneracy(m), func() int { return 1 }, func([]graph.Vertex) {})
			}
			b.ReportMetric(float64(m.Spent())/float64(b.N), "ticks/op")
		})
		peelAll = peelEach
	}
}
