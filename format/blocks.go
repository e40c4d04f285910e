package format

import (
	"cmp"
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// blocks is a file being read that names a vertex on one line, and then a neighbor
// on each of the next.
type blocks struct {
	*builder
	names *nameTable
	heads map[coloring.Vertex]bool
	head  coloring.Vertex

	bare, described, fractions int // neighbors alone, with attributes, and with a weight that is not whole
}

func (s *source) newBlocks() *blocks {
	return &blocks{builder: &builder{source: s}, names: newNameTable(s), heads: map[coloring.Vertex]bool{}}
}

func (b *blocks) open(line int, name string) error {
	b.head = b.names.vertex(name)
	if b.heads[b.head] {
		return text.Errorf(line, "vertex %s starts a second list", text.Show(name))
	}
	b.heads[b.head] = true
	return nil
}

// parseMultiline reads NetworkX's "VERTEX DEGREE", each above so many lines
// "NEIGHBOR {ATTRIBUTES}".
func (s *source) parseMultiline(rows table.Rows) (*blocks, error) {
	b := s.newBlocks()
	for rows.Next() {
		degree, ok := text.Natural(table.Cell(rows.Cells, 1))
		if !ok || len(rows.Cells) != 2 || rows.Cells[0] == "" {
			return nil, text.Errorf(rows.Line, "%s should be a vertex and the number of its neighbors", text.Show(rows.Text()))
		}
		name, line := rows.Cells[0], rows.Line
		if err := b.open(line, name); err != nil {
			return nil, err
		}
		for range degree {
			if !rows.Next() || len(rows.Cells) > 2 || rows.Cells[0] == "" || len(rows.Cells) == 2 && table.KindOf(rows.Cells[1]) != table.Attributes {
				return nil, cmp.Or(rows.Err, error(text.Errorf(line, "vertex %s declares %s, and fewer follow it", text.Show(name), text.Count(degree, "neighbor"))))
			}
			b.described += len(rows.Cells) - 1
			b.add(rows.Line, b.head, b.names.vertex(rows.Cells[0]))
		}
	}
	if rows.Err == nil && len(b.heads) == 0 {
		return nil, text.Errorf(0, "the file has no edges and no vertices")
	}
	return b, rows.Err
}

// isMultiline wants attributes or a list for every vertex, since "0 1" above "2"
// is also an edge and a vertex.
func (s *source) isMultiline(rows table.Rows) bool {
	b, err := s.parseMultiline(rows)
	return err == nil && len(b.edges) > 0 && (b.described > 0 || len(b.heads) == b.names.count() && len(b.edges) > 1)
}

func (s *source) readMultiline() (*Input, error) {
	b, err := s.parseMultiline(table.Open(s.text))
	if err != nil {
		return nil, err
	}
	return b.finishNamed(b.names)
}

// parseLGL reads "# VERTEX", each above lines "NEIGHBOR" or "NEIGHBOR WEIGHT".
func (s *source) parseLGL() (*blocks, error) {
	b := s.newBlocks()
	for number, line := range text.Lines(s.text) {
		rest, isHead := strings.CutPrefix(line, "#")
		switch words := text.Words(rest, 3); {
		case line == "":
		case isHead && len(words) == 1:
			if err := b.open(number, words[0]); err != nil {
				return nil, err
			}
		case isHead || len(b.heads) == 0:
			return nil, text.Errorf(number, `%s should read "# VERTEX"`, text.Show(line))
		case len(words) > 2 || len(words) == 2 && !text.IsNumber(words[1]) || len(words) == 0:
			return nil, text.Errorf(number, "%s should be a neighbor, and perhaps a weight", text.Show(line))
		default:
			b.add(number, b.head, b.names.vertex(words[0]))
			if len(words) == 1 {
				b.bare++
			} else if !text.IsNatural(words[1]) {
				b.fractions++
			}
		}
	}
	if len(b.heads) == 0 {
		return nil, text.Errorf(0, "the file has no edges and no vertices")
	}
	return b, nil
}

// isLGL tells the format from an edge list with comments of one word: there the
// comments name no vertices, and each line holds two.
func (s *source) isLGL() bool {
	b, err := s.parseLGL()
	if err != nil || s.hinted() == LGL {
		return s.hinted() == LGL && strings.HasPrefix(text.Trim(text.Head(s.text, headSize)), "#")
	}
	headIsNeighbor := false
	for _, e := range b.edges {
		headIsNeighbor = headIsNeighbor || b.heads[e.V]
	}
	isNumbered := len(b.names.others) == 0 && len(b.heads) > 1
	return b.loops == 0 && len(b.edges) > 0 && (headIsNeighbor || isNumbered || b.fractions > 0 || b.bare == len(b.edges) && len(b.heads) > 1)
}

func (s *source) readLGL() (*Input, error) {
	b, err := s.parseLGL()
	if err != nil {
		return nil, err
	}
	return b.finishNamed(b.names)
}
