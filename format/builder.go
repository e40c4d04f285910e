package format

import (
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/large"
	"github.com/skewball/skewball/reduce/coloring"
)

// builder collects a graph's edges, and treats loops and repeats alike for every
// format.
type builder struct {
	*source
	edges       []coloring.Edge
	keepsEdges  bool                // or else finish makes the graph of their memory, and leaves none
	groups      [][]coloring.Vertex // in place of edges
	pairs       int                 // the edges that groups stand for
	loops       int
	loopAt      coloring.Vertex // the first loop's vertex
	loopLine    int
	highestLoop coloring.Vertex
}

// newBuilderByLine makes room for an edge per line, which saves growing by copies.
func newBuilderByLine(s *source) *builder {
	const shortestLine = len("1 2\n")
	lines := min(strings.Count(s.text, "\n"), len(s.text)/shortestLine) + 1
	return &builder{source: s, edges: large.Room[coloring.Edge](lines, s.threads())}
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

// join adds what was found in a piece of the file, which follows so many lines.
func (b *builder) join(piece *builder, before int) {
	if b.loops == 0 && piece.loops > 0 {
		b.loopAt, b.loopLine = piece.loopAt, before+piece.loopLine
	}
	b.edges = append(b.edges, piece.edges...)
	b.loops += piece.loops
	b.highestLoop = max(b.highestLoop, piece.highestLoop)
}

// reserve refuses n more edges if they would pass the limit.
func (b *builder) reserve(line, n int) error {
	if n > b.edgeLimit()-len(b.edges)-b.pairs {
		return text.Errorf(line, "the edges are over the limit, which is %d for a file of this size", b.edgeLimit())
	}
	return nil
}

// addClique joins the members each to each.
func (b *builder) addClique(line int, members []coloring.Vertex) error {
	if err := b.reserve(line, len(members)*(len(members)-1)/2); err != nil {
		return err
	}
	group := slices.Sorted(slices.Values(members))
	first := 0 // of the members equal to v
	for i, v := range group {
		if v != group[first] {
			first = i
		}
		b.pairs += first
		for range i - first {
			b.add(line, v, v)
		}
	}
	b.groups = append(b.groups, slices.Compact(group))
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
	listed := len(b.edges)
	input, err := b.finishNamed(names)
	if err == nil {
		b.report.Merged = max(0, listed-2*input.Graph.Size())
	}
	return input, err
}

// finish builds the graph on n vertices, which have numbers if names is nil.
func (b *builder) finish(n int, names []string) (*Input, error) {
	listed, listsEdges := len(b.edges)+b.pairs, b.ListEdges || b.KeepRepeats || b.Weight != ""
	b.keepsEdges = b.keepsEdges || listsEdges
	g, err := b.graph(n, names)
	if err != nil {
		return nil, err
	}
	if b.report.Encoding == text.Fallback && b.Encoding == "" && names != nil {
		if line := text.ForeignLine(b.text); line > 0 {
			b.warn(text.Garbled(line))
		}
	}
	if b.loops > 0 && b.Loops != ExpectLoops {
		name := text.Show(g.Name(b.loopAt))
		if b.Loops == RefuseLoops {
			return nil, text.Errorf(b.loopLine, "vertex %s has a self-loop, which no coloring can satisfy", name).Try("--loops drop ignores loops")
		}
		b.remark(text.Errorf(b.loopLine, "dropped %s, the first at vertex %s", text.Count(b.loops, "self-loop"), name))
	}
	r := &b.report
	r.Vertices, r.Edges, r.Merged, r.Loops = g.Order(), g.Size(), listed-g.Size(), b.loops
	input := &Input{Graph: g}
	if listsEdges {
		input.Edges = b.edges
	}
	if b.KeepRepeats {
		b.countRepeats()
	}
	return input, nil
}

// multigraphFormats are those in which an edge that stands twice can be two edges.
var multigraphFormats = []Format{EdgeList, EdgeIndex, SIF, LGL, Col, PACE, Graph6, GraphML, GML, DOT, Pajek, LEDA, GEXF, NodeLink, Cytoscape}

func (b *builder) countRepeats() {
	r := &b.report
	b.note("kept %s", text.Count(r.Merged, "repeated edge"))
	// In a table, that is a league with return games.
	if r.Format != EdgeList && r.Merged > 0 && b.isSymmetric() {
		b.warn(text.Errorf(0, "each edge stands in both directions, and so counts twice").Try("leave out --keep-repeats if that is not meant"))
	}
	r.Edges, r.Merged = len(b.edges), 0
}

func (b *builder) graph(n int, names []string) (*coloring.Graph, error) {
	switch {
	case b.groups != nil && names != nil:
		return coloring.NewGroupGraph(n, slices.Values(b.groups), func(v coloring.Vertex) string { return names[v] })
	case b.groups != nil:
		return coloring.NewGroupGraph(n, slices.Values(b.groups), nil)
	case b.keepsEdges:
		return coloring.NewGraphInPlace(n, names, slices.Clone(b.edges), b.Threads)
	}
	edges := b.edges
	b.edges = nil
	return coloring.NewGraphInPlace(n, names, edges, b.Threads)
}

// degree is len(g.Neighbors(v)), without listing all the edges that groups stand for.
func degree(g *coloring.Graph, v coloring.Vertex) int {
	if g.Groups() == 0 {
		return len(g.Neighbors(v))
	}
	members := []coloring.Vertex{v}
	for _, group := range g.GroupsOf(v) {
		members = append(members, g.Group(int(group))...)
	}
	slices.Sort(members)
	return len(slices.Compact(members)) - 1
}

// finishNamed is finish for edges between the provisional vertices of names.
func (b *builder) finishNamed(names *nameTable) (*Input, error) {
	n := b.renumber(names)
	return b.finish(n, names.list())
}

// renumber seals names, replaces the provisional vertices by the final ones, and counts those.
func (b *builder) renumber(names *nameTable) int {
	n := names.seal()
	runs := slices.Collect(slices.Chunk(b.edges, 1<<16))
	large.Each(b.threads(), len(runs), func(_, run int) {
		for i, e := range runs[run] {
			runs[run][i] = coloring.Edge{U: names.final(e.U), V: names.final(e.V)}
		}
	})
	for _, group := range b.groups {
		for i, v := range group {
			group[i] = names.final(v)
		}
	}
	if b.loops > 0 {
		b.loopAt = names.final(b.loopAt)
	}
	return n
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
