package drat

// watch ties a clause to one of its first two literals. While blocker, another
// of its literals, is true, the clause need not be read.
type watch struct {
	blocker literal
	clause  ref // with isBinary set if the blocker is the rest of the clause
}

const isBinary ref = 1 << 31

// propagator does unit propagation with two watched literals.
//
// The trail is only ever cut back to a length at which propagation was complete,
// and never to before a clause that is attached. So watches need no repair.
type propagator struct {
	arena   []literal
	watches [2][][]watch // by the inCore flag, then by literal
	value   []int8       // by literal: 1 is true, -1 false
	reason  []ref        // by variable; none if open, assumed, or already in the core
	trail   []literal
	done    int // how much of the trail is propagated
}

func (p *propagator) addVariable() {
	p.value = append(p.value, 0, 0)
	p.reason = append(p.reason, none)
	for tier := range p.watches {
		p.watches[tier] = append(p.watches[tier], nil, nil)
	}
}

func (p *propagator) assign(l literal, reason ref) {
	p.value[l], p.value[l^1] = 1, -1
	p.reason[l>>1] = reason
	p.trail = append(p.trail, l)
}

func (p *propagator) backtrack(length int) {
	for _, l := range p.trail[length:] {
		p.value[l], p.value[l^1] = 0, 0
	}
	p.trail, p.done = p.trail[:length], length
}

func (p *propagator) attach(r ref) {
	literals, lists := p.literals(r), p.watches[p.arena[r]&inCore]
	if len(literals) < 2 {
		return
	}
	if len(literals) == 2 {
		r |= isBinary
	}
	a, b := literals[0], literals[1]
	lists[a] = append(lists[a], watch{b, r})
	lists[b] = append(lists[b], watch{a, r})
}

func (p *propagator) detach(r ref) {
	literals, lists := p.literals(r), p.watches[p.arena[r]&inCore]
	if len(literals) < 2 {
		return
	}
	for _, l := range literals[:2] {
		list := lists[l]
		last := len(list) - 1
		at := last
		for list[at].clause&^isBinary != r {
			at--
		}
		list[at], lists[l] = list[last], list[:last]
	}
}

// propagate returns a clause that has become false, or none. It takes one
// implication from outside the core only when the core has no more to give.
func (p *propagator) propagate() ref {
	coreDone, resume := p.done, 0
	for {
		for ; coreDone < len(p.trail); coreDone++ {
			if _, conflict := p.visit(p.watches[inCore], p.trail[coreDone]^1, 0, false); conflict != none {
				return conflict
			}
		}
		for coreDone == len(p.trail) {
			if p.done == len(p.trail) {
				return none
			}
			var conflict ref
			if resume, conflict = p.visit(p.watches[0], p.trail[p.done]^1, resume, true); conflict != none {
				return conflict
			}
			if resume == 0 {
				p.done++
			}
		}
	}
}

// visit goes through the watches of a false literal, starting at from. If it
// stops at an implication it returns where to resume, and otherwise 0.
func (p *propagator) visit(lists [][]watch, falsified literal, from int, stop bool) (resume int, conflict ref) {
	list, value, arena := lists[falsified], p.value, p.arena
watches:
	for i := from; i < len(list); {
		w := list[i]
		if value[w.blocker] > 0 {
			i++
			continue
		}
		other := w.blocker
		if w.clause&isBinary == 0 {
			literals := arena[w.clause+1 : w.clause+1+ref(arena[w.clause]>>flagBits)]
			other = literals[0] ^ literals[1] ^ falsified
			if value[other] > 0 {
				list[i].blocker = other
				i++
				continue
			}
			for k := 2; k < len(literals); k++ {
				l := literals[k]
				if value[l] > 0 {
					list[i].blocker = l
					i++
					continue watches
				}
				if value[l] == 0 {
					literals[0], literals[1], literals[k] = other, l, falsified
					lists[l] = append(lists[l], watch{other, w.clause})
					list[i], list = list[len(list)-1], list[:len(list)-1]
					continue watches
				}
			}
		}
		if value[other] < 0 {
			conflict = w.clause &^ isBinary
			break
		}
		p.assign(other, w.clause&^isBinary)
		if i++; stop {
			resume = i
			break
		}
	}
	lists[falsified] = list
	return resume, conflict
}
