package format

import (
	"regexp"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

// mtxBanner allows for the marks and spaces that copying loses or adds.
var mtxBanner = regexp.MustCompile(`(?i)^\s*(%+\s*Matrix ?Market|MatrixMarket)\s+matrix\b`)

// readMatrixMarket reads a square coordinate matrix. Each stored entry is an
// edge, whatever its value.
func (s *source) readMatrixMarket() (*Input, error) {
	b := newBuilderByLine(s)
	var size []int
	sizeLine, zeros := 0, 0
	for number, line := range text.Lines(s.text) {
		var err error
		switch {
		case size == nil && mtxBanner.MatchString(line):
			if strings.Contains(strings.ToLower(line), " array") {
				err = text.Errorf(number, "this is a dense array").Try("save the matrix in coordinate form")
			}
		case line == "" || text.IsComment(line):
		case size == nil:
			sizeLine = number
			size, err = s.matrixSize(number, line)
		default:
			line, err = b.addNumbered(number, line, size[0])
			if line != "" && strings.Trim(line, " \t0.e+-") == "" {
				zeros++
			}
		}
		if err != nil {
			return nil, err
		}
	}
	if size == nil {
		return nil, text.Errorf(0, `there is no size line "ROWS COLUMNS ENTRIES"`)
	}
	if zeros > 0 {
		s.note("took %s as edges", text.Count(zeros, "stored zero"))
	}
	s.checkCount(sizeLine, size[2], len(b.edges)+b.loops, "edge")
	return b.finish(size[0], nil)
}

func (s *source) matrixSize(number int, line string) ([]int, error) {
	words := text.Words(line, 4)
	size, ok := text.Naturals(words)
	if !ok || len(size) != 3 {
		return nil, text.Errorf(number, `the size line %s should read "ROWS COLUMNS ENTRIES"`, text.Show(line)).
			Try("--format edgelist reads a file without one")
	}
	if size[0] != size[1] {
		return nil, text.Errorf(number, "a matrix of %.30s rows and %.30s columns is not square, so it is no adjacency matrix", words[0], words[1])
	}
	return size, s.checkItems(number, words[0], "vertices")
}

// lacksOnlyBanner reports whether a file that starts with three numbers is a
// matrix without its banner, and not a weighted edge list.
func (s *source) lacksOnlyBanner(size []int) bool {
	if len(size) != 3 || size[0] != size[1] && s.hinted() != MatrixMarket {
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
