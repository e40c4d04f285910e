package slurm

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/skewball/skewball/internal/files/atomicfile"
)

// SubmissionFile is where a queue's folder keeps the last Submission.
const SubmissionFile = "slurm.json"

// version is that of SubmissionFile. Version 1 had only options, plan_sha256 and
// finished, and left the cluster among the extra flags.
const version = 2

// Submission is what it takes to find a queue's jobs, and to go on after them.
type Submission struct {
	Version int     `json:"version"`
	Options Options `json:"options"` // for the next submission
	Progress
	Beside string   `json:"beside,omitempty"` // the job of Work.Beside
	Arrays []string `json:"arrays,omitempty"`
	Next   int      `json:"next,omitempty"` // the first number that found no room
}

// Progress is where a search stood when it was submitted.
type Progress struct {
	Plan     string `json:"plan_sha256,omitempty"` // names the round
	Finished int    `json:"finished"`              // pieces
}

// Queue is the jobs that work on one folder. They share a name and a cluster, which is
// all that it takes to find or to cancel them. Each job runs this program.
type Queue struct {
	Name string
	Logs string     // the folder of the jobs' output
	Last Submission // its Version is 0 if there was none

	folder string
	at     cluster
}

// Open returns the queue of folder: on the cluster of its last submission, and failing
// that on the one that o names.
func Open(ctx context.Context, folder string, o Options) (*Queue, error) {
	folder, err := resolve(folder)
	if err != nil {
		return nil, err
	}
	sum := sha256.Sum256([]byte(folder))
	q := &Queue{Name: fmt.Sprintf("skewball-%x", sum[:5]), Logs: filepath.Join(folder, "logs"), folder: folder}
	if err := q.load(); err != nil {
		return nil, fmt.Errorf("%s: %w; if no job named %s is left, remove the file", q.path(), err, q.Name)
	}
	q.at = reach(ctx, cmp.Or(q.Last.Options.Cluster, o.Cluster))
	return q, nil
}

// resolve returns the one true path of a folder, which need not exist yet.
func resolve(folder string) (string, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return "", err
	}
	resolved, err := filepath.EvalSymlinks(folder)
	if parent := filepath.Dir(folder); errors.Is(err, fs.ErrNotExist) && parent != folder {
		resolved, err = resolve(parent)
		resolved = filepath.Join(resolved, filepath.Base(folder))
	}
	return resolved, err
}

func (q *Queue) path() string { return filepath.Join(q.folder, SubmissionFile) }

func (q *Queue) load() error {
	text, err := os.ReadFile(q.path())
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	switch err := json.Unmarshal(text, &q.Last); {
	case err != nil:
		return fmt.Errorf("it is damaged: %w", err)
	case q.Last.Version < 1 || q.Last.Version > version:
		return fmt.Errorf("its version is %d, and this skewball reads versions 1 to %d", q.Last.Version, version)
	case q.Last.Version == 1:
		// The run goes on without what would be refused today.
		checked, _ := q.Last.Options.Checked(func(string, ...any) {})
		q.Last.Options = checked.undelayed()
	}
	return nil
}

// undelayed returns o for the submissions that follow the first.
func (o Options) undelayed() Options {
	return o.without(func(r rule) bool { return r.treatment == delaying })
}

func (q *Queue) save() error {
	return atomicfile.Write(q.path(), func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", " ")
		return encoder.Encode(q.Last)
	})
}

// Inside reports whether this process is one of the queue's jobs.
func (q *Queue) Inside() bool { return os.Getenv("SLURM_JOB_NAME") == q.Name }

// IsBeside reports whether this process is the job beside the last submission.
func (q *Queue) IsBeside() bool { return q.Inside() && os.Getenv("SLURM_JOB_ID") == q.Last.Beside }

// Stopper returns the command by which a user takes the queue's jobs out.
func (q *Queue) Stopper() string {
	return shellLine(slices.Concat([]string{"scancel"}, q.at.flags(), []string{"--name", q.Name})...)
}

// Job is a job, or those tasks of an array that are in one state.
type Job struct {
	ID     string `json:"id"`
	Tasks  int    `json:"tasks"`
	State  string `json:"state"`
	Reason string `json:"reason,omitempty"` // why it waits
}

// Jobs returns the queue's jobs that are waiting or running, but for this process's own.
func (q *Queue) Jobs(ctx context.Context) ([]Job, error) {
	out, err := q.at.call(ctx, "", "squeue", "--noheader", "--all", "--array", "--sort=i", "--format=job|%F|%T|%r", "--name="+q.Name)
	if err != nil && q.at != "" && q.Last.Version > 0 {
		return nil, fmt.Errorf("%w\nthe last jobs went to the cluster %s; if none is left there, remove %s", err, q.at, q.path())
	} else if err != nil {
		return nil, err
	}
	jobs := []Job{}
	for line := range strings.Lines(out) {
		// There may also be a heading for the cluster, or a site's banner.
		fields := strings.SplitN(strings.TrimSpace(line), "|", 4)
		if len(fields) < 4 || fields[0] != "job" || q.Inside() && fields[1] == os.Getenv("SLURM_JOB_ID") {
			continue
		}
		job := Job{fields[1], 1, strings.ToLower(fields[2]), strings.TrimPrefix(fields[3], "None")}
		if i := slices.IndexFunc(jobs, func(j Job) bool { return j.ID == job.ID && j.State == job.State }); i >= 0 {
			jobs[i].Tasks++
		} else {
			jobs = append(jobs, job)
		}
	}
	return jobs, nil
}

// Busy reports whether the last submission is still under way. The job beside it does
// not count, as that outlasts submissions.
func (q *Queue) Busy(ctx context.Context) (bool, error) {
	jobs, err := q.Jobs(ctx)
	return slices.ContainsFunc(jobs, func(j Job) bool { return j.ID != q.Last.Beside }), err
}

// Wait returns once the queue is empty or ctx ends, and calls tick meanwhile. It
// asks ever more rarely, and outlasts a restart of the controller.
func (q *Queue) Wait(ctx context.Context, tick func()) error {
	const longestPause, patience = 30 * time.Second, 10
	for pause, failures := time.Second/2, 0; ; pause = min(pause+pause/8, longestPause) {
		tick()
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		switch jobs, err := q.Jobs(ctx); {
		case err == nil && len(jobs) == 0:
			return nil
		case err == nil:
			failures = 0
		case failures == patience:
			return err
		default:
			failures++
		}
	}
}

// Cancel takes the queue's jobs out, but for this process's own.
func (q *Queue) Cancel(ctx context.Context) error {
	if !q.Inside() {
		return q.at.cancel(ctx, "--name="+q.Name)
	}
	jobs, err := q.Jobs(ctx)
	if len(jobs) == 0 {
		return err
	}
	var ids []string
	for _, job := range jobs {
		ids = append(ids, job.ID)
	}
	return q.at.cancel(ctx, slices.Compact(ids)...)
}

// CancelWaiting takes out the waiting tasks of the last submission.
func (q *Queue) CancelWaiting(ctx context.Context) error {
	jobs, err := q.Jobs(ctx)
	args := []string{"--state=PENDING"}
	for _, job := range jobs {
		if job.State == "pending" && slices.Contains(q.Last.Arrays, job.ID) {
			args = append(args, job.ID)
		}
	}
	if len(args) == 1 {
		return err
	}
	return q.at.cancel(ctx, args...)
}
