package portfolio

import (
	"context"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/solve/internal/work"
)

// stuck stands for a learning search that never gets anywhere.
type stuck struct{ spent work.Ticks }

func (*stuck) method() csp.Method         { return "stuck" }
func (*stuck) share(work.Ticks) float64   { return 1 }
func (*stuck) assignment() csp.Assignment { return nil }
func (*stuck) stats() csp.Stats           { return csp.Stats{} }

func (s *stuck) turn(_ context.Context, budget work.Ticks) (csp.Status, error) {
	s.spent += budget
	return csp.Unknown, nil
}

func TestSweepFinishesTheJob(t *testing.T) {
	for seed := range testkit.Rounds(2000) {
		f, o := testkit.SmallFormula(seed), Options{Threads: 1}
		members := membersFor(f, o)
		learning, last := &stuck{}, members[len(members)-1]
		result, err := takeTurns(t.Context(), []member{learning, last}, o)
		if want := testkit.BruteForce(f); err != nil || result.Status != want || result.Method != "covering sweep" {
			t.Fatalf("seed %d: got %v by %s (%v), want %v", seed, result.Status, result.Method, err, want)
		}
		if result.Status == csp.Sat {
			if err := f.Check(result.Assignment); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
		if start := last.(*sweep).start; float64(learning.spent) < start {
			t.Fatalf("seed %d: the sweep ran after %d work, before its start at %g", seed, learning.spent, start)
		}
	}
}
