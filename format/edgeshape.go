package format

import (
	"regexp"
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// Almost any text splits into pairs of words. The checks here catch the files
// that do so without being edge lists.

// rowShape is what the rows of an edge list look like, apart from their edges.
type rowShape struct {
	narrowest, widest rowWidth   // among rows of two cells or more
	hasNonInteger     bool       // in a row of three cells or more
	wordy             []loneCell // the first few third cells that are no numbers
	gapLine           int        // the first row with an empty end and more cells after it
	emptyLine         int        // the first row with neither end
	empties           int
}

const mostWordy = 100

type rowWidth struct{ width, line int }

func (r *rowShape) add(line int, cells []string) {
	width := len(cells)
	if width < 2 {
		return
	}
	if width > r.widest.width {
		r.widest = rowWidth{width, line}
	}
	if width < r.narrowest.width || r.narrowest.width == 0 {
		r.narrowest = rowWidth{width, line}
	}
	if width > 2 && !r.hasNonInteger {
		r.hasNonInteger = slices.ContainsFunc(cells, func(cell string) bool { return !text.IsNatural(cell) })
	}
	if width > 2 && len(r.wordy) < mostWordy && cells[2] != "" && cells[2][0] > '9' {
		r.wordy = append(r.wordy, loneCell{line, cells[2]})
	}
}

func (r *rowShape) addLone(line int, cells []string, lastEnd int) {
	if r.gapLine == 0 && len(cells) > lastEnd+1 {
		r.gapLine = line
	}
}

func (r *rowShape) addEmpty(line int) {
	if r.empties++; r.empties == 1 {
		r.emptyLine = line
	}
}

const raggedHint = "use --format adjacency if a line is a vertex and its neighbors, --format cliques if its members must all differ, " +
	"or --columns 1,2 if it is an edge with extras; quote names that hold the separator"

func (e *edgeList) checkShape() error {
	shape := &e.shape
	if shape.empties > 0 {
		e.warn(text.Errorf(shape.emptyLine, "skipped %s with nothing in columns %d and %d", text.Count(shape.empties, "line"), e.From+1, e.To+1))
	}
	if names := e.Heading.Cells; e.Columns == "" && len(names) > e.To+2 && e.From < e.To &&
		slices.Contains(names[e.To+1:], names[e.From]) && slices.Contains(names[e.To+1:], names[e.To]) {
		e.warn(text.Errorf(e.Heading.Line, "the header repeats itself, and only columns %d and %d were read", e.From+1, e.To+1).
			Try("put tables one below the other"))
	}
	if e.Chosen || e.Format == EdgeList {
		return nil
	}
	if err := e.refuseLookalike(); err != nil {
		return err
	}
	if shape.gapLine > 0 && e.Heading.Cells == nil {
		e.warn(text.Errorf(shape.gapLine, "the line was read as a vertex with no partner, though more cells follow the empty one").Try("--columns settles it"))
	}
	unheaded := len(e.Heading.Cells) < shape.widest.width && e.To == 1
	// Rows may differ by a weight or a date, but further names belong to the graph.
	isName := func(cell loneCell) bool {
		return !missingValue.MatchString(cell.name) && !strings.ContainsAny(cell.name, "={[")
	}
	ragged := unheaded && shape.narrowest.width != shape.widest.width && (!shape.hasNonInteger || slices.ContainsFunc(shape.wordy, isName))
	if ragged && e.wideSheet() == nil && e.longSheet() == nil {
		return e.errRagged()
	}
	if err := e.refuseSheet(); err != nil {
		return err
	}
	if unheaded && e.rows == 1 && e.counts.Cells == nil && len(e.first.Cells) > 2 && (len(e.first.Cells) > 3 || typedPair.MatchString(e.first.Cells[2])) {
		e.warn(text.Errorf(e.first.Line, "the file's one line was read as one edge, from its first two cells").Try("write an edge per line"))
	}
	return nil
}

var typedPair = regexp.MustCompile(`^[\pL\d]+( *- *| +)[\pL\d]+$`)

func (e *edgeList) errRagged() error {
	if e.hinted() == METIS {
		if _, err := e.parseMETIS(); err != nil {
			return err
		}
	}
	early, late := e.shape.narrowest, e.shape.widest
	if early.line > late.line {
		early, late = late, early
	}
	return text.Errorf(late.line, "this line has %d cells and line %d has %d, so the file is no plain edge list", late.width, early.line, early.width).Try(raggedHint)
}

var openBracket = regexp.MustCompile(`^[(\[{][^)\]}]+$`)

func (e *edgeList) refuseLookalike() error {
	const override = "; --format edgelist reads it as it stands"
	first := e.first
	if strings.HasPrefix(e.text, "% bip ") {
		return text.Errorf(1, "this KONECT file is bipartite, and numbers both of its sides from 1").Try("give the sides different names" + override)
	}
	if len(first.Cells) > 1 && openBracket.MatchString(first.Cells[0]) {
		return text.Errorf(first.Line, "%s starts a bracket, so this is no plain edge list", text.Show(first.Cells[0])).Try("write an edge per line, without brackets" + override)
	}
	for _, row := range []table.Row{e.Heading, first} {
		if cell := table.Cell(row.Cells, e.To); strings.EqualFold(cell, "weight") && e.Header != NoHeader &&
			(row.Line == e.Heading.Line || e.names.highest() > 0) {
			return text.Errorf(row.Line, "column %d is called %s, so it holds no vertices", e.To+1, text.Show(cell)).Try("--columns names the two that do")
		}
	}
	if e.Heading.Cells == nil && e.rows > 1 && table.HasKeys(e.text) {
		return text.Errorf(first.Line, "each line starts with a name and a colon, so this is no plain edge list").
			Try("--format adjacency reads a vertex and its neighbors" + override)
	}
	if e.isMatrix() {
		return text.Errorf(first.Line, "this looks like an adjacency matrix").Try("write an edge per line" + override)
	}
	return nil
}

// isMatrix knows a square of zeros and ones, and a square with the same labels
// above it and beside it.
func (e *edgeList) isMatrix() bool {
	first, header, width := e.first.Cells, e.Heading.Cells, e.shape.widest.width
	switch {
	case len(first) < 3:
		return false
	case header != nil:
		return e.rows == width-1 && slices.Contains(header, first[0])
	default:
		return e.rows == width && (e.names.fits(2) || first[0] == "" && e.names.has(first[2]))
	}
}

// doubtGraph warns of graphs that were read by the rules but are seldom meant.
func (e *edgeList) doubtGraph(g *coloring.Graph) {
	switch {
	case g.Size() == 0 && e.loops == 0 && e.counts.Cells == nil:
		e.warn(text.Errorf(e.first.Line, "found no edges: each line was read as one vertex").
			Try("separate an edge's ends by spaces, tabs, commas, semicolons or pipes"))
	case !e.Chosen && e.shape.wordy != nil && g.Size() > 2 && g.Order() == 2*g.Size():
		e.warn(text.Errorf(e.first.Line, "columns %d and %d pair each name with just one other, as a code and its meaning would", e.From+1, e.To+1).
			Try(withColumns(e.Heading, "--columns names the two that hold an edge")))
	case e.Numbered:
		e.warn(text.Errorf(e.Heading.Line, "column %d was read as an end of each edge, but may just number the rows", e.From+1).
			Try(withColumns(e.Heading, "--columns names the two that hold an edge")))
	}
}

// doubtFirstRow looks for a title or a header in unknown words. It shows as a row
// that touches no other, in a graph that otherwise hangs together.
func (e *edgeList) doubtFirstRow(g *coloring.Graph) {
	if e.Header != DetectHeader || g.Size() < max(3, g.Order()-3) || e.Heading.Cells != nil && len(e.names.others) > 2 {
		return
	}
	hasDegree := func(name string, degree int) bool {
		v, ok := e.names.index[name]
		return ok && !text.IsNumber(name) && len(g.Neighbors(e.names.final(v))) == degree
	}
	switch u, v := table.Cell(e.first.Cells, e.From), table.Cell(e.first.Cells, e.To); {
	case u != v && hasDegree(u, 1) && hasDegree(v, 1):
		e.warn(text.Errorf(e.first.Line, "%s and %s were read as an edge, but occur nowhere else and may be a header", text.Show(u), text.Show(v)).Try(headerHint))
	case v == "" && e.Heading.Cells == nil && (e.Body.Separator != table.Blanks || strings.Contains(u, " ")) && hasDegree(u, 0):
		e.warn(text.Errorf(e.first.Line, "%s was read as a vertex, but has no edges and may be a title", text.Show(u)).Try(headerHint))
	}
}
