package format

import (
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// builder collects a graph's edges, and treats loops and repeats alike for every
// format.
type builder struct {
	*source
	edges       []coloring.Edge
	loops       int
	loopAt      coloring.Vertex // the first loop's vertex
	loopLine    int
	highestLoop coloring.Vertex
}

// newBuilderByLine makes room for an edge per line, which saves growing by copies.
func newBuilderByLine(s *source) *builder {
	const shortestLine = len("1 2\n")
	lines := min(strings.Count(s.text, "\n"), len(s.text)/shortestLine) + 1
	return &builder{source: s, edges: make([]coloring.Edge, 0, lines)}
}

func (b *builder) add(line int, u, v coloring.Vertex) {
	if u != v {
		b.edges = append(b.edges, coloring.Edge{U: u, V: v})
		return
	}
	if b.loops++; b.loops == 1 {
		b.loopAt, b.loopLine = u, line
	}
	b.highestLoop = max(b.highestLoop, u)
}

// reserve refuses n more edges if they would pass the limit.
func (b *builder) reserve(line, n int) error {
	if n > b.edgeLimit()-len(b.edges) {
		return text.Errorf(line, "the edges are over the limit, which is %d for a file of this size", b.edgeLimit())
	}
	return nil
}

// addClique joins the members each to each.
func (b *builder) addClique(line int, members []coloring.Vertex) error {
	if err := b.reserve(line, len(members)*(len(members)-1)/2); err != nil {
		return err
	}
	for i, u := range members {
		for _, v := range members[:i] {
			b.add(line, u, v)
		}
	}
	return nil
}

// isSymmetric reports whether each edge was added from both ends. It compares sums
// of hashes, which needs no memory.
func (b *builder) isSymmetric() bool {
	var balance uint64
	for _, e := range b.edges {
		balance += hashArc(e.U, e.V) - hashArc(e.V, e.U)
	}
	return balance == 0
}

func hashArc(u, v coloring.Vertex) uint64 {
	h := (uint64(u)<<32 | uint64(uint32(v))) * 0x9e3779b97f4a7c15
	h = (h ^ h>>32) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

// finishBothWays is finishNamed for a format that may list an edge at both ends.
func (b *builder) finishBothWays(names *nameTable) (*Input, error) {
	input, err := b.finishNamed(names)
	if err == nil {
		b.report.Merged = max(0, len(b.edges)-2*input.Graph.Size())
	}
	return input, err
}

// finish builds the graph on n vertices, which have numbers if names is nil.
func (b *builder) finish(n int, names []string) (*Input, error) {
	var g *coloring.Graph
	var err error
	if names == nil {
		g, err = coloring.NewGraph(n, b.edges)
	} else {
		g, err = coloring.NewNamedGraph(names, b.edges)
	}
	if err != nil {
		return nil, err
	}
	if b.report.Encoding == text.Fallback && b.Encoding == "" && names != nil {
		if line := text.ForeignLine(b.text); line > 0 {
			b.warn(text.Errorf(line, "the file is not UTF-8, and read as %s its names look garbled", text.Fallback).Try("name its encoding with --input-encoding, such as cp1251 or shift_jis"))
		}
	}
	if b.loops > 0 {
		name := text.Show(g.Name(b.loopAt))
		if b.Loops == RefuseLoops {
			return nil, text.Errorf(b.loopLine, "vertex %s has a self-loop, which no coloring can satisfy", name).Try("--loops drop ignores loops")
		}
		b.remark(text.Errorf(b.loopLine, "dropped %s, the first at vertex %s", text.Count(b.loops, "self-loop"), name))
	}
	r := &b.report
	r.Vertices, r.Edges, r.Merged, r.Loops = g.Order(), g.Size(), len(b.edges)-g.Size(), b.loops
	return &Input{Graph: g}, nil
}

// finishNamed is finish for edges between the provisional vertices of names.
func (b *builder) finishNamed(names *nameTable) (*Input, error) {
	n := names.seal()
	for i, e := range b.edges {
		b.edges[i] = coloring.Edge{U: names.final(e.U), V: names.final(e.V)}
	}
	if b.loops > 0 {
		b.loopAt = names.final(b.loopAt)
	}
	return b.finish(n, names.list())
}

// numbered parses a vertex numbered from 1 to n.
func numbered(line int, word string, n int) (coloring.Vertex, error) {
	v, ok := text.Natural(word)
	switch {
	case word == "":
		return 0, text.Errorf(line, "an edge needs two vertices")
	case !ok:
		return 0, text.Errorf(line, "%s is not a vertex number", text.Show(word))
	case v < 1 || v > n:
		return 0, text.Errorf(line, "vertex %.30s is outside 1..%d", word, n)
	}
	return coloring.Vertex(v - 1), nil
}

// addNumbered adds the edge between the first two words of s.
func (b *builder) addNumbered(line int, s string, n int) (rest string, err error) {
	var ends [2]coloring.Vertex
	for i := range ends {
		var word string
		word, s = text.Word(s)
		if ends[i], err = numbered(line, word, n); err != nil {
			return "", err
		}
	}
	b.add(line, ends[0], ends[1])
	return s, nil
}
