package verify_test

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/reduce/coloring"
)

func checkTree(ctx context.Context, g *coloring.Graph, bound int, b coloring.Branching) verify.Finding {
	result := coloring.Result{LowerBound: bound, Witness: coloring.Witness{Branching: &b}}
	report, _ := verify.Coloring(ctx, coloring.Problem{Graph: g}, result, nil)
	return report.Findings[1]
}

func TestATamperedTreeIsRejected(t *testing.T) {
	type tree = coloring.Branching
	// The sets of a ring of five are its five pairs. If 0 and 2 share a color, then 3 and 4 need
	// another each. If not, 0, 1 and 2 do.
	sound := func() tree {
		return tree{Colors: 2, Vertices: vertices{0, 1, 2, 3, 4}, Weights: make([]uint32, 5), Nodes: []coloring.BranchingNode{
			{Split: vertices{0, 2}}, {Weights: []uint32{1, 0, 0, 1, 1}}, {Weights: []uint32{1, 1, 1, 0, 0}},
		}}
	}
	if got := checkTree(t.Context(), ring(5), 3, sound()); got.Outcome != verify.Certified {
		t.Fatalf("the sound tree: %+v", got)
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if got := checkTree(stopped, ring(5), 3, sound()); got.Outcome != verify.Claimed {
		t.Errorf("a stopped check: %+v", got)
	}
	for _, test := range []struct {
		tamper func(*tree)
		words  string
	}{
		{func(b *tree) { b.Colors = 1 }, "for only 2"},
		{func(b *tree) { b.Colors = 3 }, "node 2 is a leaf, but leaves"},
		{func(b *tree) { b.Colors = math.MaxInt }, "more vertices than colors"},
		{func(b *tree) { b.Weights = nil }, "a weight for each vertex"},
		{func(b *tree) { b.Vertices[1] = 0 }, "twice"},
		{func(b *tree) { b.Vertices[1] = 5 }, "not in the graph"},
		{func(b *tree) { b.Nodes = nil }, "incomplete"},
		{func(b *tree) { b.Nodes = b.Nodes[:2] }, "incomplete"},
		{func(b *tree) { b.Nodes = append(b.Nodes, b.Nodes[2]) }, "node 4 lies beyond"},
		{func(b *tree) { slices.Reverse(b.Nodes[1:]) }, "node 2 is a leaf"},
		{func(b *tree) { b.Nodes[2].Weights[0] = 0 }, "node 3 is a leaf"},
		{func(b *tree) { b.Nodes[2].Weights = nil }, "node 3 is a leaf"},
		{func(b *tree) { b.Nodes[2].Weights = []uint32{1} }, "node 3 lacks a weight"},
		{func(b *tree) { b.Nodes[0].Split = vertices{0, 3} }, "node 2 is a leaf"},
		{func(b *tree) { b.Nodes[0].Split = vertices{0} }, "two vertices"},
		{func(b *tree) { b.Nodes[0].Split = vertices{0, 7} }, "not in the witness"},
		// No set has the 7 that a cover would need, but some exceed the capacity.
		{func(b *tree) { b.Weights, b.Capacity = []uint32{2, 2, 2, 2, 2}, 3 }, "more than the capacity"},
	} {
		b := sound()
		test.tamper(&b)
		if got := checkTree(t.Context(), ring(5), 3, b); got.Outcome != verify.Rejected || !strings.Contains(got.Reason, test.words) {
			t.Errorf("%+v: got %+v, want it rejected with %q", b, got, test.words)
		}
	}
}

// Two vertices without edges are in every set, so a split on them leaves its second subtree nothing.
func TestEmptyPoolsWaitWithoutMemory(t *testing.T) {
	const pairs, splits = 10, 500
	var edges []coloring.Edge
	for v := range coloring.Vertex(pairs) {
		edges = append(edges, coloring.Edge{U: 2 + 2*v, V: 3 + 2*v})
	}
	g, _ := coloring.NewGraph(2+2*pairs, edges)
	b := coloring.Branching{Colors: 1, Weights: make([]uint32, g.Order()), Nodes: slices.Repeat([]coloring.BranchingNode{{Split: vertices{0, 1}}}, splits)}
	for v := range coloring.Vertex(g.Order()) {
		b.Vertices = append(b.Vertices, v)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got := checkTree(t.Context(), g, 2, b)
	runtime.ReadMemStats(&after)
	const poolBytes = 8 << pairs
	if taken := after.TotalAlloc - before.TotalAlloc; !strings.Contains(got.Reason, "incomplete") || taken > splits*poolBytes/2 {
		t.Errorf("%+v, in %d bytes", got, taken)
	}
}

// randomTree is well formed, and true only by chance.
func randomTree(random *rand.Rand, n int) coloring.Branching {
	weights := func() (all []uint32) {
		for range n {
			all = append(all, random.Uint32N(3))
		}
		return all
	}
	b := coloring.Branching{Colors: 1 + random.IntN(3), Vertices: firstVertices(random, n, n), Weights: weights(), Capacity: random.Uint32N(6)}
	for open := 1; open > 0; open-- {
		node := coloring.BranchingNode{Weights: weights()}
		if random.IntN(2+len(b.Nodes)) == 0 {
			node.Split = vertices{b.Vertices[random.IntN(n)], b.Vertices[random.IntN(n)]}
			open += 2
		}
		b.Nodes = append(b.Nodes, node)
	}
	return b
}

func TestNoMadeUpTreePassesUnlessItIsTrue(t *testing.T) {
	branched := 0
	for seed := range testkit.Rounds(20_000) {
		random := rand.New(rand.NewPCG(seed, 3))
		n := 3 + random.IntN(4)
		g, b := randomGraph(random, n, 0.6), randomTree(random, n)
		if checkTree(t.Context(), g, b.Colors+1, b).Outcome != verify.Certified {
			continue
		}
		branched += min(len(b.Nodes)-1, 1)
		for a, more := make(csp.Assignment, n), true; more; more = testkit.Next(a, b.Colors) {
			if coloring.Coloring(a).Check(g, nil) == nil {
				t.Fatalf("seed %d: %+v passes, but %v is a coloring", seed, b, a)
			}
		}
	}
	if branched == 0 {
		t.Error("no tree with a split passed")
	}
}
