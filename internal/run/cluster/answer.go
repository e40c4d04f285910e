package cluster

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/run/cluster/slurm"
	"github.com/skewball/skewball/internal/run/job"
)

// Answer calls work, if that is not nil, and then gives what the records add up
// to just as color or solve would, by the settings for output and checks in s.
func (r *Run) Answer(ctx context.Context, s config.Settings, work func(context.Context) error) (exit.Code, error) {
	if s.Proof != "" && !r.Proofs {
		return exit.Usage, exit.Usagef("%s was split without --proofs, so it has no proof to give", r.dir)
	}
	for _, path := range (config.Run{Command: config.Color, Settings: s}).Writes() {
		if r.owns(path) {
			return exit.Usage, exit.Usagef("%s is part of the run, and would be overwritten", path)
		}
	}
	s.BinaryProof = false // the split has settled that
	return job.Answer(ctx, r.con, r.impose(s), r.in, func(ctx context.Context, proof io.Writer) (job.Found, error) {
		addUp, stopped := r.merge, false
		if work != nil {
			err := work(ctx)
			stopped = errors.Is(err, ErrInterrupted)
			if err != nil && !stopped {
				return job.Found{}, err
			}
			// A run that is stopped still tells how far it came, and splits no more.
			ctx, addUp = context.WithoutCancel(ctx), r.survey
		}
		m, err := addUp(ctx)
		if err != nil {
			return job.Found{}, err
		}
		r.answered = m
		if work != nil && !stopped && !m.settled() {
			r.con.Warnf("the jobs have ended early, and their logs say why; the same command submits the rest")
		}
		return job.Found{Solution: m.solution, Bound: m.bound, Coloring: m.coloring, Notes: m.notes()}, m.writeProof(ctx, proof)
	})
}

// owns reports whether path is one of the files that the run rests on, or lies in
// one of its folders.
func (r *Run) owns(path string) bool {
	dir, err := os.Stat(r.dir)
	if err != nil {
		return false
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	own := []string{manifestFile, boundsFile, boundsProofFile, slurm.SubmissionFile, inputFolder, precolorFolder, colorGraphFolder, searchFolder}
	for path, err = filepath.Abs(path); err == nil && filepath.Dir(path) != path; path = filepath.Dir(path) {
		if parent, err := os.Stat(filepath.Dir(path)); err == nil && os.SameFile(parent, dir) {
			name := filepath.Base(path)
			colors, isRound := strings.CutPrefix(name, roundPrefix)
			return slices.Contains(own, name) || costFolder.MatchString(name) || isRound && strings.Trim(colors, "0123456789") == ""
		}
	}
	return false
}
