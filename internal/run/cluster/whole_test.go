package cluster

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/ksat"
	"github.com/skewball/skewball/solve"
)

// hardFormula has no solution, and no search shows that while a test waits.
func hardFormula() *ksat.Formula {
	return gen.Random{Vars: 700, Colors: 2, Width: 3, Constraints: 3220}.CNF()
}

// forge puts a piece on record as refuted.
func forge(t *testing.T, d *round, piece int) {
	must(t, os.MkdirAll(filepath.Dir(d.piecePath(piece)), 0o777))
	file, err := createRecord(d.piecePath(piece))
	must(t, err)
	must(t, file.finish(record{Version: Version, Plan: d.owner(piece), Piece: piece, Status: "unsat"}))
}

func loaded(t *testing.T, r *Run) *round {
	d := r.locate().open
	must(t, d.load(t.Context()))
	return d
}

func TestTheWholeSearchDoesNotWaitForTheCubes(t *testing.T) {
	r := splitPigeons(t, request(2, 2))
	d := r.locate().open
	r.open = func(path string) (*os.File, error) {
		for path == d.path(planFile) && !r.list(d.path()).has(wholeFile) {
			time.Sleep(time.Millisecond)
		}
		return os.Open(path)
	}
	if m, _ := settleBy(t, r, func(t *testing.T, _ *Run) { locally(2)(t, r) }); m.solution.Status != csp.Unsat || !m.audit.whole {
		t.Errorf("%v by %s", m.solution.Status, m.solution.Method)
	}
}

// Neither search ends until the other has had a turn.
func TestTwoSearchesTakeTurnsOnOneCore(t *testing.T) {
	free := make(cores, 1)
	var begun, running atomic.Int32
	search := func(o solve.Options) error {
		for begun.Add(1); begun.Load() < 2; o.Progress(solve.Progress{}) {
			running.Add(1)
			time.Sleep(time.Millisecond)
			running.Add(-1)
		}
		if running.Load() > 0 {
			return errors.New("both run at once")
		}
		return nil
	}
	other := make(chan error)
	go func() { other <- free.use(solve.Options{}, search) }()
	must(t, errors.Join(free.use(solve.Options{}, search), <-other))
}

func TestTheWholeSearchEndsOnceThePartsAreDone(t *testing.T) {
	r := splitCNF(t, request(2, 2), hardFormula())
	d := loaded(t, r)
	for piece := range d.pieces {
		forge(t, d, piece)
	}
	if moot, err := r.WorkWhole(t.Context(), 1); !moot || err != nil || d.list().has(wholeFile) {
		t.Errorf("it gives %t, %v", moot, err)
	}
	must(t, r.WorkLocally(t.Context(), 1))
}

func TestTheWholeRecordOfAnotherRunCountsForNothing(t *testing.T) {
	r, other := splitCNF(t, request(2, 2), gen.Pigeonhole(4)), splitCNF(t, request(2, 2), gen.Pigeonhole(5))
	m, _ := settleBy(t, other, byWhole)
	must(t, os.Rename(m.open.piecePath(whole), r.locate().open.piecePath(whole)))
	if m, err := r.merge(t.Context()); err != nil || m.settled() || !strings.Contains(fmt.Sprint(m.audit.faults), "another run") {
		t.Errorf("merge gives %+v, %v", m, err)
	}
}

// A client of NFS remembers that a file was missing, so none may be asked for.
func TestNoMissingFileIsOpened(t *testing.T) {
	var lock sync.Mutex
	var missed []string
	watch := func(work func(*testing.T, *Run)) func(*testing.T, *Run) {
		return func(t *testing.T, r *Run) {
			r.open = func(path string) (*os.File, error) {
				file, err := os.Open(path)
				if errors.Is(err, fs.ErrNotExist) {
					lock.Lock()
					defer lock.Unlock()
					missed = append(missed, path)
				}
				return file, err
			}
			_, err := r.Status(t.Context())
			must(t, err)
			work(t, r)
		}
	}
	for _, way := range []func(*testing.T, *Run){byParts, byWhole, locally(2)} {
		settleBy(t, splitText(t, request(2, 2), func(w io.Writer) error { return format.WriteCol(w, gen.GNP(20, 0.5, 1)) }), watch(way))
	}
	lock.Lock()
	defer lock.Unlock()
	if len(missed) > 0 {
		t.Errorf("these were looked for in vain: %v", missed)
	}
}

