package cdcl

import (
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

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

// average is an exponential moving average that starts as a plain mean.
type average struct{ value, samples float64 }

func (a *average) add(sample, window float64) {
	a.samples = min(a.samples+1, window)
	a.value += (sample - a.value) / a.samples
}

func (s *timers) noteGlue(glue uint32) {
	s.sinceRestart++
	if !s.stable {
		s.fastGlue.add(float64(glue), tuning.FastGlueWindow)
		s.slowGlue.add(float64(glue), tuning.SlowGlueWindow)
	}
}

// restarting follows the Luby sequence. In the order of recency, it holds when
// recent learned clauses are worse than usual (Audemard and Simon's rule).
func (s *Solver) restarting() bool {
	p := &s.timers
	if s.order() != byRecency {
		return p.sinceRestart >= p.lubyUnit*p.lubyLength
	}
	return p.sinceRestart >= p.restartInterval && p.fastGlue.value > tuning.RestartMargin*p.slowGlue.value
}

func (s *Solver) restart() {
	s.stats.Restarts++
	p := &s.timers
	p.sinceRestart = 0
	if s.order() != byRecency {
		if p.lubyRun&-p.lubyRun == p.lubyLength || p.lubyLength >= tuning.LubyLimit {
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
	p := &s.timers
	if s.options.Mode != Alternating {
		return false
	}
	if p.switches == 0 {
		return s.stats.Conflicts-p.askedAfter >= p.firstSwitch
	}
	return s.meter.Spent() >= p.nextSwitch
}

// switchMode gives both modes the same, growing, amount of work.
func (s *Solver) switchMode() {
	s.backtrack(0)
	p := &s.timers
	if p.switches == 0 {
		p.modeUnit = s.meter.Spent() - p.askedAt
	}
	lines := float64(p.modeUnit/work.CacheLine) * nLogN(4)(float64(p.switches/2+1))
	p.nextSwitch = s.meter.Spent() + work.Ticks(lines)*work.CacheLine
	p.switches++
	p.stable = !p.stable
	p.sinceRestart, p.lubyRun, p.lubyLength = 0, 1, 1
	s.settleOrder()
}
