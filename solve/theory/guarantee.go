package theory

import (
	"math"
	"math/big"

	"github.com/skewball/skewball/solve/internal/paper/code"
)

// Guarantee is what the sweep behind the default engine keeps, unless a proof is
// being written or its tables do not fit in memory. Its code is never costlier
// than greedy set cover on a few even blocks, from which these bounds follow.
type Guarantee struct {
	Blocks      int // at most five, for any n
	BlockLength int // of the longest
	// The sweep starts after bⁿ times the formula's size in work, for the cycle's base b.
	Log10Wait float64
	// It visits at most 2·((1 + l·ln d)·(l(d-1) + 1))^Blocks·bⁿ nodes, for l = BlockLength.
	Log10Nodes float64
	// Bytes bounds the memory that the longest block's code takes to build.
	Bytes *big.Int
}

// GuaranteeOf returns the guarantee for (d,k)-CSP on vars variables. It reports
// false where the sweep needs no code, since d or k is below 2 or n below 1, and
// for sizes that no formula has.
func GuaranteeOf(colors, width, vars int) (Guarantee, bool) {
	if colors < 2 || width < 2 || vars < 1 || max(colors, vars) > math.MaxInt32 {
		return Guarantee{}, false
	}
	var g Guarantee
	g.Blocks, g.BlockLength = code.FewBlocks(vars)
	d, l := float64(colors), float64(g.BlockLength)
	g.Log10Wait = float64(vars) * math.Log10(BasesOf(colors, width).Cycle)
	g.Log10Nodes = math.Log10(2) + float64(g.Blocks)*math.Log10((1+l*math.Log(d))*(l*(d-1)+1)) + g.Log10Wait
	g.Bytes = code.GreedyBytes(colors, g.BlockLength)
	return g, true
}
