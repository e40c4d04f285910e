package cluster

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"time"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/atomicfile"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/solve"
)

const (
	// DefaultPieces is how many pieces a part gets. Their costs differ severalfold,
	// and so many even that out.
	DefaultPieces = 16
	// maxPieces bounds the files of a round.
	maxPieces = 1 << 21
	// unfinishedFile marks a directory that a split has begun to fill.
	unfinishedFile = "splitting"
)

// Request is what to split, and how.
type Request struct {
	Input, Dir string
	Settings   config.Settings // the question, the engine and the reader's
	// Parts and PiecesPerPart may be 0 to take those of a run already in Dir, or
	// else DefaultParts and DefaultPieces.
	Parts, PiecesPerPart int
	DefaultParts         int
	Proofs               bool
	BoundTime            time.Duration // for the local search of a graph or an objective
}

// Begin makes a run directory. If the same run is there already, it keeps all that is done.
func Begin(ctx context.Context, con *console.Console, q Request) (*Run, error) {
	if q.begun() {
		return reopen(ctx, con, q)
	}
	return create(ctx, con, q)
}

func (q Request) begun() bool {
	_, err := os.Stat(filepath.Join(q.Dir, manifestFile))
	return err == nil
}

// Split divides the round that is due, unless that is done or of no use.
func (r *Run) Split(ctx context.Context) error {
	s := r.locate()
	if d := s.open; d != nil && !d.recorded(d.list(), whole) {
		return d.prepare(ctx)
	}
	return s.fault
}

// manifest returns what q asks for, without the files' hashes.
func (q Request) manifest(parts, pieces int) manifest {
	s := q.Settings
	m := manifest{Version: Version, Input: report.File{Path: q.Input}, settings: settings{
		Parts: cmp.Or(q.Parts, parts), PiecesPerPart: cmp.Or(q.PiecesPerPart, pieces),
		Engine: s.Engine, ColorGraph: s.ColorGraph, Seed: s.Seed, Colors: s.Colors, Proofs: q.Proofs, BinaryProof: s.BinaryProof,
		Format: s.Format, Header: s.Header, NoHeader: s.NoHeader, Columns: s.Columns, Loops: s.Loops, Strict: s.Strict,
		Sheet: s.Sheet, InputEncoding: s.InputEncoding, Neighbors: s.Neighbors, ID: s.ID, Jacobian: s.Jacobian,
	}}
	if s.Precolor != "" {
		m.Precolor = &report.File{Path: s.Precolor}
	}
	if reads := (config.Run{Command: config.Solve, Settings: s}).Reads(); slices.Contains(reads, s.ColorGraph) {
		m.ColorGraph, m.ColorGraphFile = "", &report.File{Path: s.ColorGraph}
	}
	return m
}

func (s settings) sweeps() bool {
	return slices.Contains([]solve.Engine{solve.Cover, solve.DetSearch, solve.Box}, solve.Engine(s.Engine))
}

func (s settings) check() error {
	switch engine := solve.Engine(s.Engine); {
	case s.Parts < 1 || s.PiecesPerPart < 1 || s.Colors < 0:
		return errors.New("the numbers of parts, pieces and colors must be positive")
	case s.Parts > maxPieces/s.PiecesPerPart:
		return fmt.Errorf("%d parts of %d pieces are too many; a run has at most %d pieces", s.Parts, s.PiecesPerPart, maxPieces)
	case engine != solve.Auto && engine != solve.Cycle && !s.sweeps():
		return fmt.Errorf("the search of %s cannot be split; that of auto, cycle, cover, det-search and box can", engine)
	case s.Proofs && s.sweeps():
		return fmt.Errorf("the %s engine writes no proof; auto and cycle do", engine)
	case s.BinaryProof && !s.Proofs:
		return errors.New("--binary-proof needs proofs to be on")
	}
	return nil
}

