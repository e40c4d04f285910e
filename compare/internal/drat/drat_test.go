package drat_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/skewball/skewball/compare/internal/drat"
	"github.com/skewball/skewball/reduce/ksat"
)

type clause = []ksat.Literal

func formula(clauses ...clause) *ksat.Formula {
	var f ksat.Formula
	for _, c := range clauses {
		f.Add(c...)
	}
	return &f
}

var allFour = []clause{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}

func TestProofsOfASmallFormula(t *testing.T) {
	for proof, want := range map[string]string{
		"1 0\n0\n":                              "",
		"1 0":                                   "",
		"\ufeffc note\r\n1 1 0\r\n":             "",
		"d 7 8 0\nd 0\n1 -1 0\n1 0\n":           "",
		"a\x02\x00":                             "",
		"d\x20\x22\x00a\x02\x00":                "", // starts as "d " does in text
		"2147483647 0\n-2147483647 1 0\n":       "",
		"":                                      "ends after 0 steps",
		"0\n":                                   "empty clause of step 1",
		"d 2 1 0\n1 0\n":                        "clause of step 2 does not follow",
		"1 2 0\nd 1 2 0\n1 0\n":                 "", // one copy stays
		"1 2 0\nd 1 2 0\nd 1 2 0\n1 0\n":        "clause of step 4 does not follow",
		"1":                                     "step 1 is cut off",
		"a\x02":                                 "step 1 is cut off",
		"a\x82":                                 "step 1 is cut off",
		"1 -":                                   "minus without",
		"p cnf 2 4\n":                           "not DRAT",
		"2147483648 0\n":                        "no literal",
		"a\xff\xff\xff\xff\xff\xff\xff\x01\x00": "no literal",
		"a\x01\x00":                             "no literal",
		"a\x06\x08\x00x":                        "step 2 is neither",
	} {
		_, err := drat.Check(t.Context(), formula(allFour...), strings.NewReader(proof))
		if want == "" && err != nil || want != "" && (!errors.Is(err, drat.ErrInvalid) || !strings.Contains(err.Error(), want)) {
			t.Errorf("%q: got %v, want %q", proof, err, want)
		}
	}
}

func TestOnlyNeededLemmasAreChecked(t *testing.T) {
	// The new variable 3 has RAT, and the clause of 4 and 5 goes unused.
	stats, err := drat.Check(t.Context(), formula(allFour...), strings.NewReader("3 0\n4 5 0\n-3 1 0\n"))
	if want := (drat.Stats{Lemmas: 3, Needed: 2, RAT: 1}); err != nil || stats != want {
		t.Errorf("%+v, %v; want %+v", stats, err, want)
	}
}

func TestALemmaThatOnlyServesARATCheckIsChecked(t *testing.T) {
	// The false first lemma satisfies the only clause that holds -1.
	f := formula(clause{-1, 2}, clause{-2, 3, 4}, clause{-2, 3, -4}, clause{-2, -3, 4}, clause{-2, -3, -4})
	if _, err := drat.Check(t.Context(), f, strings.NewReader("2 1 0\n1 0\n3 0\n")); err == nil || !strings.Contains(err.Error(), "step 1 ") {
		t.Errorf("got %v, want step 1 rejected", err)
	}
}

