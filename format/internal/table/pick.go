package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

var rangePattern = lazy.MustCompile(`^(\d+) *- *(\d*)$`)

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

// Find returns the places that a number, a range or a heading stands for.
func (t *Table) Find(column string) (first, last int, err error) {
	first, last, ok := Span(column)
	if !ok {
		if first = columnNamed(t.Headings(), column); first < 0 {
			return 0, 0, t.errNoColumn(column)
		}
		last = first
	}
	reaches := func(r Row) bool { return first < len(r.Cells) }
	if first >= len(t.headings) && len(t.Sample) > 0 && !slices.ContainsFunc(t.Sample, reaches) {
		return 0, 0, text.Errorf(t.Sample[0].Line, "there is no column %d: the line has %d", first+1, len(t.Sample[0].Cells)).Try(t.WithColumns("check --columns"))
	}
	return first, last, nil
}

// Headings returns the heading of each column. Where R has left out the one above
// its row labels, that one is empty.
func (t *Table) Headings() []string {
	if !t.mayLackLabelHeading() {
		return t.headings
	}
	if ends, _ := t.FindEnds(Request{}); ends.Doubt == nil && ends.From.Place == 0 {
		return t.headings
	}
	return append([]string{""}, t.headings...)
}

func columnNamed(headings []string, name string) int {
	if at := slices.Index(headings, name); at >= 0 {
		return at
	}
	return slices.IndexFunc(headings, func(cell string) bool { return strings.EqualFold(cell, name) })
}

// WithColumns puts the header's names, with their numbers, before a hint.
func (t *Table) WithColumns(hint string) string {
	const most = 8
	headings := t.Headings()
	if headings == nil {
		return hint
	}
	var shown []string
	for i, name := range headings[:min(len(headings), most)] {
		shown = append(shown, strconv.Itoa(i+1)+" "+text.Show(name))
	}
	if len(headings) > most {
		shown = append(shown, "...")
	}
	return strings.TrimSuffix("the columns are "+strings.Join(shown, ", ")+"; "+hint, "; ")
}

func (t *Table) errNoColumn(name string) error {
	err := text.Errorf(0, "no header names a column %s", text.Show(name))
	if t.headings == nil {
		return err.Try("give --columns numbers, from 1")
	}
	if nearest, ok := text.Nearest(name, slices.Values(t.headings)); ok {
		return err.Try(t.WithColumns("did you mean " + text.Show(nearest) + "?"))
	}
	return err.Try(t.WithColumns(""))
}

// Picker takes the chosen cells from rows that list any number of vertices.
type Picker struct {
	Places []int // the picked columns, as far as the sample reaches
	// Inner, unless empty, separates a list inside the last picked column.
	Inner string
	// Padding, unless empty, is the mark that fills up short rows, as R's NA does.
	Padding string

	spans [][2]int // first and last
}

// Pick returns the picker of these columns, or of all but a data frame's index.
func (t *Table) Pick(columns []string) (*Picker, error) {
	p := &Picker{}
	for _, column := range columns {
		first, last, err := t.Find(column)
		if err != nil {
			return nil, err
		}
		p.spans = append(p.spans, [2]int{first, last})
	}
	if p.spans == nil {
		first := 0
		if headings := t.Headings(); len(headings) > 2 && headings[0] == "" && t.column(0).order >= ascending && !t.IsListed(0, 1, maxCells) {
			first = 1
		}
		p.spans = [][2]int{{first, maxCells}}
	}
	for _, span := range p.spans {
		for place := span[0]; place <= span[1] && place < len(t.columns); place++ {
			p.Places = append(p.Places, place)
		}
	}
	if len(p.Places) > 1 {
		p.Padding = t.findPadding(p.Places)
	}
	return p, nil
}

// IsFiller knows the cells that may fill up a short row.
func IsFiller(cell string) bool { return IsMissing(cell) || isAmong(cell, "0", "-1", "-", "–") }

// findPadding returns a filler that only ends rows, and that is no name: nothing is
// called so, or it is a word among numbers, or it stands twice in a row.
func (t *Table) findPadding(places []int) string {
	last := t.column(places[len(places)-1])
	mark, isNoName := last.Missing, isNeverName(last.Missing) || last.Kind == Integer
	if mark == "" {
		at := slices.IndexFunc(t.Sample, func(r Row) bool { return IsFiller(Cell(r.Cells, last.Place)) })
		if at < 0 {
			return ""
		}
		mark, isNoName = t.Sample[at].Cells[last.Place], false
	}
	for _, r := range t.Sample {
		marks := 0
		for _, place := range places {
			if cell := Cell(r.Cells, place); cell == mark {
				marks++
			} else if marks > 0 && cell != "" {
				return ""
			}
		}
		if marks == len(places) && last.Missing == "" {
			return "" // a loop at vertex 0
		}
		isNoName = isNoName || marks > 1
	}
	if !isNoName || strings.HasPrefix(mark, "#") {
		return ""
	}
	return mark
}

// First returns the place of the first picked column.
func (p *Picker) First() int { return p.spans[0][0] }

// Append appends the names in a row's picked columns.
func (p *Picker) Append(names, cells []string) []string {
	for _, span := range p.spans {
		for place := span[0]; place <= span[1] && place < len(cells); place++ {
			switch cell := cells[place]; {
			case p.Inner != "" && place == p.Places[len(p.Places)-1]:
				names = splitCell(names, cell, p.Inner)
			case cell != "" && cell != p.Padding && !isDictionary(cell):
				names = append(names, cell)
			}
		}
	}
	return names
}

// Has reports whether the column at a place is picked.
func (p *Picker) Has(place int) bool {
	return slices.ContainsFunc(p.spans, func(span [2]int) bool { return span[0] <= place && place <= span[1] })
}
