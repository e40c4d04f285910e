package format

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// ReadSizes reads rows of a vertex and its size, a whole number from 0.
func (l Legend) ReadSizes(r io.Reader, name string) (map[coloring.Vertex]int64, error) {
	f, source, err := l.open(r)
	if err != nil {
		return nil, inFile(name, err)
	}
	return readAmounts(source, name, amountFile[coloring.Vertex]{
		noun: "size", isName: f.namesSubject, areEdges: l.Edges != nil,
		find: func(line int, cells []string) (coloring.Vertex, *text.Error) {
			if len(cells) == 0 {
				return 0, text.Errorf(line, "the line has only a number").Try(`write "VERTEX SIZE"`)
			}
			v, rest, fault := f.take(line, cells)
			if fault == nil && len(rest) > 0 {
				fault = text.Errorf(line, "%s stands between the %s and its size", text.Show(rest[0]), l.show(v)).Try(`name the columns in a header, with "size" above the sizes`)
			}
			return v, fault
		},
	})
}

// ReadCapacities reads rows of a color and its capacity, a whole number from 0. Rows
// of a number alone are for the colors in their order.
func (l Legend) ReadCapacities(r io.Reader, name string) (map[csp.Color]int64, error) {
	f, source, err := l.open(r)
	if err != nil {
		return nil, inFile(name, err)
	}
	unnamed := 0
	return readAmounts(source, name, amountFile[csp.Color]{
		noun: "capacity", isName: f.colors.has,
		find: func(line int, cells []string) (csp.Color, *text.Error) {
			if len(cells) == 0 {
				if unnamed++; unnamed > l.colorLimit() {
					return 0, text.Errorf(line, "there are more capacities than the %s", text.Count(l.colorLimit(), "color"))
				}
				return csp.Color(unnamed - 1), nil
			}
			written := strings.Join(cells, ",")
			c, rest, ok := f.color(written)
			switch {
			case ok && rest == "":
				return c, nil
			case l.Palette == nil && !text.IsNumber(cells[0]):
				return 0, text.Errorf(line, "%s is not a color", text.Show(written)).Try("count colors from 1, or name them with --palette")
			case len(cells) > 1:
				return 0, text.Errorf(line, "the line has more than a color and its capacity").Try(`write a line for each color, or a header with "capacity" above the capacities`)
			}
			return 0, f.errNoColor(line, written, written)
		},
	})
}

// An amountFile is a table that gives a whole number to each of some vertices or colors.
type amountFile[Key comparable] struct {
	noun     string
	isName   func(cell string) bool
	areEdges bool // a name may take two columns
	find     func(line int, cells []string) (Key, *text.Error)
}

func readAmounts[Key comparable](source, name string, a amountFile[Key]) (map[Key]int64, error) {
	amounts, err := a.read(below(sideRows(source, a.isName), func(cell string) bool { return a.isName(cell) || text.IsNumber(cell) }))
	if err != nil {
		return nil, inFile(name, err)
	}
	return amounts, nil
}

func (a amountFile[Key]) read(t *table.Table) (map[Key]int64, error) {
	columns, err := a.columns(t)
	if err != nil {
		return nil, err
	}
	amounts, lines := map[Key]int64{}, map[Key]int{}
	for t.Next() {
		names, cell := a.split(t, columns)
		if len(names) == 0 && !text.IsNumber(cell) {
			return nil, text.Errorf(t.Line, "%s has no %s", text.Show(t.Text()), a.noun)
		}
		key, fault := a.find(t.Line, names)
		if fault != nil {
			return nil, fault
		}
		if cell == "" { // as good as no row
			continue
		}
		amount, err := parseAmount(t.Line, cell, a.noun, t.Separator)
		switch earlier, again := amounts[key]; {
		case err != nil:
			return nil, err
		case amount != math.Trunc(amount):
			return nil, text.Errorf(t.Line, "the %s %s is not a whole number", a.noun, cell).Try("use a smaller unit")
		case again && earlier != int64(amount):
			return nil, text.Errorf(t.Line, "%s already has another %s on line %d", text.Show(strings.Join(names, " ")), a.noun, lines[key])
		}
		amounts[key], lines[key] = int64(amount), t.Line
	}
	if t.Err == nil && len(amounts) == 0 {
		return nil, text.Errorf(0, "the file gives no %s", a.noun)
	}
	return amounts, t.Err
}

