package format

import (
	"errors"
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// listTable is a table being read whose rows list any number of vertices.
type listTable struct {
	*builder
	*table.Table
	*table.Picker
	names *nameTable
	top   []table.Row // the names in the first two rows
}

func (s *source) openLists(rows table.Rows) (*listTable, error) {
	if mtxBanner.MatchString(text.Head(s.text, headSize)) {
		return nil, s.refuse(text.Errorf(1, "this is a Matrix Market file, whose size line and symmetry a plain table lacks"), jacobianReading)
	}
	l := &listTable{builder: &builder{source: s}, Table: table.New(rows, s.request()), names: newNameTable(s)}
	var err error
	l.Picker, err = l.Pick(s.columns())
	return l, err
}

// eachRow visits the rows of data, and notes what it skips.
func (l *listTable) eachRow(visit func(line int, cells []string) error) error {
	for l.Next() {
		if err := visit(l.Line, l.Cells); err != nil {
			return err
		}
	}
	if l.Err == nil && l.Count == 0 {
		return errNoRows(l.Table)
	}
	l.describeFrame(l.Table)
	return l.Err
}

// readAdjacency reads lines of a vertex and its neighbors.
func (s *source) readAdjacency() (*Input, error) {
	l, err := s.openLists(table.OpenKeyed(s.text))
	if err != nil {
		return nil, err
	}
	if len(l.Places) == 2 {
		_, l.Inner = l.FindLists(l.Places[0], l.Places[1])
	}
	l.keepsEdges = s.onTrial
	input, err := l.read(l.addStar)
	if err == nil && s.onTrial && !l.listsItsHeads(input.Graph) {
		return nil, text.Errorf(0, "the neighbors are not named as the vertices are")
	}
	return input, err
}

// addStar joins the first member to the others.
func (l *listTable) addStar(line int, members []coloring.Vertex) error {
	if first := l.First(); table.Cell(l.Cells, first) == "" && table.Cell(l.Heading.Cells, first) != "" {
		return text.Errorf(line, "the line has neighbors but no vertex").Try("name the vertex on every row")
	}
	for _, v := range members[1:] {
		l.add(line, members[0], v)
	}
	return nil
}

// listsItsHeads reports whether the lists draw on the names that start the lines,
// with no remnant of a weight or a bracket.
func (l *listTable) listsItsHeads(g *coloring.Graph) bool {
	const fewest = 4 // lines, to show anything
	isHead := make([]bool, g.Order())
	for _, e := range l.edges {
		isHead[e.U] = true
	}
	isShared := slices.ContainsFunc(l.edges, func(e coloring.Edge) bool { return isHead[e.V] })
	isFragment := func(name string) bool { return table.KindOf(name) == table.Fragment }
	return (l.Count < fewest || isShared) && !slices.ContainsFunc(l.names.others, isFragment)
}

// findAdjacency returns what completes the reading of an adjacency list, or nil
// unless every vertex starts just one line, and each edge is listed once throughout
// or twice throughout. Rows of one width could be edges and weights, so they must
// list each edge twice.
func (s *source) findAdjacency(rows table.Rows) func(*source) (*Input, error) {
	keyed := table.HasKeys(s.text)
	if keyed {
		rows = table.OpenKeyed(s.text)
	} else if !mayStartLists(rows) {
		return nil
	}
	attempt := *s
	l, err := attempt.openLists(rows)
	if err != nil || len(l.Places) == 0 {
		return nil
	}
	narrowest, widest := l.Widths()
	if !l.Column(l.Places[0]).AllDifferent() || len(l.Places) < 3 && !keyed || !l.gatherOneLineEach() {
		return nil
	}
	symmetric, listed := l.isSymmetric(), len(l.edges)
	input, err := l.finishLists()
	if err != nil {
		return nil
	}
	areWords := l.names.numbers == 0
	hasLoneVertex := slices.ContainsFunc(l.Sample, func(r table.Row) bool { return len(r.Cells) == 1 })
	isUneven := narrowest < widest || l.Padding != "" || hasLoneVertex && (widest > 3 || areWords)
	listsTwice, listsOnce := symmetric && listed == 2*input.Graph.Size(), listed == input.Graph.Size()
	switch isList := listsTwice || (isUneven || keyed) && (listsOnce || areWords); {
	case !isList:
		return nil
	case len(l.Places) == 2, !keyed && table.IsMostlyKeyed(s.text):
		return (*source).readAdjacency // which cuts such rows further
	}
	*s = attempt // with its notes and warnings
	return func(*source) (*Input, error) { return input, nil }
}

// gatherOneLineEach gathers an adjacency list, and reports whether it has a line
// for each vertex and no loops.
func (l *listTable) gatherOneLineEach() bool {
	heads := map[coloring.Vertex]bool{}
	err := l.gather(func(line int, members []coloring.Vertex) error {
		if table.Cell(l.Cells, l.First()) == "" {
			return errors.New("the line starts with no vertex")
		}
		heads[members[0]] = true
		return l.addStar(line, members)
	})
	return err == nil && l.loops == 0 && len(heads) == l.Count && l.names.count() == l.Count
}

// mayStartLists is a quick look at the top of a table, which spares most edge lists
// the full test. Some row is long and no name starts two; and if the table ends
// there, the last cell of its last row starts one.
func mayStartLists(rows table.Rows) bool {
	const most = 200
	firsts, last, isLong := map[string]bool{}, "", false
	for nextData(&rows) {
		first := rows.Cells[slices.IndexFunc(rows.Cells, func(cell string) bool { return cell != "" })]
		if firsts[first] {
			return false
		}
		firsts[first], isLong = true, isLong || len(rows.Cells) > 2
		if len(firsts) == most {
			return isLong || len(rows.Cells) != 2
		}
		if end := rows.Cells[len(rows.Cells)-1]; len(rows.Cells) > 1 && !table.IsFiller(end) {
			last = end
		}
	}
	return isLong && (last == "" || firsts[last])
}

// readCliques reads lines whose members must all differ.
func (s *source) readCliques() (*Input, error) {
	if table.HasKeys(s.text) && s.Columns == "" {
		s.warn(text.Errorf(0, "the name before each line's colon was read as a member of its clique").Try("--columns 2- leaves it out, if it is only a label"))
	}
	l, err := s.openLists(table.Open(s.text))
	if err != nil {
		return nil, err
	}
	if s.Columns == "" && l.hasLabels() {
		fault := s.refuse(text.Errorf(l.Heading.Line, "not every column seems to hold members of the cliques"),
			append(sheetReadings(l.Table), reading{columns: "1-", condition: "every column does"})...)
		return nil, fault.Try(l.WithColumns(fault.Hint))
	}
	// One name makes no clique, so a lone column holds lists.
	if len(l.Places) == 1 && s.Columns != "" {
		l.Inner = l.InnerDelimiter(l.Places[0])
	}
	return l.read(l.addClique)
}

// hasLabels knows the students in "Student,Exam 1,Exam 2".
func (l *listTable) hasLabels() bool {
	headings := l.Headings()
	if series, ok := table.FindSeries(headings); ok {
		return series.First > l.First() || series.Last < len(headings)-1
	}
	who, what, ok := l.Enrollment()
	return ok && who < what
}

func (l *listTable) read(connect func(line int, members []coloring.Vertex) error) (*Input, error) {
	if err := l.gather(connect); err != nil {
		return nil, err
	}
	return l.finishLists()
}

// gather calls connect on the vertices of each row that has some.
func (l *listTable) gather(connect func(line int, members []coloring.Vertex) error) error {
	var picked []string
	var members []coloring.Vertex
	return l.eachRow(func(line int, cells []string) error {
		picked = l.Append(picked[:0], cells)
		if len(picked) == 0 {
			return nil
		}
		if len(l.top) < 2 {
			l.top = append(l.top, table.Row{Line: line, Cells: slices.Clone(picked)})
		}
		members = members[:0]
		for _, name := range picked {
			members = append(members, l.names.vertex(name))
		}
		return connect(line, members)
	})
}

func (l *listTable) finishLists() (*Input, error) {
	if l.Inner != "" {
		l.note("split the lists inside cells at %s", text.Show(l.Inner))
	}
	if l.Padding != "" {
		l.note("took %s for an empty cell", text.Show(l.Padding))
	}
	if l.First() > 0 && l.Options.Columns == "" {
		l.note("skipped the row labels")
	}
	input, err := l.finishNamed(l.names)
	if err != nil {
		return nil, err
	}
	if l.Options.Columns != "" && input.Graph.Size() == 0 {
		l.warn(text.Errorf(0, "found no edges in the columns %s", text.Show(l.Options.Columns)).Try(l.WithColumns("check --columns")))
	}
	isVertex := func(cell string) bool { return !text.IsNumber(cell) && l.names.has(cell) }
	if l.Heading.Cells == nil {
		l.doubtFirstList(l.top, input.Graph)
	} else if l.Header == DetectHeader && slices.ContainsFunc(l.Heading.Cells, isVertex) {
		l.warn(text.Errorf(l.Heading.Line, "the line was skipped as a header, but names a vertex").Try(headerHint))
	}
	l.doubtNames(l.names, &l.Rows)
	return input, nil
}

// doubtFirstList looks for a header or a title, whose words touch no other line.
// It is not plain enough to have been skipped.
func (l *listTable) doubtFirstList(top []table.Row, g *coloring.Graph) {
	if l.Header != DetectHeader || len(top) < 2 {
		return
	}
	cells, below := top[0].Cells, slices.Sorted(slices.Values(top[1].Cells))
	if slices.ContainsFunc(cells, func(cell string) bool {
		v, isWord := l.names.word(cell)
		_, recurs := slices.BinarySearch(below, cell)
		return !isWord || recurs || degree(g, l.names.final(v)) >= len(cells)
	}) {
		return
	}
	aboveNumbers := l.names.numbers > 0 && len(l.names.others) <= len(cells)
	isTitle := len(cells) == 1 && strings.Contains(cells[0], " ")
	_, numbered := table.FindSeries(cells)
	_, numberedBelow := table.FindSeries(top[1].Cells)
	if aboveNumbers || isTitle || numbered && !numberedBelow {
		l.warnOfFirstLine(top[0].Line, "%s was read as a vertex, but its line may be a header", text.Show(cells[0]))
	}
}
