package cnf_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/reduce/ksat"
)

var encodings = []cnf.Encoding{cnf.Direct, cnf.Order, cnf.Log}

func randomFormula(seed uint64, colors int) *csp.Formula {
	random := rand.New(rand.NewPCG(seed, uint64(colors)))
	vars := 1 + random.IntN(3)
	f := csp.New(vars, colors)
	for range random.IntN(6 * colors) {
		constraint := make([]csp.Literal, 1+random.IntN(3))
		for i := range constraint {
			constraint[i] = csp.Literal{Var: csp.Var(random.IntN(vars)), Color: csp.Color(random.IntN(colors))}
		}
		f.Add(constraint...)
	}
	if vars > 1 && seed%2 == 0 {
		f.Differ(0, 1)
	}
	return f
}

func encode(t *testing.T, f *csp.Formula, e cnf.Encoding) *cnf.Encoded {
	t.Helper()
	encoded, err := cnf.Encode(f, e)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

// eachModel visits every model of f that extends prefix.
func eachModel(f *ksat.Formula, prefix ksat.Model, visit func(ksat.Model)) {
	possible := func(l ksat.Literal) bool { return l.Var() > len(prefix) || prefix.Holds(l) }
	for _, clause := range f.Clauses() {
		if !slices.ContainsFunc(clause, possible) {
			return
		}
	}
	if len(prefix) == f.Vars() {
		visit(prefix)
		return
	}
	eachModel(f, append(prefix, false), visit)
	eachModel(f, append(prefix, true), visit)
}

func holds(m cnf.Meaning, a csp.Assignment) bool {
	c := int(a[m.Var])
	return map[cnf.Relation]bool{cnf.Equals: c == m.Value, cnf.AtLeast: c >= m.Value, cnf.HasBit: c>>m.Value&1 == 1}[m.Relation]
}

func TestModelsAreExactlyTheSolutions(t *testing.T) {
	for colors := 1; colors <= 9; colors++ {
		for seed := range uint64(12) {
			f := randomFormula(seed, colors)
			want := map[string]int{}
			for a, more := make(csp.Assignment, f.Vars()), true; more; more = testkit.Next(a, colors) {
				if f.Check(a) == nil {
					want[fmt.Sprint(a)] = 1
				}
			}
			for _, e := range encodings {
				encoded, got := encode(t, f, e), map[string]int{}
				eachModel(encoded.Formula, nil, func(m ksat.Model) {
					a := encoded.Lift(m)
					got[fmt.Sprint(a)]++
					for v, meaning := range encoded.Meanings() {
						if m[v-1] != holds(meaning, a) {
							t.Fatalf("%s, d=%d: variable %d does not mean %+v", e, colors, v, meaning)
						}
					}
				})
				if !reflect.DeepEqual(got, want) {
					t.Fatalf("%s, d=%d, seed %d: models lift to %v, want %v", e, colors, seed, got, want)
				}
				if encoded.Len() != encoded.Formula.Len() || encoded.Vars() != encoded.Formula.Vars() {
					t.Fatalf("%s, d=%d: the announced size is not the real one", e, colors)
				}
			}
		}
	}
}

func dimacs(f *ksat.Formula) string {
	var text strings.Builder
	fmt.Fprintf(&text, "p cnf %d %d\n", f.Vars(), f.Len())
	for _, clause := range f.Clauses() {
		fmt.Fprintln(&text, strings.Trim(fmt.Sprint(append(clause, 0)), "[]"))
	}
	return text.String()
}

func TestDirectNumberingIsTheOneProofsUse(t *testing.T) {
	for colors, want := range map[int]string{
		2: "p cnf 2 1\n1 -2 0\n",
		3: "p cnf 6 9\n1 2 3 0\n-1 -2 0\n-1 -3 0\n-2 -3 0\n4 5 6 0\n-4 -5 0\n-4 -6 0\n-5 -6 0\n-1 -5 0\n",
	} {
		f := csp.New(2, colors)
		f.Add(csp.Literal{Var: 0, Color: 0}, csp.Literal{Var: 1, Color: 1})
		if got := dimacs(encode(t, f, cnf.Direct).Formula); got != want {
			t.Errorf("d=%d:\n%s\nwant\n%s", colors, got, want)
		}
	}
}

func TestDescribe(t *testing.T) {
	for e, want := range map[cnf.Encoding]string{
		cnf.Direct: "a = 1;a = 2;a = 3;", cnf.Order: "a >= 2;a >= 3;", cnf.Log: "bit 0 of (a - 1);bit 1 of (a - 1);",
	} {
		got := ""
		for _, meaning := range encode(t, csp.New(1, 3), e).Meanings() {
			got += meaning.Describe("a") + ";"
		}
		if got != want {
			t.Errorf("%s: %q, want %q", e, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	huge := csp.New(1<<30, 1<<30)
	for _, e := range encodings {
		if _, err := cnf.Encode(huge, e); !errors.Is(err, cnf.ErrTooLarge) {
			t.Errorf("%s: %v, want ErrTooLarge", e, err)
		}
	}
	if _, err := cnf.Encode(csp.New(10, 100_000), cnf.Direct); !errors.Is(err, cnf.ErrTooLarge) {
		t.Errorf("too many at-most-one clauses: %v", err)
	}
	if _, err := cnf.Encode(csp.New(1, 2), "unary"); err == nil {
		t.Error("an unknown encoding was accepted")
	}
	if _, err := cnf.Encode(csp.New(1, 0), cnf.Direct); err == nil {
		t.Error("a malformed formula was accepted")
	}
}

func TestCaDiCaLAgrees(t *testing.T) {
	if _, err := exec.LookPath("cadical"); err != nil {
		t.Skip("cadical is not installed")
	}
	for colors := 1; colors <= 9; colors++ {
		for seed := range uint64(4) {
			f := randomFormula(seed, colors)
			want := map[csp.Status]int{csp.Sat: 10, csp.Unsat: 20}[testkit.BruteForce(f)]
			for _, e := range encodings {
				command := exec.Command("cadical", "-q")
				command.Stdin = strings.NewReader(dimacs(encode(t, f, e).Formula))
				if output, _ := command.CombinedOutput(); command.ProcessState.ExitCode() != want {
					t.Fatalf("%s, d=%d, seed %d: want exit %d, got\n%s", e, colors, seed, want, output)
				}
			}
		}
	}
}
