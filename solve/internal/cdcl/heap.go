package cdcl

import (
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/tuning"
)

const maxActivity = 1e150

// activityHeap orders variables, or atoms, by a decaying count of their conflicts (VSIDS).
// It may also hold assigned variables.
type activityHeap struct {
	activity  []float64
	heap      []variable
	place     []uint32 // in heap, plus one; 0 if absent
	increment float64
}

func (h *activityHeap) grow(vars int) {
	first := len(h.activity)
	h.activity, h.place = extend(h.activity, vars), extend(h.place, vars)
	// The last variable goes first, as in the queue.
	for x := vars - 1; x >= first; x-- {
		h.activity[x] = 1 - 1/float64(x+1)
		h.offer(variable(x))
	}
}

// offer notes that x is unassigned.
func (h *activityHeap) offer(x variable) {
	if h.place[x] == 0 {
		h.insert(x)
	}
}

func (h *activityHeap) insert(x variable) {
	h.heap = append(h.heap, x)
	h.rise(x, uint32(len(h.heap)-1))
}

func (h *activityHeap) bump(x variable) {
	h.activity[x] += h.increment
	if place := h.place[x]; place != 0 {
		h.rise(x, place-1)
	}
}

func (h *activityHeap) decay() {
	h.increment /= tuning.ActivityDecay
	if h.increment > maxActivity {
		for x := range h.activity {
			h.activity[x] /= maxActivity
		}
		h.increment /= maxActivity
	}
}

func (h *activityHeap) rise(x variable, i uint32) {
	heap, place, activity := h.heap, h.place, h.activity
	for own := activity[x]; i > 0; {
		up := (i - 1) / 2
		parent := heap[up]
		if activity[parent] >= own {
			break
		}
		heap[i], place[parent] = parent, i+1
		i = up
	}
	heap[i], place[x] = x, i+1
}

func (h *activityHeap) pop() {
	last := uint32(len(h.heap) - 1)
	x := h.heap[last]
	h.place[h.heap[0]] = 0
	h.heap = h.heap[:last]
	if last == 0 {
		return
	}
	heap, place, activity := h.heap, h.place, h.activity
	own, i := activity[x], uint32(0)
	for down := uint32(1); down < last; down = 2*i + 1 {
		if down+1 < last && activity[heap[down+1]] > activity[heap[down]] {
			down++
		}
		child := heap[down]
		if activity[child] <= own {
			break
		}
		heap[i], place[child] = child, i+1
		i = down
	}
	heap[i], place[x] = x, i+1
}

// shuffle gives the variables a random order that the first conflicts override.
func (h *activityHeap) shuffle(random *rng.Source) {
	for x := range h.activity {
		h.activity[x] = random.Float()
	}
	h.refill()
}

// refill puts every variable back.
func (h *activityHeap) refill() {
	h.heap, h.place = h.heap[:0], h.place[:len(h.activity)]
	clear(h.place)
	for x := range h.activity {
		h.insert(variable(x))
	}
}
