// Package work counts the effort of all searches, in a unit that is the same on
// every machine.
package work

import (
	"context"
	"iter"
	"math"
)

// Ticks count work. Each search weighs its steps so that a tick takes about a
// nanosecond on a current core, which keeps threads with equal budgets about
// equally busy.
type Ticks int64

// Amounts of work.
const (
	CacheLine   Ticks = 18                // a visit to scattered memory, such as a clause
	Millisecond Ticks = 1_000_000         // takes about that long
	Unlimited   Ticks = math.MaxInt64 / 2 // never runs out
	pollEvery         = Millisecond / 2   // between two looks at the context
)

// Meter counts a search's work and tells it when to stop. The zero Meter counts,
// but allows nothing.
type Meter struct {
	spent   Ticks
	next    Ticks // when to look at the limit and the context again
	limit   Ticks
	ctx     context.Context
	more    func() bool // if set, decides in their place; may suspend the search and move limit
	stopped bool
	guard   guard
}

// NewMeter returns a meter that stops after budget, or when ctx ends.
func NewMeter(ctx context.Context, budget Ticks) *Meter { return &Meter{ctx: ctx, limit: budget} }

// Allow lets the search go on for budget more work, or until ctx ends.
func (m *Meter) Allow(ctx context.Context, budget Ticks) {
	m.ctx, m.limit, m.next, m.stopped = ctx, m.spent+min(budget, Unlimited), 0, false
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

// Add counts work.
func (m *Meter) Add(work Ticks) { m.spent += work }

// Touch counts visits to so many cache lines.
func (m *Meter) Touch(lines int) { m.spent += Ticks(lines) * CacheLine }

// Running reports whether the search should go on. Once false, it stays false
// until Allow. In a Coroutine it may suspend the search, while others go on.
func (m *Meter) Running() bool { return m.spent < m.next || m.Settle() }

// Spend is Add and then Running.
func (m *Meter) Spend(work int) bool {
	m.spent += Ticks(work)
	return m.spent < m.next || m.Settle()
}

// Each yields 0 to n-1 at a cost for each, until the search is told to stop.
func (m *Meter) Each(n, cost int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range n {
			if !m.Spend(cost) || !yield(i) {
				return
			}
		}
	}
}

// Settle is Running, without waiting for the next regular look.
func (m *Meter) Settle() bool {
	switch {
	case m.stopped:
	case m.more != nil:
		m.stopped = !m.more()
	default:
		m.stopped = m.spent >= m.limit || m.ctx.Err() != nil
	}
	m.next = min(m.limit, m.spent+pollEvery)
	if m.stopped {
		m.next = 0
	}
	return !m.stopped
}

// Left returns the work until the next look: the budget for an inner search.
func (m *Meter) Left() Ticks { return max(m.next-m.spent, 1) }

// Stopped reports whether the search has been told to stop.
func (m *Meter) Stopped() bool { return m.stopped }

// Spent returns the work counted so far.
func (m *Meter) Spent() Ticks { return m.spent }
