package format

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/reduce/coloring"
)

// readInPiecesOf spells out all that a caller learns of a file.
func readInPiecesOf(size, threads int, c readCase) string {
	var out strings.Builder
	s := &source{Options: c.options, report: Report{File: c.name}, pieceSize: size}
	s.Threads, s.ListEdges = threads, true
	err := s.each(strings.NewReader(c.file), func(in *Input) bool {
		fmt.Fprintln(&out, in.Report, in.Report.Warnings, in.Edges, in.Weights, in.Positions)
		for v := range coloring.Vertex(in.Graph.Order()) {
			fmt.Fprintln(&out, in.Graph.Name(v), in.Graph.Neighbors(v))
		}
		return true
	})
	if err != nil {
		fmt.Fprintln(&out, inFile(c.name, err))
	}
	return out.String()
}

func checkPieces(t *testing.T, c readCase, size, threads int) {
	t.Helper()
	c.options.Want = GraphKind
	if got, want := readInPiecesOf(size, threads, c), readInPiecesOf(len(c.file), 1, c); got != want {
		t.Fatalf("%q in pieces of %d on %d threads:\n%s\nwant\n%s", c.file, size, threads, got, want)
	}
}

func TestPiecesChangeNoCase(t *testing.T) {
	for _, c := range slices.Concat(separatorCases, headerCases, countCases, shapeCases, colCases, colDialects, mistakenCases) {
		if c.options.Validate() == nil && !slowClaim.MatchString(c.file) {
			checkPieces(t, c, 1, 2)
		}
	}
}

func TestPiecesTakeAnyNumberOfThreads(t *testing.T) {
	checkPieces(t, readCase{file: "1 2\n2 3\n3 4\n4 1\n"}, 1, math.MaxInt)
}

// In the lines, each ? stands for a random vertex.
func TestPiecesChangeNoRandomFile(t *testing.T) {
	kinds := []struct {
		tops, odd []string
		edge      string
	}{
		{[]string{"", "p edge 30 60\n", "c\nc long enough\nc for a piece\np edge 25 60\n"},
			[]string{"", "c ?", "n ? 4", "d 2", "v ? 0.5 ?", "e ? ? 7", "e ? 31", "e ?", "p edge 30 60", "? ?", "what"}, "e ? ?"},
		{[]string{"", "30 60\n", "from to\n", "0 1\n"},
			[]string{"", "# ?", "?", "? ? 5", "? x?", "0? ?", "?,?", "from to", "-----", "\"a\n? ?\nb\" ?", "\"?", "(60 rows)"}, "? ?"},
		{[]string{"", "source,target\n"},
			[]string{"", "#?,é?", "é?,", ",é?", "e\u0301?,e\u0301?", "é? é?", "source,target", "\"a\né?,é?\né?,é?\n\",é?", "\"a\"b,é?", "?,?"}, "é?,é?"},
	}
	for seed := range testkit.Rounds(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		kind := kinds[seed%3]
		lines := slices.Repeat([]string{kind.edge}, 60)
		for range random.IntN(5) {
			lines[random.IntN(len(lines))] = kind.odd[random.IntN(len(kind.odd))]
		}
		file := kind.tops[random.IntN(len(kind.tops))] + strings.Join(lines, "\n") + []string{"", "\n", "\n(60 rows)\n"}[random.IntN(3)]
		for strings.Contains(file, "?") {
			file = strings.Replace(file, "?", fmt.Sprint(1+random.IntN(25)), 1)
		}
		checkPieces(t, readCase{file: file}, 1+random.IntN(40), 1+random.IntN(3))
	}
}

func TestWordTableAgreesWithAMap(t *testing.T) {
	var table wordTable
	want := map[string]coloring.Vertex{}
	random := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		mentions, vertices := make([]mention, 300), make([]coloring.Vertex, 300)
		for i := range mentions {
			mentions[i] = mention{fmt.Sprint("w", random.IntN(2000)), i}
		}
		for _, m := range table.resolve(slices.Clone(mentions), vertices) {
			vertices[m.place] = table.addWord(m.name)
		}
		for i, m := range mentions {
			if _, seen := want[m.name]; !seen {
				want[m.name] = ^coloring.Vertex(len(want))
			}
			if vertices[i] != want[m.name] {
				t.Fatalf("%s is vertex %d, want %d", m.name, vertices[i], want[m.name])
			}
		}
	}
}
