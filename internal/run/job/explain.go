package job

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
)

// How many vertices a message lists, and how many things that take several words.
const (
	mostNames   = 50
	mostPhrases = 8
)

// explainAnswer tells what a search established, and on what grounds.
func (j *job) explainAnswer(q *report.Question, a rules.Answer, verdict string, end ending) {
	for _, note := range a.Notes {
		j.con.Warnf("%s", note)
	}
	j.con.Conclude(fmt.Sprintf("%s: %s", a.Status, verdict))
	line := verdict
	if a.Coloring != nil && a.FoundBy != "" {
		line += "; found by " + report.MethodWords(a.FoundBy)
	}
	var grounds []string
	if a.ProvedBy != "" && (countsColors(q) && (q.Names == nil || len(q.Lists) == 0) || !report.HasColoring(a.Status)) {
		grounds = append(grounds, report.MethodWords(a.ProvedBy))
	}
	for _, method := range []csp.Method{a.Cost.ProvedBy, a.Spread.ProvedBy} {
		if words := report.MethodWords(method); words != "" && !slices.Contains(grounds, words) {
			grounds = append(grounds, words)
		}
	}
	if grounds != nil {
		line += "; lower bound by " + strings.Join(grounds, " and ")
	}
	j.con.Infof("%s: %s; %.2fs", a.Status, line, end.took.Seconds())

	switch vertices := a.Witness.Vertices(); {
	case report.HasColoring(a.Status):
		j.explainHarm(q, a.Coloring)
	case a.Conflict != nil:
		j.explainConflict(q, a.Conflict)
	case a.Status != coloring.Infeasible || vertices == nil:
	case len(vertices) == q.Graph.Order() && len(vertices) > mostNames && a.Witness.Refutation != nil:
		j.con.Infof("the search refuted the graph as a whole, and found no smaller part to blame")
	default:
		j.con.Infof("%s: %s", obstacle(q, a.Result, vertices), some(vertices, mostNames, q.Word))
	}
	if a.Status == coloring.Unknown || a.Status == coloring.Feasible && isOpen(q, a) {
		j.explainStop(end)
	}
}

// countsColors reports whether the bound on the colors is of interest beside a coloring.
func countsColors(q *report.Question) bool { return q.Colors == 0 || q.Goals() == nil }

// isOpen reports whether some goal has not met its bound.
func isOpen(q *report.Question, a rules.Answer) bool {
	return q.Colors == 0 || slices.ContainsFunc([]rules.Objective{a.Cost, a.Spread, a.Distance}, func(o rules.Objective) bool { return o.Value > o.LowerBound })
}

// explainLists names the first vertex that --precolor puts outside the palette.
func (j *job) explainLists(q *report.Question) {
	for _, v := range slices.Sorted(maps.Keys(q.Lists)) {
		list := q.Lists[v]
		if len(list) == 0 {
			j.con.Warnf("%s leaves %s no color", j.Precolor, q.Word(v))
			return
		}
		if q.Colors > 0 && int(slices.Min(list)) >= q.Colors {
			least := "color"
			if len(list) > 1 {
				least = "at least color"
			}
			j.con.Warnf("%s gives %s %s %d, which is above --colors %d", j.Precolor, q.Word(v), least, int(slices.Min(list))+1, q.Colors)
			return
		}
	}
}

// verdict words an answer's values and bounds.
func (j *job) verdict(q *report.Question, a rules.Answer, m report.Measures) string {
	if !report.HasColoring(a.Status) {
		return j.failure(q, a.Status)
	}
	parts := []string{colorsVerdict(q, a, m.Used)}
	switch cost := report.Number(q.Amount(a.Cost.Value)); {
	case q.Allow == rules.Clashes && len(m.Clashes) == 0:
		parts = append(parts, "no clash")
	case q.Allow == rules.Uncolored && len(m.Uncolored) == 0:
		parts = append(parts, "nothing is left out")
	case q.Allow != "" && a.Cost.Value == a.Cost.LowerBound:
		parts = append(parts, fmt.Sprintf("cost %s, the least possible", cost))
	case q.Allow != "" && a.Cost.LowerBound == 0:
		parts = append(parts, fmt.Sprintf("cost %s, with no lower bound above 0", cost))
	case q.Allow != "":
		parts = append(parts, fmt.Sprintf("cost %s, and no coloring costs less than %s", cost, report.Number(q.Amount(a.Cost.LowerBound))))
	}
	if len(m.ClassSizes) > 0 {
		loads := fmt.Sprintf("loads from %d to %d", slices.Min(m.ClassSizes), slices.Max(m.ClassSizes))
		switch {
		case slices.Min(m.ClassSizes) == slices.Max(m.ClassSizes):
			loads = fmt.Sprintf("each has a load of %d", m.ClassSizes[0])
		case q.Balance && a.Spread.Value == a.Spread.LowerBound:
			loads += ", as even as possible"
		case q.Balance:
			loads += fmt.Sprintf(", and they must differ by at least %d", a.Spread.LowerBound)
		}
		parts = append(parts, loads)
	}
	return strings.Join(parts, "; ")
}

