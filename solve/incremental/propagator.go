package incremental

import (
	"slices"

	"github.com/go-air/gini/z"
)

// propagator is unit propagation on the formula's own clauses, in nested scopes. It visits
// clauses and literals in the order that gini does, since users show the result of Why,
// and test it, as a list.
type propagator struct {
	// literals has each of the formula's clauses at the same place, with the two watched
	// literals first, and without what units had settled by then. Lemmas follow; see learn.
	literals []z.Lit
	loaded   int       // how much of it is the formula's
	watches  [][]watch // per literal
	holds    []bool    // per literal
	reasons  []reason  // per variable that has a value

	trail      []z.Lit
	propagated int
	scopes     []scope
	assumed    []z.Lit // in all scopes

	inConflict bool
	conflictAt int     // how many scopes were open then
	core       []z.Lit // the assumptions behind the conflict

	marked []bool // per literal; all false between calls
	stack  []z.Lit
	seen   []z.Lit
}

// watch stands in the list of a literal whose falling may make a clause unit. While
// blocker is true the clause need not be looked at.
type watch struct {
	blocker z.Lit
	clause  clauseRef
}

// reason is the place in literals of the clause that implied its first literal.
type reason int

const (
	byAssumption reason = -1 - iota
	byUnit
)

// scope holds the lengths of the propagator's stacks when it was opened.
type scope struct{ trail, assumed, literals int }

// load takes the variables and clauses that are new. New clauses come only outside all scopes.
func (p *propagator) load(f *formula) {
	if n := len(f.roles); n > len(p.holds) {
		p.watches, p.holds, p.marked = extend(p.watches, n), extend(p.holds, n), extend(p.marked, n)
		p.reasons = extend(p.reasons, n/2)
	}
	if p.loaded == len(f.literals) {
		return
	}
	// Test does not report what an earlier call has already derived.
	overdue := p.loaded < f.propagated
	p.literals = extend(p.literals, len(f.literals))
	for ref, clause := range f.clausesFrom(p.loaded) {
		if overdue && int(ref) >= f.propagated {
			p.propagate()
			overdue = false
		}
		p.add(ref, clause)
	}
	if overdue {
		p.propagate()
	}
	p.loaded = len(f.literals)
}

func (p *propagator) add(ref clauseRef, clause []z.Lit) {
	open, satisfied := p.literals[ref:ref], false
	for _, m := range clause {
		satisfied = satisfied || p.holds[m] || p.marked[m.Not()]
		if !p.marked[m] && !p.holds[m.Not()] {
			p.marked[m] = true
			open = append(open, m)
		}
	}
	p.unmark(open)
	switch {
	case satisfied:
		clear(open)
	case len(open) == 0:
		p.fail(nil)
	case len(open) == 1:
		p.assign(open[0], byUnit)
	default:
		p.watches[open[0]] = append(p.watches[open[0]], watch{open[1], ref})
		p.watches[open[1]] = append(p.watches[open[1]], watch{open[0], ref})
	}
}

func (p *propagator) unmark(literals []z.Lit) {
	for _, m := range literals {
		p.marked[m] = false
	}
}

// remove drops a clause that is the reason for nothing but its guard.
func (p *propagator) remove(ref clauseRef) {
	if int(ref) >= p.loaded {
		return
	}
	if clause := upToEnd(p.literals[ref:]); len(clause) > 1 {
		for _, m := range clause[:2] {
			p.watches[m] = slices.DeleteFunc(p.watches[m], func(w watch) bool { return w.clause == ref })
		}
	}
}

// unfix takes away the value of a variable that no clause has, outside all scopes.
func (p *propagator) unfix(v z.Var) {
	if !p.assigned(v) {
		return
	}
	at := len(p.trail) - 1
	for p.trail[at].Var() != v {
		at--
	}
	p.holds[p.trail[at]] = false
	p.trail = slices.Delete(p.trail, at, at+1)
	if at < p.propagated {
		p.propagated--
	}
}

func (p *propagator) assigned(v z.Var) bool {
	return int(v) < len(p.reasons) && (p.holds[v.Pos()] || p.holds[v.Neg()])
}

func (p *propagator) assign(m z.Lit, why reason) {
	p.holds[m], p.reasons[m.Var()] = true, why
	p.trail = append(p.trail, m)
}

// push opens a scope with these assumptions.
func (p *propagator) push(assumptions []z.Lit) {
	p.propagate()
	p.scopes = append(p.scopes, scope{len(p.trail), len(p.assumed), len(p.literals)})
	p.assumed = append(p.assumed, assumptions...)
	for _, m := range assumptions {
		switch {
		case p.inConflict:
			return
		case p.holds[m.Not()]:
			p.fail([]z.Lit{m})
			p.core = slices.Insert(p.core, 0, m)
		case !p.holds[m]:
			p.assign(m, byAssumption)
			p.propagate()
		}
	}
}

