package format

import (
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// metisFile is a METIS graph: a header "n m [code [weights]]", then line v with
// the neighbors of vertex v. A blank line is a vertex without any.
type metisFile struct {
	*builder
	headerLine      int
	vertices, count int
	leading         int  // numbers before a line's neighbors: its size and weights
	edgeWeights     bool // each neighbor is followed by a weight
	rows, blankRows int
	onlyPairs       bool // every line could also be an edge
}

func (s *source) readMETIS() (*Input, error) {
	m, err := s.parseMETIS()
	if err != nil {
		return nil, err
	}
	listed, isSymmetric := len(m.edges), m.isSymmetric()
	input, err := m.finish(m.vertices, nil)
	if err != nil {
		return nil, err
	}
	s.report.Merged = max(0, listed-2*input.Graph.Size()) // both ends list an edge
	s.checkCount(m.headerLine, m.count, input.Graph.Size(), "edge")
	if !isSymmetric {
		s.warn(text.Errorf(0, "some edges are listed at only one of their ends"))
	}
	if m.onlyPairs && s.Format == "" && s.hinted() != METIS {
		s.warn(text.Errorf(m.headerLine, "read as METIS, but every line could also be an edge").Try("--format metis or --format edgelist settles it"))
	}
	return input, nil
}

func (s *source) parseMETIS() (*metisFile, error) {
	if m := s.metis; m != nil {
		s.metis = nil
		return m, nil
	}
	m := &metisFile{builder: &builder{source: s}, onlyPairs: true}
	for number, line := range text.Lines(s.text) {
		var err error
		switch {
		case text.IsComment(line), line == "" && (m.headerLine == 0 || m.rows == m.vertices):
		case m.headerLine == 0:
			err = m.readHeader(number, line)
		case m.rows == m.vertices:
			err = text.Errorf(number, "the header declares %d vertices, and this line would be one more", m.vertices).
				Try("in METIS a blank line is a vertex")
		default:
			err = m.readRow(number, line)
		}
		if err != nil {
			return nil, err
		}
	}
	if m.headerLine == 0 {
		return nil, text.Errorf(0, `there is no header "VERTICES EDGES"`)
	}
	// Editors strip blank lines from the end, which loses nothing if no edge is lost.
	if m.rows < m.vertices && len(m.edges) != 2*m.count {
		return nil, text.Errorf(m.headerLine, "the header declares %d vertices, but the file ends after %d", m.vertices, m.rows)
	}
	return m, nil
}

func (m *metisFile) readHeader(number int, line string) error {
	words := text.Words(line, 5)
	header, ok := text.Naturals(words)
	if !ok || len(header) < 2 || len(header) > 4 || len(header) > 2 && (header[2] > 111 || strings.Trim(words[2], "01") != "") {
		return text.Errorf(number, `the header %s should read "VERTICES EDGES", with an optional weight code such as 011`, text.Show(line))
	}
	m.headerLine, m.vertices, m.count = number, header[0], header[1]
	if len(header) > 2 {
		code, weights := header[2], 1
		if len(header) > 3 {
			weights = min(max(1, header[3]), len(m.text))
		}
		m.leading, m.edgeWeights = code/100+code/10%10*weights, code%10 == 1
	}
	return m.checkItems(number, words[0], "vertices")
}

func (m *metisFile) readRow(number int, line string) error {
	u, words := coloring.Vertex(m.rows), 0
	m.rows++
	for word, rest := text.Word(line); word != ""; word, rest = text.Word(rest) {
		at := words - m.leading
		words++
		if at < 0 || m.edgeWeights && at%2 == 1 {
			if !text.IsNumber(word) {
				return text.Errorf(number, "%s is not a weight", text.Show(word))
			}
			continue
		}
		v, err := numbered(number, word, m.vertices)
		if err != nil {
			return err
		}
		m.add(number, u, v)
	}
	if words > 0 && (words < m.leading || m.edgeWeights && (words-m.leading)%2 == 1) {
		return text.Errorf(number, "a weight that the header's code promises is missing")
	}
	if words == 0 {
		m.blankRows++
	}
	m.onlyPairs = m.onlyPairs && words == 2
	return nil
}

// isMETIS reports whether the whole file agrees with a METIS header, which an
// edge list all but never does. The extension makes up for loops or a wrong count
// of edges; without edges, it or the vertices' weights must vouch for the file.
func (s *source) isMETIS() bool {
	if m, err := s.parseMETIS(); err == nil && m.isSymmetric() && m.fitsHeader() {
		s.metis = m
	}
	return s.metis != nil
}

func (m *metisFile) fitsHeader() bool {
	hinted, complete := m.hinted() == METIS, m.rows == m.vertices
	if m.count == 0 && len(m.edges)+m.loops == 0 {
		return m.vertices > 0 && (hinted || complete && m.leading > 0 && m.blankRows == 0)
	}
	return m.loops == 0 && len(m.edges) == 2*m.count || hinted && complete && len(m.edges) > 0 && !m.onlyPairs
}
