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
	return s.readLists(table.OpenKeyed(s.text), func(b *builder, line int, members []coloring.Vertex) error {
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
	return s.readLists(table.Open(s.text), func(b *builder, line int, members []coloring.Vertex) error {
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

func (s *source) readLists(rows table.Rows, connect func(b *builder, line int, members []coloring.Vertex) error) (*Input, error) {
	b, names := &builder{source: s}, newNameTable(s)
	if s.Header == HasHeader && rows.Next() {
		s.note("skipped the header %s", text.Show(rows.Text()))
	}
	var members []coloring.Vertex
	var top []table.Row // the first two
	for rows.Next() {
		if len(top) < 2 {
			top = append(top, keep(&rows))
		}
		members = members[:0]
		for _, cell := range rows.Cells {
			if cell != "" {
				members = append(members, names.vertex(cell))
			}
		}
		if len(members) == 0 {
			continue
		}
		if err := connect(b, rows.Line, members); err != nil {
			return nil, err
		}
	}
	if rows.Err != nil {
		return nil, rows.Err
	}
	if members == nil {
		return nil, text.Errorf(0, "the file has no edges and no vertices")
	}
	input, err := b.finishNamed(names)
	if err == nil {
		s.doubtFirstList(top, names, input.Graph)
		s.doubtNames(names, &rows)
	}
	return input, err
}

// doubtFirstList looks for a header or a title, whose words touch no other line.
// Lists have no columns to prove it by, so the line is kept.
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
	if aboveNumbers || isTitle || table.AreColumnNames(cells) && !table.AreColumnNames(top[1].Cells) {
		s.warn(text.Errorf(top[0].Line, "%s was read as a vertex, but its line may be a header", text.Show(cells[0])).Try(headerHint))
	}
}
