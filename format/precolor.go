package format

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/reduce/coloring"
)

// ReadLists is [Legend.ReadLists] for the vertices of g, and colors without names.
func ReadLists(r io.Reader, name string, g *coloring.Graph) (coloring.Lists, error) {
	return Legend{Graph: g}.ReadLists(r, name)
}

// ReadColoring is [Legend.ReadColoring] for the vertices of g, and colors without names.
func ReadColoring(r io.Reader, name string, g *coloring.Graph) (_ coloring.Coloring, warnings []*Error, _ error) {
	return Legend{Graph: g}.ReadColoring(r, name)
}

// ReadLists reads a precoloring: lines of a vertex and its fixed color or the colors it
// may take, counted from 1. "2-5" is a range, and "not 3" rules a color out. The
// command's text, CSV and JSON colorings are such files. An unknown vertex is an error,
// and so are two neighbors fixed to the same color.
func (l Legend) ReadLists(r io.Reader, name string) (coloring.Lists, error) {
	p := new(precolorFile)
	if err := p.read(l, r); err != nil {
		return nil, inFile(name, err)
	}
	if p.unknown != nil {
		return nil, inFile(name, p.unknown)
	}
	lists, err := p.lists()
	if err == nil && !l.MayClash && l.Edges == nil {
		err = p.findClash()
	}
	if err != nil {
		return nil, inFile(name, err)
	}
	return lists, nil
}

// ReadColoring reads a coloring to be repaired or checked, in the form that ReadLists
// reads but with one color per vertex. The graph may have changed since: neighbors may
// clash, a vertex that the file lacks has color -1, and a line with a name that the graph
// or the palette lacks is passed over. The last two come with a warning.
func (l Legend) ReadColoring(r io.Reader, name string) (_ coloring.Coloring, warnings []*Error, _ error) {
	p := &precolorFile{isColoring: true}
	if err := p.read(l, r); err != nil {
		return nil, nil, inFile(name, err)
	}
	if p.unknown != nil && len(p.order) == 0 {
		return nil, nil, inFile(name, p.unknown)
	}
	c := slices.Repeat(coloring.Coloring{-1}, l.items())
	for _, v := range p.order {
		color, ok := p.choices[v].only()
		if !ok {
			return nil, nil, inFile(name, text.Errorf(p.lines[v], "%s has several colors, and a coloring gives it one", l.show(v)))
		}
		c[v] = color
	}
	if p.unknown != nil {
		warnings = append(warnings, inFile(name, text.Errorf(p.unknown.Line, "%s; skipped %s like this", p.unknown.Cause, text.Count(p.skipped, "line")).Try(p.unknown.Hint)))
	}
	if v := slices.Index(c, -1); v >= 0 && !l.MayLack {
		kind, example, _ := strings.Cut(l.show(coloring.Vertex(v)), " ")
		warnings = append(warnings, inFile(name, text.Errorf(0, "no color is given for %d of the %d %s, such as %s",
			len(c)-len(p.order), len(c), map[string]string{"vertex": "vertices", "edge": "edges"}[kind], example)))
	}
	return c, warnings, nil
}

// precolorFile is a file of vertices and their colors being read.
type precolorFile struct {
	*sideFile
	isColoring bool // each vertex has one color
	size       int  // in bytes

	choices map[coloring.Vertex]choice
	order   []coloring.Vertex // as the file has them
	lines   map[coloring.Vertex]int
	unknown *text.Error // the first line that was skipped for a name
	skipped int
}

// groupedLine matches the start of a line of output grouped by color.
var groupedLine = lazy.MustCompile(`^\d+( \(load [^)]*\))?:(\s|$)`)

