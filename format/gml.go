package format

import (
	"html"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

// gmlFile is a GML file being read: keys, each with a number, a string or a
// bracketed list of more keys.
type gmlFile struct {
	*nodeGraph
	rest string
	line int
}

// gmlPair is a key and its value.
type gmlPair struct {
	line       int
	key, value string
	depth      int // of the list that is the value; 0 for a plain value
}

func (s *source) readGML() (*Input, error) {
	g, graphs := &gmlFile{nodeGraph: newNodeGraph(s), rest: s.text, line: 1}, 0
	err := g.readList(gmlPair{}, func(p gmlPair) error {
		if p.key != "graph" || p.depth == 0 {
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
	if member.depth == 0 || member.key != "node" && member.key != "edge" {
		return g.skip(member)
	}
	var id, label, name, source, target string
	err := g.readList(member, func(p gmlPair) error {
		switch p.key {
		case "id":
			id = p.value
		case "label":
			label = p.value
		case "name":
			name = p.value
		case "source":
			source = p.value
		case "target":
			target = p.value
		case "node", "edge", "graph":
			if p.depth > 0 {
				return text.Errorf(p.line, "a %s list stands inside the %s of line %d", p.key, member.key, member.line)
			}
		}
		return g.skip(p)
	})
	if err != nil {
		return err
	}
	if member.key == "edge" {
		return g.connect(member.line, source, target)
	}
	if label == "" {
		label = name
	}
	v, err := g.declare(member.line, id)
	if err == nil {
		g.labels[v] = strings.Clone(text.Trim(label))
	}
	return err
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
		p := gmlPair{line: g.line, key: strings.ToLower(key)}
		switch value := g.token(); {
		case value == "[":
			p.depth = list.depth + 1
		case value == "" || value == "]":
			return text.Errorf(p.line, "the key %s has no value", text.Show(key))
		case value == `"` || strings.HasPrefix(value, "/*"):
			return text.Errorf(g.line, "a quote or a comment is never closed")
		case value[0] == '"':
			p.value = html.UnescapeString(value[1 : len(value)-1])
		default:
			p.value = value
		}
		if err := visit(p); err != nil {
			return err
		}
	}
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
