// Package relay spreads numbered, independent searches (balls, boxes, walks)
// over threads. Threads take the next chunk of items as they fall free and never
// wait for each other. The lowest item with a solution wins, and only the items
// up to it are counted, so answer and statistics are those of a single thread.
package relay

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/work"
)

// Job is a list of searches.
type Job interface {
	Items() int64
	// Log10Cost returns the logarithms of the number of items, and of the most
	// nodes or steps that one takes.
	Log10Cost() (items, each float64)
	// NewWorker returns nil if ctx ends first.
	NewWorker(ctx context.Context) Worker
}

// Worker searches items in order. Unsat means that those assigned gave no
// solution.
type Worker interface {
	schedule.Search
	// Assign turns to the items from first up to end, and clears Stats.
	Assign(first, end int64)
}

// Grain returns how many of job's items make about so many nodes or steps, a
// power of two. Rounding to the nearest exponent keeps whole numbers off the
// edge, where machines' logarithms could disagree.
func Grain(job Job, nodes float64) int64 {
	_, each := job.Log10Cost()
	return 1 << int(max(0, math.Round(math.Log2(nodes)-max(each, 0)*math.Log2(10))))
}

const (
	// chunkNodes makes taking a chunk cheap beside searching it.
	chunkNodes = 1 << 14
	// reportEvery is the time between reports of progress.
	reportEvery = 100 * time.Millisecond
)

// Options steer Run.
type Options struct {
	First, End int64 // the range of items
	Threads    int   // at least 1
	// Progress, if set, is called from Run's goroutine with the effort so far and
	// the number of items searched.
	Progress func(stats csp.Stats, items int64)
}

// Run searches a range of job's items. Unsat means that none gave a solution.
func Run(ctx context.Context, job Job, o Options) csp.Result {
	r := &race{grain: Grain(job, chunkNodes), next: o.First, counted: o.First, end: o.End, waiting: map[int64]csp.Stats{}}
	threads := min(int64(o.Threads), (o.End-o.First+r.grain-1)/r.grain)
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		schedule.Parallel(int(threads), func(int) { r.work(ctx, job) })
	}()
	ticker := time.NewTicker(reportEvery)
	defer ticker.Stop()
	for running := true; running; {
		select {
		case <-finished:
			running = false
		case <-ticker.C:
		}
		if o.Progress != nil {
			r.mutex.Lock()
			stats, items := r.spent, r.searched
			r.mutex.Unlock()
			o.Progress(stats, items)
		}
	}
	return r.result()
}

// race is what the threads share. A chunk is known by its first item.
type race struct {
	grain int64

	mutex    sync.Mutex
	next     int64          // the first chunk not handed out
	end      int64          // where the range ends, or the winning chunk starts
	solution csp.Assignment // the winning chunk's
	winning  csp.Stats      // its effort
	solved   bool

	counted int64               // all chunks before this are in stats
	stats   csp.Stats           // their effort
	waiting map[int64]csp.Stats // finished chunks beyond counted

	spent    csp.Stats // all effort, in whatever order
	searched int64
}

func (r *race) work(ctx context.Context, job Job) {
	worker := job.NewWorker(ctx)
	for worker != nil && ctx.Err() == nil {
		first, end := r.take()
		if first >= end {
			return
		}
		worker.Assign(first, end)
		var before csp.Stats
		for wanted := true; wanted && ctx.Err() == nil; before = worker.Stats() {
			wanted = r.record(first, end, worker, worker.Run(ctx, 2*work.Millisecond), before)
		}
	}
}

func (r *race) take() (first, end int64) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	first = r.next
	r.next += r.grain
	return first, min(r.next, r.end)
}

// record notes how a chunk stands, and reports whether to go on with it.
func (r *race) record(first, end int64, worker Worker, status csp.Status, before csp.Stats) bool {
	stats := worker.Stats()
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.spent = r.spent.Plus(csp.Stats{
		Nodes: stats.Nodes - before.Nodes, Restarts: stats.Restarts - before.Restarts,
		Balls: stats.Balls - before.Balls, Steps: stats.Steps - before.Steps,
	})
	switch {
	case first >= r.end:
		return false
	case status == csp.Sat:
		r.end, r.solved, r.winning = first, true, stats
		r.solution = slices.Clone(worker.Assignment())
	case status == csp.Unsat:
		r.searched += end - first
		r.waiting[first] = stats
		r.count()
	}
	return status == csp.Unknown
}

// count adds finished chunks to stats in order. It cannot pass a chunk with a
// solution, since that never joins waiting.
func (r *race) count() {
	for {
		stats, finished := r.waiting[r.counted]
		if !finished {
			return
		}
		delete(r.waiting, r.counted)
		r.stats, r.counted = r.stats.Plus(stats), r.counted+r.grain
	}
}

func (r *race) result() csp.Result {
	complete := r.counted >= r.end
	result := csp.Result{Stats: r.spent, Assignment: r.solution}
	if complete {
		result.Stats = r.stats.Plus(r.winning)
	}
	if r.solved {
		result.Status = csp.Sat
	} else if complete {
		result.Status = csp.Unsat
	}
	return result
}