// reopen opens the run in q.Dir, provided that it is the one asked for.
func reopen(ctx context.Context, con *console.Console, q Request) (*Run, error) {
	r, err := Open(ctx, con, q.Dir)
	if err != nil {
		return nil, err
	}
	asked, have := q.manifest(r.Parts, r.PiecesPerPart), map[string]string{}
	if !asked.Proofs && !asked.BinaryProof {
		asked.Proofs, asked.BinaryProof = r.Proofs, r.BinaryProof // kept, even if not wanted this time
	}
	for folder, file := range r.files() {
		have[folder] = file.SHA256
	}
	want := map[string]string{}
	for folder, file := range asked.files() {
		if want[folder], err = fetch(con, io.Discard, file.Path); err != nil {
			return nil, err
		}
	}
	switch {
	case !maps.Equal(want, have):
		return nil, exit.Usagef("%s holds a run of other input, %s as it was then; choose another --dir", q.Dir, r.Input.Path)
	case !reflect.DeepEqual(asked.settings, r.settings):
		return nil, exit.Usagef("%s holds a run with other settings; repeat those in %s, or choose another --dir", q.Dir, r.path(manifestFile))
	}
	con.Infof("%s holds this run already, and keeps what is done", q.Dir)
	return r, nil
}

func create(ctx context.Context, con *console.Console, q Request) (*Run, error) {
	r, err := draft(con, q)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(r.dir, 0o777); err != nil {
		return nil, err
	}
	if err := os.WriteFile(r.path(unfinishedFile), nil, 0o666); err != nil {
		return nil, err
	}
	if err := r.fill(ctx, q); err != nil {
		if _, absent := os.Stat(r.path(manifestFile)); absent == nil {
			return nil, err // a twin has finished the split, and needs the files
		}
		// The directory was empty, so these are the split's own.
		for _, name := range []string{inputFolder, precolorFolder, colorGraphFolder, boundsFile, boundsProofFile, unfinishedFile} {
			_ = os.RemoveAll(r.path(name))
		}
		return nil, err
	}
	_ = os.Remove(r.path(unfinishedFile)) // it means nothing beside a manifest
	return r, nil
}

// draft returns the run that q asks for, if its directory holds nothing but an earlier
// attempt. It writes nothing.
func draft(con *console.Console, q Request) (*Run, error) {
	r := newRun(con, q.Dir)
	r.manifest = q.manifest(q.DefaultParts, DefaultPieces)
	if err := r.check(); err != nil {
		return nil, exit.Usagef("%w", err)
	}
	files := r.list(r.dir)
	if files.fault != nil && !errors.Is(files.fault, fs.ErrNotExist) {
		return nil, files.fault
	}
	if len(files.names) > 0 && !files.has(unfinishedFile) {
		return nil, exit.Usagef("%s is not empty, and holds no run; choose another --dir", r.dir)
	}
	return r, nil
}

// fill copies the user's files, and writes the manifest last.
func (r *Run) fill(ctx context.Context, q Request) (err error) {
	for folder, file := range r.files() {
		if info, err := os.Stat(file.Path); err == nil && info.IsDir() {
			return fmt.Errorf("cannot read %s: it is a directory", file.Path)
		}
		if err := os.MkdirAll(r.path(folder), 0o777); err != nil {
			return err
		}
		err := atomicfile.Write(r.stored(folder, file), func(w io.Writer) (err error) {
			file.SHA256, err = fetch(r.con, w, file.Path)
			return err
		})
		if err != nil {
			return err
		}
	}
	if err := r.readProblem(ctx, r.con, r.stored); err != nil {
		return err
	}
	if r.in.Graph != nil {
		if err := r.findBounds(ctx, q.BoundTime, q.Settings.Threads); err != nil {
			return err
		}
	}
	if r.in.HasObjective() {
		if err := r.findStart(ctx, q.BoundTime, q.Settings.Threads); err != nil {
			return err
		}
	}
	r.id, err = r.storeSealed(r.path(manifestFile))
	return err
}

// fetch copies a user's file, or standard input, to w and returns its hash.
func fetch(con *console.Console, w io.Writer, path string) (string, error) {
	source := con.In
	if path != "-" {
		if err := input.CheckSize(path); err != nil {
			return "", err
		}
		file, err := os.Open(path)
		if err != nil {
			return "", err
		}
		defer func() { _ = file.Close() }()
		source = file
	}
	hash := sha256.New()
	_, err := io.Copy(io.MultiWriter(w, hash), source)
	return fmt.Sprintf("%x", hash.Sum(nil)), err
}
