package lookahead

import (
	"slices"

	"github.com/skewball/skewball/solve/internal/work"
)

// reducer is unit propagation by filtering.
type reducer struct {
	touched []literal // scratch: nogoods with an atom that holds and none that fails
	short   []literal // scratch: the open atoms of one of them
	meter   *work.Meter
	// patience, if not 0, limits the rounds of units in one reduction. Those
	// after it are dropped, which only suits a caller that draws no conclusion.
	patience int
}

// reduce fills n with the nogoods of source, which may be n itself, as n's
// values leave them, and assigns the units. It reports false on a conflict.
func (r *reducer) reduce(n, source *node) bool {
	copied, rounds := 1, 0
	for length := 2; length < len(n.nogoods); length++ {
		from := n.nogoods[length]
		if length > copied {
			from, copied = source.nogoods[length], length
		}
		r.filter(n, from, length)
		assigned, ok := r.shorten(n, length, r.patience == 0 || rounds < r.patience)
		if !ok {
			return false
		}
		if assigned {
			// Short nogoods are the few, and the likely source of more units.
			length = 1
			rounds++
		}
	}
	kept := 0
	for _, x := range n.free {
		n.free[kept] = x
		kept += one(n.allowed[x] > 1)
	}
	n.free = n.free[:kept]
	return true
}

// filter sorts nogoods of one length into those that stay as they are, those
// that are touched, and those that are gone. Each is written to both places and
// only the cursors depend on the values, as a branch would be unpredictable.
func (r *reducer) filter(n *node, from []literal, length int) {
	r.meter.Add(work.Ticks(len(from))*filterWork/16 + passWork)
	kept := slices.Grow(n.nogoods[length][:0], len(from))[:len(from)]
	touched := slices.Grow(r.touched[:0], len(from))[:len(from)]
	var k, t int
	switch length {
	case 2:
		k, t = filter2(n.value, from, kept, touched)
	case 3:
		k, t = filter3(n.value, from, kept, touched)
	default:
		k, t = filterAny(n.value, from, kept, touched, length)
	}
	n.nogoods[length], r.touched = kept[:k], touched[:t]
}

func filter2(value []truth, from, kept, touched []literal) (k, t int) {
	for i := 0; i < len(from)-1; i += 2 {
		a, b := from[i], from[i+1]
		sum := value[a] | value[b]
		kept[k+1], kept[k] = b, a
		touched[t+1], touched[t] = b, a
		k += 2 * one(sum == open)
		t += 2 * one(sum == holds)
	}
	return k, t
}

func filter3(value []truth, from, kept, touched []literal) (k, t int) {
	for i := 0; i < len(from)-2; i += 3 {
		a, b, c := from[i], from[i+1], from[i+2]
		sum := value[a] | value[b] | value[c]
		kept[k+2], kept[k+1], kept[k] = c, b, a
		touched[t+2], touched[t+1], touched[t] = c, b, a
		k += 3 * one(sum == open)
		t += 3 * one(sum == holds)
	}
	return k, t
}

func filterAny(value []truth, from, kept, touched []literal, length int) (k, t int) {
	for ; len(from) > 0; from = from[length:] {
		sum := open
		for i, a := range from[:length] {
			sum |= value[a]
			kept[k+i], touched[t+i] = a, a
		}
		k += length * one(sum == open)
		t += length * one(sum == holds)
	}
	return k, t
}

// shorten files each touched nogood under its new length, or assigns it if it
// has become a unit.
func (r *reducer) shorten(n *node, length int, propagate bool) (assigned, ok bool) {
	r.meter.Add(work.Ticks(len(r.touched)) * shortenWork)
	r.short = slices.Grow(r.short[:0], length)
	short := r.short[:length]
	for touched := r.touched; len(touched) > 0; touched = touched[length:] {
		sum, left := open, 0
		for _, a := range touched[:length] {
			sum |= n.value[a]
			short[left] = a
			left += one(n.value[a] == open)
		}
		switch {
		case sum != holds:
		case left == 0:
			return assigned, false
		case left > 1:
			n.nogoods[left] = append(n.nogoods[left], short[:left]...)
		case propagate:
			n.assign(short[0].Not())
			assigned = true
		}
	}
	return assigned, true
}
