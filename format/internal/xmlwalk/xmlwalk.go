// Package xmlwalk reads XML an element at a time, with line numbers and a limit
// on nesting. It keeps no tree, and expands no entity that a file defines.
package xmlwalk

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

// maxTag bounds the attributes of one tag, which cost far more than their text.
const maxTag = 1 << 16

// Element is a start tag, without its namespace.
type Element struct {
	Name string
	Line int

	attributes []xml.Attr
	depth      int
	walker     *walker
}

type walker struct {
	source  string
	decoder *xml.Decoder
	depth   int
}

// Walk calls visit on the root of source, which must have the given name.
func Walk(source, root string, visit func(Element) error) error {
	w := &walker{source: source, decoder: xml.NewDecoder(strings.NewReader(source))}
	w.decoder.Entity = xml.HTMLEntity
	// The text is UTF-8 by now, whatever it declares.
	w.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	found := false
	_, err := Element{walker: w}.Content(func(e Element) error {
		if found {
			return text.Errorf(e.Line, "<%.40s> follows the end of the document", e.Name)
		}
		if found = true; e.Name != root {
			return text.Errorf(e.Line, "the root element is <%.40s>, not <%s>", e.Name, root)
		}
		return visit(e)
	})
	if err == nil && !found {
		return text.Errorf(0, "there is no <%s> element", root)
	}
	return err
}

// Attribute returns an attribute's value, or "" if e lacks it. One in a namespace,
// such as xml:id, counts only if there is no plain one.
func (e Element) Attribute(name string) (value string) {
	for _, a := range e.attributes {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
		if a.Name.Local == name && value == "" {
			value = a.Value
		}
	}
	return value
}

// Content reads on to the end of e, calls visit on each child, and returns the
// text between them. What visit leaves unread of a child is passed over.
func (e Element) Content(visit func(Element) error) (string, error) {
	w := e.walker
	var content []byte
	for {
		line, _ := w.decoder.InputPos()
		if w.hasHugeTag() {
			return "", text.Errorf(line, "a tag has more attributes than the limit of %d", maxTag)
		}
		token, err := w.decoder.Token()
		if errors.Is(err, io.EOF) {
			return "", nil
		} else if err != nil {
			return "", malformed(line, err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if w.depth++; w.depth > text.MaxDepth {
				return "", text.TooDeep(line)
			}
			if w.depth == e.depth+1 && visit != nil {
				if err := visit(Element{token.Name.Local, line, token.Attr, w.depth, w}); err != nil {
					return "", err
				}
			}
		case xml.EndElement:
			if w.depth--; w.depth < e.depth {
				return text.Trim(string(content)), nil
			}
		case xml.CharData:
			if w.depth == e.depth && (content != nil || text.Trim(string(token)) != "") {
				content = append(content, token...)
			}
		}
	}
}

// Children is Content for an element whose text does not matter.
func (e Element) Children(visit func(Element) error) error {
	_, err := e.Content(visit)
	return err
}

// Text is Content for an element that must have no children.
func (e Element) Text() (string, error) {
	return e.Content(func(child Element) error {
		return text.Errorf(child.Line, "<%.40s> inside <%s> is not supported", child.Name, e.Name)
	})
}

// hasHugeTag looks ahead as far as the next "<", which no tag may hold.
func (w *walker) hasHugeTag() bool {
	tag, ok := strings.CutPrefix(w.source[w.decoder.InputOffset():], "<")
	if !ok {
		return false
	}
	tag, _, _ = strings.Cut(tag, "<")
	return len(tag) > maxTag && strings.Count(tag, `"`)+strings.Count(tag, "'") > 2*maxTag
}

func malformed(line int, err error) error {
	cause := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		line, cause = syntax.Line, syntax.Msg
	}
	return text.Errorf(line, "the XML is malformed: %.200s", cause)
}
