package chromatic

import (
	"cmp"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/work"
)

// Slices start short, so that easy graphs end early, and grow with the work done.
const (
	shortestSlice = work.Millisecond / 5
	longestSlice  = 20 * work.Millisecond
)

// worker runs one method on one part. During a slice it sees nothing of the
// others: it reads its own copy of the bounds and keeps what it finds, and the
// search exchanges both between slices in a fixed order.
type worker struct {
	method
	search *search // only its context and options may be read during a slice
	g      *graph.Graph
	job    *work.Job
	meter  *work.Meter
	random rng.Source
	due    float64 // the work done, each slice divided by the share that it had
	ended  bool

	lower, upper int
	best         coloring.Coloring
	clique       []graph.Vertex

	foundBy csp.Method // set if best is new
	proved  bound
	stats   csp.Stats
	notes   []string
	err     error
}

// floor returns the number of colors that is good enough.
func (w *worker) floor() int { return max(w.lower, w.search.options.Colors) }

// target returns the largest palette for which a coloring would be progress.
func (w *worker) target() int {
	if k := w.search.options.Colors; k > 0 {
		return k
	}
	return w.upper - 1
}

// settled reports whether the part needs no more work.
func (w *worker) settled() bool { return w.upper <= w.floor() || w.lower > w.target() }

// active reports whether the method should go on. If the part is settled, it
// hands its findings over first.
func (w *worker) active() bool { return w.meter.Spend(1) && !w.settled() }

// offer hands in a proper coloring, which the worker must not change afterwards.
func (w *worker) offer(colors coloring.Coloring, by csp.Method) {
	if colors == nil || colors.Colors() >= w.upper {
		return
	}
	w.best, w.upper, w.foundBy = colors, colors.Colors(), by
	if w.settled() {
		w.job.Pause()
	}
}

// prove hands in a lower bound.
func (w *worker) prove(b bound) {
	if len(b.witness.Clique) > len(w.clique) {
		w.clique = b.witness.Clique
	}
	if b.colors <= w.lower {
		b.proof.Discard()
		return
	}
	w.proved.proof.Discard()
	w.lower, w.proved = b.colors, b
	if w.settled() {
		w.job.Pause()
	}
}

// advance gives a slice to each of the methods on p that are most due, one per
// thread.
func (s *search) advance(p *part) {
	if !p.started {
		s.hire(p)
	}
	slices.SortStableFunc(p.workers, func(a, b *worker) int { return cmp.Compare(a.due, b.due) })
	running := p.workers[:min(len(p.workers), s.options.Threads)]
	slice := min(max(p.spent/16, shortestSlice), longestSlice)
	standings := make([]standing, len(running))
	for i, w := range running {
		w.lower, w.upper, w.best, w.clique = s.lower.colors, p.upper, p.best, p.clique
		standings[i] = standingOf(p, w)
	}
	schedule.Parallel(len(running), func(i int) {
		w := running[i]
		before := w.job.Spent()
		w.ended = !w.job.Run(slice)
		w.due += float64(max(w.job.Spent()-before, slice)) / w.share(standings[i])
	})
	p.spent += slice
	for _, w := range running {
		s.collect(p, w)
	}
	p.workers = slices.DeleteFunc(p.workers, func(w *worker) bool { return w.ended })
}

func (s *search) hire(p *part) {
	p.started = true
	for i, m := range s.methods(p.g, s.options.Threads) {
		w := &worker{method: m, search: s, g: p.g, random: rng.New(s.options.Seed, i)}
		w.job = work.Start(s.ctx, func(meter *work.Meter) {
			w.meter = meter
			m.run(w)
		})
		p.workers = append(p.workers, w)
	}
}

// collect takes what w found in its slice.
func (s *search) collect(p *part, w *worker) {
	if w.upper < p.upper {
		p.best, p.upper, p.leader, s.foundBy = w.best, w.upper, w, w.foundBy
		p.improvedAt = p.spent
	}
	if len(w.clique) > len(p.clique) {
		p.clique = w.clique
		s.raise(cliqueBound(w.clique).within(p.vertices))
	}
	s.raise(w.proved.within(p.vertices))
	s.stats, s.err = s.stats.Plus(w.stats), cmp.Or(s.err, w.err)
	for _, text := range w.notes {
		s.note(text)
	}
	w.proved, w.stats, w.notes = bound{}, csp.Stats{}, nil
}
