package theory_test

import (
	"math"
	"testing"

	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/code"
	"github.com/skewball/skewball/solve/theory"
)

// The sweep's real code lies between the wait and the stated bound.
func TestTheSweepsCodeKeepsTheGuarantee(t *testing.T) {
	for _, size := range [][3]int{{2, 2, 1}, {2, 2, 27}, {2, 3, 21}, {3, 2, 16}, {3, 3, 4}, {3, 3, 13}, {4, 2, 11}, {7, 5, 5}, {5000, 2, 1}} {
		d, k, n := size[0], size[1], size[2]
		c := code.Balls(graph(t, colorgraph.Cycle, d), k, n, code.Unlimited)
		c.Finish(t.Context())
		nodes := c.Log10Size() + math.Log10((math.Pow(float64(k), float64(c.Radius()+1))-1)/float64(k-1))
		if g, ok := theory.GuaranteeOf(d, k, n); !ok || nodes < g.Log10Wait || nodes > g.Log10Nodes {
			t.Errorf("(%d,%d), n=%d: 10^%.2f nodes under %+v", d, k, n, nodes, g)
		}
	}
}

func TestTheGuaranteeGrowsWithThePapersBase(t *testing.T) {
	const vars = 100_000
	g, _ := theory.GuaranteeOf(3, 3, vars)
	if growth := math.Pow(10, g.Log10Nodes/vars); g.Blocks != 5 || growth < 27.0/13 || growth > 2.08 {
		t.Errorf("%d blocks grow by %v a variable", g.Blocks, growth)
	}
}

func TestCoverMeetsItsTargets(t *testing.T) {
	for vars, most := range map[int]int64{13: 270_000, 18: 22_000_000} {
		c, err := theory.BuildCode(t.Context(), graph(t, colorgraph.Cycle, 3), 3, vars)
		if err != nil || c.Nodes.Int64() > most {
			t.Errorf("n=%d: %+v, %v", vars, c, err)
		}
	}
}
