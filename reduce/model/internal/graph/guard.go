package graph

import (
	"context"
	"errors"
	"fmt"
)

var (
	// ErrUnsat says that a domain has become empty.
	ErrUnsat = errors.New("the model has no solution")
	// ErrTooLarge marks a reduction that would pass a limit of size.
	ErrTooLarge = errors.New("the model is too large")
)

// Guard ends a reduction from any depth. It unwinds by a panic that Run recovers,
// as parsers do, so that the code that builds expressions can read as expressions.
type Guard struct {
	ctx  context.Context
	work int

	Hasty bool // only for tests: Tighten stops at once, as it does early on a large model
}

// NewGuard returns a guard that stops when ctx ends.
func NewGuard(ctx context.Context) *Guard { return &Guard{ctx: ctx} }

type stop struct{ err error }

// Run calls f, and returns the error that stopped it, if any did.
func (*Guard) Run(f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			err = r.err
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

// Stop makes the innermost Run return err.
func (*Guard) Stop(err error) { panic(stop{err}) }

// TooLarge stops for a limit that was passed.
func (g *Guard) TooLarge(limit int, what string) {
	g.Stop(fmt.Errorf("%w: its reduction needs more than %d million %s", ErrTooLarge, limit/1_000_000, what))
}

// Spend counts steps of work, and now and then stops if the context has ended.
func (g *Guard) Spend(steps int) {
	const interval = 1 << 14
	before := g.work
	g.work += steps
	if before/interval != g.work/interval && g.ctx.Err() != nil {
		g.Stop(g.ctx.Err())
	}
}
