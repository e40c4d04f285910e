package job

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/files/output"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
)

// explainHarm names what --allow let through.
func (j *job) explainHarm(q *report.Question, c coloring.Coloring) {
	var harm []string
	if q.Allow == rules.Clashes {
		for e := range q.Clashes(c) {
			harm = append(harm, fmt.Sprintf("%s with %s in %s", q.Word(e.U), q.Word(e.V), colorWords(q, c[e.U])))
		}
	}
	for v, color := range c {
		if color < 0 {
			harm = append(harm, q.Word(coloring.Vertex(v)))
		}
	}
	switch words := some(harm, mostPhrases, func(s string) string { return s }); {
	case harm == nil, j.Group && j.Output == "" && output.Format(j.Settings) == report.Text: // the timetable ends with it
	case q.Allow == rules.Uncolored:
		j.con.Infof("%s left out: %s", console.Counted(len(harm), q.Noun()), words)
	case len(harm) == 1:
		j.con.Infof("1 clash: %s", words)
	default:
		j.con.Infof("%d clashes: %s", len(harm), words)
	}
}

// colorWords names a color in a sentence.
func colorWords(q *report.Question, c csp.Color) string {
	switch {
	case c < 0:
		return "no color"
	case q.Names == nil:
		return "color " + q.ColorName(c)
	}
	return report.Word(q.ColorName(c))
}

// explainConflict lists the rules that cannot all be kept, a line for each kind.
func (j *job) explainConflict(q *report.Question, c *rules.Conflict) {
	j.con.Infof("these rules alone are in conflict:")
	var ends []coloring.Vertex
	for _, e := range c.Edges {
		ends = append(ends, e.U, e.V)
	}
	slices.Sort(ends)
	switch ends = slices.Compact(ends); {
	case ends == nil:
	case len(c.Edges) == len(ends)*(len(ends)-1)/2:
		j.con.Infof("  must differ: %s", some(ends, mostNames, q.Word))
	case len(c.Edges) <= 2*mostPhrases:
		j.con.Infof("  must differ: %s", some(c.Edges, len(c.Edges), func(e coloring.Edge) string { return q.Word(e.U) + " and " + q.Word(e.V) }))
	default:
		j.con.Infof("  must differ: %d pairs among %s", len(c.Edges), some(ends, mostNames, q.Word))
	}
	each := func(count int, line func(int)) {
		for i := range min(count, 2*mostPhrases) {
			line(i)
		}
		if count > 2*mostPhrases {
			j.con.Infof("  and %d more of that kind, which --json lists", count-2*mostPhrases)
		}
	}
	each(len(c.Together), func(i int) {
		j.con.Infof("  must stay together: %s", some(q.Together[c.Together[i]], mostNames, q.Word))
	})
	each(len(c.Lists), func(i int) {
		colors := someColors(q, q.Lists[c.Lists[i]], mostPhrases)
		j.con.Infof("  %s may take only: %s", q.Word(c.Lists[i]), cmp.Or(colors, "no color"))
	})
	var total int64
	for _, v := range c.Vertices {
		total += q.Size(v)
	}
	if c.Capacity && q.Colors > 1 && q.Capacity <= (total-1)/int64(q.Colors) {
		j.con.Infof("  each color has room for %d, so all %d for %d", q.Capacity, q.Colors, int64(q.Colors)*q.Capacity)
	} else if c.Capacity {
		j.con.Infof("  each color has room for %d", q.Capacity)
	}
	each(len(c.Capacities), func(i int) {
		j.con.Infof("  %s has room for %d", colorWords(q, c.Capacities[i]), q.Capacities[c.Capacities[i]])
	})
	if isLimited := c.Capacity || len(c.Capacities) > 0; isLimited && q.Sizes == nil {
		j.con.Infof("  no room for %s: %s", console.Counted(len(c.Vertices), q.Noun()), some(c.Vertices, 2*mostPhrases, q.Word))
	} else if isLimited {
		largestFirst := slices.SortedStableFunc(slices.Values(c.Vertices), func(u, v coloring.Vertex) int { return cmp.Compare(q.Size(v), q.Size(u)) })
		j.con.Infof("  sizes that do not fit, %d in all: %s", total, some(largestFirst, 2*mostPhrases, func(v coloring.Vertex) string { return fmt.Sprintf("%s %d", q.Word(v), q.Size(v)) }))
	}
	if c.Radius {
		j.con.Infof("  at most %d of these may change: %s", j.Radius, some(c.Vertices, mostNames, q.Word))
	}
}

// explainNear tells how a's coloring differs from q's earlier one, if there is one.
func (j *job) explainNear(q *input.Question, a rules.Answer) *report.Near {
	if q.Near == nil {
		return nil
	}
	near := &report.Near{Centre: q.Centre, Radius: q.Radius, LowerBound: int(a.Distance.LowerBound)}
	if !report.HasColoring(a.Status) {
		if a.Status == coloring.Infeasible {
			j.explainKeptPalette(q.Colors)
		}
		return near
	}
	near.Moved = movedVertices(q.Graph, q.Near, a.Coloring)
	near.Distance, near.Changed = len(near.Moved), len(near.Moved)
	moves := some(near.Moved, mostPhrases, func(m report.Move) string {
		name := func(color int) string { return report.Word(cmp.Or(q.ColorName(csp.Color(color-1)), "-")) }
		return fmt.Sprintf("%s (%s -> %s)", report.Word(m.Name), name(m.From), name(m.To))
	})
	switch changed := console.Counted(near.Distance, q.Noun()); near.Distance {
	case 0:
		j.con.Infof("it keeps every color in %s", j.Near)
	case near.LowerBound:
		j.con.Infof("it differs from %s in %s, the fewest possible: %s", j.Near, changed, moves)
	default:
		j.con.Warnf("the search was stopped: at least %d must change, and this coloring differs from %s in %s: %s", near.LowerBound, j.Near, changed, moves)
	}
	return near
}

// showProgress puts the bounds of the first open goal on the live line.
func (j *job) showProgress(q *report.Question, goal rules.Goal, lower, upper int64) {
	amount := func(n int64) string { return strconv.FormatInt(n, 10) }
	if goal == rules.Cost {
		amount = func(n int64) string { return report.Number(q.Amount(n)) }
	}
	if goal == rules.Colors {
		j.live.setBounds(int(lower), int(max(upper, 0)))
	} else if upper >= 0 {
		j.live.bounds.Store(new(fmt.Sprintf("%s between %s and %s", goal, amount(lower), amount(upper))))
	}
}
