package clique

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 && cpu.X86.HasBMI1 {
		peelAll = peelTogether
	}
}

// peelTogether takes a step in each set in turn. A step waits long for the one before, but
// has no branch to mispredict, so the processor overlaps those of different sets.
func peelTogether(rows *rows, sets []block, usable *[batch]block, classes int) {
	const enough = 3 // sets to hide the wait
	if len(sets) < enough || classes <= 0 {
		peelEach(rows, sets, usable, classes)
		return
	}
	peelAVX2(rows, sets, usable, classes)
}

// peelAVX2 needs from 1 to batch sets, and at least one class.
//
//go:noescape
func peelAVX2(rows *rows, sets []block, usable *[batch]block, classes int)
