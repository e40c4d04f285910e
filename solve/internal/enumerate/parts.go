package enumerate

import (
	"iter"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/flat"
	"github.com/skewball/skewball/solve/internal/work"
)

// part is some variables of a formula, numbered anew, with their constraints.
type part struct {
	formula  *csp.Formula
	original []csp.Var      // per variable
	shown    []bool         // per variable
	first    csp.Assignment // a solution
}

func (p *part) is(x csp.Var, c csp.Color) drat.Literal { return drat.Is(x, c, p.formula.Colors()) }

// atomOf returns x and c such that l is x=c or its negation.
func (p *part) atomOf(l drat.Literal) (csp.Var, csp.Color) {
	colors := uint32(p.formula.Colors())
	if colors == 2 {
		return csp.Var(l.Atom()), 1
	}
	return csp.Var(l.Atom() / colors), csp.Color(l.Atom() % colors)
}

// withoutIdle leaves out the variables that are in no constraint, and returns those of
// them that are shown.
func withoutIdle(f *csp.Formula, shown []csp.Var, m *work.Meter) (p *part, idle []csp.Var) {
	used, isShown := make([]bool, f.Vars()), make([]bool, f.Vars())
	for i := range f.Len() {
		for _, l := range f.Constraint(i) {
			used[l.Var] = true
		}
	}
	for _, pair := range f.Pairs() {
		used[pair.A], used[pair.B] = true, true
	}
	for _, x := range shown {
		isShown[x] = true
	}
	p = &part{formula: f}
	number := make([]csp.Var, f.Vars())
	for x := range csp.Var(f.Vars()) {
		if used[x] {
			number[x] = csp.Var(len(p.original))
			p.original, p.shown = append(p.original, x), append(p.shown, isShown[x])
		} else if isShown[x] {
			idle = append(idle, x)
		}
	}
	if len(p.original) < f.Vars() {
		p.formula = csp.New(len(p.original), f.Colors())
		for i := range items(f) {
			m.Step(0)
			copyItem(p.formula, f, i, number)
		}
	}
	return p, idle
}

// items returns the number of f's constraints and pairs, which are numbered in that order.
func items(f *csp.Formula) int { return f.Len() + len(f.Pairs()) }

// fixed stands in place of the new number of a variable that has one color left.
const fixed csp.Var = -1

// copyItem adds a constraint or pair under new numbers, without its fixed variables.
func copyItem(to, from *csp.Formula, item int, number []csp.Var) {
	if item >= from.Len() {
		pair := from.Pairs()[item-from.Len()]
		to.Differ(number[pair.A], number[pair.B])
		return
	}
	literals := make([]csp.Literal, 0, 16)
	for _, l := range from.Constraint(item) {
		if number[l.Var] != fixed {
			literals = append(literals, csp.Literal{Var: number[l.Var], Color: l.Color})
		}
	}
	to.Add(literals...)
}

// components yields the connected parts of what unit propagation leaves of p, those with
// a variable that is shown.
func (r *run) components(p *part) iter.Seq[*part] {
	return func(yield func(*part) bool) {
		f, units := p.formula, r.load(p, cdcl.Options{})
		if units == nil {
			return
		}
		units.Propagate()
		number := make([]csp.Var, f.Vars())
		for x, c := range p.first {
			if units.Holds(p.is(csp.Var(x), c)) {
				number[x] = fixed
			}
		}
		var vars flat.Lists[int, csp.Var]
		var open flat.Lists[int, int]
		if !r.guard(func() { vars, open = p.connect(units, number, &r.meter) }) {
			return
		}
		for root := range f.Vars() {
			members := vars.At(root)
			if !slices.ContainsFunc(members, func(x csp.Var) bool { return p.shown[x] }) {
				continue
			}
			c := &part{formula: csp.New(len(members), f.Colors()), original: members}
			for i, x := range members {
				number[x] = csp.Var(i)
				c.shown, c.first = append(c.shown, p.shown[x]), append(c.first, p.first[x])
				for color := range csp.Color(f.Colors()) {
					if units.Holds(p.is(x, color).Not()) {
						c.formula.Add(csp.Literal{Var: csp.Var(i), Color: color})
					}
				}
			}
			copied := r.guard(func() {
				for _, item := range open.At(root) {
					r.meter.Step(0)
					copyItem(c.formula, f, item, number)
				}
			})
			if !copied || !yield(c) || r.err != nil {
				return
			}
		}
	}
}

// connect lists the variables that are not fixed, and the items that are not yet
// satisfied, under one variable of their component.
func (p *part) connect(units *cdcl.Solver, number []csp.Var, m *work.Meter) (vars flat.Lists[int, csp.Var], open flat.Lists[int, int]) {
	f, parent := p.formula, make([]csp.Var, p.formula.Vars())
	for x := range parent {
		parent[x] = csp.Var(x)
	}
	rootOf := func(x csp.Var) csp.Var {
		for ; parent[x] != x; x = parent[x] {
			parent[x] = parent[parent[x]]
		}
		return x
	}
	anchor := slices.Repeat([]csp.Var{fixed}, items(f)) // a variable of each open item
	join := func(item int, x csp.Var) {
		if anchor[item] == fixed {
			anchor[item] = x
		}
		root := rootOf(anchor[item])
		parent[rootOf(x)] = root
	}
	satisfied := func(l csp.Literal) bool { return units.Holds(p.is(l.Var, l.Color).Not()) }
	for i := range f.Len() {
		m.Step(0)
		if slices.ContainsFunc(f.Constraint(i), satisfied) {
			continue
		}
		for _, l := range f.Constraint(i) {
			if number[l.Var] != fixed {
				join(i, l.Var)
			}
		}
	}
	for i, pair := range f.Pairs() {
		m.Step(0)
		if number[pair.A] != fixed && number[pair.B] != fixed {
			join(f.Len()+i, pair.A)
			join(f.Len()+i, pair.B)
		}
	}
	vars = flat.Group[int](f.Vars(), func(add func(int, csp.Var)) {
		for x := range csp.Var(f.Vars()) {
			if number[x] != fixed {
				add(int(rootOf(x)), x)
			}
		}
	})
	open = flat.Group[int](f.Vars(), func(add func(int, int)) {
		for item, x := range anchor {
			m.Step(0)
			if x != fixed {
				add(int(rootOf(x)), item)
			}
		}
	})
	return vars, open
}
