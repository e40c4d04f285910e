package verify

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
)

// question is the problem that a result under check answers.
type question struct {
	coloring.Problem
	star bool // it asks for a star coloring
}

// Coloring checks result's coloring and the witness of its lower bound. Only a
// coloring.Refutation needs the proof.
//
// A feasible result states no more than that its coloring is proper, so it can
// be certified while its lower bound is only claimed, unless that bound makes it
// optimal.
func Coloring(ctx context.Context, p coloring.Problem, result coloring.Result, proof io.Reader) (Report, error) {
	return question{Problem: p}.check(ctx, result, proof)
}

func (q question) check(ctx context.Context, result coloring.Result, proof io.Reader) (Report, error) {
	if q.Graph == nil {
		return Report{}, errNoGraph
	}
	bound, err := q.checkBound(ctx, result, proof)
	var report Report
	switch result.Status {
	case coloring.Optimal:
		report = newReport(q.checkColoring(result), bound)
	case coloring.Feasible:
		report = newReport(q.checkColoring(result), bound)
		modest := bound.Outcome == Claimed && result.LowerBound < result.Coloring.Colors()
		report.Certified = report.Findings[0].Outcome == Certified && (bound.Outcome == Certified || modest)
		if result.LowerBound == 0 && bound.Outcome == Certified { // it claims no bound
			report.Findings = report.Findings[:1]
		}
	case coloring.Infeasible:
		report = newReport(bound, q.checkInfeasible(result, bound.Outcome))
	default:
		report = newReport(noAnswer, bound)
	}
	if err := Clique(q.Graph, result.Clique); err != nil {
		report = newReport(append(report.Findings, Finding{Rejected, "the largest clique found", err.Error()})...)
	}
	return report, err
}

func (q question) checkColoring(result coloring.Result) Finding {
	used := result.Coloring.Colors()
	fault := result.Coloring.Check(q.Graph, q.Lists)
	if fault == nil && q.star {
		fault = result.Coloring.CheckStar(q.Graph)
	}
	switch {
	case fault != nil:
	case q.Colors > 0 && used > q.Colors:
		fault = fmt.Errorf("the palette has only %d", q.Colors)
	case result.LowerBound > used || result.Status == coloring.Optimal && result.LowerBound != used:
		fault = fmt.Errorf("the status is %s, but the lower bound is %d", result.Status, result.LowerBound)
	}
	reason := "no edge joins two vertices of one color"
	if q.star {
		reason += ", no path of four vertices has only two"
	}
	if len(q.Lists) > 0 {
		reason += ", and every list is respected"
	}
	return judge("a coloring with "+count(used, "color"), reason, fault)
}

// checkInfeasible checks that the lower bound, which had that outcome, rules
// out the palette.
func (q question) checkInfeasible(result coloring.Result, bound Outcome) Finding {
	claim, palette := "no coloring with "+count(q.Colors, "color"), min(q.Colors, q.listedPalette(result.Witness))
	if q.Colors == 0 {
		claim = "no coloring respects the lists"
		for v, list := range q.Lists {
			if len(list) == 0 && checkVertices(q.Graph, v) == nil {
				return Finding{Certified, claim, "a list is empty"}
			}
		}
		palette = q.amplePalette(result.Witness)
	}
	switch {
	case result.LowerBound <= palette:
		return Finding{Rejected, claim, fmt.Sprintf("a lower bound of %d does not show that", result.LowerBound)}
	case bound != Certified:
		return Finding{Claimed, claim, "it rests on the lower bound"}
	default:
		return Finding{Certified, claim, "it follows from the lower bound"}
	}
}

// amplePalette returns a palette that is enough for the witness's vertices if
// any is: it holds their lists, and a spare color for each that has no list.
func (q question) amplePalette(w coloring.Witness) int {
	colors := 1
	for _, v := range q.witnessVertices(w) {
		if list, listed := q.Lists[v]; listed && len(list) > 0 {
			colors = max(colors, int(slices.Max(list))+1)
		} else if q.star {
			colors = max(colors, q.Graph.Order())
		} else if checkVertices(q.Graph, v) == nil {
			colors = max(colors, len(q.Graph.Neighbors(v))+1)
		}
	}
	return colors
}

