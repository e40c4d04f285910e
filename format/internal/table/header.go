package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

// maxTitle is how many rows may stand above a header.
const maxTitle = 10

// endNames are the names of an edge's two columns, best first.
var endNames = [][2][]string{
	{{"source", "src"}, {"target", "tgt", "dst", "dest", "destination"}},
	{{"from"}, {"to"}},
	{{"origin"}, {"dest", "destination"}},
}

// columnWords are words that name a column far more often than a vertex.
var columnWords = strings.Fields(`source target src dst from to origin destination start end head tail
	node vertex id name code label key first second left right parent child neighbor neighbour
	user person student exam course item character country city station region gene protein
	conflict conflicts clash clashes border borders friend adjacent with
	pupil candidate employee member subject module`)

var wordPattern = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+|\p{Lo}+`)

// words splits "FromNodeId" or "node_1" into lower-case words.
func words(cell string) []string {
	found := wordPattern.FindAllString(cell[:min(len(cell), sampleLine)], 8)
	for i, word := range found {
		found[i] = strings.ToLower(word)
	}
	return found
}

// AreColumnNames reports whether each cell starts with a word that names columns,
// as in "exam1,exam2" and "vertex,neighbors".
func AreColumnNames(cells []string) bool {
	return len(cells) > 1 && !slices.ContainsFunc(cells, func(cell string) bool {
		word := Cell(words(cell), 0)
		return !slices.Contains(columnWords, word) && !slices.Contains(columnWords, strings.TrimSuffix(word, "s"))
	})
}

// isColumnName reports whether a name has column words alone, but for its number.
func isColumnName(name string) bool {
	own := words(stem(name))
	return len(own) > 0 && !slices.ContainsFunc(own, func(word string) bool {
		return !hasWord(word, columnWords) && !NamesAttendee(word) && !NamesEvent(word)
	})
}

// namedEnds finds columns such as source and target, or from_id and to_id.
func namedEnds(names []string) (from, to int, ok bool) {
	const mostColumns = 1000
	split := make([][]string, min(len(names), mostColumns))
	for i := range split {
		split[i] = words(names[i])
	}
	for length := 1; length <= 3; length++ {
		for _, pair := range endNames {
			for from, first := range split {
				if len(first) != length || !slices.Contains(pair[0], first[0]) {
					continue
				}
				to := slices.IndexFunc(split, func(second []string) bool {
					return len(second) == length && slices.Contains(pair[1], second[0]) && slices.Equal(first[1:], second[1:])
				})
				if to >= 0 {
					return from, to, true
				}
			}
		}
	}
	return 0, 0, false
}

func isIndexName(name string) bool {
	return slices.Contains([]string{"", "#", "index", "row", "no", "no.", "nr", "edge", "edge_id", "unnamed: 0"}, strings.ToLower(name))
}

// findHeader returns the header's place among the rows, or -1.
func (s *sample) findHeader(request Request) int {
	if request.NoHeader {
		return -1
	}
	top := s.rows[:min(len(s.rows), maxTitle+1)]
	for _, name := range request.Columns {
		if !text.IsNatural(name) {
			return s.findNamedHeader(name)
		}
	}
	for at, r := range top {
		// Only plain words outweigh a row above that could be an edge.
		belowPeer := slices.ContainsFunc(top[:at], func(above Row) bool { return len(above.Cells) == len(r.Cells) })
		if s.namesEnds(at) || len(r.Cells) > 1 && !belowPeer && (s.namesColumns(at) || s.namesWeights(at)) {
			return at
		}
		if s.recurs(at, Cell(r.Cells, s.from)) {
			break // a row of data, so no title
		}
	}
	if at := s.lastAboveNumbers(); at >= 0 || !request.Header {
		return at
	}
	return 0
}

// findNamedHeader returns the row that has a column of this name. If none has,
// it returns the likeliest header, whose names the refusal can then list.
func (s *sample) findNamedHeader(name string) int {
	top := s.rows[:min(len(s.rows), maxTitle+1)]
	if at := slices.IndexFunc(top, func(r Row) bool { return columnNamed(r.Cells, name) >= 0 }); at >= 0 {
		return at
	}
	return slices.IndexFunc(top, func(r Row) bool { return len(r.Cells) > 1 && !slices.ContainsFunc(r.Cells, text.IsNumber) })
}

// recurs reports whether name is a vertex below row at. A repeat of that whole
// row does not count, since joined files repeat their header.
func (s *sample) recurs(at int, name string) bool {
	return name != "" && slices.ContainsFunc(s.rows[at+1:], func(r Row) bool {
		u, v := s.ends(r)
		return (u == name || v == name) && !slices.Equal(r.Cells, s.rows[at].Cells)
	})
}

// namesEnds knows "source,target", unless both are vertices, as in a flow network.
func (s *sample) namesEnds(at int) bool {
	cells := s.rows[at].Cells
	from, to, ok := namedEnds(cells)
	return ok && (!s.recurs(at, cells[from]) || !s.recurs(at, cells[to]))
}

// namesColumns knows "node1,node2" and "country_code,border_code": each end has a
// column word that no vertex has.
func (s *sample) namesColumns(at int) bool {
	u, v := s.ends(s.rows[at])
	body := sample{rows: s.rows[at+1:], from: s.from, to: s.to}
	if (u == "" || slices.Contains(words(u), "id")) && len(s.rows[at].Cells) > 2 && len(body.rows) > 1 && body.countsUp(s.from) {
		return true // a data frame saved with its index, or a sheet with an id for each row
	}
	if (isAttendeeHeading(u) && NamesEvent(v) || NamesEvent(u) && isAttendeeHeading(v)) && len(body.rows) > 0 && !s.recurs(at, u) && !s.recurs(at, v) {
		return true // even above "Student 1,Exam 1"
	}
	// Letters name columns only as a pair above longer names.
	if len(u) <= 2 || len(v) <= 2 {
		pair := strings.ToLower(u + " " + v)
		return (pair == "u v" || pair == "v1 v2") && len(body.rows) > 0 &&
			body.all(func(r Row) bool { a, b := s.ends(r); return len(a) > 2 && len(b) > 2 && a[0]|0x20 != 'v' })
	}
	isColumn := func(word string) bool {
		return slices.Contains(columnWords, word) && body.all(func(r Row) bool {
			a, b := s.ends(r)
			return slices.Equal(r.Cells, s.rows[at].Cells) || !slices.Contains(words(a), word) && !slices.Contains(words(b), word)
		})
	}
	first, second := words(u), words(v)
	if len(body.rows) == 0 || !slices.ContainsFunc(first, isColumn) || !slices.ContainsFunc(second, isColumn) {
		return false
	}
	// "Central Station" and "City Hall" are places, for all their column words.
	isOther := func(word string) bool { return len(word) > 1 && !slices.Contains(columnWords, word) }
	return !slices.ContainsFunc(first, isOther) || !slices.ContainsFunc(second, isOther)
}

// namesWeights knows a header by a word above a further column of numbers.
func (s *sample) namesWeights(at int) bool {
	cells := s.rows[at].Cells
	body := sample{rows: s.rows[at+1:]}
	if u, v := s.ends(s.rows[at]); len(body.rows) == 0 || len(cells) != len(body.rows[0].Cells) ||
		slices.ContainsFunc(cells, text.IsNumber) || s.recurs(at, u) || s.recurs(at, v) {
		return false
	}
	for column := range cells {
		if column != s.from && column != s.to && body.all(func(r Row) bool { return text.IsNumber(Cell(r.Cells, column)) }) {
			return true
		}
	}
	return false
}

// lastAboveNumbers returns the last row of words above an all-numeric body.
func (s *sample) lastAboveNumbers() int {
	last := -1
	for at, r := range s.rows {
		u, v := s.ends(r)
		repeat := last >= 0 && at > last+1 && slices.Equal(r.Cells, s.rows[last].Cells)
		if !repeat && (u != "" && !text.IsNumber(u) || v != "" && !text.IsNumber(v)) {
			if at != last+1 || at > maxTitle || s.recurs(at, u) || s.recurs(at, v) && !text.IsNumber(v) {
				return -1
			}
			last = at
		}
	}
	if last < 0 || last == len(s.rows)-1 {
		return -1
	}
	if u, v := s.ends(s.rows[last]); text.IsNumber(u) || text.IsNumber(v) {
		return -1
	}
	return last
}
