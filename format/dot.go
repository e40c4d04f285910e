package format

import (
	"slices"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// dotFile is a Graphviz file being read. It has a parser of its own because
// gonum's lacks "a -- b, c" and "a" + "b", which Graphviz takes, and has no limit
// on nesting.
type dotFile struct {
	*builder
	dotLexer
	names     *nameTable
	subgraphs map[string][]coloring.Vertex // the members of each named subgraph
	copied    int                          // members handed from subgraph to subgraph
}

func (s *source) readDOT() (*Input, error) {
	d := &dotFile{builder: &builder{source: s}, dotLexer: newDotLexer(s.text), names: newNameTable(s), subgraphs: map[string][]coloring.Vertex{}}
	if !d.acceptOpening() {
		return nil, d.unexpected(`"graph {" or "digraph {"`)
	}
	if _, err := d.statements(0); err != nil {
		return nil, err
	}
	d.accept(";")
	if line := d.line; d.acceptOpening() {
		return nil, errSecondGraph(line)
	}
	if d.kind != dotEnd {
		return nil, d.unexpected("the end of the file")
	}
	return d.finishNamed(d.names)
}

// statements reads up to a closing brace, and returns the vertices it met.
func (d *dotFile) statements(depth int) (members []coloring.Vertex, err error) {
	if depth > text.MaxDepth {
		return nil, text.TooDeep(d.line)
	}
	for !d.accept("}") {
		switch {
		case d.accept(";"):
		case d.accept("graph") || d.accept("node") || d.accept("edge"):
		case d.kind == dotName && d.peek().is("="):
			err = d.attribute()
		default:
			members, err = d.chain(depth, members)
		}
		if err == nil {
			err = d.attributeLists()
		}
		if err != nil {
			return nil, err
		}
		if depth == 0 {
			members = members[:0] // no edge can end at the whole graph
		}
	}
	slices.Sort(members)
	return slices.Compact(members), nil
}

// chain reads "a -- {b c} -- d", and appends its vertices to members.
func (d *dotFile) chain(depth int, members []coloring.Vertex) ([]coloring.Vertex, error) {
	previous := len(members)
	for {
		line, start := d.line, len(members)
		var err error
		if members, err = d.operand(depth, members); err != nil {
			return nil, err
		}
		tails, heads := members[previous:start], members[start:]
		if err := d.reserve(line, len(tails)*len(heads)+d.copied); err != nil {
			return nil, err
		}
		for _, u := range tails {
			for _, v := range heads {
				d.add(line, u, v)
			}
		}
		if previous = start; !d.accept("--") && !d.accept("->") {
			return members, nil
		}
	}
}

// operand reads a subgraph or a list of nodes, and appends its vertices.
func (d *dotFile) operand(depth int, members []coloring.Vertex) ([]coloring.Vertex, error) {
	if d.is("subgraph") || d.is("{") {
		inside, err := d.subgraph(depth)
		d.copied += len(inside)
		return append(members, inside...), err
	}
	for {
		if d.kind != dotName {
			return nil, d.unexpected("a node")
		}
		members = append(members, d.names.vertex(d.token))
		for d.advance(); d.accept(":"); d.advance() {
			if d.kind != dotName {
				return nil, d.unexpected("a port")
			}
		}
		if !d.accept(",") {
			return members, nil
		}
	}
}

func (d *dotFile) subgraph(depth int) ([]coloring.Vertex, error) {
	name := ""
	if d.accept("subgraph") && d.kind == dotName {
		name = d.token
		d.advance()
	}
	if !d.accept("{") {
		if members, known := d.subgraphs[name]; known {
			return members, nil
		}
		return nil, d.unexpected(`"{"`)
	}
	members, err := d.statements(depth + 1)
	if name != "" {
		// A subgraph may be opened again, and keeps its members.
		members = append(members, d.subgraphs[name]...)
		slices.Sort(members)
		members = slices.Compact(members)
		d.subgraphs[name] = members
	}
	return members, err
}

func (d *dotFile) attributeLists() error {
	for d.accept("[") {
		for !d.accept("]") {
			if err := d.attribute(); err != nil {
				return err
			}
			_ = d.accept(",") || d.accept(";")
		}
	}
	return nil
}

func (d *dotFile) attribute() error {
	if d.kind != dotName {
		return d.unexpected("an attribute")
	}
	if d.advance(); !d.accept("=") {
		return nil
	}
	if d.kind != dotName {
		return d.unexpected("a value")
	}
	d.advance()
	return nil
}
