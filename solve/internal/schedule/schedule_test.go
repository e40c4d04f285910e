package schedule

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

// steady overruns its budgets by a factor, and ends after so much work.
type steady struct{ overrun, end, spent work.Ticks }

func (s *steady) Spent() work.Ticks { return s.spent }

func (s *steady) Run(_ context.Context, budget work.Ticks) csp.Status {
	s.spent += s.overrun * budget
	if s.spent >= s.end {
		return csp.Unsat
	}
	return csp.Unknown
}

func TestWorkFollowsTheShares(t *testing.T) {
	s := Scheduler[*steady]{Width: 1, Shortest: 1, Longest: 1}
	plain, greedy := &steady{overrun: 1, end: 4000}, &steady{overrun: 5, end: 9000}
	late, brief := &steady{overrun: 1, end: 9000}, &steady{overrun: 1, end: 10}
	s.Add("plain", plain, Fixed(2))
	s.Add("greedy", greedy, Fixed(1))
	s.Add("brief", brief, Fixed(9))
	s.Add("late", late, After(2210, 1)) // when plain is half done
	for plain.spent < plain.end {
		s.Turn(t.Context(), work.Unlimited)
	}
	for search, want := range map[*steady]work.Ticks{greedy: 2000, late: 1000, brief: 10} {
		if math.Abs(float64(search.spent-want)) > float64(want)/100 {
			t.Errorf("%+v should have spent %d", *search, want)
		}
	}
}

func TestLockstepRunsBetweenAloneAfterEachRound(t *testing.T) {
	for n := 1; n <= 4; n++ {
		steps, rounds := make([]int, n), 0
		Lockstep(n, func(i int) { steps[i]++ }, func() bool {
			rounds++
			if slices.Min(steps) != rounds || slices.Max(steps) != rounds {
				t.Errorf("round %d saw the steps %v", rounds, steps)
			}
			return rounds < 20
		})
		if slices.Max(steps) != 20 {
			t.Errorf("%d threads took %v steps", n, steps)
		}
	}
}

func TestLockstepPassesOnAPanic(t *testing.T) {
	defer func() {
		if cause := recover(); cause != 1 {
			t.Errorf("recovered %v", cause)
		}
	}()
	Lockstep(2, func(i int) {
		if i == 1 {
			panic(i)
		}
	}, func() bool { return true })
}
