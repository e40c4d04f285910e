package format

import (
	"cmp"
	"errors"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/reduce/coloring"
)

// Legend says what the names mean in the files that go with a graph. Its methods
// read those files. An unknown name is an error that suggests the nearest.
type Legend struct {
	Graph *coloring.Graph
	// Edges, unless nil, are colored in place of the vertices: in what is read, vertex i
	// stands for Edges[i]. A file names one by its two ends, or as "A -- B". Each mention
	// of an edge that stands there several times means another copy.
	Edges []coloring.Edge
	// Palette names the colors. Their numbers work too, unless some name is a number.
	Palette []string
	// Colors is where a list without an end, such as "not 2", stops. If it is 0, such a
	// list has Spare colors above the highest that its file names; by default one for each vertex.
	Colors, Spare int
	// MayClash lets neighbors be fixed to one color, and MayLack lets a coloring leave
	// vertices out without a warning.
	MayClash, MayLack bool

	index        func() graphIndex // see Indexed
	indexed      *coloring.Graph
	indexedEdges []coloring.Edge
}

// nameIndex finds vertices or colors by name, however a file spells it.
type nameIndex struct {
	count   int
	name    func(int) string
	places  map[string]int // by name, composed
	longest int            // no spelling of a name is longer
}

func newNameIndex(count int, name func(int) string) nameIndex {
	x := nameIndex{count: count, name: name, places: make(map[string]int, count)}
	for i := range count {
		x.places[name(i)] = i
		x.longest = max(x.longest, 6*len(name(i))+2) // escaped, guarded and with a colon
	}
	// Other spellings never hide a real name.
	for i := range count {
		for _, spelling := range []string{norm.NFC.String(name(i)), escapeControls(name(i))} {
			if _, taken := x.places[spelling]; !taken {
				x.places[spelling] = i
			}
		}
	}
	return x
}

// find looks up a name that was written on the given line. CSV guards a name that
// looks like a formula with an apostrophe.
func (x nameIndex) find(name, line string) (int, bool) {
	i, known := x.places[name]
	if !known {
		i, known = x.places[norm.NFC.String(name)]
	}
	if bare, ok := strings.CutPrefix(name, "'"); ok && strings.IndexAny(strings.TrimLeft(bare, " "), "=+-@") == 0 {
		if unguarded, ok := x.places[bare]; ok && (!known || strings.Contains(line, ",")) {
			return unguarded, true
		}
	}
	if bare, ok := strings.CutSuffix(name, ":"); ok && !known && !text.IsNatural(bare) {
		i, known = x.places[text.Trim(bare)]
	}
	return i, known
}

func (x nameIndex) has(name string) bool {
	_, known := x.find(name, "")
	return known
}

func (x nameIndex) all() iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range x.count {
			if !yield(x.name(i)) {
				return
			}
		}
	}
}

// suggest gives the name most like name, or else the first few.
func (x nameIndex) suggest(name, plural string) string {
	if nearest, ok := text.Nearest(name, x.all()); ok {
		return "did you mean " + text.Show(nearest) + "?"
	}
	const most = 5
	var shown []string
	for other := range x.all() {
		if len(shown) == most {
			return "its " + plural + " include " + strings.Join(shown, ", ")
		}
		shown = append(shown, text.Show(other))
	}
	if shown == nil {
		return ""
	}
	return "its " + plural + " are " + strings.Join(shown, ", ")
}

// A sideFile is a file being read by a Legend.
type sideFile struct {
	Legend
	graphIndex
	colors          nameIndex
	numbersAreNames bool // of colors

	mentioned map[coloring.Vertex]bool
	passed    map[coloring.Edge]int // copies that are mentioned, or run the other way
	unknowns  int                   // names that the graph lacks
}

// graphIndex finds what is colored by name.
type graphIndex struct {
	vertices nameIndex
	copies   map[coloring.Edge][]coloring.Vertex // the places in Edges, by the ends in ascending order
}

// Indexed returns l with an index of its names that is built once, and not for each file.
// The elements of Edges must not change afterwards.
func (l Legend) Indexed() Legend {
	l.index = sync.OnceValue(l.newIndex)
	l.indexed, l.indexedEdges = l.Graph, l.Edges
	return l
}

func (l Legend) newIndex() graphIndex {
	x := graphIndex{
		vertices: newNameIndex(l.Graph.Order(), func(v int) string { return l.Graph.Name(coloring.Vertex(v)) }),
		copies:   make(map[coloring.Edge][]coloring.Vertex, len(l.Edges)),
	}
	for i, e := range l.Edges {
		x.copies[ascending(e)] = append(x.copies[ascending(e)], coloring.Vertex(i))
	}
	return x
}

// open reads the text of a file, and readies l for it.
func (l Legend) open(r io.Reader) (_ *sideFile, source string, err error) {
	if l.Graph == nil || l.Colors < 0 || l.Spare < 0 {
		return nil, "", errors.New("the legend has no graph, or a negative number of colors")
	}
	if source, err = load(r); err != nil {
		return nil, "", err
	}
	if l.index == nil || l.indexed != l.Graph || !slices.Equal(l.indexedEdges, l.Edges) {
		l = l.Indexed()
	}
	return &sideFile{
		Legend:          l,
		graphIndex:      l.index(),
		colors:          newNameIndex(len(l.Palette), func(c int) string { return l.Palette[c] }),
		numbersAreNames: slices.ContainsFunc(l.Palette, text.IsNatural),
		mentioned:       map[coloring.Vertex]bool{},
		passed:          map[coloring.Edge]int{},
	}, source, nil
}

