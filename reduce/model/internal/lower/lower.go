// Package lower turns a model's expressions into a graph of total functions. It puts
// definitions in place of the variables that they define, and says by Booleans
// where an expression is defined.
package lower

import (
	"errors"
	"math"
	"slices"

	"github.com/skewball/skewball/reduce/model/internal/expr"
	"github.com/skewball/skewball/reduce/model/internal/graph"
)

type view = graph.View

// value is a lowered expression. Where it is not defined, its view has some value all the same.
type value struct {
	view
	defined view
}

// Definition gives a variable's value by those of leaves and of earlier definitions.
type Definition struct {
	Var  int
	Expr *expr.Node
}

type lowerer struct {
	*graph.Graph
	problem     *expr.Problem
	enumerate   bool
	uses        map[*expr.Node]int32
	shared      map[*expr.Node]value
	vars        []variable
	definitions []Definition
	depth       int
	skipped     bool // something was left out because it may overflow
}

// attempts is how often a model that may overflow is lowered, each time with the
// bounds that its other constraints gave the time before.
const attempts = 4

// Lower returns p as a tightened graph whose Vars has each variable that is not among
// the definitions, nor unused: named by no constraint and no objective. With enumerate, the
// user's variables depend on no auxiliary one.
func Lower(guard *graph.Guard, p *expr.Problem, enumerate bool) (_ *graph.Graph, _ []Definition, unused []int) {
	uses, named, conjuncts := survey(guard, p)
	vars := findDefinitions(p, conjuncts)
	for i := range vars {
		if !named[i] && len(vars[i].domain) > 0 {
			vars[i].state, unused = done, append(unused, i)
		}
	}
	for range attempts {
		l := lowerer{Graph: graph.New(guard), problem: p, enumerate: enumerate, uses: uses, shared: map[*expr.Node]value{}, vars: vars}
		l.lowerAll(conjuncts)
		l.Tighten()
		if !l.skipped {
			return l.Graph, l.definitions, unused
		}
		for i := range vars {
			if v := &vars[i]; named[i] {
				v.domain, v.state = v.domain.Intersect(l.Domain(v.view)), unseen
			}
		}
	}
	guard.Stop(expr.ErrOverflow)
	return nil, nil, nil
}

// survey counts the uses of each node that has arguments, marks the variables that are
// named, and lists the constraints with conjunctions taken apart.
func survey(guard *graph.Guard, p *expr.Problem) (uses map[*expr.Node]int32, named []bool, conjuncts []*expr.Node) {
	named = make([]bool, len(p.Vars))
	uses = make(map[*expr.Node]int32, len(p.Constraints))
	var visit func(n *expr.Node, required bool)
	visit = func(n *expr.Node, required bool) {
		if n.Op == expr.Var {
			named[n.Value] = true
		}
		first := true
		if len(n.Args) > 0 {
			uses[n]++
			first = uses[n] == 1
		}
		if required && (n.Op != expr.And || !first) {
			conjuncts = append(conjuncts, n)
		}
		if first {
			guard.Spend(len(n.Args))
			for _, arg := range n.Args {
				visit(arg, required && n.Op == expr.And)
			}
		}
	}
	for _, c := range p.Constraints {
		visit(c, true)
	}
	if p.Objective != nil {
		visit(p.Objective, false)
	}
	return uses, named, conjuncts
}

func (l *lowerer) lowerAll(conjuncts []*expr.Node) {
	l.Vars = make([]view, len(l.vars))
	settled := make([]bool, len(conjuncts))
	for i := range l.vars {
		l.variable(i)
	}
	for _, d := range l.definitions {
		settled[l.vars[d.Var].conjunct] = true
	}
	for i, c := range conjuncts {
		if !settled[i] && !l.fits(func() { l.require(c) }) {
			l.skipped = true
		}
	}
	if l.problem.Objective != nil && !l.fits(l.lowerObjective) {
		l.skipped = true
	}
}

func (l *lowerer) lowerObjective() {
	l.Objective = l.needed(l.problem.Objective, nil)
	if l.problem.Maximize {
		l.Objective = l.Objective.Neg()
	}
}

// fits calls f, and reports whether it ended without overflow.
func (l *lowerer) fits(f func()) bool {
	depth := l.depth
	err := l.Run(f)
	l.depth = depth
	if err != nil && !errors.Is(err, expr.ErrOverflow) {
		l.Stop(err)
	}
	return err == nil
}

// require adds a constraint.
func (l *lowerer) require(n *expr.Node) {
	switch {
	case l.post(n):
	case n.Op == expr.Eq && (isProduct(n.Args[0]) || isProduct(n.Args[1])):
		product, other := n.Args[0], n.Args[1]
		if isProduct(other) {
			product, other = other, product
		}
		y := l.needed(other, nil)
		l.Require(l.Eq(l.needed(product, l.Domain(y)), y))
	case isComparison(n):
		difference, allowed := l.comparison(n)
		l.Require(difference.defined)
		l.Restrict(difference.view, allowed)
	default:
		l.Require(l.lower(n).view)
	}
}

