package chromatic

import (
	"fmt"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/clique"
	"github.com/skewball/skewball/solve/chromatic/internal/fractional"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/greedy"
	"github.com/skewball/skewball/solve/chromatic/internal/local"
	"github.com/skewball/skewball/solve/chromatic/internal/mycielski"
	"github.com/skewball/skewball/solve/internal/work"
)

const (
	// tableLimit bounds vertices times colors for a local search, which takes 8
	// bytes for each.
	tableLimit = 1 << 24
	// denseLimit bounds the order for methods that work on the complement.
	denseLimit = 2500
	// mostRepeats bounds the copies of methods that further threads get.
	mostRepeats = 252
)

// method is a way to improve a bound.
type method struct {
	name  csp.Method
	run   func(*worker)
	share func(standing) float64
}

var (
	dsaturMethod     = method{"dsatur", runDSATUR, fixedShare(100)}
	cliqueMethod     = method{"clique", runClique, fadingShare(2)}
	weightingMethod  = method{"weighting", runPartial(2), localShare(1)}
	learningMethod   = method{"learning", runExact, exactShare}
	tabuMethod       = method{"tabu", runPartial(200), localShare(0.4)}
	memeticMethod    = method{"memetic", runDuet, localShare(0.6)}
	mycielskiMethod  = method{"mycielski", runMycielski, fadingShare(1)}
	extractionMethod = method{"extraction", runExtraction, fixedShare(2)}
	uniformMethod    = method{"fractional", runUniform, fadingShare(2)}
	fractionalMethod = method{"fractional", runFractional, fractionalShare}
)

// methods returns what is worth running on g, with enough to keep all threads
// busy.
func methods(g *graph.Graph, threads int) []method {
	chosen := []method{dsaturMethod, cliqueMethod, weightingMethod, learningMethod, tabuMethod, memeticMethod}
	if g.Order() <= graph.MatrixLimit {
		chosen = append(chosen, mycielskiMethod)
	}
	// Only small independent sets can be searched exactly.
	if n := g.Order(); g.Lists == nil && n <= denseLimit && (g.Density() > 0.3 || n <= 100) {
		chosen = append(chosen, extractionMethod, uniformMethod, fractionalMethod)
	}
	// Four of the methods above never end. Further threads repeat them with other
	// seeds, while memory allows.
	endless := []method{weightingMethod, learningMethod, memeticMethod, tabuMethod}
	for i := range min(threads-len(endless), mostRepeats, tableLimit/(g.Edges+1)) {
		chosen = append(chosen, endless[i%len(endless)])
	}
	return chosen
}

// skipped notes that a method would not fit in memory.
func (w *worker) skipped(what string, colors int) {
	w.notes = append(w.notes, fmt.Sprintf("the %s was skipped: %d vertices with %d colors would take too much memory", what, w.g.Order(), colors))
}

func runDSATUR(w *worker) {
	if k := w.target(); w.g.Order()*graph.Words(k) <= tableLimit {
		w.offer(greedy.DSATUR(w.meter, w.g, k), w.name)
	}
}

func runClique(w *worker) {
	order := w.g.Degeneracy(w.meter)
	if order == nil {
		return
	}
	prove := func(found []graph.Vertex) { w.prove(cliqueBound(found)) }
	prove(clique.Greedy(w.meter.Within(work.Ticks(200*w.g.Edges)), w.g, order))
	clique.Exact(w.meter, w.g, order, func() int { return len(w.clique) }, prove)
}

func runMycielski(w *worker) {
	f := mycielski.NewFinder(w.meter, w.g, &w.random)
	w.prove(mycielskiBound(f.Unwrap()))
	// Each success earns more tries.
	const patience = 50 * work.Millisecond
	for try, until := 0, w.meter.Spent()+patience; w.meter.Spent() < until && w.active(); try++ {
		start := w.clique
		if try%4 != 0 || len(start) < 2 {
			start = f.RandomClique()
		}
		if b := mycielskiBound(f.Grow(start)); b.colors > w.lower {
			w.prove(b)
			until += 4 * patience
		}
	}
}

func runExtraction(w *worker) {
	for effort := work.Millisecond / 16; effort <= 16*work.Millisecond && w.active(); effort *= 4 {
		before := w.meter.Spent()
		w.offer(greedy.Extract(w.meter, w.g, effort), w.name)
		if w.meter.Spent()-before < effort {
			return // no search was cut short, so more effort would change nothing
		}
	}
}

func runFractional(w *worker) {
	if !w.active() {
		return
	}
	s, upper := fractional.New(w.meter, w.g, w.best, &w.random), w.upper
	for w.active() && !s.Hopeless(w.floor()) {
		if w.upper < upper {
			upper = w.upper
			s.AddClasses(w.best)
		}
		// A much better coloring is worth more than finishing the step.
		m := w.meter.While(func() bool { return w.upper > upper-1-upper/20 })
		if witness := s.Step(m, w.floor()); witness != nil {
			w.prove(fractionalBound(witness))
		}
		m.Settle()
	}
}

func runUniform(w *worker) {
	upper, largest := none, 0
	largestClass := func() int {
		if w.upper < upper {
			upper = w.upper
			for _, class := range graph.Classes(w.best) {
				largest = max(largest, len(class))
			}
		}
		return largest
	}
	if witness := fractional.Uniform(w.meter, w.g, largestClass, w.floor); witness != nil {
		w.prove(fractionalBound(witness))
	}
}

// localSearch looks for a coloring with a set number of colors.
type localSearch interface {
	Load(m *work.Meter, start coloring.Coloring)
	Run(m *work.Meter, steps int) coloring.Coloring
}

func runPartial(pace int) func(*worker) {
	return func(w *worker) {
		descend(w, func(k int) localSearch { return local.NewPartial(w.g, k, pace, &w.random) })
	}
}

func runDuet(w *worker) {
	descend(w, func(k int) localSearch { return local.NewDuet(w.g, k, &w.random) })
}

// descend takes one color after another away from the best coloring.
func descend(w *worker, prepare func(k int) localSearch) {
	// Starting over keeps the searches' 32-bit step counts from overflowing.
	const batch, batches = 256, 1 << 20
	for w.active() {
		k, start := w.target(), w.best
		if w.g.Order()*k > tableLimit {
			w.skipped("local search", k)
			return
		}
		if start == nil {
			start = graph.Blank(w.g.Order())
		}
		search := prepare(k)
		search.Load(w.meter, start)
		for i := 0; i < batches && w.active() && w.target() == k; i++ {
			w.stats.Steps += batch
			w.offer(search.Run(w.meter, batch), w.name)
		}
	}
}
