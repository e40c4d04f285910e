package chromatic

import (
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// shareRule is a method's claim to work, given the bounds on its part. None ever
// falls to nothing, so each method is slowed by at most a constant factor.
type shareRule func(w *worker, b bounds) float64

func fixedShare(share float64) shareRule {
	return func(*worker, bounds) float64 { return share }
}

// fade falls from 1 to its least, and is a half once that much work is spent.
func fade(spent work.Ticks, half float64) float64 {
	return max(1/(1+float64(spent)/half), tuning.LeastFade)
}

// fadingShare is for methods that mostly succeed at once or not at all.
func fadingShare(share float64) shareRule {
	return func(w *worker, _ bounds) float64 { return share * fade(w.Spent(), float64(tuning.QuickFade)) }
}

// localShare favors the search that found the best coloring, which is the
// likeliest to find the next. When one palette is left and it has long been
// tried in vain, a refutation is the better hope.
func localShare(share float64) shareRule {
	return func(w *worker, b bounds) float64 {
		p, factor := w.part, float64(tuning.LeaderFactor)
		if w != p.leader {
			factor = max(fade(w.Spent(), float64(tuning.SlowFade)), tuning.FollowerFactor)
		}
		if b.target() == b.floor() {
			factor *= fade(p.Elapsed-p.improvedAt, tuning.StallWork*float64(p.g.Order())*float64(p.g.Edges)+1)
		}
		return share * factor
	}
}

// exactShare is large while a refutation would close the gap or nearly so.
func exactShare(w *worker, b bounds) float64 {
	if gap := b.target() - b.floor(); gap != 0 {
		return fadingShare(tuning.ExactShare)(w, b) + tuning.ExactGapShare/float64(gap)
	}
	return tuning.ExactLastShare
}

// fractionalShare fades sooner if the bounds are close, since the weights then either
// close the gap soon or only creep up on a bound that is known.
func fractionalShare(w *worker, b bounds) float64 {
	if b.upper-b.lower <= b.upper/10 {
		return tuning.FractionalShare * fade(w.Spent(), float64(tuning.TightFade))
	}
	return tuning.FractionalShare * fade(w.Spent(), float64(tuning.SlowFade))
}
