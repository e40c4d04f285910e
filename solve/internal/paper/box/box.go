// Package box covers the assignments by 2-boxes, in each of which every variable
// has two colors left, and solves each box as k-SAT: in linear time if k is at
// most 2, and otherwise by the covering-code search on two colors.
package box

import (
	"context"
	"math"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/ball"
	"github.com/skewball/skewball/solve/internal/paper/code"
	"github.com/skewball/skewball/solve/internal/relay"
	"github.com/skewball/skewball/solve/internal/work"
)

// Base returns the base of the running time: d/2 for the boxes, times that of
// the k-SAT search in each.
func Base(colors, width int) float64 {
	switch {
	case colors == 1 || width <= 1:
		return 1
	case width == 2:
		return float64(colors) / 2
	default:
		return float64(colors) * float64(width) / float64(width+1)
	}
}

// plan is a relay.Job whose items are the boxes.
type plan struct {
	f     *csp.Formula
	boxes *code.Code
	// For k above 2, every box is searched with these balls on this graph.
	balls *code.Code
	flip  *colorgraph.Graph
}

// NewPlan builds the cover for f. It returns nil if ctx ends first.
func NewPlan(ctx context.Context, f *csp.Formula, codes code.Plan) relay.Job {
	if f.Colors() == 1 || f.Width() <= 1 || hasEmpty(f) || f.Colors() == 2 && f.Width() > 2 {
		// There is nothing to cover, or the one box is the formula itself.
		cycle, _ := colorgraph.Cycle.On(f.Colors()) // exists for any formula's colors
		if p := ball.NewPlan(ctx, f, cycle, codes); p != nil {
			return p
		}
		return nil
	}
	p := &plan{f: f, boxes: code.Boxes(f.Colors(), f.Vars(), Base(f.Colors(), f.Width()))}
	if f.Width() > 2 {
		p.flip, _ = colorgraph.Cycle.On(2)
		p.balls = code.Balls(p.flip, f.Width(), f.Vars(), codes)
	}
	if !p.boxes.Finish(ctx) || p.balls != nil && !p.balls.Finish(ctx) {
		return nil
	}
	return p
}

func hasEmpty(f *csp.Formula) bool {
	for i := range f.Len() {
		if len(f.Constraint(i)) == 0 {
			return true
		}
	}
	return false
}

func (p *plan) Items() int64 { return p.boxes.Len() }

func (p *plan) Log10Cost() (items, each float64) {
	if p.balls == nil {
		return p.boxes.Log10Size(), math.Log10(float64(p.f.Vars()))
	}
	return p.boxes.Log10Size(), p.balls.Log10Size() + ball.Log10Tree(float64(p.f.Width()), p.balls.Radius())
}

func (p *plan) NewWorker(context.Context) relay.Worker {
	return &worker{plan: p, corner: make(csp.Assignment, p.f.Vars())}
}

// worker searches a range of boxes in order.
type worker struct {
	*plan
	next, end int64
	status    csp.Status
	stats     csp.Stats // without the nodes of search

	corner   csp.Assignment // in the box, x has color corner[x] or the next
	twoSAT   twoSAT
	search   relay.Worker // of the current box, if k is above 2
	solution csp.Assignment
	clause   []csp.Literal
}

func (w *worker) Assign(first, end int64) {
	w.next, w.end, w.status, w.stats, w.search = first, end, csp.Unknown, csp.Stats{}, nil
}

func (w *worker) Assignment() csp.Assignment { return w.solution }

func (w *worker) Stats() csp.Stats {
	if w.search == nil {
		return w.stats
	}
	return w.stats.Plus(csp.Stats{Nodes: w.search.Stats().Nodes})
}

func (w *worker) Run(ctx context.Context, budget work.Ticks) csp.Status {
	// Restricting the formula to a box reads all of it.
	boxWork := 20 * work.Ticks(1+w.f.Vars()+w.f.Len()+len(w.f.Pairs()))
	for w.status == csp.Unknown && budget > 0 && ctx.Err() == nil {
		switch {
		case w.search != nil:
			w.conclude(w.search.Run(ctx, work.Millisecond), w.search.Assignment())
			budget -= work.Millisecond
		case w.next == w.end:
			w.status = csp.Unsat
		default:
			w.open(ctx)
			budget -= boxWork
		}
	}
	return w.status
}

// open starts on the next box, and finishes it too if it is 2-SAT.
func (w *worker) open(ctx context.Context) {
	w.boxes.Word(w.next, w.corner)
	if w.balls == nil {
		w.twoSAT.reset(w.f.Vars())
		if w.restrict(ctx, w.twoSAT.add) {
			w.conclude(w.twoSAT.solve(ctx), w.twoSAT.model)
		}
		return
	}
	restricted := csp.New(w.f.Vars(), 2)
	if !w.restrict(ctx, restricted.Add) {
		return
	}
	if inner := ball.NewPlanWith(ctx, restricted, w.flip, w.balls); inner != nil {
		if w.search = inner.NewWorker(ctx); w.search != nil {
			w.search.Assign(0, inner.Items())
		}
	}
}

// conclude acts on the status of the current box. A solution gives each variable
// its side: 0 at the corner, 1 a color further.
func (w *worker) conclude(status csp.Status, sides csp.Assignment) {
	if status == csp.Unknown {
		return
	}
	w.stats, w.search = w.Stats(), nil
	w.stats.Balls++
	w.next++
	if status == csp.Sat {
		w.status, w.solution = csp.Sat, make(csp.Assignment, len(sides))
		for x, side := range sides {
			w.solution[x] = w.color(csp.Var(x), side)
		}
	}
}

func (w *worker) color(x csp.Var, side csp.Color) csp.Color {
	if c := w.corner[x] + side; int(c) < w.f.Colors() {
		return c
	}
	return 0
}

// side returns where color c lies for x, if it is in the box.
func (w *worker) side(x csp.Var, c csp.Color) (_ csp.Color, inBox bool) {
	if c == w.corner[x] {
		return 0, true
	}
	return 1, c == w.color(x, 1)
}

// pollEvery is how many items a linear pass handles between looks at its
// context.
const pollEvery = 1 << 12

// restrict passes on the constraints that can fail in the box, over sides in
// place of colors. It reports false if ctx ended.
func (w *worker) restrict(ctx context.Context, add func(...csp.Literal)) bool {
	for i := range w.f.Len() {
		if i%pollEvery == pollEvery-1 && ctx.Err() != nil {
			return false
		}
		w.restrictOne(add, w.f.Constraint(i)...)
	}
	for i, p := range w.f.Pairs() {
		if i%pollEvery == pollEvery-1 && ctx.Err() != nil {
			return false
		}
		for side := range csp.Color(2) {
			c := w.color(p.A, side)
			w.restrictOne(add, csp.Literal{Var: p.A, Color: c}, csp.Literal{Var: p.B, Color: c})
		}
	}
	return true
}

func (w *worker) restrictOne(add func(...csp.Literal), constraint ...csp.Literal) {
	w.clause = w.clause[:0]
	for _, l := range constraint {
		side, inBox := w.side(l.Var, l.Color)
		if !inBox {
			return
		}
		w.clause = append(w.clause, csp.Literal{Var: l.Var, Color: side})
	}
	add(w.clause...)
}
