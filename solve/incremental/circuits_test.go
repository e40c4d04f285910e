package incremental_test

import (
	"math/bits"

	"github.com/go-air/gini/logic"
	"github.com/go-air/gini/z"
)

// Each circuit's size and depth are such that gini takes about a second. Only the
// philosophers reach their bad state.
var circuits = []struct {
	name  string
	depth int
	build func(circuit) (bad z.Lit)
}{
	{"counter", 200, func(c circuit) z.Lit { return c.counter(8) }},
	{"queues", 9, func(c circuit) z.Lit { return c.queues(8, 4) }},
	{"arbiter", 48, func(c circuit) z.Lit { return c.arbiter(12) }},
	{"lock", 19, func(c circuit) z.Lit { return c.filterLock(3) }},
	{"philosophers", 20, func(c circuit) z.Lit { return c.philosophers(10) }},
	{"factoring", 17, func(c circuit) z.Lit { return c.factoring(16, 1<<31-1) }},
	{"accumulators", 40, func(c circuit) z.Lit { return c.accumulators(8) }},
}

// circuit builds sequential logic on words, whose lowest bit comes first.
type (
	circuit struct{ *logic.S }
	word    []z.Lit
)

func wordOf(width int, bit func(i int) z.Lit) word {
	w := make(word, width)
	for i := range w {
		w[i] = bit(i)
	}
	return w
}

func (c circuit) input(width int) word { return wordOf(width, func(int) z.Lit { return c.Lit() }) }

func (c circuit) constant(width int, value uint64) word {
	return wordOf(width, func(i int) z.Lit { return c.F ^ z.Lit(value>>i&1) })
}

// register starts as first; a bit that is z.LitNull there may start as anything.
func (c circuit) register(first word) word {
	return wordOf(len(first), func(i int) z.Lit { return c.Latch(first[i]) })
}

func (c circuit) zeroed(width int) word { return c.register(c.constant(width, 0)) }

func (c circuit) drive(register, next word) {
	for i, latch := range register {
		c.SetNext(latch, next[i])
	}
}

func (c circuit) pick(condition z.Lit, a, b word) word {
	return wordOf(len(a), func(i int) z.Lit { return c.Choice(condition, a[i], b[i]) })
}

func (c circuit) equal(a, b word) z.Lit {
	return c.Ands(wordOf(len(a), func(i int) z.Lit { return c.Xor(a[i], b[i]).Not() })...)
}

func (c circuit) is(a word, value int) z.Lit { return c.equal(a, c.constant(len(a), uint64(value))) }

func (c circuit) sum(a, b word, carry z.Lit) word {
	return wordOf(len(a), func(i int) z.Lit {
		half := c.Xor(a[i], b[i])
		bit := c.Xor(half, carry)
		carry = c.Or(c.And(a[i], b[i]), c.And(half, carry))
		return bit
	})
}

// step adds up and subtracts down.
func (c circuit) step(a word, up, down z.Lit) word {
	return c.sum(a, wordOf(len(a), func(int) z.Lit { return down }), up)
}

func (c circuit) twoOf(ms word) z.Lit {
	one, two := c.F, c.F
	for _, m := range ms {
		one, two = c.Or(one, m), c.Or(two, c.And(one, m))
	}
	return two
}

// counter counts while it is enabled, and is bad when full.
func (c circuit) counter(width int) z.Lit {
	count := c.zeroed(width)
	c.drive(count, c.step(count, c.Lit(), c.F))
	return c.Ands(count...)
}

// queues is bad if a ring buffer and a shift register differ in their oldest entry.
func (c circuit) queues(slots, width int) z.Lit {
	index := bits.Len(uint(slots - 1))
	data, count, head, tail := c.input(width), c.zeroed(index+1), c.zeroed(index), c.zeroed(index)
	push, pop := c.And(c.Lit(), c.is(count, slots).Not()), c.And(c.Lit(), c.is(count, 0).Not())
	c.drive(count, c.step(count, push, pop))
	c.drive(tail, c.step(tail, push, c.F))
	c.drive(head, c.step(head, pop, c.F))
	fromRing, fromShift, previous := c.constant(width, 0), c.constant(width, 0), data
	for i := range slots {
		ring, shift := c.zeroed(width), c.zeroed(width)
		c.drive(ring, c.pick(c.And(push, c.is(tail, i)), data, ring))
		c.drive(shift, c.pick(push, previous, shift))
		fromRing, fromShift, previous = c.pick(c.is(head, i), ring, fromRing), c.pick(c.is(count, i+1), shift, fromShift), shift
	}
	return c.And(pop, c.equal(fromRing, fromShift).Not())
}

