package main

import (
	"strconv"
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/present/report"
)

// A file that the time limit leaves open is skipped, but only a few may be.
func TestPublishedXCSP3(t *testing.T) {
	if testing.Short() {
		t.Skip("too long for -short")
	}
	const mostCounted, mostOpen = 20_000, 3
	var open []string
	for _, row := range testkit.Manifest(t, "xcsp3-wide") {
		t.Run(row["file"], func(t *testing.T) {
			args := []string{"solve", "--json", "--timeout", "30s", testkit.Data(t, "xcsp3-wide", row["file"])}
			published, err := strconv.Atoi(row["solutions"])
			counts := err == nil && published <= mostCounted
			if counts {
				args = append(args, "--count")
			}
			got := call(t, args...)
			result, err := report.Read(strings.NewReader(got.stdout))
			if err != nil {
				t.Fatalf("%v\n%s", err, got.stderr)
			}
			s := result.Solution
			found, _ := strconv.Atoi(s.Solutions)
			switch contradicts := s.Status != row["status"] && s.Status != "unknown" && row["status"] != "unknown"; {
			case contradicts, counts && (found > published || *s.Complete && found != published):
				t.Errorf("want %s, with %s solutions\n%s", row["status"], row["solutions"], got.stderr)
			case s.Status == "unknown", counts && !*s.Complete:
				open = append(open, row["file"])
				t.Skip(got.stderr)
			}
		})
	}
	if len(open) > mostOpen {
		t.Errorf("left open: %v", open)
	}
}
