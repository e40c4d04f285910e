package solve

import (
	"io"
	"runtime"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
)

// Engine names an algorithm.
type Engine string

// The engines. Auto and Cycle are for real input; the others are the paper's
// algorithms as printed.
const (
	Auto      Engine = "auto"       // Cycle, with local search
	Cycle     Engine = "cycle"      // CDCL and look-ahead, with Cover in reserve
	Cover     Engine = "cover"      // a covering code and ball search, on ColorGraph
	DetSearch Engine = "det-search" // Cover on the complete graph
	Walk      Engine = "walk"       // Schöning's walk on ColorGraph; never proves Unsat
	Schoening Engine = "schoening"  // Walk on the complete graph
	Box       Engine = "box"        // a cover by 2-boxes, each solved as k-SAT
)

// Options choose and steer an engine. The zero value is Auto on all cores.
type Options struct {
	Engine  Engine
	Threads int // 0 means all cores
	Seed    uint64
	// ColorGraph is what Cover and Walk move along: a colorgraph.Shape, or one
	// *colorgraph.Graph. Nil means the directed cycle.
	ColorGraph colorgraph.Family
	// Proof receives a DRAT proof of Unsat, as text unless BinaryProof is set.
	Proof       io.Writer
	BinaryProof bool
	// Eager makes Auto and Cycle simplify, restart and change technique after a
	// few steps, so that small test formulas reach all their code. It is slow.
	Eager bool
	// Progress is called now and then during a search, one call at a time.
	Progress func(Progress)
	// Warn receives what the user should know, such as that a search is too
	// large to finish.
	Warn func(string)
}

// Progress is how far a search has come.
type Progress struct {
	Stats csp.Stats
	Done  float64 // from 0 to 1, or negative if unknown
}

func (o Options) threads() int {
	if o.Threads > 0 {
		return o.Threads
	}
	return runtime.GOMAXPROCS(0)
}

func (o Options) progress(stats csp.Stats, done float64) {
	if o.Progress != nil {
		o.Progress(Progress{stats, done})
	}
}

func (o Options) warn(message string) {
	if o.Warn != nil {
		o.Warn(message)
	}
}
