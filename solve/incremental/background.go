package incremental

import (
	"context"
	"sync"
	"time"

	"github.com/go-air/gini/inter"
)

// GoSolve is Solve on a goroutine of its own. Value and Why speak of it once the handle
// has given the result, which it does any number of times and to any goroutine. The
// solver may be copied meanwhile. Its next Solve, Test, Untest or Deactivate stops the search.
func (s *Solver) GoSolve() inter.Solve {
	b := &background{solver: s}
	if s.pose(context.Background()) {
		b.start()
	} else {
		b.ended, b.result = true, s.result
	}
	s.background = b
	return b
}

func (s *Solver) stopBackground() {
	if s.background != nil {
		s.background.Stop()
		s.background = nil
	}
}

// background is the handle of GoSolve. A pause ends the goroutine, and the next one goes
// on where that left off. The goroutine touches nothing of the solver but its search.
type background struct {
	solver *Solver

	mutex  sync.Mutex
	run    *run // nil if it is paused or has ended
	ended  bool
	result int
}

// run is one goroutine's part of the search.
type run struct {
	started time.Time
	cancel  context.CancelFunc
	done    chan struct{} // closed once the next two are set
	result  int
	err     error
}

// shortestRun lets a search get on however often it is paused.
const shortestRun = time.Millisecond

// wait reports true when the goroutine has ended, and false at the timeout.
func (r *run) wait(timeout <-chan time.Time) bool {
	select {
	case <-r.done:
		return true
	case <-timeout:
		return false
	}
}

// decided reports whether a goroutine that has ended was not just paused or stopped.
func (r *run) decided() bool { return r.result != unknown || r.err != nil }

func (b *background) start() {
	ctx, cancel := context.WithCancel(context.Background())
	r := &run{started: time.Now(), cancel: cancel, done: make(chan struct{})}
	b.run = r
	go func() {
		defer close(r.done)
		r.result, r.err = b.solver.search.run(ctx)
	}()
}

// halt ends the goroutine, and the whole search if that was decided or if final is set.
func (b *background) halt(final bool) (result int, ended bool) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if r := b.run; r != nil {
		r.wait(time.After(shortestRun - time.Since(r.started)))
		r.cancel()
		<-r.done
		b.solver.conclude(r.result, r.err)
		b.run, b.result, b.ended = nil, r.result, r.decided()
	}
	b.ended = b.ended || final
	return b.result, b.ended
}

// current returns nil if no goroutine runs. With resume, it first ends a pause.
func (b *background) current(resume bool) (_ *run, ended bool) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if resume && b.run == nil && !b.ended {
		b.start()
	}
	return b.run, b.ended
}

// Stop returns 0 unless the search had found its answer.
func (b *background) Stop() int {
	result, _ := b.halt(true)
	return result
}

// Pause reports false, with the result, if the search has ended.
func (b *background) Pause() (result int, paused bool) {
	result, ended := b.halt(false)
	return result, !ended
}

// Unpause does nothing unless the search is paused.
func (b *background) Unpause() { b.current(true) }

// Test returns the result if the search has ended.
func (b *background) Test() (result int, ended bool) {
	r, ended := b.current(false)
	if r != nil {
		select {
		case <-r.done:
			ended = r.decided()
		default:
		}
	}
	if !ended {
		return unknown, false
	}
	return b.Stop(), true
}

// Wait ends a pause, also one that begins meanwhile, and waits for the result.
func (b *background) Wait() int { return b.await(nil) }

// Try is Wait, but stops the search once limit has passed.
func (b *background) Try(limit time.Duration) int { return b.await(time.After(limit)) }

func (b *background) await(timeout <-chan time.Time) int {
	for {
		if r, _ := b.current(true); r == nil || !r.wait(timeout) || r.decided() {
			return b.Stop()
		}
	}
}
