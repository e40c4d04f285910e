package chromatic

import (
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// standing is what a method's share of the work depends on. No share ever falls
// to nothing, so each method is slowed by at most a constant factor.
type standing struct {
	gap     int        // palettes above the least that are still undecided
	tight   bool       // the bounds are within a tenth of each other
	leading bool       // the method found the best coloring
	spent   work.Ticks // by the method
	stall   float64    // work since the coloring improved, against what the graph's size warrants
}

func standingOf(w *worker) standing {
	p, b := w.part, w.search.boundsOf(w.part)
	warranted := tuning.StallWork*float64(p.g.Order())*float64(p.g.Edges) + 1
	return standing{
		gap:     b.target() - b.floor(),
		tight:   b.upper-b.lower <= b.upper/10,
		leading: w == p.leader,
		spent:   w.Spent(),
		stall:   float64(p.Elapsed-p.improvedAt) / warranted,
	}
}

func fixedShare(share float64) func(standing) float64 {
	return func(standing) float64 { return share }
}

// fade falls from 1 to its least, and is a half at x = 1.
func fade(x float64) float64 { return max(1/(1+x), tuning.LeastFade) }

// fadingShare is for methods that mostly succeed at once or not at all.
func fadingShare(share float64) func(standing) float64 {
	return func(s standing) float64 { return share * fade(float64(s.spent)/float64(tuning.QuickFade)) }
}

// localShare favors the search that found the best coloring, which is the
// likeliest to find the next. When one palette is left and it has long been
// tried in vain, a refutation is the better hope.
func localShare(share float64) func(standing) float64 {
	return func(s standing) float64 {
		factor := float64(tuning.LeaderFactor)
		if !s.leading {
			factor = max(fade(float64(s.spent)/float64(tuning.SlowFade)), tuning.FollowerFactor)
		}
		if s.gap == 0 {
			factor *= fade(s.stall)
		}
		return share * factor
	}
}

// exactShare is large while a refutation would close the gap or nearly so.
func exactShare(s standing) float64 {
	if s.gap == 0 {
		return tuning.ExactLastShare
	}
	return fadingShare(tuning.ExactShare)(s) + tuning.ExactGapShare/float64(s.gap)
}

// fractionalShare fades sooner if the bounds are close, since the weights then either
// close the gap soon or only creep up on a bound that is known.
func fractionalShare(s standing) float64 {
	if s.tight {
		return tuning.FractionalShare * fade(float64(s.spent)/float64(tuning.TightFade))
	}
	return tuning.FractionalShare * fade(float64(s.spent)/float64(tuning.SlowFade))
}
