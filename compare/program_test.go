//go:build unix

package compare_test

import (
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

// script is a program whose input file is $1.
func script(text string) compare.Program {
	return compare.Program{Args: []string{"sh", "-c", text, "sh"}}
}

func TestWhatAProgramMayAnswer(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	var f ksat.Formula
	f.Add(1, 1)
	f.Add(2, -2)
	for text, want := range map[string]string{
		`echo s SATISFIABLE; echo v 1 0; exit 10`:  "sat",
		`echo s SATISFIABLE; echo v -1 0`:          "error the solver's answer is wrong",
		`echo s SATISFIABLE; echo v 1 0; exit 20`:  "error sh ended with exit status 20: the solver's answer is wrong",
		`echo s SATISFIABLE`:                       "error sh printed no model",
		`echo s UNKNOWN`:                           "unknown",
		`exit 20`:                                  "unsat",
		`cat "$1" >&2; exit 1`:                     `error sh ended with exit status 1 and said "p cnf 2 1 1 0"`,
		`echo s NONSENSE; yes c | head -n 100000;`: "error sh ended with exit status 0: line 1",
	} {
		contestants := []compare.Contestant{{Solver: script(text)}}
		run := compare.Race(t.Context(), compare.Instance{Problem: compare.Problem{CNF: &f}}, contestants, 0).Runs[0]
		if got := run.Answer + " " + run.Error + run.Fault; !strings.HasPrefix(got, want) {
			t.Errorf("%s: %q, want %q", text, got, want)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("files were left behind: %v", left)
	}
}

func TestAColoringProgram(t *testing.T) {
	triangle := compare.Instance{Problem: compare.Problem{Graph: &coloring.Problem{Graph: completeGraph(3)}}}
	for text, want := range map[string]string{
		`grep -q "p edge 3 3" "$1" && echo o 4 && echo o 3 && echo s OPTIMUM FOUND`: "optimal",
		`echo o 4; echo s OPTIMUM FOUND`:                                            "optimal mine: at least 4 colors, but gini has a coloring with 3 colors",
		`echo o 2; echo s OPTIMUM FOUND`:                                            "optimal gini: at least 3 colors, but mine has a coloring with 2 colors",
		`echo o 4`:                                                                  "unknown",
		`exit 1`:                                                                    "error",
	} {
		row := compare.Race(t.Context(), triangle, []compare.Contestant{{Name: "mine", Color: script(text).Color}, reference}, 0)
		if got := strings.TrimSpace(row.Runs[0].Answer + " " + row.Disagreement); got != want {
			t.Errorf("%s: %q, want %q", text, got, want)
		}
	}
}

// The program's child holds a pipe open, so the pipe ends only when it has died.
func TestAProgramIsStoppedWithItsChildren(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	heard := make(chan string)
	go func() {
		pipe, _ := os.Open(path)
		cancel()
		text, _ := io.ReadAll(pipe)
		_ = pipe.Close()
		heard <- string(text)
	}()
	program := compare.Program{Args: []string{"sh", "-c", `(sleep 60; echo survived) > "$2" & wait`, "sh", "{}", path}}
	if result, err := program.Solve(ctx, csp.New(1, 2)); err != nil || result.Status != csp.Unknown {
		t.Fatalf("%+v, %v", result, err)
	}
	if text := <-heard; text != "" {
		t.Errorf("the child %s", text)
	}
}

func TestCaDiCaLAgreesOnRandomInstances(t *testing.T) {
	if _, err := exec.LookPath("cadical"); err != nil {
		t.Skip("cadical is not installed")
	}
	for number := range uint64(40) {
		in, _ := compare.Random(number)
		cadical := compare.Contestant{Name: "cadical", Solver: compare.Program{Args: []string{"cadical", "-q"}, Encoding: encodings[number%3]}}
		if row := compare.Race(t.Context(), in, []compare.Contestant{cadical, reference}, 0); row.Disagreement != "" || !row.Runs[0].Solved {
			t.Errorf("%+v", row)
		}
	}
}
