package model_test

import (
	"math/rand/v2"
	"slices"

	"github.com/skewball/skewball/reduce/model"
)

// maker draws small models: with negative values, holes, values far apart, repeated
// and auxiliary variables, and expressions that may be undefined.
type maker struct {
	*rand.Rand
	model   *model.Model
	vars    []model.Int
	bools   []model.Bool
	domains [][]int64
	made    []model.Int // to be used again
}

const mostAssignments = 400

func emptyMaker(seed uint64) *maker {
	return &maker{Rand: rand.New(rand.NewPCG(seed, 1)), model: new(model.Model)}
}

// newMaker comes with variables.
func newMaker(seed uint64) *maker {
	k := emptyMaker(seed)
	flavor := k.IntN(6)
	return k.withVariables(func() []int64 { return k.values(flavor) })
}

// newHugeMaker comes with variables whose values lie around powers of two, up to the greatest.
func newHugeMaker(seed uint64) *maker {
	k := emptyMaker(seed)
	centre := func() int64 {
		return pick(k, []int64{-1, 0, 1}) * (model.MaxValue>>pick(k, []int{0, 1, 3, 29, 30, 31, 43}) - 6)
	}
	return k.withVariables(func() []int64 {
		centres := several(1+k.IntN(2), centre)
		values := several(2+k.IntN(3), func() int64 { return pick(k, centres) + k.small() })
		slices.Sort(values)
		return slices.Compact(values)
	})
}

func (k *maker) withVariables(draw func() []int64) *maker {
	for assignments := 1; ; {
		values := draw()
		if assignments *= len(values); assignments > mostAssignments || len(k.vars) == 8 {
			return k
		}
		k.domains = append(k.domains, values)
		switch {
		case slices.Equal(values, []int64{0, 1}):
			k.bools = append(k.bools, k.newBool())
			k.vars = append(k.vars, k.bools[len(k.bools)-1].Int())
		case k.IntN(5) == 0:
			k.vars = append(k.vars, k.model.AuxInt(model.Values(values...)))
		default:
			k.vars = append(k.vars, k.model.Int("x", model.Values(values...)))
		}
	}
}

func (k *maker) newBool() model.Bool {
	if k.IntN(5) == 0 {
		return k.model.AuxBool()
	}
	return k.model.Bool("b")
}

// newDigraphMaker comes with the successors in a sparse digraph, most of whose arcs go both ways.
func newDigraphMaker(seed uint64) *maker {
	k := emptyMaker(seed)
	n := 3 + k.IntN(4)
	k.domains = make([][]int64, n)
	connect := func(from, to int) {
		if !slices.Contains(k.domains[from], int64(to)) {
			k.domains[from] = append(k.domains[from], int64(to))
		}
	}
	tour, loops := k.Perm(n), k.IntN(2) == 0
	for i := range n + k.IntN(n) {
		u, v := tour[i%n], tour[(i+1)%n]
		if i >= n || k.IntN(10) == 0 {
			v = k.IntN(n)
		}
		connect(u, v)
		if k.IntN(5) > 0 {
			connect(v, u)
		}
		if loops && k.IntN(4) > 0 {
			connect(u, u)
		}
	}
	for _, values := range k.domains {
		k.vars = append(k.vars, k.model.Int("next", model.Values(values...)))
	}
	return k
}

