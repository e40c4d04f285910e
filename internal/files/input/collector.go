package input

import (
	"os"
	"runtime/debug"
)

// TuneCollector suits the garbage collector to a search of p, until restore is called.
//
// A formula's heap is a few large flat slices, so collecting it often costs little, and takes
// a fifth off the peak of memory. That of a model is full of pointers, and would take twice the time.
func (p *Problem) TuneCollector() (restore func()) {
	if p.Input == nil || p.Model != nil || p.Graph != nil || os.Getenv("GOGC") != "" {
		return func() {}
	}
	before := debug.SetGCPercent(10)
	return func() { debug.SetGCPercent(before) }
}
