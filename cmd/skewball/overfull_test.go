package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/exit"
)

// The 105 games of 15 teams fill 14 rounds at each team, but a round has only 7.
func TestGamesThatStayTogetherKeepTheOverfullBound(t *testing.T) {
	t.Chdir(t.TempDir())
	games := "x y\nx z\n" // of another division
	for a := range 15 {
		for b := range a {
			games += fmt.Sprintf("t%d t%d\n", b, a)
		}
	}
	must(t, os.WriteFile("games.txt", []byte(games), 0o666))
	must(t, os.WriteFile("derbies.txt", []byte("t0 -- t1, t2 -- t3, x -- y\nt4 -- t5, t0 -- t6, x -- z\n"), 0o666))
	run := func(line string, code exit.Code, want string) {
		t.Helper()
		got := call(t, strings.Fields(line+" --edges --together derbies.txt")...)
		if got.code != code || !strings.Contains(got.stdout+got.stderr, want) {
			t.Errorf("%s exits %d, or lacks %q:\n%s%s", line, got.code, want, got.stderr, got.stdout)
		}
	}
	run("color games.txt --threads 1 -o rounds.json", exit.OK, "optimal: 15 colors, the fewest possible")
	run("verify games.txt rounds.json", exit.OK, "105 are each in two of 15 groups")
	run("color games.txt --threads 1 -k 14 -o none.json", exit.Unsat, "lower bound by an overfull subgraph")
	run("verify games.txt none.json -k 14", exit.OK, "105 are each in two of 15 groups")
}
