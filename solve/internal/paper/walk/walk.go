// Package walk is Schöning's algorithm on any color graph: from a random
// assignment, keep moving a random variable of a violated constraint to a random
// out-neighbor of its color, and start afresh after 3n steps. It can find a
// solution, but never show that there is none.
package walk

import (
	"context"
	"math"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/code"
	"github.com/skewball/skewball/solve/internal/paper/violations"
	"github.com/skewball/skewball/solve/internal/relay"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

// Plan is a relay.Job whose items are walks. A walk's course depends only on
// the seed and its number.
type Plan struct {
	index *violations.Index
	graph *colorgraph.Graph
	seed  uint64
	// Steps is the length of one walk.
	Steps int64
}

// NewPlan prepares walks on f. It returns nil if ctx ends first.
func NewPlan(ctx context.Context, f *csp.Formula, g *colorgraph.Graph, seed uint64) *Plan {
	index := violations.NewIndex(ctx, f)
	if index == nil {
		return nil
	}
	vars := int64(f.Vars())
	p := &Plan{index: index, graph: g, seed: seed, Steps: 3 * vars}
	switch {
	case index.HasEmpty() || f.Colors() == 1:
		p.Steps = 0 // no move can help
	case f.Width() <= 1:
		p.Steps *= int64(f.Colors()) // each variable wanders until it finds a color
	case f.Width() == 2 && f.Colors() == 2:
		p.Steps = 2 * vars * vars // no drift: Papadimitriou's walk for 2-SAT
	}
	return p
}

// Items returns the number of walks after which to give up. One that heads
// straight for a solution has probability about 1/baseⁿ, for the base of the
// deterministic search, so this many all but never miss one.
func (p *Plan) Items() int64 {
	items, _ := p.Log10Cost()
	if items >= math.Log10(code.Endless) {
		return code.Endless
	}
	return int64(math.Round(math.Pow(10, items)))
}

// Log10Cost returns the logarithms of the number of walks and of their length.
func (p *Plan) Log10Cost() (items, each float64) {
	const patience = 64
	f := p.index.Formula()
	if p.Steps == 0 {
		return 0, 0
	}
	base := code.Base(p.graph, f.Width())
	if f.Width() == 2 && f.Colors() == 2 {
		base = 1 // each walk succeeds with probability 1/2
	}
	return math.Log10(patience) + float64(f.Vars())*math.Log10(base), math.Log10(float64(p.Steps))
}

// NewWorker returns a search by p's walks, or nil if ctx ends first.
func (p *Plan) NewWorker(ctx context.Context) relay.Worker {
	state := violations.NewState(ctx, p.index)
	if state == nil {
		return nil
	}
	return &worker{State: state, plan: p}
}

type worker struct {
	*violations.State
	plan      *Plan
	next, end int64
	status    csp.Status
	stats     csp.Stats

	walking bool
	random  rng.Source
	drawn   int   // how many variables have their starting color
	left    int64 // steps
}

func (w *worker) Assign(first, end int64) {
	w.next, w.end, w.status, w.stats, w.walking = first, end, csp.Unknown, csp.Stats{}, false
}

func (w *worker) Assignment() csp.Assignment { return w.Colors }

func (w *worker) Stats() csp.Stats { return w.stats }

func (w *worker) Run(ctx context.Context, budget work.Ticks) csp.Status {
	for ; w.status == csp.Unknown && budget > 0 && ctx.Err() == nil; budget -= w.Work {
		limit := min(budget, work.Millisecond)
		for w.Work = 0; w.Work < limit && w.status == csp.Unknown; w.Work += 10 {
			switch {
			case !w.walking:
				w.restart()
			case w.drawn < len(w.Colors):
				w.Set(csp.Var(w.drawn), csp.Color(w.random.Below(w.plan.graph.Colors())))
				w.drawn++
			default:
				w.step()
			}
		}
	}
	return w.status
}

func (w *worker) restart() {
	if w.next == w.end {
		w.status = csp.Unsat
		return
	}
	w.random = rng.New(w.plan.seed, int(w.next))
	w.walking, w.drawn, w.left = true, 0, w.plan.Steps
	w.next++
	w.stats.Restarts++
}

func (w *worker) step() {
	// The paper allows any violated constraint. Taking the next from a random
	// place keeps the walk from dwelling on the first few.
	violated := w.Violated(violations.Constraint(w.random.Below(w.Len())))
	if violated == violations.None {
		violated = w.Violated(0)
	}
	switch {
	case violated == violations.None:
		w.status = csp.Sat
	case w.left == 0:
		w.walking = false
	default:
		variables, g := w.Variables(violated), w.plan.graph
		x := variables[w.random.Below(len(variables))]
		w.Set(x, g.Neighbor(w.Colors[x], w.random.Below(g.Degree())))
		w.left--
		w.stats.Steps++
	}
}

// Hits makes p's first so many walks, each to its end, and counts those that end
// at a solution which wanted accepts.
func (p *Plan) Hits(ctx context.Context, walks int64, wanted func(csp.Assignment) bool) (hits int64) {
	w := p.NewWorker(ctx)
	for next := int64(0); w != nil && next < walks && ctx.Err() == nil; next += w.Stats().Restarts {
		if w.Assign(next, walks); w.Run(ctx, math.MaxInt64) == csp.Sat && wanted(w.Assignment()) {
			hits++
		}
	}
	return hits
}
