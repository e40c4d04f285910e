package cluster

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"sync"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/cluster/slurm"
	"github.com/skewball/skewball/internal/run/reduction"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve"
)

// standing is what the solutions on record establish.
type standing struct {
	solution csp.Result      // for a formula
	bound    int64           // for an objective: no solution costs less
	fault    error           // why there is no telling
	coloring coloring.Result // for a graph
	open     *round          // the round without a solution that the answer hangs on
}

// locate follows the solutions from round to round, and encodes the one that is open.
func (r *Run) locate() standing {
	s := r.follow()
	d := s.open
	if d == nil {
		return s
	}
	if last := r.located; last != nil && last.name == d.name {
		d.formula, d.fingerprint = last.formula, last.fingerprint
		return s
	}
	if d.toBeat != nil {
		var err error
		if d.formula, _, err = r.reduced.Better(*d.toBeat); err != nil {
			return standing{fault: err}
		}
	}
	d.fingerprint = sync.OnceValue(func() string { return reduction.Fingerprint(d.formula) })
	r.located = d
	return s
}

func (r *Run) follow() standing {
	if r.in.HasObjective() {
		return r.descend()
	}
	s := standing{coloring: r.bounds}
	for {
		colors := r.nextColors(s.coloring)
		if r.in.Graph != nil && colors == 0 {
			return s
		}
		d := r.newRound(colors)
		rec, err := d.solution(d.list())
		if err != nil {
			s.open = d
			return s
		}
		if d.question == nil {
			s.solution = csp.Result{Status: csp.Sat, Assignment: rec.Assignment, Method: rec.Method, Stats: rec.Stats}
			return s
		}
		c := &s.coloring
		c.Status, c.Coloring, c.FoundBy, c.Stats = coloring.Feasible, d.question.lift(rec.Assignment), rec.Method, c.Stats.Plus(rec.Stats)
		if c.Coloring.Colors() == c.LowerBound {
			c.Status = coloring.Optimal
		}
	}
}

// audit is the state of a round's records.
type audit struct {
	whole      bool  // the undivided formula is refuted, and the pieces are not looked at
	finished   int   // pieces
	unfinished []int // parts
	faults     []error
	stats      csp.Stats
	method     csp.Method
}

func (a *audit) complain(path string, err error) {
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		a.faults = append(a.faults, fmt.Errorf("%s: %w", path, err))
	}
}

// audit reads the plan and every record, proof and all. With split, it first writes a
// plan that is missing or unfit.
func (d *round) audit(ctx context.Context, split bool) (a audit, _ error) {
	files := d.list()
	rec, err := d.refutation(files, whole, io.Discard)
	if err == nil {
		return audit{whole: true, stats: rec.Stats, method: rec.Method}, nil
	}
	a.complain(d.piecePath(whole), err)
	_, err = d.solution(files)
	a.complain(d.path(solutionFile), err)
	load := d.load
	if split {
		load = d.prepare
	}
	switch err := load(ctx); {
	case err == nil:
		return a, d.auditPieces(ctx, files, &a)
	case split || isFinal(err):
		return a, err
	case !errors.Is(err, errNotSplit):
		a.faults = append(a.faults, err)
	}
	d.pieces, a.unfinished = 0, d.run.allParts()
	return a, nil
}

func (d *round) auditPieces(ctx context.Context, files listing, a *audit) error {
	for part := range d.run.Parts {
		records, complete := files.within(partFolder(part)), true
		for _, piece := range d.piecesOf(part) {
			if ctx.Err() != nil {
				return ErrInterrupted
			}
			rec, err := d.refutation(records, piece, io.Discard)
			if err != nil {
				a.complain(d.piecePath(piece), err)
				complete = false
				continue
			}
			a.finished, a.stats, a.method = a.finished+1, a.stats.Plus(rec.Stats), rec.Method
		}
		if !complete {
			a.unfinished = append(a.unfinished, part)
		}
	}
	if d.sweep == nil {
		a.method = "cubes"
	}
	return nil
}

