package format

import (
	"fmt"
	"slices"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
)

// A spreadsheet's first two columns make a graph whatever they hold, and its
// coloring would pass for the answer. The checks here refuse the sheets that
// mean something else. They look only at the first rows.

// refuseSheet is for an edge list whose columns nobody named.
func (e *edgeList) refuseSheet() error {
	for _, check := range []func() *text.Error{e.wideSheet, e.longSheet, e.numberedSheet, e.listInCell, e.verticesBeyond} {
		if err := check(); err != nil {
			return err.Try(fmt.Sprintf("%s; --columns %d,%d forces edges between those columns", withColumns(e.Heading, err.Hint), e.From+1, e.To+1))
		}
	}
	return nil
}

// withColumns puts the header's names before a hint.
func withColumns(header table.Row, hint string) string {
	if header.Cells == nil {
		return hint
	}
	return table.ShowColumns(header.Cells) + "; " + hint
}

// wideSheet knows "Student,Exam 1,Exam 2,Exam 3".
func (e *edgeList) wideSheet() *text.Error {
	top := e.Heading
	if top.Cells == nil {
		top = e.first
	}
	series, ok := table.FindSeries(top.Cells)
	filled := min(series.Last, e.shape.widest.width-1)
	switch {
	case !ok, series.First == e.From && filled <= e.To:
		return nil
	case e.Numbered && series.First == e.To && series.Last == e.To+1:
		return nil // an edge after its id, which numberedSheet explains
	case !series.OfVertices && (series.First > e.To || e.shape.wordy == nil):
		return nil // such as V1,V2,V3 above edges and weights
	case e.Heading.Cells == nil && (series.Last == e.To || !table.Disjoint(e.Sample, series.First, series.Last)):
		return nil // vertices such as n1 and n2
	}
	hint := "use --format cliques --columns " + series.Flag(len(top.Cells)) + " if those in a row must all differ"
	if series.First == e.To && !table.NamesAttendee(top.Cells[e.From]) {
		hint += ", or --format adjacency if they only differ from the first cell"
	}
	return text.Errorf(top.Line, "columns %d to %d are named alike, so a row seems to hold more than an edge", series.First+1, series.Last+1).Try(hint)
}

// longSheet knows "Student,Exam".
func (e *edgeList) longSheet() *text.Error {
	names := e.Heading.Cells
	who, what := e.From, e.To
	if table.NamesEvent(table.Cell(names, who)) {
		who, what = what, who
	}
	if !table.NamesAttendee(table.Cell(names, who)) || !table.NamesEvent(table.Cell(names, what)) || !table.Disjoint(e.Sample, who, what) {
		return nil
	}
	hint := fmt.Sprintf("use --format groups --columns %d,%d if rows with the same %s must differ in %s", who+1, what+1, text.Show(names[who]), text.Show(names[what]))
	switch {
	case e.shape.widest.width > len(names):
		hint = fmt.Sprintf("use --format cliques --columns %d- if those in a row must all differ", what+1)
	case table.InnerDelimiter(e.Sample, what) != "" && !table.Repeats(e.Sample, who):
		hint = fmt.Sprintf("use --format cliques --columns %d if those in a cell must all differ", what+1)
	case e.verticesBeyond() != nil:
		return nil
	}
	return text.Errorf(e.Heading.Line, "%s and %s are different kinds of thing, so a row seems to be no edge", text.Show(names[e.From]), text.Show(names[e.To])).Try(hint)
}

// numberedSheet knows "ID,Employee,Cannot work with". In "id,parent,name" the
// second column holds ids too, which leaves only a doubt.
func (e *edgeList) numberedSheet() *text.Error {
	if !e.Numbered {
		return nil
	}
	series, ok := table.FindSeries(e.Heading.Cells)
	if (!ok || series.First != e.To) && !table.Disjoint(e.Sample, e.From, e.To) {
		return nil
	}
	hint := fmt.Sprintf("use --columns %d,%d if the next two hold an edge", e.To+1, e.To+2)
	if names := e.Heading.Cells; table.NamesAttendee(names[e.To]) && table.NamesEvent(table.Cell(names, e.To+1)) {
		hint = fmt.Sprintf("use --format groups --columns %d,%d if rows that share the one must differ in the other", e.To+1, e.To+2)
	}
	return text.Errorf(e.Heading.Line, "the column %s only numbers the rows", text.Show(e.Heading.Cells[e.From])).Try(hint)
}

// listInCell knows the row Maths,"Art, Physics".
func (e *edgeList) listInCell() *text.Error {
	row, delimiter := table.FindList(e.Sample, e.From, e.To)
	if delimiter == "" {
		return nil
	}
	flags := "--format adjacency"
	if e.shape.widest.width > 2 {
		flags += fmt.Sprintf(" --columns %d,%d", e.From+1, e.To+1)
	}
	return text.Errorf(row.Line, "the cell %s seems to list several vertices", text.Show(row.Cells[e.To])).Try("use " + flags + " to join the row's first vertex to each")
}

// verticesBeyond knows a further column that names vertices, too.
func (e *edgeList) verticesBeyond() *text.Error {
	for _, row := range e.Sample {
		if slices.Equal(row.Cells, e.Heading.Cells) {
			continue
		}
		for column := e.To + 1; column < len(row.Cells); column++ {
			if cell := row.Cells[column]; !text.IsNumber(cell) && !missingValue.MatchString(cell) && e.names.has(cell) {
				return text.Errorf(row.Line, "column %d would be ignored, but holds the vertex %s", column+1, text.Show(cell)).
					Try(fmt.Sprintf("use --format cliques if a row's members must all differ (with --columns 2- if a label comes first), "+
						"--format adjacency if it is a vertex and its neighbors, or --columns %d,%d if those hold the edge", e.From+1, column+1))
			}
		}
	}
	return nil
}

// refuseLabels keeps the students of "Student,Exam 1,Exam 2" out of the cliques.
func refuseLabels(l *table.Lists) error {
	names := l.Heading.Cells
	series, numbered := table.FindSeries(names)
	event := slices.IndexFunc(names, table.NamesEvent)
	var flags string
	switch {
	case numbered && series.First == 0 && series.Last == len(names)-1:
		return nil
	case numbered:
		flags = "--columns " + series.Flag(len(names))
	case event < 1 || !slices.ContainsFunc(names[:event], table.NamesAttendee):
		return nil
	case table.Repeats(l.Sample, 0) && len(l.Picked()) == 2:
		flags = "--format groups"
	default:
		flags = fmt.Sprintf("--columns %d-", event+1)
	}
	return text.Errorf(l.Heading.Line, "not every column seems to hold members of the cliques").
		Try(withColumns(l.Heading, "use "+flags+" if the other columns are labels, or --columns 1- to read every column"))
}
