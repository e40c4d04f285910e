package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/skewball/skewball/solve"
)

// WorkLocally does every round to its end, on so many threads.
func (r *Run) WorkLocally(ctx context.Context, threads int) error {
	defer r.in.TuneCollector()()
	r.engine.Threads = 1
	for d := r.locate().open; d != nil; d = r.locate().open {
		if err := d.workAll(ctx, threads); err != nil || !d.solved(d.list()) {
			return err
		}
	}
	return nil
}

// workAll settles the round. One thread is for the whole search, which does not wait for
// the split; a single thread is shared.
func (d *round) workAll(ctx context.Context, threads int) error {
	inner, stop := d.untilSettled(ctx)
	defer stop(nil)
	defer d.run.con.Status("")
	free := make(cores, threads)
	var group sync.WaitGroup
	if !d.run.sweeps() {
		threads = max(threads-1, 1)
		group.Go(func() {
			stop(free.use(d.run.engine, func(o solve.Options) error { return d.work(inner, whole, o) }))
		})
		d.awaitHeadStart(inner)
	}
	err := free.use(d.run.engine, func(solve.Options) error { return d.prepare(inner) })
	if err == nil {
		d.workPieces(inner, stop, free, threads)
	}
	stop(cmp.Or(err, errSettled))
	group.Wait()
	switch err := context.Cause(inner); {
	case errors.Is(err, errSettled):
		return nil
	case ctx.Err() == nil:
		return err
	}
	return ErrInterrupted
}

// awaitHeadStart leaves the machine to the whole search for about as long as the split will
// take. On a huge formula the two slow each other down, through the memory that they share.
func (d *round) awaitHeadStart(ctx context.Context) {
	const splitPerConstraint = 2 * time.Microsecond
	select {
	case <-ctx.Done():
	case <-time.After(time.Duration(d.formula.Len()) * splitPerConstraint):
	}
}

// workPieces gives each free worker the next piece, whatever its part, until all are on
// record or a worker calls stop.
func (d *round) workPieces(ctx context.Context, stop context.CancelCauseFunc, free cores, workers int) {
	var next, done atomic.Int64
	start := time.Now()
	d.showProgress(0, start)
	work := func(o solve.Options) error {
		for piece := int(next.Add(1) - 1); piece < d.pieces; piece = int(next.Add(1) - 1) {
			if err := d.work(ctx, piece, o); err != nil {
				return err
			}
			d.showProgress(int(done.Add(1)), start)
		}
		return nil
	}
	var group sync.WaitGroup
	for range min(workers, d.pieces) {
		group.Go(func() {
			if err := free.use(d.run.engine, work); err != nil {
				stop(err)
			}
		})
	}
	group.Wait()
	if ctx.Err() == nil {
		files := d.list()
		for part := range d.run.Parts {
			tidy(files.within(partFolder(part)))
		}
	}
}

// cores lets searches take turns where there are more of them than threads.
type cores chan struct{}

// use waits for a core, and calls work with o such that its searches share that core.
func (c cores) use(o solve.Options, work func(solve.Options) error) error {
	const turn = 100 * time.Millisecond
	c <- struct{}{}
	defer func() { <-c }()
	since := time.Now()
	o.Threads, o.Progress = 1, func(solve.Progress) {
		if time.Since(since) > turn {
			<-c
			c <- struct{}{}
			since = time.Now()
		}
	}
	return work(o)
}

// showProgress draws the progress bar.
func (d *round) showProgress(done int, start time.Time) {
	const width = 24
	filled := width * min(done, d.pieces) / d.pieces
	line := fmt.Sprintf("[%s%s] %d of %s, %s", strings.Repeat("#", filled), strings.Repeat("-", width-filled),
		done, d.run.count(d.pieces), time.Since(start).Round(time.Second))
	if d.question != nil {
		line += fmt.Sprintf(", trying %d colors", d.question.Colors)
	}
	if d.toBeat != nil {
		line += fmt.Sprintf(", trying to beat %d", *d.toBeat)
	}
	d.run.con.Status(line)
}
