// Package portfolio is the directed-cycle solver: the learning search, joined to
// the paper's covering sweep, with look-ahead and a walk where they suit.
//
// The searches take turns, each on all threads, and turns are measured in work.
// So the answer depends on the formula, the seed and the thread count alone.
package portfolio

import (
	"context"
	"fmt"
	"io"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/lookahead"
	"github.com/skewball/skewball/solve/internal/work"
)

// Options configure Solve.
type Options struct {
	Threads     int // at least 1
	Seed        uint64
	Walk        bool // give a share to local search
	Eager       bool // see learn.Options
	Proof       io.Writer
	BinaryProof bool
	Progress    func(csp.Stats)
}

// A member is one of the searches that take turns.
type member interface {
	method() csp.Method
	// share weighs the member's claim to work, once all have spent that much.
	share(spent work.Ticks) float64
	// turn spends about budget on each thread.
	turn(ctx context.Context, budget work.Ticks) (csp.Status, error)
	assignment() csp.Assignment
	stats() csp.Stats
}

// Turns start short, so that easy formulas end at once, and grow until meeting
// at their ends costs the threads little.
const (
	firstTurn   = work.Millisecond
	longestTurn = 40 * work.Millisecond
)

// Solve decides f, or returns Unknown once ctx ends.
func Solve(ctx context.Context, f *csp.Formula, o Options) (csp.Result, error) {
	if err := f.Err(); err != nil {
		return csp.Result{}, err
	}
	if err := cdcl.CheckSize(f); err != nil {
		return csp.Result{}, err
	}
	return takeTurns(ctx, membersFor(f, o), o)
}

func membersFor(f *csp.Formula, o Options) []member {
	// Look-ahead would settle most small formulas before learning had been tested.
	suitsTree := lookahead.Suits(f) && (!o.Eager || o.Seed%4 == 0)
	shape := shapeOf(f)
	members := []member{newLearners(f, shape, o, suitsTree)}
	if suitsTree {
		members = append(members, newTree(f, shape, o))
	}
	if o.Walk {
		members = append(members, newWalkers(f, shape, o))
	}
	if o.Proof == nil {
		members = append(members, newSweep(f, shape))
	}
	return members
}

// takeTurns gives each turn to the member that is furthest behind its share.
func takeTurns(ctx context.Context, members []member, o Options) (csp.Result, error) {
	var result csp.Result
	var spent work.Ticks
	credit := make([]float64, len(members))
	for result.Status == csp.Unknown && ctx.Err() == nil {
		budget := min(max(firstTurn, spent/16), longestTurn)
		if o.Eager {
			budget /= 100
		}
		next, total := 0, 0.0
		for i, m := range members {
			share := m.share(spent)
			total += share
			if credit[i] += share; share > 0 && credit[i] > credit[next] {
				next = i
			}
		}
		credit[next] -= total

		m := members[next]
		status, err := m.turn(ctx, budget)
		if err != nil {
			return csp.Result{}, fmt.Errorf("writing the proof: %w", err)
		}
		spent += budget
		result = csp.Result{Status: status}
		if status != csp.Unknown {
			result.Method = m.method()
		}
		if status == csp.Sat {
			result.Assignment = m.assignment()
		}
		for _, m := range members {
			result.Stats = result.Stats.Plus(m.stats())
		}
		if o.Progress != nil {
			o.Progress(result.Stats)
		}
	}
	return result, nil
}