func ascending(e coloring.Edge) coloring.Edge {
	return coloring.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}
}

// items returns how many things are colored.
func (l Legend) items() int {
	if l.Edges != nil {
		return len(l.Edges)
	}
	return l.Graph.Order()
}

// show names what is colored, for a message.
func (l Legend) show(v coloring.Vertex) string {
	if l.Edges != nil {
		return "edge " + text.Show(l.Graph.Name(l.Edges[v].U)+edgeMark+l.Graph.Name(l.Edges[v].V))
	}
	return "vertex " + text.Show(l.Graph.Name(v))
}

// vertex looks up a name. Only the first fault gets a suggestion, which takes a pass
// over all names.
func (f *sideFile) vertex(number int, name, line string) (coloring.Vertex, *text.Error) {
	v, known := f.vertices.find(name, line)
	if known {
		return coloring.Vertex(v), nil
	}
	fault := text.Errorf(number, "the graph has no vertex %s", text.Show(name))
	if f.unknowns++; f.unknowns == 1 {
		fault.Hint = f.vertices.suggest(name, "vertices")
	}
	return 0, fault
}

const edgeMark = " -- "

var copyMark = lazy.MustCompile(`^(.*?) ?\((\d+)\)$`)

// take returns the vertex or the edge that cells start with, and the other cells.
func (f *sideFile) take(number int, cells []string) (v coloring.Vertex, rest []string, fault *text.Error) {
	first := table.Cell(cells, 0)
	if f.Edges == nil {
		v, fault = f.vertex(number, first, ",")
		return v, cells[min(1, len(cells)):], fault
	}
	from, to, isWhole := strings.Cut(first, edgeMark)
	width := 1
	switch second := table.Cell(cells, 1); {
	case isWhole && !f.vertices.has(first):
	case second == "--" && !f.vertices.has(second):
		from, to, width = first, table.Cell(cells, 2), 3
	default:
		from, to, width = first, second, 2
	}
	rest = cells[min(width, len(cells)):]
	digits := "" // of the copy
	if mark := copyMark.FindStringSubmatch(to); mark != nil && !f.vertices.has(to) {
		to, digits = mark[1], mark[2]
	} else if mark := copyMark.FindStringSubmatch(table.Cell(rest, 0)); mark != nil && mark[1] == "" && !f.colors.has(rest[0]) {
		rest, digits = rest[1:], mark[2]
	}
	wanted, _ := text.Natural(digits)
	v, fault = f.edge(number, from, to, wanted)
	return v, rest, fault
}

// edge returns the wanted copy of an edge, counted from 1. For 0, it is the
// first that has not been mentioned, if possible one that runs the same way.
func (f *sideFile) edge(number int, from, to string, wanted int) (coloring.Vertex, *text.Error) {
	if to == "" {
		return 0, text.Errorf(number, "%s is no edge", text.Show(from)).Try("with --edges, name both ends")
	}
	u, firstFault := f.vertex(number, from, ",")
	v, secondFault := f.vertex(number, to, ",")
	if fault := cmp.Or(firstFault, secondFault); fault != nil {
		return 0, fault
	}
	e := coloring.Edge{U: u, V: v}
	copies := f.copies[ascending(e)]
	at := 0
	for _, way := range []coloring.Edge{{U: v, V: u}, e} {
		next := f.passed[way]
		for next < len(copies) && (f.mentioned[copies[next]] || f.Edges[copies[next]] != way) {
			next++
		}
		f.passed[way] = next
		if next < len(copies) {
			at = next
		}
	}
	name := from + edgeMark + to
	if wanted != 0 {
		at, name = wanted-1, name+" ("+strconv.Itoa(wanted)+")"
	}
	if at < 0 || at >= len(copies) {
		return 0, text.Errorf(number, "the graph has no edge %s", text.Show(name))
	}
	f.mentioned[copies[at]] = true
	return copies[at], nil
}

// sideRows returns the rows of source. A line that starts like a comment is a row if
// its first word is a name.
func sideRows(source string, isName func(string) bool) table.Rows {
	if inside, fenced := text.Unfence(source); fenced {
		source = inside
	}
	var kept strings.Builder
	for line := range strings.Lines(source) {
		word, _ := text.Word(line)
		word = word[:strings.IndexAny(word+",", table.Delimiters)]
		if text.IsComment(word) && (strings.Trim(word, "#%/") == "" || !isName(word)) {
			line = "\n"
		}
		kept.WriteString(line)
	}
	rows := table.Open(kept.String())
	rows.Comments = false
	return rows
}

// below returns the table whose first row of data isData knows. The row above that
// is the header, and others above it are a title.
func below(rows table.Rows, isData func(cell string) bool) *table.Table {
	const mostAbove = 11
	start, request := rows, table.Request{NoHeader: true}
	for range mostAbove {
		before := rows
		rows.Cells = nil // or the copies would share them
		if !rows.Next() || slices.ContainsFunc(rows.Cells, isData) {
			break
		}
		if !table.IsRule(rows.Text()) {
			start, request = before, table.Request{Header: true}
		}
	}
	request.IsName = isData
	t := table.New(start, request)
	t.Comments = false
	return t
}

// isOwnHeading knows the headings that skewball writes, though a name may be one too.
func isOwnHeading(cell string) bool {
	return slices.Contains([]string{"vertex", "from", "to", "color", "copy", "size", "load", "clashes"}, cell)
}

// namesSubject reports whether a cell speaks of what is colored.
func (f *sideFile) namesSubject(cell string) bool {
	return f.vertices.has(cell) && !isOwnHeading(cell) || f.Edges != nil && strings.Contains(cell, edgeMark)
}
