package format

import (
	"bytes"
	"errors"
	"math/bits"
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/reduce/coloring"
)

// colFile is a DIMACS or PACE graph being read. PACE leaves out each line's "e".
type colFile struct {
	*builder
	header  problem
	lines   int // read so far
	weights int // "n" lines

	positions positions
	dimension int // by the "d" line
	embedded  int // "v" lines
}

func (s *source) readCol() (*Input, error) {
	c := &colFile{builder: newBuilderByLine(s)}
	if err := inPieces(s, s.text, c.readAhead, c.take); err != nil {
		return nil, err
	}
	return c.positions.addTo(c.finishCol())
}

// colPiece is a piece of a file with only edges, weights and comments, read as a file of its own.
type colPiece struct{ *colFile }

func (c *colFile) readAhead(lines string, p *colPiece) bool {
	found := &colFile{builder: &builder{source: c.source}, header: c.header, dimension: -1}
	if p.colFile != nil {
		found.edges = p.edges[:0]
	}
	p.colFile = found
	return found.readLines(lines) == nil && found.header.line == c.header.line && found.dimension < 0 && found.embedded == 0
}

func (c *colFile) take(p *piece[colPiece]) error {
	// The header may have come since the piece was read.
	if !p.isAhead || p.found.header.line != c.header.line {
		return c.readLines(p.lines)
	}
	c.join(p.found.builder, c.lines)
	c.weights += p.found.weights
	c.lines += p.found.lines
	return nil
}

// readLines reads the next lines.
func (c *colFile) readLines(lines string) error {
	before := c.lines
	c.lines += strings.Count(lines, "\n")
	for number, line := range text.Lines(lines) {
		number += before
		var err error
		switch word, rest := text.Word(line); {
		case word == "e" || word == "E" || word == "a":
			err = c.readEdge(number, rest)
		case word == "" || isRemark(word):
		case isProblemLine(word):
			err = c.readHeader(number, rest)
		case word == "n":
			c.weights++
		case word == "d":
			dimension, _ := text.Word(rest)
			c.dimension, _ = text.Natural(dimension)
		case word == "v":
			c.readEmbedding(rest)
		case word == "x": // a parameter of the generator
		case text.IsNatural(word):
			err = c.readEdge(number, line)
		default:
			err = text.Errorf(number, "%s is no comment, header or edge", text.Show(line)).Try(`start a comment with "c"`)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *colFile) readHeader(line int, rest string) error {
	if err := c.header.parse(line, rest, "p edge VERTICES EDGES"); err != nil {
		if fault, ok := errors.AsType[*text.Error](err); ok && c.Format == "" && c.header.line == 0 {
			return fault.Try("--format edgelist reads the line as an edge")
		}
		return err
	}
	if slices.Contains([]string{"cnf", "wcnf", "hs"}, c.header.kind) {
		return text.Errorf(line, "a header of kind %q does not start a graph", c.header.kind)
	}
	if len(c.edges)+c.loops > 0 {
		return text.Errorf(line, "the header must come before the edges")
	}
	return c.checkItems(line, c.header.words[0], "vertices")
}

// readEmbedding reads the next vertex's coordinates, or a vertex and its own.
func (c *colFile) readEmbedding(line string) {
	c.embedded++
	number, isVertex := c.embedded, true
	if dimension := max(2, c.dimension); len(text.Words(line, min(dimension, 64)+1)) > dimension {
		var word string
		word, line = text.Word(line)
		number, isVertex = text.Natural(word)
	}
	if isVertex && number >= 1 && number <= c.itemLimit() {
		c.positions.setList(plane, coloring.Vertex(number-1), line)
	}
}

func (c *colFile) readEdge(line int, ends string) error {
	n := c.itemLimit()
	if c.header.line > 0 {
		n = c.header.counts[0]
	}
	rest, err := c.addNumbered(line, ends, n)
	if err != nil || rest == "" {
		return err
	}
	// A weight may follow. More would be a second edge, or a hyperedge.
	extra, rest := text.Word(rest)
	if text.IsNumber(extra) {
		extra, _ = text.Word(rest)
	}
	if extra != "" && !isRemark(extra) {
		return text.Errorf(line, "%s follows the edge", text.Show(extra)).Try("write one edge per line")
	}
	return nil
}

func (c *colFile) finishCol() (*Input, error) {
	if c.weights > 0 {
		c.note("ignored %s", text.Count(c.weights, "vertex weight"))
	}
	listed := len(c.edges) + c.loops
	if c.header.line == 0 {
		if listed == 0 {
			return nil, text.Errorf(0, `the file has no "p edge" header and no edges`)
		}
		highest := c.highestLoop
		for _, e := range c.edges {
			highest = max(highest, e.U, e.V)
		}
		c.warn(text.Errorf(0, `there is no "p edge" header, so the highest vertex, %d, was taken as the last`, highest+1))
		return c.finish(int(highest)+1, nil)
	}
	input, err := c.finish(c.header.counts[0], nil)
	if err != nil {
		return nil, err
	}
	// Published headers count the lines, the edges, or both ends of each edge.
	switch declared := c.header.counts[1]; declared {
	case listed, input.Graph.Size():
	case 2 * listed:
		c.remark(text.Errorf(c.header.line, "the header declares %d edges, but the file has %d: it counts each twice, or half are missing", declared, listed))
	default:
		c.checkCount(c.header.line, declared, listed, "edge")
	}
	return input, nil
}

var (
	binaryColLength = lazy.MustCompile(`^(\d{1,7})[ \r]?\n\s?[cpCP]`)
	binaryColHeader = lazy.MustCompile(`(?mi)^[ \t]*p[ \t]+(edges?|col)[ \t]+\d`)
)

// splitBinaryCol knows the binary DIMACS format: the length of a preamble, that
// preamble with its header, and the lower triangle of the adjacency matrix.
func splitBinaryCol(data []byte) (preamble, matrix []byte, ok bool) {
	match := binaryColLength.FindSubmatch(data[:min(len(data), 12)])
	if match == nil {
		return nil, nil, false
	}
	length, _ := text.Natural(string(match[1]))
	_, data, _ = bytes.Cut(data, []byte("\n"))
	if length > len(data) || !binaryColHeader.Match(data[:length]) {
		return nil, nil, false
	}
	return data[:length], data[length:], true
}

func (s *source) readBinaryCol(preamble, matrix []byte) (*Input, error) {
	c := &colFile{builder: &builder{source: s}}
	if err := c.readLines("\n" + string(preamble)); err != nil {
		return nil, err
	}
	if c.header.line == 0 {
		return nil, text.Errorf(0, `the preamble has no "p edge" header`)
	}
	for u := range c.header.counts[0] {
		length := u/8 + 1
		if len(matrix) < length {
			return nil, text.Errorf(0, "the binary matrix stops at row %d of %d", u+1, c.header.counts[0])
		}
		for i, b := range matrix[:length] {
			for b != 0 {
				bit := bits.LeadingZeros8(b)
				b &^= 0x80 >> bit
				if v := 8*i + bit; v <= u {
					c.add(0, coloring.Vertex(u), coloring.Vertex(v))
				}
			}
		}
		matrix = matrix[length:]
	}
	if len(matrix) > 0 {
		return nil, text.Errorf(0, "the binary matrix is %s too long", text.Count(len(matrix), "byte"))
	}
	s.note("binary")
	return c.positions.addTo(c.finishCol())
}
