package solve_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/solve"
)

func ExampleNewEnumerator() {
	// A path of three vertices in three colors, of which only the ends are shown.
	f, ends := csp.New(3, 3), []csp.Var{0, 2}
	f.Differ(0, 1)
	f.Differ(1, 2)
	enumerator, _ := solve.NewEnumerator(solve.Options{})
	alike := 0
	for a, err := range enumerator.Solutions(context.Background(), f, ends) {
		if err == nil && a[0] == a[2] {
			alike++
		}
	}
	count, err := enumerator.Count(context.Background(), f, ends)
	fmt.Println(alike, count.Solutions, count.Complete, err)
	// Output: 3 9 true <nil>
}

func firstVars(n int) (vars []csp.Var) {
	for x := range csp.Var(n) {
		vars = append(vars, x)
	}
	return vars
}

func project(a csp.Assignment, shown []csp.Var) string {
	colors := make([]byte, len(shown))
	for i, x := range shown {
		colors[i] = byte(a[x])
	}
	return string(colors)
}

// drawSparse leaves out most constraints of a small formula, so that it falls into parts and has free variables.
func drawSparse(t *rapid.T) (f *csp.Formula, shown []csp.Var) {
	dense, stride := testkit.SmallFormula(rapid.Uint64().Draw(t, "seed")), 1<<rapid.IntRange(0, 5).Draw(t, "thinning")
	f = csp.New(dense.Vars(), dense.Colors())
	for i := 0; i < dense.Len(); i += stride {
		f.Add(dense.Constraint(i)...)
	}
	for i := 0; i < len(dense.Pairs()); i += stride {
		f.Differ(dense.Pairs()[i].A, dense.Pairs()[i].B)
	}
	for x := range csp.Var(f.Vars()) {
		for range [...]int{1, 0, 2}[rapid.IntRange(0, 2).Draw(t, "shown")] {
			shown = append(shown, x)
		}
	}
	return f, shown
}

// list fails unless the solutions are right and differ in what is shown.
func list(ctx context.Context, t *rapid.T, e csp.Enumerator, f *csp.Formula, shown []csp.Var) (map[string]bool, error) {
	seen := map[string]bool{}
	for a, err := range e.Solutions(ctx, f, shown) {
		if err != nil {
			return seen, err
		}
		if f.Check(a) != nil || seen[project(a, shown)] {
			t.Fatalf("%v is wrong or repeated", a)
		}
		seen[project(a, shown)] = true
	}
	return seen, nil
}

func TestEnumeratorAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, shown := drawSparse(t)
		want := map[string]bool{}
		for a := range testkit.Solutions(f) {
			want[project(a, shown)] = true
		}
		e, _ := solve.NewEnumerator(drawOptions(t))
		for _, checks := range []int64{rapid.Int64Range(0, 60).Draw(t, "checks"), 1 << 60} {
			ctx := &countdown{Context: t.Context()}
			ctx.left.Store(checks)
			got, err := list(ctx, t, e, f, shown)
			if err == nil && !maps.Equal(got, want) || err != nil && (!errors.Is(err, context.Canceled) || ctx.Err() == nil) {
				t.Fatalf("listed %d of %d, %v", len(got), len(want), err)
			}
			ctx.left.Store(checks)
			count, err := e.Count(ctx, f, shown)
			if err != nil {
				t.Fatal(err)
			}
			if order := count.Solutions.Cmp(big.NewInt(int64(len(want)))); order > 0 || count.Complete && order != 0 || !count.Complete && ctx.Err() == nil {
				t.Fatalf("counted %+v of %d", count, len(want))
			}
		}
	})
}

// These formulas have conflicts, restarts and variables to eliminate between their solutions.
func TestEnumeratorAgreesWithBlockingClauses(t *testing.T) {
	for seed := range testkit.Rounds(60) {
		f := testkit.MediumFormula(seed)
		shown := firstVars(10 / f.Colors())
		e, _ := solve.NewEnumerator(solve.Options{Threads: 1 + int(seed%3), Seed: seed, Eager: true})
		count, err := e.Count(t.Context(), f, shown)
		if err != nil {
			t.Fatal(err)
		}
		var lists [2][]csp.Assignment
		for i := range lists {
			for a, err := range e.Solutions(t.Context(), f, shown) {
				if err != nil {
					t.Fatal(err)
				}
				lists[i] = append(lists[i], a)
			}
		}
		if !reflect.DeepEqual(lists[0], lists[1]) || count.Solutions.Int64() != int64(len(lists[0])) {
			t.Fatalf("seed %d: counted %v, and listed %v", seed, count.Solutions, lists)
		}
		for _, a := range lists[0] {
			if err := f.Check(a); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			var blocking []csp.Literal
			for _, x := range shown {
				blocking = append(blocking, csp.Literal{Var: x, Color: a[x]})
			}
			f.Add(blocking...)
		}
		if got := solveWith(t, solve.Options{Threads: 1}, f); got.Status != csp.Unsat {
			t.Fatalf("seed %d: %v was left out", seed, got.Assignment)
		}
	}
}

