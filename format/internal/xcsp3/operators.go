package xcsp3

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/model"
)

// An operator takes from least to most operands.
type operator struct {
	least, most int
	apply       func(s *scanner, operands []term) term
}

const many = math.MaxInt

type relation = func(x, y model.Int) model.Bool

var relations = map[string]relation{
	"lt": model.Int.Lt, "le": model.Int.Le, "ge": model.Int.Ge, "gt": model.Int.Gt, "eq": model.Int.Eq, "ne": model.Int.Ne,
}

var operators = map[string]operator{
	"neg":  unary(model.Int.Neg),
	"abs":  unary(model.Int.Abs),
	"sqr":  unary(func(x model.Int) model.Int { return product(x, x) }),
	"sub":  binary(model.Int.Sub),
	"div":  binary(model.Int.Div),
	"mod":  binary(model.Int.Mod),
	"pow":  binary(model.Int.Pow),
	"dist": binary(func(x, y model.Int) model.Int { return x.Sub(y).Abs() }),
	"add":  arithmetic(1, many, model.Sum),
	"mul":  arithmetic(1, many, product),
	"min":  arithmetic(1, many, model.Min),
	"max":  arithmetic(1, many, model.Max),

	"lt": chain(model.Int.Lt),
	"le": chain(model.Int.Le),
	"ge": chain(model.Int.Ge),
	"gt": chain(model.Int.Gt),
	"eq": chain(model.Int.Eq),
	"ne": comparison(func(xs []model.Int) model.Bool {
		if len(xs) == 2 {
			return xs[0].Ne(xs[1])
		}
		return model.AllDifferent(xs...)
	}),

	"not": logical(1, 1, func(bs ...model.Bool) model.Bool { return bs[0].Not() }),
	"imp": logical(2, 2, func(bs ...model.Bool) model.Bool { return bs[0].Implies(bs[1]) }),
	"and": logical(1, many, model.And),
	"or":  logical(1, many, model.Or),
	"xor": logical(1, many, model.Xor),
	"iff": logical(2, many, func(bs ...model.Bool) model.Bool { return model.Ordered(mapped(bs, model.Bool.Int), model.Int.Eq) }),

	"if": {3, 3, func(s *scanner, t []term) term {
		return compoundTerm(model.If(s.truth(s.line, t[0]), intOf(s.line, t[1]), intOf(s.line, t[2])))
	}},
	"set":   {0, many, func(s *scanner, t []term) term { return newSet(s.line, t) }},
	"in":    {2, 2, func(s *scanner, t []term) term { return predicateTerm(s.member(s.line, intOf(s.line, t[0]), t[1])) }},
	"notin": {2, 2, func(s *scanner, t []term) term { return predicateTerm(s.outside(s.line, intOf(s.line, t[0]), t[1])) }},
}

func (s *scanner) apply(name string, operands []term) term {
	o := operators[name]
	if len(operands) < o.least || len(operands) > o.most {
		failf(s.line, "%s cannot take %s", name, text.Count(len(operands), "operand"))
	}
	s.spend(operatorCost + len(operands))
	return o.apply(s, operands)
}

func arithmetic(least, most int, f func(...model.Int) model.Int) operator {
	return operator{least, most, func(s *scanner, t []term) term { return compoundTerm(f(intsOf(s.line, t)...)) }}
}

func unary(f func(model.Int) model.Int) operator {
	return arithmetic(1, 1, func(xs ...model.Int) model.Int { return f(xs[0]) })
}

func binary(f func(x, y model.Int) model.Int) operator {
	return arithmetic(2, 2, func(xs ...model.Int) model.Int { return f(xs[0], xs[1]) })
}

func product(xs ...model.Int) model.Int {
	if len(xs) == 1 {
		return xs[0]
	}
	return product(xs[:len(xs)/2]...).Mul(product(xs[len(xs)/2:]...))
}

