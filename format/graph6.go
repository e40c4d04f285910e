package format

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"maps"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// Brendan McKay's graph6, sparse6 and digraph6 hold a graph per line, six bits to
// a character from '?' to '~'. Vertices are named from 0, as nauty has them. A
// line of incremental sparse6 holds the edges that differ from the graph before.

const maxGraph6Line = 1 << 28

// sixBits is one line, taken apart.
type sixBits struct {
	mark byte // ':' for sparse6, ';' for its increments, '&' for digraph6, else 0
	n    int  // not given in an increment
	data string
}

func cutGraph6Header(line string) (string, bool) {
	for _, header := range []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"} {
		if rest, ok := strings.CutPrefix(line, header); ok {
			return rest, true
		}
	}
	return line, false
}

// parseSixBits returns the line's parts, or else what is wrong with it.
func parseSixBits(line string) (g sixBits, fault string) {
	if line[0] == ':' || line[0] == ';' || line[0] == '&' {
		g.mark, line = line[0], line[1:]
	}
	if at := strings.IndexFunc(line, func(r rune) bool { return r < '?' || r > '~' }); at >= 0 {
		r, _ := utf8.DecodeRuneInString(line[at:])
		return g, strconv.QuoteRune(r) + " is not one of its characters"
	}
	if g.mark == ';' {
		g.data = line
		return g, ""
	}
	digits := 1
	if strings.HasPrefix(line, "~~") {
		digits, line = 6, line[2:]
	} else if strings.HasPrefix(line, "~") {
		digits, line = 3, line[1:]
	}
	if len(line) < digits {
		return g, "it stops inside the number of vertices"
	}
	g.data = line
	g.n, g.data = g.number(0, 6*digits), line[digits:]
	n := min(g.n, math.MaxInt32)
	cells := n * (n - 1) / 2
	if g.mark == '&' {
		cells = n * n
	}
	if g.mark != ':' && len(g.data) != (cells+5)/6 {
		return g, "its length does not fit " + strconv.Itoa(g.n) + " vertices"
	}
	return g, ""
}

// number reads width bits, starting at bit at.
func (g sixBits) number(at, width int) (n int) {
	for i := at; i < at+width; i++ {
		n = n<<1 | int(g.data[i/6]-'?')>>(5-i%6)&1
	}
	return n
}

func (g sixBits) edges(add func(u, v int)) {
	at := 0
	if g.mark != ':' && g.mark != ';' {
		for v := range g.n {
			row := v
			if g.mark == '&' {
				row = g.n
			}
			for u := range row {
				if g.number(at, 1) == 1 {
					add(u, v)
				}
				at++
			}
		}
		return
	}
	width := bits.Len(uint(max(g.n, 1) - 1))
	for v := 0; at+1+width <= 6*len(g.data); at += 1 + width {
		v += g.number(at, 1)
		if u := g.number(at+1, width); u > v {
			v = u
		} else if v < g.n {
			add(u, v)
		}
	}
}

// looksLikeGraph6 goes by the first lines. A short name can pass for a graph, so
// most lines must be graphs and none an edge.
func (s *source) looksLikeGraph6(head string) bool {
	valid, invalid := 0, 0
	for _, line := range text.Lines(head) {
		line, hasHeader := cutGraph6Header(line)
		if hasHeader {
			return true
		}
		if line == "" || text.IsComment(line) {
			continue
		}
		if g, fault := parseSixBits(line); fault == "" && (g.mark != ';' || valid > 0 || s.hinted() == Graph6) {
			valid++
		} else if valid == 0 {
			return s.hinted() == Graph6 && !strings.ContainsAny(line, " \t,")
		} else if invalid++; strings.ContainsAny(line, " \t,;|") && valid < 4 {
			return s.hinted() == Graph6
		}
	}
	return valid > invalid || valid > 0 && s.hinted() == Graph6
}

// streamsGraph6 reports whether the start of a long file is plain graph6, which a
// generator may go on writing for hours.
func (s *source) streamsGraph6(start []byte) bool {
	head := string(start)
	end := strings.LastIndexByte(head, '\n')
	if end < 0 || s.Format != "" && s.Format != Graph6 {
		return false
	}
	return !strings.ContainsFunc(head, func(r rune) bool { return r == 0 || r > '~' }) && s.looksLikeGraph6(head[:end])
}

func (s *source) eachGraph6(r io.Reader, deliver func(*Input) bool) error {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, maxGraph6Line)
	number, found := 1, false
	var series graph6Series
	for ; lines.Scan(); number++ {
		line, _ := cutGraph6Header(text.Trim(lines.Text()))
		if line == "" || text.IsComment(line) {
			continue
		}
		one := &source{Options: s.Options, text: line, report: s.report}
		one.report.Line, one.report.Notes = number, slices.Clip(s.report.Notes)
		input, err := one.run(Graph6, series.readLine)
		if err != nil {
			return err
		}
		if found = true; !deliver(input) {
			return nil
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return text.Errorf(number, "the line is longer than the limit of %d MiB", maxGraph6Line>>20)
	}
	if lines.Err() == nil && !found {
		return text.Errorf(0, "the file has no graphs")
	}
	return lines.Err()
}

// graph6Series remembers the last graph, for an increment to change.
type graph6Series struct {
	whole sixBits                // the last line that was no increment
	edges map[coloring.Edge]bool // nil until an increment follows it
	begun bool
}

// change applies an increment, and returns the edges in the order of sparse6.
func (series *graph6Series) change(increment sixBits) []coloring.Edge {
	edge := func(u, v int) coloring.Edge { return coloring.Edge{U: coloring.Vertex(u), V: coloring.Vertex(v)} }
	if series.edges == nil {
		series.edges = map[coloring.Edge]bool{}
		series.whole.edges(func(u, v int) { series.edges[edge(u, v)] = true })
	}
	increment.edges(func(u, v int) {
		if e := edge(u, v); series.edges[e] {
			delete(series.edges, e)
		} else {
			series.edges[e] = true
		}
	})
	return slices.SortedFunc(maps.Keys(series.edges), func(a, b coloring.Edge) int {
		return cmp.Or(cmp.Compare(a.V, b.V), cmp.Compare(a.U, b.U))
	})
}

func (series *graph6Series) readLine(s *source) (*Input, error) {
	line, b := s.report.Line, &builder{source: s}
	g, fault := parseSixBits(s.text)
	switch {
	case fault != "":
		return nil, text.Errorf(line, "%s is not graph6 or sparse6: %s", text.Show(s.text), fault)
	case g.mark != ';':
		if err := s.checkItems(line, strconv.Itoa(g.n), "vertices"); err != nil {
			return nil, err
		}
		*series = graph6Series{whole: g, begun: true}
		g.edges(func(u, v int) { b.add(line, coloring.Vertex(u), coloring.Vertex(v)) })
	case !series.begun || series.whole.mark == '&':
		return nil, text.Errorf(line, "%s is incremental sparse6, but no undirected graph comes before it", text.Show(s.text))
	default:
		g.n = series.whole.n
		for _, e := range series.change(g) {
			b.add(line, e.U, e.V)
		}
	}
	names := make([]string, g.n)
	for v := range names {
		names[v] = strconv.Itoa(v)
	}
	return b.finish(g.n, names)
}
