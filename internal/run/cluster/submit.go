package cluster

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/skewball/skewball/internal/run/cluster/slurm"
)

const resultFile = "result.json"

// Submit gives the whole search and the unfinished parts to Slurm, with a merge to follow
// that writes result.json and calls Resubmit. It does nothing while the run has jobs there.
func (r *Run) Submit(ctx context.Context, o slurm.Options) error {
	steady := context.WithoutCancel(ctx) // a question that is cut short would pass for a failure of Slurm
	q, err := slurm.Open(steady, r.dir, o)
	if err != nil {
		return err
	}
	if busy, err := r.onSlurm(steady, q); err != nil || busy {
		return err
	}
	m, err := r.merge(ctx)
	if err != nil || m.settled() {
		return err
	}
	return m.submit(ctx, q, o)
}

func (r *Run) onSlurm(ctx context.Context, q *slurm.Queue) (bool, error) {
	busy, err := q.Busy(ctx)
	if busy {
		r.con.Infof("the run is on Slurm already, as %s", q.Name)
	}
	return busy, err
}

// Resubmit goes on with a run that is not settled: with its next round or wave, or
// with parts whose tasks were killed or ran out of time. It gives up once a
// submission has finished no piece, since the next would fare no better.
func (r *Run) Resubmit(ctx context.Context) (err error) {
	// The whole search may have ended since Answer. Then another merge must give its result.
	m := r.answered
	if m == nil {
		if m, err = r.merge(ctx); err != nil {
			return err
		}
	}
	q, err := slurm.Open(ctx, r.dir, slurm.Options{})
	switch {
	case err != nil:
		return err
	case m.settled():
		r.dismiss(ctx, q)
		return nil
	case q.Last.Version == 0:
		return fmt.Errorf("no earlier submission to repeat: %s has no %s", r.dir, slurm.SubmissionFile)
	case q.Last.Plan == m.open.id && m.audit.finished <= q.Last.Finished:
		r.dismiss(ctx, q)
		return fmt.Errorf("not submitting again, as the last jobs finished nothing; their logs are in %s", q.Logs)
	}
	// The merge job follows all tasks, though Slurm may still be clearing some away.
	if !q.Inside() {
		if busy, err := r.onSlurm(ctx, q); err != nil || busy {
			return err
		}
	}
	return m.submit(ctx, q, q.Last.Options)
}

// dismiss has the last merge job cancel the whole search, which may not even have started.
func (r *Run) dismiss(ctx context.Context, q *slurm.Queue) {
	if !q.Inside() {
		return
	}
	if err := q.Cancel(ctx); err != nil {
		r.con.Warnf("%v", err)
	}
}

func (m *merged) submit(ctx context.Context, q *slurm.Queue, o slurm.Options) error {
	r, parts := m.run, m.audit.unfinished
	work, err := r.slurmWork(parts)
	if err != nil {
		return err
	}
	work.Progress = slurm.Progress{Plan: m.open.id, Finished: m.audit.finished}
	wave, err := q.Submit(ctx, o, work)
	if err != nil {
		return err
	}
	r.con.Infof("submitted parts %s and their merge as jobs %s, with logs in %s; \"%s\" stops them",
		slurm.Ranges(wave.Numbers), strings.Join(wave.Jobs, ", "), q.Logs, q.Stopper())
	if q.Last.Beside != "" {
		r.con.Infof("job %s searches the whole problem meanwhile", q.Last.Beside)
	}
	if left := parts[len(wave.Numbers):]; len(left) > 0 {
		r.con.Infof("parts %s follow in later waves", slurm.Ranges(left))
	}
	return nil
}

// slurmWork returns the jobs for those parts.
func (r *Run) slurmWork(parts []int) (slurm.Work, error) {
	dir, err := filepath.Abs(r.dir)
	worker := func(what string) []string {
		return []string{"cluster", "work", dir, "--threads", "0", "--cancel-array", what}
	}
	work := slurm.Work{
		Task: worker("--part"), Numbers: parts, Always: true,
		Then: []string{"cluster", "merge", dir, "--resubmit", "--exit-zero", "--output", filepath.Join(dir, resultFile)},
	}
	if !r.sweeps() {
		work.Beside = worker("--whole")
	}
	return work, err
}

// CancelWaiting is for a job that has found its round settled. It takes out the tasks that
// wait in its own array, or if it is the whole search in all arrays beside it.
func (r *Run) CancelWaiting(ctx context.Context) error {
	if _, inArray := slurm.TaskIndex(); inArray {
		return slurm.CancelSiblings(ctx)
	}
	q, err := slurm.Open(ctx, r.dir, slurm.Options{})
	if err != nil || !q.IsBeside() {
		return err
	}
	return q.CancelWaiting(ctx)
}

// Await shows the progress of the run's Slurm jobs until the last has ended.
func (r *Run) Await(ctx context.Context, o slurm.Options) error {
	// Once ctx has ended, the way to the jobs is still needed to cancel them.
	q, err := slurm.Open(context.WithoutCancel(ctx), r.dir, o)
	if err != nil {
		return err
	}
	defer r.con.Status("")
	start := time.Now()
	var d *round
	err = q.Wait(ctx, func() {
		if !r.con.Live() {
			return
		}
		if d == nil || d.solved(d.list()) {
			d = r.locate().open
		}
		if d != nil && (d.id != "" || d.load(ctx) == nil) {
			d.showProgress(d.countRecords(), start)
		}
	})
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return errors.Join(q.Cancel(context.WithoutCancel(ctx)), ErrInterrupted)
	case ctx.Err() != nil:
		r.con.Infof("the jobs go on; \"%s\" stops them", q.Stopper())
		return ErrInterrupted
	}
	return err
}

// countRecords counts the pieces that look finished, without reading them.
func (d *round) countRecords() (count int) {
	files := d.list()
	for part := range d.run.Parts {
		for _, name := range files.within(partFolder(part)).names {
			if strings.HasPrefix(name, piecePrefix) {
				count++
			}
		}
	}
	return count
}
