package cluster

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/chromatic"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// splitText splits what write produces, in a new directory.
func splitText(tb testing.TB, q Request, write func(io.Writer) error) *Run {
	tb.Helper()
	var text bytes.Buffer
	must(tb, write(&text))
	q.Input, q.Dir = "-", tb.TempDir()
	r, err := Begin(tb.Context(), console.New(&text, io.Discard, io.Discard), q)
	must(tb, err)
	must(tb, r.Split(tb.Context()))
	return r
}

func request(parts, pieces int) Request {
	return Request{Settings: config.Default(config.Color), Parts: parts, PiecesPerPart: pieces}
}

func splitCNF(tb testing.TB, q Request, f *ksat.Formula) *Run {
	return splitText(tb, q, func(w io.Writer) error { return format.WriteCNF(w, f) })
}

// pigeons returns the pigeonhole problem with a color for each hole, which is not simplified.
func pigeons(holes int) *csp.Formula {
	f := csp.New(holes+1, holes)
	for x := range csp.Var(holes + 1) {
		for y := range x {
			f.Differ(x, y)
		}
	}
	return f
}

// splitPigeons splits an unsatisfiable formula that has room for some dozen cubes.
func splitPigeons(tb testing.TB, q Request) *Run {
	return splitText(tb, q, func(w io.Writer) error { return format.WriteCSP(w, pigeons(5), format.KeepPairs) })
}

// settle works and merges as separate processes would, until there is an answer.
func settle(t *testing.T, r *Run) (*merged, *bytes.Buffer) {
	t.Helper()
	return settleBy(t, r, byParts)
}

// The ways to do a round.
func byParts(t *testing.T, r *Run) {
	for part := range r.Parts {
		_, err := r.Work(t.Context(), part, 1)
		must(t, err)
	}
}

func byWhole(t *testing.T, r *Run) {
	_, err := r.WorkWhole(t.Context(), 1)
	must(t, err)
	if r.sweeps() {
		byParts(t, r)
	}
}

func locally(threads int) func(*testing.T, *Run) {
	return func(t *testing.T, r *Run) { must(t, r.WorkLocally(t.Context(), threads)) }
}

var ways = []func(*testing.T, *Run){byParts, byWhole, byParts, locally(1), byParts, byWhole, locally(3)}

func settleBy(t *testing.T, r *Run, work func(*testing.T, *Run)) (*merged, *bytes.Buffer) {
	t.Helper()
	for {
		r, err := Open(t.Context(), r.con, r.dir)
		must(t, err)
		work(t, r)
		m, err := r.merge(t.Context())
		must(t, err)
		if m.settled() {
			var proof bytes.Buffer
			if r.Proofs {
				must(t, m.writeProof(t.Context(), &proof))
			}
			return m, &proof
		}
		if m.open.name == searchFolder {
			t.Fatalf("all parts are done, yet %v", m.notes())
		}
	}
}

func TestFormulasAgreeWithBruteForce(t *testing.T) {
	for seed := range testkit.Rounds(80) {
		f, q := testkit.SmallFormula(seed), request(1+int(seed%3), 2)
		q.Settings.Engine = []string{"auto", "cover", "cycle", "det-search", "box"}[seed%5]
		q.Proofs = seed%5 == 0 || seed%5 == 2
		m, proof := settleBy(t, splitText(t, q, func(w io.Writer) error { return format.WriteCSP(w, f, format.KeepPairs) }), ways[seed%7])
		if want := testkit.BruteForce(f); m.solution.Status != want {
			t.Fatalf("seed %d: %v, want %v", seed, m.solution.Status, want)
		}
		if report, err := verify.CSP(t.Context(), f, m.solution, proof); q.Proofs && (err != nil || !report.Certified) {
			t.Fatalf("seed %d: %v %v", seed, report, err)
		}
	}
}

