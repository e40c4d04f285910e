package cluster

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/internal/run/cluster/slurm"
)

// Status is how far a run has come.
type Status struct {
	Input   string `json:"input"`
	Settled bool   `json:"settled"` // more work could not change the answer
	Answer  string `json:"status"`  // as in a result
	// The best so far, for a graph and for an objective.
	Colors    int    `json:"colors,omitempty"`
	Objective *int64 `json:"objective,omitempty"`

	// Of the round under way. It has no pieces until it is split.
	Pieces     int    `json:"pieces"`
	Finished   int    `json:"finished"`
	Unfinished string `json:"unfinished_parts"`

	Slurm *SlurmStatus `json:"slurm,omitempty"` // if the run was ever submitted

	Version int `json:"version"` // as in a result
	notes   []string
}

// SlurmStatus is what Slurm holds of a run.
type SlurmStatus struct {
	Name    string      `json:"name"`
	Cluster string      `json:"cluster,omitempty"`
	Logs    string      `json:"logs"`
	Whole   string      `json:"whole_job,omitempty"`
	Jobs    []slurm.Job `json:"jobs"` // nil if Slurm could not be asked
}

// Status reads the records and asks Slurm. It changes nothing.
func (r *Run) Status(ctx context.Context) (Status, error) {
	m, err := r.survey(ctx)
	if err != nil {
		return Status{}, err
	}
	s := Status{
		Input: r.Input.Path, Settled: m.settled(), Answer: m.solution.Status.String(),
		Finished: m.audit.finished, Unfinished: slurm.Ranges(m.audit.unfinished), Version: report.Version, notes: m.notes(),
	}
	if d := m.open; d != nil {
		s.Pieces = d.pieces
	}
	if r.in.Graph != nil {
		s.Answer, s.Colors = m.coloring.Status.String(), m.coloring.Coloring.Colors()
	} else if r.in.HasObjective() && m.solution.Status == csp.Sat {
		best, err := r.reduced.Lift(m.solution.Assignment)
		if err != nil {
			return s, err
		}
		s.Objective = best.Objective
	}
	q, err := slurm.Open(ctx, r.dir, slurm.Options{})
	if err == nil && q.Last.Version > 0 {
		s.Slurm = &SlurmStatus{Name: q.Name, Cluster: q.Last.Options.Cluster, Logs: q.Logs, Whole: q.Last.Beside}
		s.Slurm.Jobs, err = q.Jobs(ctx)
	}
	if err != nil {
		r.con.Warnf("%v", err)
	}
	return s, nil
}

// Write writes s for people.
func (s Status) Write(w io.Writer) error {
	answer := s.Answer
	if s.Colors > 0 {
		answer += ", " + console.Counted(s.Colors, "color")
	}
	if s.Objective != nil {
		answer += fmt.Sprint(", objective ", *s.Objective)
	}
	state := "open"
	if s.Settled {
		state = "settled"
	}
	lines := append([]string{fmt.Sprintf("%s: %s: %s", s.Input, state, answer)}, s.notes...)
	if q := s.Slurm; q != nil && q.Jobs != nil {
		where := "on " + cmp.Or(q.Cluster, "Slurm")
		if len(q.Jobs) == 0 {
			where = "no job is left " + where
		}
		lines = append(lines, fmt.Sprintf("%s, as %s, with logs in %s", where, q.Name, q.Logs))
		for _, job := range q.Jobs {
			lines = append(lines, q.describe(job))
		}
	}
	for i, line := range lines {
		lines[i] = console.Harmless(line)
	}
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}

func (q *SlurmStatus) describe(job slurm.Job) string {
	line := fmt.Sprintf("  job %s: %s %s", job.ID, console.Counted(job.Tasks, "task"), job.State)
	if job.ID == q.Whole {
		line = fmt.Sprintf("  job %s: the whole search, %s", job.ID, job.State)
	}
	if job.Reason != "" {
		line += " (" + job.Reason + ")"
	}
	return line
}