func isProduct(n *expr.Node) bool { return n.Op == expr.Mul || n.Op == expr.Pow }

// needed lowers an expression that must be defined. If known is not nil it must also
// be in that, which keeps a product of wide factors from overflowing.
func (l *lowerer) needed(n *expr.Node, known expr.Set) view {
	var v value
	if isProduct(n) {
		v = l.apply(n, known)
	} else {
		v = l.lower(n)
	}
	l.Require(v.defined)
	return v.view
}

func (l *lowerer) lower(n *expr.Node) value {
	switch n.Op {
	case expr.Const:
		return value{graph.Const(n.Value), graph.True}
	case expr.Var:
		return value{l.variable(int(n.Value)), graph.True}
	}
	v, ok := l.shared[n]
	if ok {
		return v
	}
	l.depth++
	v = l.apply(n, nil)
	l.depth--
	if n.Op.IsBool() && v.defined != graph.True {
		v = value{l.And(v.view, v.defined), graph.True}
	}
	if l.uses[n] > 1 {
		l.shared[n] = v
	}
	return v
}

// operands lowers nodes, and says whether all are defined.
func (l *lowerer) operands(nodes []*expr.Node) (views []view, defined view) {
	views = make([]view, len(nodes))
	var conditions []view
	for i, n := range nodes {
		v := l.lower(n)
		views[i] = v.view
		if v.defined != graph.True {
			conditions = append(conditions, v.defined)
		}
	}
	return views, l.And(conditions...)
}

func (l *lowerer) apply(n *expr.Node, known expr.Set) value {
	switch {
	case n.Op == expr.Linear:
		var s sum
		l.addTerms(&s, n, 1)
		return l.total(s)
	case isComparison(n):
		difference, allowed := l.comparison(n)
		return value{l.In(difference.view, allowed), difference.defined}
	case n.Op == expr.Element:
		return l.element(n)
	}
	xs, defined := l.operands(n.Args)
	switch n.Op {
	case expr.Mul:
		return value{l.Mul(xs[0], xs[1], known), defined}
	case expr.Div, expr.Mod:
		return l.divide(n.Op, xs[0], xs[1], defined)
	case expr.Pow:
		return l.power(xs[0], xs[1], defined, known)
	case expr.Min, expr.Max:
		switch {
		case len(xs) == 0:
			return value{defined: graph.False}
		case n.Op == expr.Min:
			return value{l.Least(xs...), defined}
		}
		return value{l.Greatest(xs...), defined}
	}
	return value{l.function(n, xs), defined}
}

// function lowers an operation that is defined wherever its operands xs are.
func (l *lowerer) function(n *expr.Node, xs []view) view {
	switch n.Op {
	case expr.Abs:
		return l.Abs(xs[0])
	case expr.In:
		return l.In(xs[0], n.Set)
	case expr.Not:
		return xs[0].Not()
	case expr.And:
		return l.And(xs...)
	case expr.Or:
		return l.Or(xs...)
	case expr.Xor:
		odd := graph.False
		for _, x := range xs {
			odd = l.Eq(odd, x).Not()
		}
		return odd
	}
	return l.decompose(n, xs)
}

// sum collects the terms of nested sums, and the conditions of their being defined.
type sum struct{ terms, conditions []view }

func (l *lowerer) total(s sum) value { return value{l.Sum(s.terms...), l.And(s.conditions...)} }

func (l *lowerer) addTerms(s *sum, n *expr.Node, weight int64) {
	l.depth++
	s.terms = slices.Grow(s.terms, len(n.Args))
	for i, term := range n.Args {
		l.add(s, term, graph.Times(weight, n.Weight(i)))
	}
	l.depth--
}

// add opens a sum that nothing else uses; one that is shared stays a node.
func (l *lowerer) add(s *sum, n *expr.Node, weight int64) {
	if n.Op == expr.Linear && l.uses[n] <= 1 {
		l.addTerms(s, n, weight)
		return
	}
	v := l.lower(n)
	s.terms = append(s.terms, l.Scale(v.view, weight))
	if v.defined != graph.True {
		s.conditions = append(s.conditions, v.defined)
	}
}

func isComparison(n *expr.Node) bool { return n.Op >= expr.Eq && n.Op <= expr.Le }

// differences has what x - y may be, for the comparisons from expr.Eq on.
var differences = [...]expr.Set{
	{{Lo: 0, Hi: 0}},
	{{Lo: math.MinInt64, Hi: -1}, {Lo: 1, Hi: math.MaxInt64}},
	{{Lo: math.MinInt64, Hi: -1}},
	{{Lo: math.MinInt64, Hi: 0}},
}

func (l *lowerer) comparison(n *expr.Node) (difference value, allowed expr.Set) {
	s := sum{terms: make([]view, 0, 2)}
	l.add(&s, n.Args[0], 1)
	l.add(&s, n.Args[1], -1)
	return l.total(s), differences[n.Op-expr.Eq]
}
