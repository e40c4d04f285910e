package chromatic

import (
	"bytes"
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
)

// certified solves with a proof, using only the methods given if there are any,
// and has the independent checker examine the result.
func certified(ctx context.Context, t *testing.T, g *coloring.Graph, o Options, only ...method) coloring.Result {
	t.Helper()
	var proof bytes.Buffer
	o.Proof, o.Threads = &proof, max(o.Threads, 1)
	s := newSearch(ctx, graph.From(g, o.Lists), o)
	if len(only) > 0 {
		s.methods = func(*graph.Graph, int) []method { return only }
	}
	result, err := s.solve(g)
	if err != nil {
		t.Fatalf("seed %d: %v", o.Seed, err)
	}
	if wrote := proof.Len() > 0; wrote != (result.Witness.Refutation != nil) {
		t.Fatalf("seed %d: a proof of %d bytes goes with the witness %+v", o.Seed, proof.Len(), result.Witness)
	}
	report, err := verify.Coloring(t.Context(), coloring.Problem{Graph: g, Colors: o.Colors, Lists: o.Lists}, result, &proof)
	for _, finding := range report.Findings {
		if finding.Outcome != verify.Certified && (result.Status != coloring.Unknown || finding.Outcome == verify.Rejected) {
			t.Fatalf("seed %d: %+v\nin %+v", o.Seed, finding, result)
		}
	}
	if err != nil {
		t.Fatalf("seed %d: %v", o.Seed, err)
	}
	return result
}

// colorable extends a coloring of the first vertices by trying everything.
func colorable(g *coloring.Graph, lists coloring.Lists, k int, colors coloring.Coloring) bool {
	v := coloring.Vertex(len(colors))
	if int(v) == g.Order() {
		return true
	}
	list, listed := lists[v]
	for c := range csp.Color(k) {
		clashes := func(u coloring.Vertex) bool { return u < v && colors[u] == c }
		if (!listed || slices.Contains(list, c)) && !slices.ContainsFunc(g.Neighbors(v), clashes) && colorable(g, lists, k, append(colors, c)) {
			return true
		}
	}
	return false
}

// listColors is the number of colors that randomLists draws from.
const listColors = 4

// fewest returns the least palette by brute force, or none.
func fewest(g *coloring.Graph, lists coloring.Lists) int {
	var amongListed []coloring.Edge
	for u, v := range g.Edges() {
		if lists[u] != nil && lists[v] != nil {
			amongListed = append(amongListed, coloring.Edge{U: u, V: v})
		}
	}
	alone := coloring.Lists{}
	for v := range coloring.Vertex(g.Order()) {
		alone[v] = lists[v]
		if lists[v] == nil {
			alone[v] = []csp.Color{0}
		}
	}
	if !colorable(build(g.Order(), amongListed), alone, listColors, nil) {
		return none
	}
	k := 0
	for !colorable(g, lists, k, nil) {
		k++
	}
	return k
}

func randomLists(random *rand.Rand, n int) coloring.Lists {
	lists, odds := coloring.Lists{}, 1+random.IntN(5)
	for v := range coloring.Vertex(n) {
		if random.IntN(odds) != 0 {
			continue
		}
		lists[v] = []csp.Color{}
		for range min(random.IntN(100), 1+random.IntN(4)) {
			lists[v] = append(lists[v], csp.Color(random.IntN(listColors)))
		}
	}
	return lists
}

func build(n int, edges []coloring.Edge) *coloring.Graph {
	g, err := coloring.NewGraph(n, edges)
	if err != nil {
		panic(err)
	}
	return g
}

// union puts graphs side by side.
func union(graphs ...*coloring.Graph) *coloring.Graph {
	var edges []coloring.Edge
	var n coloring.Vertex
	for _, g := range graphs {
		for u, v := range g.Edges() {
			edges = append(edges, coloring.Edge{U: n + u, V: n + v})
		}
		n += coloring.Vertex(g.Order())
	}
	return build(int(n), edges)
}

// cone returns Mycielski's construction over g with that many layers.
func cone(g *coloring.Graph, layers int) *coloring.Graph {
	n, top := coloring.Vertex(g.Order()), coloring.Vertex(layers*g.Order())
	var edges []coloring.Edge
	for u, v := range g.Edges() {
		edges = append(edges, coloring.Edge{U: u, V: v})
		for at := n; at <= top; at += n {
			edges = append(edges, coloring.Edge{U: at + u, V: at - n + v}, coloring.Edge{U: at + v, V: at - n + u})
		}
	}
	for v := range n {
		edges = append(edges, coloring.Edge{U: top + v, V: top + n})
	}
	return build(int(top+n)+1, edges)
}

// planted returns a random graph whose vertices fall into k equal classes, and
// whose first k vertices are a clique if so asked.
func planted(n, k int, p float64, clique bool, seed uint64) *coloring.Graph {
	var edges []coloring.Edge
	for u, v := range gen.GNP(n, p, seed).Edges() {
		if int(v-u)%k != 0 {
			edges = append(edges, coloring.Edge{U: u, V: v})
		}
	}
	for u, v := range gen.GNP(k, 1, 0).Edges() {
		if clique {
			edges = append(edges, coloring.Edge{U: u, V: v})
		}
	}
	return gen.ShuffleGraph(build(n, edges), seed)
}
