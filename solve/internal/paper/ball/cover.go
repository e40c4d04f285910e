// Package ball is the paper's deterministic algorithm: G-searchball round every
// word of a covering code, on any color graph. It visits at most the code's size
// times 1 + kδ + … + (kδ)ʳ nodes, in memory linear in the formula.
package ball

import (
	"context"
	"math"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/code"
	"github.com/skewball/skewball/solve/internal/paper/violations"
	"github.com/skewball/skewball/solve/internal/relay"
	"github.com/skewball/skewball/solve/internal/work"
)

// Plan is a formula with its code: a relay.Job whose items are the balls.
type Plan struct {
	index *violations.Index
	graph *colorgraph.Graph
	code  *code.Code
	depth int // no ball need be searched deeper
}

// NewPlan indexes f and builds its code of g-balls. It returns nil if ctx ends
// first.
func NewPlan(ctx context.Context, f *csp.Formula, g *colorgraph.Graph, codes code.Plan) *Plan {
	p := draft(ctx, f, g, codes)
	if p == nil || !p.code.Finish(ctx) {
		return nil
	}
	return p
}

// NewPlanWith is NewPlan with a code of g-balls that is already built.
func NewPlanWith(ctx context.Context, f *csp.Formula, g *colorgraph.Graph, c *code.Code) *Plan {
	index := violations.NewIndex(ctx, f)
	if index == nil {
		return nil
	}
	return &Plan{index: index, graph: g, code: c, depth: math.MaxInt}
}

// draft returns a plan whose code has yet to be built, or nil if ctx ends.
func draft(ctx context.Context, f *csp.Formula, g *colorgraph.Graph, codes code.Plan) *Plan {
	p := &Plan{index: violations.NewIndex(ctx, f), graph: g}
	switch {
	case p.index == nil:
		return nil
	case p.index.HasEmpty():
		// Any one assignment shows the formula to be unsatisfiable.
		p.code = code.Balls(g, 0, f.Vars(), codes)
	case f.Width() <= 1:
		// On the cycle the search is one path, which passes each constraint once.
		p.graph, _ = colorgraph.Cycle.On(f.Colors()) // exists for any formula's colors
		p.code = code.Balls(p.graph, 1, f.Vars(), codes)
		p.depth = f.Len()
	default:
		p.code = code.Balls(g, f.Width(), f.Vars(), codes)
		p.depth = math.MaxInt
	}
	return p
}

func (p *Plan) radius() int { return min(p.code.Radius(), p.depth) }

// Items returns the number of balls, or code.Endless.
func (p *Plan) Items() int64 { return p.code.Len() }

// Log10Cost returns the logarithms of the number of balls, and of the most
// nodes that one takes.
func (p *Plan) Log10Cost() (items, each float64) {
	return p.code.Log10Size(), Log10Tree(code.Branching(p.graph, p.index.Formula().Width()), p.radius())
}

// Log10Tree returns the logarithm of 1 + b + … + bʳ, for a whole number b.
func Log10Tree(branching float64, radius int) float64 {
	if branching <= 1 {
		return math.Log10(1 + branching*float64(radius))
	}
	levels := float64(radius + 1)
	return levels*math.Log10(branching) + math.Log10((1-math.Pow(branching, -levels))/(branching-1))
}

// NewWorker returns a search of p's balls, or nil if ctx ends first.
func (p *Plan) NewWorker(ctx context.Context) relay.Worker {
	state := violations.NewState(ctx, p.index)
	if state == nil {
		return nil
	}
	return &worker{plan: p, ball: ball{State: state, graph: p.graph}, centre: make(csp.Assignment, len(state.Colors))}
}

// worker searches a range of balls in order.
type worker struct {
	ball
	plan      *Plan
	next, end int64
	balls     int64
	status    csp.Status

	inBall bool
	centre csp.Assignment
	moved  int // how many variables have reached the next centre
}

func (w *worker) Assign(first, end int64) {
	w.next, w.end, w.status, w.inBall, w.moved = first, end, csp.Unknown, false, 0
	w.nodes, w.balls = 0, 0
}

func (w *worker) Assignment() csp.Assignment { return w.Colors }

func (w *worker) Stats() csp.Stats { return csp.Stats{Nodes: w.nodes, Balls: w.balls} }

func (w *worker) Run(ctx context.Context, budget work.Ticks) csp.Status {
	for w.status == csp.Unknown && budget > 0 && ctx.Err() == nil {
		w.Work = 0
		w.status = w.advance(min(budget, work.Millisecond))
		budget -= w.Work
	}
	return w.status
}

// advance searches until Work reaches limit.
func (w *worker) advance(limit work.Ticks) csp.Status {
	for w.Work < limit {
		switch {
		case w.inBall:
			if status := w.resume(limit); status != csp.Unsat {
				return status
			}
			w.inBall = false
		case w.next == w.end:
			return csp.Unsat
		case w.approach(limit):
			w.next++
			w.balls++
			w.inBall, w.moved = true, 0
			if w.start(w.plan.radius()) == csp.Sat {
				return csp.Sat
			}
		}
	}
	return csp.Unknown
}

// approach moves towards the next centre, and reports whether it got there.
func (w *worker) approach(limit work.Ticks) bool {
	if w.moved == 0 {
		w.plan.code.Word(w.next, w.centre)
	}
	for ; w.moved < len(w.centre) && w.Work < limit; w.moved++ {
		w.Set(csp.Var(w.moved), w.centre[w.moved])
	}
	return w.moved == len(w.centre)
}
