// The race detector changes what is allocated, which is this test's measure.

//go:build !race

package solve_test

import (
	"context"
	"runtime"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve"
)

func allocated() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.TotalAlloc
}

// memoryLimit is a context that ends once so many bytes have been allocated. Set-up
// builds tables and has no budget, so they are the measure of its work.
type memoryLimit struct {
	context.Context
	limit   uint64
	noticed uint64 // the bytes at the first look after that
}

func (c *memoryLimit) Err() error {
	if c.noticed != 0 {
		return context.Canceled
	}
	if now := allocated(); now > c.limit {
		c.noticed = now
		return context.Canceled
	}
	return nil
}

func TestSetUpStopsWithTheContext(t *testing.T) {
	const vars, reach = 1200, 50 // few variables in many clauses: each implies the next ones
	f, shown := csp.New(vars+1, 2), firstVars(vars+1)
	var cost csp.Sum
	for x := range csp.Var(vars) {
		for y := x + 1; y < min(x+reach, vars); y++ {
			f.Add(csp.Literal{Var: x, Color: 1}, csp.Literal{Var: y})
		}
		cost.Terms = append(cost.Terms, csp.Term{Var: x, Color: csp.Color(x % 2), Weight: 1})
	}
	enumerator, _ := solve.NewEnumerator(solve.Options{Threads: 1})
	optimizer, _ := solve.NewOptimizer(solve.Options{Threads: 1})
	table := uint64(8 * f.Len()) // the least that holds the clauses
	for name, run := range map[string]func(context.Context) error{
		"count": func(ctx context.Context) error {
			_, err := enumerator.Count(ctx, f, shown)
			return err
		},
		"minimize": func(ctx context.Context) error {
			_, err := optimizer.Minimize(ctx, f, csp.Objective{Cost: cost}, nil)
			return err
		},
	} {
		for limit := uint64(0); limit < 48*table; limit += 6 * table {
			ctx := &memoryLimit{Context: t.Context(), limit: allocated() + limit}
			if err := run(ctx); err != nil {
				t.Fatal(err)
			}
			if ctx.noticed == 0 {
				break
			}
			if overrun := allocated() - ctx.limit; overrun > 5*table {
				t.Errorf("%s, at a limit of %d bytes: %d more", name, limit, overrun)
			}
		}
	}
}
