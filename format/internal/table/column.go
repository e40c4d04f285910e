package table

import (
	"math"
	"strings"
)

// mostColumns is how many columns are looked at. Any further ones count as attributes.
const mostColumns = 1000

// Column is what the sample shows of one column.
type Column struct {
	Place   int // from 0
	Heading string
	Kind    Kind
	Filled  int    // cells with a value
	Missing string // the mark that it has for a missing value, if any
	Pointed bool   // its whole numbers are written as 3.0

	numbers   int     // cells that hold a whole number
	values    []value // by row; absent for an empty cell
	counts    map[value]int
	low, high int // of an Integer column
	order     order
}

// value numbers a table's different cells, so that 3 and 3.0 are one.
type value int32

const absent value = -1

// order is how much a column looks like the labels of its rows.
type order uint8

const (
	repeating order = iota
	different       // no value stands twice
	ascending       // and each is above the last
	counting        // by one
)

// Distinct returns the number of different values.
func (c *Column) Distinct() int { return len(c.counts) }

// AllDifferent reports whether every row has a value of its own.
func (c *Column) AllDifferent() bool { return c.order >= different }

// Shared returns the number of values that stand in both columns.
func (c *Column) Shared(other *Column) int {
	shared := 0
	for v := range c.counts {
		if other.counts[v] > 0 {
			shared++
		}
	}
	return shared
}

// isNaming reports whether the column's kind is one that vertices usually have.
func (c *Column) isNaming() bool { return c.Kind == Name || c.Kind == Integer }

// isOfKind takes numbers for the kind of names that include numbers.
func (c *Column) isOfKind(other *Column) bool {
	return c.Kind == other.Kind || c.isNaming() && other.isNaming() && min(c.numbers, other.numbers) > 0
}

// isVoid reports a column that says nothing: a sheet's margin, or the arrow in "a -> b".
func (c *Column) isVoid() bool {
	return c.Kind == Empty && c.Missing == "" || c.Kind == Decoration && c.Distinct() <= 2 && c.Filled > c.Distinct()-1
}

// cellInfo is what is known of one value.
type cellInfo struct {
	text   string
	kind   Kind
	number int
}

// profile describes the columns of some rows.
type profile struct {
	columns []*Column
	cells   []cellInfo // by value
	byText  map[string]value
	byWhole map[int]value
}

func newProfile(rows []Row) *profile {
	p := &profile{byText: make(map[string]value, len(rows)), byWhole: map[int]value{}, cells: make([]cellInfo, 0, len(rows))}
	width := 0
	for _, r := range rows {
		width = max(width, min(len(r.Cells), mostColumns))
	}
	for place := range width {
		p.columns = append(p.columns, p.describe(rows, place))
	}
	return p
}

// column returns a column, which is empty past the last.
func (p *profile) column(place int) *Column {
	if place < len(p.columns) {
		return p.columns[place]
	}
	return &Column{Place: place}
}

func (p *profile) valueOf(cell string) value {
	if v, ok := p.byText[cell]; ok {
		return v
	}
	info, v := cellInfo{text: cell, kind: KindOf(cell)}, value(len(p.cells))
	if info.kind == Integer {
		info.number, _ = wholeValue(cell)
	}
	// 007 is a name of its own, and so is a number too long to hold.
	isPadded := len(cell) > 1 && cell[0] == '0' && cell[1] != '.'
	if info.kind == Integer && !isPadded && info.number != math.MaxInt {
		if same, ok := p.byWhole[info.number]; ok {
			v = same
		}
		p.byWhole[info.number] = v
	}
	p.byText[cell] = v
	p.cells = append(p.cells, info)
	return v
}

func (p *profile) describe(rows []Row, place int) *Column {
	c := &Column{Place: place, values: make([]value, len(rows)), counts: make(map[value]int, len(rows)/2), low: math.MaxInt, high: math.MinInt}
	var kinds [Fragment + 1]int
	rises, steps, pointed := 0, 0, 0
	for i, r := range rows {
		cell := Cell(r.Cells, place)
		c.values[i] = absent
		if cell == "" {
			continue
		}
		v := p.valueOf(cell)
		info := p.cells[v]
		if info.kind == Empty {
			c.Missing = cell
			continue
		}
		if info.kind == Integer {
			if kinds[Integer] > 0 && info.number > c.high {
				rises++
			}
			if kinds[Integer] > 0 && info.number == c.high+1 {
				steps++
			}
			if strings.HasSuffix(cell, ".0") {
				pointed++
			}
			c.low, c.high = min(c.low, info.number), max(c.high, info.number)
		}
		c.values[i] = v
		c.counts[v]++
		c.Filled++
		kinds[info.kind]++
	}
	c.numbers = kinds[Integer]
	c.Kind, c.Pointed = commonKind(kinds, c.Filled), pointed > 0 && pointed == c.Filled
	switch {
	case c.Distinct() < len(rows):
	case rises < len(rows)-1:
		c.order = different
	case steps < rises-rises/32: // a large file's sample has gaps
		c.order = ascending
	default:
		c.order = counting
	}
	return c
}

// commonKind returns the kind of a column with so many cells of each kind.
func commonKind(kinds [Fragment + 1]int, filled int) Kind {
	for kind, n := range kinds {
		if n == filled {
			return Kind(kind)
		}
	}
	switch {
	case 2*kinds[Fragment] > filled:
		return Fragment
	case kinds[Name]+kinds[Fragment] > 0:
		return Name
	case kinds[Integer]+kinds[Measure]+kinds[Decoration] == filled:
		return Measure
	}
	return Attributes
}
