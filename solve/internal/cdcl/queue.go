package cdcl

import (
	"math"
	"math/bits"

	"github.com/skewball/skewball/solve/internal/rng"
)

const vacant variable = math.MaxUint32

// recencyQueue orders variables by their latest conflict (Ryan's move-to-front).
// It is an array that only grows at the front, so a slot doubles as a time stamp,
// and a bit set over the slots sorts a conflict's variables for free.
type recencyQueue struct {
	slots  []variable // the front is the end
	slotOf []uint32
	search uint32 // variables from this slot on are assigned

	picked      []uint64 // a bit per slot
	pickedWords []uint64 // a bit per word of picked
	batch       []variable
}

func (q *recencyQueue) grow(vars int) {
	for x := len(q.slotOf); x < vars; x++ {
		q.slotOf = append(q.slotOf, uint32(len(q.slots)))
		q.slots = append(q.slots, variable(x))
	}
	q.search = uint32(len(q.slots))
	if words := max(len(q.slots), q.limit()+vars)/64 + 1; words > len(q.picked) {
		q.picked = extend(q.picked, words)
		q.pickedWords = extend(q.pickedWords, words/64+1)
	}
}

// limit is the length at which vacated slots are squeezed out.
func (q *recencyQueue) limit() int { return 2*len(q.slotOf) + 64 }

// offer notes that x is unassigned.
func (q *recencyQueue) offer(x variable) { q.search = max(q.search, q.slotOf[x]+1) }

// pick selects x for promotePicked.
func (q *recencyQueue) pick(x variable) {
	slot := q.slotOf[x]
	q.picked[slot/64] |= 1 << (slot % 64)
	q.pickedWords[slot/4096] |= 1 << (slot / 64 % 64)
}

// promotePicked moves the picked variables to the front, in their old order.
func (q *recencyQueue) promotePicked() {
	q.batch = q.batch[:0]
	for i, words := range q.pickedWords {
		for ; words != 0; words &= words - 1 {
			word := i*64 + bits.TrailingZeros64(words)
			for set := q.picked[word]; set != 0; set &= set - 1 {
				slot := word*64 + bits.TrailingZeros64(set)
				q.batch = append(q.batch, q.slots[slot])
				q.slots[slot] = vacant
			}
			q.picked[word] = 0
		}
		q.pickedWords[i] = 0
	}
	if len(q.slots) > q.limit() {
		q.squeeze()
	}
	for _, x := range q.batch {
		q.slotOf[x] = uint32(len(q.slots))
		q.slots = append(q.slots, x)
	}
	q.search = uint32(len(q.slots))
}

func (q *recencyQueue) squeeze() {
	kept := q.slots[:0]
	for _, x := range q.slots {
		if x != vacant {
			q.slotOf[x] = uint32(len(kept))
			kept = append(kept, x)
		}
	}
	q.slots, q.search = kept, uint32(len(kept))
}

func (q *recencyQueue) shuffle(random *rng.Source) {
	for i := len(q.slots) - 1; i > 0; i-- {
		j := random.Below(i + 1)
		q.slots[i], q.slots[j] = q.slots[j], q.slots[i]
	}
	q.squeeze()
}

// renumber keeps the variables that have a new number, in their order.
func (q *recencyQueue) renumber(newNumber []variable, vars int) {
	for slot, x := range q.slots {
		if x != vacant {
			q.slots[slot] = newNumber[x]
		}
	}
	q.slotOf = q.slotOf[:vars]
	q.squeeze()
}