func TestGraphsAgreeWithTheLocalSearchAndAreCertified(t *testing.T) {
	rounds := map[csp.Method]int{}
	for seed := range testkit.Rounds(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		g := gen.GNP(8+random.IntN(14), 0.1+0.4*random.Float64(), seed)
		q, lists := request(2, 2), coloring.Lists(nil) // with no time for bounds, the rounds do it all
		q.Proofs, q.Settings.BinaryProof = true, seed%2 == 0
		if seed%3 == 1 {
			q.Settings.Colors = 2 + random.IntN(4)
		}
		if seed%4 == 1 {
			lists, q.Settings.Precolor = coloring.Lists{0: {1}, 1: {0, 2}}, filepath.Join(t.TempDir(), "lists.txt")
			must(t, os.WriteFile(q.Settings.Precolor, []byte("1 2\n2 1 3\n"), 0o666))
		}
		m, proof := settleBy(t, splitText(t, q, func(w io.Writer) error { return format.WriteCol(w, g) }), ways[seed%7])
		got := m.coloring
		want, err := chromatic.Solve(t.Context(), g, chromatic.Options{Colors: q.Settings.Colors, Lists: lists, Threads: 1})
		must(t, err)
		if (got.Status == coloring.Infeasible) != (want.Status == coloring.Infeasible) ||
			q.Settings.Colors == 0 && (got.Status != want.Status || got.LowerBound != want.LowerBound) {
			t.Fatalf("seed %d: %v with %d colors, want %v with %d", seed, got.Status, got.LowerBound, want.Status, want.LowerBound)
		}
		question := coloring.Problem{Graph: g, Colors: q.Settings.Colors, Lists: lists}
		if report, err := verify.Coloring(t.Context(), question, got, proof); err != nil || !report.Certified {
			t.Fatalf("seed %d: %v %v", seed, report, err)
		}
		rounds[got.ProvedBy]++
	}
	if rounds["cubes"] == 0 || rounds["learning"] == 0 {
		t.Errorf("no bound came from cubes, or none from the whole search: %v", rounds)
	}
}

func TestPartsShareOutEveryPieceOnce(t *testing.T) {
	for parts := 1; parts < 9; parts++ {
		for pieces := 1; pieces < 80; pieces++ {
			d := &round{run: &Run{}, pieces: pieces}
			d.run.Parts = parts
			var all []int
			for part := range parts {
				own := d.piecesOf(part)
				if all = append(all, own...); len(own) < pieces/parts || slices.ContainsFunc(own, func(p int) bool { return d.partOf(p) != part }) {
					t.Fatalf("part %d of %d gets %v of %d pieces", part, parts, own, pieces)
				}
			}
			if slices.Sort(all); len(slices.Compact(all)) != pieces || all[pieces-1] != pieces-1 {
				t.Fatalf("%d parts get %v of %d pieces", parts, all, pieces)
			}
		}
	}
}

func TestEveryDamageToARecordIsNoticed(t *testing.T) {
	q := request(1, 2)
	q.Proofs = true
	m, _ := settle(t, splitText(t, q, func(w io.Writer) error { return format.WriteCSP(w, pigeons(4), format.KeepPairs) }))
	d := m.open
	whole, err := os.ReadFile(d.piecePath(0))
	must(t, err)
	sibling, err := os.ReadFile(d.piecePath(1))
	must(t, err)
	versions := [][]byte{sibling, append(slices.Clone(whole), '\n'), slices.Concat(whole, whole)}
	for i := range whole {
		changed := slices.Clone(whole)
		changed[i] ^= 1
		versions = append(versions, whole[:i], changed)
	}
	for _, text := range versions {
		must(t, os.Remove(d.piecePath(0))) // overwriting would wait for the disk
		must(t, os.WriteFile(d.piecePath(0), text, 0o666))
		if d.recorded(d.list().within(partFolder(0)), 0) {
			t.Fatalf("this passes for a record:\n%s", text)
		}
	}
}

