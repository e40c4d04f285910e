package format

import (
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

type dotKind uint8

const (
	dotEnd    dotKind = iota
	dotName           // an identifier, a number, or a string without its quotes
	dotSymbol         // punctuation, or a keyword in lower case
)

// dotLexer stands on one token.
type dotLexer struct {
	kind  dotKind
	token string
	line  int

	rest     string
	restLine int
}

func newDotLexer(source string) dotLexer {
	l := dotLexer{rest: source, restLine: 1}
	l.advance()
	return l
}

func (l dotLexer) is(symbol string) bool { return l.kind == dotSymbol && l.token == symbol }

func (l dotLexer) peek() dotLexer {
	l.advance()
	return l
}

func (l *dotLexer) accept(symbol string) bool {
	found := l.is(symbol)
	if found {
		l.advance()
	}
	return found
}

// acceptOpening passes over "strict graph name {".
func (l *dotLexer) acceptOpening() bool {
	if l.accept("strict"); !l.accept("graph") && !l.accept("digraph") {
		return false
	}
	if l.kind == dotName {
		l.advance()
	}
	return l.accept("{")
}

func (l *dotLexer) unexpected(wanted string) error {
	switch {
	case l.kind == dotEnd:
		return text.Errorf(l.line, "the file ends where %s or a closing bracket should follow", wanted)
	case l.is(`"`) || l.is("<") || l.is("/*"):
		return text.Errorf(l.line, "%s is never closed", l.token)
	default:
		return text.Errorf(l.line, "%s stands where %s should", text.Show(l.token), wanted).Try("quote a name that is not a plain word or number")
	}
}

var dotKeywords = []string{"node", "edge", "graph", "digraph", "subgraph", "strict"}

func (l *dotLexer) advance() {
	before := len(l.rest)
	l.rest, l.restLine = skipSpace(l.rest, l.restLine)
	s := l.rest
	l.line = l.restLine
	switch {
	case s == "":
		l.take(dotEnd, 0)
	case strings.HasPrefix(s, "--") || strings.HasPrefix(s, "->") || strings.HasPrefix(s, "/*"):
		l.take(dotSymbol, 2)
	case s[0] == '"':
		l.takeStrings()
	case s[0] == '<':
		l.takeHTML()
	default:
		l.takeWord(l.kind == dotName && len(s) == before)
	}
}

func (l *dotLexer) take(kind dotKind, length int) {
	l.kind, l.token, l.rest = kind, l.rest[:length], l.rest[length:]
	l.restLine += strings.Count(l.token, "\n")
}

func (l *dotLexer) takeWord(touchesName bool) {
	s := strings.TrimPrefix(l.rest, "-")
	length := strings.IndexFunc(s, func(r rune) bool {
		isLetter := r|0x20 >= 'a' && r|0x20 <= 'z' || r == '_' || r >= 0x80 && !text.IsBlank(r)
		return !isLetter && r != '.' && (r < '0' || r > '9')
	})
	if length < 0 {
		length = len(s)
	}
	// Only a number may have a sign, and "1-2" is not two names.
	if length == 0 || len(s) < len(l.rest) && (!text.IsNumber(s[:length]) || touchesName) {
		l.take(dotSymbol, 1)
		return
	}
	l.take(dotName, length+len(l.rest)-len(s))
	for _, keyword := range dotKeywords {
		if len(l.token) == len(keyword) && strings.EqualFold(l.token, keyword) {
			l.kind, l.token = dotSymbol, keyword
		}
	}
}

// dotEscapes keeps a doubled backslash, as Graphviz does.
var dotEscapes = strings.NewReplacer(`\"`, `"`, `\\`, `\\`, "\\\n", "")

// takeStrings takes a quoted string, and any that "+" joins to it.
func (l *dotLexer) takeStrings() {
	var parts []string
	for {
		end := 1
		for ; end < len(l.rest) && l.rest[end] != '"'; end++ {
			if l.rest[end] == '\\' {
				end++
			}
		}
		if end >= len(l.rest) {
			l.take(dotSymbol, 1)
			return
		}
		l.take(dotName, end+1)
		parts = append(parts, dotEscapes.Replace(l.token[1:end]))
		rest, line := skipSpace(l.rest, l.restLine)
		rest, joined := strings.CutPrefix(rest, "+")
		if rest, line = skipSpace(rest, line); !joined || !strings.HasPrefix(rest, `"`) {
			l.token = strings.Join(parts, "")
			return
		}
		l.rest, l.restLine = rest, line
	}
}

func (l *dotLexer) takeHTML() {
	open := 0
	for i := range len(l.rest) {
		switch l.rest[i] {
		case '<':
			open++
		case '>':
			if open--; open == 0 {
				l.take(dotName, i+1)
				l.token = l.token[1:i]
				return
			}
		}
	}
	l.take(dotSymbol, 1)
}
