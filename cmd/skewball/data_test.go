package main

import (
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/report"
)

func expectOptimal(t *testing.T, colors int, args ...string) {
	t.Helper()
	got := call(t, append([]string{"color", "--json", "--check"}, args...)...)
	result, err := report.Read(strings.NewReader(got.stdout))
	if err != nil {
		t.Fatalf("%v: %v\n%s", args, err, got.stderr)
	}
	if c := result.Coloring; got.code != exit.OK || c.Status != "optimal" || c.Colors != colors || c.LowerBound != colors || c.Check.Verdict != "agree" {
		t.Errorf("%v: want %d colors\n%s", args, colors, got.stderr)
	}
}

func TestRealGraphs(t *testing.T) {
	want := map[string]int{"contiguous-usa.dat": 4, "asoiaf-book1-edges.csv": 10, "CA-GrQc.txt": 44, "DSJC125.1.col": 5}
	for _, row := range testkit.Manifest(t, "graphs") {
		_, name, _ := strings.Cut(row["file"], "/")
		if colors, ok := want[name]; ok {
			expectOptimal(t, colors, testkit.Data(t, "graphs", row["file"]))
			delete(want, name)
		}
	}
	if len(want) > 0 {
		t.Errorf("not found: %v", want)
	}
}

func TestCycleEngineProvesBenchmarks(t *testing.T) {
	for name, colors := range map[string]int{"myciel4": 5, "queen6_6": 7, "anna": 11, "le450_5a": 5, "DSJC125.1": 5} {
		expectOptimal(t, colors, testkit.Data(t, "dimacs", name+".col"), "--engine", "cycle")
	}
}

func TestPublishedAnswers(t *testing.T) {
	if testing.Short() {
		t.Skip("too long for -short")
	}
	codes := map[string]exit.Code{"sat": exit.Sat, "unsat": exit.Unsat}
	for _, folder := range []string{"sat", "xcsp3"} {
		for _, row := range testkit.Manifest(t, folder) {
			if strings.HasPrefix(row["file"], "competition/") || strings.HasPrefix(row["file"], "lran/") {
				continue // these are for benchmarks
			}
			t.Run(folder+"/"+row["file"], func(t *testing.T) {
				if got := call(t, "solve", "--timeout", "2m", testkit.Data(t, folder, row["file"])); got.code != codes[row["status"]] {
					t.Errorf("exit %d, want %s\n%s", got.code, row["status"], got.stderr)
				}
			})
		}
	}
}
