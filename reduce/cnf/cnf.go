// Package cnf encodes a (d,k)-CSP as a CNF formula, for any SAT solver, and
// lifts the solver's model back.
package cnf

import (
	"errors"
	"fmt"
	"iter"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/ksat"
)

// Encoding says how Boolean variables spell a color. The zero value means
// Direct. With two colors all encodings agree: variable x+1 is true for color 1.
type Encoding string

const (
	// Direct has variable x·d+c+1 for x = c, with an at-least-one clause and
	// pairwise at-most-one clauses for each x. Proofs speak of this encoding.
	Direct Encoding = "direct"
	// Order has d-1 variables for each x, stating x ≥ 1, x ≥ 2 and so on.
	Order Encoding = "order"
	// Log has a variable for each bit of x's color, the lowest first, and
	// forbids the patterns that spell no color.
	Log Encoding = "log"
)

// ErrTooLarge marks an encoding that would not fit in a SAT solver.
var ErrTooLarge = errors.New("the CNF encoding is too large")

// Solvers commonly index literals, and the words of all clauses, with 32 bits.
const (
	maxVars  = 1<<30 - 1
	maxWords = 1 << 30
)

// Encoder yields a formula's encoding clause by clause, without storing it. The zero
// value has no variables and no clauses.
type Encoder struct {
	source  *csp.Formula
	scheme  scheme
	clauses int
}

// NewEncoder returns an encoder of f, or an error that wraps ErrTooLarge.
func NewEncoder(f *csp.Formula, e Encoding) (*Encoder, error) {
	if err := f.Err(); err != nil {
		return nil, err
	}
	s, err := newScheme(e, f.Colors())
	if err != nil {
		return nil, err
	}
	// Floats cannot overflow, and are exact for every size that passes.
	vars, each := float64(f.Vars()), s.size()
	expanded := float64(len(f.Pairs())) * float64(f.Colors())
	clauses := vars*each.domainClauses + expanded + float64(f.Len())
	literals := 2 * expanded
	for i := range f.Len() {
		literals += float64(len(f.Constraint(i)))
	}
	words := clauses + literals*each.perLiteral + vars*each.domainLiterals
	if booleans := vars * float64(s.width()); booleans > maxVars || words > maxWords {
		return nil, fmt.Errorf("%w: %.0f variables and %.0f clauses", ErrTooLarge, booleans, clauses)
	}
	return &Encoder{source: f, scheme: s, clauses: int(clauses)}, nil
}

// Vars returns the number of Boolean variables.
func (e *Encoder) Vars() int {
	if e.source == nil {
		return 0
	}
	return e.source.Vars() * e.scheme.width()
}

// Len returns the number of clauses.
func (e *Encoder) Len() int { return e.clauses }

// Clauses yields the clauses that give each variable one color, and then a
// clause for each constraint. A yielded slice is valid until the next one.
func (e *Encoder) Clauses() iter.Seq[[]ksat.Literal] {
	return func(yield func([]ksat.Literal) bool) {
		if e.source == nil {
			return
		}
		var clause []ksat.Literal
		emit := func(literals ...ksat.Literal) bool { return yield(literals) }
		for x := range csp.Var(e.source.Vars()) {
			if !e.scheme.domain(e.first(x), emit) {
				return
			}
		}
		for constraint := range e.source.Expanded() {
			clause = clause[:0]
			for _, l := range constraint {
				clause = e.scheme.appendIsNot(clause, e.first(l.Var), l.Color)
			}
			if !yield(clause) {
				return
			}
		}
	}
}

func (e *Encoder) first(x csp.Var) ksat.Literal { return ksat.Literal(int(x)*e.scheme.width() + 1) }

// Lift turns a model of the encoding into a solution of the formula. Variables
// beyond the end of m count as false.
func (e *Encoder) Lift(m ksat.Model) csp.Assignment {
	if e.source == nil {
		return nil
	}
	a, width := make(csp.Assignment, e.source.Vars()), e.scheme.width()
	for x := range a {
		a[x] = e.scheme.color(m[min(x*width, len(m)):min((x+1)*width, len(m))])
	}
	return a
}

// Relation is what a Boolean variable states about a variable's color.
type Relation string

// The relations of Direct, Order and Log.
const (
	Equals  Relation = "="
	AtLeast Relation = ">="
	HasBit  Relation = "bit"
)

// Meaning is what a Boolean variable states when it is true.
type Meaning struct {
	Var      csp.Var
	Relation Relation
	Value    int // a color, or for HasBit a bit's position, from 0
}

// Describe words m for a variable of that name, with colors counted from 1.
func (m Meaning) Describe(name string) string {
	if m.Relation == HasBit {
		return fmt.Sprintf("bit %d of (%s - 1)", m.Value, name)
	}
	return fmt.Sprintf("%s %s %d", name, m.Relation, m.Value+1)
}

// Meanings yields the variable map: each Boolean variable, from 1, with its
// meaning.
func (e *Encoder) Meanings() iter.Seq2[int, Meaning] {
	return func(yield func(int, Meaning) bool) {
		for v := range e.Vars() {
			width := e.scheme.width()
			relation, value := e.scheme.meaning(v % width)
			if !yield(v+1, Meaning{Var: csp.Var(v / width), Relation: relation, Value: value}) {
				return
			}
		}
	}
}

// Encoded is an encoding held in memory.
type Encoded struct {
	*Encoder
	Formula *ksat.Formula
}

// Encode returns the encoding of f, or an error that wraps ErrTooLarge.
func Encode(f *csp.Formula, e Encoding) (*Encoded, error) {
	encoder, err := NewEncoder(f, e)
	if err != nil {
		return nil, err
	}
	var formula ksat.Formula
	formula.Declare(encoder.Vars())
	for clause := range encoder.Clauses() {
		formula.Add(clause...)
	}
	return &Encoded{Encoder: encoder, Formula: &formula}, nil
}