func comparison(f func([]model.Int) model.Bool) operator {
	return operator{2, many, func(s *scanner, t []term) term { return predicateTerm(f(intsOf(s.line, t))) }}
}

func chain(r relation) operator {
	return comparison(func(xs []model.Int) model.Bool {
		if len(xs) == 2 {
			return r(xs[0], xs[1])
		}
		return model.Ordered(xs, r)
	})
}

func logical(least, most int, f func(...model.Bool) model.Bool) operator {
	return operator{least, most, func(s *scanner, t []term) term { return predicateTerm(f(s.truths(s.line, t)...)) }}
}

// truth takes t for a Boolean, which XCSP3 has as 0 or 1.
func (p *parser) truth(line int, t term) model.Bool {
	switch t.kind {
	case predicate:
		return t.b
	case constant, variable:
		if low, high := p.domainOf(line, t).Bounds(); low < 0 || high > 1 {
			failf(line, "%s stands for a Boolean, which is 0 or 1", p.describe(t))
		}
	}
	return intOf(line, t).Eq(model.Const(1))
}

func (p *parser) truths(line int, terms []term) []model.Bool {
	return mapped(terms, func(t term) model.Bool { return p.truth(line, t) })
}

// describe words a variable or an integer for a message.
func (p *parser) describe(t term) string {
	if t.kind == constant {
		return "the integer " + strconv.FormatInt(t.n, 10)
	}
	low, high := p.domains[t.n].Bounds()
	return fmt.Sprintf("%s, from %d to %d,", text.Show(p.Model.Vars()[t.n].Name), low, high)
}

// setOf takes t for a set that a value is about to be compared with.
func (p *parser) setOf(line int, t term) *set {
	if t.kind != setOfTerms {
		failf(line, "in and notin need a set or a range")
	}
	p.spend(len(t.set.others), operatorCost)
	return t.set
}

func (p *parser) member(line int, x model.Int, t term) model.Bool {
	s := p.setOf(line, t)
	if s.others == nil {
		return x.In(s.constants)
	}
	return model.Or(append(mapped(s.others, x.Eq), x.In(s.constants))...)
}

// outside is the negation of member, but like any comparison it is false of what is undefined.
func (p *parser) outside(line int, x model.Int, t term) model.Bool {
	s := p.setOf(line, t)
	isDefined := x.In(model.Range(math.MinInt64, math.MaxInt64))
	return model.And(append(mapped(s.others, x.Ne), isDefined, x.In(s.constants).Not())...)
}

// A condition, such as (le,10) or (in,2..5), is what a constraint asks of a number.
type condition struct {
	operator string
	operand  term
	holds    func(model.Int) model.Bool
}

func (s *scanner) condition() condition {
	s.expect("(")
	c := condition{operator: s.word()}
	s.expect(",")
	operands := s.operands(")")
	if len(operands) != 1 {
		failf(s.line, "a condition has one operand, as in (le,10)")
	}
	c.operand = operands[0]
	switch r := relations[c.operator]; {
	case r != nil:
		y := intOf(s.line, c.operand)
		c.holds = func(x model.Int) model.Bool { return r(x, y) }
	case c.operator == "in":
		c.holds = func(x model.Int) model.Bool { return s.member(s.line, x, c.operand) }
	case c.operator == "notin":
		c.holds = func(x model.Int) model.Bool { return s.outside(s.line, x, c.operand) }
	default:
		failf(s.line, "the operator %s is not supported in a condition", text.Show(c.operator))
	}
	return c
}

func (p *parser) condition(e *element) condition {
	s := p.scan(e)
	c := s.condition()
	s.end()
	return c
}

// satisfies returns whether x meets the <condition> of e.
func (p *parser) satisfies(e *element, x model.Int) model.Bool {
	return p.condition(e.part("condition")).holds(x)
}

func allOfKind(k kind, terms []term) bool {
	return !slices.ContainsFunc(terms, func(t term) bool { return t.kind != k })
}