func TestFailuresThatAreNotTheProofs(t *testing.T) {
	broken := errors.New("the disk failed")
	if _, err := drat.Check(t.Context(), formula(allFour...), iotest.TimeoutReader(strings.NewReader("5 6"))); !errors.Is(err, iotest.ErrTimeout) {
		t.Errorf("an error while peeking: %v", err)
	}
	if _, err := drat.Check(t.Context(), formula(allFour...), io.MultiReader(strings.NewReader("a\x02"), iotest.ErrReader(broken))); !errors.Is(err, broken) {
		t.Errorf("a read error: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := drat.Check(ctx, formula(allFour...), strings.NewReader("1 0\n")); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestLargeNumbersCostNoMemory(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := drat.Check(t.Context(), formula(clause{2_000_000_000, 1}), strings.NewReader("1999999999 -2147483647 0\n"))
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, drat.ErrInvalid) || used > 1<<20 {
		t.Errorf("%v, with %d bytes", err, used)
	}
}

// naive is a clause set with the plainest unit propagation.
type naive []clause

// truths is a set of small literals.
type truths uint64

func only(l ksat.Literal) truths { return 1 << (32 + l) }

// propagate extends the true literals, unless it meets a conflict.
func (n naive) propagate(known truths) (_ truths, conflict bool) {
	for before := ^known; known != before; {
		before = known
		for _, c := range n {
			var open truths
			for _, l := range c {
				if known&only(-l) == 0 {
					open |= only(l)
				}
			}
			if open == 0 {
				return known, true
			}
			if open&(open-1) == 0 {
				known |= open
			}
		}
	}
	return known, false
}

func (n naive) hasRUP(c clause) bool {
	var known truths
	for _, l := range c {
		if known&only(l) != 0 {
			return true
		}
		known |= only(-l)
	}
	_, conflict := n.propagate(known)
	return conflict
}

func (n naive) hasRAT(c clause) bool {
	return n.hasRUP(c) || !slices.ContainsFunc(n, func(partner clause) bool {
		at := slices.Index(partner, -c[0])
		return at >= 0 && !n.hasRUP(slices.Concat(c, partner[:at], partner[at+1:]))
	})
}

func (n naive) satisfiable(vars int) bool {
	for bits := range 1 << vars {
		holds := func(l ksat.Literal) bool { return bits>>(l.Var()-1)&1 == 1 == (l > 0) }
		if !slices.ContainsFunc(n, func(c clause) bool { return !slices.ContainsFunc(c, holds) }) {
			return true
		}
	}
	return false
}

func randomClause(random *rand.Rand, vars, width int) clause {
	var c clause
	for _, v := range random.Perm(vars)[:width] {
		c = append(c, ksat.Literal((v+1)*(1-2*random.IntN(2))))
	}
	return c
}

func appendStep(proof []byte, isBinary, deletes bool, c clause) []byte {
	if !isBinary {
		return fmt.Appendln(proof, map[bool]string{true: "d"}[deletes], strings.Trim(fmt.Sprint(c), "[]"), 0)
	}
	proof = append(proof, map[bool]byte{false: 'a', true: 'd'}[deletes])
	for _, l := range c {
		proof = binary.AppendUvarint(proof, uint64(2*l.Var())+uint64(uint32(l)>>31))
	}
	return append(proof, 0)
}

// Random steps, over two variables more than the formula has, must pass if the
// naive checker allows each one, and must never refute a satisfiable formula.
func TestAgainstANaiveChecker(t *testing.T) {
	const vars = 7
	var accepted, rejected, rat int
	for seed := range uint64(map[bool]int{false: 1500, true: 300}[testing.Short()]) {
		random := rand.New(rand.NewPCG(seed, 0))
		var input naive
		for range 25 + random.IntN(20) {
			input = append(input, randomClause(random, vars, 3))
		}
		current, valid, refuted := slices.Clone(input), true, false
		var proof []byte
		for try := 0; try < 200 && !refuted; try++ {
			lemma := randomClause(random, vars+2, 1+random.IntN(3))
			if at := random.IntN(len(current)); try%6 == 0 {
				// A clause with an open literal is no reason, so it does get deleted.
				known, _ := current.propagate(0)
				if slices.ContainsFunc(current[at], func(l ksat.Literal) bool { return known&(only(l)|only(-l)) == 0 }) {
					proof = appendStep(proof, seed%2 == 0, true, current[at])
					current = slices.Delete(current, at, at+1)
				}
			} else if follows := current.hasRAT(lemma); follows || seed%3 == 0 && random.IntN(8) == 0 {
				proof = appendStep(proof, seed%2 == 0, false, lemma)
				current, valid = append(current, lemma), valid && follows
				refuted = current.hasRUP(nil)
			}
		}
		stats, err := drat.Check(t.Context(), formula(input...), bytes.NewReader(proof))
		switch {
		case err == nil && (!refuted || input.satisfiable(vars)):
			t.Fatalf("seed %d: a false proof passed", seed)
		case err != nil && valid && refuted:
			t.Fatalf("seed %d: a valid proof failed: %v", seed, err)
		case err == nil:
			accepted, rat = accepted+1, rat+stats.RAT
		case refuted:
			rejected++
		}
	}
	if accepted < 30 || rejected < 30 || rat < 30 {
		t.Errorf("too few cases: %d accepted, %d rejected, %d RAT lemmas", accepted, rejected, rat)
	}
}

func TestCaDiCaLsProofs(t *testing.T) {
	if _, err := exec.LookPath("cadical"); err != nil {
		t.Skip("cadical is not installed")
	}
	const vars, clauses = 120, 650
	path := filepath.Join(t.TempDir(), "proof")
	for seed, form := range []string{"--binary", "--no-binary"} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		var input []clause
		text := fmt.Appendf(nil, "p cnf %d %d\n", vars, clauses)
		for range clauses {
			input = append(input, randomClause(random, vars, 3))
			text = appendStep(text, false, false, input[len(input)-1])
		}
		command := exec.Command("cadical", "-q", form, "-", path)
		command.Stdin = bytes.NewReader(text)
		if output, _ := command.CombinedOutput(); command.ProcessState.ExitCode() != 20 {
			t.Fatalf("cadical: %s", output)
		}
		proof, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := drat.Check(t.Context(), formula(input...), bytes.NewReader(proof)); err != nil {
			t.Errorf("%s: %v", form, err)
		}
		if _, err := drat.Check(t.Context(), formula(input...), bytes.NewReader(proof[:len(proof)/3])); !errors.Is(err, drat.ErrInvalid) {
			t.Errorf("%s, cut off: %v", form, err)
		}
		if _, err := drat.Check(t.Context(), formula(input[:clauses/2]...), bytes.NewReader(proof)); !errors.Is(err, drat.ErrInvalid) {
			t.Errorf("%s, another formula: %v", form, err)
		}
	}
}

func FuzzNoProofRefutesASatisfiableFormula(f *testing.F) {
	f.Add([]byte("3 -1 0\n-3 0\nd 1 2 0\n-1 0\n0\n"))
	f.Add([]byte("a\x03\x00d\x02\x04\x00a\x00"))
	f.Fuzz(func(t *testing.T, proof []byte) {
		if _, err := drat.Check(t.Context(), formula(allFour[:3]...), bytes.NewReader(proof)); !errors.Is(err, drat.ErrInvalid) {
			t.Errorf("got %v", err)
		}
	})
}