// arbiter grants round robin, and is bad if it grants twice or lets the first client starve.
func (c circuit) arbiter(clients int) z.Lit {
	requests, first := c.input(clients), c.register(c.constant(clients, 1))
	grants, offered := c.constant(clients, 0), c.F
	for i := range 2 * clients {
		if i < clients {
			offered = c.Or(offered, first[i])
		}
		grants[i%clients] = c.Or(grants[i%clients], c.And(offered, requests[i%clients]))
		offered = c.And(offered, requests[i%clients].Not())
	}
	c.drive(first, c.pick(c.Ors(grants...), append(word{grants[clients-1]}, grants[:clients-1]...), first))
	waited := c.zeroed(bits.Len(uint(clients)))
	c.drive(waited, c.pick(c.And(requests[0], grants[0].Not()), c.step(waited, c.T, c.F), c.constant(len(waited), 0)))
	return c.Or(c.twoOf(grants), c.is(waited, clients))
}

// filterLock is Peterson's lock for several processes, of which one moves at a time.
// It is bad if two are in the critical section.
func (c circuit) filterLock(processes int) z.Lit {
	width := bits.Len(uint(processes))
	mover, waiting, announced := c.input(width), c.zeroed(processes), c.zeroed(processes)
	var levels, victims, nextVictims []word
	for range processes {
		levels, victims = append(levels, c.zeroed(width)), append(victims, c.zeroed(width))
	}
	nextVictims = append(nextVictims, victims...)
	critical := make(word, processes)
	for p, level := range levels {
		moves, blocked := c.is(mover, p), c.F
		for l := 1; l < processes; l++ {
			rival := c.F
			for q, other := range levels {
				for above := l; above < processes && q != p; above++ {
					rival = c.Or(rival, c.is(other, above))
				}
			}
			blocked = c.Or(blocked, c.Ands(c.is(level, l), c.is(victims[l], p), rival))
			nextVictims[l] = c.pick(c.Ands(moves, announced[p], c.is(level, l)), c.constant(width, uint64(p)), nextVictims[l])
		}
		passed := c.And(announced[p].Not(), waiting[p].Not())
		critical[p] = c.And(passed, c.is(level, processes-1))
		c.drive(level, c.pick(c.And(moves, critical[p]), c.constant(width, 0), c.step(level, c.And(moves, passed), c.F)))
		c.SetNext(announced[p], c.Choice(moves, c.And(passed, critical[p].Not()), announced[p]))
		c.SetNext(waiting[p], c.Choice(moves, c.Or(announced[p], c.And(waiting[p], blocked)), waiting[p]))
	}
	for l, victim := range victims {
		c.drive(victim, nextVictims[l])
	}
	return c.twoOf(critical)
}

// philosophers move one at a time, and are in deadlock when each holds the left fork.
func (c circuit) philosophers(n int) z.Lit {
	mover, left, right := c.input(bits.Len(uint(n-1))), c.zeroed(n), c.zeroed(n)
	for p := range n {
		moves := c.is(mover, p)
		c.SetNext(left[p], c.Choice(moves, c.Choice(left[p], right[p].Not(), right[(p+n-1)%n].Not()), left[p]))
		c.SetNext(right[p], c.Choice(moves, c.Ands(left[p], right[p].Not(), left[(p+1)%n].Not()), right[p]))
	}
	return c.Ands(left...)
}

// factoring multiplies by shifting and adding, and is bad when it reaches the product.
func (c circuit) factoring(width int, product uint64) z.Lit {
	factor, total := c.register(append(make(word, width), c.constant(width, 0)...)), c.zeroed(2*width)
	c.drive(factor, append(word{c.F}, factor...))
	c.drive(total, c.pick(c.Lit(), c.sum(total, factor, c.F), total))
	return c.equal(total, c.constant(2*width, product))
}

// accumulators is bad if a running sum differs from one that is kept in carry-save form.
func (c circuit) accumulators(width int) z.Lit {
	data, plain, sums, carries := c.input(width), c.zeroed(width), c.zeroed(width), c.zeroed(width)
	c.drive(plain, c.sum(plain, data, c.F))
	for i := range width {
		half := c.Xor(sums[i], carries[i])
		c.SetNext(sums[i], c.Xor(half, data[i]))
		if i+1 < width {
			c.SetNext(carries[i+1], c.Choice(half, data[i], sums[i]))
		}
	}
	return c.equal(plain, c.sum(sums, carries, c.F)).Not()
}
