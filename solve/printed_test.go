package solve_test

import (
	"bytes"
	"context"
	"fmt"
	"reflect"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/theory"
)

// twoJumps is a family from arcs: each color leads to the next two.
type twoJumps struct{}

func (twoJumps) String() string { return "two jumps" }

func (twoJumps) On(colors int) (*colorgraph.Graph, error) {
	var arcs []colorgraph.Arc
	for c := range colors {
		for jump := 1; jump <= min(2, colors-1); jump++ {
			arcs = append(arcs, colorgraph.Arc{From: csp.Color(c), To: csp.Color((c + jump) % colors)})
		}
	}
	return colorgraph.New(colors, arcs)
}

var (
	sweeps = []solve.Options{
		{Engine: solve.Cover}, {Engine: solve.DetSearch}, {Engine: solve.Box},
		{Engine: solve.Cover, ColorGraph: colorgraph.Hypercube}, {Engine: solve.Cover, ColorGraph: twoJumps{}},
	}
	walks = []solve.Options{
		{Engine: solve.Walk}, {Engine: solve.Schoening},
		{Engine: solve.Walk, ColorGraph: colorgraph.Hypercube}, {Engine: solve.Walk, ColorGraph: twoJumps{}},
	}
	paperEngines = append(sweeps[:len(sweeps):len(sweeps)], walks...)
)

func describe(o solve.Options) string { return fmt.Sprintf("%s on %v", o.Engine, o.ColorGraph) }

func TestPaperEnginesAgreeWithBruteForceAndGini(t *testing.T) {
	for seed := range testkit.Rounds(2000) {
		f := testkit.SmallFormula(seed)
		want := testkit.BruteForce(f)
		if second, err := (compare.Gini{}).Solve(t.Context(), f); err != nil || second.Status != want {
			t.Fatalf("seed %d: gini says %v, %v; brute force %v", seed, second.Status, err, want)
		}
		engines := paperEngines
		if want == csp.Unsat {
			engines = sweeps
		}
		for _, o := range engines {
			o.Seed, o.Threads = seed, 1+int(seed%2)
			if got := solveWith(t, o, f).Status; got != want {
				t.Fatalf("seed %d, %s: got %v, want %v", seed, describe(o), got, want)
			}
		}
		// A walk is slow to give up, so only the smallest formulas ask it to.
		if o := walks[seed%4]; want == csp.Unsat && f.Vars() <= 3 && f.Colors() <= 4 && solveWith(t, o, f).Status != csp.Unknown {
			t.Fatalf("seed %d: %s claims an answer", seed, describe(o))
		}
	}
}

// These formulas need several blocks, and have few solutions if any.
func TestSweepsAgreeWithGiniAtTheThreshold(t *testing.T) {
	sizes := []gen.Random{{Vars: 16, Colors: 2, Width: 3}, {Vars: 11, Colors: 3, Width: 2}, {Vars: 8, Colors: 3, Width: 3}, {Vars: 6, Colors: 5, Width: 2}}
	for seed := range testkit.Rounds(60) {
		r := sizes[seed%4]
		r.Seed = seed
		f := r.CSP()
		want, err := compare.Gini{}.Solve(t.Context(), f)
		if err != nil {
			t.Fatal(err)
		}
		for _, o := range sweeps {
			if o.ColorGraph == colorgraph.Hypercube && f.Colors() > 2 {
				continue
			}
			if got := solveWith(t, o, f).Status; got != want.Status {
				t.Fatalf("seed %d, %s: got %v, want %v", seed, describe(o), got, want.Status)
			}
		}
	}
}

func TestPaperEnginesIgnoreTheThreadCount(t *testing.T) {
	for seed := range testkit.Rounds(10) {
		f := gen.Random{Vars: 9, Colors: 4, Width: 2, Planted: true, Constraints: 400, Seed: seed}.CSP()
		for _, o := range paperEngines {
			o.Threads = 1
			alone := solveWith(t, o, f)
			o.Threads = 5
			if together := solveWith(t, o, f); alone.Status != csp.Sat || !reflect.DeepEqual(alone, together) {
				t.Fatalf("seed %d, %s: %+v alone, %+v together", seed, describe(o), alone, together)
			}
		}
	}
}

// refutable returns an unsatisfiable formula whose constraints all have the full
// width, so that no branch of the ball search ends early.
func refutable(vars, colors, width int) *csp.Formula {
	return gen.Random{Vars: vars, Colors: colors, Width: width, Constraints: int(2 * gen.Threshold(colors, width) * float64(vars))}.CSP()
}

