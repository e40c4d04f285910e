package schedule

import "sync"

// Parallel calls do(0) to do(n-1), each on its own goroutine, and waits. A panic
// in any of them goes on in the caller, who can recover from it.
func Parallel(n int, do func(i int)) {
	if n == 1 {
		do(0)
		return
	}
	var group sync.WaitGroup
	panics := make([]any, n)
	for i := range n {
		group.Go(func() {
			defer func() { panics[i] = recover() }()
			do(i)
		})
	}
	group.Wait()
	for _, cause := range panics {
		if cause != nil {
			panic(cause)
		}
	}
}