func (p *precolorFile) read(l Legend, r io.Reader) error {
	f, source, err := l.open(r)
	if err != nil {
		return err
	}
	p.sideFile = f
	p.size, p.choices, p.lines = len(source), map[coloring.Vertex]choice{}, map[coloring.Vertex]int{}
	if jsonOpening.MatchString(source[:min(len(source), headSize)]) {
		return p.readJSON(source)
	}
	if p.Edges != nil {
		return p.readEdges(source)
	}
	t := table.New(table.Open(source), table.Request{Topic: table.OfColors, IsName: p.isName})
	// What stands above a header is a title, unless it gives a vertex a color.
	isOwn := t.Separator == ',' && t.Heading.Line == 1 && !slices.ContainsFunc(t.Heading.Cells, func(cell string) bool { return !isOwnHeading(cell) })
	if !isOwn && slices.ContainsFunc(append(t.Title, t.Heading), p.givesColor) {
		return p.readLines(source, 0)
	}
	isUnclear := func(heading string) bool {
		return table.NamesLimits(heading) && (t.Separator == table.Blanks || !table.RulesOut(heading))
	}
	if at := slices.IndexFunc(t.Heading.Cells, isUnclear); at > 0 {
		return errLimits(t, at)
	}
	if heading := t.Heading.Cells; heading != nil && (t.Separator != table.Blanks || t.Heading.Quoted || p.hasColorFirst(t) || !namesColors(strings.Join(heading[1:], " "))) {
		return p.readTable(t)
	}
	return p.readLines(source, t.Heading.Line)
}

func (p *precolorFile) isName(cell string) bool { return p.vertices.has(cell) || p.colors.has(cell) }

func errLimits(t *table.Table, place int) error {
	return text.Errorf(t.Heading.Line, "%s seems to rule colors out or to bound them", text.Show(t.Heading.Cells[place])).
		Try(`list the colors that each vertex may take, as in "2 5", "2-5" or "not 3"`)
}

func (p *precolorFile) givesColor(r table.Row) bool {
	line := strings.TrimSpace(strings.Join(r.Cells, " "))
	if line == "" {
		return false
	}
	isData := func(name, colors string, err error) bool {
		_, known := p.vertices.find(name, line)
		hasColors := colors != "" && strings.Trim(colors, colorText) == "" || p.Palette != nil && p.parses(colors)
		return err != nil || known && (name != "vertex" && name != "color" || p.parses(colors)) || hasColors && len(r.Cells) > 1
	}
	return isData(p.splitBeforeNumbers(r.Line, line)) || isData(p.split(r.Line, line))
}

// areColors reports whether s holds colors and nothing else, not even a remark.
func (p *precolorFile) areColors(s string) bool {
	if strings.Trim(s, colorText) == "" {
		return true
	}
	return (p.Palette != nil || !strings.ContainsAny(s, "#%/")) && p.parses(s)
}

// parses reports whether s names a color.
func (p *precolorFile) parses(s string) bool {
	c, fault := p.parseChoice(0, s)
	return fault == nil && !c.isEmpty()
}

func namesColors(heading string) bool { return table.TopicOf(heading).Has(table.OfColors) }

