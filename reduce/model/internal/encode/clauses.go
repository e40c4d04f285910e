package encode

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/model/internal/expr"
	"github.com/skewball/skewball/reduce/model/internal/graph"
)

// MaxLiterals bounds the literals of all clauses, with each variable counted as four more.
const MaxLiterals = 100_000_000

// lit is twice a variable, plus one if it is negated. The zero lit stands for none,
// and variable 1 is the constant.
type lit int32

const (
	always lit = 2
	never  lit = 3

	firstVar = 2
)

func (l lit) not() lit        { return l ^ 1 }
func (l lit) negated() bool   { return l&1 == 1 }
func (l lit) variable() int32 { return int32(l >> 1) }

// color returns the variable of the CSP and the color for which l holds. True is
// color 0, so that the solver's first guess, color 1, gives each integer its least value.
func (l lit) color() (csp.Var, csp.Color) { return csp.Var(l>>1 - firstVar), csp.Color(l & 1) }

// kind is the sort of thing that a variable means.
type kind uint8

const (
	free     kind = iota // nothing beyond the clauses that it is in
	isOrder              // node ≥ value
	isValue              // node = value
	isMember             // node is in sets[value]
	isParity             // an odd number of the inputs hold
	isMost               // two of the inputs hold
	isChoice             // if inputs[0] then inputs[1] else inputs[2]
)

// meaning is what a variable stands for.
type meaning struct {
	kind   kind
	used   [2]bool // by sign: the literal is in a clause
	node   graph.ID
	inputs [3]lit
	value  int64
}

// fresh returns a new variable. No clause says what it means until it is used.
func (e *encoder) fresh(m meaning) lit {
	e.count(4)
	e.meanings = append(expr.Roomy(e.meanings), m)
	return lit(len(e.meanings)-1) << 1
}

func (e *encoder) count(literals int) {
	e.Spend(literals)
	e.size += literals
	if e.size > MaxLiterals {
		e.TooLarge(MaxLiterals, "literals")
	}
}

// add adds a clause, and has its literals defined.
func (e *encoder) add(clause ...lit) {
	for _, l := range clause {
		if l == always {
			e.Spend(1)
			return
		}
	}
	e.count(len(clause))
	if len(e.literals)+len(clause) >= cap(e.literals) {
		const mostPerBlock = 1 << 18
		e.blocks = append(e.blocks, e.literals)
		e.literals = make([]lit, 0, len(clause)+1+min(e.size, mostPerBlock))
	}
	for _, l := range clause {
		if l != never {
			e.use(l)
			e.literals = append(e.literals, l)
		}
	}
	e.literals = append(e.literals, 0)
	e.clauses++
}

// use sees to it that l will imply what it means.
func (e *encoder) use(l lit) {
	if m := &e.meanings[l.variable()]; m.kind != free && !m.used[l&1] {
		m.used[l&1] = true
		e.undefined = append(e.undefined, l)
	}
}

// useBoth sees to it that l will hold exactly if what it means does.
func (e *encoder) useBoth(l lit) {
	e.use(l)
	e.use(l.not())
}

// defineUsed defines the literals that have been used, and those that this uses in turn.
func (e *encoder) defineUsed() {
	for len(e.undefined) > 0 {
		last := len(e.undefined) - 1
		l := e.undefined[last]
		e.undefined = e.undefined[:last]
		switch m := e.meanings[l.variable()]; m.kind {
		case isOrder:
			e.defineOrder(l, m.node, m.value)
		case isValue:
			e.defineValue(l, m.node, m.value)
		case isMember:
			e.defineMember(l, m.node, e.sets[m.value])
		default:
			e.defineGate(l, m.kind, m.inputs)
		}
	}
}

func (e *encoder) formula() *csp.Formula {
	f := csp.New(len(e.meanings)-firstVar, 2)
	e.blocks = append(e.blocks, e.literals)
	literals := -e.clauses
	for _, block := range e.blocks {
		literals += len(block)
	}
	f.Grow(e.clauses, literals)
	var clause []csp.Literal
	for _, block := range e.blocks {
		e.Spend(len(block))
		for _, l := range block {
			if l == 0 {
				f.Add(clause...)
				clause = clause[:0]
			} else {
				x, c := l.not().color()
				clause = append(clause, csp.Literal{Var: x, Color: c})
			}
		}
	}
	return f
}

// mostPairwise is the most literals that exclude each other pair by pair.
const mostPairwise = 12

// atMostOne lets at most one literal hold if the guard does. Many are laid out in a
// grid, with at most one row and one column (Chen's product encoding).
func (e *encoder) atMostOne(guard lit, lits []lit) {
	if len(lits) <= mostPairwise {
		for i, a := range lits {
			for _, b := range lits[:i] {
				e.add(guard.not(), a.not(), b.not())
			}
		}
		return
	}
	side := 1
	for side*side < len(lits) {
		side++
	}
	rows, columns := e.freshBits((len(lits)+side-1)/side), e.freshBits(side)
	for i, l := range lits {
		e.add(l.not(), rows[i/side])
		e.add(l.not(), columns[i%side])
	}
	e.atMostOne(guard, rows)
	e.atMostOne(guard, columns)
}

func (e *encoder) freshBits(n int) []lit {
	bits := make([]lit, n)
	for i := range bits {
		bits[i] = e.fresh(meaning{})
	}
	return bits
}
