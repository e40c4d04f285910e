package format

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/reduce/coloring"
)

// Almost any text splits into pairs of words, and the coloring of those pairs would
// pass for the answer. So an edge list must also be one that somebody could mean.

// doubtEnds says why the sample is no edge list beyond doubt, or returns nil.
func (e *edgeList) doubtEnds() *text.Error {
	if len(e.Sample) == 0 {
		return nil
	}
	line, from, to := e.Sample[0].Line, e.ends.From, e.ends.To
	if strings.HasPrefix(e.text, "% bip ") {
		return text.Errorf(1, "this KONECT file is bipartite, and numbers both of its sides from 1").Try("give the sides different names")
	}
	if headings := e.Headings(); len(headings) > to.Place+2 && from.Place < to.Place && from.Heading != "" &&
		slices.Contains(headings[to.Place+1:], from.Heading) && slices.Contains(headings[to.Place+1:], to.Heading) {
		return text.Errorf(e.Heading.Line, "the header repeats itself").Try("put tables one below the other")
	}
	if !e.ends.Named && e.IsCrossTable() && !table.TopicOf(table.Cell(e.Headings(), 0)).Has(table.OfAttendees|table.OfEvents) {
		return e.doubtMatrix()
	}
	if !e.ends.Named && e.LiesOnItsSide() {
		e.ends.Candidates = nil
		return cmp.Or(e.ends.Doubt, text.Errorf(line, "the rows are few and long, so a row seems to be no edge"))
	}
	if seam := e.FindSeam(e.ends.Pair); seam != nil && e.ends.Doubt == nil {
		return seam
	}
	if e.ends.Named {
		return e.doubtCells()
	}
	if e.Heading.Cells == nil && len(e.Sample) > 1 && table.HasKeys(e.text) {
		return text.Errorf(line, "each line starts with a name and a colon, so this is no plain edge list")
	}
	if e.ends.Doubt != nil {
		return e.ends.Doubt
	}
	// Student 1 is not exam 1, even where their numbers meet.
	if who, what, ok := e.Enrollment(); ok && e.ends.Joins(who, what) && (e.ends.Shared == 0 || from.Kind == table.Integer) {
		return text.Errorf(e.Heading.Line, "%s and %s are different kinds of thing, so a row seems to be no edge", text.Show(from.Heading), text.Show(to.Heading))
	}
	return e.doubtCells()
}

// doubtMatrix says what keeps a table with labels on two sides from being a matrix.
func (e *edgeList) doubtMatrix() *text.Error {
	const hint = "give each vertex a row and a column of the same label, and remove all others"
	fault := text.Errorf(e.Sample[0].Line, "the table is labelled like a matrix, but is none")
	_, err := e.trial().findMatrix(table.Open(e.text))
	if cause, ok := errors.AsType[*text.Error](err); ok {
		fault = text.Errorf(cmp.Or(cause.Line, fault.Line), "%s: %s", fault.Cause, cause.Cause)
	}
	return fault.Try(hint)
}

// doubtCells looks for ends that are not single names.
func (e *edgeList) doubtCells() *text.Error {
	const fewestUnderNames = 3 // where the header says source and target
	if !e.ends.Named && e.IsMiscut(e.ends.Pair) {
		return text.Errorf(e.Sample[0].Line, "%s share no names, and seem to hold an edge and a number between them", e.ends).Try(oneSeparatorHint)
	}
	if rows, _ := e.FindLists(e.ends.From.Place, e.ends.To.Place); len(rows) >= fewestUnderNames || len(rows) > 0 && !e.ends.Named {
		return text.Errorf(rows[0].Line, "the cell %s seems to list several vertices", text.Show(rows[0].Cells[e.ends.To.Place]))
	}
	if areNumbers := e.ends.From.Kind == table.Integer && e.ends.To.Kind == table.Integer; (!e.ends.Named || areNumbers) && e.IsMisspelled(e.ends.Pair) {
		return text.Errorf(e.Sample[0].Line, "%s share no names, but only because of punctuation, case or leading zeros", e.ends).Try("spell the names alike, with one separator throughout")
	}
	return nil
}

// listing is what the edges show only as they are listed, before the graph takes their place.
type listing struct {
	isTwoSided bool // no vertex stands in both columns

	// If the first row is 0,1,2 or the like:
	first          coloring.Edge
	isFirstOnce    bool // no other row has its edge
	othersBothWays bool
}

