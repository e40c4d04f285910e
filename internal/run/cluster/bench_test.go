//go:build unix

package cluster

import (
	"flag"
	"fmt"
	"slices"
	"syscall"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/ksat"
	"github.com/skewball/skewball/solve"
)

var benchVars = flag.Int("vars", 420, "the size of BenchmarkParts's formula")

// cpuSeconds returns the user and system time that do takes.
func cpuSeconds(b *testing.B, do func()) float64 {
	now := func() float64 {
		var usage syscall.Rusage
		must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
		return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
	}
	start := now()
	do()
	return now() - start
}

// BenchmarkParts refutes a random 3-SAT formula in one run, and then in parts,
// one after another. The speed-up is simulated: the one run's CPU time over that
// of the split, the largest part and the merge, as if each part had a core and
// no queue to wait in.
func BenchmarkParts(b *testing.B) {
	f := gen.Random{Vars: *benchVars, Colors: 2, Width: 3, Constraints: *benchVars * 43 / 10}.CNF()
	solver, err := solve.New(solve.Options{Threads: 1})
	must(b, err)
	whole := cpuSeconds(b, func() {
		if result, err := ksat.Solve(b.Context(), solver, f); err != nil || result.Status != csp.Unsat {
			b.Fatalf("the formula is %v, %v; try other -vars", result.Status, err)
		}
	})
	for _, parts := range []int{64, 100, 1000} {
		b.Run(fmt.Sprint(parts), func(b *testing.B) {
			for b.Loop() {
				serial, costs := measureParts(b, f, parts)
				var sum float64
				for _, cost := range costs {
					sum += cost
				}
				b.ReportMetric(whole, "one-run-s")
				b.ReportMetric((serial+sum)/whole, "cost/one-run")
				b.ReportMetric(slices.Max(costs)/(sum/float64(parts)), "largest/mean")
				b.ReportMetric(serial, "split+merge-s")
				b.ReportMetric(whole/(serial+slices.Max(costs)), "speed-up")
			}
		})
	}
}

// measureParts returns the CPU time of split and merge, and that of each part.
func measureParts(b *testing.B, f *ksat.Formula, parts int) (serial float64, costs []float64) {
	var r *Run
	serial = cpuSeconds(b, func() { r = splitCNF(b, request(parts, DefaultPieces), f) })
	for part := range parts {
		costs = append(costs, cpuSeconds(b, func() {
			worker, err := Open(b.Context(), r.con, r.dir)
			must(b, err)
			_, err = worker.Work(b.Context(), part, 1)
			must(b, err)
		}))
	}
	return serial + cpuSeconds(b, func() {
		if m, err := r.merge(b.Context()); err != nil || m.solution.Status != csp.Unsat {
			b.Fatalf("the parts do not refute the formula: %v", err)
		}
	}), costs
}
