// Package cluster spreads one search over many processes, which share nothing
// but a directory. Every file there appears by an atomic rename and names, by
// hash, what it belongs to. So any process may be killed, repeated or run twice
// at once, and a damaged or foreign file costs work but never gives an answer.
//
//	run.json             the settings, and the hashes of the files beside it
//	input/, precolor/, color-graph/
//	bounds.json          for a graph or an objective: what a local search established
//	search/              the one round of a formula, or for a graph
//	colors-K/            a round for each number of colors tried
//	cost-C/              or for an objective, one for each cost to beat
//	    plan.json        the round's pieces: cubes, or ranges of codewords
//	    simplified.json  what the cubes are of, if not the round's formula itself
//	    part-I/piece-N   the record that a piece has no solution
//	    whole            the record that the undivided formula has none
//	    solution         the record of a solution
package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"sync"

	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/internal/run/reduction"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/colorgraph"
)

// Version is that of a new run directory's format. In version 1 no formula is
// simplified. A directory keeps its version, so that its own release can still finish it.
const Version = 2

const (
	manifestFile     = "run.json"
	inputFolder      = "input"
	precolorFolder   = "precolor"
	colorGraphFolder = "color-graph"
	searchFolder     = "search"
	roundPrefix      = "colors-"
)

// manifest is run.json. Its hash identifies the run.
type manifest struct {
	Version int `json:"version"`
	settings
	Input          report.File  `json:"input"`
	Precolor       *report.File `json:"precolor,omitempty"`
	ColorGraphFile *report.File `json:"color_graph_file,omitempty"`
	Bounds         string       `json:"bounds_sha256,omitempty"`
	BoundsProof    string       `json:"bounds_proof_sha256,omitempty"`
	Seal           string       `json:"own_sha256,omitempty"`
}

// settings are what a split fixes for good.
type settings struct {
	Parts         int    `json:"parts"`
	PiecesPerPart int    `json:"pieces_per_part"`
	Engine        string `json:"engine"`
	ColorGraph    string `json:"color_graph,omitempty"` // a shape's name
	Seed          uint64 `json:"seed"`
	Colors        int    `json:"colors,omitempty"`
	Proofs        bool   `json:"proofs,omitempty"`
	BinaryProof   bool   `json:"binary_proof,omitempty"`

	Format   string   `json:"format,omitempty"`
	Header   bool     `json:"header,omitempty"`
	NoHeader bool     `json:"no_header,omitempty"`
	Columns  []string `json:"columns,omitempty"`
	Loops    string   `json:"loops"`
	Strict   bool     `json:"strict,omitempty"`

	Sheet         string `json:"sheet,omitempty"`
	InputEncoding string `json:"input_encoding,omitempty"`
	Neighbors     string `json:"neighbors,omitempty"`
	Jacobian      string `json:"jacobian,omitempty"`
	ID            string `json:"id,omitempty"`
}

// Run is an open run directory.
type Run struct {
	manifest
	dir, id string
	con     *console.Console
	in      *input.Problem
	lists   coloring.Lists
	bounds  coloring.Result      // for a graph
	reduced *reduction.Reduction // for any other input
	start   start                // for an objective
	engine  solve.Options

	located   *round                              // the last open one, so as not to encode it again
	answered  *merged                             // what Answer gave
	unbounded func() unbounded                    // for an objective; encodes it once
	open      func(path string) (*os.File, error) // for listings; tests put a cache in between
}

func newRun(con *console.Console, dir string) *Run {
	r := &Run{dir: dir, con: con, open: os.Open}
	r.unbounded = sync.OnceValue(r.encodeUnbounded)
	return r
}

// Open reads the run in dir, and checks its files against their hashes.
func Open(ctx context.Context, con *console.Console, dir string) (*Run, error) {
	r := newRun(con, dir)
	text, err := os.ReadFile(r.path(manifestFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s holds no run: it has no %s, which \"cluster split\" writes", dir, manifestFile)
	} else if err != nil {
		return nil, err
	}
	if err := decode(text, &r.manifest); err != nil {
		return nil, fmt.Errorf("%s: %w", r.path(manifestFile), err)
	}
	if err := cmp.Or(r.checkSeal(text), r.check()); err != nil {
		return nil, fmt.Errorf("%s: %w", r.path(manifestFile), err)
	}
	r.id = digest(text)
	for folder, file := range r.files() {
		if err := copyChecked(io.Discard, r.stored(folder, file), file.SHA256); err != nil {
			return nil, err
		}
	}
	if err := r.readProblem(ctx, con.Quiet(true), r.stored); err != nil {
		return nil, err
	}
	if r.in.Graph != nil {
		return r, r.readBounds()
	}
	if r.in.HasObjective() {
		return r, r.readStart()
	}
	return r, nil
}

// readProblem reads the user's files, each from where it is found.
func (r *Run) readProblem(ctx context.Context, con *console.Console, find func(folder string, file *report.File) string) (err error) {
	s, kind := r.impose(config.Default(config.Color)), format.AnyKind
	if r.Colors > 0 || r.Precolor != nil {
		kind = format.GraphKind
	}
	if r.Precolor != nil {
		s.Precolor = find(precolorFolder, r.Precolor)
	}
	if r.in, err = input.Read(ctx, con, find(inputFolder, &r.Input), &s, kind); err != nil {
		return err
	}
	r.in.File.Path = r.Input.Path
	if r.in, err = r.in.AsCSP(ctx); err == nil && r.in.Graph == nil {
		r.reduced, err = reduction.New(ctx, r.in, reduction.Best)
	}
	if err != nil {
		return err
	}
	if r.lists, _, err = input.Precolor(ctx, con, &s, r.in); err != nil {
		return err
	}
	r.engine = solve.Options{Engine: solve.Engine(r.Engine), Seed: r.Seed, BinaryProof: r.BinaryProof}
	if r.ColorGraphFile != nil {
		r.engine.ColorGraph, err = colorgraph.Load(find(colorGraphFolder, r.ColorGraphFile))
	} else if r.ColorGraph != "" {
		r.engine.ColorGraph, err = colorgraph.Load(r.ColorGraph)
	}
	return err
}

// impose returns s with what the run has fixed.
func (r *Run) impose(s config.Settings) config.Settings {
	s.Engine, s.Seed, s.Colors = r.Engine, r.Seed, r.Colors
	s.Format, s.Header, s.NoHeader, s.Columns, s.Loops, s.Strict = r.Format, r.Header, r.NoHeader, r.Columns, r.Loops, r.Strict
	s.Sheet, s.InputEncoding, s.Neighbors, s.ID, s.Jacobian = r.Sheet, r.InputEncoding, r.Neighbors, r.ID, r.Jacobian
	if r.Precolor != nil {
		s.Precolor = r.stored(precolorFolder, r.Precolor)
	}
	return s
}

// files yields the user's files, each with the folder that holds its copy.
func (m *manifest) files() iter.Seq2[string, *report.File] {
	folders := []string{inputFolder, precolorFolder, colorGraphFolder}
	return func(yield func(string, *report.File) bool) {
		for i, file := range []*report.File{&m.Input, m.Precolor, m.ColorGraphFile} {
			if file != nil && !yield(folders[i], file) {
				return
			}
		}
	}
}

// stored returns where a file's copy is. It keeps its name, which may tell its format.
func (r *Run) stored(folder string, file *report.File) string {
	return r.path(folder, filepath.Base(file.Path))
}

func (r *Run) path(elements ...string) string {
	return filepath.Join(r.dir, filepath.Join(elements...))
}
