// Package colorgraph holds the graphs on the d colors along which local search
// moves. A variable may only change to an out-neighbor of its color, and the
// distance between two assignments is the sum of their colors' distances.
//
// Every Graph is strongly connected, so that any color can be reached, and
// vertex-transitive, so that all balls of one radius have the same volume.
package colorgraph

import (
	"errors"
	"fmt"
	"math"
	"math/bits"

	"github.com/skewball/skewball/csp"
)

// Family gives the graph to use for a number of colors. A Shape is a Family
// with many members, and a *Graph is a Family with one.
type Family interface {
	On(colors int) (*Graph, error)
	String() string
}

// Shape is a built-in family.
type Shape string

// The built-in families.
const (
	Cycle     Shape = "cycle"     // each color leads to the next: the best for deterministic search
	Complete  Shape = "complete"  // each color leads to every other: Hamming distance
	Hypercube Shape = "hypercube" // each color leads to those that differ in one bit
)

// String returns the shape's name.
func (s Shape) String() string { return string(s) }

// On returns the shape's graph on so many colors. A hypercube needs a power of
// two.
func (s Shape) On(colors int) (*Graph, error) {
	if colors < 1 || colors > math.MaxInt32 {
		return nil, fmt.Errorf("no color graph has %d colors", colors)
	}
	g := &Graph{shape: s, name: string(s), colors: colors}
	switch s {
	case Cycle:
		g.degree, g.diameter = min(1, colors-1), colors-1
	case Complete:
		g.degree, g.diameter = colors-1, min(1, colors-1)
	case Hypercube:
		if colors&(colors-1) != 0 {
			return nil, fmt.Errorf("a hypercube needs a power of two as its number of colors, not %d", colors)
		}
		g.degree = bits.TrailingZeros(uint(colors))
		g.diameter = g.degree
	default:
		return nil, fmt.Errorf("unknown color graph %q: choose cycle, complete or hypercube", string(s))
	}
	return g, nil
}

// Graph is a strongly connected, vertex-transitive digraph on the colors 0 to
// d-1. It never changes once built. Its methods answer -1 for a color outside that range.
type Graph struct {
	shape                    Shape // empty if the graph came from arcs
	name                     string
	colors, degree, diameter int

	// Only a graph from arcs has tables; a Shape takes no memory for any d.
	neighbors []csp.Color // degree for each color
	distances matrix
}

// On returns g if it has so many colors.
func (g *Graph) On(colors int) (*Graph, error) {
	if g == nil || g.colors == 0 {
		return nil, errors.New("there is no color graph")
	}
	if colors != g.colors {
		return nil, fmt.Errorf("the color graph %s has %d colors, but the problem has %d", g.name, g.colors, colors)
	}
	return g, nil
}

// String returns the name of g's shape or file.
func (g *Graph) String() string { return g.name }

// Colors returns d, the number of vertices.
func (g *Graph) Colors() int { return g.colors }

// Degree returns δ, the number of arcs that leave each color.
func (g *Graph) Degree() int { return g.degree }

// Diameter returns the greatest distance between two colors.
func (g *Graph) Diameter() int { return g.diameter }

func (g *Graph) has(c csp.Color) bool { return uint(c) < uint(g.colors) }

// Neighbor returns out-neighbor i of c, for i from 0 to Degree()-1.
func (g *Graph) Neighbor(c csp.Color, i int) csp.Color {
	switch {
	case !g.has(c) || uint(i) >= uint(g.degree):
		return -1
	case g.neighbors != nil:
		return g.neighbors[int(c)*g.degree+i]
	case g.shape == Hypercube:
		return c ^ 1<<i
	}
	next := int(c) + 1 + i
	if next >= g.colors {
		next -= g.colors
	}
	return csp.Color(next)
}

// Distance returns the length of a shortest path between two colors.
func (g *Graph) Distance(from, to csp.Color) int {
	if !g.has(from) || !g.has(to) {
		return -1
	}
	switch g.shape {
	case Cycle:
		return (int(to) - int(from) + g.colors) % g.colors
	case Complete:
		if from == to {
			return 0
		}
		return 1
	case Hypercube:
		return bits.OnesCount32(uint32(from ^ to))
	default:
		return g.distances[from][to]
	}
}

// Sphere returns how many colors lie at exactly this distance from any one.
func (g *Graph) Sphere(distance int) int {
	switch {
	case distance < 0 || distance > g.diameter:
		return 0
	case distance == 0 || g.shape == Cycle:
		return 1
	case distance == 1:
		return g.degree
	case g.shape == Hypercube:
		return g.Sphere(distance-1) * (g.degree - distance + 1) / distance
	}
	count := 0
	for _, d := range g.distances[0] {
		if d == distance {
			count++
		}
	}
	return count
}
