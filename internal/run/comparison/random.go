package comparison

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve"
)

// A trial is a generated instance and what came of it.
type trial struct {
	instance    compare.Instance
	contestants []compare.Contestant
	row         compare.Row
	err         error
}

// runRandom tries generated instances, --threads at a time, up to the first
// that goes wrong. All about a trial follows from its number, so that --seed
// with that number repeats it.
func (c *comparison) runRandom(ctx context.Context) error {
	const batch = 512
	workers := c.Threads
	if workers == 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	defer c.con.Status("")
	for done := 0; done < c.Random; done += batch {
		c.con.Status(fmt.Sprintf("%d of %d instances", done, c.Random))
		trials := make([]trial, min(batch, c.Random-done))
		var taken atomic.Int64
		var running sync.WaitGroup
		for range min(workers, len(trials)) {
			running.Go(func() {
				for i := taken.Add(1) - 1; i < int64(len(trials)) && ctx.Err() == nil; i = taken.Add(1) - 1 {
					if trials[i] = c.try(ctx, c.Seed+uint64(done)+uint64(i)); wentWrong(trials[i].row) {
						taken.Store(int64(len(trials))) // earlier trials are all under way
					}
				}
			})
		}
		running.Wait()
		for i, t := range trials {
			if ctx.Err() != nil || t.err != nil {
				return t.err
			}
			if c.record(ctx, t.instance, t.row, t.contestants); wentWrong(t.row) {
				c.con.Infof("to repeat it, use --random 1 --seed %d", c.Seed+uint64(done+i))
				return nil
			}
		}
	}
	return nil
}

func (c *comparison) try(ctx context.Context, number uint64) (t trial) {
	var tiny bool
	t.instance, tiny = compare.Random(number)
	entrants, err := c.entrantsFor(number, tiny)
	if err == nil {
		t.contestants, err = c.contestants(ctx, entrants)
	}
	for i, contestant := range t.contestants {
		if isWalk(entrants[i]) {
			t.contestants[i] = briefly(contestant)
		}
	}
	if t.err = err; err != nil {
		return t
	}
	t.row = compare.Race(ctx, t.instance, t.contestants, c.Timeout)
	for i, run := range t.row.Runs {
		if !run.Solved && run.Error+run.Fault == "" && !isWalk(entrants[i]) {
			t.row.Runs[i].Error = "it left an easy instance unsolved"
		}
	}
	return t
}

// entrantsFor gives the engines the trial's number as their seed, and now and
// then several threads. The paper's algorithms take only tiny instances.
func (c *comparison) entrantsFor(number uint64, tiny bool) ([]config.Entrant, error) {
	s := *c.Settings
	s.Seed, s.Threads = number, [...]int{1, 1, 1, 1, 1, 1, 2, 3}[number%8]
	entrants, err := s.Entrants()
	return slices.DeleteFunc(entrants, func(e config.Entrant) bool {
		learns := slices.Contains([]solve.Engine{solve.Auto, solve.Cycle, config.Gini}, solve.Engine(e.Settings.Engine))
		return !tiny && !learns
	}), err
}

func isWalk(e config.Entrant) bool {
	engine := solve.Engine(e.Settings.Engine)
	return engine == solve.Walk || engine == solve.Schoening
}

// briefly cuts a walk short, since it never ends where there is no solution.
func briefly(c compare.Contestant) compare.Contestant {
	const budget = 200 * time.Microsecond
	return compare.Contestant{
		Name: c.Name,
		Solver: csp.SolverFunc(func(ctx context.Context, f *csp.Formula) (csp.Result, error) {
			ctx, cancel := context.WithTimeout(ctx, budget)
			defer cancel()
			return c.Solver.Solve(ctx, f)
		}),
		Color: func(ctx context.Context, p coloring.Problem) (coloring.Result, error) {
			ctx, cancel := context.WithTimeout(ctx, budget)
			defer cancel()
			return c.Color(ctx, p)
		},
	}
}
