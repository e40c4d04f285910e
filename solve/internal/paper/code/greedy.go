package code

import (
	"slices"

	"github.com/skewball/skewball/solve/internal/work"
)

// greedy is the greedy set cover of one block, resumable: it keeps choosing the
// centre whose ball holds the most uncovered words, the first on a tie. In all
// it costs the number of words times the volume of a ball.
type greedy struct {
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

func newGreedy(ball, dual shape) *greedy {
	volume := int32(len(ball.appendBall(nil, 0)))
	return &greedy{
		ball: ball, dual: dual, best: volume, uncovered: ball.words(),
		gain:    slices.Repeat([]int32{volume}, ball.words()),
		covered: make([]bool, ball.words()),
	}
}

func (g *greedy) done() bool { return g.uncovered == 0 }

// step does a little of the work and returns how much.
func (g *greedy) step() work.Ticks {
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
	const stretch = 1 << 14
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
	if g.cursor += stretch; g.cursor >= len(g.gain) {
		g.cursor, g.best, g.runnerUp = 0, g.runnerUp, 0
	}
	return work.Ticks(min(stretch, len(g.gain)))
}
