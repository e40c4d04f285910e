package chromatic

import "github.com/skewball/skewball/solve/internal/work"

// standing is what a method's share of the work depends on. No share ever falls
// to nothing, so each method is slowed by at most a constant factor.
type standing struct {
	gap     int        // palettes above the least that are still undecided
	tight   bool       // the bounds are within a tenth of each other
	leading bool       // the method found the best coloring
	spent   work.Ticks // by the method
	stall   float64    // work since the coloring improved, against what the graph's size warrants
}

func standingOf(p *part, w *worker) standing {
	warranted := 200*float64(p.g.Order())*float64(p.g.Edges) + 1
	return standing{
		gap:     w.target() - w.floor(),
		tight:   w.upper-w.lower <= w.upper/10,
		leading: w == p.leader,
		spent:   w.job.Spent(),
		stall:   float64(p.spent-p.improvedAt) / warranted,
	}
}

func fixedShare(share float64) func(standing) float64 {
	return func(standing) float64 { return share }
}

// fade falls from 1 to 1/16, and is a half at x = 1.
func fade(x float64) float64 { return max(1/(1+x), 1.0/16) }

// fadingShare is for methods that mostly succeed at once or not at all.
func fadingShare(share float64) func(standing) float64 {
	return func(s standing) float64 { return share * fade(float64(s.spent)/float64(50*work.Millisecond)) }
}

// localShare favors the search that found the best coloring, which is the
// likeliest to find the next. When one palette is left and it has long been
// tried in vain, a refutation is the better hope.
func localShare(share float64) func(standing) float64 {
	return func(s standing) float64 {
		factor := 3.0
		if !s.leading {
			factor = max(fade(float64(s.spent)/float64(1000*work.Millisecond)), 0.5)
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
		return 1.5
	}
	return fadingShare(2)(s) + 0.5/float64(s.gap)
}

// fractionalShare fades sooner if the bounds are close, since the weights then either
// close the gap soon or only creep up on a bound that is known.
func fractionalShare(s standing) float64 {
	if s.tight {
		return 2 * fade(float64(s.spent)/float64(200*work.Millisecond))
	}
	return 2 * fade(float64(s.spent)/float64(1000*work.Millisecond))
}