func (s settings) allParts() []int {
	parts := make([]int, s.Parts)
	for part := range parts {
		parts[part] = part
	}
	return parts
}

// merged is the answer that a run's records add up to.
type merged struct {
	standing
	run     *Run
	refuted bool // the open round is
	audit   audit
}

// merge adds up the records, and tells which parts are missing or damaged. If a
// round is due, it splits that.
func (r *Run) merge(ctx context.Context) (*merged, error) { return r.addUp(ctx, true) }

// survey is merge, but writes nothing.
func (r *Run) survey(ctx context.Context) (*merged, error) { return r.addUp(ctx, false) }

func (r *Run) addUp(ctx context.Context, split bool) (_ *merged, err error) {
	m := &merged{standing: r.locate(), run: r}
	if m.open == nil {
		return m, m.fault
	}
	if m.audit, err = m.open.audit(ctx, split); err != nil {
		return nil, err
	}
	m.solution.Stats, m.coloring.Stats = m.solution.Stats.Plus(m.audit.stats), m.coloring.Stats.Plus(m.audit.stats)
	m.refuted = len(m.audit.unfinished) == 0
	if m.refuted {
		m.conclude()
	} else {
		m.warn()
	}
	return m, nil
}

// conclude draws the answer from a refuted round.
func (m *merged) conclude() {
	if toBeat := m.open.toBeat; toBeat != nil {
		m.bound = m.run.reduced.Value(*toBeat)
		return
	}
	q := m.open.question
	if q == nil {
		m.solution.Status, m.solution.Method = csp.Unsat, m.audit.method
		return
	}
	c := &m.coloring
	c.LowerBound, c.Witness, c.ProvedBy = q.Colors+1, coloring.Witness{Refutation: &q.Refutation}, m.audit.method
	if c.Status = coloring.Optimal; m.run.Colors > 0 {
		c.Status = coloring.Infeasible
	}
}

func (m *merged) warn() {
	const most = 10
	con, a := m.run.con, m.audit
	for _, fault := range a.faults[:min(len(a.faults), most)] {
		con.Warnf("%v", fault)
	}
	if len(a.faults) > most {
		con.Warnf("%d more records are unfit", len(a.faults)-most)
	}
}

// notes lists the parts to be done, as sbatch --array takes them.
func (m *merged) notes() []string {
	if m.settled() {
		return nil
	}
	d := m.open
	progress := "is not split yet"
	if d.pieces > 0 {
		progress = fmt.Sprintf("has %d of %s done", m.audit.finished, d.run.count(d.pieces))
	}
	return []string{fmt.Sprintf("%s %s; IDs of the unfinished parts: %s", d.subject(), progress, slurm.Ranges(m.audit.unfinished))}
}

// settled reports whether more work could not change the answer.
func (m *merged) settled() bool { return m.open == nil || m.refuted }

// writeProof writes the proof that the answer rests on, if it rests on one.
func (m *merged) writeProof(ctx context.Context, w io.Writer) error {
	if w == nil {
		return nil
	}
	if !m.refuted {
		if m.coloring.Witness.Refutation == nil {
			return nil
		}
		return copyChecked(w, m.run.path(boundsProofFile), m.run.BoundsProof)
	}
	d := m.open
	files := d.list()
	if m.audit.whole {
		return d.copyProof(w, files, whole)
	}
	if err := d.simplified.copyProof(w, files); err != nil {
		return err
	}
	for part := range d.run.Parts {
		records := files.within(partFolder(part))
		for _, piece := range d.piecesOf(part) {
			if ctx.Err() != nil {
				return ErrInterrupted
			}
			if err := d.copyProof(w, records, piece); err != nil {
				return err
			}
		}
	}
	return solve.JoinCubes(d.formula, d.cubes, solve.Options{Proof: w, BinaryProof: m.run.BinaryProof})
}

func (d *round) copyProof(w io.Writer, files listing, piece int) error {
	if _, err := d.refutation(files, piece, w); err != nil {
		return fmt.Errorf("copying the proof in %s: %w", d.piecePath(piece), err)
	}
	return nil
}
