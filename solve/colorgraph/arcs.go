package colorgraph

import (
	"fmt"
	"slices"

	"github.com/skewball/skewball/csp"
)

// maxColors bounds a graph given by arcs, whose symmetry takes a search.
const maxColors = 256

// Arc lets a variable change from one color to another.
type Arc struct{ From, To csp.Color }

// New builds a graph on at most 256 colors from its arcs; repeated arcs merge.
// It refuses a graph that has a loop, is not strongly connected or is not
// vertex-transitive. Messages count colors from 1.
func New(colors int, arcs []Arc) (*Graph, error) { return build(colors, arcs, 1) }

// build is New with messages that count colors from origin.
func build(colors int, arcs []Arc, origin int) (*Graph, error) {
	if colors < 1 || colors > maxColors {
		return nil, fmt.Errorf("a color graph given by arcs has 1 to %d colors, not %d", maxColors, colors)
	}
	out := make([][]csp.Color, colors)
	for _, a := range arcs {
		from, to := int(a.From), int(a.To)
		if min(from, to) < 0 || max(from, to) >= colors {
			return nil, fmt.Errorf("the arc %d → %d leaves the colors %d..%d", from+origin, to+origin, origin, colors-1+origin)
		}
		if from == to {
			return nil, fmt.Errorf("color %d has an arc to itself", from+origin)
		}
		out[from] = append(out[from], a.To)
	}
	for c := range out {
		slices.Sort(out[c])
		out[c] = slices.Compact(out[c])
	}
	distances := make(matrix, colors)
	for c := range out {
		distances[c] = distancesFrom(out, c)
		if lost := slices.Index(distances[c], -1); lost >= 0 {
			return nil, fmt.Errorf("the color graph is not strongly connected: no path leads from color %d to color %d",
				c+origin, lost+origin)
		}
	}
	for c := range out {
		if len(out[c]) != len(out[0]) {
			return nil, fmt.Errorf("the color graph is not vertex-transitive: color %d has out-degree %d, color %d has %d",
				origin, len(out[0]), c+origin, len(out[c]))
		}
	}
	if err := checkTransitive(distances, origin); err != nil {
		return nil, err
	}
	return &Graph{
		name: "custom", colors: colors, degree: len(out[0]), diameter: slices.Max(distances[0]),
		neighbors: slices.Concat(out...), distances: distances,
	}, nil
}

// matrix holds the distance from each color to each color.
type matrix [][]int

// distancesFrom searches breadth first, leaving -1 where no path leads.
func distancesFrom(out [][]csp.Color, start int) []int {
	distance := slices.Repeat([]int{-1}, len(out))
	distance[start] = 0
	for queue := []csp.Color{csp.Color(start)}; len(queue) > 0; queue = queue[1:] {
		for _, next := range out[queue[0]] {
			if distance[next] < 0 {
				distance[next] = distance[queue[0]] + 1
				queue = append(queue, next)
			}
		}
	}
	return distance
}
