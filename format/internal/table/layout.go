package table

import (
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

// Request is what the user said about an edge list's layout.
type Request struct {
	Header, NoHeader bool
	Columns          []string // numbers or names: none or two for an edge list; lists also take ranges
}

// Layout is the shape of an edge list.
type Layout struct {
	Body     Rows  // placed before the first row of data
	Title    []Row // what stands above the header
	Heading  Row   // the header, which has no cells if there is none
	Sample   []Row // the first rows of data
	From, To int   // the columns of an edge's ends, from 0
	Chosen   bool  // the user or the header named those columns
	Numbered bool  // column From counts the rows, under a name such as "id"
}

// Row is a row kept from the top of a table.
type Row struct {
	Line  int
	Cells []string
	after Rows
}

// Cell returns cell i of a row, which is empty past the row's end.
func Cell(cells []string, i int) string {
	if i < len(cells) {
		return cells[i]
	}
	return ""
}

// sample is the top of a table, with the columns believed to hold the edges.
type sample struct {
	rows     []Row
	from, to int
}

func (s *sample) ends(r Row) (string, string) { return Cell(r.Cells, s.from), Cell(r.Cells, s.to) }

// Sniff works out the layout of the edge list in source.
func Sniff(source string, request Request) (Layout, error) {
	l := Layout{Body: Open(source)}
	s := takeSample(l.Body)
	if len(s.rows) == 0 {
		return l, nil
	}
	s.guessColumns()
	for i, end := range []*int{&s.from, &s.to} {
		if n, ok := text.Natural(Cell(request.Columns, i)); ok {
			*end = n - 1
		}
	}
	if at := s.findHeader(request); at >= 0 {
		l.Title, l.Heading, l.Body = s.rows[:at], s.rows[at], s.rows[at].after
		l.Body.Comments = l.Body.Separator == Blanks
		s.rows = s.rows[at+1:]
	}
	names := l.Heading.Cells
	if names == nil {
		names = commentedHeader(source, l.Body.Separator, s.rows[0])
	}
	if request.Columns != nil {
		l.Chosen = true
		if err := s.useColumns(request.Columns, names); err != nil {
			return l, err
		}
	} else if from, to, ok := namedEnds(names); ok {
		s.from, s.to, l.Chosen = from, to, true
		if s.hasRowLabels(names) {
			s.from, s.to = from+1, to+1
		}
	} else if len(names) > s.from+2 && s.countsUp(s.from) {
		if isIndexName(names[s.from]) {
			s.from, s.to = s.from+1, s.from+2
		} else {
			// In "id,parent,name" the id is a vertex, and in "id,exam1,exam2" it is not.
			own := words(names[s.from])
			l.Numbered = slices.Contains(own, "id") && !slices.Equal(own, words(Cell(names, s.to)))
		}
	}
	l.From, l.To, l.Sample = s.from, s.to, s.rows
	return l, nil
}

func takeSample(rows Rows) *sample {
	s := &sample{to: 1}
	for cells := 0; len(s.rows) < sampleRows && cells < maxCells/4 && rows.Next(); cells += len(rows.Cells) {
		row := Row{Line: rows.Line, Cells: slices.Clone(rows.Cells), after: rows}
		row.after.Cells = nil
		s.rows = append(s.rows, row)
	}
	return s
}

func (s *sample) all(holds func(Row) bool) bool {
	return !slices.ContainsFunc(s.rows, func(r Row) bool { return !holds(r) })
}

func (s *sample) width() int {
	width := 0
	for _, r := range s.rows {
		width = max(width, len(r.Cells))
	}
	return width
}

var arrows = []string{"-", "--", "->", "-->", "<->", "<-", "=>", "!=", "–", "—", "→", "↔"}

// guessColumns passes over a sheet's empty margin, over tabs that only align,
// and over the arrow in "a -> b".
func (s *sample) guessColumns() {
	width := s.width()
	unused := func(column int) bool {
		return s.all(func(r Row) bool {
			cell := Cell(r.Cells, column)
			return cell == "" || column > s.from && slices.Contains(arrows, cell)
		})
	}
	for s.from < width-2 && unused(s.from) {
		s.from++
	}
	for s.to = s.from + 1; s.to < width-1 && unused(s.to); {
		s.to++
	}
}

// countsUp reports whether a column numbers the rows.
func (s *sample) countsUp(column int) bool {
	first := 0
	for i, r := range s.rows {
		n, ok := text.Natural(Cell(r.Cells, column))
		if i == 0 {
			first = n
		}
		if !ok || first > 1 || n != first+i {
			return false
		}
	}
	return len(s.rows) > 0
}

// hasRowLabels knows R's write.table, whose header leaves out the first column.
func (s *sample) hasRowLabels(names []string) bool {
	return s.countsUp(0) && s.all(func(r Row) bool { return len(r.Cells) == len(names)+1 && r.after.Quoted })
}

func (s *sample) useColumns(columns, names []string) error {
	for i, end := range []*int{&s.from, &s.to} {
		if !text.IsNatural(columns[i]) {
			if *end = columnNamed(names, columns[i]); *end < 0 {
				return errNoColumn(columns[i], names)
			}
		}
		if err := s.checkWidth(*end, names); err != nil {
			return err
		}
	}
	if s.from == s.to {
		return text.Errorf(0, "both ends of an edge would come from column %d", s.from+1).Try("check --columns")
	}
	return nil
}

func columnNamed(names []string, name string) int {
	if at := slices.Index(names, name); at >= 0 {
		return at
	}
	return slices.IndexFunc(names, func(cell string) bool { return strings.EqualFold(cell, name) })
}

// commentedHeader returns the column names in a comment right above the first
// row, as in "# weight source target" or "#,from,to".
func commentedHeader(source string, separator byte, first Row) []string {
	for number, line := range text.Lines(source) {
		if number < first.Line-1 {
			continue
		}
		for _, names := range []string{strings.TrimLeft(line, "#%/ \t"), line} {
			rows := Rows{source: names, Separator: separator}
			if number < first.Line && rows.Next() && len(rows.Cells) == len(first.Cells) {
				if _, _, ok := namedEnds(rows.Cells); ok {
					return rows.Cells
				}
			}
		}
		break
	}
	return nil
}