func TestAPlanWithAGapIsRefusedAndRewritten(t *testing.T) {
	r := splitPigeons(t, request(2, 2))
	d := r.locate().open
	p, err := d.divide(t.Context())
	must(t, err)
	p.Cubes = p.Cubes[1:]
	_, err = store(d.path(planFile), p)
	must(t, err)
	if _, err := r.Work(t.Context(), 0, 1); err == nil || !strings.Contains(err.Error(), "leaves of one tree") {
		t.Fatalf("work goes ahead: %v", err)
	}
	if m, err := r.merge(t.Context()); err != nil || m.settled() || m.open.pieces != 4 {
		t.Fatalf("merge gives %+v, %v", m, err)
	}
}

func TestEditedSettingsAreRefused(t *testing.T) {
	q := request(1, 1)
	q.Settings.Colors = 1
	r := splitText(t, q, func(w io.Writer) error { return format.WriteCol(w, gen.Mycielski(3)) })
	text, err := os.ReadFile(r.path(manifestFile))
	must(t, err)
	must(t, os.WriteFile(r.path(manifestFile), bytes.Replace(text, []byte(`"colors": 1`), []byte(`"colors": 5`), 1), 0o666))
	if _, err := Open(t.Context(), r.con, r.dir); !strings.Contains(fmt.Sprint(err), "has changed since") {
		t.Errorf("the bounds for one color would answer for five: %v", err)
	}
}

func TestThePlanOfAnotherReleaseIsKept(t *testing.T) {
	r := splitPigeons(t, request(2, 2))
	d := r.locate().open
	p, err := d.divide(t.Context())
	must(t, err)
	p.Formula = digest(nil)
	sum, err := store(d.path(planFile), p)
	must(t, err)
	if _, err := r.merge(t.Context()); !errors.Is(err, errOtherRelease) {
		t.Errorf("merge gives %v", err)
	}
	must(t, copyChecked(io.Discard, d.path(planFile), sum))
}

// A plan names a code only by its number of chunks. If a release numbered the
// codewords differently, its ranges and stored ones would leave gaps between
// them. So a change that fails this test must make older plans unfit.
func TestRangesOfCodewordsKeepTheirMeaning(t *testing.T) {
	f := csp.New(12, 3)
	for x := range csp.Var(f.Vars()) {
		f.Restrict(x, csp.Color(x*x/3%3))
	}
	f.Add(csp.Literal{Var: 0, Color: 1}, csp.Literal{Var: 1, Color: 1}, csp.Literal{Var: 2, Color: 0})
	for engine, want := range map[solve.Engine]string{
		solve.Cover: "[17 332 337 340 346] of 1105", solve.DetSearch: "[774 775 776 780 781 783] of 1158", solve.Box: "[7 301] of 441",
	} {
		sweep, err := solve.NewSweep(t.Context(), f, solve.Options{Engine: engine, Threads: 1})
		must(t, err)
		var holders []int64
		for chunk := range sweep.Chunks() {
			result, err := sweep.Search(t.Context(), chunk, chunk+1)
			if must(t, err); result.Status == csp.Sat {
				holders = append(holders, chunk)
			}
		}
		if got := fmt.Sprint(holders, " of ", sweep.Chunks()); got != want {
			t.Errorf("%s finds the solution in chunks %s, want %s", engine, got, want)
		}
	}
}

func TestAPieceStopsWhenAnotherProcessHasASolution(t *testing.T) {
	const vars = 3000 // beyond the reach of a search without a walk
	f := gen.Random{Vars: vars, Colors: 2, Width: 3, Constraints: 4 * vars}.CNF()
	q := request(1, 1)
	q.Settings.Engine = "cycle"
	r := splitCNF(t, q, f)
	d := r.locate().open
	must(t, d.load(t.Context()))
	other := splitCNF(t, request(1, 1), f)
	m, _ := settle(t, other)

	ctx, stop := d.untilSettled(t.Context())
	defer stop(nil)
	if err := d.announce(record{Version: Version, Status: "sat", Assignment: m.solution.Assignment}); !errors.Is(err, errSettled) {
		t.Fatal(err)
	}
	if err := d.search(ctx, 0, r.engine); !errors.Is(err, errSettled) || !errors.Is(context.Cause(ctx), errSettled) {
		t.Errorf("the search ended with %v", err)
	}
}
