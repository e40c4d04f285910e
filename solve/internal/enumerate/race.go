package enumerate

import (
	"math/big"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/incidence"
	"github.com/skewball/skewball/solve/internal/lookahead"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// race is up to two trees that take turns, each going through all solutions of a part.
// It is over when either is done. A solution is passed on by the first that comes to it.
type race struct {
	*run
	*part
	index     *incidence.Index
	yield     func(csp.Assignment) bool // nil when counting
	trees     []*tree                   // the one that learns, and the one that splits
	scheduler schedule.Scheduler[*tree]
}

// traverse counts the solutions of p, as far as it comes. Unless yield is nil, it calls
// that with each, until that returns false.
func (r *run) traverse(p *part, yield func(csp.Assignment) bool) *big.Int {
	c := &race{run: r, part: p, yield: yield}
	c.scheduler = schedule.Scheduler[*tree]{Width: 1, Shortest: tuning.ShortestTurn, Longest: tuning.LongestTurn}
	c.hold()
	r.stats = c.effort()
	count := new(big.Int)
	for _, t := range c.trees {
		if t.count.Cmp(count) > 0 {
			count = &t.count
		}
	}
	return count
}

func (r *race) hold() {
	share := schedule.Share(r.splittingShare)
	if r.options.Eager {
		r.scheduler.Longest, share = tuning.EagerEnumerationTurn, schedule.Fixed(1)
	}
	r.enter(nil, schedule.Fixed(1))
	for delay := r.delay(); r.err == nil; {
		if r.scheduler.Turn(r.ctx, work.Unlimited)[0].Status != csp.Unknown {
			return
		}
		if r.options.Progress != nil {
			r.options.Progress(r.effort())
		}
		if r.scheduler.Elapsed > delay {
			delay = work.Unlimited
			if choices := r.findChoices(); len(choices) > 0 {
				r.enter(choices, share)
			}
		}
	}
}

// delay returns the work after which a tree that splits is worth its set-up.
func (r *race) delay() work.Ticks {
	switch size := lookahead.Size(r.formula); {
	case size > tuning.BacktrackingLiterals:
		return work.Unlimited
	case r.options.Eager:
		return 0
	default:
		return tuning.BacktrackingDelay + tuning.BacktrackingSetUp*work.Ticks(size)
	}
}

func (r *race) enter(choices [][]drat.Literal, share schedule.Share) {
	if t := r.newTree(choices); t != nil {
		r.trees = append(r.trees, t)
		r.scheduler.Add("", t, share)
	}
}

// effort returns that of the whole run so far.
func (r *race) effort() csp.Stats {
	stats := r.stats
	for _, t := range r.trees {
		stats = stats.Plus(t.solver.Stats())
	}
	return stats
}

// splittingShare favors a tree that finds far more solutions for its work than the other.
func (r *race) splittingShare(elapsed work.Ticks) float64 {
	switch learning, splitting := r.trees[0], r.trees[1]; {
	case splitting.leads(learning):
		return tuning.BacktrackingShare
	case learning.leads(splitting):
		return tuning.SpareShare
	default:
		return splitting.outlook(elapsed)
	}
}

// leads takes more than a few solutions, so that luck decides nothing.
func (t *tree) leads(other *tree) bool {
	own, _ := t.count.Float64()
	others, _ := other.count.Float64()
	return own*float64(other.Spent()) > tuning.BacktrackingLead*others*float64(t.Spent()) && own > tuning.BacktrackingSample
}
