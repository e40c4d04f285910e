package format

import (
	"cmp"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/reduce/coloring"
)

// mtxBanner allows for the marks and spaces that copying loses or adds.
var mtxBanner = lazy.MustCompile(`(?i)^\s*(%+\s*Matrix ?Market|MatrixMarket)\s+matrix\b`)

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
	if zeros > 0 && s.Jacobian != "" {
		s.note("kept %s", text.Count(zeros, "stored zero"))
	} else if zeros > 0 {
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

// readJacobian makes each row a group of its columns, or each column of its rows.
func (s *source) readJacobian() (*Input, error) {
	entries := newBuilderByLine(s).edges // from a row to a column
	m, err := s.walkMatrix(func(_ int, row, column coloring.Vertex) { entries = append(entries, coloring.Edge{U: row, V: column}) })
	if err != nil {
		return nil, err
	}
	groups, members, noun := m.rows, m.columns, "row"
	if s.Jacobian == JacobianRows {
		groups, members, noun = m.columns, m.rows, "column"
	}
	each := func(visit func(group, member coloring.Vertex)) {
		for _, e := range entries {
			if m.mirrored || s.Jacobian == JacobianColumns {
				visit(e.U, e.V)
			}
			if m.mirrored || s.Jacobian == JacobianRows {
				visit(e.V, e.U)
			}
		}
	}
	next := make([]int, groups+2)
	each(func(group, _ coloring.Vertex) { next[int(group)+2]++ })
	for i := range groups {
		next[i+2] += next[i+1]
	}
	sorted := make([]coloring.Vertex, next[groups+1])
	each(func(group, member coloring.Vertex) {
		sorted[next[group+1]] = member
		next[group+1]++
	})
	g, err := coloring.NewGroupGraph(members, func(yield func([]coloring.Vertex) bool) {
		for i := range groups {
			if !yield(sorted[next[i]:next[i+1]]) {
				return
			}
		}
	}, nil)
	if err != nil {
		return nil, err
	}
	s.report.Vertices = members
	if hasFewPairs(g) {
		s.report.Edges = g.Size()
	} else {
		s.report.Groups = groups
	}
	s.note("the %s that share a %s must differ", s.Jacobian, noun)
	return &Input{Graph: g}, nil
}

// hasFewPairs reports whether the edges that g's groups stand for can be counted in a blink.
func hasFewPairs(g *coloring.Graph) bool {
	left := int64(1 << 23)
	for i := 0; i < g.Groups() && left >= 0; i++ {
		size := int64(len(g.Group(i)))
		left -= size * size
	}
	return left >= 0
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
