package portfolio

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/task"
)

const (
	// soloWork is what the first search of a team tries alone, since most
	// formulas are decided before further copies would have been built.
	soloWork = 10 * task.Millisecond
	// maxTeamSize bounds the literals in all copies, to some gigabytes.
	maxTeamSize = 1 << 28
)

// team runs one search on each thread.
type team[S task.Search] struct {
	build    func(index int) S
	limit    int
	searches []S
	statuses []csp.Status
	spent    task.Work
	winner   int
}

func newTeam[S task.Search](shape shape, o Options, build func(index int) S) team[S] {
	t := team[S]{build: build, limit: int(min(int64(o.Threads), 1+maxTeamSize/(1+shape.size)))}
	if o.Eager {
		t.spent = soloWork
	}
	return t
}

// run waits for all searches, so that the winner does not depend on timing.
func (t *team[S]) run(ctx context.Context, budget task.Work) csp.Status {
	built, wanted := len(t.searches), t.limit
	if t.spent < soloWork {
		wanted = 1
	}
	t.searches = append(t.searches, make([]S, wanted-built)...)
	t.statuses = append(t.statuses, make([]csp.Status, wanted-built)...)
	task.Parallel(wanted, func(i int) {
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
	random := task.NewRandom(seed, index)
	return random.Uint64()
}
