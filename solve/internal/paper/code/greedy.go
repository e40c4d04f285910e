package code

import (
	"math"
	"math/big"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

const (
	// maxWords is the most that a word can number.
	maxWords = math.MaxInt32
	// stretch is how much of a table one step goes through.
	stretch = 1 << 14
)

// list holds the codewords themselves.
type list struct {
	colors int64
	words  []word
}

func (l list) write(i int64, a csp.Assignment) { spell(int64(l.words[i]), l.colors, a) }

// greedy is the greedy set cover of one block, resumable: it keeps choosing the
// centre whose ball holds the most uncovered words, the first on a tie. In all
// it costs the number of words times the volume of a ball.
type greedy struct {
	colors, length, radius int
	single                 func(dual bool) *table // the balls round single colors
	owed                   work.Ticks             // for the tables, which are not made before it is paid

	ball, dual shape
	gain       []int32 // the uncovered words in each centre's ball
	covered    []bool
	uncovered  int
	chosen     []word

	// Gains only fall, so one pass finds every centre with the best gain.
	best, runnerUp int32
	cursor         int

	pending []word // what is left of the last chosen ball
	scratch []word
}

// newGreedy takes no memory yet. The block has 2 variables or more, and at most
// maxWords words.
func newGreedy(colors, length, radius int, single func(dual bool) *table) *greedy {
	return &greedy{
		colors: colors, length: length, radius: radius, single: single,
		owed: work.Ticks(GreedyBytes(colors, length).Int64()), uncovered: int(power(colors, length).Int64()),
	}
}

// GreedyBytes bounds the memory that greedy set cover takes on a block. For each
// word there are up to 8d + 4 bytes in the tables of its halves, five for its gain
// and mark, and three lists that may hold it.
func GreedyBytes(colors, length int) *big.Int {
	words := power(colors, length)
	return words.Mul(words, big.NewInt(8*int64(colors)+32))
}

func (g *greedy) allocate() {
	g.ball, g.dual = newShape(g.single(false), g.length), newShape(g.single(true), g.length)
	g.best = int32(len(g.ball.appendBall(nil, 0)))
	g.gain = slices.Repeat([]int32{g.best}, g.uncovered)
	g.covered = make([]bool, g.uncovered)
}

func (g *greedy) result() ([]block, bool) {
	if g.uncovered > 0 {
		return nil, false
	}
	return []block{{g.length, g.radius, int64(len(g.chosen)), list{int64(g.colors), g.chosen}}}, true
}

func (g *greedy) step() work.Ticks {
	if g.owed > 0 {
		paid := min(g.owed, stretch)
		g.owed -= paid
		return paid
	}
	if g.gain == nil {
		g.allocate()
	}
	if len(g.pending) == 0 {
		return g.scan()
	}
	last := len(g.pending) - 1
	w := g.pending[last]
	g.pending = g.pending[:last]
	if g.covered[w] {
		return 2
	}
	g.covered[w] = true
	g.uncovered--
	g.scratch = g.dual.appendBall(g.scratch[:0], w)
	gain := g.gain
	for _, centre := range g.scratch {
		gain[centre]--
	}
	return 30 + 3*work.Ticks(len(g.scratch))
}

// scan looks at some more centres, and chooses one if it has the best gain.
func (g *greedy) scan() work.Ticks {
	start := g.cursor
	for i, gain := range g.gain[start:min(start+stretch, len(g.gain))] {
		if gain == g.best {
			g.cursor = start + i
			g.chosen = append(g.chosen, word(g.cursor))
			g.pending = g.ball.appendBall(g.pending, word(g.cursor))
			return work.Ticks(i + 2*len(g.pending))
		}
		g.runnerUp = max(g.runnerUp, gain)
	}
	g.cursor += stretch
	if g.cursor >= len(g.gain) {
		g.cursor, g.best, g.runnerUp = 0, g.runnerUp, 0
	}
	return work.Ticks(min(stretch, len(g.gain)))
}
