// Figures measures what docs/theory.md shows. It prints the tables and writes the
// plot to the path given. Everything is counted, not timed, so each run gives the
// same output.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/files/atomicfile"
	"github.com/skewball/skewball/internal/present/plot"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/theory"
)

// width is k in every figure.
const width = 3

var ctx = context.Background()

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: go run ./internal/dev/figures docs/theory.svg")
	}
	plots := []plot.Plot{nodes(3, 18), nodes(4, 14)}
	compareCodes(3)
	compareCodes(4)
	growth()
	plots = append(plots,
		walks("the worst case", 8, trapRate),
		walks("planted random formulas", 12, plantedRate))
	check(atomicfile.Write(os.Args[1], func(w io.Writer) error { return plot.WriteSVG(w, plots...) }))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// graphs returns the cycle, the complete graph, and the hypercube if there is one.
func graphs(colors int) (all []*colorgraph.Graph) {
	for _, shape := range []colorgraph.Shape{colorgraph.Cycle, colorgraph.Complete, colorgraph.Hypercube} {
		if g, err := shape.On(colors); err == nil {
			all = append(all, g)
		}
	}
	return all
}

func row(cells ...string) { fmt.Printf("| %s |\n", strings.Join(cells, " | ")) }

func header(title string, cells ...string) {
	fmt.Printf("\n%s\n\n", title)
	row(cells...)
	fmt.Println(strings.Repeat("|--:", len(cells)) + "|")
}

// table prints the even n of the measured series, then how much each grows for a
// variable more, beside the predicted factors.
func table(p plot.Plot, format string, predicted []float64) {
	measured := slices.DeleteFunc(slices.Clone(p.Series), func(s plot.Series) bool { return s.Dashed })
	cells := func(first string, cell func(i int, s plot.Series) string) []string {
		all := []string{first}
		for i, s := range measured {
			all = append(all, cell(i, s))
		}
		return all
	}
	header(p.Title, cells("n", func(_ int, s plot.Series) string { return s.Name })...)
	for j, point := range measured[0].Points {
		if int(point.X)%2 == 0 {
			row(cells(fmt.Sprint(point.X), func(_ int, s plot.Series) string { return fmt.Sprintf(format, s.Points[j].Y) })...)
		}
	}
	row(cells("growth", func(_ int, s plot.Series) string {
		first, last := s.Points[0], s.Points[len(s.Points)-1]
		return fmt.Sprintf("%.3f", math.Pow(last.Y/first.Y, 1/(last.X-first.X)))
	})...)
	row(cells("predicted", func(i int, _ plot.Series) string { return fmt.Sprintf("%.3f", predicted[i]) })...)
}

// powers returns the dashed line of baseⁿ under a series.
func powers(name string, base float64, under plot.Series) plot.Series {
	line := plot.Series{Name: name, Dashed: true}
	for _, point := range under.Points {
		line.Points = append(line.Points, plot.Point{X: point.X, Y: math.Pow(base, point.X)})
	}
	return line
}

// nodes refutes random formulas of up to so many variables on each color graph.
func nodes(colors, most int) plot.Plot {
	p := plot.Plot{
		Title: fmt.Sprintf("Nodes to refute a (%d,%d)-CSP", colors, width),
		X:     plot.Axis{Label: "variables, n", Whole: true}, Y: plot.Axis{Label: "nodes", Log: true},
	}
	var bases []float64
	for _, g := range graphs(colors) {
		series := plot.Series{Name: g.String()}
		for vars := 8; vars <= most; vars++ {
			series.Points = append(series.Points, plot.Point{X: float64(vars), Y: float64(refute(g, vars))})
		}
		base := theory.Base(g, width)
		bases, p.Series = append(bases, base), append(p.Series, series, powers(fmt.Sprintf("%.3fⁿ", base), base, series))
	}
	table(p, "%.0f", bases)
	return p
}

// refute returns the nodes that cover takes on the first unsatisfiable formula of
// a seeded sequence.
func refute(g *colorgraph.Graph, vars int) int64 {
	solver, err := solve.New(solve.Options{Engine: solve.Cover, ColorGraph: g})
	check(err)
	r := gen.Random{Vars: vars, Colors: g.Colors(), Width: width}
	for r.Constraints = int(1.25 * gen.Threshold(r.Colors, width) * float64(vars)); ; r.Seed++ {
		result, err := csp.SolveChecked(ctx, solver, r.CSP())
		check(err)
		if result.Status == csp.Unsat {
			return result.Stats.Nodes
		}
	}
}

// walks plots how often one walk succeeds on each graph of four colors.
func walks(subject string, most int, rate func(g *colorgraph.Graph, vars int) float64) plot.Plot {
	const colors = 4
	p := plot.Plot{
		Title: fmt.Sprintf("Success of one walk on (%d,%d)-CSP: %s", colors, width, subject),
		X:     plot.Axis{Label: "variables, n", Whole: true}, Y: plot.Axis{Label: "success rate", Log: true},
	}
	for _, g := range graphs(colors) {
		series := plot.Series{Name: g.String()}
		for vars := 4; vars <= most; vars++ {
			series.Points = append(series.Points, plot.Point{X: float64(vars), Y: rate(g, vars)})
		}
		p.Series = append(p.Series, series)
	}
	factor := 1 / theory.BasesOf(colors, width).Schoening
	p.Series = slices.Insert(p.Series, 1, powers(fmt.Sprintf("%.3fⁿ", factor), factor, p.Series[0]))
	table(p, "%.2e", []float64{factor, factor, factor})
	return p
}

func trapRate(g *colorgraph.Graph, vars int) float64 {
	const walks = 2_000_000
	f, intended := gen.WalkTrap(vars, g.Colors(), width, 1), func(a csp.Assignment) bool { return slices.Max(a) == 0 }
	hits, err := theory.WalkHits(ctx, f, g, 1, walks, intended)
	check(err)
	return float64(hits) / walks
}

func plantedRate(g *colorgraph.Graph, vars int) float64 {
	const formulas, walks = 100, 1000
	var hits int64
	for seed := range uint64(formulas) {
		f := gen.Random{Vars: vars, Colors: g.Colors(), Width: width, Planted: true, Seed: seed}.CSP()
		more, err := theory.WalkHits(ctx, f, g, seed, walks, nil)
		check(err)
		hits += more
	}
	return float64(hits) / (formulas * walks)
}
