package job

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"strconv"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/colorgraph"
)

// A ball is the solver behind --near. It finds the solution nearest to a centre,
// and its Unsat means only that none lies within the radius.
type ball struct {
	report.Near
	centre  csp.Assignment
	options solve.Options
	palette int // for a graph, the colors that the search kept to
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

func (b *ball) explain(con *console.Console, status csp.Status, noun string) {
	switch {
	case b == nil:
	case status == csp.Sat && b.Distance > b.LowerBound:
		con.Warnf("the search was stopped: no solution is nearer than distance %d, and this one, at %d, %s",
			b.LowerBound, b.Distance, b.difference(noun))
	case status == csp.Sat:
		con.Infof("the nearest solution lies at distance %d, and %s", b.Distance, b.difference(noun))
	case status == csp.Unsat && b.Radius != nil:
		con.Infof("no solution lies within distance %d of %s; there may be one further away", *b.Radius, b.Centre.Path)
	}
}

// difference names the first few vertices or variables that moved.
func (b *ball) difference(noun string) string {
	if len(b.Moved) == 0 {
		return "keeps every value in " + b.Centre.Path
	}
	moves := some(b.Moved, mostPhrases, func(m report.Move) string { return fmt.Sprintf("%s (%d -> %d)", report.Word(m.Name), m.From, m.To) })
	return fmt.Sprintf("differs from %s in %s: %s", b.Centre.Path, console.Counted(len(b.Moved), noun), moves)
}

// movedVertices lists the vertices that have a color in old, and another in now.
func movedVertices(g *coloring.Graph, old, now coloring.Coloring) (moved []report.Move) {
	for v, c := range now {
		if old[v] >= 0 && old[v] != c {
			moved = append(moved, report.Move{Name: g.Name(coloring.Vertex(v)), From: int(old[v]) + 1, To: int(c) + 1})
		}
	}
	return moved
}

// movedVariables lists where now differs from old, in the file's own terms.
func movedVariables(in *input.Problem, old, now csp.Assignment) (moved []report.Move) {
	for i, c := range now {
		switch x := csp.Var(i); {
		case c == old[x]:
		case in.CSP != nil:
			moved = append(moved, report.Move{Name: in.CSP.Name(x), From: in.CSP.Value(x, old[x]), To: in.CSP.Value(x, c)})
		default:
			literal := (i + 1) * (2*int(c) - 1) // color 1 is true
			moved = append(moved, report.Move{Name: strconv.Itoa(i + 1), From: -literal, To: literal})
		}
	}
	return moved
}

func (j *job) readAssignment(ctx context.Context, in *input.Problem) (*ball, error) {
	text, err := j.kept.Read(ctx, j.con, "near", j.Near, j.Settings, in)
	if err != nil {
		return nil, err
	}
	centre, warnings, err := format.ReadAssignment(text.Reader(), text.Name, in.Input)
	return j.newBall(centre, text.File), input.Heed(j.con, j.Settings, warnings, err)
}

func (j *job) readColoring(ctx context.Context, in *input.Problem) (coloring.Coloring, report.File, error) {
	text, err := j.kept.Read(ctx, j.con, "near", j.Near, j.Settings, in)
	if err != nil {
		return nil, report.File{}, err
	}
	old, warnings, err := format.ReadColoring(text.Reader(), text.Name, in.Graph)
	return old, text.File, input.Heed(j.con, j.Settings, warnings, err)
}

// repair finds the proper coloring nearest to the one in the --near file.
func (j *job) repair(ctx context.Context, in *input.Problem, p coloring.Problem) (result coloring.Result, _ *ball, end ending, _ error) {
	old, file, err := j.readColoring(ctx, in)
	if err != nil {
		return result, nil, end, err
	}
	if p.Colors == 0 {
		p.Colors = input.PaletteOf(old, p.Lists)
	}
	f, err := repairFormula(p, old)
	if err != nil {
		return result, nil, end, err
	}
	centre := slices.Clone(old)
	if added := colorNewVertices(p, centre, min(p.Colors, f.Colors())); added > 0 {
		j.con.Infof("the search starts %s with the color that clashes least", console.Counted(added, "new vertex"))
	}
	b := j.newBall(csp.Assignment(centre), file)
	var found csp.Result
	end, err = j.search(ctx, func(ctx context.Context) (err error) {
		found, err = csp.SolveChecked(ctx, b, f)
		return err
	})
	if err != nil {
		return result, nil, end, err
	}
	result.Stats = found.Stats
	switch found.Status {
	case csp.Sat:
		result.Status, result.Coloring, result.FoundBy = coloring.Feasible, coloring.Lift(found.Assignment), found.Method
	case csp.Unsat:
		result.Status = coloring.Infeasible
	}
	b.Moved, b.palette = movedVertices(p.Graph, old, result.Coloring), p.Colors
	return result, b, end, checkResult(result, rules.Question{Graph: p.Graph, Colors: p.Colors, Lists: p.Lists}.Check)
}

// explainRepair tells how near b came.
func (j *job) explainRepair(b *ball, status coloring.Status) *report.Near {
	switch status {
	case coloring.Feasible:
		b.explain(j.con, csp.Sat, "vertex")
	case coloring.Infeasible:
		b.explain(j.con, csp.Unsat, "vertex")
		j.explainKeptPalette(b.palette)
	}
	return &b.Near
}

// explainKeptPalette says why there may be no coloring, if the palette came from --near.
func (j *job) explainKeptPalette(colors int) {
	if j.Colors == 0 && j.Palette == nil {
		j.con.Infof("the search kept to the %s of %s; --colors allows more", console.Counted(colors, "color"), j.Near)
	}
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
