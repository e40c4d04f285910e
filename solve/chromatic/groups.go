package chromatic

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/edge"
	"github.com/skewball/skewball/solve/chromatic/internal/evict"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/groups"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

var (
	overfullMethod = method{"overfull", runOverfull, fadingShare(tuning.OverfullShare)}
	kempeMethod    = method{"kempe", runKempe, fadingShare(tuning.KempeShare)}
)

// runOnGroups is run for a graph that is given as groups. It lists the edges only if the
// groups alone do not settle the question; until then s.g has none.
func (s *search) runOnGroups(g *coloring.Graph) {
	s.boundTrivially()
	s.raise(cliqueBound(slices.Clone(groups.Longest(g))))
	if !s.g.Star {
		s.g.Ends = edge.Ends(g)
		if colors := groups.NewFirstFit(g, s.g).Color(unstoppable(), listedFirst(s.g, s.g.Vertices())); colors != nil {
			s.improve(colors, "greedy")
		}
	}
	ownMethods := !s.g.Star && s.options.Solver == nil
	if s.g.Lists != nil && s.options.Solver == nil && !s.done() {
		lists := s.hallFinder(s.patience(g))
		for i := range g.Groups() {
			lists.InClique(g.Group(i))
		}
	}
	if ownMethods {
		s.searchGroups(g, s.patience(g))
	}
	if s.lower.hopeless || ownMethods && s.done() {
		return
	}
	switch err := g.Expand(s.ctx); {
	case err == nil:
		s.g.Join(g)
		s.run()
	case errors.Is(err, coloring.ErrTooDense):
		if !s.g.Star {
			s.searchGroups(g, work.Unlimited)
		}
		if s.upper > s.floor() || s.options.Solver != nil {
			s.note(fmt.Sprintf("only the methods that work on groups were run: %v", err))
		}
	}
}

// patience returns the work that is worth risking to be spared listing the edges.
func (s *search) patience(g *coloring.Graph) work.Ticks {
	n, pairs := float64(g.Order()), 0.0
	for i := range g.Groups() {
		size := float64(len(g.Group(i)))
		pairs += size * size
	}
	ticks := tuning.GroupWork * min(pairs, n*n, tuning.GroupPairs)
	if s.g.Ends != nil {
		ticks += tuning.EdgeWork * n
	}
	return work.Ticks(ticks)
}

// groupMethods returns the methods that need no edges.
func (s *search) groupMethods(g *coloring.Graph) []method {
	if s.g.Ends != nil {
		return []method{overfullMethod, kempeMethod}
	}
	methods := []method{{"recoloring", func(w *worker) { runRecoloring(w, g) }, fadingShare(tuning.RecoloringShare)}}
	// Two of its entries take the room of one in the other local searches.
	if rows := g.Groups()/2 + 1; cmp.Or(s.options.Colors, s.upper) <= tuning.LocalAtoms/rows {
		methods = append(methods, method{"eviction", func(w *worker) {
			descend(w, rows, func(k int) localSearch { return evict.New(w.g, groups.Rules(g, k), k, &w.random) })
		}, fixedShare(tuning.EvictionShare)})
	}
	return methods
}

// searchGroups runs them on the whole graph, until so much work has brought no better coloring.
func (s *search) searchGroups(g *coloring.Graph, patience work.Ticks) {
	p := &part{g: s.g, vertices: s.g.Vertices(), best: s.best, upper: s.upper, clique: s.clique}
	s.start(p, s.groupMethods(g))
	defer s.stop(p)
	for !s.done() && !p.stuck() && p.Elapsed-p.improvedAt < patience {
		s.turn(p)
		if p.upper < s.upper {
			s.improve(p.best, s.foundBy)
		}
	}
}

// listedFirst moves the vertices with lists to the front of order, shortest list first.
func listedFirst(g *graph.Graph, order []graph.Vertex) []graph.Vertex {
	if g.Lists != nil {
		choices := func(v graph.Vertex) int { return g.Choices(v, none) }
		slices.SortStableFunc(order, func(u, v graph.Vertex) int { return cmp.Compare(choices(u), choices(v)) })
	}
	return order
}

// runRecoloring starts with the vertices in the longest groups. It goes on with Culberson's
// iterated greedy: first-fit class by class never needs more colors, and may need fewer.
func runRecoloring(w *worker, g *coloring.Graph) {
	fit, order := groups.NewFirstFit(g, w.g), w.g.Vertices()
	crowding := make([]int, g.Order())
	for i := range g.Groups() {
		for _, v := range g.Group(i) {
			crowding[v] += len(g.Group(i))
		}
	}
	slices.SortFunc(order, func(u, v graph.Vertex) int { return cmp.Or(crowding[v]-crowding[u], int(u-v)) })
	w.meter.Spend(100 * len(order))
	for current := w.best; w.active(); {
		colors := fit.Color(w.meter, listedFirst(w.g, order))
		if colors != nil && colors.Colors() <= w.upper {
			current = colors
			w.offer(colors, w.name)
		}
		order = byClass(w, current, order)
	}
}

// byClass refills order with the classes of colors, mostly backwards and otherwise at random.
// With lists, whose colors may be far apart, it shuffles the vertices.
func byClass(w *worker, colors coloring.Coloring, order []graph.Vertex) []graph.Vertex {
	w.meter.Spend(20 * len(order))
	if colors == nil || colors.Colors() > len(colors) {
		order = w.g.Vertices()
		rng.Shuffle(&w.random, order)
		return order
	}
	classes := graph.Classes(colors)
	slices.Reverse(classes)
	if w.random.Below(3) == 0 {
		rng.Shuffle(&w.random, classes)
	}
	order = order[:0]
	for _, class := range classes {
		order = append(order, class...)
	}
	return order
}

func runOverfull(w *worker) {
	for w.active() {
		witness := edge.Overfull(w.meter, w.g.Ends, w.floor())
		if witness == nil {
			return
		}
		b := fractionalBound(witness)
		b.method = w.name
		w.prove(b)
	}
}

// runKempe colors a line graph as Vizing does, and then takes one color after another away.
func runKempe(w *worker) {
	const batch = 16
	s := edge.NewSearch(w.meter, w.g, &w.random)
	if w.g.Lists == nil && w.active() && w.upper > w.lower+1 {
		w.offer(s.Vizing(max(w.lower+1, w.asked)), "vizing") // a spare color keeps the chains short
	}
	for w.active() {
		k, start := w.target(), w.best
		if start == nil {
			start = graph.Blank(w.g.Order())
		}
		s.Load(start, k)
		for w.active() && w.target() == k {
			w.stats.Steps += batch
			w.offer(s.Run(batch), w.name)
		}
	}
}
