package batch

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/atomicfile"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/internal/run/comparison"
)

const recordVersion = 1

// A ledger is a folder with two files for each finished run: its record, and
// what it printed. Runs share no file, so many processes can fill one ledger.
type ledger struct {
	folder string
	base   string // paths are recorded relative to this, so that a batch can move
}

// A record is written last, and so vouches for the rest.
type record struct {
	Version int       `json:"version"`
	Name    string    `json:"name"`
	Args    []string  `json:"args"`
	Exit    exit.Code `json:"exit"`
	Outcome string    `json:"outcome,omitempty"` // for the summary; older records have none
	Read    []string  `json:"read_sha256"`
	Written []string  `json:"written_sha256"` // the last is of what it printed
}

var unsafeInName = lazy.MustCompile(`[^A-Za-z0-9=_-]+`)

// paths returns where run's record and printed result are kept.
func (l ledger) paths(run config.Run) (recorded, printed string) {
	const longest = 100
	name := unsafeInName.ReplaceAllString(run.Name, "_")
	sum := sha256.Sum256([]byte(run.Name)) // parts names that were cut or cleaned to the same
	stem := filepath.Join(l.folder, fmt.Sprintf("%s-%x", name[:min(len(name), longest)], sum[:4]))
	return stem + ".run.json", stem + ".out"
}

// describe returns run's record without what it writes.
func (l ledger) describe(run config.Run) record {
	run.Settings.Quiet = false // it changes no result
	return record{Version: recordVersion, Name: run.Name, Args: run.Args(l.base), Read: digests(inputsOf(run))}
}

func inputsOf(run config.Run) []string { return append(run.Reads(), comparison.Listed(run)...) }

// finished returns run's record, and whether it ended with these settings and inputs,
// and its results are still as it left them.
func (l ledger) finished(run config.Run) (old record, _ bool) {
	recorded, printed := l.paths(run)
	text, err := os.ReadFile(recorded)
	if err != nil || json.Unmarshal(text, &old) != nil {
		return old, false
	}
	now := l.describe(run)
	return old, old.Version == now.Version && slices.Equal(old.Args, now.Args) &&
		slices.Equal(old.Read, now.Read) && !slices.Contains(now.Read, "") &&
		slices.Equal(old.Written, digests(append(run.Writes(), printed)))
}

// replay prints again what a finished run printed.
func (l ledger) replay(run config.Run, w io.Writer) error {
	_, printed := l.paths(run)
	text, err := os.ReadFile(printed)
	if err == nil && len(text) > 0 {
		_, err = w.Write(text)
	}
	return err
}

// An entry is the ledger's page for a run under way.
type entry struct {
	ledger
	run     config.Run
	stamps  []stamp // of its inputs, as it began
	printed bytes.Buffer
}

// begin withdraws any earlier record of run.
func (l ledger) begin(run config.Run) (*entry, error) {
	recorded, printed := l.paths(run)
	for _, file := range []string{recorded, printed} {
		if err := os.Remove(file); err != nil && !errors.Is(err, os.ErrNotExist) {
			return nil, err
		}
	}
	return &entry{ledger: l, run: run, stamps: stamps(inputsOf(run))}, atomicfile.Probe(recorded)
}

func (e *entry) finish(code exit.Code, outcome string) error {
	recorded, printed := e.paths(e.run)
	err := atomicfile.Write(printed, func(w io.Writer) error {
		_, err := e.printed.WriteTo(w)
		return err
	})
	if err != nil {
		return err
	}
	// The inputs are hashed only now, since the run may refuse one by its size.
	r := e.describe(e.run)
	if !slices.Equal(e.stamps, stamps(inputsOf(e.run))) {
		clear(r.Read) // the run may have read other bytes, so it is to be done again
	}
	r.Exit, r.Outcome, r.Written = code, outcome, digests(append(e.run.Writes(), printed))
	return atomicfile.Write(recorded, func(w io.Writer) error { return json.NewEncoder(w).Encode(r) })
}

// A stamp changes when its file does.
type stamp struct{ size, modified int64 }

func stamps(files []string) []stamp {
	all := make([]stamp, len(files))
	for i, path := range files {
		if info, err := os.Stat(path); err == nil {
			all[i] = stamp{info.Size(), info.ModTime().UnixNano()}
		}
	}
	return all
}

// digests returns the SHA-256 of each file, or "" for what is no regular file.
func digests(files []string) []string {
	sums := make([]string, len(files))
	for i, path := range files {
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		if file, err := os.Open(path); err == nil {
			hash := sha256.New()
			if _, err := io.Copy(hash, file); err == nil {
				sums[i] = fmt.Sprintf("%x", hash.Sum(nil))
			}
			_ = file.Close()
		}
	}
	return sums
}
