// Package task is how searches share the cores reproducibly: each runs in
// slices measured in work, never in time, and they meet at fixed points.
package task

import (
	"context"
	"fmt"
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

// Parallel calls do(0) to do(n-1), each on its own goroutine, and waits. A panic
// in any of them goes on in the caller, who can recover from it.
func Parallel(n int, do func(i int)) {
	if n == 1 {
		do(0)
		return
	}
	var group sync.WaitGroup
	panics := make([]string, n)
	for i := range n {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					panics[i] = fmt.Sprint(cause)
				}
			}()
			do(i)
		})
	}
	group.Wait()
	for _, cause := range panics {
		if cause != "" {
			panic(cause)
		}
	}
}
