//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/exit"
)

// expect runs a command line in this process, and requires that exit code.
func expect(t *testing.T, code exit.Code, line string) outcome {
	t.Helper()
	got := call(t, strings.Fields(line)...)
	if got.code != code {
		t.Fatalf("skewball %s: exit %d, want %d\n%s", line, got.code, code, got.stderr)
	}
	return got
}

func piecePaths(dir string) []string {
	paths, _ := filepath.Glob(filepath.Join(dir, "search", "part-*", "piece-*")) // the pattern is valid
	return paths
}

// pieceRecords returns the text of each piece's record in a run.
func pieceRecords(t *testing.T, dir string) map[string]string {
	t.Helper()
	records := map[string]string{}
	for _, path := range piecePaths(dir) {
		text, err := os.ReadFile(path)
		must(t, err)
		records[strings.TrimPrefix(path, dir)] = string(text)
	}
	return records
}

// killWorkers starts twins on part 0 and one worker on part 1, and kills them
// all at some point after so many records have appeared.
func killWorkers(t *testing.T, dir string, records int, random *rand.Rand) {
	ended := make(chan struct{}, 3)
	var workers []*exec.Cmd
	for i := range cap(ended) {
		cmd := exec.Command("skewball", "cluster", "work", dir, "--part", strconv.Itoa(i/2))
		must(t, cmd.Start())
		workers = append(workers, cmd)
		go func() {
			_ = cmd.Wait() // most are killed
			ended <- struct{}{}
		}()
	}
	for len(ended) < cap(ended) && len(piecePaths(dir)) < records {
		time.Sleep(time.Millisecond)
	}
	time.Sleep(time.Duration(random.IntN(1000)) * time.Microsecond)
	for _, cmd := range workers {
		_ = cmd.Process.Kill() // it may have ended
	}
	for range workers {
		<-ended
	}
}

func TestKillsAndDamageNeverGiveAWrongAnswer(t *testing.T) {
	t.Chdir(t.TempDir())
	const pieces, shape = 8, " --parts 2 --cubes-per-part 4 --proofs"
	expect(t, exit.OK, "gen sat -n 100 --density 4.8 --seed 1 -o other.cnf")
	expect(t, exit.OK, "gen sat -n 100 --density 4.8 --seed 2 -o unsat.cnf")
	expect(t, exit.OK, "gen sat -n 100 --density 4.8 --seed 3 --planted -o sat.cnf")
	expect(t, exit.OK, "cluster split other.cnf --dir other"+shape)
	expect(t, exit.OK, "cluster work other --part 0")
	expect(t, exit.OK, "cluster work other --part 1")
	foreign, cutShort := pieceRecords(t, "other"), 0

	rounds := testkit.Rounds(30)
	if os.Getenv("SKEWBALL_DATA") != "" { // the thorough suite
		rounds = testkit.Rounds(120)
	}
	for round := range rounds {
		random := rand.New(rand.NewPCG(round, 0))
		input, answer, dir := "unsat.cnf", exit.Unsat, fmt.Sprint("run", round)
		if round%3 == 2 {
			input, answer = "sat.cnf", exit.Sat
		}
		expect(t, exit.OK, "cluster split "+input+" --dir "+dir+shape)
		killWorkers(t, dir, random.IntN(pieces), random)
		kept := pieceRecords(t, dir)
		if got := call(t, "cluster", "merge", dir); got.code == exit.OK {
			cutShort++
			if !strings.Contains(got.stderr, fmt.Sprintf(" %d of %d cubes done", len(kept), pieces)) {
				t.Fatalf("round %d: %d records are there, but\n%s", round, len(kept), got.stderr)
			}
		} else if got.code != answer {
			t.Fatalf("round %d: exit %d after a kill", round, got.code)
		}

		// Every gap is filled from the other run, and some records are cut off.
		for name, text := range foreign {
			if own, finished := kept[name]; finished && random.IntN(4) > 0 {
				continue
			} else if finished {
				text = own[:random.IntN(len(own))]
			}
			delete(kept, name)
			must(t, os.MkdirAll(filepath.Dir(dir+name), 0o777))
			must(t, os.WriteFile(dir+name, []byte(text), 0o666))
		}
		got := call(t, "cluster", "merge", dir)
		open := got.code == exit.OK && strings.Contains(got.stderr, "unfinished parts")
		if !open && (got.code != answer || answer == exit.Unsat && len(kept) < pieces) {
			t.Fatalf("round %d: exit %d with %d sound records\n%s", round, got.code, len(kept), got.stderr)
		}

		expect(t, answer, "cluster run "+input+" --dir "+dir+" --proof proof.drat -o result.json")
		expect(t, exit.OK, "verify "+input+" result.json --proof proof.drat")
		now := pieceRecords(t, dir)
		for name, text := range kept {
			if now[name] != text { // a record holds its running time, so a repeat would show
				t.Fatalf("round %d: %s was done again", round, name)
			}
		}
	}
	if cutShort == 0 && !testing.Short() {
		t.Error("no kill came before the end")
	}
}

func TestSIGTERMEndsAPartCleanly(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, exit.OK, "gen sat -n 700 --density 4.6 -o hard.cnf")
	expect(t, exit.OK, "cluster split hard.cnf --dir run --parts 1 --cubes-per-part 2 --proofs")
	var stderr strings.Builder
	cmd := exec.Command("skewball", "cluster", "work", "run", "--part", "0")
	cmd.Stderr = &stderr
	must(t, cmd.Start())
	part := filepath.Join("run", "search", "part-0")
	eventually(t, "the part begins", func() bool {
		entries, _ := os.ReadDir(part)
		return len(entries) > 0
	})
	must(t, cmd.Process.Signal(syscall.SIGTERM))
	_ = cmd.Wait() // the exit code tells
	left, err := os.ReadDir(part)
	must(t, err)
	if cmd.ProcessState.ExitCode() != 1 || len(left) > 0 || !strings.Contains(stderr.String(), "interrupted after 0 of 2 cubes") {
		t.Errorf("exit %d, leaving %v\n%s", cmd.ProcessState.ExitCode(), left, &stderr)
	}
}

// eventually waits for a condition. Its limit only keeps a failure from hanging.
func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for limit := time.Now().Add(3 * time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(limit) {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}
