package format

import (
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

var ledaOpening = lazy.MustCompile(`^(\s*#[^\n]*\n)*\s*LEDA\.GRAPH[^\S\n]*(#[^\n]*)?(\n|$)`)

// ledaPart is what the next line of a LEDA file holds.
type ledaPart uint8

const (
	ledaBanner ledaPart = iota
	ledaNodeType
	ledaEdgeType
	ledaNodeCount // or the direction, which old files lack
	ledaNode
	ledaEdgeCount
	ledaEdge
	ledaEnd
)

var ledaParts = [...]string{
	ledaBanner:    "LEDA.GRAPH",
	ledaNodeType:  "the type of the nodes",
	ledaEdgeType:  "the type of the edges",
	ledaNodeCount: "the number of nodes",
	ledaNode:      `a node such as "|{name}|"`,
	ledaEdgeCount: "the number of edges",
	ledaEdge:      `an edge such as "1 2 0 |{}|"`,
	ledaEnd:       "the end of the file",
}

// ledaFile is a graph in LEDA's native format being read. Each node and edge has
// a line, so the counts reserve nothing and must be met exactly.
type ledaFile struct {
	*builder
	next      ledaPart
	labels    []string
	left      int // nodes or edges still to come
	countLine int
}

func (s *source) readLEDA() (*Input, error) {
	l := &ledaFile{builder: &builder{source: s}}
	for number, line := range text.Lines(s.text) {
		if line == "" || line[0] == '#' {
			continue
		}
		if err := l.readLine(number, line); err != nil {
			return nil, err
		}
	}
	switch {
	case l.left > 0:
		return nil, text.Errorf(l.countLine, "the file ends %s short of this count", text.Count(l.left, "line"))
	case l.next != ledaEnd:
		return nil, text.Errorf(0, "the file ends where %s should follow", ledaParts[l.next])
	case l.labelsCanName(l.labels):
		return l.finish(len(l.labels), l.labels)
	}
	return l.finish(len(l.labels), nil)
}

func (l *ledaFile) readLine(number int, line string) error {
	plain, info, hasInfo := strings.Cut(line, "|{")
	plain, _, remarked := strings.Cut(plain, "#")
	plain, hasInfo = text.Trim(plain), hasInfo && !remarked
	if end := strings.LastIndex(info, "}|"); hasInfo && end >= 0 {
		if after := text.Trim(info[end+2:]); after != "" && after[0] != '#' {
			return text.Errorf(number, `%s follows the closing "}|"`, text.Show(after))
		}
		info = info[:end]
	} else if hasInfo {
		return text.Errorf(number, `"|{" is never closed`)
	}
	switch count, isCount := text.Natural(plain); {
	case l.next == ledaBanner && plain == "LEDA.GRAPH", (l.next == ledaNodeType || l.next == ledaEdgeType) && !hasInfo:
		l.next++
	case l.next == ledaNodeCount && (plain == "-1" || plain == "-2"):
	case (l.next == ledaNodeCount || l.next == ledaEdgeCount) && isCount && !hasInfo:
		l.left, l.countLine = count, number
		l.next++
	case l.next == ledaNode && plain == "" && hasInfo:
		l.labels = append(l.labels, strings.Clone(text.Trim(info)))
		l.left--
	case l.next == ledaEdge && plain != "" && len(text.Words(plain, 4)) < 4:
		if _, err := l.addNumbered(number, plain, len(l.labels)); err != nil {
			return err
		}
		l.left--
	default:
		return text.Errorf(number, "%s stands where %s should", text.Show(line), ledaParts[l.next])
	}
	if (l.next == ledaNode || l.next == ledaEdge) && l.left == 0 {
		l.next++
	}
	return nil
}
