package cluster

import (
	"context"
	"fmt"

	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/internal/run/cluster/slurm"
)

// Preview writes what a run of q would do on so many threads, or with o on Slurm. It
// changes nothing.
func Preview(ctx context.Context, con *console.Console, q Request, threads int, o *slurm.Options) error {
	r, parts, err := foresee(ctx, con, q)
	if err != nil || len(parts) == 0 {
		return err
	}
	if o == nil {
		_, err := fmt.Fprintf(con.Out, "# do parts %s here, on %s\n", slurm.Ranges(parts), console.Counted(threads, "thread"))
		return err
	}
	queue, err := slurm.Open(ctx, r.dir, *o)
	if err != nil {
		return err
	}
	if busy, err := r.onSlurm(ctx, queue); err != nil || busy {
		return err
	}
	work, err := r.slurmWork(parts)
	if err != nil {
		return err
	}
	return queue.Preview(ctx, *o, work, con.Out)
}

// foresee returns the run that q would begin or resume, and its unfinished parts.
func foresee(ctx context.Context, con *console.Console, q Request) (*Run, []int, error) {
	if q.begun() {
		r, err := reopen(ctx, con, q)
		if err != nil {
			return nil, nil, err
		}
		m, err := r.survey(ctx)
		if err != nil {
			return nil, nil, err
		}
		if m.settled() {
			_, err = fmt.Fprintln(con.Out, "# nothing to do, as the answer is known")
		}
		return r, m.audit.unfinished, err
	}
	r, err := draft(con, q)
	if err != nil {
		return nil, nil, err
	}
	if err := r.readProblem(ctx, con, func(_ string, file *report.File) string { return file.Path }); err != nil {
		return nil, nil, err
	}
	_, err = fmt.Fprintf(con.Out, "# split %s into %s of %s, in %s\n", console.Harmless(q.Input),
		console.Counted(r.Parts, "part"), r.count(r.PiecesPerPart), console.Harmless(r.dir))
	return r, r.allParts(), err
}
