package solve

import (
	"context"
	"fmt"
	"math"
	"math/bits"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/ball"
	"github.com/skewball/skewball/solve/internal/paper/box"
	"github.com/skewball/skewball/solve/internal/paper/code"
	"github.com/skewball/skewball/solve/internal/paper/inorder"
	"github.com/skewball/skewball/solve/internal/paper/walk"
	"github.com/skewball/skewball/solve/internal/work"
)

// paperSolver runs one of the paper's algorithms as printed. Each is a numbered
// list of balls, boxes or walks, so its answer and statistics are the same on
// any number of threads.
type paperSolver struct {
	Options
	codes code.Plan
}

func newPaperSolver(o Options) (csp.Solver, error) {
	s, err := checkPaperOptions(o)
	if err != nil {
		return nil, err
	}
	s.codes = code.Prompt
	return s, nil
}

// checkPaperOptions returns a solver with the frozen codes that a Sweep needs.
func checkPaperOptions(o Options) (paperSolver, error) {
	switch o.Engine {
	case Cover, Walk:
		if o.ColorGraph == nil {
			o.ColorGraph = colorgraph.Cycle
		}
	case DetSearch, Schoening:
		o.ColorGraph = colorgraph.Complete
	case Box:
	default:
		return paperSolver{}, fmt.Errorf("unknown engine %q", o.Engine)
	}
	if o.Proof != nil {
		return paperSolver{}, fmt.Errorf("the %s engine writes no proof; %s and %s do", o.Engine, Auto, Cycle)
	}
	return paperSolver{o, code.Frozen}, work.CheckThreads(o.Threads)
}

func (s paperSolver) walks() bool { return s.Engine == Walk || s.Engine == Schoening }

// Solve implements csp.Solver.
func (s paperSolver) Solve(ctx context.Context, f *csp.Formula) (csp.Result, error) {
	list, err := s.plan(ctx, f)
	if list == nil {
		return csp.Result{}, err
	}
	return s.run(ctx, list, 0, list.Items()), nil
}

// plan returns the searches to make. It returns neither those nor an error if
// ctx ends first.
func (s paperSolver) plan(ctx context.Context, f *csp.Formula) (list inorder.List, err error) {
	if err := f.Err(); err != nil {
		return nil, err
	}
	var g *colorgraph.Graph
	if s.Engine != Box {
		f, g, err = s.fitGraph(ctx, f, s.ColorGraph)
		if err != nil {
			return nil, err
		}
	}
	switch {
	case s.Engine == Box:
		list = box.NewPlan(ctx, f, s.codes)
	case s.walks():
		list = walk.NewPlan(ctx, f, g, s.Seed)
	default:
		list = ball.NewPlan(ctx, f, g, s.codes)
	}
	if ctx.Err() != nil {
		return nil, nil
	}
	s.warnIfHopeless(list)
	return list, nil
}

// fitGraph returns family's graph for f. For a hypercube it first widens f to a
// power of two, with the new colors forbidden, as the boolean encoding does.
func (o Options) fitGraph(ctx context.Context, f *csp.Formula, family colorgraph.Family) (*csp.Formula, *colorgraph.Graph, error) {
	colors := f.Colors()
	if family == colorgraph.Hypercube {
		colors = 1 << bits.Len(uint(colors-1))
	}
	g, err := family.On(colors)
	if err != nil || colors == f.Colors() {
		return f, g, err
	}
	o.warn(fmt.Sprintf("no hypercube has %d colors: using the one with %d, and forbidding the rest", f.Colors(), colors))
	wide := csp.New(f.Vars(), colors)
	for i := 0; i < f.Len() && ctx.Err() == nil; i++ {
		wide.Add(f.Constraint(i)...)
	}
	for _, p := range f.Pairs() {
		wide.Differ(p.A, p.B)
	}
	for x := 0; x < f.Vars() && ctx.Err() == nil; x++ {
		for c := f.Colors(); c < colors; c++ {
			wide.Add(csp.Literal{Var: csp.Var(x), Color: csp.Color(c)})
		}
	}
	return wide, g, nil
}

// hopeless is the logarithm of a number of nodes that takes a core hours.
const hopeless = 12

func (s paperSolver) warnIfHopeless(list inorder.List) {
	items, each := list.Log10Cost()
	if s.walks() || items+each < hopeless {
		return
	}
	s.warn(fmt.Sprintf("the code is too large to finish: %s may need 10^%.0f nodes, and ends sooner only if it meets a solution; "+
		"the %s engine suits input of this size", s.Engine, items+each, Cycle))
}

// run makes the searches from first up to end.
func (s paperSolver) run(ctx context.Context, list inorder.List, first, end int64) csp.Result {
	total := float64(max(end-first, 1))
	if items, _ := list.Log10Cost(); end-first == list.Items() {
		total = max(total, math.Round(math.Pow(10, items))) // Items stops counting at some point
	}
	result := inorder.Search(ctx, list, first, end, s.threads(), func(stats csp.Stats, items int64) {
		s.progress(stats, float64(items)/total)
	})
	if result.Status == csp.Unsat && s.walks() {
		result.Status = csp.Unknown
	}
	if result.Status != csp.Unknown {
		result.Method = csp.Method(s.Engine)
	}
	return result
}
