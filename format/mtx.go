package format

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// mtxBanner allows for the marks and spaces that copying loses or adds.
var mtxBanner = regexp.MustCompile(`(?i)^\s*(%+\s*Matrix ?Market|MatrixMarket)\s+matrix\b`)

// sparseMatrix is the pattern of a coordinate matrix. Each stored entry counts,
// whatever its value.
type sparseMatrix struct {
	rows, columns int
	mirrored      bool // only one triangle is stored
}

// walkMatrix visits the entries of a coordinate matrix, numbered from 0.
func (s *source) walkMatrix(visit func(line int, row, column coloring.Vertex)) (m sparseMatrix, err error) {
	sizeLine, declared, entries, zeros := 0, 0, 0, 0
	for number, line := range text.Lines(s.text) {
		switch {
		case sizeLine == 0 && mtxBanner.MatchString(line):
			banner := strings.ToLower(line)
			if strings.Contains(banner, " array") {
				return m, text.Errorf(number, "this is a dense array").Try("save the matrix in coordinate form")
			}
			m.mirrored = strings.Contains(banner, "symmetric") || strings.Contains(banner, "hermitian")
		case line == "" || text.IsComment(line):
		case sizeLine == 0:
			sizeLine = number
			declared, err = s.readMatrixSize(&m, number, line)
			if err != nil {
				return m, err
			}
		default:
			var at [2]coloring.Vertex
			for i, limit := range [2]int{m.rows, m.columns} {
				var word string
				word, line = text.Word(line)
				at[i], err = numbered(number, word, limit)
				if err != nil {
					return m, err
				}
			}
			visit(number, at[0], at[1])
			entries++
			if line != "" && strings.Trim(line, " \t0.e+-") == "" {
				zeros++
			}
		}
	}
	if sizeLine == 0 {
		return m, text.Errorf(0, `there is no size line "ROWS COLUMNS ENTRIES"`)
	}
	if zeros > 0 {
		s.note("took %s as edges", text.Count(zeros, "stored zero"))
	}
	s.checkCount(sizeLine, declared, entries, "edge")
	return m, nil
}

func (s *source) readMatrixSize(m *sparseMatrix, number int, line string) (entries int, err error) {
	words := text.Words(line, 4)
	size, ok := text.Naturals(words)
	if !ok || len(size) != 3 {
		return 0, text.Errorf(number, `the size line %s should read "ROWS COLUMNS ENTRIES"`, text.Show(line)).
			Try("--format edgelist reads a file without one")
	}
	m.rows, m.columns = size[0], size[1]
	if m.rows != m.columns && (s.Jacobian == "" || m.mirrored) {
		fault := text.Errorf(number, "a matrix of %.30s rows and %.30s columns is not square, so it is no adjacency matrix", words[0], words[1])
		return 0, s.refuse(fault, jacobianReading)
	}
	return size[2], cmp.Or(s.checkItems(number, words[0], "vertices"), s.checkItems(number, words[1], "vertices"))
}

var jacobianReading = reading{jacobian: JacobianColumns, condition: "columns that share a row must differ"}

// readMatrixMarket reads a square matrix, whose entries are the edges.
func (s *source) readMatrixMarket() (*Input, error) {
	if s.Jacobian != "" {
		return s.readJacobian()
	}
	b := newBuilderByLine(s)
	m, err := s.walkMatrix(b.add)
	if err != nil {
		return nil, err
	}
	return b.finish(m.rows, nil)
}

// readJacobian joins the columns that share a row, or the rows that share a column.
func (s *source) readJacobian() (*Input, error) {
	var entries [][2]coloring.Vertex // a group and its member
	m, err := s.walkMatrix(func(_ int, row, column coloring.Vertex) { entries = append(entries, [2]coloring.Vertex{row, column}) })
	if err != nil {
		return nil, err
	}
	if s.Jacobian == JacobianRows {
		m.rows, m.columns = m.columns, m.rows
	}
	groups := make([][]coloring.Vertex, m.rows)
	for _, entry := range entries {
		if m.mirrored || s.Jacobian == JacobianColumns {
			groups[entry[0]] = append(groups[entry[0]], entry[1])
		}
		if m.mirrored || s.Jacobian == JacobianRows {
			groups[entry[1]] = append(groups[entry[1]], entry[0])
		}
	}
	b := &builder{source: s}
	for _, members := range groups {
		slices.Sort(members)
		if err := b.addClique(0, slices.Compact(members)); err != nil {
			return nil, err
		}
	}
	s.note("joined the %s that meet in the matrix", s.Jacobian)
	input, err := b.finish(m.columns, nil)
	s.report.Merged = 0 // nothing stood twice in the file
	return input, err
}

// lacksOnlyBanner reports whether a file that starts with three numbers is a
// matrix without its banner, and not a weighted edge list.
func (s *source) lacksOnlyBanner(size []int) bool {
	if len(size) != 3 || size[0] != size[1] && s.hinted() != MatrixMarket && s.Jacobian == "" {
		return false
	}
	entries := -1
	for _, line := range text.Lines(s.text) {
		if line == "" || text.IsComment(line) {
			continue
		}
		entries++
		for _, limit := range size[:2] {
			var word string
			word, line = text.Word(line)
			if index, _ := text.Natural(word); index < 1 || index > limit {
				return false
			}
		}
	}
	return entries == size[2] || size[0] == size[1] && s.hinted() == MatrixMarket
}
