package job

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/draw"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/coloring"
)

// mostNames is how many vertices a message lists.
const mostNames = 50

// explainColoring tells what a search established, and on what grounds.
func (j *job) explainColoring(p coloring.Problem, result coloring.Result, end ending) {
	for _, note := range result.Notes {
		j.con.Warnf("%s", note)
	}
	line := j.verdict(result)
	if result.Coloring != nil && result.FoundBy != "" {
		line += fmt.Sprintf("; found by %s", result.FoundBy)
	}
	if result.ProvedBy != "" {
		line += fmt.Sprintf("; lower bound by %s", result.ProvedBy)
	}
	j.con.Infof("%s: %s; %.2fs", result.Status, line, end.took.Seconds())

	switch vertices := support(result.Witness); {
	case result.Status != coloring.Infeasible || vertices == nil:
	case len(vertices) == p.Graph.Order() && len(vertices) > mostNames && result.Witness.Refutation != nil:
		j.con.Infof("the search refuted the graph as a whole, and found no smaller part to blame")
	default:
		j.con.Infof("%s: %s", obstacle(p, result, vertices), someNames(p.Graph, vertices))
	}
	if result.Status == coloring.Unknown || result.Status == coloring.Feasible && p.Colors == 0 {
		j.explainStop(end)
	}
}

// explainLists names the first vertex that --precolor puts outside the palette.
func (j *job) explainLists(p coloring.Problem) {
	for _, v := range slices.Sorted(maps.Keys(p.Lists)) {
		if list := p.Lists[v]; p.Colors > 0 && len(list) > 0 && int(slices.Min(list)) >= p.Colors {
			least := "color"
			if len(list) > 1 {
				least = "at least color"
			}
			j.con.Warnf("%s gives %s %s %d, which is above --colors %d",
				j.Precolor, report.Word(p.Graph.Name(v)), least, int(slices.Min(list))+1, p.Colors)
			return
		}
	}
}

// verdict words a result's bounds.
func (j *job) verdict(result coloring.Result) string {
	colors := console.Counted(result.Coloring.Colors(), "color")
	switch {
	case result.Status == coloring.Optimal:
		return colors + ", the fewest possible"
	case result.Status == coloring.Feasible && result.LowerBound == 0:
		return colors
	case result.Status == coloring.Feasible:
		return fmt.Sprintf("%s, and at least %d are needed", colors, result.LowerBound)
	case result.Status == coloring.Unknown:
		return "no coloring was found or ruled out"
	case j.Near != "" && j.Radius >= 0:
		return fmt.Sprintf("no coloring lies within --radius %d", j.Radius)
	case j.Near != "" && j.Colors == 0:
		return "no coloring fits the palette of " + j.Near
	case j.Colors == 0:
		return "no coloring keeps to --precolor"
	default:
		return "no coloring has " + console.Counted(j.Colors, "color")
	}
}

// obstacle says what is wrong with the vertices of result's witness.
func obstacle(p coloring.Problem, result coloring.Result, vertices []coloring.Vertex) string {
	these, w := fmt.Sprintf("these %d vertices", len(vertices)), result.Witness
	if len(vertices) == 1 {
		these = "this vertex"
	}
	switch {
	case w.Refutation != nil && slices.ContainsFunc(vertices, func(v coloring.Vertex) bool { return p.Lists[v] != nil }):
		return these + " cannot keep to --precolor"
	case w.Refutation != nil:
		return fmt.Sprintf("%s alone need more than %s", these, console.Counted(w.Refutation.Colors, "color"))
	case w.Fractional != nil:
		return fmt.Sprintf("%s alone need %d colors, as too few of them can share one", these, result.LowerBound)
	case w.Mycielski != nil:
		return fmt.Sprintf("%s hold a Mycielski graph, which needs %d colors", these, result.LowerBound)
	default:
		return these + " are a clique, so each needs its own color"
	}
}

// support returns the vertices that w speaks of, in ascending order.
func support(w coloring.Witness) []coloring.Vertex {
	vertices := slices.Clone(w.Clique)
	for _, step := range w.Mycielski {
		vertices = append(append(vertices, slices.Concat(step.Layers...)...), step.Apex)
	}
	if w.Fractional != nil {
		vertices = append(vertices, w.Fractional.Vertices...)
	}
	if w.Refutation != nil {
		vertices = append(vertices, w.Refutation.Vertices...)
	}
	slices.Sort(vertices)
	return slices.Compact(vertices)
}

func someNames(g *coloring.Graph, vertices []coloring.Vertex) string {
	var words []string
	for _, v := range vertices[:min(len(vertices), mostNames)] {
		words = append(words, report.Word(g.Name(v)))
	}
	if len(vertices) > mostNames {
		words = append(words, fmt.Sprintf("and %d more, which --json lists", len(vertices)-mostNames))
	}
	return strings.Join(words, ", ")
}

// picture marks the subgraph behind the lower bound, unless that would be all
// of a colored graph.
func (j *job) picture(in *input.Problem, result coloring.Result) draw.Picture {
	p := draw.Picture{Title: filepath.Base(in.Report.File) + ": " + j.verdict(result), Graph: in.Graph, Coloring: result.Coloring}
	if in.Map != nil {
		p.Outlines = in.Map.Outlines()
	}
	switch vertices := support(result.Witness); {
	case len(result.Clique) >= result.LowerBound:
		p.Marked, p.MarkedAs = result.Clique, fmt.Sprintf("a clique of %d", len(result.Clique))
	case len(vertices) < in.Graph.Order() || result.Coloring == nil:
		p.Marked, p.MarkedAs = vertices, "a subgraph that needs at least "+console.Counted(result.LowerBound, "color")
	}
	return p
}
