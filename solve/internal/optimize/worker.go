package optimize

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// worker is one thread's CDCL search, and the tactics that share it. All that the search
// knows holds for the solutions that cost less than upper.
type worker struct {
	*problem
	number    int
	solver    *cdcl.Solver
	scheduler schedule.Scheduler[*tactic]
	random    rng.Source
	ctx       context.Context // of this turn
	spent     work.Ticks

	lower, upper int64          // no solution costs less than lower, and solution costs upper
	solution     csp.Assignment // nil until there is one
	method       csp.Method     // that found it
	guide        csp.Assignment // for decisions, in the reduced formula's terms

	asker *tactic // whose question the search is on, under the present bounds
	cores cores
}

// family is the tactics that one of several workers favors.
type family int

const (
	improving family = iota
	coring
	repairing
	raising
	families
)

// newWorker returns nil if ctx ends first.
func newWorker(ctx context.Context, p *problem, number int) *worker {
	w := &worker{problem: p, number: number, random: rng.New(p.options.Seed, number), lower: p.reduced.Sum.Constant, upper: p.unreached}
	w.load(ctx)
	if w.solver == nil {
		return nil
	}
	shortest := tuning.TurnPasses * p.pass
	w.scheduler = schedule.Scheduler[*tactic]{Width: 1, Shortest: shortest, Longest: max(shortest, tuning.LongestOptimizingTurn)}
	w.add(&tactic{method: "learning", family: improving, least: tuning.LearningShare}, (*tactic).learn)
	w.add(&tactic{method: "descent", family: improving, least: tuning.GuidedLeast, boost: tuning.GuidedBoost, improves: true}, (*tactic).descend)
	if len(p.reduced.Sum.Ladders) > 1 {
		w.add(&tactic{method: "cores", family: coring, least: tuning.CoresLeast, boost: tuning.CoresBoost}, w.cores.search)
	}
	w.add(&tactic{method: "ascent", family: raising, least: tuning.RaisingLeast, boost: tuning.RaisingBoost}, (*tactic).ascend)
	for _, kind := range p.neighborhoods() {
		t := &tactic{method: "neighborhood", family: repairing, least: tuning.NeighborhoodLeast, boost: tuning.NeighborhoodBoost, improves: true}
		w.add(t, func(t *tactic) { t.repair(kind) })
	}
	return w
}

// load builds the search, with phases that pay for nothing.
func (w *worker) load(ctx context.Context) {
	o := cdcl.Options{Seed: w.options.Seed, Walk: w.options.Walk, Eager: w.options.Eager, Export: w.threads > 1}
	if w.number > 0 {
		o.Seed = w.random.Uint64()
	}
	var unpaid []literal
	for _, l := range w.reduced.Sum.Ladders {
		for _, t := range l {
			o.Keep, unpaid = append(o.Keep, t.Var), append(unpaid, literalOf(t).Not())
		}
	}
	w.solver = cdcl.Load(ctx, w.reduced.Formula, o)
	if w.solver == nil {
		return
	}
	w.solver.SetSum(0, w.reduced.Sum)
	if colors := w.formula.Colors(); colors != 2 {
		for atom := range w.formula.Vars() * colors {
			w.solver.Prefer(w.is(atom/colors, csp.Color(atom%colors)).Not())
		}
	}
	for _, l := range unpaid {
		w.solver.Prefer(l)
	}
}

func (w *worker) add(t *tactic, body func(*tactic)) {
	t.worker, t.pace = w, tuning.FirstPace
	t.Body = func(_ context.Context, m *work.Meter) csp.Status {
		t.meter = m
		body(t)
		return csp.Unknown
	}
	w.scheduler.Add(t.method, t, t.share)
}

// turn takes on what all workers know, and runs one tactic.
func (w *worker) turn(ctx context.Context, best csp.Best) {
	w.ctx = ctx
	if best.Status == csp.Sat && best.Cost < w.upper {
		w.adopt(best.Assignment, best.Cost, best.Method)
	}
	w.raise(best.Bound)
	w.scheduler.Turn(ctx, work.Unlimited)
	if w.cores.changed {
		w.cores.changed, w.asker = false, nil
		w.solver.SetSum(1, w.cores.sum())
	}
}

// adopt takes a better solution. As a guide it is hopeful about lone terms, and would
// have them all unpaid (Nadel's TORC).
func (w *worker) adopt(a csp.Assignment, cost int64, method csp.Method) {
	w.solution, w.upper, w.method = a, cost, method
	w.guide, w.asker = w.reduced.Spell(a), nil
	for _, l := range w.reduced.Sum.Ladders {
		if t := l[0]; len(l) == 1 && int(t.Var) < len(w.guide) {
			w.guide[t.Var] = 1 - t.Color
		}
	}
}

// raise notes that no solution below upper costs less than bound.
func (w *worker) raise(bound int64) { w.lower = max(w.lower, min(bound, w.upper)) }

// offer takes the search's solution if it is better.
func (w *worker) offer(t *tactic) {
	cost := w.reduced.Sum.Constant
	for _, l := range w.reduced.Sum.Ladders {
		for _, term := range l {
			if !w.solver.Holds(literalOf(term)) {
				break
			}
			cost += term.Weight
		}
	}
	t.meter.Touch(len(w.reduced.Sum.Ladders))
	if cost >= w.upper {
		return
	}
	if w.solution == nil {
		t.Pause() // the portfolio may stop at once
	}
	a := w.reduced.Lift(w.solver.Assignment())
	w.adopt(a, w.objective.Cost.At(a), t.method)
	t.meter.Touch(w.reduced.Formula.Vars())
}
