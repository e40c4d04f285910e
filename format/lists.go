package format

import (
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// readAdjacency reads lines of a vertex and its neighbors.
func (s *source) readAdjacency() (*Input, error) {
	l, err := table.SniffLists(table.OpenKeyed(s.text), s.request())
	if err != nil {
		return nil, err
	}
	if columns := l.Picked(); len(columns) == 2 {
		_, l.Inner = table.FindList(l.Sample, columns[0], columns[1])
	}
	return s.readLists(&l, func(b *builder, line int, members []coloring.Vertex) error {
		for _, v := range members[1:] {
			b.add(line, members[0], v)
		}
		return nil
	})
}

// readCliques reads lines whose members must all differ.
func (s *source) readCliques() (*Input, error) {
	if table.HasKeys(s.text) {
		s.warn(text.Errorf(0, "the name before each line's colon was read as a member of its clique").Try("remove it if it is only a label"))
	}
	l, err := table.SniffLists(table.Open(s.text), s.request())
	if err == nil && s.Columns == "" {
		err = refuseLabels(&l)
	}
	if err != nil {
		return nil, err
	}
	// One name makes no clique, so a lone column holds lists.
	if columns := l.Picked(); len(columns) == 1 && s.Columns != "" {
		l.Inner = table.InnerDelimiter(l.Sample, columns[0])
	}
	return s.readLists(&l, func(b *builder, line int, members []coloring.Vertex) error {
		if err := b.reserve(line, len(members)*(len(members)-1)/2); err != nil {
			return err
		}
		for i, u := range members {
			for _, v := range members[:i] {
				b.add(line, u, v)
			}
		}
		return nil
	})
}

func (s *source) readLists(l *table.Lists, connect func(b *builder, line int, members []coloring.Vertex) error) (*Input, error) {
	b, names := &builder{source: s}, newNameTable(s)
	var picked []string
	var members []coloring.Vertex
	var top []table.Row // the first two
	err := s.eachList(l, func(line int, cells []string) error {
		if picked = l.Pick(picked[:0], cells); len(picked) == 0 {
			return nil
		}
		if s.report.Format == Adjacency && l.LacksFirst(cells) {
			return text.Errorf(line, "the line has neighbors but no vertex").Try("name the vertex on every row")
		}
		if len(top) < 2 {
			top = append(top, table.Row{Line: line, Cells: slices.Clone(picked)})
		}
		members = members[:0]
		for _, name := range picked {
			members = append(members, names.vertex(name))
		}
		return connect(b, line, members)
	})
	if err != nil {
		return nil, err
	}
	if l.Inner != "" {
		s.note("split the lists inside cells at %s", text.Show(l.Inner))
	}
	input, err := b.finishNamed(names)
	if err != nil {
		return nil, err
	}
	if s.Columns != "" && input.Graph.Size() == 0 {
		s.warn(text.Errorf(0, "found no edges in the columns %s", text.Show(s.Columns)).Try(withColumns(l.Heading, "check --columns")))
	}
	if l.Heading.Cells == nil {
		s.doubtFirstList(top, names, input.Graph)
	} else if s.Header == DetectHeader && slices.ContainsFunc(l.Heading.Cells, names.has) {
		s.warn(text.Errorf(l.Heading.Line, "the line was skipped as a header, but names a vertex").Try(headerHint))
	}
	s.doubtNames(names, &l.Body)
	return input, nil
}

// eachList visits the rows of data, and notes what it skips.
func (s *source) eachList(l *table.Lists, visit func(line int, cells []string) error) error {
	rows, header, visited := &l.Body, l.Heading.Cells, false
	if len(l.Title) > 0 {
		s.note("skipped %s of title", text.Count(len(l.Title), "line"))
	}
	if header != nil {
		s.note("skipped the header %s", text.Show(strings.Join(header, string(rows.Separator))))
	}
	for rows.Next() {
		isRule := !visited && strings.Trim(rows.Text(), "-=+:| \t") == ""
		if header != nil && (isRule || slices.Equal(rows.Cells, header)) {
			continue
		}
		visited = true
		if err := visit(rows.Line, rows.Cells); err != nil {
			return err
		}
	}
	if rows.Err == nil && !visited {
		return text.Errorf(0, "the file has no edges and no vertices")
	}
	return rows.Err
}

// doubtFirstList looks for a header or a title, whose words touch no other line.
// It is not plain enough to have been skipped.
func (s *source) doubtFirstList(top []table.Row, names *nameTable, g *coloring.Graph) {
	if s.Header != DetectHeader || len(top) < 2 {
		return
	}
	cells := top[0].Cells
	if slices.ContainsFunc(cells, func(cell string) bool {
		v, isWord := names.index[cell]
		return !isWord || len(g.Neighbors(names.final(v))) >= len(cells) || slices.Contains(top[1].Cells, cell)
	}) {
		return
	}
	aboveNumbers := names.numbers > 0 && len(names.others) <= len(cells)
	isTitle := len(cells) == 1 && strings.Contains(cells[0], " ")
	_, numbered := table.FindSeries(cells)
	_, numberedBelow := table.FindSeries(top[1].Cells)
	if aboveNumbers || isTitle || numbered && !numberedBelow || table.AreColumnNames(cells) && !table.AreColumnNames(top[1].Cells) {
		s.warn(text.Errorf(top[0].Line, "%s was read as a vertex, but its line may be a header", text.Show(cells[0])).Try(headerHint))
	}
}
