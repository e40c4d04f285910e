package cluster

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve"
)

// plan is plan.json. It follows from the run alone, so two processes that write
// it agree, and one that is lost comes back the same.
type plan struct {
	Version int    `json:"version"`
	Run     string `json:"run_sha256"`
	// Formula guards against a skewball that reads or reduces the input differently.
	Formula string `json:"formula_sha256"`
	// The hashes of the simplified formula and of its proof, if the cubes are of that.
	Simplified      string `json:"simplified_sha256,omitempty"`
	SimplifiedProof string `json:"simplified_proof_sha256,omitempty"`

	Chunks int64    `json:"chunks,omitempty"` // of a sweep
	Cubes  []string `json:"cubes,omitempty"`
}

var errNotSplit = errors.New("is not split yet")

var errOtherRelease = errors.New("it was made by a skewball that divides this input differently; " +
	"use that one, or remove the file to start the search again")

// isFinal reports whether a failure to load the plan must not be mended by writing
// a new one. The plan may be sound, and the finished pieces hang on it.
func isFinal(err error) bool {
	_, unread := errors.AsType[*fs.PathError](err)
	return errors.Is(err, ErrInterrupted) || errors.Is(err, errOtherRelease) || unread && !errors.Is(err, fs.ErrNotExist)
}

// load reads the plan, and checks that it is this round's and covers the search.
func (d *round) load(ctx context.Context) error {
	files := d.list()
	text, err := files.read(planFile)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s %w", d.subject(), errNotSplit)
	} else if err != nil {
		return err
	}
	var p plan
	if err = decode(text, &p); err == nil {
		err = d.adopt(ctx, files, p)
	}
	if ctx.Err() != nil {
		return ErrInterrupted
	} else if err != nil {
		return fmt.Errorf("%s: %w", d.path(planFile), err)
	}
	d.id = digest(text)
	return nil
}

func (d *round) adopt(ctx context.Context, files listing, p plan) (err error) {
	if p.Run != d.run.id {
		return errors.New("it belongs to another run")
	}
	if p.Formula != d.fingerprint() {
		return errOtherRelease
	}
	if d.run.sweeps() {
		if err := d.buildSweep(ctx); err != nil {
			return err
		}
		if d.sweep.Chunks() != p.Chunks {
			return errOtherRelease
		}
		d.pieces = int(min(p.Chunks, int64(d.run.Parts*d.run.PiecesPerPart)))
		return nil
	}
	if d.simplified, err = d.readSimplified(files, p); err != nil {
		return err
	}
	d.pieces, d.cubes = len(p.Cubes), make([]solve.Cube, len(p.Cubes))
	for i, text := range p.Cubes {
		if d.cubes[i], err = parseCube(text); err != nil {
			return err
		}
	}
	return solve.JoinCubes(d.formula, d.cubes, solve.Options{})
}

func (d *round) buildSweep(ctx context.Context) (err error) {
	if d.sweep == nil {
		d.sweep, err = solve.NewSweep(ctx, d.formula, d.run.engine)
	}
	return err
}

// prepare loads the plan, and first writes it if it is missing or unfit.
func (d *round) prepare(ctx context.Context) error {
	switch err := d.load(ctx); {
	case err == nil || isFinal(err):
		return err
	case !errors.Is(err, errNotSplit):
		d.run.con.Warnf("%v; splitting again", err)
	}
	if err := os.MkdirAll(d.path(), 0o777); err != nil {
		return err
	}
	p, err := d.divide(ctx)
	if ctx.Err() != nil {
		return ErrInterrupted
	} else if err != nil {
		return err
	}
	if _, err := store(d.path(planFile), p); err != nil {
		return err
	}
	if err := d.load(ctx); err != nil {
		return err
	}
	d.run.con.Infof("split %s into %s, for parts 0 to %d", d.subject(), d.run.count(d.pieces), d.run.Parts-1)
	return nil
}

func (d *round) divide(ctx context.Context) (plan, error) {
	p := plan{Version: d.run.Version, Run: d.run.id, Formula: d.fingerprint()}
	if d.run.sweeps() {
		if err := d.buildSweep(ctx); err != nil {
			return p, err
		}
		p.Chunks = d.sweep.Chunks()
		return p, nil
	}
	f, err := d.simplify(ctx, &p)
	if err != nil {
		return p, err
	}
	cubes, err := solve.Split(ctx, f, d.run.Parts*d.run.PiecesPerPart)
	for _, cube := range cubes {
		p.Cubes = append(p.Cubes, formatCube(cube))
	}
	return p, err
}

// formatCube writes a cube as in "7=2 12!=1", counting from 1.
func formatCube(cube solve.Cube) string {
	words := make([]string, len(cube))
	for i, b := range cube {
		relation := "!="
		if b.Stays {
			relation = "="
		}
		words[i] = strconv.Itoa(int(b.Var)+1) + relation + strconv.Itoa(int(b.Color)+1)
	}
	return strings.Join(words, " ")
}

func parseCube(text string) (cube solve.Cube, _ error) {
	for word := range strings.FieldsSeq(text) {
		left, right, _ := strings.Cut(word, "=")
		left, movesOn := strings.CutSuffix(left, "!")
		x, errX := strconv.ParseInt(left, 10, 32)
		c, errC := strconv.ParseInt(right, 10, 32)
		if errX != nil || errC != nil {
			return nil, fmt.Errorf("%.40q is not a branch", word)
		}
		cube = append(cube, solve.Branch{Var: csp.Var(x - 1), Color: csp.Color(c - 1), Stays: !movesOn})
	}
	return cube, nil
}
