// Package lookahead is a complete tree search without learning, for formulas
// that are small and have no structure to learn from. It also splits any formula
// into cubes.
//
// It branches along the directed cycle: a variable stays on its color, or moves
// on to the next one still allowed. Before each branch it probes the colors of
// the most constrained variables, 63 at a time with a bit for each, in the
// manner of the look-ahead solvers march and kcnfs.
package lookahead

import (
	"context"
	"io"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/work"
)

// Options are the settings of a search.
type Options struct {
	Threads int // at least 1 is used
	// Proof, if not nil, gets DRAT steps during Run. They rest on the formula's
	// own clauses, delete only each other, and end in the empty clause.
	Proof       io.Writer
	BinaryProof bool
}

// Search is a schedule.Search. Its memory is the formula's size, with pairs
// expanded, times the depth of the tree, for each thread.
type Search struct {
	workers    []*worker
	joins      lemmas // for cubes whose halves went to different workers
	proof      io.Writer
	round      work.Ticks
	status     csp.Status
	assignment csp.Assignment
	err        error
}

// Workers meet after each round. Rounds shrink while some run out of work, and
// grow while none does.
const (
	shortestRound = work.Millisecond / 8
	longestRound  = 8 * work.Millisecond
)

// New returns a search of f.
func New(f *csp.Formula, o Options) *Search {
	newLog := func() *drat.Log {
		if o.Proof == nil {
			return nil
		}
		return drat.NewLog(o.BinaryProof)
	}
	s := &Search{joins: lemmas{log: newLog()}, proof: o.Proof, round: shortestRound}
	root, consistent := newRoot(f)
	for range max(o.Threads, 1) {
		s.workers = append(s.workers, newWorker(root, newLog()))
	}
	s.workers[0].begin(&cube{share: 1})
	if !consistent {
		s.workers[0].backtrack()
	}
	return s
}

// Run spends about budget on each thread. After a failed write of the proof it
// returns Unknown at once; see Err.
func (s *Search) Run(ctx context.Context, budget work.Ticks) csp.Status {
	for budget > 0 && s.status == csp.Unknown && s.err == nil && ctx.Err() == nil {
		round := min(s.round, budget)
		budget -= round
		schedule.Parallel(len(s.workers), func(i int) { s.workers[i].run(ctx, round) })
		s.collect()
		s.balance()
	}
	if s.err != nil {
		return csp.Unknown
	}
	return s.status
}

// collect takes in the workers' results, in their order.
func (s *Search) collect() {
	for _, w := range s.workers {
		s.flush(w.log)
	}
	for _, w := range s.workers {
		switch {
		case w.cube == nil || s.status != csp.Unknown:
		case w.status == csp.Sat:
			s.status, s.assignment = csp.Sat, w.levels[w.depth].assignment()
		case w.status == csp.Unsat:
			s.close(w.cube)
			w.cube = nil
		}
	}
	s.flush(s.joins.log)
}

func (s *Search) flush(log *drat.Log) {
	if s.err == nil {
		s.err = log.Flush(s.proof)
	}
}

// close marks a cube refuted, and each one above it that this completes.
func (s *Search) close(c *cube) {
	for c.refuted = true; c.parent != nil; c.refuted = true {
		if c = c.parent; !c.halves[0].refuted || !c.halves[1].refuted {
			return
		}
		split := c.halves[0].decisions[len(c.decisions)]
		s.joins.assume(c.decisions)
		s.joins.refute(append(c.facts, split, split.Not()))
		c.facts, c.halves = nil, [2]*cube{}
	}
	s.status = csp.Unsat
}

// balance gives each idle worker the largest branch that another has not begun.
func (s *Search) balance() {
	idle := func(w *worker) bool { return w.cube == nil }
	if !slices.ContainsFunc(s.workers, idle) {
		s.round = min(s.round+s.round/4, longestRound)
		return
	}
	s.round = max(s.round/4, shortestRound)
	for _, w := range s.workers {
		if !idle(w) {
			continue
		}
		var giver *worker
		for _, other := range s.workers {
			if !idle(other) && other.depth > 0 && (giver == nil || other.levels[0].share > giver.levels[0].share) {
				giver = other
			}
		}
		if giver == nil {
			return
		}
		w.begin(giver.divide())
	}
}

// Done estimates the fraction of the tree that is refuted, taking the colors of
// a branching variable to lead to subtrees of one size. It never falls.
func (s *Search) Done() float64 {
	if s.status != csp.Unknown {
		return 1
	}
	var done float64
	for _, w := range s.workers {
		done += w.done
	}
	return min(done, 1)
}

// Err returns the error of a failed write of the proof.
func (s *Search) Err() error { return s.err }

// Assignment returns the solution after Run returned Sat.
func (s *Search) Assignment() csp.Assignment { return s.assignment }

// Stats counts the decisions and the dead ends.
func (s *Search) Stats() (stats csp.Stats) {
	for _, w := range s.workers {
		stats = stats.Plus(w.stats)
	}
	return stats
}
