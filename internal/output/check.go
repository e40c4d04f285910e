package output

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/whole"
)

// CheckRun fails now for a setting or file that would fail run after its search.
func CheckRun(run config.Run) error {
	s := &run.Settings
	if err := s.Validate(run.Command); err != nil {
		return err
	}
	if s.Proof == "-" || s.Draw == "-" {
		return exit.Usagef("--proof and --draw need a file; standard output is for the result")
	}
	if ext := strings.ToLower(filepath.Ext(s.Draw)); slices.Contains([]string{".png", ".pdf", ".jpg", ".jpeg", ".gif"}, ext) {
		return exit.Usagef("--draw writes SVG, not %s", ext)
	}
	return Check(run.Reads(), run.Writes())
}

// Check fails for a file that cannot be written, or whose writing would destroy
// another of these.
func Check(reads, writes []string) error {
	if first := slices.Index(reads, "-"); first >= 0 && slices.Contains(reads[first+1:], "-") {
		return exit.Usagef("standard input can stand for one file only")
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
