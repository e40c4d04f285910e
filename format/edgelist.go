package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
)

// edgeList is an edge list being read.
type edgeList struct {
	*builder
	*table.Table
	ends  table.Ends
	names *nameTable
	weightColumn

	counts  []table.Row // first rows that may be "n m" or "n", held back until the end
	first   table.Row   // the first row taken as data
	unsplit []loneCell  // lone cells that hold another separator
	odd     []table.Row // rows of a width that the sample lacks

	missing [2]string // for each end, the mark that stands for no vertex
	lone    tally     // rows with one end
	gaps    tally     // rows without their first end
	cut     tally     // rows with one end, and more cells after it
	empty   tally     // rows with neither
}

type loneCell struct {
	line int
	name string
}

// tally counts lines of some kind, and keeps the first.
type tally struct{ count, line int }

func (t *tally) add(line int) {
	if t.count == 0 {
		t.line = line
	}
	t.count++
}

func (s *source) readEdgeList() (*Input, error) {
	e := &edgeList{builder: newBuilderByLine(s), Table: table.New(table.Open(s.text), s.request()), names: newNameTable(s)}
	e.holdCounts()
	for _, step := range []func() error{e.findWeights, e.findEnds, e.readRows, e.settleCounts, e.settleUnsplit, e.accountForOddRows} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	e.describe()
	n := e.renumber(e.names)
	listed := e.survey(n)
	input, err := e.finish(n, e.names.list())
	if err == nil {
		err = cmp.Or(e.checkGraph(input.Graph, listed), e.weightFault)
	}
	if err != nil {
		return nil, err
	}
	e.doubtNames(e.names, &e.Rows)
	input.Weights = e.weights
	return input, nil
}

// isForced reports whether the user has said that this is an edge list.
func (e *edgeList) isForced() bool { return e.Format == EdgeList || e.Options.Columns != "" }

func (e *edgeList) findEnds() (err error) {
	e.ends, err = e.FindEnds(e.requestBesideWeights())
	if err != nil {
		return err
	}
	if e.Weight != "" && (e.ends.From.Place == e.weightPlace || e.ends.To.Place == e.weightPlace) {
		return text.Errorf(0, "column %d would hold both the weights and an end of the edges", e.weightPlace+1).Try(e.WithColumns("check --weight and --columns"))
	}
	if doubt := e.doubtEnds(); doubt != nil && !e.isForced() {
		return e.refuseTable(doubt, e.Table, e.ends)
	}
	e.missing = e.ends.MissingMarks()
	return nil
}

func errNoRows(t *table.Table) error {
	if t.Heading.Cells != nil {
		return text.Errorf(t.Heading.Line, "the file has a header and no rows, so no edges and no vertices")
	}
	return text.Errorf(0, "the file has no edges and no vertices")
}

// endsOf returns the names of a row's ends. A data frame writes a column of
// numbers as 3.0 once it lacks one of them.
func (e *edgeList) endsOf(cells []string) (u, v string) {
	var names [2]string
	for i, c := range []*table.Column{e.ends.From, e.ends.To} {
		name := table.Cell(cells, c.Place)
		if c.Pointed && e.ends.From.Pointed != e.ends.To.Pointed && e.ends.From.Kind == e.ends.To.Kind {
			name = strings.TrimSuffix(name, ".0")
		}
		if name != e.missing[i] {
			names[i] = name
		}
	}
	return names[0], names[1]
}

func (e *edgeList) addRow(line int, cells []string) {
	u, v := e.endsOf(cells)
	switch {
	case u != "" && v != "":
		e.add(line, e.names.vertex(u), e.names.vertex(v))
		if e.Weight != "" && len(e.weights) < len(e.edges) { // a loop has none
			e.weigh(line, cells)
		}
	case u == "" && v == "":
		e.empty.add(line)
	default:
		e.names.vertex(u + v)
		e.lone.add(line)
		if u == "" {
			e.gaps.add(line)
		}
		if len(cells) > max(e.ends.From.Place, e.ends.To.Place)+1 && e.missing == [2]string{} {
			e.cut.add(line)
		}
	}
}

// accountForOddRows puts the rows that the sample missed to the same test.
func (e *edgeList) accountForOddRows() error {
	if e.odd == nil || e.isForced() || e.ends.Named {
		return nil
	}
	chosen := e.ends
	e.Resample(e.odd)
	if err := e.findEnds(); err != nil {
		return err
	}
	if e.ends.From.Place != chosen.From.Place || e.ends.To.Place != chosen.To.Place {
		return e.refuseTable(text.Errorf(e.odd[0].Line, "the edges could be in %s or in %s", chosen, e.ends), e.Table, e.ends)
	}
	return nil
}

