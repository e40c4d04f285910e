package model_test

import (
	"errors"
	"maps"
	"math/big"
	"strconv"
	"testing"

	"github.com/go-air/gini/z"
	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/model"
	"github.com/skewball/skewball/reduce/model/internal/encode"
	"github.com/skewball/skewball/solve/incremental"
)

var styles = []encode.Style{encode.BySize, encode.ByOrder, encode.ByValues, encode.ByBits, encode.ByTurns}

func TestEveryConstraintHasTheSolutionsOfBruteForce(t *testing.T) {
	for _, kind := range booleans {
		t.Run(kind.name, forModels(func(k *maker) { k.use(kind.draw(k, 0)) }))
	}
}

func TestEveryFunctionHasTheSolutionsOfBruteForce(t *testing.T) {
	for _, kind := range integers {
		t.Run(kind.name, forModels(func(k *maker) {
			x := kind.draw(k, 0)
			k.use(k.compare(x))
			if k.IntN(2) == 0 {
				k.model.Minimize(x) // lifting compares its value with the formula's
			}
		}))
	}
}

func TestNestedConstraintsHaveTheSolutionsOfBruteForce(t *testing.T) {
	t.Run("mixed", forModels(func(k *maker) {
		for range 1 + k.IntN(3) {
			k.use(pick(k, booleans).draw(k, 2))
		}
		k.model.Maximize(k.integer(2))
	}))
	t.Run("equations", forModels(func(k *maker) {
		for range 1 + k.IntN(3) {
			k.model.Require(pick(k, k.vars).Eq(pick(k, integers).draw(k, 1)))
		}
	}))
	t.Run("linear equations", forModels(func(k *maker) {
		for range 1 + k.IntN(2) {
			n := 1 + k.IntN(4)
			weights := several(n, func() int64 { return pick(k, []int64{1, -1, 1, 2}) })
			k.model.Require(model.WeightedSum(weights, k.list(n, 0)).Eq(model.Const(k.small())))
		}
		k.model.Minimize(k.integer(0))
	}))
}

// A model may be refused for overflow, but never gets other solutions.
func TestHugeValuesHaveTheSolutionsOfBruteForce(t *testing.T) {
	t.Run("constraints", forMakers(newHugeMaker, func(k *maker) { k.use(pick(k, booleans).draw(k, 1)) }))
	t.Run("functions", forMakers(newHugeMaker, func(k *maker) { k.use(k.compare(pick(k, integers).draw(k, 0))) }))
}

func TestCircuitsHaveTheSolutionsOfBruteForce(t *testing.T) {
	forMakers(newDigraphMaker, func(k *maker) { k.use(model.Circuit(k.vars...)) })(t)
}

func forModels(constrain func(*maker)) func(*testing.T) { return forMakers(newMaker, constrain) }

func forMakers(begin func(seed uint64) *maker, constrain func(*maker)) func(*testing.T) {
	return rapid.MakeCheck(func(t *rapid.T) {
		k := begin(rapid.Uint64().Draw(t, "seed"))
		constrain(k)
		if err := k.model.Err(); err != nil {
			t.Fatal(err)
		}
		want, style, hasty := bruteForce(k), pick(k, styles), k.IntN(4) == 0
		reduce := func(options model.Options) *model.Reduction {
			r, err := model.Reduce(t.Context(), k.model, options.Styled(style).Hasty(hasty))
			if errors.Is(err, model.ErrOverflow) {
				t.Skip(err)
			} else if err != nil {
				t.Fatal(err)
			}
			return r
		}
		if got := enumerate(t, k.model, reduce(model.Options{Enumerate: true})); !maps.Equal(got, want) {
			t.Fatalf("style %d gives %d solutions, brute force %d:\n%v\n%v", style, len(got), len(want), got, want)
		}
		// Without Enumerate more variables are substituted.
		r := reduce(model.Options{})
		r.Factor = big.NewInt(1)
		if got := enumerate(t, k.model, r); len(got) != min(len(want), 1) {
			t.Fatalf("style %d finds %d solutions of %d", style, len(got), len(want))
		}
	})
}

// key spells the user's part of a solution.
func key(m *model.Model, s model.Solution) string {
	var text []byte
	for i, v := range m.Vars() {
		if !v.Aux {
			text = append(strconv.AppendInt(text, s[i], 10), ' ')
		}
	}
	return string(text)
}

func bruteForce(k *maker) map[string]bool {
	found, s := map[string]bool{}, make(model.Solution, len(k.domains))
	var try func(i int)
	try = func(i int) {
		if i < len(s) {
			for _, s[i] = range k.domains[i] {
				try(i + 1)
			}
		} else if k.model.Check(s) == nil {
			found[key(k.model, s)] = true
		}
	}
	try(0)
	return found
}

// literal returns x = c for gini.
func literal(x csp.Var, c csp.Color) z.Lit { return z.Var(x+1).Pos() ^ z.Lit(c) }

func load(f *csp.Formula) *incremental.Solver {
	solver := incremental.New()
	for clause := range f.Expanded() {
		for _, l := range clause {
			solver.Add(literal(l.Var, l.Color).Not())
		}
		solver.Add(z.LitNull)
	}
	return solver
}

// enumerate lifts a solution for each assignment of the projection.
func enumerate(t rapid.TB, m *model.Model, r *model.Reduction) map[string]bool {
	found, solver := map[string]bool{}, load(r.Formula)
	for solver.Solve() == 1 {
		a := make(csp.Assignment, r.Formula.Vars())
		for x := range csp.Var(min(len(a), int(solver.MaxVar()))) {
			if solver.Value(literal(x, 1)) {
				a[x] = 1
			}
		}
		before := len(found)
		for s, err := range r.LiftAll(a) {
			if err != nil {
				t.Fatal(err)
			}
			if found[key(m, s)] {
				t.Fatalf("%v comes twice", s)
			}
			found[key(m, s)] = true
		}
		if lifted := int64(len(found) - before); lifted != r.Factor.Int64() {
			t.Fatalf("%d solutions were lifted, but the factor is %v", lifted, r.Factor)
		}
		for _, x := range r.Projection {
			solver.Add(literal(x, a[x]).Not())
		}
		solver.Add(z.LitNull)
	}
	return found
}
