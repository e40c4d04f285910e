package portfolio

import (
	"context"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestRecoveredSearchEndsWithItsContextBetweenLooksOfTheMeter(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := work.NewMeter(ctx, work.Unlimited)
	m.Settle()
	cancel()
	r := &recovery{portfolio: &Portfolio{Options: Options{Threads: 1}}}
	if result := r.solve(ctx, m, csp.New(2, 3)); result.Status != csp.Unknown {
		t.Errorf("got %v", result.Status)
	}
}
