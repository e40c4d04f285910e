package format

import (
	"cmp"
	"html"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/reduce/coloring"
)

// gmlFile is a GML file being read: keys, each with a number, a string or a
// bracketed list of more keys.
type gmlFile struct {
	*nodeGraph
	rest   string
	line   int
	canvas frame // of the nodes' graphics
}

// gmlPair is a key and its value.
type gmlPair struct {
	line       int
	key, value string
	depth      int // of the list that is the value; 0 for a plain value
}

// Keys keep their case, so Target beside target is an attribute. Some files are
// written in capitals, though, so Target alone stands in for target.

func (p gmlPair) is(key string) bool { return strings.EqualFold(p.key, key) }

func (p gmlPair) isLower() bool { return p.key == strings.ToLower(p.key) }

// gmlField is the value of one key of a node or an edge.
type gmlField struct{ exact, otherCase string }

func (f gmlField) value() string { return cmp.Or(f.exact, f.otherCase) }

// set reports false if p contradicts an earlier pair.
func (f *gmlField) set(p gmlPair) bool {
	slot := &f.otherCase
	if p.isLower() {
		slot = &f.exact
	}
	earlier := *slot
	*slot = p.value
	return earlier == "" || earlier == p.value || !p.isLower()
}

func (s *source) readGML() (*Input, error) {
	g, graphs := &gmlFile{nodeGraph: newNodeGraph(s), rest: s.text, line: 1, canvas: screen}, 0
	err := g.readList(gmlPair{}, func(p gmlPair) error {
		if p.is("creator") && strings.HasPrefix(p.value, "Gephi") {
			g.canvas = plane
		}
		if !p.is("graph") || p.depth == 0 {
			return g.skip(p)
		}
		if graphs++; graphs > 1 {
			return errSecondGraph(p.line)
		}
		return g.readList(p, g.readMember)
	})
	if err != nil {
		return nil, err
	}
	if graphs == 0 {
		return nil, text.Errorf(0, `there is no "graph [" list`)
	}
	return g.finishNodes()
}

func (g *gmlFile) readMember(member gmlPair) error {
	isNode, isEdge := member.is("node"), member.is("edge")
	if member.depth == 0 || !isNode && !isEdge {
		return g.skip(member)
	}
	var id, label, name, source, target gmlField
	var own, graphics gmlPlace
	err := g.readList(member, func(p gmlPair) error {
		consistent := true
		switch {
		case p.depth > 0 && (p.is("node") || p.is("edge") || p.is("graph")) && (p.isLower() || !member.isLower()):
			return text.Errorf(p.line, "a %s list stands inside the %s of line %d", p.key, member.key, member.line)
		case isNode && p.depth > 0 && p.is("graphics"):
			return g.readList(p, func(p gmlPair) error {
				graphics = graphics.with(p)
				return g.skip(p)
			})
		case p.depth > 0:
			return g.skip(p)
		case isNode && p.is("id"):
			consistent = id.set(p)
		case isEdge && p.is("source"):
			consistent = source.set(p)
		case isEdge && p.is("target"):
			consistent = target.set(p)
		case p.is("label"):
			label.set(p)
		case p.is("name"):
			name.set(p)
		case isNode:
			own = own.with(p)
		}
		if !consistent {
			return text.Errorf(p.line, "the %s of line %d has a second %s", member.key, member.line, p.key)
		}
		return nil
	})
	switch {
	case err != nil:
		return err
	case !member.isLower() && cmp.Or(id.value(), source.value(), target.value()) == "":
		return nil // an attribute of the graph
	case isEdge:
		return g.connect(member.line, source.value(), target.value())
	}
	v, err := g.declare(member.line, id.value())
	if err == nil {
		g.labels[v] = strings.Clone(text.Trim(cmp.Or(label.value(), name.value())))
		g.place(plane, v, own)
		g.place(g.canvas, v, graphics)
	}
	return err
}

// gmlPlace is the pairs of a list that place a node.
type gmlPlace []gmlPair

func (place gmlPlace) with(p gmlPair) gmlPlace {
	if !isPlacing(p.key) {
		return place
	}
	// NetworkX writes a list by repeating its key.
	if last := len(place) - 1; last >= 0 && p.is("pos") && place[last].is("pos") && text.IsNumber(place[last].value) {
		p.value = place[last].value + " " + p.value
	}
	return append(place, p)
}

func (g *gmlFile) place(f frame, v coloring.Vertex, place gmlPlace) {
	for _, p := range place {
		g.positions.setAttribute(f, v, p.key, p.value)
	}
}

func (g *gmlFile) skip(p gmlPair) error {
	if p.depth == 0 {
		return nil
	}
	return g.readList(p, g.skip)
}

// readList calls visit on each pair of a list, which must read a pair's own list.
func (g *gmlFile) readList(list gmlPair, visit func(gmlPair) error) error {
	if list.depth > text.MaxDepth {
		return text.TooDeep(list.line)
	}
	for {
		key := g.token()
		switch {
		case key == "" && list.depth == 0, key == "]" && list.depth > 0:
			return nil
		case key == "":
			return text.Errorf(list.line, "the %s list is never closed", text.Show(list.key))
		case strings.ContainsAny(key[:1], `[]"/-0123456789`):
			return text.Errorf(g.line, "%s stands where a key should", text.Show(key))
		}
		p := gmlPair{line: g.line, key: key}
		switch value := g.token(); {
		case value == "[":
			p.depth = list.depth + 1
		case value == "" || value == "]":
			return text.Errorf(p.line, "the key %s has no value", text.Show(key))
		case value == `"` || strings.HasPrefix(value, "/*"):
			return text.Errorf(g.line, "a quote or a comment is never closed")
		case value[0] == '"':
			p.value = unescapeEntities(value[1 : len(value)-1])
		default:
			p.value = value
		}
		if err := visit(p); err != nil {
			return err
		}
	}
}

var entity = lazy.MustCompile(`&#?\w+;`)

// unescapeEntities wants the semicolon, which HTML does not: "cut&copy" is a name.
func unescapeEntities(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	return entity.ReplaceAllStringFunc(s, html.UnescapeString)
}

// token returns a bracket, a string with its quotes or a word, and "" at the end.
func (g *gmlFile) token() string {
	g.rest, g.line = skipSpace(g.rest, g.line)
	length := min(1, len(g.rest))
	switch {
	case g.rest == "" || g.rest[0] == '[' || g.rest[0] == ']':
	case g.rest[0] == '"':
		length = strings.IndexByte(g.rest[1:], '"') + 2
		g.line += strings.Count(g.rest[:length], "\n")
	default:
		if length = strings.IndexFunc(g.rest, endsGMLWord); length < 0 {
			length = len(g.rest)
		}
	}
	token := g.rest[:length]
	g.rest = g.rest[length:]
	return token
}

func endsGMLWord(r rune) bool { return r == '[' || r == ']' || r == '"' || text.IsBlank(r) }

// skipSpace passes over blanks and the comments of GML and DOT, and counts the
// lines on. A comment that is never closed stays.
func skipSpace(s string, line int) (string, int) {
	for {
		rest := strings.TrimLeftFunc(s, text.IsBlank)
		if strings.HasPrefix(rest, "#") || strings.HasPrefix(rest, "//") {
			_, rest, _ = strings.Cut(rest, "\n")
		} else if comment, ok := strings.CutPrefix(rest, "/*"); ok {
			if _, after, closed := strings.Cut(comment, "*/"); closed {
				rest = after
			}
		}
		if len(rest) == len(s) {
			return s, line
		}
		line += strings.Count(s[:len(s)-len(rest)], "\n")
		s = rest
	}
}
