package compare

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

// Shrink returns a smaller problem on which the contestants still disagree, each
// within limit. It drops constraints, edges, lists, literals and unused
// variables until nothing more can go, or ctx ends. It reports false, and
// returns p, if they do not disagree on p without a known answer.
func Shrink(ctx context.Context, p Problem, contestants []Contestant, limit time.Duration) (Problem, bool) {
	disagree := func(contestants []Contestant, p Problem) bool {
		return ctx.Err() == nil && Race(ctx, Instance{Problem: p}, contestants, limit).Disagreement != ""
	}
	if !disagree(contestants, p) {
		return p, false
	}
	// One or two contestants make a disagreement; the others only cost time.
	contestants = minimize(ctx, contestants, func(fewer []Contestant) bool { return disagree(fewer, p) })
	s := newSketch(p)
	try := func(smaller sketch) bool {
		candidate := smaller.problem()
		if !disagree(contestants, candidate) {
			return false
		}
		s, p = smaller, candidate
		return true
	}
	for before := -1; s.size() != before && ctx.Err() == nil; {
		before = s.size()
		minimize(ctx, s.parts, func(parts []part) bool { return try(s.with(parts)) })
		for i := 0; i < len(s.parts) && ctx.Err() == nil; i++ {
			minimize(ctx, s.parts[i].literals, func(literals []csp.Literal) bool {
				parts := slices.Clone(s.parts)
				parts[i].literals = literals
				return try(s.with(parts))
			})
		}
		try(s.compact())
	}
	return p, true
}

// minimize removes ever shorter stretches of items while the rest suffices.
func minimize[T any](ctx context.Context, items []T, suffices func([]T) bool) []T {
	for length := (len(items) + 1) / 2; length > 0; length /= 2 {
		for start := 0; start < len(items) && ctx.Err() == nil; {
			if rest := slices.Concat(items[:start], items[min(start+length, len(items)):]); suffices(rest) {
				items = rest
			} else {
				start += length
			}
		}
	}
	return items
}

// sketch is a problem of any kind as a list of parts that can be left out.
type sketch struct {
	like  Problem // gives the kind and the colors
	vars  int
	parts []part
}

// part is a clause or constraint if it has no ends, a vertex's list if it has
// one, and an edge or "differ" pair if it has two.
type part struct {
	literals []csp.Literal // in a clause, color 1 means negated
	ends     []csp.Var
	list     []csp.Color
}

func newSketch(p Problem) sketch {
	s := sketch{like: p}
	switch {
	case p.Graph != nil:
		s.vars = p.Graph.Graph.Order()
		for u, v := range p.Graph.Graph.Edges() {
			s.parts = append(s.parts, part{ends: []csp.Var{csp.Var(u), csp.Var(v)}})
		}
		for _, v := range slices.Sorted(maps.Keys(p.Graph.Lists)) {
			s.parts = append(s.parts, part{ends: []csp.Var{csp.Var(v)}, list: p.Graph.Lists[v]})
		}
	default:
		f := p.CSP
		if p.CNF != nil {
			f = ksat.Reduce(p.CNF)
		}
		s.vars = f.Vars()
		for i := range f.Len() {
			s.parts = append(s.parts, part{literals: f.Constraint(i)})
		}
		for _, pair := range f.Pairs() {
			s.parts = append(s.parts, part{ends: []csp.Var{pair.A, pair.B}})
		}
	}
	return s
}

func (s sketch) with(parts []part) sketch {
	s.parts = parts
	return s
}

func (s sketch) size() int {
	size := s.vars + len(s.parts)
	for _, p := range s.parts {
		size += len(p.literals)
	}
	return size
}

// compact drops the variables that no part names, and keeps the others' order.
func (s sketch) compact() sketch {
	var used []csp.Var
	for _, p := range s.parts {
		used = append(used, p.ends...)
		for _, l := range p.literals {
			used = append(used, l.Var)
		}
	}
	slices.Sort(used)
	used = slices.Compact(used)
	renumber := func(x csp.Var) csp.Var {
		at, _ := slices.BinarySearch(used, x)
		return csp.Var(at)
	}
	compact := sketch{like: s.like, vars: len(used), parts: make([]part, len(s.parts))}
	for i, p := range s.parts {
		renamed := &compact.parts[i]
		renamed.list = p.list
		for _, x := range p.ends {
			renamed.ends = append(renamed.ends, renumber(x))
		}
		for _, l := range p.literals {
			renamed.literals = append(renamed.literals, csp.Literal{Var: renumber(l.Var), Color: l.Color})
		}
	}
	return compact
}

func (s sketch) problem() Problem {
	switch {
	case s.like.Graph != nil:
		return Problem{Graph: s.graph()}
	case s.like.CNF != nil:
		return Problem{CNF: s.cnf()}
	}
	f := csp.New(s.vars, s.like.CSP.Colors())
	for _, p := range s.parts {
		if p.ends != nil {
			f.Differ(p.ends[0], p.ends[1])
		} else {
			f.Add(p.literals...)
		}
	}
	return Problem{CSP: f}
}

func (s sketch) cnf() *ksat.Formula {
	var f ksat.Formula
	f.Declare(s.vars)
	for _, p := range s.parts {
		clause := make([]ksat.Literal, len(p.literals))
		for i, l := range p.literals {
			clause[i] = ksat.Literal(l.Var+1) * ksat.Literal(1-2*l.Color)
		}
		f.Add(clause...)
	}
	return &f
}

func (s sketch) graph() *coloring.Problem {
	p := coloring.Problem{Colors: s.like.Graph.Colors, Lists: coloring.Lists{}}
	var edges []coloring.Edge
	for _, part := range s.parts {
		if v := coloring.Vertex(part.ends[0]); len(part.ends) == 1 {
			p.Lists[v] = part.list
		} else {
			edges = append(edges, coloring.Edge{U: v, V: coloring.Vertex(part.ends[1])})
		}
	}
	p.Graph, _ = coloring.NewGraph(s.vars, edges) // a graph's own edges are valid
	return &p
}
