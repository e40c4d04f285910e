package format

import (
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
)

// edgeList is an edge list being read.
type edgeList struct {
	*builder
	table.Layout
	names *nameTable

	counts  table.Row  // a first row that may be "n m" or "n", held back until the end
	first   table.Row  // the first row taken as data
	unsplit []loneCell // lone cells that hold another separator
	rows    int        // of data, besides counts
	repeats int        // of the header
	shape   rowShape
}

const headerHint = "--header or --no-header settles it"

type loneCell struct {
	line int
	name string
}

func (s *source) readEdgeList() (*Input, error) {
	layout, err := table.Sniff(s.text, s.request())
	if err != nil {
		return nil, err
	}
	e := &edgeList{builder: newBuilderByLine(s), Layout: layout, names: newNameTable(s)}
	for _, step := range []func() error{e.readRows, e.settleCounts, e.settleUnsplit, e.checkShape} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	e.describe()
	input, err := e.finishNamed(e.names)
	if err == nil {
		e.doubtGraph(input.Graph)
		e.doubtFirstRow(input.Graph)
		e.doubtNames(e.names, &e.Body)
	}
	return input, err
}

func (e *edgeList) readRows() error {
	rows, header := &e.Body, e.Heading.Cells
	if isCounts(header) {
		e.counts, e.Heading, header = e.Heading, table.Row{}, nil
	}
	mayCount := e.Header == DetectHeader && header == nil && e.From == 0 && e.To == 1
	for rows.Next() {
		switch cells := rows.Cells; {
		case mayCount && isCounts(cells):
			e.counts = keep(rows)
		case header != nil && cells[0] == header[0] && slices.Equal(cells, header):
			e.repeats++
		case header != nil && e.rows == 0 && strings.Trim(rows.Text(), "-=+:| \t") == "":
			// A rule under the header, as Markdown and database shells draw.
		case header != nil && e.isTotal(rows):
			e.note("skipped the last line, %s", text.Show(rows.Text()))
		case len(cells) == 1 && e.isUnsplit(rows):
			e.rows++
			e.unsplit = append(e.unsplit, loneCell{rows.Line, cells[0]})
		default:
			if e.rows++; e.first.Cells == nil {
				e.first = keep(rows)
			}
			e.addRow(rows.Line, cells)
		}
		mayCount = false
	}
	if rows.Err == nil && e.rows == 0 && e.counts.Cells == nil {
		return text.Errorf(0, "the file has no edges and no vertices")
	}
	return rows.Err
}

func keep(rows *table.Rows) table.Row {
	return table.Row{Line: rows.Line, Cells: slices.Clone(rows.Cells)}
}

func isCounts(cells []string) bool {
	return len(cells) > 0 && len(cells) <= 2 && text.IsNatural(cells[0]) && text.IsNatural(cells[len(cells)-1])
}

// isTotal knows the sum that a spreadsheet has below its table.
func (e *edgeList) isTotal(rows *table.Rows) bool {
	label, partner := table.Cell(rows.Cells, e.From), table.Cell(rows.Cells, e.To)
	if label == "" || label[0] <= '9' || !rows.IsLast() {
		return false
	}
	return slices.Contains([]string{"total", "totals", "grand total", "sum"}, strings.ToLower(strings.TrimSuffix(label, ":"))) &&
		!e.names.has(label) && !e.names.has(partner) && text.IsNumber(rows.Cells[len(rows.Cells)-1])
}

func (e *edgeList) addRow(line int, cells []string) {
	e.shape.add(line, cells)
	switch u, v := table.Cell(cells, e.From), table.Cell(cells, e.To); {
	case u != "" && v != "":
		e.add(line, e.names.vertex(u), e.names.vertex(v))
	case u != "" || v != "":
		e.names.vertex(u + v)
		e.shape.addLone(line, cells, max(e.From, e.To))
	default:
		e.shape.addEmpty(line)
	}
}

