package chromatic

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/chromatic/internal/branch"
	"github.com/skewball/skewball/solve/chromatic/internal/fractional"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

const byBranching csp.Method = "branching"

// pricing is branch and price: it raises the fractional bound as far as that goes, and then
// branches.
type pricing struct {
	tree      *branch.Search // while it branches
	since     work.Ticks     // the work before that tree, or before a region last raised the bound
	promising bool           // a region's weights suggest more than is proved
}

// pricingMethod works on a whole part.
func pricingMethod() method {
	p := &pricing{}
	return method{"fractional", p.runWhole, p.share(fractionalShare)}
}

// regionMethod works on its dense regions.
func regionMethod() method {
	p := &pricing{}
	return method{"fractional", p.runRegions, p.share(p.regionShare)}
}

// share is large for a tree that is on course to end soon, and would close the gap.
func (p *pricing) share(withoutTree shareRule) shareRule {
	return func(w *worker, b bounds) float64 {
		if p.tree == nil {
			return withoutTree(w, b)
		}
		expected := float64(w.Spent()-p.since) / max(p.tree.Done, tuning.LeastDone)
		share := tuning.BranchingShare * fade(work.Ticks(expected), float64(tuning.BranchingFade))
		return share / float64(max(1, b.target()+1-b.floor())) / max(1, tuning.GapFactor*p.tree.Gap*p.tree.Gap)
	}
}

func (p *pricing) regionShare(w *worker, b bounds) float64 {
	if p.promising && !b.wide() {
		return tuning.PromisingShare * fade(w.Spent()-p.since, float64(tuning.SlowFade))
	}
	return tuning.RegionShare * fade(w.Spent()-p.since, float64(tuning.TightFade))
}

func (p *pricing) runWhole(w *worker) {
	if !w.active() {
		return
	}
	r, upper := fractional.NewRegion(w.meter, w.g, w.g.Vertices(), w.best, &w.random), w.upper
	for w.active() && !r.Hopeless(w.floor()) {
		if w.upper < upper {
			upper = w.upper
			r.AddClasses(w.best)
		}
		// A much better coloring is worth more than finishing the step.
		p.step(w, w.meter.While(func() bool { return w.upper > upper-1-upper/20 }), r)
	}
	for more := true; more && w.active(); {
		more = p.branch(w, w.meter, r)
	}
}

// runRegions starts from the largest clique and from the highest core in turn, with ever more
// patience.
func (p *pricing) runRegions(w *worker) {
	for tours, known := 0, 0; w.active(); tours++ {
		if len(w.clique) > known {
			tours, known = 0, len(w.clique)
		}
		start := w.clique
		if tours%2 == 1 || known == 0 {
			d := w.g.Degeneracy(w.meter)
			if d == nil {
				return
			}
			start = d.Order[max(0, len(d.Order)-2*w.lower):]
		}
		if len(start) > tuning.RegionOrder {
			return
		}
		p.tour(w, fractional.NewRegion(w.meter, w.g, start, w.best, &w.random), 1+tours/2)
	}
}

// tour moves r by ever larger strides, and then by small ones while it is promising.
func (p *pricing) tour(w *worker, r *fractional.Region, patience int) {
	stay := func(steps int) {
		m := w.meter.Within(work.Ticks(patience*patience) * tuning.RegionWork)
		for i := 0; i < patience*steps && !m.Stopped() && w.active(); i++ {
			p.step(w, m, r)
		}
		p.promising = r.Promises(w.floor())
	}
	for others := tuning.FewestNewcomers; w.active(); others += others / 4 {
		stay(tuning.RegionSteps)
		if others > tuning.MostNewcomers || len(r.Vertices) > tuning.RegionOrder {
			break
		}
		r = r.Move(w.meter, others)
	}
	for left := tuning.RegionStays; left > 0 && p.promising && w.active(); left-- {
		r = r.Move(w.meter, tuning.FewestNewcomers)
		if r != nil {
			stay(4 * tuning.RegionSteps)
		}
	}
	if !p.promising && w.active() && r.Promises(w.floor()-1) {
		r = r.Move(w.meter, 0)
		if r != nil {
			p.branch(w, w.meter.Within(w.Spent()/4), r)
		}
	}
}

// step improves r's weights, on a meter that it settles.
func (p *pricing) step(w *worker, m *work.Meter, r *fractional.Region) {
	if witness := r.Step(m, w.floor()); witness != nil {
		w.prove(fractionalBound(witness).within(r.Vertices))
		p.since = w.Spent()
	}
	m.Settle()
}

// branch decides for r the least palette still possible, and reports whether that is now ruled out.
func (p *pricing) branch(w *worker, limit *work.Meter, r *fractional.Region) bool {
	k, since := w.floor(), p.since
	if len(r.Vertices) > tuning.BranchingOrder || len(r.Vertices) <= k {
		return false
	}
	m := limit.While(func() bool { return w.floor() == k })
	weights, capacity := r.Settle(m)
	p.tree, p.since = branch.New(m, r.Graph, k, weights, capacity, &w.random), w.Spent()
	if p.tree != nil {
		colors, witness := p.tree.Run()
		if witness != nil {
			w.prove(branchingBound(witness).within(r.Vertices))
		} else if len(colors) == w.g.Order() {
			w.offer(colors, byBranching)
		}
	}
	p.tree, p.since = nil, since
	m.Settle()
	return w.floor() > k
}
