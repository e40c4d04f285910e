package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/solve"
)

// ErrInterrupted says that the context ended first. What was finished is kept.
var ErrInterrupted = errors.New("interrupted")

// errSettled stops the work on a round once any process has solved it, or refuted it whole.
var errSettled = errors.New("the round is settled")

// poll is how often a process in the middle of a search looks whether another has
// settled the round. A thousand of them must not swamp a file server.
const poll = time.Second

// Work does the pieces of one part that are not done yet, each on that many
// threads. It reports whether the other parts are of no more use.
func (r *Run) Work(ctx context.Context, part, threads int) (moot bool, _ error) {
	if part < 0 || part >= r.Parts {
		return false, exit.Usagef("there is no part %d: %s has parts 0 to %d", part, r.dir, r.Parts-1)
	}
	r.engine.Threads = threads
	d, err := r.openRound(ctx, "part "+strconv.Itoa(part))
	if d == nil {
		return err == nil, err
	}
	ctx, stop := d.untilSettled(ctx)
	defer stop(nil)
	pieces := d.piecesOf(part)
	for done, piece := range pieces {
		switch err := d.work(ctx, piece, r.engine); {
		case errors.Is(err, errSettled):
			r.con.Infof("part %d: there is an answer", part)
			return true, nil
		case errors.Is(err, ErrInterrupted):
			return false, fmt.Errorf("part %d: %w after %d of %s, which are kept", part, err, done, d.run.count(len(pieces)))
		case err != nil:
			return false, err
		}
	}
	tidy(d.list().within(partFolder(part)))
	r.con.Infof("part %d: no solution in its %s", part, d.run.count(len(pieces)))
	return false, nil
}

// openRound returns the round to work on, with its plan, or nil if there is none.
func (r *Run) openRound(ctx context.Context, who string) (*round, error) {
	s := r.locate()
	d := s.open
	if s.fault != nil {
		return nil, s.fault
	}
	if d == nil || d.settled(d.list()) {
		r.con.Infof("%s: nothing to do, as the answer is known", who)
		return nil, nil
	}
	switch err := d.load(ctx); {
	case errors.Is(err, errNotSplit) && d.name != searchFolder:
		r.con.Infof("%s: nothing to do until \"cluster merge\" splits %s", who, d.subject())
		return nil, nil
	case isFinal(err):
		return nil, err
	case err != nil:
		return nil, fmt.Errorf("%w; \"cluster merge\" writes the plan anew", err)
	}
	return d, nil
}

// untilSettled returns a context that also ends once another process settles the round.
func (d *round) untilSettled(ctx context.Context) (context.Context, context.CancelCauseFunc) {
	ctx, stop := context.WithCancelCause(ctx)
	go func() {
		for ticks := time.Tick(poll); ; {
			select {
			case <-ctx.Done():
				return
			case <-ticks:
				if d.settled(d.list()) {
					stop(errSettled)
				}
			}
		}
	}()
	return ctx, stop
}

// work returns nil once a piece is on record as having no solution. For the whole
// search that settles the round.
func (d *round) work(ctx context.Context, piece int, o solve.Options) error {
	files := d.list()
	if d.settled(files) {
		return errSettled
	}
	if ctx.Err() != nil {
		return ending(ctx)
	}
	if piece == whole {
		return cmp.Or(d.search(ctx, whole, o), errSettled)
	}
	folder := partFolder(d.partOf(piece))
	if d.recorded(files.within(folder), piece) {
		return nil
	}
	err := d.search(ctx, piece, o)
	if err != nil && d.recorded(d.list().within(folder), piece) {
		return nil // a twin was faster, and has tidied this one's file away
	}
	return err
}

// ending tells why ctx, from untilSettled, has ended.
func ending(ctx context.Context) error {
	if errors.Is(context.Cause(ctx), errSettled) {
		return errSettled
	}
	return ErrInterrupted
}

func (d *round) search(ctx context.Context, piece int, o solve.Options) error {
	if err := os.MkdirAll(filepath.Dir(d.piecePath(piece)), 0o777); err != nil {
		return err
	}
	file, err := createRecord(d.piecePath(piece))
	if err != nil {
		return err
	}
	defer file.Discard()
	if d.run.Proofs {
		o.Proof = file
	}
	start := time.Now()
	result, err := csp.SolveChecked(ctx, d.solver(piece, o), d.formula)
	rec := record{
		Version: d.run.Version, Plan: d.owner(piece), Piece: piece, Status: result.Status.String(), Method: result.Method,
		Stats: result.Stats, Seconds: time.Since(start).Seconds(),
	}
	switch {
	case err != nil:
		return err
	case result.Status == csp.Unsat:
		return file.finish(rec)
	case result.Status == csp.Sat:
		rec.Assignment = result.Assignment
		return d.announce(rec)
	}
	return ending(ctx)
}

// solver returns what searches one piece of the round's formula.
func (d *round) solver(piece int, o solve.Options) csp.SolverFunc {
	return func(ctx context.Context, f *csp.Formula) (csp.Result, error) {
		switch {
		case piece == whole:
			solver, err := solve.New(o)
			if err != nil {
				return csp.Result{}, err
			}
			return solver.Solve(ctx, f)
		case d.sweep != nil:
			first, end := d.sweep.Part(piece, d.pieces)
			return d.sweep.Search(ctx, first, end)
		case d.simplified != nil:
			return d.searchSimplified(ctx, d.cubes[piece], o)
		}
		return solve.SearchCube(ctx, f, d.cubes[piece], o)
	}
}

// announce records a solution, unless there is one. It returns errSettled.
func (d *round) announce(rec record) error {
	if d.solved(d.list()) {
		return errSettled
	}
	file, err := createRecord(d.path(solutionFile))
	if err != nil {
		return err
	}
	defer file.Discard()
	return cmp.Or(file.finish(rec), errSettled)
}

// tidy removes what killed processes left in a folder whose work is complete.
func tidy(files listing) {
	for _, name := range files.names {
		if name[0] == '.' && filepath.Ext(name) == ".tmp" {
			_ = os.Remove(files.path(name))
		}
	}
}
