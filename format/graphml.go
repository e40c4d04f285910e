package format

import (
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/xmlwalk"
)

// graphML is a GraphML file being read. Nested graphs are flattened.
type graphML struct {
	*nodeGraph
	labelKey string // the key of the data that labels a node
}

func (s *source) readGraphML() (*Input, error) {
	g, graphs := &graphML{nodeGraph: newNodeGraph(s)}, 0
	err := xmlwalk.Walk(s.text, "graphml", func(root xmlwalk.Element) error {
		return root.Children(func(e xmlwalk.Element) error {
			switch e.Name {
			case "key":
				g.readKey(e)
			case "graph":
				if graphs++; graphs > 1 {
					return errSecondGraph(e.Line)
				}
				return e.Children(g.readMember)
			case "node", "edge":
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

// readKey prefers an attribute called name to one called label, and either to
// the picture of a node that yEd stores.
func (g *graphML) readKey(e xmlwalk.Element) {
	if scope := e.Attribute("for"); scope != "node" && scope != "all" && scope != "" {
		return
	}
	name := strings.ToLower(e.Attribute("attr.name"))
	if name == "name" || g.labelKey == "" && (name == "label" || e.Attribute("yfiles.type") == "nodegraphics") {
		g.labelKey = e.Attribute("id")
	}
}

func (g *graphML) readMember(e xmlwalk.Element) error {
	switch e.Name {
	case "node":
		return g.readNode(e)
	case "edge":
		if err := g.connect(e.Line, e.Attribute("source"), e.Attribute("target")); err != nil {
			return err
		}
		return e.Children(g.readMember)
	case "graph":
		return e.Children(g.readMember)
	case "data", "desc", "port":
		return nil
	default:
		return text.Errorf(e.Line, "<%.40s> is not supported in a graph", e.Name)
	}
}

func (g *graphML) readNode(node xmlwalk.Element) error {
	v, err := g.declare(node.Line, node.Attribute("id"))
	if err != nil {
		return err
	}
	var readLabel func(xmlwalk.Element) error
	readLabel = func(e xmlwalk.Element) error {
		label, err := e.Content(readLabel)
		if g.labels[v] == "" && (e.Name == "data" || e.Name == "NodeLabel") {
			g.labels[v] = label
		}
		return err
	}
	isGroup := false
	err = node.Children(func(e xmlwalk.Element) error {
		if e.Name == "data" && e.Attribute("key") == g.labelKey {
			return readLabel(e)
		}
		isGroup = isGroup || e.Name == "graph"
		return g.readMember(e)
	})
	if isGroup && g.labelKey != "" && g.labels[v] == "" {
		g.labels[v] = g.ids[v] // a frame without a caption must not cost the others their labels
	}
	return err
}
