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
	tree    *branch.Search // once it branches
	planted work.Ticks     // the work before that
}

func pricingMethod() method {
	p := &pricing{}
	return method{"fractional", p.run, p.share}
}

// share is large for a tree that is new, or on course to end within a few times its work so far.
func (p *pricing) share(w *worker, b bounds) float64 {
	if p.tree == nil {
		return fractionalShare(w, b)
	}
	expected := float64(w.Spent()-p.planted) / max(p.tree.Done, tuning.LeastDone)
	share := tuning.BranchingShare * fade(work.Ticks(expected), float64(tuning.BranchingFade))
	return share / float64(max(1, b.target()+1-b.floor()))
}

func (p *pricing) run(w *worker) {
	if !w.active() {
		return
	}
	s, upper := fractional.New(w.meter, w.g, w.best, &w.random), w.upper
	for w.active() && !s.Hopeless(w.floor()) {
		if w.upper < upper {
			upper = w.upper
			s.AddClasses(w.best)
		}
		// A much better coloring is worth more than finishing the step.
		m := w.meter.While(func() bool { return w.upper > upper-1-upper/20 })
		if witness := s.Step(m, w.floor()); witness != nil {
			w.prove(fractionalBound(witness))
		}
		m.Settle()
	}
	for more := w.g.Order() <= tuning.BranchingOrder; more && w.active(); {
		more = p.branch(w, s)
	}
}

// branch decides the least palette still possible, and reports whether that is now settled.
func (p *pricing) branch(w *worker, s *fractional.Search) bool {
	k := w.floor()
	m := w.meter.While(func() bool { return w.floor() == k })
	defer m.Settle()
	weights, capacity := s.Settle(m)
	p.tree, p.planted = branch.New(m, w.g, k, weights, capacity, &w.random), w.Spent()
	if p.tree != nil {
		colors, witness := p.tree.Run()
		w.offer(colors, byBranching)
		if witness != nil {
			w.prove(branchingBound(witness))
		}
	}
	return w.floor() > k
}
