package portfolio

import (
	"math"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/lookahead"
	"github.com/skewball/skewball/solve/internal/paper/ball"
	"github.com/skewball/skewball/solve/internal/paper/code"
	"github.com/skewball/skewball/solve/internal/probsat"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// newLookahead claims work by the search's own estimate of what is left. That is
// much on uniform formulas. On others, or with extra clauses to help it, CDCL may
// win by far, unless the tree's end is near.
func (p *Portfolio) newLookahead() (csp.Method, Search, schedule.Share) {
	s, uniform, trial := lookahead.New(p.formula, p.Threads, p.proof), p.uniform, tuning.LookaheadTrial
	if p.Extra != nil {
		uniform, trial = false, tuning.LookaheadBriefTrial
	}
	return "look-ahead", s, func(elapsed work.Ticks) float64 {
		total, done, onTrial := float64(elapsed), s.Done(), s.Spent() < trial
		leftBelow := func(ticks float64) bool { return float64(s.Spent())*(1-done) < ticks*done }
		switch {
		case uniform && leftBelow(tuning.LookaheadUniformNear*total):
			// The others are only insurance now, of which more threads need no more.
			return tuning.LookaheadUniformShare * float64(p.Threads)
		case uniform && (onTrial || leftBelow(tuning.LookaheadHopeless)):
			return tuning.LookaheadUniformShare
		case leftBelow(tuning.LookaheadNear * total):
			return tuning.LookaheadNearShare
		case onTrial || leftBelow(tuning.LookaheadFar*total):
			return tuning.LookaheadFarShare
		default:
			return tuning.SpareShare
		}
	}
}

// newProbSAT is a walk on each thread, which comes first on uniform formulas.
func (p *Portfolio) newProbSAT() (csp.Method, Search, schedule.Share) {
	t := newTeam(p, func(_ int, seed uint64) *probsat.Search { return probsat.New(p.formula, seed) })
	return "focused walk", t, func(elapsed work.Ticks) float64 {
		share := tuning.SpareShare
		if p.uniform && t.Spent() < tuning.WalkPatience {
			share = tuning.WalkFirstShare
		} else if p.uniform {
			share = tuning.WalkLaterShare
		}
		if float64(elapsed)*share < float64(tuning.WalkSetUp*p.size) {
			return 0
		}
		return share
	}
}

// newSweep is the paper's algorithm, which keeps the portfolio within its bound.
// No code does with fewer than baseⁿ nodes in the worst case, so waiting for that
// much work costs only a constant factor.
func (p *Portfolio) newSweep() (csp.Method, Search, schedule.Share) {
	f := p.formula
	cycle, _ := colorgraph.Cycle.On(f.Colors()) // exists for any formula's colors
	start := math.Pow(code.Base(cycle, f.Width()), float64(f.Vars())) * float64(p.size)
	return "covering sweep", ball.NewSweep(f), schedule.After(start, tuning.SweepShare)
}

// isUniform reports whether nearly all constraints have full length, and f is more
// than 2-SAT. Random formulas are so, and encodings of real problems seldom.
// Units do not count: they only say which part of a formula is meant.
func isUniform(f *csp.Formula) bool {
	full, all := 0, len(f.Pairs())
	for i := range f.Len() {
		if length := len(f.Constraint(i)); length > 1 {
			all++
			if length == f.Width() {
				full++
			}
		}
	}
	return f.Width()+f.Colors() > 4 && 10*full >= 9*all
}
