package table

import (
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

// Lists is the shape of a table whose rows list any number of vertices.
type Lists struct {
	Body    Rows  // placed before the first row of data
	Title   []Row // what stands above the header
	Heading Row   // the header, which has no cells if there is none
	Sample  []Row // the first rows of data
	// Inner, unless empty, separates a list inside the last picked column.
	Inner string

	spans   [][2]int // the picked columns, first and last
	columns []int    // those of them that the sample fills
}

// SniffLists works out the header of rows, and the columns to read.
func SniffLists(rows Rows, request Request) (Lists, error) {
	l := Lists{Body: rows}
	s := takeSample(rows)
	if len(s.rows) == 0 {
		return l, nil
	}
	if at := s.findListHeader(request); at >= 0 {
		l.Title, l.Heading, l.Body = s.rows[:at], s.rows[at], s.rows[at].after
		l.Body.Comments = l.Body.Separator == Blanks
		s = takeSample(l.Body)
	}
	l.Sample = s.rows
	for _, column := range request.Columns {
		first, last, ok := Span(column)
		if !ok {
			if first = columnNamed(l.Heading.Cells, column); first < 0 {
				return l, errNoColumn(column, l.Heading.Cells)
			}
			last = first
		}
		if err := s.checkWidth(first, l.Heading.Cells); err != nil {
			return l, err
		}
		l.spans = append(l.spans, [2]int{first, last})
	}
	if l.spans == nil {
		l.spans = [][2]int{{0, maxCells}}
	}
	for _, span := range l.spans {
		for column, width := span[0], s.width(); column <= span[1] && column < width; column++ {
			l.columns = append(l.columns, column)
		}
	}
	return l, nil
}

// Picked returns the picked columns, as far as the sample reaches.
func (l *Lists) Picked() []int { return l.columns }

// LacksFirst reports whether a row leaves the first picked column empty, though the
// header names it. Merged cells leave such gaps.
func (l *Lists) LacksFirst(cells []string) bool {
	first := l.spans[0][0]
	return Cell(cells, first) == "" && Cell(l.Heading.Cells, first) != ""
}

// Pick appends the names in a row's picked columns.
func (l *Lists) Pick(names, cells []string) []string {
	for _, span := range l.spans {
		for column := span[0]; column <= span[1] && column < len(cells); column++ {
			if l.Inner != "" && column == l.columns[len(l.columns)-1] {
				names = splitCell(names, cells[column], l.Inner)
			} else if cells[column] != "" {
				names = append(names, cells[column])
			}
		}
	}
	return names
}

// findListHeader returns the header's place among the rows, or -1. Only lone
// cells above it are a title.
func (s *sample) findListHeader(request Request) int {
	if request.NoHeader {
		return -1
	}
	if name := slices.IndexFunc(request.Columns, func(c string) bool { _, _, ok := Span(c); return !ok }); name >= 0 {
		return s.findNamedHeader(request.Columns[name])
	}
	for at, r := range s.rows[:min(len(s.rows), maxTitle+1)] {
		body := sample{rows: s.rows[at+1:]}
		if len(r.Cells) > 1 && body.isHeadedBy(r.Cells) && !slices.ContainsFunc(s.rows[:at], func(title Row) bool { return body.has(title.Cells[0]) }) {
			return at
		}
		if len(r.Cells) > 1 || text.IsNumber(r.Cells[0]) {
			break
		}
	}
	if request.Header {
		return 0
	}
	return -1
}

// isAttendeeHeading tells "Student" from "Student 7".
func isAttendeeHeading(name string) bool {
	return NamesAttendee(name) && isColumnName(name) && stem(name) == strings.ToLower(name)
}

func (s *sample) has(name string) bool {
	return !s.all(func(r Row) bool { return !slices.Contains(r.Cells, name) })
}

// isHeadedBy knows words above numbers, and column words that no name below has.
func (s *sample) isHeadedBy(names []string) bool {
	const mostColumns = 1000
	if len(s.rows) == 0 || len(names) > mostColumns || slices.ContainsFunc(names, text.IsNumber) {
		return false
	}
	isWord := func(cell string) bool { return cell != "" && !text.IsNumber(cell) }
	if s.all(func(r Row) bool { return !slices.ContainsFunc(r.Cells, isWord) }) {
		return true
	}
	var own []string // the first word of each name that has only column words
	for _, name := range names {
		if isColumnName(name) {
			own = append(own, words(name)[0])
		}
	}
	series, numbered := FindSeries(names)
	if len(own) < 2 || 2*len(own) <= len(names) && (!numbered || !series.OfVertices) {
		return false
	}
	// "Student 7" may stand below "Student", so one name that no cell shares is enough.
	below := map[string]bool{}
	for _, r := range s.rows {
		if slices.Equal(r.Cells, names) {
			continue
		}
		for _, cell := range r.Cells[:min(len(r.Cells), mostColumns)] {
			if cell != "" && slices.Contains(names, cell) {
				return false
			}
			below[Cell(words(cell), 0)] = true
		}
	}
	return slices.ContainsFunc(own, func(word string) bool { return !below[word] }) ||
		slices.ContainsFunc(names, isAttendeeHeading) && slices.ContainsFunc(names, NamesEvent)
}
