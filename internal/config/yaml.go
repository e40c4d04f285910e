package config

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"sort"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/skewball/skewball/internal/lazy"
)

// A document is a YAML file being read. It is walked as nodes and never decoded
// into values, since that would bend numbers and lose lines.
type document struct {
	path   string
	faults []fault
}

type fault struct {
	line    int
	message string
}

func (d *document) failf(line int, format string, args ...any) {
	const enough = 20
	if f := (fault{line, fmt.Sprintf(format, args...)}); len(d.faults) < enough && !slices.Contains(d.faults, f) {
		d.faults = append(d.faults, f)
	}
}

// err joins the faults, in the order of their lines.
func (d *document) err() error {
	slices.SortStableFunc(d.faults, func(a, b fault) int { return cmp.Compare(a.line, b.line) })
	var errs []error
	for _, f := range d.faults {
		errs = append(errs, fmt.Errorf("%s:%d: %s", d.path, f.line, f.message))
	}
	return errors.Join(errs...)
}

var (
	syntaxError = lazy.MustCompile(`^(?:yaml: )?(?:line \d+: )?`)
	// crampedKey is a key whose colon lacks its space, which makes both one word.
	crampedKey = lazy.MustCompile(`^[ -]*([a-z][a-z-]+):([^\s:]\S*)`)

	// Text copied from a web page brings along no-break spaces and fences.
	layoutSpace = lazy.MustCompile(`(?m)(^[ \x{a0}]*-?|[:,])[ \x{a0}]*`)
	codeFence   = lazy.MustCompile("(?m)^```[a-z]*$")

	// The parser refuses any version but 1.1. Since scalars are taken as text here,
	// later ones read alike.
	laterVersion = lazy.MustCompile(`(?m)^%YAML[ \t]+1\.\d+`)
	doubleQuoted = lazy.MustCompile(`"([^"\\\n]|\\.)*"`)
)

// parse returns the root of the one document in text, or nil after a fault.
func (d *document) parse(text string) *yaml.Node {
	text = layoutSpace.ReplaceAllStringFunc(text, strings.NewReplacer("\u00a0", " ").Replace)
	text = codeFence.ReplaceAllString(text, "")
	text = asVersion11(text)
	var root *yaml.Node
	for decoder := yaml.NewDecoder(strings.NewReader(text)); ; {
		var node yaml.Node
		switch err := decoder.Decode(&node); {
		case errors.Is(err, io.EOF):
			if root == nil {
				d.failf(1, "the file is empty; it needs a list under \"runs:\"")
			}
			return root
		case err != nil:
			d.failSyntax(text, err)
			return nil
		case isNull(node.Content[0]):
		case root != nil:
			d.failf(node.Line, "a second document starts here; put all runs in one list")
			return nil
		default:
			root = node.Content[0]
		}
	}
}

// asVersion11 rewrites what YAML 1.2 adds: its directive, and JSON's escaped slash.
func asVersion11(text string) string {
	text = laterVersion.ReplaceAllString(text, "%YAML 1.1")
	if strings.Contains(text, `\/`) && strings.Contains(firstError(text).Error(), "unknown escape") {
		text = doubleQuoted.ReplaceAllStringFunc(text, strings.NewReplacer(`\\`, `\\`, `\/`, "/").Replace)
	}
	return text
}

// failSyntax reports err, the parser's error for text. The parser names the line
// where the enclosing block starts, so the fault's own line is found as the end
// of the shortest prefix that fails in the same way.
func (d *document) failSyntax(text string, err error) {
	lines := slices.Collect(strings.Lines(text))
	at := sort.Search(len(lines)-1, func(i int) bool {
		return firstError(strings.Join(lines[:i+1], "")).Error() == err.Error()
	})
	message := syntaxError.ReplaceAllString(err.Error(), "")
	suspect := at
	if strings.Contains(message, "mapping values") && at > 0 {
		suspect-- // a word that is no key runs on into the next line
	}
	if hint := spaceHint(lines[suspect]); hint != "" {
		d.failf(suspect+1, "not valid YAML%s", hint)
	} else {
		d.failf(at+1, "not valid YAML: %s%s", message, syntaxHint(message))
	}
}