// readLines reads what is below the header's line. It needs no separator, so a typed
// list may mix them.
func (p *precolorFile) readLines(source string, headerLine int) error {
	for number, line := range text.Lines(source) {
		line = strings.TrimLeft(line, table.Delimiters+" ")
		if line == "" || number <= headerLine || number == 1 && strings.HasPrefix(line, "sep=") {
			continue
		}
		name, colors, err := p.split(number, line)
		_, known := p.vertices.find(name, line)
		switch {
		case text.IsComment(line) && (!known || err != nil || !p.areColors(colors)):
		case err != nil:
			return err
		case !known && groupedLine.MatchString(line):
			return text.Errorf(number, "%s could be a color and its vertices, or a vertex and its colors", text.Show(line)).Try(precolorForm)
		default:
			if err := p.add(number, name, colors, line); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *precolorFile) add(number int, name, colors, line string) error {
	if colors == "" {
		return text.Errorf(number, "%s has no color", text.Show(line)).Try(precolorForm)
	}
	v, unknown := p.vertex(number, name, line)
	return p.choose(number, v, unknown, colors)
}

// choose gives v the colors on a line, unless its name was unknown.
func (p *precolorFile) choose(number int, v coloring.Vertex, unknown *text.Error, colors string) error {
	c, fault := p.parseChoice(number, colors)
	if fault != nil && p.Palette != nil && (p.isColoring || unknown != nil) { // the palette may have changed too
		unknown, fault = cmp.Or(unknown, fault), nil
	}
	switch earlier, again := p.choices[v]; {
	case fault != nil:
		return fault
	case unknown != nil:
		p.unknown = cmp.Or(p.unknown, unknown)
		p.skipped++
	case c.isEmpty(): // an empty cell leaves the vertex free
	case !again:
		p.choices[v], p.lines[v], p.order = c, number, append(p.order, v)
	case earlier.allowed == nil:
		p.choices[v] = choice{c.allowed, append(earlier.barred, c.barred...)}
	case c.allowed == nil || slices.Equal(earlier.allowed, c.allowed):
		p.choices[v] = choice{earlier.allowed, append(earlier.barred, c.barred...)}
	case p.isColoring:
		return text.Errorf(number, "%s already has another color on line %d", p.show(v), p.lines[v])
	default:
		return text.Errorf(number, "%s already has other colors on line %d", p.show(v), p.lines[v]).Try("put all its colors on one line")
	}
	return nil
}

// lists spells the choices out.
func (p *precolorFile) lists() (coloring.Lists, error) {
	highest, room := 0, freeCells+p.size
	for _, c := range p.choices {
		for _, s := range slices.Concat(c.allowed, c.barred) {
			highest = max(highest, int(s.first)+1, int(s.last%noEnd)+1)
		}
	}
	colors := cmp.Or(len(p.Palette), p.Colors, highest+cmp.Or(p.Spare, p.items()))
	lists := make(coloring.Lists, len(p.order))
	for _, v := range p.order {
		list, ok := p.choices[v].list(colors, room)
		if !ok {
			return nil, text.Errorf(p.lines[v], "the ranges and \"not\" so far stand for more than the limit of %d colors in all", freeCells+p.size).Try("give fewer --colors, or shorter ranges")
		}
		lists[v], room = list, room-len(list)
	}
	return lists, nil
}

// findClash returns the clash that the file reaches first.
func (p *precolorFile) findClash() error {
	type seat struct {
		group int32
		color csp.Color
	}
	fixed := slices.Repeat([]csp.Color{-1}, p.Graph.Order())
	taken := map[seat]coloring.Vertex{}
	for _, v := range p.order {
		color, ok := p.choices[v].only()
		if !ok {
			continue
		}
		fixed[v] = color
		var rivals []coloring.Vertex
		if p.Graph.Groups() == 0 {
			rivals = p.Graph.Neighbors(v)
		} else { // listing the neighbors could take a group's square
			for _, group := range p.Graph.GroupsOf(v) {
				if u, ok := taken[seat{group, color}]; ok {
					rivals = append(rivals, u)
				}
				taken[seat{group, color}] = v
			}
		}
		if at := slices.IndexFunc(rivals, func(u coloring.Vertex) bool { return fixed[u] == color }); at >= 0 {
			return p.errClash(rivals[at], v, color)
		}
	}
	return nil
}

func (p *precolorFile) errClash(u, v coloring.Vertex, c csp.Color) error {
	earlier, color := text.Show(p.Graph.Name(u)), "color "+strconv.Itoa(int(c)+1)
	if p.lines[u] > 0 {
		earlier += " (line " + strconv.Itoa(p.lines[u]) + ")"
	}
	if p.Palette != nil {
		color = text.Show(p.Palette[c])
	}
	return text.Errorf(p.lines[v], "%s and its neighbor %s are both fixed to %s", text.Show(p.Graph.Name(v)), earlier, color)
}
