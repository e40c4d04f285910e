package cdcl

import "math"

// Mode is a style of search.
type Mode uint8

// Focused search restarts often and follows the latest conflicts, which suits
// refutations. Stable search restarts rarely and heads for the longest
// conflict-free assignment, which suits finding solutions.
const (
	Alternating Mode = iota
	Focused
	Stable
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

// average is an exponential moving average that starts as a plain mean.
type average struct{ value, samples float64 }

func (a *average) add(sample, window float64) {
	a.samples = min(a.samples+1, window)
	a.value += (sample - a.value) / a.samples
}

// schedule decides when the search pauses for something else.
type schedule struct {
	reduce, recentre, vivify, simplify period

	stable      bool
	choices     bool // see madeOfChoices
	switches    int64
	firstSwitch int64 // in conflicts; its ticks are the unit for later modes
	modeUnit    int64
	nextSwitch  int64 // in ticks

	recentGlue, usualGlue average // of focused mode
	sinceRestart          int64
	leastRun, lubyUnit    int64 // in conflicts
	lubyRun, lubyLength   int64

	eliminationSlack int // how many clauses an elimination may add
	ticksAtSimplify  int64
}

func newSchedule(o Options, colors int) schedule {
	scale := 1.0
	if o.Eager {
		scale = 0.002
	}
	unit := func(conflicts float64) float64 { return max(1, conflicts*scale) }
	s := schedule{
		reduce:   newPeriod(unit(1000), math.Sqrt),
		recentre: newPeriod(unit(1000), nLogN(3)),
		vivify:   newPeriod(unit(1000), nLogN(1)),
		simplify: newPeriod(unit(2000), nLogN(2)),
		// With more colors, stable mode is the quicker way to an easy solution.
		stable:      o.Mode == Stable || o.Mode == Alternating && colors > 2,
		firstSwitch: int64(unit(1000)),
		leastRun:    int64(unit(20)),
		lubyUnit:    int64(unit(1024)),
		lubyRun:     1,
		lubyLength:  1,
	}
	if o.Eager {
		s.simplify.due = int64(o.Seed % 3)
	}
	return s
}

func (s *schedule) noteGlue(glue uint32) {
	s.sinceRestart++
	if !s.stable {
		s.recentGlue.add(float64(glue), 33)
		s.usualGlue.add(float64(glue), 1e5)
	}
}

// restarting follows the Luby sequence. In the order of recency, it holds when
// recent nogoods are worse than usual (Audemard and Simon's rule).
func (s *Solver) restarting() bool {
	p := &s.schedule
	if s.order() != byRecency {
		return p.sinceRestart >= p.lubyUnit*p.lubyLength
	}
	return p.sinceRestart >= p.leastRun && p.recentGlue.value > 1.1*p.usualGlue.value
}

func (s *Solver) restart() {
	s.stats.Restarts++
	p := &s.schedule
	p.sinceRestart = 0
	if s.order() != byRecency {
		if p.lubyRun&-p.lubyRun == p.lubyLength || p.lubyLength >= 1024 {
			p.lubyRun, p.lubyLength = p.lubyRun+1, 1
		} else {
			p.lubyLength *= 2
		}
	}
	if len(s.exchange.inbox) > 0 {
		s.backtrack(0)
		return
	}
	s.backtrack(s.reusableLevels())
}

func (s *Solver) switchingMode() bool {
	p := &s.schedule
	if s.options.Mode != Alternating {
		return false
	}
	if p.switches == 0 {
		return s.stats.Conflicts >= p.firstSwitch
	}
	return s.ticks >= p.nextSwitch
}

// switchMode gives both modes the same, growing, amount of work.
func (s *Solver) switchMode() {
	s.backtrack(0)
	p := &s.schedule
	if p.switches == 0 {
		p.modeUnit = s.ticks
	}
	p.nextSwitch = s.ticks + int64(float64(p.modeUnit)*nLogN(4)(float64(p.switches/2+1)))
	p.switches++
	p.stable = !p.stable
	p.sinceRestart, p.lubyRun, p.lubyLength = 0, 1, 1
	s.settleOrder()
}
