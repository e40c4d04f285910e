package cluster

import (
	"context"
	"errors"
	"io"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/job"
)

// Answer calls work, if that is not nil, and then gives what the records add up
// to just as color or solve would, by the settings for output and checks in s.
func (r *Run) Answer(ctx context.Context, s config.Settings, work func(context.Context) error) (exit.Code, error) {
	if s.Proof != "" && !r.Proofs {
		return exit.Usage, exit.Usagef("%s was split without --proofs, so it has no proof to give", r.dir)
	}
	s.BinaryProof = false // the split has settled that
	return job.Answer(ctx, r.con, r.impose(s), r.in, func(ctx context.Context, proof io.Writer) (job.Found, error) {
		if work != nil {
			if err := work(ctx); err != nil && !errors.Is(err, ErrInterrupted) {
				return job.Found{}, err
			}
			ctx = context.WithoutCancel(ctx) // a run that is stopped still tells how far it came
		}
		m, err := r.merge(ctx)
		if err != nil {
			return job.Found{}, err
		}
		return job.Found{Solution: m.solution, Coloring: m.coloring, Notes: m.notes()}, m.writeProof(ctx, proof)
	})
}
