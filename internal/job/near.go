package job

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/console"
	"github.com/skewball/skewball/internal/input"
	"github.com/skewball/skewball/internal/report"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/colorgraph"
)

// A ball is the solver behind --near. It finds the solution nearest to a centre,
// and its Unsat means only that none lies within the radius.
type ball struct {
	report.Near
	centre  csp.Assignment
	options solve.Options
}

func (j *job) newBall(centre csp.Assignment, file report.File) *ball {
	b := &ball{Near: report.Near{Centre: file}, centre: centre, options: j.options}
	if j.Radius >= 0 {
		b.Radius = &j.Radius
	}
	return b
}

// Solve implements csp.Solver.
func (b *ball) Solve(ctx context.Context, f *csp.Formula) (csp.Result, error) {
	radius := -1
	if b.Radius != nil {
		radius = *b.Radius
	}
	found, err := solve.Ball(ctx, f, b.centre, radius, b.options)
	if err != nil {
		return csp.Result{}, err
	}
	return b.accept(found, f.Colors())
}

// accept measures found's solution. From a search that was stopped, it takes the
// best so far.
func (b *ball) accept(found solve.BallResult, colors int) (csp.Result, error) {
	b.LowerBound = found.Distance
	if found.Status == csp.Unknown && found.Best != nil {
		found.Status, found.Assignment = csp.Sat, found.Best
	}
	if found.Status != csp.Sat {
		return found.Result, nil
	}
	family := b.options.ColorGraph
	switch family {
	case nil:
		family = colorgraph.Complete
	case colorgraph.Hypercube:
		colors = 1 << bits.Len(uint(colors-1))
	}
	g, err := family.On(colors)
	if err != nil {
		return csp.Result{}, err
	}
	for x, c := range found.Assignment {
		if c != b.centre[x] {
			b.Changed++
			b.Distance += g.Distance(b.centre[x], c)
		}
	}
	return found.Result, nil
}

func (b *ball) explain(con *console.Console, status csp.Status) {
	switch {
	case b == nil:
	case status == csp.Sat && b.Distance > b.LowerBound:
		con.Warnf("the search was stopped: this solution makes %s to %s, at distance %d, and the nearest lies at %d or more",
			console.Counted(b.Changed, "change"), b.Centre.Path, b.Distance, b.LowerBound)
	case status == csp.Sat:
		con.Infof("the nearest solution makes %s to %s, at distance %d", console.Counted(b.Changed, "change"), b.Centre.Path, b.Distance)
	case status == csp.Unsat && b.Radius != nil:
		con.Infof("no solution lies within distance %d of %s; there may be one further away", *b.Radius, b.Centre.Path)
	}
}

func (j *job) readAssignment(ctx context.Context, in *input.Problem) (*ball, error) {
	text, err := input.ReadText(ctx, j.con, j.Near)
	if err != nil {
		return nil, err
	}
	centre, warnings, err := format.ReadAssignment(text.Reader(), text.Name, in.Input)
	return j.newBall(centre, text.File), j.heed(warnings, err)
}

func (j *job) readColoring(ctx context.Context, g *coloring.Graph) (coloring.Coloring, report.File, error) {
	text, err := j.kept.Read(ctx, j.con, j.Near)
	if err != nil {
		return nil, report.File{}, err
	}
	old, warnings, err := format.ReadColoring(text.Reader(), text.Name, g)
	return old, text.File, j.heed(warnings, err)
}

// heed shows a reader's warnings, or under --strict fails with the first.
func (j *job) heed(warnings []*format.Error, err error) error {
	if err == nil && j.Strict && len(warnings) > 0 {
		return warnings[0]
	}
	input.Warn(j.con, warnings)
	return err
}

// repair finds the proper coloring nearest to the one in the --near file.
func (j *job) repair(ctx context.Context, p coloring.Problem) (coloring.Result, *report.Near, error) {
	old, file, err := j.readColoring(ctx, p.Graph)
	if err != nil {
		return coloring.Result{}, nil, err
	}
	if p.Colors == 0 {
		p.Colors = max(1, old.Colors())
		for _, list := range p.Lists {
			if len(list) > 0 {
				p.Colors = max(p.Colors, int(slices.Min(list))+1)
			}
		}
	}
	f, err := repairFormula(p, old)
	if err != nil {
		return coloring.Result{}, nil, err
	}
	if added := colorNewVertices(p, old, min(p.Colors, f.Colors())); added > 0 {
		j.con.Infof("the search starts %s with the color that clashes least", console.Counted(added, "new vertex"))
	}
	ball := j.newBall(csp.Assignment(old), file)
	var found csp.Result
	end, err := j.search(ctx, func(ctx context.Context) (err error) {
		found, err = csp.SolveChecked(ctx, ball, f)
		return err
	})
	if err != nil {
		return coloring.Result{}, nil, err
	}
	result := coloring.Result{Stats: found.Stats}
	switch found.Status {
	case csp.Sat:
		result.Status, result.Coloring, result.FoundBy = coloring.Feasible, coloring.Lift(found.Assignment), found.Method
	case csp.Unsat:
		result.Status = coloring.Infeasible
	}
	if err := checkColoring(p, result); err != nil {
		return coloring.Result{}, nil, err
	}
	j.explainColoring(p, result, end)
	ball.explain(j.con, found.Status)
	if found.Status == csp.Unsat && j.Colors == 0 {
		j.con.Infof("the search kept to the %s of %s; --colors allows more", console.Counted(p.Colors, "color"), j.Near)
	}
	return result, &ball.Near, nil
}

// repairFormula returns p as a CSP whose colors include those of old, so that
// old can be its centre even if the palette has shrunk.
func repairFormula(p coloring.Problem, old coloring.Coloring) (*csp.Formula, error) {
	// A vertex that changes finds a free color among one more than its degree.
	enough := max(1, old.Colors())
	for v := range coloring.Vertex(p.Graph.Order()) {
		enough = max(enough, len(p.Graph.Neighbors(v))+1, coloring.Coloring(p.Lists[v]).Colors())
	}
	colors := max(min(p.Colors, enough), old.Colors())
	if size := float64(colors) * float64(p.Graph.Order()+p.Graph.Size()); size > maxConstraints {
		return nil, fmt.Errorf("%d colors are too many for --near on a graph of this size", colors)
	}
	f := coloring.Reduce(p.Graph, colors, p.Lists)
	for c := p.Colors; c < colors; c++ {
		for x := range csp.Var(f.Vars()) {
			f.Add(csp.Literal{Var: x, Color: csp.Color(c)})
		}
	}
	return f, nil
}

// colorNewVertices gives each vertex that old lacks the allowed color that the
// fewest neighbors have, and returns how many there were.
func colorNewVertices(p coloring.Problem, old coloring.Coloring, colors int) (added int) {
	clashes := make([]int, colors)
	for v := range coloring.Vertex(len(old)) {
		if old[v] >= 0 {
			continue
		}
		clear(clashes)
		for _, u := range p.Graph.Neighbors(v) {
			if c := int(old[u]); c >= 0 && c < colors {
				clashes[c]++
			}
		}
		for _, c := range p.Lists[v] {
			if int(c) < colors {
				clashes[c] -= len(old)
			}
		}
		old[v] = csp.Color(slices.Index(clashes, slices.Min(clashes)))
		added++
	}
	return added
}
