package local

import (
	"golang.org/x/sys/cpu"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
)

func init() {
	if cpu.X86.HasAVX2 && cpu.X86.HasPOPCNT && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 {
		loops = vectorLoops{shiftAVX2, cheapestAVX2}
	}
}

// shiftAVX2 needs a set that is not empty, and counters for all its bits.
//
//go:noescape
func shiftAVX2(from, to []counter, set graph.Set)

// cheapestAVX2 needs handicaps in multiples of lanes, and columns in multiples of unrolls.
//
//go:noescape
func cheapestAVX2(columns []counter, height int, handicaps, prices []counter, random uint32) (lane int)
