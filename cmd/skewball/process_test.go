//go:build unix

package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/skewball/skewball/internal/present/report"
)

// signalAt runs skewball, sends it a signal once a message starts with cue, and
// returns what it printed and its exit code.
func signalAt(t *testing.T, cue string, signal os.Signal, args ...string) (stdout, stderr string, code int) {
	t.Helper()
	var results, messages strings.Builder
	cmd := exec.Command("skewball", args...)
	cmd.Stdout = &results
	pipe, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	for lines := bufio.NewScanner(io.TeeReader(pipe, &messages)); lines.Scan(); {
		if strings.HasPrefix(lines.Text(), cue) {
			must(t, cmd.Process.Signal(signal))
		}
	}
	_ = cmd.Wait() // the exit code tells
	return results.String(), messages.String(), cmd.ProcessState.ExitCode()
}

func TestCtrlCGivesTheBestSoFar(t *testing.T) {
	inScratchFolder(t)
	var edges bytes.Buffer
	random := rand.New(rand.NewPCG(1, 1))
	for range 20_000 { // far beyond any exact method
		u := random.IntN(250)
		fmt.Fprintf(&edges, "v%d v%d\n", u, (u+1+random.IntN(249))%250)
	}
	must(t, os.WriteFile("hard.txt", edges.Bytes(), 0o666))
	stdout, stderr, code := signalAt(t, "read ", os.Interrupt, "color", "hard.txt", "--json", "--timeout", "0")
	result, err := report.Read(strings.NewReader(stdout))
	must(t, err)
	if c := result.Coloring; code != 0 || c.Status != "feasible" || len(c.Coloring) != 250 || c.LowerBound < 2 || !strings.Contains(stderr, "interrupted") {
		t.Errorf("exit %d\n%s%s", code, stderr, stdout)
	}

	must(t, os.WriteFile("hard.cnf", []byte("p cnf 99 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"), 0o666))
	if stdout, stderr, code = signalAt(t, "read ", syscall.SIGTERM, "solve", "hard.cnf", "--engine", "walk"); code != 0 || stdout != "s UNKNOWN\n" {
		t.Errorf("exit %d\n%s%s", code, stderr, stdout)
	}
}

// stallWhileWriting returns a process that has begun out.txt, and will never finish it.
func stallWhileWriting(t *testing.T) *exec.Cmd {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("edge.txt", []byte("a b\n"), 0o666))
	must(t, syscall.Mkfifo("picture", 0o666))
	cmd := exec.Command("skewball", "color", "edge.txt", "-o", "out.txt", "--draw", "picture")
	pipe, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	for lines := bufio.NewScanner(pipe); lines.Scan(); {
		if strings.HasPrefix(lines.Text(), "optimal") {
			break
		}
	}
	// The result is now begun, and waits for a reader of the picture.
	for begun := []string(nil); begun == nil; time.Sleep(time.Millisecond) {
		begun, _ = filepath.Glob(".*.tmp")
	}
	return cmd
}

func TestNextRunRemovesWhatAKilledOneLeft(t *testing.T) {
	cmd := stallWhileWriting(t)
	leftAfterRun := func() []string {
		if got := call(t, "color", "edge.txt", "-o", "out.txt"); got.code != 0 {
			t.Error(got.stderr)
		}
		left, _ := filepath.Glob(".*.tmp")
		return left
	}
	if left := leftAfterRun(); len(left) != 1 {
		t.Errorf("beside a living run, there are %v", left)
	}
	must(t, cmd.Process.Kill())
	_ = cmd.Wait() // it was killed
	if left := leftAfterRun(); left != nil {
		t.Errorf("left behind: %v", left)
	}
}

func TestSecondSignalLeavesNoFile(t *testing.T) {
	cmd := stallWhileWriting(t)
	must(t, cmd.Process.Signal(os.Interrupt))
	must(t, cmd.Process.Signal(syscall.SIGTERM))
	_ = cmd.Wait() // the exit code tells
	if left, _ := filepath.Glob("*"); cmd.ProcessState.ExitCode() <= 128 || !slices.Equal(left, []string{"edge.txt", "picture"}) {
		t.Errorf("%v, and the folder holds %v", cmd.ProcessState, left)
	}
}

func TestClosedPipeIsAnError(t *testing.T) {
	inScratchFolder(t)
	reader, writer, err := os.Pipe()
	must(t, err)
	must(t, reader.Close())
	var stderr strings.Builder
	cmd := exec.Command("skewball", "color", "examples/europe.csv")
	cmd.Stdout, cmd.Stderr = writer, &stderr
	_ = cmd.Run() // the exit code tells
	must(t, writer.Close())
	if code := cmd.ProcessState.ExitCode(); code != 1 || !strings.Contains(stderr.String(), "cannot write to standard output: broken pipe") {
		t.Errorf("exit %d\n%s", code, &stderr)
	}
}

func TestStoppedAndResumedEqualsLeftAlone(t *testing.T) {
	const batch = `runs:
- {command: color, input: examples/europe.csv, matrix: {seed: [1, 2]}, output: "out/{seed}.json", draw: "out/{seed}.svg"}
- {command: solve, input: examples/schur.csp, json: true}
- {name: stalled, command: solve, input: late.cnf, proof: out/late.drat}
- {command: solve, input: examples/party.cnf}
`
	for _, signal := range []os.Signal{os.Kill, os.Interrupt} {
		t.Run(signal.String(), func(t *testing.T) {
			inScratchFolder(t)
			must(t, os.WriteFile("batch.yaml", []byte(batch), 0o666))
			must(t, syscall.Mkfifo("late.cnf", 0o666)) // with no writer, the batch stalls here
			if _, stderr, code := signalAt(t, "[4/5]", signal, "run", "batch.yaml"); code == 0 {
				t.Fatalf("the batch claims success\n%s", stderr)
			}
			must(t, os.Rename("examples/pigeons.cnf", "late.cnf"))
			resumed := call(t, "run", "batch.yaml", "--resume")
			resumedFiles := snapshot(t)
			if resumed.code != 0 || strings.Count(resumed.stderr, "finished before") != 3 {
				t.Fatalf("exit %d\n%s", resumed.code, resumed.stderr)
			}

			must(t, os.RemoveAll("out"))
			must(t, os.RemoveAll("batch.results"))
			alone := call(t, "run", "batch.yaml")
			if alone.stdout != resumed.stdout || !maps.Equal(snapshot(t), resumedFiles) {
				t.Errorf("left alone:\n%s\nresumed:\n%s", alone.stdout, resumed.stdout)
			}
		})
	}
}
