package model_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/model"
	"github.com/skewball/skewball/solve"
)

func reduce(t *testing.T, m *model.Model, options model.Options) *model.Reduction {
	t.Helper()
	r, err := model.Reduce(t.Context(), m, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func queens(m *model.Model, n int) {
	q := m.Ints("q", n, model.Range(1, int64(n)))
	for slope := range int64(3) {
		lines := make([]model.Int, n)
		for i, x := range q {
			lines[i] = x.Add(model.Const((slope - 1) * int64(i)))
		}
		m.Require(model.AllDifferent(lines...))
	}
}

// These are too large for brute force, and reach encodings that small models do not.
func TestKnownCounts(t *testing.T) {
	c := model.Const
	for _, test := range []struct {
		name  string
		build func(m *model.Model)
		want  int
	}{
		{"queens", func(m *model.Model) { queens(m, 7) }, 40},
		{"one of many", func(m *model.Model) { m.Require(model.Sum(m.Ints("b", 200, model.Range(0, 1))...).Eq(c(1))) }, 200},
		{"two of many", func(m *model.Model) { m.Require(model.Sum(m.Ints("b", 20, model.Range(0, 1))...).Eq(c(2))) }, 190},
		{"subcircuits", func(m *model.Model) { m.Require(model.Circuit(m.Ints("next", 5, model.Range(0, 9))...)) }, 1 + 10 + 20 + 30 + 24},
		{"tours that nodes of two neighbors force", func(m *model.Model) {
			// Nodes 1 and 7 take up node 0, which leaves 4 with two neighbors, and so on.
			var next []model.Int
			for _, near := range [][]int64{{1, 7, 4}, {0, 2}, {1, 3, 5, 6}, {2, 4, 6}, {0, 3, 5}, {2, 4, 6}, {2, 3, 5, 7}, {0, 6}} {
				next = append(next, m.Int("next", model.Values(near...)))
			}
			m.Require(model.Circuit(next...))
		}, 2 * 2},
		{"divisors", func(m *model.Model) {
			m.Require(m.Int("x", model.Range(-1e12, 1e12)).Mul(m.Int("y", model.Range(-1e12, 1e12))).Eq(c(-60)))
		}, 24},
		{"powers", func(m *model.Model) {
			m.Require(m.Int("x", model.Range(-20, 20)).Pow(m.Int("y", model.Range(-5, 99))).Eq(c(64)))
		}, 5},
		{"remainders", func(m *model.Model) {
			m.Require(m.Int("x", model.Range(-1e6, 1e6)).Mod(c(99_999)).Eq(c(-7)))
		}, 11},
		{"too slow to tighten", func(m *model.Model) {
			xs := m.Ints("x", 3, model.Range(0, 1e7))
			m.Require(model.Ordered(append(xs, xs[0]), model.Int.Lt))
		}, 0},
		{"far apart", func(m *model.Model) {
			xs := m.Ints("x", 3, model.Range(0, 2e9+1))
			task := func(i int) model.Interval { return model.Interval{Start: xs[i], Length: c(1e9)} }
			m.Require(model.Cumulative([]model.Interval{task(0), task(1), task(2)}, consts(2, 2, 2), c(3)))
		}, 6 * 4},
		{"capacity that a pair narrows", func(m *model.Model) {
			// The last two tasks overlap, so b is 0. Only then do the first two not fit side by side.
			b, far := m.Int("b", model.Range(0, 1)), model.Values(0, 5e6)
			task := func(start model.Int) model.Interval { return model.Interval{Start: start, Length: c(1e6)} }
			tasks := []model.Interval{task(m.Int("x", far)), task(m.Int("y", far)), task(c(9e6)), task(c(9e6))}
			m.Require(model.Cumulative(tasks, []model.Int{c(2), c(2), c(3), b.Mul(c(3))}, b.Add(c(3))))
		}, 2},
	} {
		for _, style := range styles {
			t.Run(fmt.Sprint(test.name, "/", style), func(t *testing.T) {
				var m model.Model
				test.build(&m)
				if got := len(enumerate(t, &m, reduce(t, &m, model.Options{Enumerate: true}.Styled(style)))); got != test.want {
					t.Errorf("%d solutions, want %d", got, test.want)
				}
			})
		}
	}
}

func TestFreeVariablesAreCountedWithoutBeingListed(t *testing.T) {
	var m model.Model
	m.Ints("free", 3, model.Range(1, 1e9))
	x := m.Int("x", model.Range(0, 4))
	m.Require(x.Lt(m.AuxInt(model.Range(0, 3))))
	enumerator, err := solve.NewEnumerator(solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	count, err := model.CountSolutions(t.Context(), enumerator, &m)
	if want := "3" + strings.Repeat("0", 27); err != nil || !count.Complete || count.Solutions.String() != want {
		t.Errorf("got %+v and %v, want %s", count, err, want)
	}
}

func TestABillionValuesCostTheirBits(t *testing.T) {
	var m model.Model
	xs := m.Ints("x", 3, model.Range(0, 1e9))
	m.Require(model.AllDifferent(xs...), model.Sum(xs...).Eq(model.Const(2e9+7)), xs[0].Gt(xs[1]))
	if clauses := reduce(t, &m, model.Options{}).Formula.Len(); clauses > 30*200 {
		t.Errorf("%d clauses for 30 bits", clauses)
	}
	if result, err := model.Solve(t.Context(), solve.Default(), &m); result.Status != csp.Sat {
		t.Errorf("got %v and %v", result.Status, err)
	}
}

// propagate returns the colors that unit clauses force, with -1 for none, or nil at a conflict.
func propagate(f *csp.Formula, a csp.Assignment) csp.Assignment {
	for changed := true; changed; {
		changed = false
		for clause := range f.Expanded() {
			open := slices.DeleteFunc(slices.Clone(clause), func(l csp.Literal) bool { return a[l.Var] == l.Color })
			if len(open) == 0 {
				return nil
			}
			if len(open) == 1 && a[open[0].Var] < 0 {
				a[open[0].Var], changed = 1-open[0].Color, true
			}
		}
	}
	return a
}

func TestTablesAreArcConsistentByUnitPropagation(t *testing.T) {
	const size = 4
	rapid.Check(t, func(t *rapid.T) {
		var m model.Model
		xs := m.Ints("x", rapid.IntRange(2, 4).Draw(t, "columns"), model.Range(0, size-1))
		entry := rapid.SampledFrom([]int64{0, 1, 2, 3, 0, 1, 2, 3, model.Any})
		rows := rapid.SliceOfN(rapid.SliceOfN(entry, len(xs), len(xs)), 1, 30).Draw(t, "rows")
		m.Require(model.Table(xs, rows))
		// Variable len(xs) + size*i + v is false only if column i is not v, and true only if it is.
		for _, x := range xs {
			for v := range int64(size) {
				b := m.Bool("b")
				m.Require(b.Implies(x.Eq(model.Const(v))), x.Eq(model.Const(v)).Implies(b))
			}
		}
		r, err := model.Reduce(t.Context(), &m, model.Options{})
		if err != nil {
			t.Fatal(err)
		}
		a := slices.Repeat(csp.Assignment{-1}, r.Formula.Vars())
		spelling := func(column int, v int64) csp.Sum {
			sum, _ := r.Spelling(len(xs) + size*column + int(v))
			return sum
		}
		removed := map[[2]int64]bool{}
		for _, n := range rapid.SliceOfN(rapid.Int64Range(0, int64(size*len(xs)-1)), 0, 6).Draw(t, "removed") {
			for _, term := range spelling(int(n/size), n%size).Terms {
				a[term.Var], removed[[2]int64{n / size, n % size}] = 1-term.Color, true
			}
		}
		if a = propagate(r.Formula, a); a == nil {
			return
		}
		for column := range xs {
			for v := range int64(size) {
				supported := slices.ContainsFunc(rows, func(row []int64) bool {
					for i, entry := range row {
						if removed[[2]int64{int64(i), entry}] || i == column && entry != v && entry != model.Any {
							return false
						}
					}
					return true
				})
				for _, term := range spelling(column, v).Terms {
					if !supported && a[term.Var] != 1-term.Color {
						t.Fatalf("value %d of column %d is left without support", v, column)
					}
				}
			}
		}
	})
}

func TestPigeonsAreRefutedAtOnce(t *testing.T) {
	for _, spare := range []int{0, 3} { // with spare variables, there are values enough
		var m model.Model
		xs := slices.Concat(m.Ints("x", 14, model.Range(1, 13)), m.Ints("y", spare, model.Range(1, 30)))
		m.Require(model.AllDifferent(xs...))
		result, err := model.Solve(t.Context(), solve.Default(), &m)
		if result.Status != csp.Unsat || result.Stats.Conflicts > 20_000 {
			t.Errorf("with %d spare: %+v and %v", spare, result, err)
		}
	}
}

func TestOverflowIsAnErrorUnlessBoundsRuleItOut(t *testing.T) {
	var m model.Model
	x, y := m.Int("x", model.Range(0, 1<<50)), m.Int("y", model.Range(0, 1<<50))
	m.Require(x.Mul(y).Add(x).Gt(model.Const(5)))
	if _, err := model.Solve(t.Context(), solve.Default(), &m); !errors.Is(err, model.ErrOverflow) {
		t.Errorf("got %v", err)
	}
	if err := m.Check(model.Solution{1 << 32, 1 << 32}); !errors.Is(err, model.ErrOverflow) {
		t.Errorf("the check gives %v", err)
	}
	m.Require(x.Add(y).Le(model.Const(4)))
	if result, err := model.Solve(t.Context(), solve.Default(), &m); result.Status != csp.Sat {
		t.Errorf("with bounds: %v and %v", result.Status, err)
	}
}

func TestMistakesAreKept(t *testing.T) {
	var other model.Model
	foreign := other.Bool("b")
	for want, build := range map[string]func(m *model.Model){
		"never set":     func(m *model.Model) { m.Require(model.Int{}.Abs().Eq(model.Const(1))) },
		"another model": func(m *model.Model) { m.Require(foreign.Not()) },
		"two models":    func(m *model.Model) { m.Require(model.Or(foreign, m.AuxBool())) },
		"2 weights":     func(m *model.Model) { m.Minimize(model.WeightedSum([]int64{1, 2}, nil)) },
		"row 1":         func(m *model.Model) { m.Require(model.Table(nil, [][]int64{{1}})) },
		"domain of x":   func(m *model.Model) { m.Int("x", model.Range(0, math.MaxInt64)) },
		"constant":      func(m *model.Model) { m.Maximize(model.Const(math.MinInt64)) },
		"deep": func(m *model.Model) {
			b := m.AuxBool()
			for range 100_001 {
				b = b.Not()
			}
			m.Require(b)
		},
	} {
		var m model.Model
		build(&m)
		if _, err := model.Solve(t.Context(), solve.Default(), &m); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSharedExpressionsAreVisitedOnce(t *testing.T) {
	var m model.Model
	x := m.Int("x", model.Range(-1, 1))
	for range 50 {
		x = x.Add(x)
	}
	m.Require(x.Eq(model.Const(-1 << 50)))
	if result, err := model.Solve(t.Context(), solve.Default(), &m); !slices.Equal(result.Solution, model.Solution{-1}) {
		t.Errorf("got %v and %v", result.Solution, err)
	}
}

func TestAWrongAssignmentIsCaught(t *testing.T) {
	var m model.Model
	queens(&m, 5)
	r := reduce(t, &m, model.Options{})
	for _, vars := range []int{0, r.Formula.Vars()} {
		if _, err := r.Lift(make(csp.Assignment, vars)); !errors.Is(err, csp.ErrWrongAnswer) {
			t.Errorf("got %v", err)
		}
	}
}

// endsLater is a context that has ended from the second time on that it is asked.
type endsLater struct {
	context.Context
	asked int
}

func (c *endsLater) Err() error {
	if c.asked++; c.asked > 1 {
		return context.Canceled
	}
	return nil
}

func TestReductionStopsWithItsContext(t *testing.T) {
	var m model.Model
	queens(&m, 100)
	if result, err := model.Solve(&endsLater{Context: t.Context()}, nil, &m); result.Status != csp.Unknown || err != nil {
		t.Errorf("got %v and %v", result.Status, err)
	}
}

func TestReductionIsDeterministic(t *testing.T) {
	for seed := range uint64(200) {
		k := newMaker(seed)
		k.use(booleans[int(seed)%len(booleans)].draw(k, 1))
		first, _ := model.Reduce(t.Context(), k.model, model.Options{})
		second, _ := model.Reduce(t.Context(), k.model, model.Options{})
		if !reflect.DeepEqual(first, second) {
			t.Errorf("seed %d gives two reductions", seed)
		}
	}
}

func TestUnusedVariableKeepsItsDomain(t *testing.T) {
	var m model.Model
	unused := m.Int("unused", model.Values(-4, 7, 9))
	m.Require(m.Int("x", model.Range(0, 3)).Eq(model.Const(2)))
	r, err := model.Reduce(t.Context(), &m, model.Options{Enumerate: true})
	if err != nil {
		t.Fatal(err)
	}
	s, err := r.Lift(make([]csp.Color, r.Formula.Vars()))
	if err != nil || s.Int(unused) != -4 || r.Factor.Int64() != 3 {
		t.Errorf("got %v, %v and a factor of %v, want -4 for the unused variable and a factor of 3", s, err, r.Factor)
	}
}
