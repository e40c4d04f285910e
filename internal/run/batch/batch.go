// Package batch does the runs of a YAML file one after the other, and records
// each as it ends, so that a batch that was stopped can go on.
package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/suggest"
)

// Batch is a loaded file and what to do with it.
type Batch struct {
	*config.Batch
	Folder string // of the YAML file
	Only   string // if set, the number or name of the runs to do
	Resume bool   // skip runs that are finished and unchanged

	// Do does one run. Its results go to the run's own files, or to con.
	Do func(ctx context.Context, con *console.Console, run config.Run) (exit.Code, error)
}

// selected returns the indices of the runs to do.
func (b Batch) selected() ([]int, error) {
	var chosen []int
	var names []string
	number, err := strconv.Atoi(b.Only)
	byNumber := err == nil
	for i, run := range b.Runs {
		if b.Only == "" || byNumber && number == i+1 || !byNumber && strings.HasPrefix(run.Name+"/", b.Only+"/") {
			chosen = append(chosen, i)
		}
		name, _, _ := strings.Cut(run.Name, "/")
		names = append(names, name)
	}
	switch {
	case chosen != nil:
		return chosen, nil
	case byNumber:
		return nil, exit.Usagef("--only %d: the runs are numbered from 1 to %d", number, len(b.Runs))
	default:
		return nil, exit.Usagef("--only: no run is named %q%s", b.Only, suggest.Hint(b.Only, slices.Compact(names)))
	}
}

// List prints each run with its number and its command line. It fails if a run
// would lack a file.
func (b Batch) List(con *console.Console) error {
	chosen, err := b.selected()
	if err != nil {
		return err
	}
	for _, i := range chosen {
		run := b.Runs[i]
		line := "skewball"
		for _, arg := range run.Args("") {
			line += " " + shellWord(arg)
		}
		if _, skips := b.skips(run); skips {
			line += " # finished"
		}
		if _, err := fmt.Fprintf(con.Out, "%d\t%s\t%s\n", i+1, console.Harmless(run.Name), console.Harmless(line)); err != nil {
			return err
		}
	}
	return errors.Join(b.missingFiles(chosen)...)
}

var plainWord = lazy.MustCompile(`^[\pL\pN_./=,:+@-]+$`)

func shellWord(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// missingFiles names what the chosen runs read that neither exists nor comes
// from an earlier one.
func (b Batch) missingFiles(chosen []int) []error {
	var missing []error
	settled := map[string]bool{}
	for _, i := range chosen {
		for _, file := range b.Runs[i].Reads() {
			if _, err := os.Stat(file); errors.Is(err, os.ErrNotExist) && !settled[file] {
				missing = append(missing, fmt.Errorf("run %q: no file matches %s", b.Runs[i].Name, file))
			}
			settled[file] = true
		}
		for _, file := range b.Runs[i].Writes() {
			settled[file] = true
		}
	}
	return missing
}

// Run does the runs. One that fails does not stop the others, but sets the exit
// code; a run's own 10, 20 or 30 is an answer and no failure.
func (b Batch) Run(ctx context.Context, con *console.Console) (exit.Code, error) {
	chosen, err := b.selected()
	if err != nil {
		return exit.Usage, err
	}
	for _, missing := range b.missingFiles(chosen) {
		con.Warnf("%v", missing)
	}
	if err := os.MkdirAll(b.Results, 0o777); err != nil {
		return exit.Failed, fmt.Errorf("no place for the results, so name one with --results: %w", err)
	}
	var done summary
	for _, i := range chosen {
		out := &watchedWriter{w: con.Out}
		done = append(done, b.runOne(ctx, con.Redirect(out).Quiet(b.Runs[i].Settings.Quiet), i))
		if ctx.Err() != nil || out.failed {
			err = fmt.Errorf("stopped in run %d of %d; --resume goes on from there", i+1, len(b.Runs))
			break
		}
	}
	isLoud := func(i int) bool { return !b.Runs[i].Settings.Quiet }
	done.show(con.Quiet(!slices.ContainsFunc(chosen, isLoud)))
	switch worst, failed := done.failures(); {
	case err != nil:
		return max(worst, exit.Failed), err
	case failed > 0:
		return worst, fmt.Errorf("%d of %d runs failed", failed, len(chosen))
	}
	return exit.OK, nil
}

// skips reports whether run need not be done again, and returns its record if so.
func (b Batch) skips(run config.Run) (record, bool) {
	if !b.Resume {
		return record{}, false
	}
	return b.ledger().finished(run)
}

func (b Batch) runOne(ctx context.Context, con *console.Console, i int) row {
	run, start := b.Runs[i], time.Now()
	title := fmt.Sprintf("[%d/%d] %s", i+1, len(b.Runs), run.Name)
	r := row{number: i + 1, name: run.Name}
	var code exit.Code
	var err error
	if old, skips := b.skips(run); skips {
		con.Infof("%s: finished before", title)
		r.outcome, r.resumed = cmp.Or(old.Outcome, fmt.Sprintf("exit code %d", old.Exit)), true
		err = b.ledger().replay(run, con.Out)
	} else {
		con.Infof("%s", title)
		r.outcome, code, err = b.doAndRecord(ctx, con, run)
		r.took = time.Since(start)
	}
	if err != nil {
		con.Error(fmt.Errorf("run %q: %w", run.Name, err))
	}
	switch {
	case code == exit.CheckFailed || exit.Of(err) == exit.CheckFailed:
		r.outcome, r.code = "CHECK FAILED", exit.CheckFailed
	case err != nil || !answered(code):
		r.outcome, r.code = "FAILED", exit.Failed
	}
	if ctx.Err() != nil && r.code != exit.CheckFailed && !r.resumed {
		r.outcome = "interrupted"
	}
	return r
}

func answered(code exit.Code) bool {
	return slices.Contains([]exit.Code{exit.OK, exit.Sat, exit.Unsat, exit.Undecided}, code)
}

func (b Batch) doAndRecord(ctx context.Context, con *console.Console, run config.Run) (outcome string, _ exit.Code, _ error) {
	for _, file := range run.Writes() {
		if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
			return "", exit.Failed, err
		}
	}
	entry, err := b.ledger().begin(run)
	if err != nil {
		return "", exit.Failed, err
	}
	outcome = "done"
	code, err := b.Do(ctx, con.Redirect(io.MultiWriter(con.Out, &entry.printed)).Noting(&outcome), run)
	if err != nil || !answered(code) || ctx.Err() != nil {
		return outcome, code, err
	}
	return outcome, code, entry.finish(code, outcome)
}

func (b Batch) ledger() ledger { return ledger{folder: b.Results, base: b.Folder} }

// A watchedWriter notices a closed pipe or full disk, which would fail every
// later run as well.
type watchedWriter struct {
	w      io.Writer
	failed bool
}

func (w *watchedWriter) Write(p []byte) (int, error) {
	n, err := w.w.Write(p)
	w.failed = w.failed || err != nil
	return n, err
}