// withAliases returns a random formula in which each variable also goes by a second name.
func withAliases(seed uint64) *csp.Formula {
	const vars = 100
	random, f := rand.New(rand.NewPCG(seed, 3)), csp.New(2*vars, 2)
	for x := range csp.Var(vars) {
		f.Differ(x, x+vars)
	}
	literal := func() csp.Literal {
		return csp.Literal{Var: csp.Var(random.IntN(2 * vars)), Color: csp.Color(random.IntN(2))}
	}
	for range vars * 44 / 10 {
		f.Add(literal(), literal(), literal())
	}
	return f
}

func TestCubesOfASimplifiedFormulaAreCertified(t *testing.T) {
	answers := map[csp.Status]int{}
	for seed := range uint64(8) {
		f, q := withAliases(seed), request(2, 2)
		q.Proofs, q.Settings.BinaryProof = true, seed%2 == 0
		r := splitText(t, q, func(w io.Writer) error { return format.WriteCSP(w, f, format.KeepPairs) })
		if d := loaded(t, r); d.simplified == nil || d.pieces != 4 {
			t.Fatalf("seed %d: the formula was not simplified, or has only %d cubes", seed, d.pieces)
		}
		m, proof := settle(t, r)
		if report, err := verify.CSP(t.Context(), f, m.solution, proof); err != nil || !report.Certified {
			t.Fatalf("seed %d: %v %v", seed, report, err)
		}
		answers[m.solution.Status]++
	}
	if answers[csp.Sat] == 0 || answers[csp.Unsat] == 0 {
		t.Errorf("the answers are all alike: %v", answers)
	}
}

func TestDamageToTheSimplifiedFormulaIsMendedAndCostsNoPiece(t *testing.T) {
	q := request(2, 2)
	q.Proofs = true
	r := splitText(t, q, func(w io.Writer) error { return format.WriteCSP(w, withAliases(1), format.KeepPairs) })
	d := loaded(t, r)
	forge(t, d, 0)
	for _, name := range []string{simplifiedFile, simplifiedProofFile} {
		for _, damage := range []func(string) error{os.Remove, func(path string) error { return os.Truncate(path, 40) }} {
			must(t, damage(d.path(name)))
			if _, err := r.Work(t.Context(), 1, 1); !strings.Contains(fmt.Sprint(err), name) {
				t.Fatalf("without a sound %s, work gives %v", name, err)
			}
			if m, err := r.merge(t.Context()); err != nil || m.audit.finished != 1 {
				t.Fatalf("merge gives %+v, %v", m, err)
			}
		}
	}
}

func TestARandomFormulaIsSplitAsItIs(t *testing.T) {
	if d := loaded(t, splitCNF(t, request(1, 2), hardFormula())); d.simplified != nil {
		t.Error("it was simplified")
	}
}

func TestPastRoundsOfAnObjectiveAreCheckedAndNotEncoded(t *testing.T) {
	const vars = 6
	q := request(1, 1) // with no time for bounds
	r := splitText(t, q, func(w io.Writer) error {
		for x := 1; x <= vars; x++ {
			_, _ = fmt.Fprintf(w, "1 %d 0\n1 -%[1]d 0\n%[1]d -%[1]d 0\nh %[1]d %d 0\n", x, x%vars+1)
		}
		return nil
	})
	m, _ := settle(t, r)
	rounds, _ := filepath.Glob(r.path(costPrefix+"*", solutionFile))
	if best := int64(vars + 1 + 3 + 5); m.bound != best || len(rounds) == 0 {
		t.Fatalf("the bound is %d after %v, want %d", m.bound, rounds, best)
	}
	last := r.follow().open
	if last.formula != nil {
		t.Error("a round was encoded on the way")
	}
	// An earlier round's solution, or a stump of one, is no better than the last.
	for _, path := range rounds {
		rec, err := readRecord(r.list(filepath.Dir(path)), solutionFile, io.Discard)
		must(t, err)
		if last.solvedBy(rec.Assignment) || last.solvedBy(rec.Assignment[:1]) {
			t.Errorf("%s passes for a solution of %s", path, last.name)
		}
	}
}