// survey describes the edges, whose n vertices are final.
func (e *edgeList) survey(n int) listing {
	l := listing{isTwoSided: e.ends.Shared == 0 && e.isTwoSided(n)}
	cells, from, to := e.first.Cells, e.ends.From.Place, e.ends.To.Place
	if max(from, to) >= len(cells) || cells[0] != "0" || !isNumbering(cells) || !e.names.hasNumber(from) || !e.names.hasNumber(to) {
		return l
	}
	l.first = coloring.Edge{U: e.names.final(coloring.Vertex(from)), V: e.names.final(coloring.Vertex(to))}
	var balance uint64
	listings := 0
	for _, edge := range e.edges {
		if edge == l.first || edge == (coloring.Edge{U: l.first.V, V: l.first.U}) {
			listings++
		} else {
			balance += hashArc(edge.U, edge.V) - hashArc(edge.V, edge.U)
		}
	}
	l.isFirstOnce, l.othersBothWays = listings == 1, balance == 0
	return l
}

// checkGraph refuses, or warns of, a graph that was read by the rules but is seldom meant.
func (e *edgeList) checkGraph(g *coloring.Graph, l listing) error {
	if g.Size() == 0 && e.loops == 0 && e.counts == nil {
		return e.checkEdgeless()
	}
	if e.gaps.count > 1 && e.gaps.line > e.first.Line && e.missing[0] == "" && e.ends.From.Distinct() == e.ends.From.Filled && !e.isForced() {
		return text.Errorf(e.gaps.line, "%s lack their first vertex, as where cells were merged", text.Count(e.gaps.count, "row")).Try("name the vertex on every row")
	}
	if n := g.Order(); n > 3 && 10*g.Size() >= 9*(n*(n-1)/2) && !e.isForced() {
		if c := e.SaysWhether(e.ends.Pair); c != nil {
			return text.Errorf(e.first.Line, "there is a row for nearly every pair, and column %d seems to say which are edges", c.Place+1).Try("remove the rows that are none")
		}
	}
	if err := e.checkFirstRow(g, l); err != nil {
		return err
	}
	if err := e.checkStrays(g); err != nil {
		return err
	}
	if _, widest := e.Widths(); e.Count == 1 && !e.isForced() && e.Heading.Cells == nil && widest > 2 && (widest > 3 || typedPair.MatchString(e.first.Cells[2])) {
		e.warn(text.Errorf(e.first.Line, "the file's one line was read as one edge, from its first two cells").Try("write an edge per line"))
	}
	if l.isTwoSided && g.Size() > 2 {
		e.noteTwoSides()
	}
	return nil
}

var typedPair = lazy.MustCompile(`^[\pL\d]+( *- *| +)[\pL\d]+$`)

// checkEdgeless tells a list of vertices from edges that were not split.
func (e *edgeList) checkEdgeless() error {
	const hint = "separate an edge's ends by spaces, tabs, commas, semicolons or pipes, without brackets"
	seen, line := map[string]bool{}, 0
	for _, row := range e.Sample {
		parts := strings.FieldsFunc(table.Cell(row.Cells, e.ends.From.Place), func(r rune) bool { return strings.ContainsRune(" ,;|-–—>:=/()[]{}", r) })
		for _, part := range parts {
			if len(parts) > 1 && seen[part] && line == 0 {
				line = row.Line
			}
			seen[part] = true
		}
	}
	if line > 0 && !e.isForced() && e.sheet == nil {
		return text.Errorf(line, "found no edges, since no line splits into two names").Try(hint)
	}
	if e.Count > 2*e.names.count() && !e.isForced() {
		return text.Errorf(e.first.Line, "found no edges, but names that stand on many lines").Try("write an edge per line")
	}
	e.warn(text.Errorf(e.first.Line, "found no edges: each line was read as one vertex").Try(hint))
	return nil
}

// degreeOfWord returns the degree of a vertex whose name is no number, or -1.
func (e *edgeList) degreeOfWord(g *coloring.Graph, name string) int {
	v, ok := e.names.word(name)
	if !ok || text.IsNumber(name) {
		return -1
	}
	return len(g.Neighbors(e.names.final(v)))
}

// checkFirstRow looks for a title or a header in unknown words. It shows as a row
// that touches no other, in a graph that otherwise hangs together.
func (e *edgeList) checkFirstRow(g *coloring.Graph, l listing) error {
	if e.Header != DetectHeader || g.Size() < 2 || e.first.Cells == nil {
		return nil
	}
	u, v := e.endsOf(e.first.Cells)
	line, headed, hangsTogether := e.first.Line, e.Heading.Cells != nil, g.Size() >= max(3, g.Order()-3)
	switch {
	case u == v && headed && e.degreeOfWord(g, u) == 0:
		return text.Errorf(line, "%s may be a second line of the header", showRow(e.first, e.Separator)).Try("remove it")
	case headed:
	case e.mayNumberColumns(g, l):
		return e.refuseFirstLine(text.Errorf(line, "%s could be an edge, or number the columns", showRow(e.first, e.Separator)), "it numbers them")
	case u != v && e.degreeOfWord(g, u) == 1 && e.degreeOfWord(g, v) == 1 && e.Count > 2:
		if e.standsOut(u, v, g) {
			return e.refuseFirstLine(text.Errorf(line, "%s and %s occur nowhere else, so their line may be a header", text.Show(u), text.Show(v)), "it is one")
		}
		if hangsTogether {
			e.warnOfFirstLine(line, "%s and %s were read as an edge, but occur nowhere else and may be a header", text.Show(u), text.Show(v))
		}
	case v == "" && hangsTogether && (e.Separator != table.Blanks || strings.Contains(u, " ")) && e.degreeOfWord(g, u) == 0:
		e.warnOfFirstLine(line, "%s was read as a vertex, but has no edges and may be a title", text.Show(u))
	}
	return nil
}

