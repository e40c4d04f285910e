package format

import (
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/xmlwalk"
)

// gexf is a GEXF file being read. Nested nodes are flattened.
type gexf struct{ *nodeGraph }

func (s *source) readGEXF() (*Input, error) {
	g, graphs := gexf{newNodeGraph(s)}, 0
	err := xmlwalk.Walk(s.text, "gexf", func(root xmlwalk.Element) error {
		return root.Children(func(e xmlwalk.Element) error {
			switch e.Name {
			case "graph":
				if graphs++; graphs > 1 {
					return errSecondGraph(e.Line)
				}
				return e.Children(g.readMember)
			case "nodes", "edges", "node", "edge":
				return text.Errorf(e.Line, "<%s> stands outside <graph>", e.Name)
			}
			return nil
		})
	})
	if err != nil {
		return nil, err
	}
	if graphs == 0 {
		return nil, text.Errorf(0, "there is no <graph> element")
	}
	return g.finishNodes()
}

// readMember reads a child of the graph, of a node, or of a list of nodes or edges.
func (g gexf) readMember(e xmlwalk.Element) error {
	switch e.Name {
	case "nodes", "edges":
		return e.Children(func(item xmlwalk.Element) error {
			if item.Name != "node" && item.Name != "edge" {
				return text.Errorf(item.Line, "<%.40s> is not supported in <%s>", item.Name, e.Name)
			}
			return g.readMember(item)
		})
	case "node":
		v, err := g.declare(e.Line, e.Attribute("id"))
		if err != nil {
			return err
		}
		g.labels[v] = text.Trim(e.Attribute("label"))
		return e.Children(g.readMember)
	case "edge":
		return g.connect(e.Line, e.Attribute("source"), e.Attribute("target"))
	}
	return nil
}
