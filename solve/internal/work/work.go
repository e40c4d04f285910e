// Package work lets a search be written as a plain loop or recursion and still
// run in slices of counted work.
package work

import (
	"context"
	"iter"
	"math"
)

// Ticks count work the same way on every machine. Each search weighs its
// steps so that a tick takes about a nanosecond on a current core, which keeps
// threads given equal work about equally busy.
type Ticks int64

// Millisecond is the work that takes about that long.
const Millisecond Ticks = 1_000_000

// Unlimited is a budget that never runs out.
const Unlimited Ticks = math.MaxInt64 / 2

// pollEvery is the work between two looks at the context.
const pollEvery = Millisecond / 2

// Meter counts a search's work and tells it when to stop.
type Meter struct {
	spent   Ticks
	next    Ticks // when to call more
	limit   Ticks
	more    func() bool // may suspend the search, and may move limit
	stopped bool
}

// NewMeter returns a meter that stops after budget, or when ctx ends.
func NewMeter(ctx context.Context, budget Ticks) *Meter {
	m := &Meter{limit: budget}
	m.more = func() bool { return m.spent < m.limit && ctx.Err() == nil }
	return m
}

// Within returns a meter for a step of m's search that may take only budget.
// Its work is passed on to m in batches; Settle passes on the last.
func (m *Meter) Within(budget Ticks) *Meter {
	return m.nest(budget, func() bool { return true })
}

// While is like Within, but the step goes on for as long as it is wanted.
func (m *Meter) While(wanted func() bool) *Meter { return m.nest(Unlimited, wanted) }

func (m *Meter) nest(budget Ticks, wanted func() bool) *Meter {
	inner := &Meter{limit: budget}
	var passed Ticks
	inner.more = func() bool {
		batch := inner.spent - passed
		passed = inner.spent
		more := m.Spend(int(batch)) && inner.spent < budget && wanted()
		inner.limit = min(budget, inner.spent+m.Left())
		return more
	}
	return inner
}

// Spend counts work, and reports whether the search should go on. Once false,
// it stays false.
func (m *Meter) Spend(work int) bool {
	m.spent += Ticks(work)
	return m.spent < m.next || m.Settle()
}

// Settle reports whether the search should go on, without waiting for the next
// regular look.
func (m *Meter) Settle() bool {
	if m.stopped || !m.more() {
		m.stopped, m.next = true, 0
		return false
	}
	m.next = min(m.limit, m.spent+pollEvery)
	return true
}

// Left returns the work until the next look, for a search that counts its own.
func (m *Meter) Left() Ticks { return max(m.next-m.spent, 1) }

// Stopped reports whether the search has been told to stop.
func (m *Meter) Stopped() bool { return m.stopped }

// Spent returns the work counted so far.
func (m *Meter) Spent() Ticks { return m.spent }

// Job is a search that is suspended between slices.
type Job struct {
	meter  Meter
	resume func() (struct{}, bool)
	stop   func()
}

// Start prepares search as a job. The caller must Close it.
func Start(ctx context.Context, search func(*Meter)) *Job {
	j := &Job{}
	m := &j.meter
	j.resume, j.stop = iter.Pull(func(yield func(struct{}) bool) {
		m.more = func() bool {
			return (m.spent < m.limit || yield(struct{}{})) && ctx.Err() == nil
		}
		search(m)
	})
	return j
}

// Run lets the search do about budget more work, and reports whether it has
// more to do.
func (j *Job) Run(budget Ticks) bool {
	j.meter.limit = j.meter.spent + budget
	_, more := j.resume()
	return more
}

// Pause ends the slice at the next Spend. Only the search itself may call it.
func (j *Job) Pause() { j.meter.limit, j.meter.next = 0, 0 }

// Spent returns the work that the search has done.
func (j *Job) Spent() Ticks { return j.meter.spent }

// Close stops the search and waits for it to return.
func (j *Job) Close() { j.stop() }