// firstError returns what ends the parsing of text, which is io.EOF if it is valid.
func firstError(text string) error {
	for decoder := yaml.NewDecoder(strings.NewReader(text)); ; {
		if err := decoder.Decode(new(yaml.Node)); err != nil {
			return err
		}
	}
}

func spaceHint(text string) string {
	if parts := crampedKey.FindStringSubmatch(text); parts != nil {
		return fmt.Sprintf("; put a space after the colon, as in \"%s: %s\"", parts[1], parts[2])
	}
	return ""
}

func syntaxHint(message string) string {
	switch {
	case strings.Contains(message, "escape") || strings.Contains(message, "hexdecimal"):
		return "; put a path with backslashes in single quotes"
	case strings.Contains(message, "cannot start any token") || strings.Contains(message, "tab character"):
		return "; indent with spaces, not tabs"
	case strings.Contains(message, "alphabetic or numeric") || strings.Contains(message, "expected ',' or"):
		return "; put a value that has *, { or [ in quotes"
	case strings.Contains(message, "expected key") || strings.Contains(message, "expected '-'"):
		return "; check the indentation: the keys of a run must line up, and so must the dashes"
	case strings.Contains(message, "mapping values"):
		return "; check the indentation, and put a value that has \": \" in quotes"
	case strings.Contains(message, "incompatible YAML"):
		return "; the versions 1.1 and 1.2 are read"
	case strings.Contains(message, "expected ':'"):
		return "; write the line as \"key: value\""
	}
	return ""
}

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool { return node.ShortTag() == "!!null" }

// A member is a key of a mapping, and its value.
type member struct {
	key   string
	line  int
	value *yaml.Node
}

// members lists a mapping's own keys, and then those that "<<" merges in.
func (d *document) members(node *yaml.Node, what string) []member {
	var members []member
	seen, visited := map[string]bool{}, map[*yaml.Node]bool{} // aliases can form cycles
	var visit func(*yaml.Node)
	visit = func(node *yaml.Node) {
		if node = resolve(node); visited[node] {
			return
		}
		visited[node] = true
		if node.Kind != yaml.MappingNode {
			d.failf(node.Line, "%s must be a mapping of keys to values%s", what, spaceHint(node.Value))
			return
		}
		var merged []*yaml.Node
		own := map[string]int{}
		for pair := range slices.Chunk(node.Content, 2) {
			m := member{strings.TrimSpace(resolve(pair[0]).Value), pair[0].Line, resolve(pair[1])}
			switch first, repeated := own[m.key]; {
			case pair[0].ShortTag() == "!!merge":
				merged = append(merged, items(m.value)...)
			case repeated:
				d.failf(m.line, "%q is given twice, first on line %d", m.key, first)
			case !seen[m.key]:
				members = append(members, m)
			}
			own[m.key], seen[m.key] = m.line, true
		}
		for _, other := range merged {
			visit(other)
		}
	}
	visit(node)
	return members
}

// items returns a sequence's nodes, or any other node alone.
func items(node *yaml.Node) []*yaml.Node {
	if node.Kind == yaml.SequenceNode {
		return node.Content
	}
	return []*yaml.Node{node}
}

// words returns the text of a scalar or of a sequence of them, and nil after a
// fault.
func (d *document) words(m member) []string {
	var words []string
	for _, item := range items(m.value) {
		switch item = resolve(item); {
		case item.Kind != yaml.ScalarNode:
			d.failf(item.Line, "%s: expected a plain value; one that has { or [ needs quotes", m.key)
			return nil
		case isNull(item):
			d.failf(m.line, "%s has no value", m.key)
			return nil
		}
		words = append(words, strings.TrimSpace(item.Value))
	}
	if words == nil {
		d.failf(m.line, "%s has no value", m.key)
	}
	return words
}

// word returns the text of a scalar, and "" after a fault.
func (d *document) word(m member) string {
	words := d.words(m)
	if len(words) > 0 && m.value.Kind == yaml.SequenceNode {
		d.failf(m.line, "%s takes one value, not a list", m.key)
	} else if len(words) > 0 {
		return words[0]
	}
	return ""
}