// colorsVerdict words the number of colors. With lists, the search lowers the highest
// color, which may be more than the number that are used.
func colorsVerdict(q *report.Question, a rules.Answer, used int) string {
	highest := a.Coloring.Colors()
	words, least, bound := console.Counted(highest, "color"), ", the fewest possible", ", and at least %d are needed"
	switch {
	case q.Names != nil:
		words = fmt.Sprintf("%s used, of the palette's %d", console.Counted(used, "color"), len(q.Names))
		if len(q.Lists) > 0 { // the bound is on the highest
			return words
		}
	case len(q.Lists) > 0:
		words = fmt.Sprintf("%s used, and the highest is %d", console.Counted(used, "color"), highest)
		least, bound = ", the lowest possible", "; it must be at least %d"
	}
	switch {
	case !countsColors(q):
		return words
	case a.LowerBound == highest:
		return words + least
	case a.LowerBound == 0:
		return words
	}
	return words + fmt.Sprintf(bound, a.LowerBound)
}

// failure words a status without a coloring.
func (j *job) failure(q *report.Question, status coloring.Status) string {
	var flags []string
	for flag, isGiven := range map[string]bool{"--capacity": q.Limited(), "--together": q.Together != nil, "--precolor": j.Precolor != "" && (q.Colors == 0 || !q.Plain())} {
		if isGiven {
			flags = append(flags, flag)
		}
	}
	slices.Sort(flags)
	keeps := "keeps to " + strings.Join(flags, " and ")
	switch {
	case status == coloring.Unknown:
		return "no coloring was found or ruled out"
	case j.Near != "" && j.Radius >= 0:
		return fmt.Sprintf("no coloring lies within --radius %d", j.Radius)
	case j.Near != "" && j.Colors == 0 && q.Names == nil:
		return "no coloring fits the palette of " + j.Near
	case q.Colors == 0:
		return "no coloring " + keeps
	case flags != nil:
		return fmt.Sprintf("no coloring with %s %s", console.Counted(q.Colors, "color"), keeps)
	default:
		return "no coloring has " + console.Counted(q.Colors, "color")
	}
}

// obstacle says what is wrong with the vertices of result's witness.
func obstacle(q *report.Question, result coloring.Result, vertices []coloring.Vertex) string {
	these, w := "these "+console.Counted(len(vertices), q.Noun()), result.Witness
	if len(vertices) == 1 {
		these = "this " + q.Noun()
	}
	listed, colors := listedColors(q, vertices)
	switch {
	case w.Hall != nil:
		return fmt.Sprintf("%s must all differ, but --precolor leaves them only %s (%s)",
			these, console.Counted(len(colors), "color"), someColors(q, colors, mostNames))
	case w.Refutation != nil && listed > 0, listed == len(vertices) && (q.Colors == 0 || len(colors) < q.Colors):
		return these + " cannot keep to --precolor"
	case w.Refutation != nil:
		return fmt.Sprintf("%s alone need more than %s", these, console.Counted(w.Refutation.Colors, "color"))
	case w.Fractional != nil, w.Branching != nil:
		return fmt.Sprintf("%s alone need %d colors, as too few of them can share one", these, result.LowerBound)
	case w.Mycielski != nil:
		return fmt.Sprintf("%s hold a Mycielski graph, which needs %d colors", these, result.LowerBound)
	case q.Graph != q.Input:
		return these + " must all differ, so each needs its own color"
	default:
		return these + " are a clique, so each needs its own color"
	}
}

// listedColors returns how many of vertices have lists, and the palette's colors in those.
func listedColors(q *report.Question, vertices []coloring.Vertex) (listed int, colors []csp.Color) {
	for _, v := range vertices {
		if list, hasList := q.Lists[v]; hasList {
			listed, colors = listed+1, append(colors, list...)
		}
	}
	colors = slices.DeleteFunc(colors, func(c csp.Color) bool { return q.Colors > 0 && int(c) >= q.Colors })
	slices.Sort(colors)
	return listed, slices.Compact(colors)
}

// some lists the first few of things that the JSON has in full.
func some[T any](things []T, most int, word func(T) string) string {
	if len(things) > most {
		return firstFew(things, most, word) + ", which --json lists"
	}
	return firstFew(things, most, word)
}

func someColors(q *report.Question, colors []csp.Color, most int) string {
	return firstFew(colors, most, func(c csp.Color) string { return report.Word(q.ColorName(c)) })
}

func firstFew[T any](things []T, most int, word func(T) string) string {
	var words []string
	for _, thing := range things[:min(len(things), most)] {
		words = append(words, word(thing))
	}
	if len(things) > most {
		words = append(words, fmt.Sprintf("and %d more", len(things)-most))
	}
	return strings.Join(words, ", ")
}
