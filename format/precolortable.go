package format

import (
	"slices"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
)

// colorColumns are the columns of a table, by what its header calls them.
type colorColumns struct {
	vertices                int
	colors, barred, ignored []int
}

// findColumns accounts for every column, since the rooms of "exam,slot,room" would pass
// for further slots.
func (p *precolorFile) findColumns(t *table.Table, headings []string) (colorColumns, error) {
	if p.hasColorFirst(t) {
		return colorColumns{vertices: 1, colors: []int{0}}, nil
	}
	// In "class,slot" both words may name colors, and the first names the vertices.
	allNameColors := !slices.ContainsFunc(headings, func(heading string) bool { return !namesColors(heading) && !table.RulesOut(heading) })
	isIndex := func(place int) bool {
		next := headings[min(place+1, len(headings)-1)]
		return len(headings) > 2 && (headings[place] == "" || t.IsRowLabel(place)) && !namesColors(next)
	}
	c := colorColumns{vertices: -1}
	for place, heading := range headings {
		isLikeFirst := c.colors == nil || table.ShareWord(headings[c.colors[0]], heading, table.OfColors)
		isFurther := c.vertices >= 0 && c.colors != nil
		switch {
		case table.RulesOut(heading) && c.vertices >= 0:
			c.barred = append(c.barred, place)
		case namesColors(heading) && !isLikeFirst:
			return c, text.Errorf(t.Heading.Line, "both %s and %s would be read as colors", text.Show(headings[c.colors[0]]), text.Show(heading)).Try("remove one, or name both color")
		case namesColors(heading) && (place > 0 || !allNameColors), heading == "" && isFurther:
			c.colors = append(c.colors, place)
		case heading == "" && t.Column(place).Filled == 0, c.vertices < 0 && isIndex(place):
		case c.vertices < 0:
			c.vertices = place
		case isFurther && (p.isColoring || slices.Contains([]string{"size", "load", "clashes"}, heading)): // as a timetable has them
			c.ignored = append(c.ignored, place)
		default:
			return c, text.Errorf(t.Heading.Line, "the column %s would be read as colors", text.Show(heading)).Try("remove it, or name it color if that is right")
		}
	}
	if c.vertices < 0 || c.colors == nil && c.barred == nil {
		return c, text.Errorf(t.Heading.Line, "the header names no column of vertices").Try(precolorForm)
	}
	return c, nil
}

// holdsVertices reports whether the rows at the top all have a vertex at that place.
func (p *precolorFile) holdsVertices(t *table.Table, place int) bool {
	return !slices.ContainsFunc(t.Sample, func(r table.Row) bool {
		return !text.IsComment(r.Cells[0]) && !p.vertices.has(table.Cell(r.Cells, place))
	})
}

// headings tells the row labels that R writes without a heading from vertices that all
// have two colors. Where numbers fit either way, R is known by its quotes.
func (p *precolorFile) headings(t *table.Table) []string {
	mayBeLabeled := p.holdsVertices(t, 1) && (p.isColoring || t.Heading.Quoted) && (t.Column(0).Kind != table.Name || t.Column(1).Kind == table.Name)
	if p.holdsVertices(t, 0) && !mayBeLabeled {
		return t.Heading.Cells
	}
	return t.Headings()
}

// hasColorFirst reports whether the vertices come second below a header such as "color,class",
// which does not tell. They come first unless the first heading is one of them. An unknown name
// in the first column is no sign: it may be a slip, and numbered colors pass for vertices.
func (p *precolorFile) hasColorFirst(t *table.Table) bool {
	headings := t.Heading.Cells
	return len(headings) == 2 && namesColors(headings[0]) && namesColors(headings[1]) && !table.RulesOut(headings[1]) &&
		len(t.Sample) > 0 && len(t.Sample[0].Cells) == 2 && p.vertices.has(headings[0]) && p.holdsVertices(t, 1)
}

// readTable reads the rows below a header.
func (p *precolorFile) readTable(t *table.Table) error {
	headings := p.headings(t)
	columns, err := p.findColumns(t, headings)
	if err != nil {
		return err
	}
	width := len(headings)
	for t.Next() {
		var allowed, barred []string
		for place, cell := range t.Cells {
			if _, isColor := slices.BinarySearch(columns.colors, place); isColor || place >= width && columns.barred == nil {
				allowed = append(allowed, cell)
			} else if _, isBarred := slices.BinarySearch(columns.barred, place); cell != "" && (isBarred || place >= width) {
				barred = append(barred, cell)
			}
		}
		name, list := table.Cell(t.Cells, columns.vertices), p.joinColors(allowed, t.Separator)
		if barred != nil {
			list += ",not" + p.joinColors(barred, t.Separator)
		}
		_, known := p.vertices.find(name, t.Text())
		switch {
		case text.IsComment(t.Text()) && (!known || !p.areColors(list)):
		case !known && columns.barred == nil && (t.Width == 1 || t.Separator == table.Blanks && columns.vertices == 0): // typed with another separator, or unquoted
			name, list, err := p.split(t.Line, t.Text())
			if err == nil {
				err = p.add(t.Line, name, list, t.Text())
			}
			if err != nil {
				return err
			}
		case len(t.Cells) > width && columns.colors != nil && columns.vertices > columns.colors[0]:
			return text.Errorf(t.Line, "%s is not a color and a vertex, as the header has it", text.Show(t.Text()))
		case len(t.Cells) > width && (columns.barred != nil && columns.colors != nil || columns.ignored != nil):
			return text.Errorf(t.Line, "the line has more cells than the header").Try("quote a cell that holds a list")
		default:
			if err := p.add(t.Line, name, list, t.Text()); err != nil {
				return err
			}
		}
	}
	return t.Err
}

// readEdges reads rows of an edge and its colors. A header may put them in any order.
func (p *precolorFile) readEdges(source string) error {
	isData := func(cell string) bool {
		return p.namesSubject(cell) || p.colors.has(cell) && !isOwnHeading(cell) || text.IsNumber(cell)
	}
	t := below(sideRows(source, p.isName), isData)
	headings := t.Headings()
	if at := slices.IndexFunc(headings, table.NamesLimits); at > 0 {
		return errLimits(t, min(at, len(t.Heading.Cells)-1))
	}
	if t.Separator == table.Blanks || !slices.ContainsFunc(headings, namesColors) {
		headings = nil
	}
	for t.Next() {
		var ends, copies, colors []string
		for place, cell := range t.Cells {
			switch heading := table.Cell(headings, place); {
			case headings != nil && (namesColors(heading) || place >= len(headings)):
				colors = append(colors, cell)
			case heading == "copy" && cell != "":
				copies = append(copies, "("+cell+")")
			case heading != "from" && heading != "to" && isOwnHeading(heading):
			case heading == "from":
				ends = slices.Insert(ends, 0, cell)
			case place > 0 || heading != "" || headings == nil: // no data frame's index
				ends = append(ends, cell)
			}
		}
		v, rest, fault := p.take(t.Line, slices.Insert(ends, min(2, len(ends)), copies...))
		if headings == nil && fault == nil && len(rest) == 0 && t.Width == len(t.Cells) {
			return text.Errorf(t.Line, "%s has no color", text.Show(t.Text())).Try(`write "FROM TO COLOR"`)
		}
		if headings == nil {
			colors = rest
		}
		if err := p.choose(t.Line, v, fault, p.joinColors(colors, t.Separator)); err != nil {
			return err
		}
	}
	return t.Err
}