// listedPalette returns the palette that holds the lists of the witness's vertices, to which
// further colors are of no use. If one has no list, it returns math.MaxInt.
func (q question) listedPalette(w coloring.Witness) (colors int) {
	if len(q.Lists) == 0 {
		return math.MaxInt
	}
	for _, v := range q.witnessVertices(w) {
		list, listed := q.Lists[v]
		if !listed {
			return math.MaxInt
		}
		colors = max(colors, coloring.Coloring(list).Colors())
	}
	return colors
}

// witnessVertices returns the vertices that w shows to need its bound. Without a
// witness, a bound speaks of the whole graph.
func (q question) witnessVertices(w coloring.Witness) []coloring.Vertex {
	switch {
	case w.Refutation != nil:
		return w.Refutation.Vertices
	case w.Fractional != nil:
		return w.Fractional.Vertices
	case w.Branching != nil:
		return w.Branching.Vertices
	case len(w.Hall) > 0:
		return w.Hall
	case len(w.Clique)+len(w.Mycielski) == 0:
		all := make([]coloring.Vertex, q.Graph.Order())
		for v := range all {
			all[v] = coloring.Vertex(v)
		}
		return all
	}
	vertices := slices.Clone(w.Clique)
	for _, step := range w.Mycielski {
		vertices = append(append(vertices, step.Apex), slices.Concat(step.Layers...)...)
	}
	return vertices
}

func (q question) checkBound(ctx context.Context, result coloring.Result, proof io.Reader) (Finding, error) {
	w, bound := result.Witness, result.LowerBound
	claim := "at least " + count(bound, "color")
	if palette := q.listedPalette(w); bound > palette {
		bound = palette + 1 // what rules that palette out rules out all
	}
	constructed := len(w.Clique)+len(w.Mycielski) > 0
	kinds := []bool{constructed, w.Refutation != nil, w.Fractional != nil, w.Branching != nil, len(w.Hall) > 0}
	switch {
	case slices.Contains(kinds[slices.Index(kinds, true)+1:], true):
		return judge(claim, "", errors.New("the witness is of two kinds at once")), nil
	case len(w.Hall) > 0:
		return q.checkHall(claim, bound, w.Hall), nil
	case w.Refutation != nil:
		return q.checkRefutation(ctx, claim, bound, *w.Refutation, proof)
	case w.Fractional != nil:
		return checkFractional(ctx, claim, bound, q.Graph, *w.Fractional), nil
	case w.Branching != nil:
		return checkBranching(ctx, claim, bound, q.Graph, *w.Branching), nil
	case constructed:
		return checkConstruction(claim, bound, q.Graph, w), nil
	case bound <= min(q.Graph.Order(), 1) || bound <= 2 && q.Graph.Size() > 0:
		return Finding{Certified, claim, "every graph of this size needs that many"}, nil
	default:
		return Finding{Claimed, claim, "there is no witness"}, nil
	}
}

// checkReaches returns a fault unless a witness that proves so many colors
// supports bound.
func checkReaches(proves int64, bound int) error {
	if proves < int64(bound) {
		return fmt.Errorf("the witness is for only %d", proves)
	}
	return nil
}

var errNoGraph = errors.New("there is no graph")

func checkVertices(g *coloring.Graph, vertices ...coloring.Vertex) error {
	if g == nil {
		return errNoGraph
	}
	for _, v := range vertices {
		if v < 0 || int(v) >= g.Order() {
			return fmt.Errorf("vertex number %d is not in the graph", v)
		}
	}
	return nil
}

// positions maps each of vertices, which must be distinct, to its index.
func positions(g *coloring.Graph, vertices []coloring.Vertex) (map[coloring.Vertex]int, error) {
	if err := checkVertices(g, vertices...); err != nil {
		return nil, err
	}
	position := make(map[coloring.Vertex]int, len(vertices))
	for i, v := range vertices {
		if _, seen := position[v]; seen {
			return nil, fmt.Errorf("the witness names vertex %q twice", g.Name(v))
		}
		position[v] = i
	}
	return position, nil
}
