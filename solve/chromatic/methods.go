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
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// method is a way to improve a bound.
type method struct {
	name  csp.Method
	run   func(*worker)
	share shareRule
}

var (
	dsaturMethod     = method{"dsatur", runDSATUR, fixedShare(tuning.DSATURShare)}
	cliqueMethod     = method{"clique", runClique, fadingShare(tuning.CliqueShare)}
	weightingMethod  = method{"weighting", runWeighting, localShare(tuning.WeightingShare)}
	exactMethod      = method{"learning", runExact, exactShare}
	tabuMethod       = method{"tabu", runPartial, localShare(tuning.TabuShare)}
	tabuColMethod    = method{"tabucol", runTabuCol, localShare(tuning.TabuColShare)}
	headMethod       = method{"memetic", runHEAD, headShare}
	mycielskiMethod  = method{"mycielski", runMycielski, fadingShare(tuning.MycielskiShare)}
	extractionMethod = method{"extraction", runExtraction, fixedShare(tuning.ExtractionShare)}
	uniformMethod    = method{"fractional", runUniform, fadingShare(tuning.FractionalShare)}
)

// methods returns what is worth running on g, with enough to keep all threads
// busy.
func methods(g *graph.Graph, threads int) []method {
	if g.Star {
		return starMethods(g, threads)
	}
	chosen := []method{dsaturMethod, cliqueMethod, weightingMethod, exactMethod, tabuMethod, headMethod, tabuColMethod}
	if g.Ends != nil {
		chosen = append(chosen, overfullMethod, kempeMethod)
	}
	if g.Order() <= graph.MatrixLimit {
		chosen = append(chosen, mycielskiMethod)
	}
	if n := g.Order(); g.Lists == nil && n <= tuning.DenseOrder && (g.Density() > tuning.DenseDensity || n <= tuning.DenseAnyway) {
		chosen = append(chosen, extractionMethod, uniformMethod, pricingMethod(), classWeightsMethod())
	} else if g.Lists == nil && g.Ends == nil && n <= graph.MatrixLimit {
		chosen = append(chosen, regionMethod())
	}
	if g.Lists != nil {
		chosen = append(chosen, matchingMethod)
	} else if g.Order() <= tuning.DenseOrder {
		chosen = append(chosen, tilingMethod(), symmetricMethod)
	}
	// Five of the methods above never end. Further threads repeat them with other
	// seeds, while memory allows.
	endless := []method{weightingMethod, exactMethod, headMethod, tabuMethod, tabuColMethod}
	for i := range min(threads-len(endless), tuning.MethodCopies, tuning.LocalAtoms/(g.Edges+1)) {
		chosen = append(chosen, endless[i%len(endless)])
	}
	return chosen
}

// skipped notes that a method would not fit in memory.
func (w *worker) skipped(what string, colors int) {
	w.notes = append(w.notes, fmt.Sprintf("the %s was skipped: %d vertices with %d colors would take too much memory", what, w.g.Order(), colors))
}

func runDSATUR(w *worker) {
	if k := w.target(); w.g.Order()*graph.Words(k) <= tuning.LocalAtoms {
		w.offer(greedy.DSATUR(w.meter, w.g, k), w.name)
	}
}

func runClique(w *worker) {
	order := w.g.Degeneracy(w.meter)
	if order == nil {
		return
	}
	lists := w.hallFinder()
	prove := func(found []graph.Vertex) {
		w.prove(cliqueBound(found))
		lists.InClique(found)
	}
	prove(clique.Greedy(w.meter.Within(work.Ticks(200*w.g.Edges)), w.g, order))
	clique.Exact(w.meter, w.g, order, func() int { return len(w.clique) }, prove)
}

func runMycielski(w *worker) {
	f := mycielski.NewFinder(w.meter, w.g, &w.random)
	w.prove(mycielskiBound(f.Unwrap()))
	for witness := range f.UnwrapAmidStrays() {
		w.prove(mycielskiBound(witness))
	}
	for try, until := 0, w.meter.Spent()+tuning.MycielskiWork; w.meter.Spent() < until && w.active(); try++ {
		start := w.clique
		if try%4 != 0 || len(start) < 2 {
			start = f.RandomClique()
		}
		if b := mycielskiBound(f.Grow(start)); b.colors > w.lower {
			w.prove(b)
			until += 4 * tuning.MycielskiWork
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

func runWeighting(w *worker) {
	search := local.NewWeighting(w.g, &w.random)
	descend(w, w.g.Order(), func(k int) localSearch {
		search.SetPalette(k)
		return search
	})
}

func runPartial(w *worker) {
	descend(w, w.g.Order(), func(k int) localSearch { return local.NewPartial(w.g, k, tuning.TabuPace, &w.random) })
}

func runTabuCol(w *worker) {
	descend(w, w.g.Order(), func(k int) localSearch { return local.NewTabuCol(w.g, k, &w.random) })
}

// runHEAD breeds one pair on two threads, where there are two.
func runHEAD(w *worker) {
	w.threads = min(w.search.options.Threads, 2)
	descend(w, w.g.Order(), func(k int) localSearch {
		w.head = local.NewHEAD(w.search.ctx, w.g, k, w.threads, &w.random)
		return w.head
	})
}

// descend takes one color after another away from the best coloring. The search has a table
// of so many rows, with an entry for each color.
func descend(w *worker, rows int, prepare func(k int) localSearch) {
	// Starting over keeps the searches' 32-bit step counts from overflowing.
	const mostSteps = 1 << 30
	for w.active() {
		k, start := w.target(), w.best
		if k > tuning.LocalAtoms/rows {
			w.skipped("local search", k)
			return
		}
		if start == nil {
			start = graph.Blank(w.g.Order())
		}
		search := prepare(k)
		search.Load(w.meter, start)
		// Batches grow, so that easy palettes end soon and threads meet seldom on hard ones.
		for steps := 0; steps < mostSteps && w.active() && w.target() == k; {
			batch := min(max(tuning.FewestSteps, steps/tuning.TurnDivisor), tuning.MostSteps)
			if w.threads > 1 && steps > tuning.MostSteps/4 {
				batch = tuning.MostSteps * w.threads // since each batch must wake them
			}
			steps += batch
			w.stats.Steps += int64(batch)
			w.offer(search.Run(w.meter, batch), w.name)
		}
	}
}
