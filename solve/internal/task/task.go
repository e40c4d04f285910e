// Package task is how searches share the cores reproducibly: each runs in
// slices measured in work, never in time, and they meet at fixed points.
package task

import (
	"context"
	"sync"

	"github.com/skewball/skewball/csp"
)

// Work counts effort the same way on every machine. Each search weighs its
// steps so that a unit takes about a nanosecond on a current core, which keeps
// threads given equal work about equally busy.
type Work int64

// Millisecond is the work that takes about that long.
const Millisecond Work = 1_000_000

// Search is a resumable search of one formula.
type Search interface {
	// Run goes on for about budget more work, or until ctx ends. Once it has
	// returned Sat or Unsat it keeps doing so.
	Run(ctx context.Context, budget Work) csp.Status
	// Assignment returns the solution after Run returned Sat.
	Assignment() csp.Assignment
	Stats() csp.Stats
}

// Parallel calls do(0) to do(n-1), each on its own goroutine, and waits.
func Parallel(n int, do func(i int)) {
	var group sync.WaitGroup
	for i := 1; i < n; i++ {
		group.Go(func() { do(i) })
	}
	if n > 0 {
		do(0)
	}
	group.Wait()
}
