package chromatic

import (
	"cmp"
	"errors"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/ended"
	"github.com/skewball/skewball/reduce/model"
	"github.com/skewball/skewball/reduce/rules"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/optimize"
	"github.com/skewball/skewball/solve/internal/portfolio"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

const tooLargeToProve = "the exact search was skipped: with these rules it would take too much memory"

// target returns the goal for an exact search and the limits that would be progress, and
// whether there is such a goal. Unless a caller's solver is to do all, it leaves to the
// plain search what that can settle, and goes up the palettes.
func (a *agent) target() (goal rules.Goal, limit rules.Score, found bool) {
	s := a.inquiry
	goals, limit := a.pursued(), a.score
	if a.best == nil {
		limit[rules.Colors] = int64(s.palette()) + 1
	}
	if s.options.Solver == nil && s.plainDecides() {
		goals = slices.DeleteFunc(goals, func(goal rules.Goal) bool { return goal == rules.Colors })
	}
	if len(goals) == 0 {
		return 0, limit, false
	}
	goal = goals[0]
	limit[goal]--
	if goal == rules.Colors && a.best != nil && s.options.Solver == nil {
		limit[goal] = a.floor(goal).value
	}
	return goal, limit, true
}

// clauses estimates the size of the formula for a target.
func (s *inquiry) clauses(goal rules.Goal, limit rules.Score) float64 {
	p := s.local
	perVertex := 4
	if p.Limited() || p.Balance && goal >= rules.Spread {
		perVertex += tuning.LoadClauses
	}
	return float64(min(limit[rules.Colors], int64(p.Enough))) * float64(p.G.Edges+perVertex*p.G.Order())
}

// optimizerShare lets the others go first, since building the formula holds them up.
func (a *agent) optimizerShare() float64 {
	goal, limit, found := a.target()
	if !found {
		return 0
	}
	clauses := min(a.inquiry.clauses(goal, limit), tuning.OptimizerSize)
	if float64(a.inquiry.scheduler.Elapsed) < tuning.OptimizerDelay*tuning.OptimizerSetUp*clauses {
		return 0
	}
	if goal == rules.Colors && a.best != nil { // with several palettes open, the least is seldom settled
		return tuning.OptimizerShare / float64(a.score[goal]-limit[goal])
	}
	return tuning.OptimizerShare
}

// reduce returns the formula of a target, or nil if there can be none.
func (a *agent) reduce(goal rules.Goal, limit rules.Score) *rules.Reduction {
	s := a.inquiry
	r, err := s.q.Reduce(s.ctx, goal, limit, graph.Pick(s.problem.Vertices, a.clique))
	if errors.Is(err, model.ErrTooLarge) {
		a.notes = append(a.notes, tooLargeToProve)
	} else {
		a.err = ended.Unless(s.ctx, err)
	}
	return r
}

// runOptimizer looks for a coloring that beats the best in the first open goal. It starts over
// when the others have gained, though not before it has had twice as long as the last time.
func (a *agent) runOptimizer() bool {
	s := a.inquiry
	goal, limit, _ := a.target()
	clauses := s.clauses(goal, limit)
	if clauses > tuning.OptimizerSize {
		a.notes = append(a.notes, tooLargeToProve)
		return false
	}
	r := a.reduce(goal, limit)
	if r == nil {
		return false
	}
	a.meter.Add(work.Ticks(tuning.OptimizerSetUp * clauses))
	search := optimize.New(r.Formula, *cmp.Or(r.Objective, &csp.Objective{}), portfolio.Options{Threads: 1, Seed: a.random.Uint64()})
	defer search.Close()
	earlier, patience := a.stats, max(2*a.length, tuning.OptimizerSetUp*clauses)
	current := func() bool {
		now, lower, found := a.target()
		return found && now == goal && agree(lower, limit, goal) &&
			(lower[goal] == limit[goal] || goal != rules.Colors && float64(search.Spent()) < patience)
	}
	for cost, more := int64(-1), true; more; more = !search.Done() && a.err == nil && a.meter.Running() && current() {
		before := search.Spent()
		search.Run(s.ctx, a.meter.Left())
		a.meter.Add(search.Spent() - before)
		best := search.Best()
		a.stats, a.err = earlier.Plus(best.Stats), search.Err()
		if best.Status == csp.Sat && best.Cost != cost {
			cost = best.Cost
			a.accept(r, best.Result)
		}
		if best.Status == csp.Unsat {
			best.Bound = limit[goal] + 1
		}
		a.raise(goal, floor{value: min(best.Bound, limit[goal]+1), method: a.name, given: limit, searched: true})
	}
	a.length = float64(search.Spent())
	return a.err == nil
}

// accept offers the coloring of a solution.
func (a *agent) accept(r *rules.Reduction, result csp.Result) {
	colors, err := r.Lift(result.Assignment)
	if err != nil {
		a.err = err
		return
	}
	a.offer(graph.Pick(colors, a.inquiry.problem.Vertices), cmp.Or(result.Method, a.name))
}

// runSolver asks a caller's solver for a coloring that beats the best in the first open goal.
func (a *agent) runSolver() bool {
	s := a.inquiry
	goal, limit, _ := a.target()
	r := a.reduce(goal, limit)
	if r == nil {
		return false
	}
	result, err := csp.SolveChecked(s.ctx, s.options.Solver, r.Formula)
	a.stats, a.err = a.stats.Plus(result.Stats), err
	switch result.Status {
	case csp.Sat:
		a.accept(r, result)
	case csp.Unsat:
		a.raise(goal, floor{value: limit[goal] + 1, method: cmp.Or(result.Method, a.name), given: limit, searched: true})
	}
	a.Pause() // so that the bounds by counting can follow
	return result.Status != csp.Unknown && a.err == nil
}
