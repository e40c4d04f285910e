package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

var (
	// A block that needs public data, a cluster or minutes follows a line
	// "<!-- untested: why -->".
	shellBlock = regexp.MustCompile("(?ms)(^<!-- untested[^\n]*\\s*)?^```(sh|console)\n(.*?)^```")
	ourProgram = regexp.MustCompile(`(^|\| *)(go run \./cmd/skewball|\./skewball|skewball) `)
	setupLine  = regexp.MustCompile(`^(printf|echo) `)
	exitNote   = regexp.MustCompile(`# exits (\d+)`)
	duration   = regexp.MustCompile(`\b\d+\.\d+s\b`)
)

// pages returns the paths of the manual, from the module's folder.
func pages(t *testing.T) []string {
	entries, err := os.ReadDir(filepath.Join(moduleFolder, "docs"))
	must(t, err)
	paths := []string{"README.md"}
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == ".md" {
			paths = append(paths, "docs/"+entry.Name())
		}
	}
	return paths
}

func readPage(t *testing.T, path string) string {
	text, err := os.ReadFile(filepath.Join(moduleFolder, path))
	must(t, err)
	return strings.ReplaceAll(string(text), "\r", "")
}

// An example is a command line in a page, with the lines of its output that are shown.
type example struct {
	line  string
	shown []string
}

// examplesOf returns the lines of a page that call skewball, or make a file for it.
func examplesOf(page string) []example {
	var examples []example
	for _, block := range shellBlock.FindAllStringSubmatch(page, -1) {
		if block[1] != "" {
			continue
		}
		ours := false
		for line := range strings.SplitSeq(strings.ReplaceAll(block[3], "\\\n", ""), "\n") {
			line, prompted := strings.CutPrefix(line, "$ ")
			switch {
			case prompted || block[2] == "sh":
				ours = ourProgram.MatchString(line) || setupLine.MatchString(line)
				if ours {
					examples = append(examples, example{line: ourProgram.ReplaceAllString(line, "${1}skewball ")})
				}
			case ours && line != "" && line != "...":
				last := &examples[len(examples)-1]
				last.shown = append(last.shown, line)
			}
		}
	}
	return examples
}

// A page may leave lines of output out, but those that it shows must come, in order.
func TestCommandsInDocs(t *testing.T) {
	needProgram(t, "bash")
	ran := 0
	for _, path := range pages(t) {
		if path == recipesPage {
			continue
		}
		examples := examplesOf(readPage(t, path))
		ran += len(examples)
		t.Run(filepath.Base(path), func(t *testing.T) {
			inScratchFolder(t)
			for _, e := range examples {
				output := runDocumented(t, e.line)
				rest := strings.Split(withoutTimes(output), "\n")
				for _, line := range e.shown {
					at := slices.Index(rest, withoutTimes(line))
					if at < 0 {
						t.Errorf("%s\ndoes not print\n%s\nbut\n%s", e.line, line, output)
						break
					}
					rest = rest[at+1:]
				}
			}
		})
	}
	if ran == 0 {
		t.Error("found no command in the docs")
	}
}

func needProgram(t *testing.T, name string) {
	if _, err := exec.LookPath(name); err != nil {
		t.Skip(name + " is not installed")
	}
}

func withoutTimes(output string) string { return duration.ReplaceAllString(output, "0.00s") }

// runDocumented returns all that a script prints. It runs on one thread, so that
// every machine gives the same output.
func runDocumented(t *testing.T, script string) string {
	const notInstalled = 127
	want := []int{0, 10, 20, 30}
	if note := exitNote.FindStringSubmatch(script); note != nil {
		code, _ := strconv.Atoi(note[1])
		want = []int{code}
	}
	cmd := exec.CommandContext(t.Context(), "bash", "-o", "pipefail", "-c", script)
	cmd.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0", "GOMAXPROCS=1")
	output, _ := cmd.CombinedOutput() // the exit code tells
	switch code := cmd.ProcessState.ExitCode(); {
	case code == notInstalled && !strings.Contains(string(output), "skewball: command not found"):
		t.Logf("skipped, for want of an outside program: %s", script)
	case !slices.Contains(want, code):
		t.Errorf("%s\nexits %d, want one of %v\n%s", script, code, want, output)
	}
	return string(output)
}

func TestLinks(t *testing.T) {
	var (
		code        = regexp.MustCompile("(?ms)^```.*?^```")
		link        = regexp.MustCompile(`(?:\]\(|src=")([^)":# ]*)(?:#([^)]*))?[)"]`)
		heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
		punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
	)
	prose := func(path string) string { return code.ReplaceAllString(readPage(t, path), "") }
	for _, path := range pages(t) {
		for _, found := range link.FindAllStringSubmatch(prose(path), -1) {
			target, anchor := path, found[2]
			if found[1] != "" {
				target = filepath.Join(filepath.Dir(path), found[1])
			}
			isAnchor := func(heading []string) bool {
				return anchor == strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-")
			}
			if _, err := os.Stat(filepath.Join(moduleFolder, target)); err != nil {
				t.Errorf("%s links to %s, which does not exist", path, target)
			} else if anchor != "" && !slices.ContainsFunc(heading.FindAllStringSubmatch(prose(target), -1), isAnchor) {
				t.Errorf("%s links to %s#%s, which is no heading", path, target, anchor)
			}
		}
	}
}

func TestFlagsAreDocumented(t *testing.T) {
	const page = "command-line.md"
	for _, name := range []string{"color", "solve", "reduce"} {
		text, err := os.ReadFile(filepath.Join(moduleFolder, "docs", page))
		must(t, err)
		cmd, _ := root().find([]string{name})
		flags, _ := cmd.flags()
		flags.VisitAll(func(f *pflag.Flag) {
			if !regexp.MustCompile("--" + f.Name + "[ `]").Match(text) {
				t.Errorf("%s does not mention %s --%s", page, name, f.Name)
			}
		})
	}
}
