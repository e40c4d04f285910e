package clique

import "math/bits"

// peelAll is peel for each of some sets, with a block of scratch space for each. The version
// in assembly gives the same result, bit for bit.
var peelAll = peelEach

func peelEach(rows *rows, sets []block, _ *[batch]block, classes int) {
	for i := range sets {
		peel(rows, &sets[i], classes)
	}
}

// peel takes so many first-fit color classes out of set. A clique of more vertices than that
// holds one of those that are left.
func peel(rows *rows, set *block, classes int) {
	left0, left1, left2, left3 := set[0], set[1], set[2], set[3]
	for ; classes > 0 && left0|left1|left2|left3 != 0; classes-- {
		usable0, usable1, usable2, usable3 := left0, left1, left2, left3
		for usable0 != 0 {
			apart := &rows[bits.TrailingZeros64(usable0)].apart
			left0 ^= usable0 & -usable0
			usable0, usable1, usable2, usable3 = usable0&apart[0], usable1&apart[1], usable2&apart[2], usable3&apart[3]
		}
		for usable1 != 0 {
			apart := &rows[64+bits.TrailingZeros64(usable1)].apart
			left1 ^= usable1 & -usable1
			usable1, usable2, usable3 = usable1&apart[1], usable2&apart[2], usable3&apart[3]
		}
		for usable2 != 0 {
			apart := &rows[128+bits.TrailingZeros64(usable2)].apart
			left2 ^= usable2 & -usable2
			usable2, usable3 = usable2&apart[2], usable3&apart[3]
		}
		for usable3 != 0 {
			apart := &rows[192+bits.TrailingZeros64(usable3)].apart
			left3 ^= usable3 & -usable3
			usable3 &= apart[3]
		}
	}
	*set = block{left0, left1, left2, left3}
}