// mayNumberColumns knows a first row 0,1,2 that is unlike the edges below it. Where
// those have its edge too, it does no harm.
func (e *edgeList) mayNumberColumns(g *coloring.Graph, l listing) bool {
	if !l.isFirstOnce || e.Count < 4 || e.Format == EdgeList {
		return false
	}
	isApart := len(g.Neighbors(l.first.U)) == 1 && len(g.Neighbors(l.first.V)) == 1 && !e.names.hasNumber(2) && countLoneEdges(g) == 1
	return e.ends.To.Place > 1 || len(e.first.Cells) > 3 || l.othersBothWays || isApart
}

// standsOut reports whether a first edge that touches no other is unlikely to be
// data. One of codes like the rest, such as AL or n17, is likely. One of words is
// not if hardly another edge stands alone, or hardly another name starts as it does.
func (e *edgeList) standsOut(u, v string, g *coloring.Graph) bool {
	const most = 1000
	shape, others := table.Shape(u), e.names.others[:min(len(e.names.others), most)]
	alike, kindred := 0, 0
	for _, other := range others {
		if other == u || other == v {
			continue
		}
		own := table.Shape(other)
		if own == shape {
			alike++
		}
		if own[0] == shape[0] && table.IsCode(own) == table.IsCode(shape) {
			kindred++
		}
	}
	if table.IsCode(shape) && 2*alike >= len(others)-2 && len(others) > e.names.numbers {
		return false
	}
	lone := countLoneEdges(g)
	return lone == 1 || 8*lone < g.Size() || kindred == 0
}

func countLoneEdges(g *coloring.Graph) int {
	lone := 0
	for u, v := range g.Edges() {
		if len(g.Neighbors(u)) == 1 && len(g.Neighbors(v)) == 1 {
			lone++
		}
	}
	return lone
}

// checkStrays looks for a line of words among numbers, such as a second table's
// header, and for the dots where a printed table leaves rows out.
func (e *edgeList) checkStrays(g *coloring.Graph) error {
	const fewestNumbers = 6
	words, dots := e.names.others, []string{"...", "…", ".."}
	mayHaveStrays := len(words) >= 2 && len(words) <= 4 && e.names.numbers >= fewestNumbers
	if e.Format == EdgeList || !mayHaveStrays && !slices.ContainsFunc(dots, e.names.has) {
		return nil
	}
	rows := table.New(table.Open(e.text), e.request())
	for rows.Next() {
		switch u, v := e.endsOf(rows.Cells); {
		case slices.Contains(dots, u) && (v == u || v == ""):
			return text.Errorf(rows.Line, "the dots seem to stand for rows that were left out").Try("export the whole table")
		case rows.Line > e.first.Line && e.names.numbers >= fewestNumbers && e.degreeOfWord(g, u) == 1 && e.degreeOfWord(g, v) == 1:
			return text.Errorf(rows.Line, "%s stands among numbers and touches none of them, so it seems to be no edge", text.Show(rows.Text())).
				Try("remove the line, or use --format edgelist if it is one")
		}
	}
	return nil
}

// isTwoSided reports whether no vertex stands in both columns, in the whole file.
func (e *edgeList) isTwoSided(n int) bool {
	isFirst := make([]bool, n)
	for _, edge := range e.edges {
		if isFirst[edge.V] {
			return false
		}
		isFirst[edge.U] = true
	}
	return e.loops == 0 && !slices.ContainsFunc(e.edges, func(edge coloring.Edge) bool { return isFirst[edge.V] })
}

func (e *edgeList) noteTwoSides() {
	e.note("the two columns share no name, which is why 2 colors suffice; if rows that share the one must differ in the other, use --format groups")
	for _, c := range []*table.Column{e.ends.From, e.ends.To} {
		if (c.Kind == table.Measure || c.Kind == table.Truth && c.Distinct() > 1) && !e.isForced() && !e.ends.Named && (e.ends.From.Kind != e.ends.To.Kind || c.AllDifferent() && e.Count > 9) {
			e.warn(text.Errorf(e.first.Line, "column %d was read as vertices, but holds %s", c.Place+1, c.Kind).Try("--format edgelist says that this is meant"))
			return
		}
	}
}
