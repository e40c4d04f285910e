// Package optimize minimizes a linear cost over the solutions of a formula.
//
// Each thread has one CDCL search, whose sums stay below the best cost so far. Tactics
// take turns at putting questions to it, so all that one of them learns serves the others.
// Until there is a solution, these searches are the CDCL of a portfolio. Threads meet only
// between turns, so the answer depends on the input, the seed and their number alone.
package optimize

import (
	"context"
	"fmt"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/ladder"
	"github.com/skewball/skewball/solve/internal/portfolio"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// Search is a portfolio.Search whose Sat means that Best is optimal. The caller must Close it.
type Search struct {
	problem
	portfolio *portfolio.Portfolio // once begun, and closed at the first solution
	workers   []*worker
	best      csp.Best
	spent     work.Ticks
	err       error
}

// New returns a search of f, which has passed CheckObjective. It costs next to nothing
// before the first Run. Of the options it heeds Threads, Seed, Walk, Eager and Color.
func New(f *csp.Formula, objective csp.Objective, o portfolio.Options) *Search {
	o = portfolio.Options{Threads: o.Threads, Seed: o.Seed, Walk: o.Walk, Eager: o.Eager, Color: o.Color}
	s := &Search{problem: problem{formula: f, objective: objective, options: o}}
	s.best.Bound = ladder.Floor(objective.Cost)
	if f.Check(objective.Start) == nil {
		s.accept(append(csp.Assignment{}, objective.Start...), "start")
	}
	return s
}

// Run goes on for about budget more work on each thread. It returns Unknown at once
// if there is an Err.
func (s *Search) Run(ctx context.Context, budget work.Ticks) csp.Status {
	for end := s.spent + min(budget, work.Unlimited); s.spent < end && !s.Done() && ctx.Err() == nil; {
		s.Turn(ctx)
	}
	if s.Done() && s.err == nil {
		return s.best.Status
	}
	return csp.Unknown
}

// Done reports whether there is a final answer, or an Err.
func (s *Search) Done() bool { return s.err != nil || s.best.Optimal() || s.best.Status == csp.Unsat }

// Turn goes on until the threads next meet.
func (s *Search) Turn(ctx context.Context) {
	switch {
	case s.reduced == nil:
		if err := s.prepare(ctx); ctx.Err() == nil {
			s.err = err
		}
	case s.best.Status == csp.Unknown:
		s.seek(ctx)
	default:
		s.spent += s.round(ctx)
	}
}

// seek gives the portfolio a turn at the first solution.
func (s *Search) seek(ctx context.Context) {
	if s.portfolio == nil {
		o := s.options
		o.Learner = &learner{search: s}
		s.portfolio = portfolio.New(s.formula, o)
	}
	before := s.portfolio.Spent()
	s.portfolio.Run(ctx, min(max(s.spent/tuning.TurnDivisor, s.pass), tuning.LongestTurn))
	s.spent += s.portfolio.Spent() - before
	result, _ := s.portfolio.Result() // only a proof can fail
	switch result.Status {
	case csp.Unknown:
		return
	case csp.Sat:
		s.accept(result.Assignment, result.Method)
	case csp.Unsat:
		s.best.Status, s.best.Method = csp.Unsat, result.Method
	}
	s.portfolio.Close()
}

// round gives each worker a turn, and then lets them meet. It returns the first one's work.
func (s *Search) round(ctx context.Context) work.Ticks {
	s.addWorkers(ctx)
	if ctx.Err() != nil {
		return 0
	}
	before := s.workers[0].spent
	schedule.Parallel(len(s.workers), func(i int) { s.workers[i].turn(ctx, s.best) })
	for _, w := range s.workers {
		if w.solution != nil {
			s.accept(w.solution, w.method)
		}
		s.best.Bound = max(s.best.Bound, w.lower)
		// The variables that a worker has added mean nothing to the others.
		batch := w.solver.Exported().Below(s.reduced.Formula.Vars())
		for _, other := range s.workers {
			if other != w {
				other.solver.Import(batch)
			}
		}
	}
	if s.best.Status == csp.Unknown && s.best.Bound >= s.unreached {
		s.best.Status = csp.Unsat
	}
	return s.workers[0].spent - before
}

// addWorkers builds the first worker, and the others once that has had its try alone.
func (s *Search) addWorkers(ctx context.Context) {
	built, size := len(s.workers), s.threads
	if built == 0 || s.workers[0].spent < tuning.SoloWork && !s.options.Eager {
		size = 1
	}
	added := make([]*worker, size-built)
	schedule.Parallel(len(added), func(i int) { added[i] = newWorker(ctx, &s.problem, built+i) })
	if !slices.Contains(added, nil) {
		s.workers = append(s.workers, added...)
	}
	for _, w := range s.workers[built:] {
		w.scheduler.Elapsed = s.workers[0].scheduler.Elapsed
	}
}

// accept checks a solution and keeps it, if it is the best so far.
func (s *Search) accept(a csp.Assignment, method csp.Method) {
	cost := s.objective.Cost.At(a)
	if s.best.Status == csp.Sat && cost >= s.best.Cost {
		return
	}
	if err := s.formula.Check(a); err != nil {
		s.err = fmt.Errorf("%w: %w", csp.ErrWrongAnswer, err)
		return
	}
	if cost < s.best.Bound {
		s.err = fmt.Errorf("%w: a solution costs %d, below the bound of %d", csp.ErrWrongAnswer, cost, s.best.Bound)
		return
	}
	s.best.Result, s.best.Cost = csp.Result{Status: csp.Sat, Assignment: a, Method: method}, cost
}

// Best returns what is known so far.
func (s *Search) Best() csp.Best {
	best := s.best
	best.Stats = s.Stats()
	return best
}

// Err returns why the search has ended without an answer: the formula is too large, or
// a solution has failed its check.
func (s *Search) Err() error { return s.err }

// Assignment returns the best solution so far, or nil.
func (s *Search) Assignment() csp.Assignment { return s.best.Assignment }

// Spent returns the work so far on one thread.
func (s *Search) Spent() work.Ticks { return s.spent }

// Stats sums the effort so far.
func (s *Search) Stats() (total csp.Stats) {
	if s.portfolio != nil {
		total = s.portfolio.Stats()
	}
	for _, w := range s.workers {
		total = total.Plus(w.solver.Stats())
	}
	return total
}

// Close ends the search.
func (s *Search) Close() {
	if s.portfolio != nil {
		s.portfolio.Close()
	}
	for _, w := range s.workers {
		w.scheduler.Close()
	}
}

// learner is the workers as a search of the portfolio. Their turns may be longer than
// its, and are paid off from the next budgets.
type learner struct {
	search        *Search
	allowed, used work.Ticks
}

func (l *learner) Run(ctx context.Context, budget work.Ticks) csp.Status {
	s := l.search
	l.allowed += budget
	for l.used < l.allowed && s.best.Status == csp.Unknown && s.err == nil && ctx.Err() == nil {
		l.used += s.round(ctx)
	}
	return s.best.Status
}

func (l *learner) Spent() work.Ticks          { return l.allowed }
func (l *learner) Assignment() csp.Assignment { return l.search.best.Assignment }
func (l *learner) Stats() csp.Stats           { return csp.Stats{} }
