package chromatic

import (
	"github.com/skewball/skewball/solve/chromatic/internal/clique"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/greedy"
	"github.com/skewball/skewball/solve/chromatic/internal/local"
)

// tableLimit bounds vertices times colors for methods with a table that size.
const tableLimit = 1 << 25

// method is a way to improve a bound, and its share of the work.
type method struct {
	run   func(*worker)
	share float64
}

// methods returns what is worth running on g.
func methods(_ *graph.Graph, _ int) []method {
	return []method{{runDSATUR, 100}, {runClique, 1}, {runTabu, 1}}
}

func runDSATUR(w *worker) {
	if k := w.target(); w.g.Order()*graph.Words(k) <= tableLimit {
		w.offer(greedy.DSATUR(w.meter, w.g, k), "dsatur")
	}
}

func runClique(w *worker) {
	if order := w.g.Degeneracy(w.meter); order != nil {
		clique.Exact(w.meter, w.g, order, func() int { return len(w.clique) }, func(c []graph.Vertex) { w.prove(cliqueBound(c)) })
	}
}

func runTabu(w *worker) {
	for w.active() && w.g.Order()*w.target() <= tableLimit {
		k, start := w.target(), w.best
		if start == nil {
			start = graph.Blank(w.g.Order())
		}
		t := local.NewTabuCol(w.g, k, &w.random)
		t.Load(w.meter, start)
		for w.active() && w.target() == k {
			w.offer(t.Run(w.meter, 1000), "tabu")
		}
	}
}
