package report

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
)

func (c *Coloring) writeText(p printer) {
	q := c.question
	if c.Input.Index > 0 {
		p.printf("# graph %d: %s, colors %d, lower bound %d\n", c.Input.Index, c.Status, c.Colors, c.LowerBound)
	}
	if c.grouped {
		c.writeSlots(p)
		return
	}
	for v, color := range c.colors {
		for _, name := range c.subject(coloring.Vertex(v)) {
			word := Word(name.text)
			if q.Ends != nil && strings.ContainsAny(word[:1], "({") { // a bracket would hold on to the next word
				word = quoted(word)
			}
			p.put(word, ' ')
		}
		p.put(Word(cmp.Or(q.ColorName(color), "-")), '\n')
	}
}

// writeSlots writes a line for each color, and then what is wrong with the timetable.
func (c *Coloring) writeSlots(p printer) {
	q := c.question
	list := func(vertices ...coloring.Vertex) {
		for i, v := range vertices {
			if i > 0 && q.Ends != nil {
				p.printf(",")
			}
			p.printf(" %s", q.Word(v))
		}
		p.printf("\n")
	}
	for color, members := range c.slots() {
		p.printf("%s", console.Harmless(q.ColorName(color)))
		if room, isLimited := c.room(color); isLimited {
			p.printf(" (load %d of %d)", c.ClassSizes[color], room)
		} else if c.ClassSizes != nil {
			p.printf(" (load %d)", c.ClassSizes[color])
		}
		p.printf(":")
		list(members...)
	}
	if len(c.Uncolored) > 0 {
		p.printf("uncolored (cost %s):", Number(*c.Cost))
		list(uncolored(c.colors)...)
	}
	for _, e := range c.clashes() {
		p.printf("clash in %s (cost %s):", console.Harmless(q.ColorName(c.colors[e.U])), Number(q.Amount(e.weight)))
		list(e.U, e.V)
	}
}

// slots yields each color with its vertices; one without any only if it has a name or a load.
func (c *Coloring) slots() iter.Seq2[csp.Color, []coloring.Vertex] {
	return func(yield func(csp.Color, []coloring.Vertex) bool) {
		if c.colors == nil {
			return
		}
		classes, always := byColor(c.colors), csp.Color(max(len(c.Palette), len(c.ClassSizes)))
		for color := csp.Color(0); color < always || len(classes) > 0; color++ {
			var members []coloring.Vertex
			if len(classes) > 0 && (color >= always || c.colors[classes[0][0]] == color) {
				color, members, classes = c.colors[classes[0][0]], classes[0], classes[1:]
			}
			if !yield(color, members) {
				return
			}
		}
	}
}

// room returns a color's capacity, if it has one.
func (c *Coloring) room(color csp.Color) (int64, bool) {
	room := c.question.Room(color)
	return room, room < rules.MaxTotal
}

// A clash is two neighbors that share a color, and their weight.
type clash struct {
	coloring.Edge
	weight int64
}

// clashes returns those of the coloring, color by color.
func (c *Coloring) clashes() (all []clash) {
	if len(c.Clashes) == 0 {
		return nil
	}
	for e, weight := range c.question.Clashes(c.colors) {
		all = append(all, clash{e, weight})
	}
	slices.SortStableFunc(all, func(a, b clash) int { return cmp.Compare(c.colors[a.U], c.colors[b.U]) })
	return all
}

// A field is a cell of a table. Only what skewball counted is a number, and never a name.
type field struct {
	text     string
	isNumber bool
}

func numeric[N int | int64](n N) field { return field{strconv.FormatInt(int64(n), 10), true} }

// A sheet is a table, for CSV or for a workbook.
type sheet struct {
	name   string
	header []string
	rows   iter.Seq[[]field]
}

// subject returns the name of a vertex, or those of an edge's ends.
func (c *Coloring) subject(v coloring.Vertex) []field {
	q := c.question
	if q.Ends == nil {
		return []field{{text: q.Graph.Name(v)}}
	}
	return []field{{text: q.Input.Name(q.Ends[v].U)}, {text: q.Input.Name(q.Ends[v].V)}}
}

func (c *Coloring) subjectHeader() []string {
	if c.question.Ends == nil {
		return []string{"vertex"}
	}
	return []string{"from", "to"}
}

func (c *Coloring) colorField(color csp.Color) field {
	return field{c.question.ColorName(color), color >= 0 && c.Palette == nil}
}

// listing has a row for each vertex, in the input's order.
func (c *Coloring) listing() sheet {
	return sheet{header: append(c.subjectHeader(), "color"), rows: func(yield func([]field) bool) {
		for v, color := range c.colors {
			if !yield(append(c.subject(coloring.Vertex(v)), c.colorField(color))) {
				return
			}
		}
	}}
}

// timetable has a row for each vertex, color by color, with what the question cares about.
func (c *Coloring) timetable() sheet {
	q := c.question
	rivals := map[coloring.Vertex][]coloring.Vertex{}
	for _, e := range c.clashes() {
		rivals[e.U], rivals[e.V] = append(rivals[e.U], e.V), append(rivals[e.V], e.U)
	}
	load := func(v coloring.Vertex) field {
		if c.colors[v] < 0 {
			return field{}
		}
		return numeric(c.ClassSizes[c.colors[v]])
	}
	header := append([]string{"color"}, c.subjectHeader()...)
	var further []func(coloring.Vertex) field
	add := func(isWanted bool, heading string, value func(coloring.Vertex) field) {
		if isWanted {
			header, further = append(header, heading), append(further, value)
		}
	}
	add(q.Ends != nil && len(q.Ends) > q.Input.Size(), "copy", func(v coloring.Vertex) field { return numeric(q.copyOf(v)) })
	add(q.Sizes != nil, "size", func(v coloring.Vertex) field { return numeric(q.Size(v)) })
	add(q.hasLoads(), "load", load)
	add(q.Allow == rules.Clashes, "clashes", func(v coloring.Vertex) field { return field{text: c.someNames(rivals[v])} })
	return sheet{ColoringSheet, header, func(yield func([]field) bool) {
		for _, v := range slices.Concat(append(byColor(c.colors), uncolored(c.colors))...) {
			row := append([]field{c.colorField(c.colors[v])}, c.subject(v)...)
			for _, value := range further {
				row = append(row, value(v))
			}
			if !yield(row) {
				return
			}
		}
	}}
}

// someNames lists as many vertices as fit a cell.
func (c *Coloring) someNames(all []coloring.Vertex) string {
	const most = 20
	var names []string
	for _, v := range all[:min(len(all), most)] {
		names = append(names, c.question.spell(v, console.Harmless))
	}
	if len(all) > most {
		names = append(names, fmt.Sprintf("and %d more", len(all)-most))
	}
	return strings.Join(names, "; ")
}

func (c *Coloring) writeCSV(p printer) {
	table := c.listing()
	if c.grouped {
		table = c.timetable()
	}
	header, start := strings.Join(table.header, ","), ""
	if c.Input.Index > 0 {
		header, start = "graph,"+header, strconv.Itoa(c.Input.Index)+","
	}
	if c.Input.Index <= 1 {
		p.printf("%s\n", header)
	}
	var cells []string
	for row := range table.rows {
		cells = cells[:0]
		for _, f := range row {
			if f.text != "" && !f.isNumber {
				f.text = cell(f.text)
			}
			cells = append(cells, f.text)
		}
		p.printf("%s%s\n", start, strings.Join(cells, ","))
	}
}
