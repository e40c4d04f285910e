package main

import (
	"fmt"
	"math"
	"math/big"

	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/theory"
)

// worst returns the most nodes that cover takes. It needs only the code's size,
// and so reaches larger n than a search.
func worst(g *colorgraph.Graph, vars int) *big.Float {
	code, err := theory.BuildCode(ctx, g, width, vars)
	check(err)
	return new(big.Float).SetInt(code.Nodes)
}

// perfect returns the nodes with balls that never overlap, at the best radius. No
// code does with fewer.
func perfect(g *colorgraph.Graph, vars int) float64 {
	shares := []float64{1} // of all words, at each distance
	for range vars {
		longer := make([]float64, len(shares)+g.Diameter())
		for r, share := range shares {
			for i := range g.Diameter() + 1 {
				longer[r+i] += share * float64(g.Sphere(i)) / float64(g.Colors())
			}
		}
		shares = longer
	}
	least, ball, tree := math.Inf(1), 0.0, 0.0
	for _, share := range shares {
		ball, tree = ball+share, 1+tree*float64(width*g.Degree())
		least = min(least, tree/ball)
	}
	return least
}

// compareCodes sets the cycle beside det-search, on the codes that are built and
// on perfect ones.
func compareCodes(colors int) {
	header(fmt.Sprintf("Worst-case nodes on (%d,%d)", colors, width),
		"n", "cycle", "over perfect", "complete", "over perfect", "gain", "gain if perfect")
	for _, vars := range []int{10, 13, 16, 18, 23, 27, 40, 60, 100} {
		cells := []string{fmt.Sprint(vars)}
		var built, least [2]float64
		for i, g := range graphs(colors)[:2] {
			built[i], _ = worst(g, vars).Float64()
			least[i] = perfect(g, vars)
			cells = append(cells, fmt.Sprintf("%.2e", built[i]), ratio(built[i]/least[i]))
		}
		row(append(cells, ratio(built[1]/built[0]), ratio(least[1]/least[0]))...)
	}
}

func ratio(x float64) string { return fmt.Sprintf("%.3g", x) }

func growth() {
	const many = 2520 // enough that the shorter blocks hardly count
	header("Growth of the worst case once blocks stop growing", "(d,k)", "color graph", "growth", "base")
	for colors := 3; colors <= 4; colors++ {
		for _, g := range graphs(colors) {
			factor := math.Exp2(float64(worst(g, many).MantExp(nil)) / many)
			row(fmt.Sprintf("(%d,%d)", colors, width), g.String(), fmt.Sprintf("%.2f", factor), fmt.Sprintf("%.2f", theory.Base(g, width)))
		}
	}
}
