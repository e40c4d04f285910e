// Package maxsat finds the solution nearest to a centre by the learning search.
//
// It assumes that nothing moves. Each refutation names a core of assumptions, one
// of which must go: that is a step more of distance, and the core gives way to the
// assumption that only one of them fails. This is the OLL algorithm for MaxSAT, of
// Andres et al. and Morgado et al. Conflicts far apart fall in different cores, so
// their costs add up where a tree search's would multiply.
package maxsat

import (
	"context"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/work"
)

type literal = drat.Literal

const (
	// maxLiterals keeps a search within about a gigabyte.
	maxLiterals = 1 << 24
	// trialWork is spent on each attempt to do without a member of a core.
	trialWork = work.Millisecond / 4
)

// Search is a resumable search on one thread.
type Search struct {
	// Lower is a distance below which there is no solution.
	Lower int
	// Best is the nearest solution so far, or nil, and Upper its distance.
	Best  csp.Assignment
	Upper int

	formula *csp.Formula
	graph   *colorgraph.Graph
	centre  csp.Assignment

	solver  *cdcl.Solver
	unused  literal // the next Boolean variable
	allowed work.Ticks
	assumed []literal
	limits  map[literal]limit // the assumptions that speak of a counter
	// Cores wait to be relaxed until no other is left, which keeps them disjoint
	// and yields solutions on the way.
	cores [][]literal
}

// limit says that fewer than count of a counter's inputs hold.
type limit struct {
	counter *counter
	count   int
}

// Size returns about how many literals a search of f stores, and whether they fit.
func Size(f *csp.Formula) (literals float64, fits bool) {
	literals = 2 * float64(f.Colors()) * float64(2*f.Vars()+len(f.Pairs()))
	for i := range f.Len() {
		literals += float64(len(f.Constraint(i)))
	}
	return literals, literals <= maxLiterals
}

// New returns a search of f, which must fit, or nil if ctx ends first.
func New(ctx context.Context, f *csp.Formula, g *colorgraph.Graph, centre csp.Assignment) *Search {
	s := &Search{
		formula: f, graph: g, centre: centre, limits: map[literal]limit{},
		solver: cdcl.New(csp.New(0, 2), cdcl.Options{Incremental: true}),
		unused: literal(2 * f.Vars() * f.Colors()),
	}
	for x := range csp.Var(f.Vars()) {
		if ctx.Err() != nil {
			return nil
		}
		s.addVariable(x)
	}
	var clause []literal
	for constraint := range f.Expanded() {
		if ctx.Err() != nil {
			return nil
		}
		clause = clause[:0]
		for _, l := range constraint {
			clause = append(clause, s.is(l.Var, l.Color).Not())
		}
		s.solver.Add(clause...)
	}
	s.solver.Assume(s.assumed...)
	return s
}

func (s *Search) is(x csp.Var, c csp.Color) literal { return drat.Is(x, c, s.formula.Colors()) }

func (s *Search) fresh() literal {
	s.unused += 2
	return s.unused - 2
}

// addVariable gives x some color, and assumes for each distance that it lies no
// further out. It may have several colors, as each of them then will do.
func (s *Search) addVariable(x csp.Var) {
	spheres := make([][]literal, s.graph.Diameter()+1)
	for c := range csp.Color(s.formula.Colors()) {
		distance := s.graph.Distance(s.centre[x], c)
		spheres[distance] = append(spheres[distance], s.is(x, c))
	}
	within := spheres[0][0]
	for _, sphere := range spheres[1:] {
		s.assumed = append(s.assumed, within)
		wider := s.fresh()
		s.solver.Add(append(sphere, within, wider.Not())...)
		within = wider
	}
	s.solver.Add(within)
}

// Stats returns the effort so far.
func (s *Search) Stats() csp.Stats { return s.solver.Stats() }

// Run goes on for about budget more work. Sat means that Best is a nearest
// solution, and Unsat that there is none at any distance.
func (s *Search) Run(ctx context.Context, budget work.Ticks) csp.Status {
	for s.allowed += budget; s.solver.Work() < s.allowed && ctx.Err() == nil; {
		switch s.solver.Run(ctx, s.allowed-s.solver.Work()) {
		case csp.Unknown:
			continue
		case csp.Sat:
			s.offer(s.solver.Assignment())
			s.relax()
		case csp.Unsat:
			core := s.shrink(ctx, s.solver.Failed())
			if len(core) == 0 {
				return csp.Unsat
			}
			s.Lower, s.cores = s.Lower+1, append(s.cores, core)
			s.assumed = slices.DeleteFunc(s.assumed, func(l literal) bool { return among(core, l) })
		}
		if s.Best != nil && s.Upper == s.Lower {
			return csp.Sat
		}
		s.solver.Assume(s.assumed...)
		s.allowed -= work.Ticks(10 * len(s.assumed))
	}
	return csp.Unknown
}

func among(sorted []literal, l literal) bool {
	_, found := slices.BinarySearch(sorted, l)
	return found
}

// shrink sorts a core, and drops the members that a short search can do without.
func (s *Search) shrink(ctx context.Context, core []literal) []literal {
	slices.Sort(core)
	for _, l := range slices.Clone(core) {
		at, found := slices.BinarySearch(core, l)
		if !found || len(core) == 1 || ctx.Err() != nil {
			continue
		}
		s.solver.Assume(slices.Concat(core[:at], core[at+1:])...)
		if s.solver.Run(ctx, trialWork) == csp.Unsat {
			core = s.solver.Failed()
			slices.Sort(core)
		}
	}
	return core
}

// relax lets one member of each waiting core fail.
func (s *Search) relax() {
	for _, core := range s.cores {
		for _, l := range core {
			if old, counts := s.limits[l]; counts {
				s.assume(limit{old.counter, old.count + 1})
			}
		}
		s.assume(limit{countFailures(core), 2})
	}
	s.cores = s.cores[:0]
}

func (s *Search) assume(m limit) {
	if m.count <= m.counter.inputs {
		l := s.atLeast(m.counter, m.count).Not()
		s.assumed, s.limits[l] = append(s.assumed, l), m
	}
}

// offer gives each variable the nearest of its colors in a model, and keeps the
// solution if it is the best.
func (s *Search) offer(model csp.Assignment) {
	a, total := make(csp.Assignment, len(s.centre)), 0
	for x, from := range s.centre {
		least := s.graph.Diameter() + 1
		for c := range csp.Color(s.formula.Colors()) {
			l := s.is(csp.Var(x), c)
			if distance := s.graph.Distance(from, c); model[l.Atom()] != csp.Color(l&1) && distance < least {
				a[x], least = c, distance
			}
		}
		total += least
	}
	if s.Best == nil || total < s.Upper {
		s.Best, s.Upper = a, total
	}
}
