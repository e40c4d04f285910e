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
	"github.com/skewball/skewball/solve/internal/paper/inorder"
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

// plan is an inorder.List whose items are the boxes.
type plan struct {
	f     *csp.Formula
	boxes *code.Code
	// For k above 2, every box is searched with these balls on this graph.
	balls *code.Code
	flip  *colorgraph.Graph
}

// NewPlan builds the cover for f. It returns nil if ctx ends first.
func NewPlan(ctx context.Context, f *csp.Formula, codes code.Plan) inorder.List {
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

func (p *plan) NewSearcher(m *work.Meter, stats *csp.Stats) inorder.Searcher {
	w := &worker{plan: p, corner: make(csp.Assignment, p.f.Vars())}
	return func(item int64) (csp.Status, csp.Assignment) {
		m.Add(itemWork * work.Ticks(1+p.f.Vars()))
		p.boxes.Word(item, w.corner)
		stats.Balls++
		status, sides := w.solve(m, stats)
		if status != csp.Sat {
			return status, nil
		}
		solution := make(csp.Assignment, len(sides))
		for x, side := range sides {
			solution[x] = w.color(csp.Var(x), side)
		}
		return status, solution
	}
}

// worker searches one box after another.
type worker struct {
	*plan
	corner csp.Assignment // in the box, x has color corner[x] or the next
	twoSAT twoSAT
	clause []csp.Literal
}

// solve decides the box. A solution gives each variable its side: 0 at the
// corner, 1 a color further.
func (w *worker) solve(m *work.Meter, stats *csp.Stats) (csp.Status, csp.Assignment) {
	if w.balls == nil {
		w.twoSAT.reset(w.f.Vars())
		if !w.restrict(m, w.twoSAT.add) {
			return csp.Unknown, nil
		}
		return w.twoSAT.solve(m), w.twoSAT.model
	}
	restricted := csp.New(w.f.Vars(), 2)
	if !w.restrict(m, restricted.Add) {
		return csp.Unknown, nil
	}
	inner := ball.NewBoxPlan(m, restricted, w.flip, w.balls)
	if inner == nil {
		return csp.Unknown, nil
	}
	return inner.NewSearcher(m, stats).Range(0, inner.Items())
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

// itemWork is what a box costs for each variable and constraint.
const itemWork = 20

// restrict passes on the constraints that can fail in the box, over sides in
// place of colors. It reports false if m stops.
func (w *worker) restrict(m *work.Meter, add func(...csp.Literal)) bool {
	for i := range m.Each(w.f.Len(), itemWork) {
		w.restrictOne(add, w.f.Constraint(i)...)
	}
	for i := range m.Each(len(w.f.Pairs()), itemWork) {
		p := w.f.Pairs()[i]
		for side := range csp.Color(2) {
			c := w.color(p.A, side)
			w.restrictOne(add, csp.Literal{Var: p.A, Color: c}, csp.Literal{Var: p.B, Color: c})
		}
	}
	return m.Running()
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