// columns returns the places of the names and then that of the amounts, or nil if the
// table has no header that tells them.
func (a amountFile[Key]) columns(t *table.Table) ([]int, error) {
	headings := t.Headings()
	if len(headings) < 2 || t.Separator == table.Blanks {
		return nil, nil
	}
	var places []int
	for place := range headings {
		if t.Column(place).Filled > 0 && (len(headings) == 2 || !t.IsRowLabel(place)) {
			places = append(places, place)
		}
	}
	width := 1
	if a.areEdges && len(places) > 2 {
		width = 2
	}
	if len(places) <= width {
		return nil, nil
	}
	isNumeric := func(place int) bool {
		return slices.Contains([]table.Kind{table.Integer, table.Measure}, t.Column(place).Kind)
	}
	// The amounts may come first, if the names are words or have a color's heading.
	holdsNames := func(place int) bool {
		return a.noun == "capacity" && namesColors(headings[place]) || !isNumeric(place) && a.isName(table.Cell(t.Sample[0].Cells, place))
	}
	if first := slices.IndexFunc(places, holdsNames); first > 0 && isNumeric(places[0]) && !a.isName(table.Cell(t.Sample[0].Cells, places[0])) {
		places = slices.Concat(places[first:], places[:first])
	}
	at := slices.IndexFunc(places, func(place int) bool { return strings.EqualFold(headings[place], a.noun) })
	if at < 0 {
		at = width + max(0, slices.IndexFunc(places[width:], isNumeric))
		if other := slices.IndexFunc(places[at+1:], isNumeric); other >= 0 {
			return nil, text.Errorf(t.Heading.Line, "both %s and %s could hold the %s", text.Show(headings[places[at]]), text.Show(headings[places[at+1+other]]), a.noun).
				Try("name the right one " + a.noun)
		}
	}
	amounts := places[at]
	return append(slices.Delete(places, at, at+1)[:width], amounts), nil
}

// split returns the cells that name something in t's row, and the cell of its amount.
func (a amountFile[Key]) split(t *table.Table, columns []int) (names []string, amount string) {
	cells := t.Cells
	if columns != nil && len(cells) <= max(len(t.Heading.Cells), slices.Max(columns)+1) {
		cells = nil
		for _, place := range columns {
			cells = append(cells, table.Cell(t.Cells, place))
		}
	} else if len(cells) == 1 && t.Width > 1 {
		return cells, ""
	}
	names, amount = cells[:len(cells)-1], cells[len(cells)-1]
	if t.Separator == table.Blanks && !a.areEdges && len(names) > 1 && !t.Quoted {
		names = []string{strings.Join(names, " ")}
	}
	return names, amount
}

// ReadTogether reads rows of vertices that must get one color.
func (l Legend) ReadTogether(r io.Reader, name string) ([][]coloring.Vertex, error) {
	f, source, err := l.open(r)
	if err != nil {
		return nil, inFile(name, err)
	}
	sets, err := f.readSets(source)
	if err != nil {
		return nil, inFile(name, err)
	}
	return sets, nil
}

func (f *sideFile) readSets(source string) (sets [][]coloring.Vertex, _ error) {
	rows := sideRows(source, f.namesSubject)
	// A row of slips must not pass for a header, so that needs both contrast and a column's word.
	t := table.New(rows, table.Request{IsName: f.namesSubject})
	hasWord := slices.ContainsFunc(t.Heading.Cells, func(cell string) bool { return table.TopicOf(cell) != 0 })
	if !hasWord || slices.ContainsFunc(append(t.Title, t.Heading), func(r table.Row) bool { return slices.ContainsFunc(r.Cells, f.namesSubject) }) {
		t = table.New(rows, table.Request{NoHeader: true})
	}
	t.Comments = false
	for t.Next() {
		var set []coloring.Vertex
		for cells := slices.DeleteFunc(t.Cells, func(cell string) bool { return cell == "" }); len(cells) > 0; {
			v, rest, fault := f.take(t.Line, cells)
			if fault != nil && t.Separator == table.Blanks && f.vertices.has(cells[0]+" "+table.Cell(cells, 1)) {
				fault.Hint = "quote names that hold spaces, or separate them by commas"
			}
			if fault != nil {
				return nil, fault
			}
			set, cells = append(set, v), rest
		}
		slices.Sort(set)
		if set = slices.Compact(set); len(set) == 1 {
			return nil, text.Errorf(t.Line, "the %s stands alone", f.show(set[0])).Try("put all that share a color on one line")
		}
		sets = append(sets, set)
	}
	if len(sets) == 0 {
		return nil, cmp.Or[error](t.Err, text.Errorf(0, "the file keeps nothing together"))
	}
	return sets, t.Err
}