func (k *maker) values(flavor int) []int64 {
	if k.IntN(5) == 0 {
		flavor = k.IntN(6)
	}
	var values []int64
	switch flavor {
	case 0:
		return []int64{0, 1}
	case 1:
		return []int64{0, 1, 2, 3}[:3+k.IntN(2)]
	case 2:
		for v, n := k.small(), k.IntN(7); n >= 0; n-- {
			values = append(values, v+int64(n))
		}
	case 3:
		for range 2 + k.IntN(3) {
			values = append(values, k.small()*[]int64{1, 1, 1, 300}[k.IntN(4)])
		}
	default:
		for range 2 + k.IntN(6) {
			values = append(values, k.small())
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}

func (k *maker) small() int64 { return k.Int64N(11) - 4 }

// value is likely to be one of a variable.
func (k *maker) value() int64 { return pick(k, pick(k, k.domains)) }

func pick[T any](k *maker, items []T) T { return items[k.IntN(len(items))] }

func several[T any](n int, draw func() T) []T {
	items := make([]T, n)
	for i := range items {
		items[i] = draw()
	}
	return items
}

func (k *maker) set() model.Domain { return model.Values(several(k.IntN(5), k.value)...) }

// list has mostly different variables.
func (k *maker) list(n, depth int) []model.Int {
	xs := make([]model.Int, n)
	order := k.Perm(len(k.vars))
	for i := range xs {
		if xs[i] = k.vars[order[i%len(order)]]; k.IntN(5) == 0 {
			xs[i] = k.integer(depth)
		}
	}
	return xs
}

func (k *maker) integer(depth int) model.Int {
	switch choice := k.IntN(10); {
	case choice == 0:
		return model.Const(k.small())
	case choice == 1 && len(k.made) > 0:
		return pick(k, k.made)
	case choice == 2:
		return pick(k, k.vars).Mul(model.Const(k.small())).Add(model.Const(k.small()))
	case choice < 7 || depth <= 0:
		return pick(k, k.vars)
	}
	k.made = append(k.made, pick(k, integers).draw(k, depth-1))
	return k.made[len(k.made)-1]
}

func (k *maker) boolean(depth int) model.Bool {
	switch choice := k.IntN(6); {
	case choice < 2 && len(k.bools) > 0:
		return pick(k, k.bools)
	case choice < 5 || depth <= 0:
		return k.compare(k.integer(depth))
	}
	return pick(k, booleans).draw(k, depth-1)
}

func (k *maker) booleans(depth int) []model.Bool {
	return several(k.IntN(4), func() model.Bool { return k.boolean(depth) })
}

var relations = []func(x, y model.Int) model.Bool{model.Int.Eq, model.Int.Ne, model.Int.Lt, model.Int.Le, model.Int.Gt, model.Int.Ge}

func (k *maker) compare(x model.Int) model.Bool {
	switch k.IntN(5) {
	case 0:
		return x.In(k.set())
	case 1:
		return pick(k, relations)(x, model.Const(k.value()))
	case 2:
		return pick(k, k.vars).Eq(x)
	}
	return pick(k, relations)(x, k.integer(0))
}

func (k *maker) intervals(n, depth int) []model.Interval {
	var all []model.Interval
	for _, start := range k.list(n, depth) {
		all = append(all, model.Interval{Start: start, Length: k.amount(depth)})
	}
	return all
}

func (k *maker) amount(depth int) model.Int {
	if k.IntN(4) == 0 {
		return k.integer(depth)
	}
	return model.Const(k.Int64N(4))
}

type kind[T any] struct {
	name string
	draw func(k *maker, depth int) T
}

var (
	integers []kind[model.Int]
	booleans []kind[model.Bool]
)

func init() { // the tables refer to themselves, through the maker
	binary := func(f func(x, y model.Int) model.Int) func(*maker, int) model.Int {
		return func(k *maker, d int) model.Int { return f(k.integer(d), k.integer(d)) }
	}
	integers = []kind[model.Int]{
		{"Sum", func(k *maker, d int) model.Int { return model.Sum(k.list(k.IntN(7), d)...) }},
		{"WeightedSum", func(k *maker, d int) model.Int {
			n := k.IntN(8)
			return model.WeightedSum(several(n, k.small), k.list(n, d))
		}},
		{"SumOfTests", func(k *maker, d int) model.Int {
			x, n := k.integer(d), 3+k.IntN(3)
			return model.WeightedSum(several(n, k.small), several(n, func() model.Int { return x.In(k.set()).Int() }))
		}},
		{"SumOfExclusive", func(k *maker, d int) model.Int {
			group := several(3+k.IntN(2), func() model.Int { return k.boolean(0).Int() })
			k.model.Require(pick(k, relations[:4])(model.Sum(group...), model.Const(1)))
			terms := slices.Concat(group[k.IntN(2):], k.list(1, d))
			return model.WeightedSum(several(len(terms), k.small), terms)
		}},
		{"Sub", binary(model.Int.Sub)},
		{"Mul", binary(model.Int.Mul)},
		{"Square", func(k *maker, d int) model.Int {
			x := k.integer(d)
			return x.Mul(x.Add(model.Const(k.small())))
		}},
		{"Div", binary(model.Int.Div)},
		{"Mod", binary(model.Int.Mod)},
		{"Pow", binary(func(x, y model.Int) model.Int { return x.Pow(model.Min(y, model.Const(3))) })},
		{"PowThatIsNeeded", func(k *maker, d int) model.Int {
			power := k.integer(d).Pow(k.integer(d))
			k.model.Require(power.Eq(k.integer(0)))
			return pick(k, k.vars)
		}},
		{"PowOfUnit", binary(func(x, y model.Int) model.Int { return x.Mod(model.Const(2)).Pow(y) })},
		{"Abs", func(k *maker, d int) model.Int { return k.integer(d).Sub(k.integer(d)).Abs() }},
		{"MaxOfOpposites", func(k *maker, d int) model.Int {
			x := k.integer(d)
			return model.Max(x, x.Neg())
		}},
		{"Min", func(k *maker, d int) model.Int { return model.Min(k.list(k.IntN(5), d)...) }},
		{"Max", func(k *maker, d int) model.Int { return model.Max(k.list(k.IntN(5), d)...) }},
		{"Element", func(k *maker, d int) model.Int { return model.Element(k.list(k.IntN(6), d), k.integer(d)) }},
		{"Lookup", func(k *maker, d int) model.Int {
			return model.Element(several(k.IntN(8), func() model.Int { return model.Const(k.value()) }), k.integer(d))
		}},
		{"If", func(k *maker, d int) model.Int { return model.If(k.boolean(d), k.integer(d), k.integer(d).Neg()) }},
		{"Count", func(k *maker, d int) model.Int { return model.Count(k.list(k.IntN(7), d), k.integer(d)) }},
		{"NValues", func(k *maker, d int) model.Int { return model.NValues(k.list(k.IntN(5), d)...) }},
		{"NValuesOfMany", func(k *maker, d int) model.Int {
			return model.NValues(several(k.IntN(4), func() model.Int { return model.WeightedSum([]int64{40, 1}, k.list(2, d)) })...)
		}},
	}
	booleans = []kind[model.Bool]{
		{"Comparison", func(k *maker, d int) model.Bool { return k.compare(k.integer(d)) }},
		{"And", func(k *maker, d int) model.Bool { return model.And(k.booleans(d)...) }},
		{"Or", func(k *maker, d int) model.Bool { return model.Or(k.booleans(d)...) }},
		{"Xor", func(k *maker, d int) model.Bool { return model.Xor(k.booleans(d)...) }},
		{"Iff", func(k *maker, d int) model.Bool { return k.boolean(d).Iff(k.boolean(d)) }},
		{"AllDifferent", func(k *maker, d int) model.Bool { return model.AllDifferent(k.list(k.IntN(5), d)...) }},
		{"AllDifferentExcept", func(k *maker, d int) model.Bool { return model.AllDifferentExcept(k.list(k.IntN(6), d), k.set()) }},
		{"Cardinality", func(k *maker, d int) model.Bool {
			n, amount := k.IntN(3), func() model.Int { return k.amount(d) }
			return model.Cardinality(k.list(k.IntN(6), d), several(n, amount), several(n, amount))
		}},
		{"Ordered", func(k *maker, d int) model.Bool { return model.Ordered(k.list(k.IntN(4), d), pick(k, relations)) }},
		{"LexLt", func(k *maker, d int) model.Bool { return model.LexLt(k.list(k.IntN(4), d), k.list(k.IntN(4), d)) }},
		{"LexLe", func(k *maker, d int) model.Bool { return model.LexLe(k.list(k.IntN(4), d), k.list(k.IntN(4), d)) }},
		{"Channel", func(k *maker, d int) model.Bool {
			xs, n := k.list(k.IntN(6), d), k.IntN(3)
			if n > len(xs) {
				return model.Channel(xs, xs)
			}
			return model.Channel(xs[:n], xs[n:])
		}},
		{"Circuit", func(k *maker, d int) model.Bool { return model.Circuit(k.list(k.IntN(6), d)...) }},
		{"Table", (*maker).table},
		{"Regular", func(k *maker, d int) model.Bool {
			state := func() int { return k.IntN(3) - 1 }
			step := func() model.Transition { return model.Transition{From: state(), Value: k.value(), To: state()} }
			return model.Regular(k.list(k.IntN(5), d), model.Automaton{Start: state(), Final: several(k.IntN(3), state), Transitions: several(k.IntN(20), step)})
		}},
		{"NoOverlap", func(k *maker, d int) model.Bool {
			n := k.IntN(4)
			return model.NoOverlap(several(1+k.IntN(2), func() []model.Interval { return k.intervals(n, d) })...)
		}},
		{"Cumulative", func(k *maker, d int) model.Bool { return k.cumulative(d, 1) }},
		{"LongCumulative", func(k *maker, d int) model.Bool { return k.cumulative(d, 1000) }},
	}
}

func (k *maker) cumulative(depth int, unit int64) model.Bool {
	tasks := k.intervals(k.IntN(5), depth)
	for i, t := range tasks {
		tasks[i] = model.Interval{Start: t.Start.Mul(model.Const(unit)), Length: t.Length.Mul(model.Const(unit))}
	}
	return model.Cumulative(tasks, several(len(tasks), func() model.Int { return k.amount(depth) }), k.amount(depth).Add(model.Const(1)))
}

func (k *maker) table(depth int) model.Bool {
	n, short := k.IntN(5), k.IntN(2) == 0
	entry := func() int64 {
		if short && k.IntN(4) == 0 {
			return model.Any
		}
		return k.value()
	}
	return model.Table(k.list(n, depth), several(k.IntN(40), func() []int64 { return several(n, entry) }))
}

// use requires b, or puts it in a negative, half reified or reified place.
func (k *maker) use(b model.Bool) {
	switch k.IntN(9) {
	case 0, 1:
		b = b.Not()
	case 2:
		b = k.boolean(0).Implies(b)
	case 3:
		b = k.boolean(0).Iff(b)
	case 4:
		b = b.Implies(k.boolean(0))
	}
	k.model.Require(b)
}