// settleCounts decides, now that the body is known, whether a first line of one
// or two numbers counts the vertices and edges.
func (e *edgeList) settleCounts() error {
	if e.counts.Cells == nil {
		return nil
	}
	line, written := e.counts.Line, text.Show(strings.Join(e.counts.Cells, " "))
	numbers, _ := text.Naturals(e.counts.Cells)
	n, m, isPair := numbers[0], numbers[len(numbers)-1], len(numbers) == 2
	fits := n > 0 && e.names.fits(n)
	bothVertices := e.names.hasNumber(n) && e.names.hasNumber(m)
	switch {
	case e.Header == HasHeader && !fits:
		e.note("skipped the header %s", written)
		return nil
	case e.Header == HasHeader, isPair && fits && m == e.rows && !bothVertices:
		if isPair {
			e.checkCount(line, m, e.rows, "edge")
		}
		e.note("took %s as the counts", written)
		return e.declareVertices(n)
	case isPair && fits && (m == e.rows || m > n && m > e.rows/2 && e.rows > 1):
		e.warn(text.Errorf(line, "%s was read as an edge, but may count the vertices and edges (%s follow)", written, text.Count(e.rows, "line")).
			Try(headerHint))
	case !isPair && fits && e.rows > 0:
		e.warn(text.Errorf(line, "%s was read as a vertex, but may count the vertices", written).Try(headerHint))
	}
	e.rows++
	e.addRow(line, e.counts.Cells)
	return nil
}

func (e *edgeList) declareVertices(n int) error {
	if err := e.checkItems(e.counts.Line, e.counts.Cells[0], "vertices"); err != nil {
		return err
	}
	base := 1
	if e.names.hasNumber(0) {
		base = 0
	}
	for v := range n {
		e.names.declare(base + v)
	}
	return nil
}

// isUnsplit reports whether a lone cell might be an edge with the wrong separator.
func (e *edgeList) isUnsplit(rows *table.Rows) bool {
	cell := rows.Cells[0]
	return e.From == 0 && !rows.Quoted && strings.ContainsAny(cell, table.Delimiters+" ") && rows.Text() == cell
}

// settleUnsplit tells "New York", a vertex, from "3 4" in a file of commas.
func (e *edgeList) settleUnsplit() error {
	warned := false
	for _, row := range e.unsplit {
		cell := row.name
		parts := strings.FieldsFunc(cell[:min(len(cell), headSize)], func(r rune) bool { return strings.ContainsRune(table.Delimiters+" ", r) })
		isVertex := func(name string) bool { return e.names.has(name) || text.IsNatural(name) }
		isEdge := len(parts) > 1 && isVertex(parts[0]) && isVertex(parts[1])
		separator := table.SeparatorName(e.Body.Separator)
		switch {
		case e.names.has(cell):
		case isEdge && e.Body.Separator == '\t' && !strings.ContainsAny(cell, table.Delimiters):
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

// describe notes what was skipped.
func (e *edgeList) describe() {
	if len(e.Title) > 0 {
		e.note("skipped %s of title", text.Count(len(e.Title), "line"))
	}
	for _, row := range e.Title {
		if len(row.Cells) == len(e.first.Cells) && (!e.Chosen || e.Body.Separator != table.Blanks) && e.Header == DetectHeader {
			e.warn(text.Errorf(row.Line, "the line was skipped as a title, but has the shape of an edge").Try(headerHint))
			break
		}
	}
	if header := e.Heading; header.Cells != nil {
		written := text.Show(strings.Join(header.Cells, string(e.Body.Separator)))
		e.note("skipped the header %s", written)
		if e.Header == DetectHeader && (e.names.has(table.Cell(header.Cells, e.From)) || e.names.has(table.Cell(header.Cells, e.To))) {
			e.warn(text.Errorf(header.Line, "%s was skipped as a header, but names a vertex", written).Try(headerHint))
		}
	}
	if e.repeats > 0 {
		e.note("skipped %s of the header", text.Count(e.repeats, "repeat"))
	}
	if e.shape.widest.width > 2 {
		e.note("used columns %d and %d of %d", e.From+1, e.To+1, e.shape.widest.width)
	}
}