func TestCountsWithoutListing(t *testing.T) {
	power := func(base, exponent int64) *big.Int {
		return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
	}
	clause, edges := csp.New(200, 2), csp.New(2000, 4)
	var literals []csp.Literal
	for x := range csp.Var(clause.Vars()) {
		literals = append(literals, csp.Literal{Var: x})
	}
	clause.Add(literals...)
	for x := range csp.Var(edges.Vars() / 2) {
		edges.Differ(2*x, 2*x+1)
	}
	e, _ := solve.NewEnumerator(solve.Options{Threads: 1})
	for f, want := range map[*csp.Formula]*big.Int{
		csp.New(300, 65536): power(65536, 300),
		clause:              new(big.Int).Sub(power(2, 200), big.NewInt(1)),
		edges:               power(12, 1000),
	} {
		if got, err := e.Count(t.Context(), f, firstVars(f.Vars())); err != nil || !got.Complete || got.Solutions.Cmp(want) != 0 {
			t.Errorf("%d variables: got %+v, %v; want %v", f.Vars(), got, err, want)
		}
	}
}

func queensPuzzle(n int) *csp.Formula {
	f := csp.New(n, n)
	for x := range csp.Var(n) {
		for y := range x {
			f.Differ(x, y)
			for c, d := csp.Color(0), csp.Color(x-y); int(c+d) < n; c++ {
				f.Add(csp.Literal{Var: x, Color: c}, csp.Literal{Var: y, Color: c + d})
				f.Add(csp.Literal{Var: x, Color: c + d}, csp.Literal{Var: y, Color: c})
			}
		}
	}
	return f
}

func TestCountsQueens(t *testing.T) {
	e, _ := solve.NewEnumerator(solve.Options{})
	for n, want := range []int64{1: 1, 0, 0, 2, 10, 4, 40, 92, 352} {
		if got, err := e.Count(t.Context(), queensPuzzle(n), firstVars(n)); n > 0 && (err != nil || !got.Complete || got.Solutions.Int64() != want) {
			t.Errorf("%d queens: got %+v, %v; want %d", n, got, err, want)
		}
	}
}

// BenchmarkCount counts permutations, whose number grows far faster than the formula.
func BenchmarkCount(b *testing.B) {
	e, _ := solve.NewEnumerator(solve.Options{Threads: 1})
	for _, n := range []int{8, 9, 10} {
		f := csp.New(n, n)
		for x := range csp.Var(n) {
			for y := range x {
				f.Differ(x, y)
			}
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			want := new(big.Int).MulRange(1, int64(n))
			for b.Loop() {
				if got, err := e.Count(b.Context(), f, firstVars(n)); err != nil || got.Solutions.Cmp(want) != 0 {
					b.Fatalf("got %+v, %v", got, err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(want.Int64()), "ns/solution")
		})
	}
}

// wordSquare returns the n by n squares whose rows and columns are among some random words,
// in two colors: a variable for each letter of each cell, which are shown, and for each word of each line.
func wordSquare(n, letters, words int, seed uint64) (f *csp.Formula, shown []csp.Var) {
	random, spelled := rand.New(rand.NewPCG(seed, 0)), n*n*letters
	f = csp.New(spelled+2*n*words, 2)
	is := func(x int) csp.Literal { return csp.Literal{Var: csp.Var(x)} }
	not := func(x int) csp.Literal { return csp.Literal{Var: csp.Var(x), Color: 1} }
	for cell := range n * n {
		var some []csp.Literal
		for x := cell * letters; x < (cell+1)*letters; x++ {
			some = append(some, is(x))
			for y := cell * letters; y < x; y++ {
				f.Add(not(x), not(y))
			}
		}
		f.Add(some...)
	}
	for line := range 2 * n {
		for place := range n {
			cell := [...]int{line/2*n + place, place*n + line/2}[line%2]
			supports := make([][]csp.Literal, letters)
			for word := spelled + line*words; word < spelled+(line+1)*words; word++ {
				letter := random.IntN(letters)
				f.Add(not(word), is(cell*letters+letter))
				supports[letter] = append(supports[letter], is(word))
			}
			for letter, support := range supports {
				f.Add(append(support, not(cell*letters+letter))...)
			}
		}
	}
	return f, firstVars(spelled)
}

// Eager searches take turns after a few steps, so each meets solutions that the other has passed.
func TestRacingSearchesListEachSolutionOnce(t *testing.T) {
	alone, _ := solve.NewEnumerator(solve.Options{Threads: 1}) // done before the second search joins
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		f, shown := wordSquare(3, 3, rapid.IntRange(7, 18).Draw(t, "words"), seed)
		shown = shown[:3*rapid.IntRange(4, 9).Draw(t, "cells")]
		racing, _ := solve.NewEnumerator(solve.Options{Threads: 1, Seed: seed, Eager: true})
		want, _ := list(t.Context(), t, alone, f, shown)
		got, err := list(t.Context(), t, racing, f, shown)
		if err != nil || !maps.Equal(got, want) {
			t.Fatalf("listed %d of %d, %v", len(got), len(want), err)
		}
		if count, err := racing.Count(t.Context(), f, shown); err != nil || !count.Complete || count.Solutions.Int64() != int64(len(want)) {
			t.Fatalf("counted %+v of %d, %v", count, len(want), err)
		}
	})
}

// CDCL alone comes to the same count, in over 12,000 conflicts.
func TestBacktrackingCountsLargeTables(t *testing.T) {
	f, shown := wordSquare(4, 12, 260, 1)
	e, _ := solve.NewEnumerator(solve.Options{Threads: 1})
	count, err := e.Count(t.Context(), f, shown)
	if err != nil || count.Solutions.Int64() != 122 || count.Stats.Conflicts > 2000 {
		t.Errorf("got %+v, %v; want 122, in few conflicts", count, err)
	}
}
