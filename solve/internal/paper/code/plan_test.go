package code

import (
	"math"
	"math/big"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/work"
)

func cycle(t *testing.T, colors int) *colorgraph.Graph {
	t.Helper()
	g, err := colorgraph.Cycle.On(colors)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func cost(factors []factor, branching int64) *big.Int {
	c := &Code{factors: factors}
	return new(big.Int).Mul(c.Size(), power(branching, c.Radius()))
}

// A product has every variable, and costs no more than fewBlocks even blocks do.
func TestCheapestProductIsNoWorseThanFewBlocks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var offers []block
		for range 2 {
			for length := range rapid.IntRange(1, 8).Draw(t, "longest") {
				offers = append(offers, block{length: length + 1, radius: rapid.IntRange(0, 3).Draw(t, "radius"), size: rapid.Int64Range(1, 50).Draw(t, "size")})
			}
		}
		vars := rapid.IntRange(1, 100).Draw(t, "vars")
		got, length := cheapestProduct(offers, vars, 3), 0
		for _, f := range got {
			length += f.length * f.copies
		}
		if length != vars {
			t.Fatalf("%+v has %d variables", got, length)
		}
		var even []factor
		count, _ := FewBlocks(vars)
		for i := range count {
			j := slices.IndexFunc(offers, func(b block) bool { return b.length == (vars+i)/count })
			if j < 0 {
				return
			}
			even = append(even, factor{offers[j], 1})
		}
		if cost(got, 3).Cmp(cost(even, 3)) > 0 {
			t.Fatalf("%+v costs more than %+v", got, even)
		}
	})
}

// The guarantee rests on these three: the codes for a few even blocks are on offer,
// they cost no more to build than the search, and they are left out only where the
// wait for the sweep is more work than can be counted.
func TestUnlimitedOffersFewBlocksWheneverTheSweepCanStart(t *testing.T) {
	for _, colors := range []int{2, 3, 4, 5, 9, 40, 1300, math.MaxInt32} {
		for _, width := range []int{2, 3, 7} {
			g := cycle(t, colors)
			if base := Base(g, width); math.Pow(float64(colors), 2.0/fewBlocks) > base {
				t.Errorf("(%d,%d): building outgrows the base %v", colors, width, base)
			}
			for vars := 1; math.Pow(Base(g, width), float64(vars))*float64(vars) < math.MaxInt64; vars++ {
				c, offered := Balls(g, width, vars, Unlimited), map[int]bool{}
				for _, b := range c.offers {
					offered[b.length] = true
				}
				for _, b := range c.builders {
					if greedy, ok := b.(*greedy); ok {
						offered[greedy.length] = true
					}
				}
				if count, longest := FewBlocks(vars); !offered[longest] || !offered[vars/count] {
					t.Fatalf("(%d,%d), n=%d: only the lengths %v", colors, width, vars, offered)
				}
			}
		}
	}
}

func allocated(do func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	do()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

func TestGreedyPaysForItsMemoryFirst(t *testing.T) {
	for colors, length := range map[int]int{2: 13, 3: 8, 4: 7, 20: 3} {
		p := planner{Code: new(Code), graph: cycle(t, colors), width: 2}
		p.offerGreedy(length)
		most := GreedyBytes(colors, length).Int64()
		if early := allocated(func() { p.Build(t.Context(), work.Ticks(most-stretch)) }); early > most/100 {
			t.Errorf("d=%d: %d bytes before they are paid for", colors, early)
		}
		if all := allocated(func() { p.Finish(t.Context()) }); all > most {
			t.Errorf("d=%d: %d bytes, where the bound is %d", colors, all, most)
		}
	}
}

func TestAnySizeCanBePlannedAndBegun(t *testing.T) {
	for _, colors := range []int{2, 3, 1000, math.MaxInt32} {
		for _, width := range []int{2, 3, math.MaxInt32} {
			for _, vars := range []int{95, 150, math.MaxInt32} {
				var spent work.Ticks
				bytes := allocated(func() { spent, _ = Balls(cycle(t, colors), width, vars, Unlimited).Build(t.Context(), 100_000) })
				if spent < 0 || spent > 10*work.Millisecond || bytes > 1<<22 {
					t.Errorf("(%d,%d), n=%d: %d work and %d bytes", colors, width, vars, spent, bytes)
				}
			}
		}
	}
}
