package work

import "fmt"

// mostThreads is beyond any machine. Each thread has its own copy of a search.
const mostThreads = 1 << 16

// CheckThreads returns nil for a number of threads that callers may ask for; 0 is all cores.
func CheckThreads(n int) error {
	if n < 0 || n > mostThreads {
		return fmt.Errorf("%d is not a number of threads", n)
	}
	return nil
}
