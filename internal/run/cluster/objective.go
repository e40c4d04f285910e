package cluster

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/ladder"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/internal/run/reduction"
	"github.com/skewball/skewball/reduce/cheaper"
	"github.com/skewball/skewball/solve"
)

// costPrefix begins the name of a round that looks for a solution below a cost.
const costPrefix = "cost-"

var costFolder = lazy.MustCompile(`^` + costPrefix + `-?\d+$`)

// start is bounds.json for an objective: what the ordinary search established.
type start struct {
	Version    int            `json:"version"`
	Formula    string         `json:"formula_sha256"`
	Assignment csp.Assignment `json:"assignment"` // the best solution, if any was found
	Bound      int64          `json:"bound"`
	Method     csp.Method     `json:"method"`
	Stats      csp.Stats      `json:"stats"`
}

// findStart gives the objective to the ordinary search for a while, so that few
// rounds are left.
func (r *Run) findStart(ctx context.Context, limit time.Duration, threads int) error {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	optimizer, err := solve.NewOptimizer(solve.Options{Threads: threads, Seed: r.Seed})
	if err != nil {
		return err
	}
	best, err := optimizer.Minimize(limited, r.reduced.Formula, *r.reduced.Objective, nil)
	if ctx.Err() != nil {
		return ErrInterrupted
	} else if err != nil {
		return err
	}
	if best.Status == csp.Unsat { // the first round shows it again, and on record
		best.Bound = ladder.Floor(r.reduced.Objective.Cost)
	}
	r.start = start{Version, reduction.Fingerprint(r.reduced.Formula), best.Assignment, best.Bound, best.Method, best.Stats}
	r.Bounds, err = store(r.path(boundsFile), r.start)
	return err
}

func (r *Run) readStart() error {
	var text bytes.Buffer
	if err := copyChecked(&text, r.path(boundsFile), r.Bounds); err != nil {
		return err
	}
	err := decode(text.Bytes(), &r.start)
	switch {
	case err != nil:
	case r.start.Formula != reduction.Fingerprint(r.reduced.Formula):
		err = errors.New("it was made by a skewball that encodes this input differently; use that one, or another --dir")
	case r.start.Assignment != nil:
		err = r.reduced.Formula.Check(r.start.Assignment)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", r.path(boundsFile), err)
	}
	return nil
}

// descend is locate for an objective. Each round asks for a better solution than the
// last, so only the final one is a refutation.
func (r *Run) descend() standing {
	s := standing{bound: r.start.Bound}
	s.solution = csp.Result{Assignment: r.start.Assignment, Method: r.start.Method, Stats: r.start.Stats}
	for {
		d := r.newRound(0)
		if s.solution.Assignment != nil {
			best, err := r.reduced.Lift(s.solution.Assignment)
			if err != nil {
				return standing{fault: err}
			}
			cost := r.reduced.Value(*best.Objective)
			s.solution.Status = csp.Sat
			if cost == s.bound && !r.Proofs {
				return s
			}
			d = &round{run: r, name: costPrefix + strconv.FormatInt(cost, 10), toBeat: best.Objective}
		}
		rec, err := d.solution(d.list())
		if err != nil {
			s.open = d
			return s
		}
		if d.toBeat != nil {
			rec.Assignment = r.unbounded().lift(rec.Assignment)
		}
		s.solution = csp.Result{Assignment: rec.Assignment, Method: rec.Method, Stats: s.solution.Stats.Plus(rec.Stats)}
	}
}

// unbounded is what the formulas of all rounds share: all but the bound on the cost,
// which adds variables after these. So one of it serves to read all their solutions.
type unbounded struct {
	formula *csp.Formula // nil if the objective cannot be encoded, as the open round tells
	lift    func(csp.Assignment) csp.Assignment
}

func (r *Run) encodeUnbounded() (u unbounded) {
	u.formula, u.lift, _ = cheaper.Than(r.reduced.Formula, *r.reduced.Objective, math.MaxInt64)
	return u
}

// beats reports whether a, from a round, is a solution with a better objective than value.
func (r *Run) beats(a csp.Assignment, value int64) bool {
	u := r.unbounded()
	if u.formula == nil || u.formula.Check(a[:min(len(a), u.formula.Vars())]) != nil {
		return false
	}
	solution, err := r.reduced.Lift(u.lift(a))
	return err == nil && r.reduced.Value(*solution.Objective) < r.reduced.Value(value)
}
