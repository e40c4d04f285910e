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
		if b.last() {
			factor *= p.freshness()
		}
		return share * factor
	}
}

// freshness fades with the work since the coloring last improved.
func (p *part) freshness() float64 {
	return fade(p.Elapsed-p.improvedAt, tuning.StallWork*float64(p.g.Order())*float64(p.g.Edges)+1)
}

// headShare is most of the work while the gap is wide and HEAD is closing in on a
// coloring. That fades while none is found, and sooner where the bounds are to meet.
func headShare(w *worker, b bounds) float64 {
	share := localShare(tuning.HEADShare)(w, b)
	switch {
	case !b.wide() || w.head != nil && !w.head.ClosingIn():
		return share
	case b.asked > 0:
		return share + tuning.HEADAskedShare*w.part.freshness()
	default:
		return share + tuning.HEADClosingShare*w.part.freshness()*w.part.freshness()
	}
}

// exactShare is large while a refutation would close the gap or nearly so.
func exactShare(w *worker, b bounds) float64 {
	if b.last() {
		return tuning.ExactLastShare
	}
	return fadingShare(tuning.ExactShare)(w, b) + tuning.ExactGapShare/float64(max(1, b.target()-b.lower))
}

// fractionalShare fades sooner if the bounds are close, since the weights then either
// close the gap soon or only creep up on a bound that is known.
func fractionalShare(w *worker, b bounds) float64 {
	if b.upper-b.lower <= b.upper/10 {
		return tuning.FractionalShare * fade(w.Spent(), float64(tuning.TightFade))
	}
	return tuning.FractionalShare * fade(w.Spent(), float64(tuning.SlowFade))
}
