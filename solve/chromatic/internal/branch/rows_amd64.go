package branch

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		subtract = subtractAVX2
	}
}

//go:noescape
func subtractAVX2(row, pivot []float64, factor float64) float64