func predict(t *testing.T, family colorgraph.Family, vars, colors, width int) theory.Code {
	t.Helper()
	g, err := family.On(colors)
	if err != nil {
		t.Fatal(err)
	}
	code, err := theory.BuildCode(t.Context(), g, width, vars)
	if err != nil {
		t.Fatal(err)
	}
	return code
}

func TestCoverStaysWithinCodeSizeTimesTheTree(t *testing.T) {
	for _, family := range []colorgraph.Family{colorgraph.Cycle, colorgraph.Complete, twoJumps{}} {
		o := solve.Options{Engine: solve.Cover, ColorGraph: family}
		for seed := range testkit.Rounds(300) {
			f := testkit.SmallFormula(seed)
			got, most := solveWith(t, o, f).Stats, predict(t, family, f.Vars(), f.Colors(), f.Width())
			if got.Balls > most.Size.Int64() || got.Nodes > most.Nodes.Int64() {
				t.Fatalf("seed %d, %s: %+v exceeds %+v", seed, family, got, most)
			}
		}
		got, most := solveWith(t, o, refutable(8, 4, 3)).Stats, predict(t, family, 8, 4, 3)
		if got.Balls != most.Size.Int64() || got.Nodes != most.Nodes.Int64() {
			t.Errorf("%s: the worst case took %+v, not %+v", family, got, most)
		}
	}
}

// By the test above the predicted nodes are the real ones, so sizes too large to
// run can be compared as well.
func TestCycleGainsOnDetSearch(t *testing.T) {
	for colors, sizes := range map[int][]int{3: {12, 100}, 4: {12, 100}} {
		last := 1.0
		for _, vars := range sizes {
			cycle, _ := predict(t, colorgraph.Cycle, vars, colors, 3).Nodes.Float64()
			complete, _ := predict(t, colorgraph.Complete, vars, colors, 3).Nodes.Float64()
			if complete/cycle <= last {
				t.Errorf("(%d,3), n=%d: the factor falls from %.2f to %.2f", colors, vars, last, complete/cycle)
			}
			last = complete / cycle
		}
	}
	f := refutable(13, 3, 3)
	cycle, complete := solveWith(t, solve.Options{Engine: solve.Cover}, f), solveWith(t, solve.Options{Engine: solve.DetSearch}, f)
	if cycle.Status != csp.Unsat || cycle.Stats.Nodes > 270_000 || complete.Stats.Nodes <= cycle.Stats.Nodes {
		t.Errorf("got %+v and %+v", cycle, complete)
	}
}

func TestBoxSolves2SATInOneBox(t *testing.T) {
	for density, want := range map[float64]csp.Status{0.7: csp.Sat, 1.5: csp.Unsat} {
		f := gen.Random{Vars: 20_000, Colors: 2, Width: 2, Constraints: int(density * 20_000)}.CSP()
		if got := solveWith(t, solve.Options{Engine: solve.Box}, f); got.Status != want || got.Stats.Balls != 1 {
			t.Errorf("density %v: got %v after %d boxes", density, got.Status, got.Stats.Balls)
		}
	}
}

func TestEasyCasesNeedNoCode(t *testing.T) {
	const vars = 5000
	units, empty, manyColors := csp.New(vars, 5), refutable(100, 3, 3), csp.New(vars, 1<<30)
	for x := range csp.Var(vars) {
		units.Restrict(x, csp.Color(x%5))
		manyColors.Add(csp.Literal{Var: x})
	}
	empty.Add()
	for f, want := range map[*csp.Formula]csp.Status{units: csp.Sat, empty: csp.Unsat, manyColors: csp.Sat, csp.New(vars, 3): csp.Sat} {
		for _, o := range sweeps[:3] {
			o.Warn = func(message string) { t.Error(message) }
			if got := solveWith(t, o, f); got.Status != want || got.Stats.Balls != 1 {
				t.Errorf("%s: got %v with %+v, want %v", o.Engine, got.Status, got.Stats, want)
			}
		}
	}
}

func TestHopelessSweepWarnsAndStops(t *testing.T) {
	f := refutable(500, 10, 2)
	for _, o := range []solve.Options{{Engine: solve.Cover}, {Engine: solve.Box}, {Engine: solve.Walk}} {
		ctx, stop := context.WithCancel(t.Context())
		var warning string
		o.Warn = func(message string) { warning = message }
		o.Progress = func(p solve.Progress) {
			if p.Done < 0 || p.Done > 1e-9 {
				t.Errorf("%s: %v done", o.Engine, p.Done)
			}
			if p.Stats != (csp.Stats{}) {
				stop()
			}
		}
		solver, err := solve.New(o)
		if err != nil {
			t.Fatal(err)
		}
		result, err := solver.Solve(ctx, f)
		stop()
		if err != nil || result.Status != csp.Unknown || result.Stats == (csp.Stats{}) {
			t.Errorf("%s: got %+v, %v", o.Engine, result, err)
		}
		if warned := strings.Contains(warning, "too large to finish") && strings.Contains(warning, "cycle"); warned == (o.Engine == solve.Walk) {
			t.Errorf("%s warned %q", o.Engine, warning)
		}
	}
}

// countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestStoppingAtAnyPointGivesNoWrongAnswer(t *testing.T) {
	f := gen.Random{Vars: 6, Colors: 3, Width: 3, Planted: true, Constraints: 400}.CSP()
	for _, o := range paperEngines {
		solver, err := solve.New(o)
		if err != nil {
			t.Fatal(err)
		}
		for checks, status := int64(0), csp.Unknown; status != csp.Sat; checks++ {
			ctx := &countdown{Context: t.Context()}
			ctx.left.Store(checks)
			result, err := csp.SolveChecked(ctx, solver, f)
			status = result.Status
			if err != nil || status == csp.Unsat {
				t.Fatalf("%s, stopped at check %d: got %v, %v", describe(o), checks, status, err)
			}
		}
	}
}

func TestProgressEndsAtOne(t *testing.T) {
	var last solve.Progress
	result := solveWith(t, solve.Options{Engine: solve.Cover, Progress: func(p solve.Progress) { last = p }}, refutable(10, 3, 3))
	if last.Done != 1 || last.Stats != result.Stats {
		t.Errorf("the last report is %+v, the result %+v", last, result)
	}
}

func TestPaperEnginesRefuse(t *testing.T) {
	if _, err := solve.New(solve.Options{Engine: solve.Cover, Proof: new(bytes.Buffer)}); err == nil {
		t.Error("cover accepts a proof")
	}
	triangle, _ := colorgraph.Cycle.On(3)
	solver, _ := solve.New(solve.Options{Engine: solve.Cover, ColorGraph: triangle})
	if _, err := solver.Solve(t.Context(), csp.New(2, 4)); err == nil || !strings.Contains(err.Error(), "has 3 colors") {
		t.Errorf("a graph on other colors gave %v", err)
	}
	if _, err := solve.NewSweep(t.Context(), csp.New(2, 4), solve.Options{Engine: solve.Walk}); err == nil {
		t.Error("a walk can be swept")
	}
	if _, err := solve.NewSweep(t.Context(), refutable(100, 4, 2), solve.Options{Engine: solve.Box}); err == nil {
		t.Error("2^100 boxes can be numbered")
	}
}

func TestPartsAddUpToTheWholeSweep(t *testing.T) {
	for _, o := range sweeps[:3] {
		for _, f := range []*csp.Formula{refutable(9, 3, 3), gen.Random{Vars: 9, Colors: 3, Width: 3, Planted: true, Constraints: 600}.CSP(), csp.New(0, 2)} {
			sweep, err := solve.NewSweep(t.Context(), f, o)
			if err != nil {
				t.Fatal(err)
			}
			const parts = 7
			sum := csp.Result{Status: csp.Unsat}
			for i := 0; i < parts && sum.Status == csp.Unsat; i++ {
				first, end := sweep.Part(i, parts)
				result, err := sweep.Search(t.Context(), first, end)
				if err != nil {
					t.Fatal(err)
				}
				result.Stats = result.Stats.Plus(sum.Stats)
				sum = result
			}
			want, err := sweep.Search(t.Context(), 0, sweep.Chunks())
			if err != nil || !reflect.DeepEqual(sum, want) || want.Status != solveWith(t, o, f).Status {
				t.Errorf("%s: the parts give %+v, the whole %+v", o.Engine, sum, want)
			}
			if _, err := sweep.Search(t.Context(), 0, sweep.Chunks()+1); err == nil {
				t.Error("a chunk beyond the last was searched")
			}
		}
	}
}

// BenchmarkCover refutes a (3,3)-CSP on one thread and on two.
func BenchmarkCover(b *testing.B) {
	f := refutable(17, 3, 3)
	for threads := 1; threads <= 2; threads++ {
		b.Run(fmt.Sprintf("threads=%d", threads), func(b *testing.B) {
			solver, err := solve.New(solve.Options{Engine: solve.Cover, Threads: threads})
			if err != nil {
				b.Fatal(err)
			}
			var nodes int64
			for b.Loop() {
				result, err := solver.Solve(b.Context(), f)
				if err != nil || result.Status != csp.Unsat {
					b.Fatalf("got %v, %v", result.Status, err)
				}
				nodes += result.Stats.Nodes
			}
			b.ReportMetric(float64(nodes)/b.Elapsed().Seconds(), "nodes/s")
		})
	}
}
