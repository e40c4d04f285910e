// Package portfolio decides a formula by several searches in turns, each on all
// threads: CDCL and the paper's sweep, with look-ahead and local searches where
// they suit. The answer depends on the formula, the seed and the thread count alone.
package portfolio

import (
	"context"
	"fmt"
	"io"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/bulk"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/ddfw"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/lookahead"
	"github.com/skewball/skewball/solve/internal/loose"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// Options configure a Portfolio.
type Options struct {
	Threads     int // at least 1
	Seed        uint64
	Walk        bool // give shares to probSAT and DDFW
	Eager       bool // see cdcl.Options
	Proof       io.Writer
	BinaryProof bool
	// Extra, if set, calls add with clauses that only CDCL can use, such as those
	// that break symmetry. They must not take away the last solution.
	Extra func(add func(...drat.Literal))
	// Color, if set, lets the portfolio look for graphs and other structure in a CNF.
	Color Colorer
	// Learner, if set, takes the place of CDCL on the plain formula. It writes no proof.
	Learner Search
	// Guest, if set, is one more search of a formula of two colors. It writes no proof either.
	Guest Guest
	// Progress, if set, is called after each turn.
	Progress func(csp.Stats)

	rename func(drat.Literal) drat.Literal // see drat.Proof
}

// Search is a resumable search of a formula.
type Search interface {
	schedule.Search
	// Assignment returns the solution after Run returned Sat.
	Assignment() csp.Assignment
	Stats() csp.Stats
}

// Guest is a search that its caller adds to a portfolio.
type Guest interface {
	Search
	Share(elapsed work.Ticks) float64
}

// Portfolio is itself a schedule.Search. The caller must Close it.
type Portfolio struct {
	Options
	formula   *csp.Formula
	size      int64 // of the formula
	shape     bulk.Shape
	proof     *drat.Proof
	scheduler schedule.Scheduler[Search]
	searches  []Search
	result    csp.Result
}

// choose is the one place that says which searches a formula gets.
func (p *Portfolio) choose() {
	// Look-ahead would settle most small formulas before an eager CDCL was tested.
	looksAhead := lookahead.Suits(p.formula) && (!p.Eager || p.Seed%4 == 0)
	recovers := p.Color != nil && p.formula.Colors() == 2
	if recovers && p.Proof != nil {
		p.add(p.newParity())
	}
	if p.Learner != nil {
		p.add(p.withSymmetry("learning", p.Learner, schedule.Fixed(tuning.CDCLShare)))
	} else {
		p.add(p.withSymmetry(p.newCDCL(looksAhead)))
	}
	if recovers && p.Proof == nil {
		p.add(p.newOneHot())
		p.add(p.newParity())
		p.add(p.newCounting())
	}
	if looksAhead {
		p.add(p.newLookahead())
	}
	if p.Walk && (p.shape.Even || p.formula.Colors() > 2) {
		p.add(p.newProbSAT())
	}
	if p.Walk && p.size <= ddfw.MaxSize {
		p.add(p.newDDFW())
	}
	if p.Guest != nil {
		p.add("", p.Guest, p.Guest.Share)
	}
	if p.Proof == nil {
		p.add(p.newSweep())
	}
}

func (p *Portfolio) add(method csp.Method, search Search, share schedule.Share) {
	p.scheduler.Add(method, search, share)
	p.searches = append(p.searches, search)
}

// New returns the searches of f, which must be well formed and pass
// cdcl.CheckSize. It takes time linear in f.
func New(f *csp.Formula, o Options) *Portfolio {
	p := &Portfolio{Options: o, formula: f, size: lookahead.Size(f), shape: bulk.Of(f)}
	p.scheduler = schedule.Scheduler[Search]{Width: 1, Shortest: tuning.ShortestTurn, Longest: tuning.LongestTurn}
	if o.Eager {
		p.scheduler.Shortest /= tuning.EagerTurnDivisor
		p.scheduler.Longest /= tuning.EagerTurnDivisor
	}
	if o.Proof != nil {
		p.proof = &drat.Proof{To: o.Proof, Binary: o.BinaryProof, Rename: o.rename}
	}
	p.choose()
	return p
}

// Solve decides f, or returns Unknown once ctx ends.
func Solve(ctx context.Context, f *csp.Formula, o Options) (csp.Result, error) {
	if err := f.Err(); err != nil {
		return csp.Result{}, err
	}
	// With two colors the searches already pay nothing for an idle variable.
	var core *loose.Core
	if f.Colors() > 2 && o.Extra == nil {
		core = loose.CoreOf(f)
	}
	if core == nil {
		return solveWhole(ctx, f, o)
	}
	if o.Proof != nil {
		// The proof numbers the atoms of the whole formula.
		if err := cdcl.CheckSize(f); err != nil {
			return csp.Result{}, err
		}
		o.rename = core.Restore
	}
	result, err := solveWhole(ctx, core.Formula, o)
	if result.Status == csp.Sat {
		result.Assignment = core.Lift(result.Assignment)
	}
	return result, err
}

func solveWhole(ctx context.Context, f *csp.Formula, o Options) (csp.Result, error) {
	if err := cdcl.CheckSize(f); err != nil || ctx.Err() != nil {
		return csp.Result{}, err
	}
	p := New(f, o)
	defer p.Close()
	p.Run(ctx, work.Unlimited)
	return p.Result()
}

// Run takes turns for about budget. It returns Unknown at once if the proof could
// not be written; see Result.
func (p *Portfolio) Run(ctx context.Context, budget work.Ticks) csp.Status {
	s := &p.scheduler
	for end := s.Elapsed + min(budget, work.Unlimited); s.Elapsed < end && p.result.Status == csp.Unknown && ctx.Err() == nil; {
		result := ResultOf(s.Turn(ctx, end-s.Elapsed)[0])
		if p.proof.Failure() != nil {
			break
		}
		p.result = result
		if p.Progress != nil {
			p.Progress(p.Stats())
		}
	}
	return p.result.Status
}

// ResultOf returns what a search had found after its turn, without statistics.
func ResultOf(e *schedule.Entry[Search]) (r csp.Result) {
	if e.Status != csp.Unknown {
		r.Status, r.Method = e.Status, e.Method
	}
	if e.Status == csp.Sat {
		r.Assignment = e.Search.Assignment()
	}
	return r
}

// Result returns the answer so far, or the error of a failed write of the proof.
func (p *Portfolio) Result() (csp.Result, error) {
	if err := p.proof.Failure(); err != nil {
		return csp.Result{}, fmt.Errorf("writing the proof: %w", err)
	}
	p.result.Stats = p.Stats()
	return p.result, nil
}

// Stats sums the searches' effort.
func (p *Portfolio) Stats() (total csp.Stats) {
	for _, s := range p.searches {
		total = total.Plus(s.Stats())
	}
	return total
}

// Spent sums the searches' work.
func (p *Portfolio) Spent() (total work.Ticks) {
	for _, s := range p.searches {
		total += s.Spent()
	}
	return total
}

// Close ends the searches.
func (p *Portfolio) Close() { p.scheduler.Close() }
