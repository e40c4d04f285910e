// Package csp is the model that every front-end reduces to and every engine
// solves: (d,k)-CSP. Each of n variables takes one of d colors, and a
// constraint is a disjunction of at most k literals of the form x ≠ c.
//
// Variables and colors count from 0 in the library, and from 1 in files.
package csp

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
)

// Var is a variable, from 0 to n-1.
type Var int32

// Color is a variable's value, from 0 to d-1.
type Color int32

// Literal states that Var does not have Color.
type Literal struct {
	Var   Var
	Color Color
}

// Pair is two variables that must have different colors.
type Pair struct{ A, B Var }

// Formula is a conjunction of constraints and "differ" pairs. A pair stands for
// the d constraints (A≠c ∨ B≠c) but is stored once.
//
// Building never panics: the first argument out of range is kept for Err, which
// solvers return. A finished Formula may be read by many goroutines at once.
type Formula struct {
	vars, colors int
	width        int
	literals     []Literal
	ends         []uint32 // ends[i] is where constraint i stops in literals
	pairs        []Pair
	err          error
}

var (
	errNoFormula       = errors.New("csp: there is no formula")
	errTooManyLiterals = errors.New("csp: a formula holds fewer than 2³² literals")
)

// New returns a formula with no constraints yet. It needs at least one color.
func New(vars, colors int) *Formula {
	if vars < 0 || vars > math.MaxInt32 || colors < 1 || colors > math.MaxInt32 {
		return &Formula{colors: 1, err: fmt.Errorf("csp: no formula has %d variables and %d colors", vars, colors)}
	}
	return &Formula{vars: vars, colors: colors}
}

// Err reports the first mistake made in building f, or that f is nil.
func (f *Formula) Err() error {
	if f == nil {
		return errNoFormula
	}
	return f.err
}

// Vars returns n, the number of variables.
func (f *Formula) Vars() int { return f.vars }

// Colors returns d, the number of colors.
func (f *Formula) Colors() int { return max(f.colors, 1) }

// Width returns k, the length of the longest constraint. A pair counts as 2.
func (f *Formula) Width() int { return f.width }

// Len returns the number of constraints, not counting pairs.
func (f *Formula) Len() int { return len(f.ends) }

// Constraint returns constraint i, in which no variable occurs twice, or nil if
// there is none. The caller must not change it.
func (f *Formula) Constraint(i int) []Literal {
	if uint(i) >= uint(len(f.ends)) {
		return nil
	}
	var start uint32
	if i > 0 {
		start = f.ends[i-1]
	}
	return f.literals[start:f.ends[i]:f.ends[i]]
}

// Pairs returns the "differ" pairs. The caller must not change them.
func (f *Formula) Pairs() []Pair { return f.pairs }

// Expanded yields every constraint, and then each pair as its d constraints.
// A yielded slice is valid until the next one.
func (f *Formula) Expanded() iter.Seq[[]Literal] {
	return func(yield func([]Literal) bool) {
		for i := range f.ends {
			if !yield(f.Constraint(i)) {
				return
			}
		}
		both := make([]Literal, 2)
		for _, p := range f.pairs {
			for c := range Color(f.colors) {
				both[0], both[1] = Literal{p.A, c}, Literal{p.B, c}
				if !yield(both) {
					return
				}
			}
		}
	}
}

// Grow makes room for that many more constraints, with that many literals in
// all, so that adding them copies nothing.
func (f *Formula) Grow(constraints, literals int) {
	if max(constraints, literals) > math.MaxInt32 { // it is only a hint, and Add knows the limit
		return
	}
	f.ends = slices.Grow(f.ends, max(constraints, 0))
	f.literals = slices.Grow(f.literals, max(literals, 0))
}

// Add adds the disjunction of literals. Repeated literals merge, and a
// constraint that is always true, such as (x≠0 ∨ x≠1), is left out. With no
// literals the formula becomes unsatisfiable.
func (f *Formula) Add(literals ...Literal) {
	for _, l := range literals {
		if !f.hasVar(l.Var) || !f.hasColor(l.Color) {
			return
		}
	}
	start := len(f.literals)
	var alwaysTrue bool
	if f.literals, alwaysTrue = appendDistinct(f.literals, literals); alwaysTrue {
		f.literals = f.literals[:start]
		return
	}
	if uint64(len(f.literals)) > math.MaxUint32 {
		f.literals = f.literals[:start]
		f.err = cmp.Or(f.err, errTooManyLiterals)
		return
	}
	f.ends = append(f.ends, uint32(len(f.literals)))
	f.width = max(f.width, len(f.literals)-start)
}

// Differ requires a and b to have different colors, which a variable cannot do
// with itself.
func (f *Formula) Differ(a, b Var) {
	switch {
	case !f.hasVar(a) || !f.hasVar(b):
	case a == b:
		f.Add()
	default:
		f.pairs = append(f.pairs, Pair{a, b})
		f.width = max(f.width, 2)
	}
}

// Restrict forbids x every color but the allowed ones.
func (f *Formula) Restrict(x Var, allowed ...Color) {
	if !f.hasVar(x) {
		return
	}
	keep := make([]bool, f.colors)
	for _, c := range allowed {
		if !f.hasColor(c) {
			return
		}
		keep[c] = true
	}
	for c, kept := range keep {
		if !kept {
			f.Add(Literal{x, Color(c)})
		}
	}
}

func (f *Formula) hasVar(x Var) bool {
	ok := x >= 0 && int(x) < f.vars
	if !ok && f.err == nil {
		f.err = fmt.Errorf("csp: variable %d is outside 0..%d", x, f.vars-1)
	}
	return ok
}

func (f *Formula) hasColor(c Color) bool {
	ok := c >= 0 && int(c) < f.colors
	if !ok && f.err == nil {
		f.err = fmt.Errorf("csp: color %d is outside 0..%d", c, f.colors-1)
	}
	return ok
}

// longConstraint is the length from which a map beats comparing all pairs.
const longConstraint = 64

// appendDistinct appends each variable's literal once, keeping their order.
func appendDistinct(dst, literals []Literal) (_ []Literal, alwaysTrue bool) {
	if len(literals) >= longConstraint {
		seen := make(map[Var]Color, len(literals))
		for _, l := range literals {
			if c, ok := seen[l.Var]; !ok {
				seen[l.Var] = l.Color
				dst = append(dst, l)
			} else if c != l.Color {
				return dst, true
			}
		}
		return dst, false
	}
	start := len(dst)
next:
	for _, l := range literals {
		for _, kept := range dst[start:] {
			if kept == l {
				continue next
			}
			if kept.Var == l.Var {
				return dst, true
			}
		}
		dst = append(dst, l)
	}
	return dst, false
}
