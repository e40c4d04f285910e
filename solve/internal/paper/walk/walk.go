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
	"github.com/skewball/skewball/solve/internal/paper/inorder"
	"github.com/skewball/skewball/solve/internal/paper/violations"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

// Plan is an inorder.List whose items are walks. A walk's course depends only on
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
	index := violations.NewIndex(work.NewMeter(ctx, work.Unlimited), f)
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

// stepWork is what a step costs beside its change of color.
const stepWork = 10

// NewSearcher returns a search by p's walks.
func (p *Plan) NewSearcher(m *work.Meter, stats *csp.Stats) inorder.Searcher {
	s, g := violations.NewState(m, p.index), p.graph
	return func(item int64) (csp.Status, csp.Assignment) {
		stats.Restarts++
		random := rng.New(p.seed, int(item))
		for x := range m.Each(len(s.Colors), stepWork) {
			s.Set(csp.Var(x), csp.Color(random.Below(g.Colors())))
		}
		for left := p.Steps; m.Spend(stepWork); left-- {
			// The paper allows any violated constraint. Taking the next from a random
			// place keeps the walk from dwelling on the first few.
			violated := s.Violated(violations.Constraint(random.Below(s.Len())))
			if violated == violations.None {
				violated = s.Violated(0)
			}
			if violated == violations.None {
				return csp.Sat, s.Colors
			}
			if left == 0 {
				return csp.Unsat, nil
			}
			variables := s.Variables(violated)
			x := variables[random.Below(len(variables))]
			s.Set(x, g.Neighbor(s.Colors[x], random.Below(g.Degree())))
			stats.Steps++
		}
		return csp.Unknown, nil
	}
}

// Hits makes p's first so many walks, each to its end, and counts those that end
// at a solution which wanted accepts.
func (p *Plan) Hits(ctx context.Context, walks int64, wanted func(csp.Assignment) bool) (hits int64) {
	m := work.NewMeter(ctx, work.Unlimited)
	search := p.NewSearcher(m, &csp.Stats{})
	for item := int64(0); item < walks && !m.Stopped(); item++ {
		if status, solution := search(item); status == csp.Sat && wanted(solution) {
			hits++
		}
	}
	return hits
}
