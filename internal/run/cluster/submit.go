package cluster

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/skewball/skewball/internal/run/cluster/slurm"
)

const (
	submissionFile = "slurm.json"
	resultFile     = "result.json"
)

// submission is slurm.json: what the merge job needs in order to go on.
type submission struct {
	Version int           `json:"version"`
	Options slurm.Options `json:"options"`
	// The round, and how many of its pieces were done, at the last submission.
	Plan     string `json:"plan_sha256"`
	Finished int    `json:"finished"`
}

// Submit gives the unfinished parts to Slurm, with a merge to follow that writes
// result.json and calls Resubmit. It does nothing while the run has jobs there.
func (r *Run) Submit(ctx context.Context, o slurm.Options) error {
	q, err := slurm.NewQueue(r.dir, o)
	if err != nil {
		return err
	}
	if busy, err := q.Busy(ctx); err != nil || busy {
		if busy {
			r.con.Infof("the run is on Slurm already, as %s", q.Name)
		}
		return err
	}
	m, err := r.merge(ctx)
	if err != nil || m.settled() {
		return err
	}
	return m.submit(ctx, q)
}

// Resubmit goes on with a run that is not settled: with a graph's next round, or
// with parts whose tasks were killed or ran out of time. It gives up once a
// submission has finished no piece, since the next would fare no better.
func (r *Run) Resubmit(ctx context.Context) error {
	m, err := r.merge(ctx)
	if err != nil || m.settled() {
		return err
	}
	var last submission
	text, err := os.ReadFile(r.path(submissionFile))
	if err == nil {
		err = decode(text, &last)
	}
	if err != nil {
		return fmt.Errorf("no earlier submission to repeat: %w", err)
	}
	q, err := slurm.NewQueue(r.dir, last.Options)
	if err != nil {
		return err
	}
	if last.Plan == m.open.id && m.audit.finished <= last.Finished {
		return fmt.Errorf("not submitting again, as the last jobs finished nothing; their logs are in %s", q.Logs)
	}
	return m.submit(ctx, q)
}

func (m *merged) submit(ctx context.Context, q slurm.Queue) error {
	r := m.run
	dir, err := filepath.Abs(r.dir)
	if err != nil {
		return err
	}
	if _, err := store(r.path(submissionFile), submission{Version, q.Options, m.open.id, m.audit.finished}); err != nil {
		return err
	}
	jobs, err := q.Submit(ctx, m.audit.unfinished,
		[]string{"cluster", "work", dir, "--threads", "0", "--cancel-array", "--part"},
		[]string{"cluster", "merge", dir, "--resubmit", "--exit-zero", "--output", filepath.Join(dir, resultFile)})
	if err == nil {
		r.con.Infof("submitted parts %s and their merge as jobs %s, with logs in %s; \"scancel --name %s\" stops them",
			slurm.Ranges(m.audit.unfinished), strings.Join(jobs, ", "), q.Logs, q.Name)
	}
	return err
}

// Await shows the progress of the run's Slurm jobs until the last has ended.
func (r *Run) Await(ctx context.Context) error {
	q, err := slurm.NewQueue(r.dir, slurm.Options{})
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
		if d == nil || d.solved() {
			if d = r.locate().open; d != nil && d.load(ctx) != nil {
				d = nil
			}
		}
		if d != nil {
			d.showProgress(d.countRecords(), start)
		}
	})
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return errors.Join(q.Cancel(context.WithoutCancel(ctx)), ErrInterrupted)
	case ctx.Err() != nil:
		r.con.Infof("the jobs go on; \"scancel --name %s\" stops them", q.Name)
		return ErrInterrupted
	}
	return err
}

// countRecords counts the pieces that look finished, without reading them.
func (d *round) countRecords() (count int) {
	for part := range d.run.Parts {
		entries, _ := os.ReadDir(d.partPath(part)) // a part not begun has no folder
		for _, entry := range entries {
			if strings.HasPrefix(entry.Name(), "piece-") {
				count++
			}
		}
	}
	return count
}
