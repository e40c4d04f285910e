package format

import (
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
)

// parseSIF reads Cytoscape's lines of a vertex, a relation and any number of
// neighbors. Tabs separate them if the file has any, and otherwise spaces.
func (s *source) parseSIF() (b *builder, names *nameTable, relations map[string]bool, err error) {
	rows := table.NewRows(s.text, table.Blanks)
	if strings.Contains(s.text, "\t") {
		rows.Separator = '\t'
	}
	t := table.New(rows, table.Request{Header: s.Header == HasHeader, NoHeader: s.Header == NoHeader})
	b, names, relations = &builder{source: s}, newNameTable(s), map[string]bool{}
	for t.Next() {
		if t.Cells[0] == "" || len(t.Cells) == 2 {
			return nil, nil, nil, text.Errorf(t.Line, "%s should be a vertex, a relation and neighbors", text.Show(t.Text()))
		}
		u := names.vertex(t.Cells[0])
		for i, name := range t.Cells[1:] {
			if i == 0 {
				relations[name] = true
			} else if name != "" {
				b.add(t.Line, u, names.vertex(name))
			}
		}
	}
	if t.Err == nil && t.Count == 0 {
		return nil, nil, nil, errNoRows(t)
	}
	s.describeFrame(t)
	return b, names, relations, t.Err
}

// isSIF wants relations that are no vertices, which tells the format from edges
// and weights under its extension.
func (s *source) isSIF() bool {
	b, names, relations, err := s.trial().parseSIF()
	if err != nil {
		return false
	}
	for relation := range relations {
		if names.has(relation) && !text.IsNumber(relation) {
			return false
		}
	}
	return len(b.edges) > 0
}

func (s *source) readSIF() (*Input, error) {
	b, names, _, err := s.parseSIF()
	if err != nil {
		return nil, err
	}
	return b.finishNamed(names)
}
