package code

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
)

// cayley draws a hypercube, or a circulant with its colors in any order. Most of
// these are directed, so that a wrong sign in the check digits leaves holes.
func cayley(t *rapid.T) *colorgraph.Graph {
	if rapid.IntRange(0, 4).Draw(t, "kind") == 0 {
		g, _ := colorgraph.Hypercube.On(2 << rapid.IntRange(0, 2).Draw(t, "dimension"))
		return g
	}
	names := make([]csp.Color, rapid.IntRange(2, 12).Draw(t, "colors"))
	for c := range names {
		names[c] = csp.Color(c)
	}
	names = rapid.Permutation(names).Draw(t, "names")
	var arcs []colorgraph.Arc
	for _, jump := range rapid.SliceOfN(rapid.IntRange(1, len(names)-1), 1, 4).Draw(t, "jumps") {
		for c := range names {
			arcs = append(arcs, colorgraph.Arc{From: names[c], To: names[(c+jump)%len(names)]})
		}
	}
	g, err := colorgraph.New(len(names), arcs)
	if err != nil {
		t.Skip(err)
	}
	return g
}

func blocksOf(b builder) []block {
	for {
		b.step()
		if blocks, done := b.result(); done {
			return blocks
		}
	}
}

// Every code on offer is checked, and not only those that a product takes.
func TestLinearCodesHaveExactlyTheirRadius(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := cayley(t)
		vars := rapid.IntRange(2, int(math.Log(5000)/math.Log(float64(g.Colors())))).Draw(t, "vars")
		blocks := blocksOf(&linearCodes{graph: g, vars: vars, budget: 1 << 20, volume: math.Inf(1)})
		if len(blocks) == 0 {
			t.Fatal("no linear code")
		}
		for _, b := range blocks {
			c := &Code{factors: []factor{{b, 1}}}
			if hole := firstHole(c, g.Colors(), b.length, b.radius, g.Distance); hole >= 0 {
				t.Fatalf("%+v does not cover word %d", b, hole)
			}
			if firstHole(c, g.Colors(), b.length, b.radius-1, g.Distance) < 0 {
				t.Fatalf("%+v covers with a smaller radius", b)
			}
		}
	})
}

// The Petersen graph is vertex-transitive, but no group's Cayley graph.
func TestAGraphWithoutAGroupGetsGreedyCodes(t *testing.T) {
	var arcs []colorgraph.Arc
	for c := range csp.Color(5) {
		for _, edge := range [][2]csp.Color{{c, (c + 1) % 5}, {c, c + 5}, {c + 5, (c+2)%5 + 5}} {
			arcs = append(arcs, colorgraph.Arc{From: edge[0], To: edge[1]}, colorgraph.Arc{From: edge[1], To: edge[0]})
		}
	}
	g, err := colorgraph.New(10, arcs)
	if err != nil {
		t.Fatal(err)
	}
	if found, _ := findGroup(g); found != nil {
		t.Errorf("found the group %+v", found)
	}
	checkCovers(t, "Petersen", Balls(g, 2, 5, Prompt), 10, 5, g.Distance)
}

// These codes are large enough that their rows are drawn and scored on a sample.
func TestLongLinearCodesCover(t *testing.T) {
	for _, g := range graphs(t, 3) {
		blocks := blocksOf(&linearCodes{graph: g, vars: 11, budget: promptCost, volume: math.Pow(3, 7)})
		last := blocks[len(blocks)-1]
		if last.size != 81 {
			t.Fatalf("%s: the last code has %d words", g, last.size)
		}
		checkCovers(t, g.String(), &Code{factors: []factor{{last, 1}}}, 3, 11, g.Distance)
	}
}
