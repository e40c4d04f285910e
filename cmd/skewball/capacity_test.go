package main

import (
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/internal/exit"
)

func TestFullTableEndsInPlainMessage(t *testing.T) {
	inScratchFolder(t)
	call(t, "gen", "sat", "-n", "300", "-o", "f.cnf")
	call(t, "gen", "gnp", "-n", "90", "-p", "0.5", "-o", "g.col")
	defer capacity.Lower(500)()
	for _, line := range []string{
		"solve f.cnf --threads 1",
		"solve f.cnf --threads 2",
		"solve f.cnf --count",
		"solve f.cnf --all",
		"cluster run f.cnf --dir f.run --threads 1",
		"color g.col --threads 2",
		"color g.col --threads 2 --colors 9 --allow clashes",
	} {
		got := call(t, append(strings.Fields(line), "--timeout", "20s")...)
		if got.code != exit.Failed || !strings.Contains(got.stderr, "the problem is too large: a search holds at most 500 ") {
			t.Errorf("%s: %+v", line, got)
		}
	}
}
