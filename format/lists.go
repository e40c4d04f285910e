package format

import (
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// readAdjacency reads lines of a vertex and its neighbors.
func (s *source) readAdjacency() (*Input, error) {
	return s.readLists(func(b *builder, line int, members []coloring.Vertex) error {
		for _, v := range members[1:] {
			b.add(line, members[0], v)
		}
		return nil
	})
}

// readCliques reads lines whose members must all differ.
func (s *source) readCliques() (*Input, error) {
	return s.readLists(func(b *builder, line int, members []coloring.Vertex) error {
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

func (s *source) readLists(connect func(b *builder, line int, members []coloring.Vertex) error) (*Input, error) {
	b, names, rows := &builder{source: s}, newNameTable(s), table.Open(s.text)
	if s.Header == HasHeader && rows.Next() {
		s.note("skipped the header %s", text.Show(rows.Text()))
	}
	var members []coloring.Vertex
	for rows.Next() {
		members = members[:0]
		for _, cell := range s.listCells(&rows) {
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
	return b.finishNamed(names)
}

// listCells returns a row's names. An adjacency list may set its vertex off with
// a colon, as in "a: b c" or "a: b, c".
func (s *source) listCells(rows *table.Rows) []string {
	cells := rows.Cells
	if s.report.Format != Adjacency || rows.Quoted {
		return cells
	}
	if len(cells) > 1 && cells[1] == ":" {
		cells[1] = ""
	} else if vertex, neighbor, ok := strings.Cut(cells[0], ": "); ok {
		return append([]string{text.Trim(vertex), text.Trim(neighbor)}, cells[1:]...)
	}
	cells[0] = strings.TrimSuffix(cells[0], ":")
	return cells
}
