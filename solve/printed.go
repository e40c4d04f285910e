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
	"github.com/skewball/skewball/solve/internal/paper/walk"
	"github.com/skewball/skewball/solve/internal/relay"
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
	s.codes = code.Prompt
	return s, err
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
	return paperSolver{o, code.Frozen}, nil
}

func (s paperSolver) walks() bool { return s.Engine == Walk || s.Engine == Schoening }

// Solve implements csp.Solver.
func (s paperSolver) Solve(ctx context.Context, f *csp.Formula) (csp.Result, error) {
	job, err := s.plan(ctx, f)
	if job == nil {
		return csp.Result{}, err
	}
	return s.run(ctx, job, 0, job.Items()), nil
}

// plan returns the searches to make. It returns neither those nor an error if
// ctx ends first.
func (s paperSolver) plan(ctx context.Context, f *csp.Formula) (job relay.Job, err error) {
	if err := f.Err(); err != nil {
		return nil, err
	}
	var g *colorgraph.Graph
	if s.Engine != Box {
		if f, g, err = s.fitGraph(ctx, f, s.ColorGraph); err != nil {
			return nil, err
		}
	}
	switch {
	case s.Engine == Box:
		job = box.NewPlan(ctx, f, s.codes)
	case s.walks():
		job = walk.NewPlan(ctx, f, g, s.Seed)
	default:
		job = ball.NewPlan(ctx, f, g, s.codes)
	}
	if ctx.Err() != nil {
		return nil, nil
	}
	s.warnIfHopeless(job)
	return job, nil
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

func (s paperSolver) warnIfHopeless(job relay.Job) {
	items, each := job.Log10Cost()
	if s.walks() || items+each < hopeless {
		return
	}
	s.warn(fmt.Sprintf("the code is too large to finish: %s may need 10^%.0f nodes, and ends sooner only if it meets a solution; "+
		"the %s engine suits input of this size", s.Engine, items+each, Cycle))
}

// run makes the searches from first up to end.
func (s paperSolver) run(ctx context.Context, job relay.Job, first, end int64) csp.Result {
	o := relay.Options{First: first, End: end, Threads: s.threads()}
	if s.Progress != nil {
		total := float64(max(end-first, 1))
		if items, _ := job.Log10Cost(); end-first == job.Items() {
			total = max(total, math.Round(math.Pow(10, items))) // Items stops counting at some point
		}
		o.Progress = func(stats csp.Stats, items int64) { s.Progress(Progress{stats, float64(items) / total}) }
	}
	result := relay.Run(ctx, job, o)
	if result.Status == csp.Unsat && s.walks() {
		result.Status = csp.Unknown
	}
	if result.Status != csp.Unknown {
		result.Method = csp.Method(s.Engine)
	}
	return result
}
