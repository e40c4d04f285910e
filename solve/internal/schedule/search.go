// Package schedule is how searches share the cores reproducibly: each runs in
// slices measured in work, never in time, and they meet at fixed points.
package schedule

import (
	"context"
	"fmt"
	"sync"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

// Search is a resumable search of one formula.
type Search interface {
	// Run goes on for about budget more work, or until ctx ends. Once it has
	// returned Sat or Unsat it keeps doing so.
	Run(ctx context.Context, budget work.Ticks) csp.Status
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
