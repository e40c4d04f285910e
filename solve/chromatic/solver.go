package chromatic

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/chromatic/internal/clique"
	"github.com/skewball/skewball/solve/chromatic/internal/exact"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

const (
	// cliqueBudget is the work spent on the clique that a caller's solver gets.
	cliqueBudget = 200 * work.Millisecond
	// firstTurn is how long that solver may take before another palette has a turn.
	firstTurn = 500 * time.Millisecond
)

// interview finds the fewest colors by asking a caller's solver about one
// palette after another.
//
// Going up from the clique is fastest, but yields no coloring until the end, and
// never ends with a solver that cannot refute. So it alternates with going down,
// in turns that grow. A csp.Solver has no work budget, so turns are timed; yet
// the final answer is always the solver's own for the least palette, and thus
// does not depend on the clock.
type interview struct {
	*search
	known  int          // a palette known to suffice
	solved int          // the least palette that the solver has filled
	gaveUp map[int]bool // palettes that the solver left undecided of its own accord
}

// askSolver runs Options.Solver. The greedy coloring only tells it where to
// start, and is the answer if the solver finds none as good.
func (s *search) askSolver(order *graph.Degeneracy) {
	raise := func(c []graph.Vertex) { s.raise(cliqueBound(c)) }
	raise(clique.Greedy(s.meter.Within(cliqueBudget/10), s.g, order))
	clique.Exact(s.meter.Within(cliqueBudget), s.g, order, func() int { return len(s.clique) }, raise)
	if s.upper == none && s.options.Colors == 0 {
		if s.satisfyLists(order); s.upper == none {
			return
		}
	}
	if s.infeasible() || s.g.Order() == 0 {
		return
	}
	in := &interview{search: s, known: s.upper, solved: none, gaveUp: map[int]bool{}}
	if k := s.options.Colors; k == 0 {
		in.minimize()
	} else if k < s.g.Order() || k < s.upper {
		// The question is the solver's to answer, so the greedy coloring must not.
		s.best, s.upper = nil, none
		in.ask(k, 0)
	} else {
		in.ask(s.upper, 0)
	}
}

func (in *interview) minimize() {
	for turn := firstTurn; in.err == nil && in.ctx.Err() == nil; {
		low, high := in.open()
		switch {
		case low > high:
			return
		case low == high:
			in.ask(low, 0)
		case !in.ask(low, turn):
			// Each palette is at least as hard as the one above, so go down to the
			// first that takes too long.
			for low < high && in.ask(high, turn/2) {
				low, high = in.open()
			}
			turn *= 4
		}
	}
}

// open returns the least and the greatest palette still worth a question.
func (in *interview) open() (low, high int) {
	low, high = in.lower.colors, min(in.solved-1, in.upper)
	for low <= high && in.gaveUp[low] {
		low++
	}
	for low <= high && in.gaveUp[high] {
		high--
	}
	return low, high
}

// ask gives the solver a turn on k colors, without limit if turn is 0. It
// reports whether the solver was done in time.
func (in *interview) ask(k int, turn time.Duration) bool {
	if k*in.g.Order() > 8*tableLimit {
		in.note(fmt.Sprintf("the solver was not run: %d vertices with %d colors would take too much memory", in.g.Order(), k))
		in.solved = 0
		return true
	}
	ctx := in.ctx
	if turn > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, turn)
		defer cancel()
	}
	q := exact.Plain(in.g, k, in.clique)
	result, err := csp.SolveChecked(ctx, in.options.Solver, q.Formula())
	in.stats = in.stats.Plus(result.Stats)
	method := cmp.Or(result.Method, "solver")
	switch {
	case err != nil:
		in.err = err
		return false
	case result.Status == csp.Sat:
		colors := q.Lift(result.Assignment)
		if in.improve(colors, method); colors.Colors() == in.upper {
			in.best, in.foundBy = colors, method
		}
		in.solved = k
	case result.Status == csp.Unsat:
		in.raise(refutationBound(q.Refutation, method, nil))
	case ctx.Err() != nil:
		return false
	default:
		in.gaveUp[k] = true
	}
	if in.known = min(in.known, in.upper); in.lower.colors > in.known {
		in.err = fmt.Errorf("%w: it rules out %d colors, but there is a coloring with %d", csp.ErrWrongAnswer, in.lower.colors-1, in.known)
	}
	return in.err == nil
}
