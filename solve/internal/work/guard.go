package work

import "context"

// A pass over a formula, such as one that builds an index, is of no use unless it is
// whole, so no budget ends it. On a huge formula it takes seconds all the same.

// stepsPerLook is a few milliseconds of the slowest passes.
const stepsPerLook = 1 << 13

// guard is the state of Guard.
type guard struct {
	ctx   context.Context
	steps int
}

// cutShort unwinds from a Step to its Guard.
type cutShort struct{ meter *Meter }

// Guard calls f, and reports whether it let f finish. Once ctx has ended, it soon
// leaves f at a Step, however deep in a pass that is.
func (m *Meter) Guard(ctx context.Context, f func()) (finished bool) {
	m.guard.ctx = ctx
	defer func() {
		m.guard.ctx = nil
		if cause := recover(); cause != nil && cause != (cutShort{m}) {
			panic(cause)
		}
	}()
	f()
	return true
}

// Step is Add for one item of a pass. Under Guard it may not return.
func (m *Meter) Step(work Ticks) {
	m.spent += work
	m.guard.steps--
	if m.guard.steps < 0 {
		m.look()
	}
}

func (m *Meter) look() {
	m.guard.steps = stepsPerLook
	if m.guard.ctx != nil && m.guard.ctx.Err() != nil {
		panic(cutShort{m})
	}
}
