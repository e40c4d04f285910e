package lookahead

import (
	"slices"

	"github.com/skewball/skewball/solve/internal/drat"
)

// lemmas keeps the decisions in force and writes proof steps under them. Every
// step follows by unit propagation.
type lemmas struct {
	log       *drat.Log
	decisions []literal
	clause    []literal // the decisions, negated
}

// assume replaces the decisions.
func (m *lemmas) assume(decisions []literal) {
	m.decisions, m.clause = m.decisions[:0], m.clause[:0]
	for _, l := range decisions {
		m.push(l)
	}
}

func (m *lemmas) push(l literal) {
	m.decisions, m.clause = append(m.decisions, l), append(m.clause, l.Not())
}

func (m *lemmas) pop() literal {
	last := len(m.decisions) - 1
	l := m.decisions[last]
	m.decisions, m.clause = m.decisions[:last], m.clause[:last]
	return l
}

// with returns the clause "the decisions imply fact", valid until the next call.
func (m *lemmas) with(fact literal) []literal {
	m.clause = slices.Grow(m.clause, 1)
	return append(m.clause, fact)
}

// prove records that the decisions imply fact.
func (m *lemmas) prove(fact literal) {
	if m.log != nil {
		m.log.Add(m.with(fact)...)
	}
}

// refute records that the decisions are contradictory, which makes the facts
// proved under them useless. Nothing follows the empty clause.
func (m *lemmas) refute(facts []literal) {
	if m.log == nil {
		return
	}
	m.log.Add(m.clause...)
	if len(m.clause) > 0 {
		for _, fact := range facts {
			m.log.Delete(m.with(fact)...)
		}
	}
}
