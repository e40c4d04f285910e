package portfolio

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/work"
)

const (
	// soloWork is what the first search of a team tries alone, since most
	// formulas are decided before further copies would have been built.
	soloWork = 10 * work.Millisecond
	// maxTeamSize bounds the literals in all copies, to some gigabytes.
	maxTeamSize = 1 << 28
)

// team runs one search on each thread.
type team[S schedule.Search] struct {
	build    func(index int) S
	limit    int
	searches []S
	statuses []csp.Status
	spent    work.Ticks
	winner   int
}

func newTeam[S schedule.Search](shape shape, o Options, build func(index int) S) team[S] {
	t := team[S]{build: build, limit: int(min(int64(o.Threads), 1+maxTeamSize/(1+shape.size)))}
	if o.Eager {
		t.spent = soloWork
	}
	return t
}

// run waits for all searches, so that the winner does not depend on timing.
func (t *team[S]) run(ctx context.Context, budget work.Ticks) csp.Status {
	built, wanted := len(t.searches), t.limit
	if t.spent < soloWork {
		wanted = 1
	}
	t.searches = append(t.searches, make([]S, wanted-built)...)
	t.statuses = append(t.statuses, make([]csp.Status, wanted-built)...)
	schedule.Parallel(wanted, func(i int) {
		if i >= built {
			t.searches[i] = t.build(i)
		}
		t.statuses[i] = t.searches[i].Run(ctx, budget)
	})
	t.spent += budget
	for i, status := range t.statuses {
		if status != csp.Unknown {
			t.winner = i
			return status
		}
	}
	return csp.Unknown
}

func (t *team[S]) assignment() csp.Assignment { return t.searches[t.winner].Assignment() }

func (t *team[S]) stats() (total csp.Stats) {
	for _, s := range t.searches {
		total = total.Plus(s.Stats())
	}
	return total
}

// seedFor keeps the user's seed for the first thread.
func seedFor(seed uint64, index int) uint64 {
	if index == 0 {
		return seed
	}
	random := rng.New(seed, index)
	return random.Uint64()
}
