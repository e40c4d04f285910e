package portfolio

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/lookahead"
	"github.com/skewball/skewball/solve/internal/work"
)

// tree is the look-ahead search. It can tell how much of its tree is left, and
// claims work by that.
type tree struct {
	search  *lookahead.Search
	uniform bool
	threads int
	spent   work.Ticks
}

func newTree(f *csp.Formula, shape shape, o Options) *tree {
	return &tree{
		search:  lookahead.New(f, lookahead.Options{Threads: o.Threads, Proof: o.Proof, BinaryProof: o.BinaryProof}),
		uniform: shape.uniform,
		threads: o.Threads,
	}
}

const (
	// trialWork is enough for a first estimate of the tree's size.
	trialWork = 30 * work.Millisecond
	// Beyond hopelessWork, some days, only a lucky solution could end the tree.
	hopelessWork = 1e14
)

func (*tree) method() csp.Method { return "look-ahead" }

// share is large on uniform formulas, where learning finds little to reuse. On
// others learning may win by far, unless the tree's end is near.
func (t *tree) share(total work.Ticks) float64 {
	done := t.search.Done()
	leftBelow := func(ticks float64) bool { return float64(t.spent)*(1-done) < ticks*done }
	switch {
	case t.uniform && leftBelow(16*float64(total)):
		// The others are only insurance now, of which more threads need no more.
		return 24 * float64(t.threads)
	case t.uniform && (t.spent < trialWork || leftBelow(hopelessWork)):
		return 24
	case leftBelow(4 * float64(total)):
		return 8
	case t.spent < trialWork || leftBelow(64*float64(total)):
		return 1
	default:
		return 1.0 / 32
	}
}

func (t *tree) turn(ctx context.Context, budget work.Ticks) (csp.Status, error) {
	t.spent += budget
	status := t.search.Run(ctx, budget)
	return status, t.search.Err()
}

func (t *tree) assignment() csp.Assignment { return t.search.Assignment() }

func (t *tree) stats() csp.Stats { return t.search.Stats() }
