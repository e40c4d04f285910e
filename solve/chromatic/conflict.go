package chromatic

import (
	"cmp"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// rulesAmong returns all rules that bear only on some of the kernel's vertices.
func (s *inquiry) rulesAmong(vertices []graph.Vertex) rules.Conflict {
	q := s.q
	c := rules.Conflict{Vertices: s.problem.Members(vertices), Capacity: q.Capacity > 0, Radius: q.Radius != nil}
	for _, v := range c.Vertices {
		if _, listed := q.Lists[v]; listed {
			c.Lists = append(c.Lists, v)
		}
		for _, u := range q.Graph.Neighbors(v) {
			if v < u && q.Allow != rules.Clashes && has(c.Vertices, u) {
				c.Edges = append(c.Edges, coloring.Edge{U: v, V: u})
			}
		}
	}
	for i, set := range q.Together {
		if len(set) > 1 && has(c.Vertices, set[0]) {
			c.Together = append(c.Together, i)
		}
	}
	for color := range q.Capacities {
		c.Capacities = append(c.Capacities, csp.Color(color))
	}
	return c
}

func has(ascending []graph.Vertex, v graph.Vertex) bool {
	_, found := slices.BinarySearch(ascending, v)
	return found
}

// about returns an inquiry into whether any coloring keeps the rules of c.
func (s *inquiry) about(c rules.Conflict, threads int) *inquiry {
	q, _ := s.q.Only(&c) // they are all s.q's
	if q.Colors == 0 {
		q.Colors = q.Shrink(0).Enough
	}
	o := s.options
	o.Progress, o.Threads = nil, threads
	return newInquiry(s.ctx, q, o, s.proofs, true)
}

// settleLists colors the vertices with lists alone, if first fit has failed on one. The others
// can take new colors, if there are any to be had, and would only make the question larger.
func (s *inquiry) settleLists(greedy coloring.Coloring) {
	p := s.problem
	listed := slices.DeleteFunc(p.G.Vertices(), func(v graph.Vertex) bool { return p.G.List(v) == nil })
	if p.Allow == rules.Uncolored || !slices.Contains(graph.Pick(greedy, listed), graph.Uncolored) {
		return
	}
	c := s.rulesAmong(listed)
	part := s.about(c, s.options.Threads)
	part.run(work.Unlimited)
	s.stats, s.err = s.stats.Plus(part.stats), part.err
	switch {
	case part.infeasible():
		s.refuted, s.conflict = part, c
	case part.best != nil:
		colors := part.problem.Lift(part.best)
		s.listed = graph.Blank(len(greedy))
		for _, v := range listed {
			s.listed[v] = colors[p.Vertices[v]]
		}
		s.offer(p, s.fill(s.listed, p.Palette()), part.foundBy)
		s.update()
	}
}

// support returns the vertices of the kernel that the bound on the colors rests on.
func (s *inquiry) support() []graph.Vertex {
	f := s.floor(rules.Colors)
	switch vertices, packing := f.witness.Vertices(), f.evidence.Packing; {
	case len(vertices) > 0:
		return vertices
	case packing != nil && (packing.Others != nil || len(packing.Apart) > s.palette()):
		return slices.Concat(packing.Apart, packing.Others)
	default:
		return s.problem.G.Vertices()
	}
}

// explainer makes a conflict smaller by doing without some of its rules.
type explainer struct {
	*inquiry
	rules.Conflict
	witness *inquiry // has shown that the conflict is one
	budget  *work.Meter
}

// explain returns a small set of the rules of an infeasible question that conflict, and an
// inquiry into just those, with the evidence.
func (s *inquiry) explain() (*rules.Conflict, *inquiry) {
	e := explainer{inquiry: s, witness: cmp.Or(s.refuted, s)}
	if s.refuted == nil {
		e.Conflict = s.rulesAmong(s.support())
	} else {
		support := s.refuted.problem.Members(s.refuted.support())
		e.Conflict = within(s.conflict, slices.DeleteFunc(support, func(v graph.Vertex) bool { return !has(s.conflict.Vertices, v) }))
	}
	e.budget = s.meter.Within(tuning.ShrinkWork / 4)
	for _, drop := range []func(*rules.Conflict){
		func(c *rules.Conflict) { c.Radius = false },
		func(c *rules.Conflict) { c.Capacity, c.Capacities = false, nil },
		func(c *rules.Conflict) { c.Together = nil },
		func(c *rules.Conflict) { c.Lists = nil },
		func(c *rules.Conflict) { c.Edges = nil },
	} {
		c := e.Conflict
		drop(&c)
		if ruleCount(c) < ruleCount(e.Conflict) {
			e.try(c)
		}
	}
	e.budget = s.meter.Within(tuning.ShrinkWork / 2)
	smallestFirst := slices.SortedStableFunc(slices.Values(e.Vertices), func(u, v graph.Vertex) int {
		return cmp.Or(cmp.Compare(s.q.Size(u), s.q.Size(v)), len(s.q.Graph.Neighbors(u))-len(s.q.Graph.Neighbors(v)))
	})
	thin(&e, smallestFirst, func(c *rules.Conflict, kept []graph.Vertex) { *c = within(*c, slices.Sorted(slices.Values(kept))) })
	e.budget = s.meter.Within(tuning.ShrinkWork / 4)
	thin(&e, e.Together, func(c *rules.Conflict, kept []int) { c.Together = kept })
	thin(&e, e.Lists, func(c *rules.Conflict, kept []graph.Vertex) { c.Lists = kept })
	thin(&e, e.Capacities, func(c *rules.Conflict, kept []csp.Color) { c.Capacities = kept })
	thin(&e, e.Edges, func(c *rules.Conflict, kept []coloring.Edge) { c.Edges = kept })

	final := e.witness
	final.q, _ = s.q.Only(&e.Conflict)
	final.stats, final.notes, final.err, final.options = s.stats, s.notes, s.err, s.options
	return &e.Conflict, final
}

func ruleCount(c rules.Conflict) int {
	total := len(c.Edges) + len(c.Lists) + len(c.Together) + len(c.Capacities)
	for _, counts := range []bool{c.Capacity, c.Radius} {
		if counts {
			total++
		}
	}
	return total
}

// within returns c without the other vertices, and their edges and lists.
func within(c rules.Conflict, ascending []graph.Vertex) rules.Conflict {
	c.Vertices = ascending
	c.Edges = slices.DeleteFunc(slices.Clone(c.Edges), func(e coloring.Edge) bool { return !has(ascending, e.U) || !has(ascending, e.V) })
	c.Lists = slices.DeleteFunc(slices.Clone(c.Lists), func(v graph.Vertex) bool { return !has(ascending, v) })
	return c
}

// thin tries to do without ever shorter runs of items, where keep leaves a conflict only some of them.
func thin[T any](e *explainer, items []T, keep func(*rules.Conflict, []T)) {
	for run := len(items); run > 0; run = min((run+1)/2, run-1) {
		for start := 0; start < len(items) && !e.budget.Stopped(); {
			c, kept := e.Conflict, slices.Concat(items[:start], items[min(start+run, len(items)):])
			keep(&c, kept)
			if e.try(c) {
				items = kept
			} else {
				start += run
			}
		}
	}
}

// try takes c if it is soon shown to be a conflict, by evidence that is no harder to check.
func (e *explainer) try(c rules.Conflict) bool {
	if e.err != nil || !e.budget.Spend(tuning.InquirySetUp+300*e.q.Graph.Order()+100*len(c.Edges)) {
		return false
	}
	part := e.about(c, 1)
	part.options.Solver = nil
	part.run(tuning.ShrinkWork / 32)
	e.budget.Spend(int(part.scheduler.Elapsed))
	e.err = part.err
	if !part.infeasible() || e.witness.floor(rules.Colors).doubt() == 0 && part.floor(rules.Colors).doubt() > 0 {
		return false
	}
	e.Conflict, e.witness = c, part
	return true
}
