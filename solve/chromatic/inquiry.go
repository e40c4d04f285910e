package chromatic

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
	"github.com/skewball/skewball/solve/chromatic/internal/clique"
	"github.com/skewball/skewball/solve/chromatic/internal/count"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/ruled"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// inquiry is the search for the answer to a question that is not plain.
type inquiry struct {
	standing
	ctx       context.Context
	q         rules.Question
	options   AskOptions
	proofs    *proofStore
	meter     *work.Meter // for steps that only the context limits
	scheduler schedule.Scheduler[*agent]
	nested    bool // it only asks whether some of another inquiry's rules can be kept

	problem    *ruled.Problem
	local      *ruled.Problem // what is colored by first fit and local search; with Star it has more edges
	degeneracy *graph.Degeneracy
	order      []graph.Vertex    // for first fit
	homes      coloring.Coloring // see ruled.Problem.Homes
	listed     coloring.Coloring // see settleLists

	// The bounds by counting, and what they were found for.
	packedClique int         // the size of the clique
	spreadGiven  rules.Score // see floor.given
	counted      [len(worst)]*floor

	// Set if the vertices with lists alone have no coloring.
	refuted  *inquiry
	conflict rules.Conflict

	reported progress
	stats    csp.Stats
	notes    []string
	err      error
}

type progress struct {
	goal         rules.Goal
	lower, upper int64
}

func newInquiry(ctx context.Context, q rules.Question, o AskOptions, proofs *proofStore, nested bool) *inquiry {
	s := &inquiry{ctx: ctx, q: q, options: o, proofs: proofs, nested: nested, meter: work.NewMeter(ctx, work.Unlimited), packedClique: -1}
	s.score = worst
	if !nested {
		s.goals = q.Goals()
	}
	peelFor := q.Colors
	if !nested && q.Allow == "" { // the answer states a bound on the colors, which peeling would lose
		peelFor = 0
	}
	s.problem = ruled.New(q.Shrink(peelFor))
	s.local = s.problem
	return s
}

// palette returns the most colors that a coloring may have, or that could help to find one.
func (s *inquiry) palette() int { return cmp.Or(s.q.Colors, s.problem.Enough) }

func (s *inquiry) infeasible() bool {
	return s.floor(rules.Colors).value > int64(s.palette()) || s.refuted != nil
}

func (s *inquiry) done() bool {
	return s.best != nil && len(s.open()) == 0 || s.infeasible() || s.err != nil || s.ctx.Err() != nil
}

// run narrows the bounds until they meet, or for about so much work.
func (s *inquiry) run(budget work.Ticks) {
	greedy := s.begin()
	s.update()
	if s.best == nil && !s.nested && !s.done() {
		s.settleLists(greedy)
	}
	if s.done() {
		s.finish()
		return
	}
	agents := s.startAgents(s.tasks())
	for !s.done() && s.scheduler.Elapsed < budget && s.brief() {
		for _, e := range s.scheduler.Turn(s.ctx, work.Unlimited) {
			s.collect(e.Search)
		}
		s.update()
	}
	s.scheduler.Close()
	for _, a := range agents {
		s.collect(a) // a method hands in its last findings when it is stopped
		s.stats = s.stats.Plus(a.stats)
	}
	s.finish()
}

// begin makes the linear passes: a clique, and first fit in several orders. It returns what
// that made of the densest first, which may be incomplete.
func (s *inquiry) begin() (greedy coloring.Coloring) {
	p := s.problem
	if s.q.Star {
		s.widenForStars()
	}
	s.degeneracy = p.G.Degeneracy(unstoppable())
	densestFirst := slices.Clone(s.degeneracy.Order)
	slices.Reverse(densestFirst)
	s.order = s.local.ListsFirst(densestFirst)
	if s.q.Near != nil {
		s.homes, _ = p.Homes()
		s.offer(p, s.fill(s.homes, p.Palette()), "greedy")
	}
	greedy = s.fill(nil, p.Palette())
	s.offer(p, greedy, "greedy")
	if p.Limited() && s.q.Sizes != nil && (s.best == nil || s.ctx.Err() == nil) {
		s.offer(p, s.local.Fill(nil, p.Palette(), s.local.ListsFirst(p.LargestFirst(densestFirst))), "greedy")
	}
	s.clique = clique.Greedy(s.meter.Within(work.Ticks(3*p.Pass())), p.G, s.degeneracy)
	if s.q.Allow == "" {
		s.raise(rules.Colors, floor{value: int64(len(s.clique)), method: "clique", witness: coloring.Witness{Clique: s.clique}})
		s.boundByOverfull()
	}
	s.countOnce()
	return greedy
}

// fill colors with k colors by first fit, keeping what it can of start.
func (s *inquiry) fill(start coloring.Coloring, k int) coloring.Coloring {
	return s.local.Fill(start, k, s.order)
}

