package job

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/skewball/skewball/internal/files/atomicfile"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/draw"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/rules"
)

// draw writes the --draw file, if there is one, and tells what it leaves out.
func (j *job) draw(in *input.Problem, q *report.Question, c colored) error {
	if j.Draw == "" {
		return nil
	}
	p := j.picture(in, q, c)
	if err := atomicfile.Write(j.Draw, p.WriteSVG); err != nil {
		return err
	}
	for _, caveat := range p.Caveats() {
		j.con.Warnf("%s: %s", j.Draw, caveat)
	}
	return nil
}

// picture marks the subgraph behind the lower bound, unless that would be all
// of a colored graph.
func (j *job) picture(in *input.Problem, q *report.Question, c colored) draw.Picture {
	a := c.found
	p := draw.Picture{
		Title: filepath.Base(in.Report.File) + ": " + c.verdict, Graph: in.Graph, Positions: in.Positions,
		Coloring: a.Coloring, Edges: q.Ends, Palette: q.Names, Noun: strings.TrimSuffix(j.Jacobian, "s"),
	}
	if in.Map != nil {
		p.Outlines = in.Map.Outlines()
	}
	if q.Sizes != nil {
		p.Loads = c.stated.ClassSizes
	}
	if a.Coloring != nil && q.Allow == rules.Clashes {
		for e := range q.Clashes(a.Coloring) {
			p.Clashes = append(p.Clashes, e)
		}
	}
	switch vertices := a.Witness.Vertices(); {
	case q.Ends != nil: // only vertices can be marked
	case a.Conflict != nil:
		p.Marked, p.MarkedAs = a.Conflict.Vertices, "the vertices whose rules are in conflict"
	case q.Together != nil || !countsColors(q) && a.Coloring != nil:
	case a.Witness.Hall != nil && a.Coloring == nil:
		p.Marked, p.MarkedAs = vertices, fmt.Sprintf("%d that must all differ, with too few colors in their lists", len(vertices))
	case len(a.Clique) >= a.LowerBound && q.Graph != q.Input:
		p.Marked, p.MarkedAs = a.Clique, fmt.Sprintf("%d that must all differ", len(a.Clique))
	case len(a.Clique) >= a.LowerBound:
		p.Marked, p.MarkedAs = a.Clique, fmt.Sprintf("a clique of %d", len(a.Clique))
	case len(vertices) < in.Graph.Order() || a.Coloring == nil:
		p.Marked, p.MarkedAs = vertices, "a subgraph that needs at least "+console.Counted(a.LowerBound, "color")
	}
	return p
}