// pop closes the latest scope, if there is one.
func (p *propagator) pop() {
	if len(p.scopes) == 0 {
		return
	}
	last := p.scopes[len(p.scopes)-1]
	for _, m := range p.trail[last.trail:] {
		p.holds[m] = false
	}
	p.trail, p.assumed, p.literals = p.trail[:last.trail], p.assumed[:last.assumed], p.literals[:last.literals]
	p.scopes, p.propagated = p.scopes[:len(p.scopes)-1], min(p.propagated, last.trail)
	p.inConflict = p.inConflict && p.conflictAt <= len(p.scopes)
}

func (p *propagator) propagate() {
	for ; p.propagated < len(p.trail) && !p.inConflict; p.propagated++ {
		p.visit(p.trail[p.propagated].Not())
	}
}

// visit looks at the clauses that watch a literal just made false.
func (p *propagator) visit(fallen z.Lit) {
	list, holds := p.watches[fallen], p.holds
	kept := 0
	for i, w := range list {
		list[kept] = w
		kept++
		if holds[w.blocker] {
			continue
		}
		clause := p.literals[w.clause:]
		other := clause[0] ^ clause[1] ^ fallen
		if holds[other] {
			continue
		}
		next := 2
		for holds[clause[next].Not()] { // the clause's end is neither true nor false
			next++
		}
		if heir := clause[next]; heir != z.LitNull {
			clause[slices.Index(clause[:2], fallen)], clause[next] = heir, fallen
			p.watches[heir] = append(p.watches[heir], watch{fallen, w.clause})
			kept--
			continue
		}
		if !holds[other.Not()] {
			clause[0], clause[1] = other, fallen
			p.assign(other, reason(w.clause))
			continue
		}
		if next == 2 {
			clause[0], clause[1] = other, fallen
		}
		p.fail(clause[:next])
		kept += copy(list[kept:], list[i+1:])
		break
	}
	p.watches[fallen] = list[:kept]
}

// antecedents returns the false literals that forced a variable's value.
func (p *propagator) antecedents(v z.Var) []z.Lit {
	if !p.assigned(v) || p.reasons[v] < 0 {
		return nil
	}
	return upToEnd(p.literals[p.reasons[v]+1:])
}

// fail records the first conflict, and traces its false literals to assumptions, depth first.
func (p *propagator) fail(conflict []z.Lit) {
	if p.inConflict {
		return
	}
	p.inConflict, p.conflictAt, p.core = true, len(p.scopes), p.core[:0]
	stack, seen := p.stack[:0], p.seen[:0]
	stack = append(stack, conflict...)
	slices.Reverse(stack)
	for len(stack) > 0 {
		m := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if p.marked[m] {
			continue
		}
		p.marked[m], seen = true, append(seen, m)
		if p.reasons[m.Var()] == byAssumption {
			p.core = append(p.core, m.Not())
		}
		for _, other := range slices.Backward(p.antecedents(m.Var())) {
			stack = append(stack, other)
		}
	}
	p.unmark(seen)
	p.stack, p.seen = stack, seen
}

// learn takes literals that cannot all hold. If they all do, that is a conflict. If all but
// one do, that one is false for as long as the latest scope is open.
func (p *propagator) learn(core []z.Lit) {
	if p.inConflict {
		return
	}
	start, open := len(p.literals), 0
	for _, m := range core {
		p.literals = append(p.literals, m.Not())
		if last := len(p.literals) - 1; !p.holds[m] {
			p.literals[start], p.literals[last] = p.literals[last], p.literals[start]
			open++
		}
	}
	switch lemma := p.literals[start:]; {
	case open == 0:
		p.fail(lemma)
	case open > 1 || p.holds[lemma[0]]:
	case len(p.scopes) == 0:
		p.assign(lemma[0], byUnit)
	default:
		p.assign(lemma[0], reason(start))
		p.literals = append(p.literals, z.LitNull)
		return
	}
	p.literals = p.literals[:start]
}

func (p *propagator) clone() *propagator {
	c := *p
	c.literals, c.watches, c.holds, c.reasons = slices.Clone(p.literals), slices.Clone(p.watches), slices.Clone(p.holds), slices.Clone(p.reasons)
	c.trail, c.scopes, c.assumed, c.core = slices.Clone(p.trail), slices.Clone(p.scopes), slices.Clone(p.assumed), slices.Clone(p.core)
	c.marked, c.stack, c.seen = slices.Clone(p.marked), nil, nil
	for m, list := range c.watches {
		c.watches[m] = slices.Clone(list)
	}
	return &c
}
