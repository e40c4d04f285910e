package schedule

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/skewball/skewball/solve/internal/tuning"
)

// Lockstep repeats Parallel(n, step) until between, which runs alone, returns false. It is for
// steps so short that waking a thread for each would cost as much.
func Lockstep(n int, step func(i int), between func() bool) {
	var arrived atomic.Int64
	g := &gate{opened: sync.Cond{L: new(sync.Mutex)}}
	Parallel(n, func(i int) {
		defer g.open(math.MaxInt64) // also after a panic, so that no thread waits for ever
		for round := int64(1); g.round.Load() != math.MaxInt64; round++ {
			step(i)
			if arrived.Add(1) < round*int64(n) {
				g.await(round)
				continue
			}
			if !between() {
				return
			}
			g.open(round)
		}
	})
}

// gate holds threads back until a round has ended.
type gate struct {
	round  atomic.Int64
	opened sync.Cond
}

func (g *gate) open(round int64) {
	g.opened.L.Lock()
	defer g.opened.L.Unlock()
	g.round.Store(max(round, g.round.Load()))
	g.opened.Broadcast()
}

// await spins for a while, and then sleeps, since the other threads may lack a core.
func (g *gate) await(round int64) {
	for range tuning.Spins {
		if g.round.Load() >= round {
			return
		}
	}
	g.opened.L.Lock()
	defer g.opened.L.Unlock()
	for g.round.Load() < round {
		g.opened.Wait()
	}
}
