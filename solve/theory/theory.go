// Package theory computes what the paper predicts for (d,k)-CSP: the bases of
// the algorithms' running times, the walk's chance of success, and the size of
// balls and codes. Throughout, colors is d, width is k and vars is n.
package theory

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/box"
	"github.com/skewball/skewball/solve/internal/paper/code"
)

// Bases holds each algorithm's base b: it takes time bⁿ·poly(n). Where d or k is
// below 2 the problem is easy, and a base is 1.
type Bases struct {
	Schoening float64 `json:"schoening"`  // d(k-1)/k, on the complete graph or the cycle
	DetSearch float64 `json:"det_search"` // dk/(k+1)
	Cycle     float64 `json:"cycle"`      // d(k-1)/k · kᵈ/(kᵈ-1)
	Box       float64 `json:"box"`        // d/2 for k = 2, and otherwise DetSearch's
	// The same algorithms on the boolean encoding, in ℓ = ⌈log₂ d⌉ bits.
	BooleanDetSearch float64 `json:"boolean_det_search"`
	BooleanSchoening float64 `json:"boolean_schoening"`
}

// BasesOf returns the bases for (d,k)-CSP.
func BasesOf(colors, width int) Bases {
	if colors < 2 || width < 1 {
		return Bases{1, 1, 1, 1, 1, 1}
	}
	d, k, l := float64(colors), float64(width), float64(bits.Len(uint(colors-1)))
	b := Bases{1, 1, 1, 1, math.Pow(2*l*k/(l*k+1), l), math.Pow(max(1, 2*(l*k-1)/(l*k)), l)}
	if width > 1 {
		b.Schoening = d * (k - 1) / k
		b.DetSearch = d * k / (k + 1)
		b.Cycle = b.Schoening / (1 - math.Pow(k, -d))
		b.Box = box.Base(colors, width)
	}
	return b
}

// Base returns the base of the covering-code search on g. No graph has a lower
// one than the directed cycle. Without a graph it is NaN.
func Base(g *colorgraph.Graph, width int) float64 {
	if g == nil || g.Colors() == 0 {
		return math.NaN()
	}
	return code.Base(g, width)
}

// Lambda returns λ, the least positive root of λ = 1/k + λᵈ(k-1)/k. At worst, a
// walk on the directed cycle reaches a solution j steps away with probability λʲ.
func Lambda(colors, width int) float64 {
	if colors < 2 || width < 2 || colors == 2 && width == 2 {
		return 1
	}
	// From 0 the iteration climbs to the least root.
	d, k := float64(colors), float64(width)
	for lambda := 0.0; ; {
		next := (1 + (k-1)*math.Pow(lambda, d)) / k
		if next <= lambda {
			return lambda
		}
		lambda = next
	}
}

// Log10WalkSuccess returns the logarithm of (k/(d(k-1)))ⁿ, the probability that
// the Markov chain of one walk from a random start ever reaches a given solution.
func Log10WalkSuccess(colors, width, vars int) float64 {
	return 0 - float64(vars)*math.Log10(BasesOf(colors, width).Schoening)
}

// Ball is the ball that the paper chooses for one block of n variables.
type Ball struct {
	Radius int      // maximizes T(n,r)/(kδ)ʳ; the smaller on a tie
	Sphere *big.Int // T(n,r), the assignments at exactly that distance
	Volume *big.Int // the assignments within it
}

// BestBall returns the ball for a block of vars variables. If ctx ends first it
// returns ctx's error.
func BestBall(ctx context.Context, g *colorgraph.Graph, width, vars int) (Ball, error) {
	if err := checkSizes(g, width, vars); err != nil {
		return Ball{}, err
	}
	ball, err := code.BestBall(ctx, g, width, vars)
	return Ball(ball), err
}

// Code describes the covering code that the cover engine really uses.
type Code struct {
	Blocks      int
	BlockLength int // of the longest
	Radius      int // the sum of the blocks' radii
	Size        *big.Int
	Nodes       *big.Int // at worst: Size times 1 + kδ + … + (kδ)ʳ
}

// BuildCode builds the code for vars variables, which takes up to about a
// second. If ctx ends first it returns ctx's error.
func BuildCode(ctx context.Context, g *colorgraph.Graph, width, vars int) (Code, error) {
	if err := checkSizes(g, width, vars); err != nil {
		return Code{}, err
	}
	if width <= 1 {
		// The engine then uses the cycle, on which the search is one path.
		g, _ = colorgraph.Cycle.On(g.Colors())
	}
	built := code.Balls(g, width, vars, code.Prompt)
	if !built.Finish(ctx) {
		return Code{}, ctx.Err()
	}
	c := Code{Radius: built.Radius(), Size: built.Size()}
	c.Blocks, c.BlockLength = built.Blocks()
	c.Nodes = new(big.Int).Mul(c.Size, tree(int64(width)*int64(g.Degree()), int64(c.Radius)))
	return c, nil
}

// tree returns 1 + b + … + bʳ.
func tree(branching, radius int64) *big.Int {
	if branching <= 1 {
		return big.NewInt(1 + branching*radius)
	}
	nodes := new(big.Int).Exp(big.NewInt(branching), big.NewInt(radius+1), nil)
	return nodes.Quo(nodes.Sub(nodes, big.NewInt(1)), big.NewInt(branching-1))
}

func checkSizes(g *colorgraph.Graph, width, vars int) error {
	if g == nil || g.Colors() == 0 {
		return errors.New("there is no color graph")
	}
	if min(width, vars) < 0 || max(width, vars) > math.MaxInt32 {
		return fmt.Errorf("no formula has %d variables and constraints of %d literals", vars, width)
	}
	return nil
}
