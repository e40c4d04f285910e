package chromatic

import (
	"context"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
)

// checkPublished runs briefly on a shuffled public graph whose chromatic number
// is known to lie between atLeast and atMost. How far it gets does not matter.
func checkPublished(t *testing.T, folder string, row map[string]string, atLeast, atMost string) {
	t.Run(row["file"], func(t *testing.T) {
		var o format.Options
		switch flag, value, _ := strings.Cut(row["flags"], " "); flag {
		case "--columns":
			o.Columns = value
		case "--format":
			o.Format = format.Format(value)
		}
		in, err := format.ReadFile(testkit.Data(t, folder, row["file"]), o)
		if err != nil {
			t.Fatal(err)
		}
		limit := 150 * time.Millisecond
		if testing.Short() {
			limit /= 10
		}
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		defer cancel()
		got := certified(ctx, t, gen.ShuffleGraph(in.Graph, 1), Options{})
		low, _ := strconv.Atoi(atLeast)
		high, _ := strconv.Atoi(atMost)
		if got.LowerBound > high || got.Coloring.Colors() < low {
			t.Errorf("got %d..%d colors, published %d..%d", got.LowerBound, got.Coloring.Colors(), low, high)
		}
	})
}

func TestBoundsAgreeWithPublishedOnes(t *testing.T) {
	for _, row := range testkit.Manifest(t, "dimacs") {
		atLeast := "1"
		if row["optimal"] == "yes" {
			atLeast = row["best_known"]
		}
		checkPublished(t, "dimacs", row, atLeast, row["best_known"])
	}
	for _, row := range testkit.Manifest(t, "graphs") {
		if row["family"] != "refused" {
			checkPublished(t, "graphs", row, row["chi_at_least"], row["chi_at_most"])
		}
	}
}
