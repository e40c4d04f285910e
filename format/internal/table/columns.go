package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

var rangePattern = regexp.MustCompile(`^(\d+) *- *(\d*)$`)

// Span parses a column's number or a range, "2-4" or "2-", into places from 0.
// The last is included.
func Span(column string) (first, last int, ok bool) {
	if n, ok := text.Natural(column); ok {
		return n - 1, n - 1, true
	}
	match := rangePattern.FindStringSubmatch(column)
	if match == nil {
		return 0, 0, false
	}
	first, _ = text.Natural(match[1])
	if last, ok = text.Natural(match[2]); !ok {
		last = maxCells
	}
	return first - 1, last - 1, true
}

// ShowColumns lists a header's names with their numbers, for a message.
func ShowColumns(names []string) string {
	const most = 8
	var shown []string
	for i, name := range names[:min(len(names), most)] {
		shown = append(shown, strconv.Itoa(i+1)+" "+text.Show(name))
	}
	if len(names) > most {
		shown = append(shown, "...")
	}
	return "the columns are " + strings.Join(shown, ", ")
}

func errNoColumn(name string, names []string) error {
	err := text.Errorf(0, "no header names a column %s", text.Show(name))
	if names == nil {
		return err.Try("give --columns numbers, from 1")
	}
	if nearest, ok := text.Nearest(name, slices.Values(names)); ok {
		return err.Try(ShowColumns(names) + "; did you mean " + text.Show(nearest) + "?")
	}
	return err.Try(ShowColumns(names))
}

// checkWidth refuses a column that neither the header nor any row reaches.
func (s *sample) checkWidth(column int, names []string) error {
	if column < len(names) || len(s.rows) == 0 || !s.all(func(r Row) bool { return len(r.Cells) <= column }) {
		return nil
	}
	hint := "check --columns"
	if names != nil {
		hint += ": " + ShowColumns(names)
	}
	return text.Errorf(s.rows[0].Line, "there is no column %d: the line has %d", column+1, len(s.rows[0].Cells)).Try(hint)
}

var numbering = regexp.MustCompile(`^(.*\pL)(?:[ _#.-]*\d{1,2}|[ _-][a-z])$`)

// stem returns "exam" for "Exam 1", "exam_b" and "Exam".
func stem(name string) string {
	name = strings.ToLower(name[:min(len(name), sampleLine)])
	if match := numbering.FindStringSubmatch(name); match != nil {
		return match[1]
	}
	return name
}

// Series is a run of columns named alike, as "Exam 1,Exam 2,Exam 3" are.
type Series struct {
	First, Last int
	OfVertices  bool // their name is one that columns of vertices have
}

// FindSeries returns the first series among names.
func FindSeries(names []string) (Series, bool) {
	for first := 0; first+1 < len(names); first++ {
		own, last := stem(names[first]), first
		for own != "" && !text.IsNumber(own) && last+1 < len(names) && stem(names[last+1]) == own {
			last++
		}
		if last > first {
			return Series{first, last, isColumnName(own)}, true
		}
	}
	return Series{}, false
}

// Flag returns the value of --columns that picks the series out of width columns.
func (s Series) Flag(width int) string {
	if s.Last+1 >= width {
		return strconv.Itoa(s.First+1) + "-"
	}
	return strconv.Itoa(s.First+1) + "-" + strconv.Itoa(s.Last+1)
}

// In a timetable, attendees are what keeps events apart.
var (
	attendeeWords = strings.Fields("student pupil candidate person employee teacher lecturer attendee participant name")
	eventWords    = strings.Fields("exam course subject module paper class lecture meeting session event")
)

func hasWord(name string, among []string) bool {
	return slices.ContainsFunc(words(name), func(word string) bool {
		return slices.Contains(among, word) || slices.Contains(among, strings.TrimSuffix(word, "s"))
	})
}

// NamesAttendee knows a heading such as "Student ID".
func NamesAttendee(name string) bool { return hasWord(name, attendeeWords) && !NamesEvent(name) }

// NamesEvent knows a heading such as "Exam code".
func NamesEvent(name string) bool { return hasWord(name, eventWords) }

// Disjoint reports whether no name stands in both columns.
func Disjoint(rows []Row, a, b int) bool {
	names := namesIn(rows, a)
	return !slices.ContainsFunc(rows, func(r Row) bool { return names[Cell(r.Cells, b)] })
}

// Repeats reports whether a name stands twice in a column.
func Repeats(rows []Row, column int) bool { return len(namesIn(rows, column)) < len(rows) }

func namesIn(rows []Row, columns ...int) map[string]bool {
	names := map[string]bool{}
	for _, r := range rows {
		for _, column := range columns {
			names[Cell(r.Cells, column)] = true
		}
	}
	delete(names, "")
	return names
}

// innerDelimiters may separate a list inside a cell, the least likely in a name first.
const innerDelimiters = ";|,\n"

// FindList returns a row whose cell in column to lists several vertices, and what
// separates them. "Doe, Jane" is no list: names in column from have commas too, or
// neither part is a name.
func FindList(rows []Row, from, to int) (_ Row, delimiter string) {
	names := namesIn(rows, from, to)
	for delimiter := range strings.SplitSeq(innerDelimiters, "") {
		if slices.ContainsFunc(rows, func(r Row) bool { return strings.Contains(Cell(r.Cells, from), delimiter) }) {
			continue
		}
		for _, r := range rows {
			parts := splitCell(nil, Cell(r.Cells, to), delimiter)
			if len(parts) > 1 && slices.ContainsFunc(parts, func(part string) bool { return names[part] && part != Cell(r.Cells, from) }) {
				return r, delimiter
			}
		}
	}
	return Row{}, ""
}

// InnerDelimiter returns what would separate lists in a column's cells, or "".
func InnerDelimiter(rows []Row, column int) string {
	for delimiter := range strings.SplitSeq(innerDelimiters, "") {
		if slices.ContainsFunc(rows, func(r Row) bool { return strings.Contains(Cell(r.Cells, column), delimiter) }) {
			return delimiter
		}
	}
	return ""
}

func splitCell(parts []string, cell, delimiter string) []string {
	for part := range strings.SplitSeq(cell, delimiter) {
		if part = text.Trim(part); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}
