// Package table reads text made of rows and cells, and works out its layout: the
// separator, the title and the header, what each column holds, and which two
// columns are the ends of an edge. Every reader of a table starts here.
package table

import (
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

// Request is what the user said about a table's layout.
type Request struct {
	Header, NoHeader bool
	Columns          []string // numbers, names or ranges
	// Topic, if set, is one that the header must have, and enough to know it by.
	Topic Topic
	// IsName, if set, knows the names that rows may hold, so that a vertex called Sum is no total.
	IsName func(cell string) bool
}

// Row is a row that was kept.
type Row struct {
	Line   int
	Cells  []string
	Width  int // with the empty cells at its end
	Quoted bool

	underlined bool // by a drawn line
}

// Cell returns cell i of a row, which is empty past the row's end.
func Cell(cells []string, i int) string {
	if i < len(cells) {
		return cells[i]
	}
	return ""
}

// Table is a table whose frame is known. Next walks its rows of data.
type Table struct {
	Rows
	Title   []Row  // what stands above the header
	Heading Row    // the header, which has no cells if there is none
	Footer  string // a total, or the count of rows that a database shell prints
	Sample  []Row  // every row of data, or runs of them from all over a large file

	Count, Repeats, Rules int // the rows of data, repeats of the header and drawn lines that Next has passed

	*profile
	headings []string // by column, also from a comment above the first row
	isEven   bool     // the sample's rows have one width, empty cells counted
	claimed  int      // rows, by the footer; otherwise -1
}

// New finds the frame of the table in rows.
func New(rows Rows, request Request) *Table {
	t := &Table{Rows: rows, claimed: -1}
	top, ends := t.top()
	heading, body := findHeader(top, request)
	if body > 0 {
		t.Rows, t.Title = ends[body-1], top[:body]
	}
	if heading {
		t.Title, t.Heading = top[:body-1], top[body-1]
		t.Comments = t.Separator == Blanks
	}
	t.cutFooter(top[body:], request.IsName)
	t.Resample(nil)
	return t
}

// top returns the first rows but for drawn lines and a footer, and the place
// after each that may be a title or a header.
func (t *Table) top() (top []Row, ends []Rows) {
	rows, lastLine := t.Rows, t.lastLine()
	for cells := 0; len(top) < sampleRows && cells < sampleCells && rows.Next(); cells += len(rows.Cells) {
		if IsRule(rows.Text()) {
			if len(top) > 0 && !strings.HasPrefix(rows.Text(), "┌") {
				top[len(top)-1].underlined = true
			}
			continue
		}
		if len(top) > 0 && rows.start == lastLine && (tally.MatchString(rows.Text()) || IsTotal(rows.Cells)) {
			continue
		}
		top = append(top, rows.Keep())
		if len(ends) <= maxTitle {
			ends = append(ends, rows)
			ends[len(ends)-1].Cells = nil
		}
	}
	return top, ends
}

// Keep returns a copy of the row.
func (r *Rows) Keep() Row {
	return Row{Line: r.Line, Cells: slices.Clone(r.Cells), Width: r.Width, Quoted: r.Quoted}
}

// Next moves to the next row of data, and reports false at the end or on a fault.
func (t *Table) Next() bool {
	for t.Rows.Next() {
		first, header := t.Cells[0], t.Heading.Cells
		switch {
		case header != nil && first == header[0] && slices.Equal(t.Cells, header):
			t.Repeats++
		case first != "" && isAlphanumeric(first[0]):
			t.Count++
			return true
		case IsRule(t.Text()), header != nil && t.Count == 0 && strings.Trim(t.Text(), "-=+:| \t") == "":
			t.Rules++
		default:
			t.Count++
			return true
		}
	}
	if t.Err == nil && t.claimed >= 0 && t.claimed != t.Count {
		t.Err = text.Errorf(t.lines+1, "the last line is %s, but the table has %s", text.Show(t.Footer), text.Count(t.Count, "row")).Try("export the whole table")
	}
	return false
}

func isAlphanumeric(b byte) bool { return '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z' }

// IsRule knows the lines that Markdown and database shells draw, and the end of
// PostgreSQL's COPY.
func IsRule(line string) bool {
	if line == "" || isAlphanumeric(line[0]) {
		return false
	}
	isLong := strings.Contains(line, "---") || strings.Contains(line, "===") || strings.Contains(line, "──") || strings.Contains(line, "══")
	return line == `\.` || isLong && strings.Trim(line, Delimiters+" -=+:─│┌┬┐├┼┤└┴┘┆═╞╪╡") == ""
}

var tally = lazy.MustCompile(`^[(\[](\d+) \pL[^,;|\t]*[)\]]$|^(\d+) (?:rows?|records?)\b[^,;|\t]*$`)

// IsTotal knows the sum that a spreadsheet has below its table.
func IsTotal(cells []string) bool {
	label := cells[slices.IndexFunc(cells, func(cell string) bool { return cell != "" })]
	return text.IsNumber(cells[len(cells)-1]) && isTotalWord(label)
}

func isTotalWord(label string) bool {
	return isAmong(strings.TrimSuffix(label, ":"), "total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "totale", "totaal", "suma", "итого", "合计", "合計")
}

// lastLine returns where the last line that holds a cell starts.
func (t *Table) lastLine() int {
	return strings.LastIndexByte(strings.TrimRight(t.source, Delimiters+" \n"), '\n') + 1
}

func (t *Table) cutFooter(body []Row, isName func(string) bool) {
	start := t.lastLine()
	last := NewRows(t.source[start:], t.Separator)
	if start <= t.pos || !last.Next() {
		return
	}
	isVertex := func(cell string) bool {
		if isName != nil && isTotalWord(cell) && isName(cell) {
			return true
		}
		return KindOf(cell) == Name && slices.ContainsFunc(body, func(r Row) bool { return slices.Contains(r.Cells, cell) })
	}
	if match := tally.FindStringSubmatch(last.Text()); match != nil {
		t.claimed, _ = text.Natural(match[1] + match[2])
	} else if t.Heading.Cells == nil || !IsTotal(last.Cells) || slices.ContainsFunc(last.Cells, isVertex) {
		return
	}
	t.Footer, t.source = last.Text(), t.source[:start]
}

// A sample is the whole of a small table, and runs from all over a large one,
// whose top alone would mislead if it is sorted.
const (
	sampleCells = 1 << 15
	sampleRuns  = 32
)

// Resample takes the sample from the rows that Next has not reached, with some
// more. Only its first call walks the file.
func (t *Table) Resample(more []Row) {
	if t.profile == nil {
		t.Sample = t.takeSample()
	}
	t.Sample = append(t.Sample, more...)
	t.profile = newProfile(t.Sample)
	t.isEven = !slices.ContainsFunc(t.Sample, func(r Row) bool { return r.Width != t.Sample[0].Width })
	t.headings = t.Heading.Cells
	if t.headings == nil && len(t.Sample) > 0 {
		t.headings = commentedHeader(t.source, t.Separator, t.Sample[0])
	}
	for _, c := range t.columns {
		c.Heading = Cell(t.headings, c.Place)
	}
}

// Skip leaves the first rows of the sample out of the columns' description.
func (t *Table) Skip(rows int) {
	t.Sample = t.Sample[rows:]
	t.Resample(nil)
}

func (t *Table) takeSample() (sample []Row) {
	walk := *t
	walk.Cells = nil
	var cells []string // one allocation for many rows
	stride, widest := (len(t.source)-t.pos)/sampleRuns, 0
	for run := 1; run <= sampleRuns; run++ {
		for taken := 0; taken == 0 || taken < sampleCells/sampleRuns && widest*len(sample) < 32*sampleCells; taken += len(walk.Cells) {
			if !walk.Next() {
				return sample
			}
			start := len(cells)
			cells = append(cells, walk.Cells...)
			sample = append(sample, Row{Line: walk.Line, Cells: slices.Clip(cells[start:]), Width: walk.Width, Quoted: walk.Quoted})
			widest = max(widest, min(len(walk.Cells), mostColumns))
		}
		walk.leap(t.pos + run*stride)
	}
	return sample
}

// Widths returns the fewest and the most cells in the sample's rows, lone cells aside.
func (t *Table) Widths() (narrowest, widest int) {
	narrowest = maxCells
	for _, r := range t.Sample {
		if len(r.Cells) > 1 {
			narrowest = min(narrowest, len(r.Cells))
		}
		widest = max(widest, len(r.Cells))
	}
	return min(narrowest, widest), widest
}

// Column describes the column at a place, which is empty past the last.
func (t *Table) Column(place int) *Column { return t.column(place) }

// Columns describes the columns that hold something.
func (t *Table) Columns() []*Column {
	return slices.DeleteFunc(slices.Clone(t.columns), (*Column).isVoid)
}
