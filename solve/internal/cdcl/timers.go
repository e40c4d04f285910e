package cdcl

import (
	"math"

	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// period times a technique by conflicts.
type period struct {
	due    int64
	rounds int64
	unit   float64
	growth func(round float64) float64
}

func newPeriod(unit float64, growth func(float64) float64) period {
	return period{due: int64(unit), unit: unit, growth: growth}
}

func (p *period) advance(conflicts int64) {
	p.rounds++
	p.due = conflicts + int64(p.unit*p.growth(float64(p.rounds)))
}

// nLogN returns the growth n·log(n)^power, scaled to start at 1.
func nLogN(power int) func(float64) float64 {
	return func(n float64) float64 {
		// Rounding hides the last bits, in which platforms' logarithms differ.
		return n * math.Round(1024*math.Pow(math.Log10(n+9), float64(power))) / 1024
	}
}

// timers decide when the search pauses for something else.
type timers struct {
	reduce, rephase, vivify, simplify period

	luckDue     bool
	stable      bool
	choices     bool // see madeOfChoices
	switches    int64
	firstSwitch int64      // in conflicts
	modeUnit    work.Ticks // what those conflicts took
	nextSwitch  work.Ticks
	askedAfter  int64 // conflicts; see refocus
	askedAt     work.Ticks

	fastGlue, slowGlue        average // of focused mode
	sinceRestart              int64
	restartInterval, lubyUnit int64 // in conflicts
	lubyRun, lubyLength       int64

	eliminationSlack int // how many clauses an elimination may add
	collectedAt      work.Ticks
	ticksAtSimplify  work.Ticks
}

func newTimers(o Options, colors int) timers {
	scale := 1.0
	if o.Eager {
		scale = tuning.EagerConflictScale
	}
	unit := func(conflicts float64) float64 { return max(1, conflicts*scale) }
	s := timers{
		reduce:   newPeriod(unit(tuning.ReduceInterval), math.Sqrt),
		rephase:  newPeriod(unit(tuning.RephaseInterval), nLogN(3)),
		vivify:   newPeriod(unit(tuning.VivifyInterval), nLogN(1)),
		simplify: newPeriod(unit(tuning.SimplifyInterval), nLogN(2)),
		// Luck would settle many small formulas before an eager search was tested.
		luckDue: colors == 2 && !o.Incremental && (!o.Eager || o.Seed%8 == 7),
		// With more colors, stable mode is the quicker way to an easy solution.
		stable:          o.Mode == Stable || o.Mode == Alternating && colors > 2,
		firstSwitch:     int64(unit(tuning.FirstModeSwitch)),
		restartInterval: int64(unit(tuning.RestartInterval)),
		lubyUnit:        int64(unit(tuning.LubyUnit)),
		lubyRun:         1,
		lubyLength:      1,
	}
	if o.Eager {
		s.simplify.due = int64(o.Seed % 3)
	}
	return s
}