// offer takes colors if they are complete, within the radius and the best so far. They must
// keep p's other rules.
func (s *standing) offer(p *ruled.Problem, colors coloring.Coloring, by csp.Method) {
	if colors == nil {
		return
	}
	if score, valid := p.Measure(colors); valid {
		s.improve(colors, score, by)
	}
}

// widenForStars gives the local searches a graph whose proper colorings are star colorings.
func (s *inquiry) widenForStars() {
	pass := work.Ticks(s.problem.Pass())
	ctx, cancel := work.Charging(s.ctx, work.NewMeter(s.ctx, min(tuning.OpeningWork, tuning.OpeningPass*pass)))
	defer cancel()
	result, err := solveStar(ctx, s.q.Graph, Options{Threads: 1, Seed: s.options.Seed})
	s.err = err
	wide := s.q
	wide.Graph, wide.Weights = ruled.StarSupergraph(s.q.Graph, result.Coloring), nil
	s.local = ruled.New(wide.Shrink(0))
}

// countOnce finds the bounds by counting that depend on no coloring.
func (s *inquiry) countOnce() {
	p, always := s.problem, worst
	always[rules.Colors] = int64(s.q.Colors)
	if p.Inner > 0 {
		s.counted[rules.Cost] = &floor{value: p.Inner, method: "together", given: always}
	}
	if p.Allow == rules.Uncolored && p.Limited() {
		size, packing := count.Shortfall(p)
		s.counted[rules.Cost] = &floor{value: size, method: "packing", given: always, evidence: rules.Evidence{Packing: packing}}
	}
	if s.q.Near == nil {
		return
	}
	distance, moves := count.Distance(p)
	f := floor{value: distance, method: "counting", given: always, evidence: rules.Evidence{Moves: moves}}
	s.counted[rules.Distance] = &f
	if s.q.Radius != nil && distance > int64(*s.q.Radius) {
		s.raise(rules.Colors, floor{value: int64(s.q.Colors) + 1, method: f.method, evidence: f.evidence})
	}
}

// update brings the bounds by counting up to date, and reports any progress.
func (s *inquiry) update() {
	p := s.problem
	m := s.meter.Within(tuning.RuledBoundWork)
	for goal, f := range s.counted {
		if f != nil {
			s.raise(rules.Goal(goal), *f)
		}
	}
	if p.Limited() && p.Allow != rules.Uncolored && len(s.clique) > s.packedClique {
		s.packedClique = len(s.clique)
		colors, packing := count.Packing(m, p, s.clique)
		s.raise(rules.Colors, floor{value: int64(colors), method: "packing", evidence: rules.Evidence{Packing: packing}})
	}
	// With vertices left out, the loads' total is known only once the cost is.
	given, total := rules.Score{s.score[rules.Colors], math.MaxInt64}, p.Total
	if p.Allow == rules.Uncolored {
		given[rules.Cost], total = s.score[rules.Cost], total-s.score[rules.Cost]
	}
	if p.Balance && s.best != nil && given != s.spreadGiven && (p.Allow != rules.Uncolored || !s.isOpen(rules.Cost)) {
		s.spreadGiven = given
		spread, hubs := count.Spread(m, p, int(given[rules.Colors]), total)
		s.counted[rules.Spread] = &floor{value: spread, method: "counting", given: given, evidence: rules.Evidence{Hubs: hubs}}
		s.raise(rules.Spread, *s.counted[rules.Spread])
	}
	s.report()
}

func (s *inquiry) report() {
	now := progress{goal: rules.Colors, lower: s.floor(rules.Colors).value, upper: -1}
	if s.best != nil && len(s.goals) > 0 {
		now.goal = append(s.open(), s.goals[len(s.goals)-1])[0]
		now.lower, now.upper = s.floor(now.goal).value, s.score[now.goal]
	}
	if now != s.reported && s.options.Progress != nil {
		s.options.Progress(now.goal, now.lower, now.upper)
	}
	s.reported = now
}

// finish gives the coloring its last touches. A search that was stopped may just have gained
// in one goal, and not yet have seen to the later ones.
func (s *inquiry) finish() {
	if s.best == nil || s.err != nil {
		return
	}
	for _, goal := range s.open() {
		if goal != rules.Colors && s.ctx.Err() != nil && work.Ticks(s.problem.Pass()) < tuning.PolishWork {
			a := s.newAgent(0)
			a.task = annealingTask
			a.meter = work.NewMeter(context.Background(), tuning.PolishWork)
			a.anneal(goal, 0, tuning.RuledSweeps*tuning.RuledSweeps*len(s.order))
			s.take(&a.standing)
		}
	}
	if s.q.Allow == rules.Uncolored && !s.q.Star { // it costs nothing to leave out a size of 0
		colors := s.fill(s.best, s.problem.Palette())
		if score, valid := s.problem.Measure(colors); valid {
			s.best, s.score = colors, score
		}
	}
	s.update()
}

func (s *inquiry) note(text string) {
	if !slices.Contains(s.notes, text) {
		s.notes = append(s.notes, text)
	}
}
