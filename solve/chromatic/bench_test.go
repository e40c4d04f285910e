package chromatic

import (
	"context"
	"runtime"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
)

func solveForTenSeconds(b *testing.B, g *coloring.Graph) (result coloring.Result) {
	for b.Loop() {
		ctx, cancel := context.WithTimeout(b.Context(), 10*time.Second)
		var err error
		result, err = Solve(ctx, g, Options{})
		cancel()
		if err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(result.LowerBound), "lower")
	b.ReportMetric(float64(result.Coloring.Colors()), "colors")
	return result
}

// BenchmarkDIMACS gives each shuffled benchmark graph ten seconds. Run it with
// -v -benchtime 1x, and set the threads with -cpu.
func BenchmarkDIMACS(b *testing.B) {
	provedBy, foundBy, proved := map[string]int{}, map[string]int{}, 0
	var gaps []float64
	for _, row := range testkit.Manifest(b, "dimacs") {
		b.Run(row["file"], func(b *testing.B) {
			g, err := format.ReadGraph(testkit.Data(b, "dimacs", row["file"]))
			if err != nil {
				b.Fatal(err)
			}
			result := solveForTenSeconds(b, gen.ShuffleGraph(g, 1))
			best, _ := strconv.Atoi(row["best_known"])
			if result.LowerBound > best || row["optimal"] == "yes" && result.Coloring.Colors() < best {
				b.Errorf("%d..%d colors contradict the published %d", result.LowerBound, result.Coloring.Colors(), best)
			}
			if result.Status == coloring.Optimal {
				proved++
				provedBy[string(result.ProvedBy)]++
				foundBy[string(result.FoundBy)]++
			} else {
				gaps = append(gaps, 100*float64(result.Coloring.Colors()-best)/float64(best))
			}
		})
	}
	b.Logf("%d threads: %d proved, bounds by %v, colorings by %v", runtime.GOMAXPROCS(0), proved, provedBy, foundBy)
	slices.Sort(gaps)
	if len(gaps) > 0 {
		median := (gaps[len(gaps)/2] + gaps[(len(gaps)-1)/2]) / 2
		b.Logf("%d open, at a median of %.1f%% above the best known", len(gaps), median)
	}
}

// BenchmarkPowerLaw colors a million vertices and ten million edges.
func BenchmarkPowerLaw(b *testing.B) {
	solveForTenSeconds(b, gen.ShuffleGraph(gen.PowerLaw(1_000_000, 10, 1), 1))
}