// isUnsplit reports whether a lone cell might be an edge with the wrong separator.
func (e *edgeList) isUnsplit() bool {
	cell := e.Cells[0]
	switch {
	case e.ends.From.Place > 0 || e.Quoted:
		return false
	case e.Separator == table.Blanks:
		return strings.ContainsAny(cell, table.Delimiters) && cell[0] != '('
	}
	return strings.ContainsAny(cell, table.Delimiters+" ") && e.Text() == cell
}

// settleUnsplit tells "New York", a vertex, from "3 4" in a file of commas.
func (e *edgeList) settleUnsplit() error {
	warned := false
	for _, row := range e.unsplit {
		cell := row.name
		parts := strings.FieldsFunc(cell[:min(len(cell), headSize)], func(r rune) bool { return strings.ContainsRune(table.Delimiters+" ", r) })
		isVertex := func(name string) bool { return e.names.has(name) || text.IsNatural(name) }
		isEdge := len(parts) > 1 && isVertex(parts[0]) && isVertex(parts[1])
		separator := table.SeparatorName(e.Separator)
		switch {
		case e.names.has(cell):
		case isEdge && e.Separator == '\t' && !strings.ContainsAny(cell, table.Delimiters):
			e.addRow(row.line, parts) // tabs and spaces look alike in an editor
		case isEdge:
			return text.Errorf(row.line, "%s looks like an edge, but other lines are separated by %s", text.Show(cell), separator).
				Try("use one separator, or quote the name")
		default:
			e.names.vertex(cell)
			if !warned {
				warned = true
				e.warn(text.Errorf(row.line, "%s was read as one vertex with no edges, since other lines are separated by %s", text.Show(cell), separator).
					Try("quote it if that is right"))
			}
		}
	}
	return nil
}

// describe notes what was skipped, and warns where that may have lost something.
func (e *edgeList) describe() {
	from, to := e.ends.From, e.ends.To
	e.describeFrame(e.Table)
	isEdgeLike := func(r table.Row) bool { return len(r.Cells) == len(e.first.Cells) }
	if at := slices.IndexFunc(e.Title, isEdgeLike); at >= 0 && (!e.ends.Named || e.Separator != table.Blanks) && e.Header == DetectHeader {
		e.warn(text.Errorf(e.Title[at].Line, "the line was skipped as a title, but has the shape of an edge").Try(headerHint))
	}
	isVertex := func(name string) bool { return !text.IsNumber(name) && e.names.has(name) }
	if e.Header == DetectHeader && (isVertex(from.Heading) || isVertex(to.Heading)) && e.Heading.Cells != nil {
		e.warn(text.Errorf(e.Heading.Line, "%s was skipped as a header, but names a vertex", showRow(e.Heading, e.Separator)).Try(headerHint))
	}
	if _, widest := e.Widths(); widest > 2 {
		e.note("used columns %d and %d of %d", from.Place+1, to.Place+1, widest)
	}
	if e.Weight != "" {
		e.note("took the weights from column %d", e.weightPlace+1)
	}
	for _, mark := range slices.Compact(slices.Clone(e.missing[:])) {
		if mark != "" {
			e.note("took %s for an empty cell", text.Show(mark))
		}
	}
	if e.empty.count > 0 {
		e.warn(text.Errorf(e.empty.line, "skipped %s with nothing in %s", text.Count(e.empty.count, "line"), e.ends))
	}
	if e.cut.count > 0 && e.Heading.Cells == nil && !e.isForced() {
		e.warn(text.Errorf(e.cut.line, "the line was read as a vertex with no partner, though more cells follow the empty one").Try("--columns settles it"))
	}
}

const headerHint = "--header or --no-header settles it"

// describeFrame notes what stood round a table's rows.
func (s *source) describeFrame(t *table.Table) {
	if len(t.Title) > 0 {
		s.note("skipped %s of title", text.Count(len(t.Title), "line"))
	}
	if t.Heading.Cells != nil && (s.report.Format != EdgeList || !isCounts(t.Heading.Cells)) {
		s.note("skipped the header %s", showRow(t.Heading, t.Separator))
	}
	if t.Repeats > 0 {
		s.note("skipped %s of the header", text.Count(t.Repeats, "repeat"))
	}
	if t.Rules > 0 {
		s.note("skipped %s", text.Count(t.Rules, "drawn line"))
	}
	if t.Footer != "" {
		s.note("skipped the last line, %s", text.Show(t.Footer))
	}
}

func showRow(r table.Row, separator byte) string {
	return text.Show(strings.Join(r.Cells, string(separator)))
}
