package portfolio

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/internal/counting"
	"github.com/skewball/skewball/solve/internal/lookahead"
	"github.com/skewball/skewball/solve/internal/onehot"
	"github.com/skewball/skewball/solve/internal/parity"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// Colorer decides whether a graph has a coloring with so many colors. It calls
// work.Charge as it goes.
type Colorer func(ctx context.Context, g *coloring.Graph, lists coloring.Lists, colors int) coloring.Result

// recovery is a search that looks for some structure in a CNF and decides the
// formula by it. Without that structure it retires.
type recovery struct {
	work.Coroutine
	portfolio  *Portfolio
	share      float64    // its claim, which it raises once it has found something
	headStart  work.Ticks // its first turn lasts this long
	assignment csp.Assignment
	stats      csp.Stats
}

func (p *Portfolio) newRecovery(share float64, body func(r *recovery, ctx context.Context, m *work.Meter) csp.Status) (*recovery, schedule.Share) {
	r := &recovery{portfolio: p, share: share}
	r.Body = func(ctx context.Context, m *work.Meter) csp.Status {
		status := body(r, ctx, m)
		r.share = 0
		return status
	}
	return r, func(work.Ticks) float64 {
		// What does not pay soon is left no more work than CDCL.
		if r.share > tuning.CDCLShare && r.Spent() > tuning.RecoveredPatience {
			return tuning.CDCLShare
		}
		return r.share
	}
}

func (r *recovery) Run(ctx context.Context, budget work.Ticks) csp.Status {
	return r.Coroutine.Run(ctx, max(budget, r.headStart-r.Spent()))
}

// endHeadStart lets the other searches have their turns.
func (r *recovery) endHeadStart() {
	r.headStart = 0
	r.Pause()
}

func (r *recovery) Assignment() csp.Assignment { return r.assignment }

func (r *recovery) Stats() csp.Stats { return r.stats }

// solve decides a formula that was found in the portfolio's, by a portfolio of its own.
func (r *recovery) solve(ctx context.Context, m *work.Meter, f *csp.Formula) csp.Result {
	o := r.portfolio.Options
	inner := New(f, Options{Threads: o.Threads, Seed: o.Seed, Walk: o.Walk, Eager: o.Eager})
	defer inner.Close()
	earlier := r.stats
	// Once ctx has ended the inner searches do no work, so m would never look at it.
	for paid := work.Ticks(0); ctx.Err() == nil && m.Spend(int(inner.Spent()-paid)); {
		paid = inner.Spent()
		inner.Run(ctx, max(inner.scheduler.Elapsed/tuning.TurnDivisor, inner.scheduler.Shortest))
		r.stats = earlier.Plus(inner.Stats())
		if inner.result.Status != csp.Unknown {
			break
		}
	}
	return inner.result
}

// accept takes an assignment if it solves the formula.
func (r *recovery) accept(a csp.Assignment) csp.Status {
	if r.portfolio.formula.Check(a) != nil {
		return csp.Unknown
	}
	r.assignment = a
	return csp.Sat
}

// newOneHot solves a direct encoding as the graph or the CSP that it encodes. Without a
// head start, a large one would wait for CDCL's first simplification, which may take seconds.
func (p *Portfolio) newOneHot() (csp.Method, Search, schedule.Share) {
	r, share := p.newRecovery(tuning.RecoveredShare, (*recovery).decideOneHot)
	r.headStart = tuning.OneHotHeadStart * work.Ticks(p.size)
	return "recovered CSP", r, share
}

func (r *recovery) decideOneHot(ctx context.Context, m *work.Meter) csp.Status {
	encoding := onehot.Find(m, r.portfolio.formula)
	if encoding == nil {
		return csp.Unknown
	}
	f := encoding.CSP(m)
	if f == nil {
		return csp.Unknown
	}
	if g := onehot.FindColoring(m, f); g != nil {
		charging, cancel := work.Charging(ctx, m)
		result := r.portfolio.Color(charging, g.Graph, g.Lists, g.Colors)
		cancel()
		r.stats = result.Stats
		if result.Status == coloring.Infeasible {
			return csp.Unsat
		}
		if result.Coloring != nil && r.accept(encoding.Lift(g.Lift(result.Coloring))) == csp.Sat {
			return csp.Sat
		}
	}
	r.endHeadStart()
	r.share = tuning.SpareShare
	if lookahead.Suits(f) {
		r.share = tuning.RecoveredCSPShare
	}
	result := r.solve(ctx, m, f)
	if result.Status == csp.Sat {
		return r.accept(encoding.Lift(result.Assignment))
	}
	return result.Status
}

// newCounting looks for more pigeons than holes.
func (p *Portfolio) newCounting() (csp.Method, Search, schedule.Share) {
	r, share := p.newRecovery(tuning.CountingShare, func(_ *recovery, _ context.Context, m *work.Meter) csp.Status {
		if counting.Refutes(m, p.formula) {
			return csp.Unsat
		}
		return csp.Unknown
	})
	return "counting", r, share
}

// newParity eliminates the formula's XORs. Its proof must come before any other
// step, so with a proof it goes first, and does what it can in one turn.
func (p *Portfolio) newParity() (csp.Method, Search, schedule.Share) {
	r, share := p.newRecovery(tuning.ParityShare, (*recovery).decideParity)
	if p.proof != nil {
		r.headStart = work.Unlimited
	}
	return "Gaussian elimination", r, share
}

func (r *recovery) decideParity(ctx context.Context, m *work.Meter) csp.Status {
	p, limited := r.portfolio, m
	system := parity.Find(m, p.formula)
	if system == nil {
		return csp.Unknown
	}
	if p.proof != nil {
		limited = m.Within(tuning.ParityProofWork)
	}
	if system.IsMost() {
		r.share = tuning.RecoveredShare
	}
	status := system.Eliminate(limited)
	if status == csp.Unsat && p.proof != nil {
		log := p.proof.NewLog()
		system.Prove(log, func() bool {
			p.proof.Append(log)
			return m.Settle() && p.proof.Failure() == nil
		})
	}
	if status != csp.Sat {
		return status
	}
	rest := system.Rest()
	if rest == nil {
		return csp.Unknown
	}
	r.endHeadStart()
	result := r.solve(ctx, m, rest)
	switch {
	case result.Status == csp.Sat:
		return r.accept(system.Lift(result.Assignment))
	case p.proof != nil:
		return csp.Unknown // that refutation has no proof
	}
	return result.Status
}
