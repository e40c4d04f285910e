package optimize

import (
	"context"
	"slices"
	"sync"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/ladder"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/incidence"
	"github.com/skewball/skewball/solve/internal/lookahead"
	"github.com/skewball/skewball/solve/internal/portfolio"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

type literal = drat.Literal

// problem is what the workers share. None of them changes it.
type problem struct {
	formula   *csp.Formula
	objective csp.Objective
	options   portfolio.Options

	// The rest is set by prepare.
	reduced   *ladder.Reduction
	unreached int64      // a cost above that of every assignment
	size      int64      // in literals
	pass      work.Ticks // about what it takes to assign all variables once
	threads   int

	groups    int
	groupOf   []int32 // per variable: its group of decisions, or noGroup
	incidence func() *incidence.Index
}

const noGroup = -1

func (p *problem) prepare(ctx context.Context) error {
	if err := cdcl.CheckSize(p.formula); err != nil {
		return err
	}
	reduced, err := ladder.Reduce(ctx, p.formula, p.objective.Cost)
	if err != nil {
		return err
	}
	if err := cdcl.CheckSize(reduced.Formula); err != nil {
		return err
	}
	p.reduced, p.unreached = reduced, reduced.Sum.Greatest()+1
	p.size = lookahead.Size(reduced.Formula)
	p.pass = tuning.LeastPass + tuning.PassLiteral*work.Ticks(p.size)
	if p.options.Eager {
		p.pass /= tuning.EagerTurnDivisor
	}
	p.threads = int(min(int64(p.options.Threads), 1+tuning.MaxCopiedLiterals/(1+p.size)))
	p.incidence = sync.OnceValue(func() *incidence.Index { return incidence.Of(p.formula) })
	p.numberGroups()
	return nil
}

func (p *problem) numberGroups() {
	p.groups, p.groupOf = len(p.objective.Decisions), slices.Repeat([]int32{noGroup}, p.formula.Vars())
	for number, group := range p.objective.Decisions {
		for _, x := range group {
			p.groupOf[x] = int32(number)
		}
	}
	if p.groups == 0 {
		p.groups = p.formula.Vars()
		for x := range p.groupOf {
			p.groupOf[x] = int32(x)
		}
	}
}

// is returns the literal of the reduced formula for x = c.
func (p *problem) is(x int, c csp.Color) literal { return drat.Is(csp.Var(x), c, p.formula.Colors()) }

// literalOf returns the literal that makes a term of a ladder count.
func literalOf(t csp.Term) literal { return drat.Is(t.Var, t.Color, 2) }

func termOf(l literal, weight int64) csp.Term {
	return csp.Term{Var: csp.Var(l.Atom()), Color: csp.Color(l&1 ^ 1), Weight: weight}
}
