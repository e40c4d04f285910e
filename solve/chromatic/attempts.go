package chromatic

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// attempt is one try of a method. Its meter stops when the bound that it rests on moves.
type attempt func(*work.Meter)

// attemptShare is a claim to work, given how much the present attempt has had.
type attemptShare func(b bounds, spent work.Ticks) float64

// attempts returns a method for one part, which makes an attempt for each value of a bound and
// waits in between. It also waits at first, since most graphs are settled before it could help.
func attempts(name csp.Method, bound func(bounds) int, share attemptShare, prepare func(*worker) attempt) method {
	var began work.Ticks
	waiting, tried := false, 0
	run := func(w *worker) {
		try := prepare(w)
		for w.active() {
			began, tried = w.meter.Spent(), bound(w.bounds)
			current := func() bool { return bound(w.bounds) == tried }
			m := w.meter.While(current)
			try(m)
			m.Settle()
			for waiting = true; current() && w.active(); {
				w.Pause()
			}
			waiting = false
		}
	}
	return method{name, run, afterEasyWork(func(w *worker, b bounds) float64 {
		switch {
		case bound(b) != tried:
			return share(b, 0)
		case waiting:
			return 0
		default:
			return share(b, w.Spent()-began)
		}
	})}
}

// afterEasyWork holds a method back until the part has proved not to be easy.
func afterEasyWork(share shareRule) shareRule {
	return func(w *worker, b bounds) float64 {
		if w.part.Elapsed < tuning.EasyWork {
			return 0
		}
		return share(w, b)
	}
}
