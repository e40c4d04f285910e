package chromatic

import (
	"context"
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/clique"
	"github.com/skewball/skewball/solve/chromatic/internal/exact"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/greedy"
	"github.com/skewball/skewball/solve/internal/work"
)

// none is the upper bound while there is no coloring.
const none = math.MaxInt

// search is one call of Solve: the bounds on the whole graph, and what backs
// them.
type search struct {
	ctx     context.Context
	g       *graph.Graph
	options Options
	meter   *work.Meter // for steps that only the context limits
	methods func(g *graph.Graph, threads int) []method
	watch   func() // if set, is called when a bound improves, with best up to date

	lower  bound
	clique []graph.Vertex

	upper   int
	best    coloring.Coloring
	foundBy csp.Method

	stats csp.Stats
	notes []string
	err   error
}

func newSearch(ctx context.Context, g *graph.Graph, o Options) *search {
	o.Colors = min(o.Colors, none-1) // so that a bound can lie above it
	return &search{ctx: ctx, g: g, options: o, meter: work.NewMeter(ctx, work.Unlimited), methods: methods, upper: none}
}

func (s *search) run() {
	s.boundTrivially()
	s.colorGreedily(unstoppable(), s.g.Vertices())
	order := s.g.DegeneracyOn(s.meter, s.options.Threads)
	if order == nil || s.lower.hopeless {
		return
	}
	if s.options.Solver != nil {
		s.askSolver(order)
		return
	}
	s.colorGreedily(s.meter, order.Order)
	budget := work.Ticks(20*(s.g.Edges+s.g.Order())) + work.Millisecond/20
	// The first few cliques often meet the coloring, and then the rest are of no use.
	for _, effort := range []work.Ticks{budget / 256, budget} {
		if len(s.clique) < s.upper {
			s.raise(cliqueBound(clique.Greedy(s.meter.Within(effort), s.g, order)))
		}
	}
	if s.g.Lists != nil && !s.done() {
		s.hallFinder(budget).Search(order)
	}
	if s.onlyListsLeft(order) {
		s.satisfyLists(order)
		if s.upper == none {
			return
		}
	}
	if !s.done() {
		s.searchParts()
	}
}

// unstoppable returns a meter for the linear passes that any answer needs.
func unstoppable() *work.Meter { return work.NewMeter(context.Background(), work.Unlimited) }

// floor returns the number of colors below which no coloring is of interest.
func (s *search) floor() int { return max(s.lower.colors, s.options.Colors) }

func (s *search) infeasible() bool {
	return s.lower.hopeless || s.options.Colors > 0 && s.lower.colors > s.options.Colors
}

func (s *search) done() bool {
	return s.upper <= s.floor() || s.infeasible() || s.err != nil || s.ctx.Err() != nil
}

// boundTrivially takes the bounds that a vertex, an edge or one list gives.
func (s *search) boundTrivially() {
	if s.g.Order() == 0 {
		s.lower = cliqueBound(nil)
		return
	}
	if v := slices.IndexFunc(s.g.Adj, func(a []graph.Vertex) bool { return len(a) > 0 }); v >= 0 {
		s.raise(cliqueBound([]graph.Vertex{graph.Vertex(v), s.g.Adj[v][0]}))
	} else {
		s.raise(cliqueBound([]graph.Vertex{0}))
	}
	for v, list := range s.g.Lists {
		if list == nil {
			continue
		}
		tooFew := s.lower.colors
		if len(list) > 0 {
			tooFew = int(list[0])
		}
		if s.options.Colors > 0 {
			tooFew = min(tooFew, s.options.Colors)
		}
		refutation := coloring.Refutation{Colors: tooFew, Vertices: []graph.Vertex{graph.Vertex(v)}}
		b := refutationBound(refutation, "lists", exact.Immediate(s.options.BinaryProof))
		if len(list) == 0 {
			b = b.beyond(s.floor())
		}
		s.raise(b)
	}
}

// colorGreedily colors the vertices with lists and then the others, each from
// the end of order.
func (s *search) colorGreedily(m *work.Meter, order []graph.Vertex) {
	colors := graph.Blank(s.g.Order())
	if s.g.Lists != nil {
		listed := s.listed()
		slices.SortStableFunc(listed, func(u, v graph.Vertex) int { return len(s.g.Lists[v]) - len(s.g.Lists[u]) })
		greedy.Extend(m, s.g, colors, listed)
	}
	complete := greedy.Extend(m, s.g, colors, order)
	if complete {
		s.improve(colors, "greedy")
	}
}

// raise takes b if it is better than the present lower bound.
func (s *search) raise(b bound) {
	if len(b.witness.Clique) > len(s.clique) {
		s.clique = b.witness.Clique
	}
	if s.lower.hopeless || !b.beats(s.lower) {
		b.proof.Discard()
		return
	}
	s.lower.proof.Discard()
	risen := b.colors > s.lower.colors
	s.lower = b
	if risen {
		s.report()
	}
}

// restate gives the lower bound the evidence of b, which rules out the same palette as its
// refutation, with some of the same vertices.
func (s *search) restate(b bound) {
	s.lower.proof.Discard()
	s.lower.witness, s.lower.method, s.lower.proof = b.witness, b.method, b.proof
}

// improve takes colors if they are fewer than the present ones.
func (s *search) improve(colors coloring.Coloring, method csp.Method) {
	if k := colors.Colors(); k < s.upper {
		s.best, s.upper, s.foundBy = colors, k, method
		s.report()
	}
}

func (s *search) report() {
	if s.watch != nil {
		s.watch()
	}
	if s.options.Progress == nil {
		return
	}
	if s.upper == none {
		s.options.Progress(s.lower.colors, 0)
	} else {
		s.options.Progress(s.lower.colors, s.upper)
	}
}

func (s *search) note(text string) {
	if !slices.Contains(s.notes, text) {
		s.notes = append(s.notes, text)
	}
}

func (s *search) finish() coloring.Result {
	result := coloring.Result{
		LowerBound: s.lower.colors, Witness: s.lower.witness, ProvedBy: s.lower.method,
		Clique: slices.Sorted(slices.Values(s.clique)), Stats: s.stats, Notes: s.notes,
	}
	switch {
	case s.infeasible():
		result.Status = coloring.Infeasible
	case s.upper == none || s.options.Colors > 0 && s.upper > s.options.Colors:
		result.Status = coloring.Unknown
	case s.upper == s.lower.colors:
		result.Status, result.Coloring, result.FoundBy = coloring.Optimal, s.best, s.foundBy
	default:
		result.Status, result.Coloring, result.FoundBy = coloring.Feasible, s.best, s.foundBy
	}
	return result
}
