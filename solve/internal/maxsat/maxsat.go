// Package maxsat finds the solution nearest to a centre by CDCL.
//
// It assumes that nothing moves. Each refutation names a core of assumptions, one
// of which must go: that is a step more of distance, and the core gives way to the
// assumption that only one of them fails. This is the OLL algorithm for MaxSAT, of
// Andres et al. and Morgado et al. Conflicts far apart fall in different cores, so
// their costs add up where a tree search's would multiply.
package maxsat

import (
	"context"
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

type literal = drat.Literal

// Search is a resumable search on one thread.
type Search struct {
	// Lower is a distance below which there is no solution.
	Lower int
	best  csp.Assignment // the nearest solution so far, or nil
	upper int            // its distance, or until then the least that is out of reach

	formula *csp.Formula
	graph   *colorgraph.Graph
	centre  csp.Assignment

	solver  *cdcl.Solver
	unused  literal // the next Boolean variable
	meter   work.Meter
	loaded  bool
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

// Size returns about how many literals a search of f stores.
func Size(f *csp.Formula) float64 {
	literals := 2 * float64(f.Colors()) * float64(2*f.Vars()+len(f.Pairs()))
	for i := range f.Len() {
		literals += float64(len(f.Constraint(i)))
	}
	return literals
}

// New returns a search for a solution within radius of centre, or at any distance
// if that is negative. It costs nothing before the first Run.
func New(f *csp.Formula, g *colorgraph.Graph, centre csp.Assignment, radius int) *Search {
	if radius < 0 || radius == math.MaxInt {
		radius = math.MaxInt - 1
	}
	return &Search{
		formula: f, graph: g, centre: centre, upper: radius + 1, limits: map[literal]limit{},
		solver: cdcl.New(csp.New(0, 2), cdcl.Options{Incremental: true}),
		unused: literal(2 * f.Vars() * f.Colors()),
	}
}

// load hands the formula to the solver, unless ctx ends first.
func (s *Search) load(ctx context.Context) {
	f := s.formula
	for x := range csp.Var(f.Vars()) {
		if ctx.Err() != nil {
			return
		}
		s.addVariable(x)
	}
	var clause []literal
	for constraint := range f.Expanded() {
		if ctx.Err() != nil {
			return
		}
		clause = clause[:0]
		for _, l := range constraint {
			clause = append(clause, s.is(l.Var, l.Color).Not())
		}
		s.solver.Add(clause...)
	}
	s.solver.Assume(s.assumed...)
	s.loaded = true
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

// Spent returns the work so far.
func (s *Search) Spent() work.Ticks { return s.meter.Spent() }

// Assignment returns the nearest solution so far within the radius, or nil.
func (s *Search) Assignment() csp.Assignment { return s.best }

// Run goes on for about budget more work. Sat means that Assignment is a nearest
// solution, at distance Lower, and Unsat that there is none within the radius.
func (s *Search) Run(ctx context.Context, budget work.Ticks) csp.Status {
	if !s.loaded {
		s.load(ctx)
	}
	s.meter.Allow(ctx, budget)
	for s.Lower < s.upper && s.meter.Settle() {
		before := s.solver.Spent()
		s.step(ctx)
		s.meter.Add(s.solver.Spent() - before)
	}
	switch {
	case s.Lower < s.upper:
		return csp.Unknown
	case s.best == nil:
		return csp.Unsat
	default:
		return csp.Sat
	}
}

// step runs the solver, and acts on a solution or a core.
func (s *Search) step(ctx context.Context) {
	switch s.solver.Run(ctx, s.meter.Left()) {
	case csp.Unknown:
		return
	case csp.Sat:
		s.offer(s.solver.Assignment())
		s.relax()
	case csp.Unsat:
		core := s.shrink(ctx, s.solver.Failed())
		if len(core) == 0 {
			s.Lower = s.upper
			return
		}
		s.Lower, s.cores = s.Lower+1, append(s.cores, core)
		s.assumed = slices.DeleteFunc(s.assumed, func(l literal) bool { return among(core, l) })
	}
	s.solver.Assume(s.assumed...)
	s.meter.Add(work.Ticks(10 * len(s.assumed)))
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
		if s.solver.Run(ctx, tuning.MaxSATTrial) == csp.Unsat {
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
	if total < s.upper {
		s.best, s.upper = a, total
	}
}
