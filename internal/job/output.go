package job

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/console"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/report"
	"github.com/skewball/skewball/internal/whole"
)

// checkFiles fails now for a file that would fail the run after its search, or
// that the run would destroy.
func checkFiles(run config.Run) error {
	reads, writes, s := run.Reads(), run.Writes(), run.Settings
	if first := slices.Index(reads, "-"); first >= 0 && slices.Contains(reads[first+1:], "-") {
		return exit.Usagef("standard input can stand for one file only")
	}
	if s.Proof == "-" || s.Draw == "-" {
		return exit.Usagef("--proof and --draw need a file; standard output is for the result")
	}
	if ext := strings.ToLower(filepath.Ext(s.Draw)); slices.Contains([]string{".png", ".pdf", ".jpg", ".jpeg", ".gif"}, ext) {
		return exit.Usagef("--draw writes SVG, not %s", ext)
	}
	for i, file := range writes {
		same := func(other string) bool { return sameFile(file, other) }
		if slices.ContainsFunc(reads, same) {
			return exit.Usagef("%s is an input, and would be overwritten", file)
		}
		if slices.ContainsFunc(writes[:i], same) {
			return exit.Usagef("%s is named for two outputs", file)
		}
		if err := whole.Probe(file); err != nil {
			return err
		}
	}
	return nil
}

// sameFile reports whether two paths lead to one regular file, present or not.
func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	if infoB, errB := os.Stat(b); errA == nil && errB == nil {
		return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	return filepath.Clean(a) == filepath.Clean(b)
}

// outputFormat returns the format that a flag or the extension of -o asks for.
func (j *job) outputFormat() report.Format {
	if j.JSON {
		return report.JSON
	}
	if j.OutputFormat != "" {
		return report.Format(j.OutputFormat)
	}
	switch strings.ToLower(filepath.Ext(j.Output)) {
	case ".json", ".jsonl":
		return report.JSON
	case ".csv":
		return report.CSV
	case ".dot", ".gv":
		return report.DOT
	}
	return report.Text
}

// An output is standard output or a file. The file is made at the first Write,
// so that a process killed during its search leaves nothing behind.
type output struct {
	con  *console.Console
	path string
	file *whole.File
}

func (j *job) output() *output {
	if j.Output == "-" {
		return &output{con: j.con}
	}
	return &output{con: j.con, path: j.Output}
}

func (o *output) Write(p []byte) (n int, err error) {
	if o.path == "" {
		if n, err = o.con.Out.Write(p); err == nil {
			return n, nil
		}
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err
		}
		return n, fmt.Errorf("cannot write to standard output: %w", err)
	}
	if o.file == nil {
		if o.file, err = whole.Create(o.path); err != nil {
			return 0, err
		}
	}
	return o.file.Write(p)
}

// commit puts the file in place even if it is empty, so that no earlier result
// is taken for this one.
func (o *output) commit() error {
	if o.path == "" {
		return nil
	}
	if _, err := o.Write(nil); err != nil {
		return err
	}
	return o.file.Commit()
}

func (o *output) discard() {
	if o.file != nil {
		o.file.Discard()
	}
}

// write makes the whole of the job's output.
func (j *job) write(write func(io.Writer) error) error {
	out := j.output()
	defer out.discard()
	if err := write(out); err != nil {
		return err
	}
	return out.commit()
}

// withProof calls search with the --proof file, or nil if there is none. Unless
// search reports a refutation, the file is left empty.
func (j *job) withProof(search func(proof io.Writer) (refuted bool, err error)) error {
	if j.Proof == "" {
		_, err := search(nil)
		return err
	}
	file, err := whole.Create(j.Proof)
	if err != nil {
		return err
	}
	defer file.Discard()
	refuted, err := search(file)
	if err == nil && !refuted {
		j.con.Infof("the answer rests on no refutation, so %s is left empty", j.Proof)
		err = file.Empty()
	}
	if err != nil {
		return err
	}
	return file.Commit()
}
