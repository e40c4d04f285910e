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
)

// commandsOf returns the lines of a page that call skewball, or make a file for it.
func commandsOf(page string) []string {
	var commands []string
	for _, block := range shellBlock.FindAllStringSubmatch(strings.ReplaceAll(page, "\r", ""), -1) {
		for line := range strings.SplitSeq(strings.ReplaceAll(block[3], "\\\n", ""), "\n") {
			line, prompted := strings.CutPrefix(line, "$ ")
			if block[1] == "" && (prompted || block[2] == "sh") && (ourProgram.MatchString(line) || setupLine.MatchString(line)) {
				commands = append(commands, ourProgram.ReplaceAllString(line, "${1}skewball "))
			}
		}
	}
	return commands
}

func TestCommandsInDocs(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("bash is not installed")
	}
	pages, _ := filepath.Glob(filepath.Join(moduleFolder, "docs", "*.md"))
	readme, _ := filepath.Glob(filepath.Join(moduleFolder, "README.md"))
	ran := 0
	for _, path := range append(readme, pages...) {
		page, err := os.ReadFile(path)
		must(t, err)
		commands := commandsOf(string(page))
		ran += len(commands)
		t.Run(filepath.Base(path), func(t *testing.T) {
			inScratchFolder(t)
			for _, line := range commands {
				runDocumented(t, line)
			}
		})
	}
	if ran == 0 {
		t.Error("found no command in the docs")
	}
}

func runDocumented(t *testing.T, line string) {
	const notInstalled = 127
	want := []int{0, 10, 20, 30}
	if note := exitNote.FindStringSubmatch(line); note != nil {
		code, _ := strconv.Atoi(note[1])
		want = []int{code}
	}
	cmd := exec.Command("bash", "-o", "pipefail", "-c", line)
	cmd.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	output, _ := cmd.CombinedOutput() // the exit code tells
	switch code := cmd.ProcessState.ExitCode(); {
	case code == notInstalled && !strings.Contains(string(output), "skewball: command not found"):
		t.Logf("skipped, for want of an outside program: %s", line)
	case !slices.Contains(want, code):
		t.Errorf("%s\nexits %d, want one of %v\n%s", line, code, want, output)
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
