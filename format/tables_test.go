package format

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/internal/dev/testkit"
)

var squareCases = []readCase{
	{file: "0 1 1\n1 0 0\n1 0 0\n", want: "1~2 1~3"},
	{file: "0,2.5,0\n2.5,0,7\n0,7,0\n", want: "1~2 2~3"},
	{file: "1 2 5\n2 3 7\n3 1 4\n", want: "1~2 1~3 2~3"},
	{file: "1 2 3\n2 4 5\n3 1 2\n", want: "1~2 1~3 2~4"},
	{file: ",a,b\na,0,1\nb,1,0\n", want: "a~b"},
	{file: ",c,a,b\na,x,,\nb,,,\nc,,x,\n", want: "a~c b"},
	{file: "Clashes\n\nexam;Art;Law;Maths\nArt;-;WAHR;FALSCH\nLaw;;-;WAHR\nMaths;;;-\n", want: "Art~Law Law~Maths"},
	{file: "c St.Gall X1\nc 0 1 0\n\"St Gall\" 0 0 1\n1 0 0 0\n", want: "1~St Gall St Gall~c"},
	{file: "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", want: "a~b b~c"},
	{file: ",a,b,c\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", want: "a~b b~c"},
	{file: "3\n701 0 .5 0\n702 1 0 1\n703 0 .5 0\n", want: "701~702 702~703"},
	{file: "0\n1 0\n0 1 0\n1 0 0 0\n", want: "1~2 1~4 2~3"},
	{file: "0 1 0 1\n0 1 0\n0 0\n0\n", want: "1~2 1~4 2~3"},
	{file: "a\nb 1\nc 0 1\nd 1 0 0\n", want: "a~b a~d b~c"},
	{file: "|   | a | b | c |\n|---|---|---|---|\n| a |   | x |   |\n| b | x |   | x |\n| c |   | x |   |\n", want: "a~b b~c"},
	{file: "0 inf 3\ninf 0 NA\n3 NA 0\n", want: "1~3 2"},
	{file: "1 1 0\n1 1 1\n0 1 1\n", want: "1~2 2~3", message: "dropped 3 self-loops"},
	{file: "0 2 3 4\n2 0 5 6\n3 5 0 7\n4 6 7 0\n", message: "every pair has a value, as in a table of distances; use --format matrix"},
	{file: "0 1 5\n2 0 3\n1 0 0\n", options: Options{Format: Matrix}, want: "1~2 1~3 2~3"},
	{file: "0 1 1 0\n1 0 1 0\n", options: Options{Format: Matrix}, message: "no square"},
	{file: "0 1 1\n1 0 ?\n1 1 0\n", options: Options{Format: Matrix}, message: `f:2: "?" is no number`},
	{file: "0110\n1000\n1001\n0010\n", want: "1~2 1~3 3~4"},
	{file: "a,b,1\na,c,0\na,d,0\nb,c,1\nb,d,0\nc,d,1\n", message: "column 3 seems to say which are edges"},
	{file: "1,2,3,1,2\n2,3,4,3,4\n", want: "1~2 1~3 2~3 2~4 3~4"},
	{file: "source,a,b,c,a,b\ntarget,b,c,d,c,d\n", want: "a~b a~c b~c b~d c~d"},
	{file: "a b c d e\nc f g h i\n", message: "f:"},
	{file: "1 2\n2 3 4\n", options: Options{Format: EdgeIndex}, message: "two rows of one length"},
}

const enrolled = "Name,Art,Law,Maths,Music\nAnn,1,1,0,0\nBob,0,1,1,\nCy,x,,,\n"

var tickCases = []readCase{
	{file: enrolled, message: "use --format ticks if the columns that a row ticks must differ (4 vertices, 2 edges), or --format rowticks"},
	{file: ",Art,Law,Maths\nAnn,1,1,0\nBob,0,1,1\nCy,1,0,1\n", message: "use --format ticks"},
	{file: "Exam,Ann,Bob,Cy,Di\nArt,1,1,0,0\nLaw,0,1,1,1\nMaths,0,0,0,1\n", message: "use --format rowticks"},
	{file: enrolled, options: as(Ticks, ""), want: "Art~Law Law~Maths Music"},
	{file: enrolled, options: as(Ticks, "Art,3"), want: "Art~Law"},
	{file: enrolled, options: as(RowTicks, ""), want: "Ann~Bob Ann~Cy"},
	{file: "ID,Name,101,102,103\n17,Ann,1,1,0\n18,Bob,0,1,1\n", options: as(Ticks, ""), want: "101~102 102~103"},
	{file: "1 1 0\n0 1 1\n", options: as(Ticks, ""), want: "1~2 2~3"},
	{file: "Name,Art,Law,Sum\nAnn,1,1,2\n", options: as(Ticks, ""), message: `f:2: "2" in column 4 is no tick`},
	{file: "Name,Art,Law\nAnn,71,65\n", options: as(Ticks, "2-"), want: "Art~Law"},
	{file: "Name,Art,Art\nAnn,1,1\n", options: as(Ticks, ""), message: `"Art" stands twice`},
}

const (
	oldCensus = "\"Ash, ZZ\"\t09001\t\"Ash, ZZ\"\t09001\n\t\t\"Elm, ZZ\"\t09003\n\t09003\t\"Ash, ZZ\"\t09001\n\t\t\"Elm, ZZ\"\t09003\n\"Isle, ZZ\"\t09005\t\"Isle, ZZ\"\t09005\n"
	newCensus = "County Name|County GEOID|Neighbor Name|Neighbor GEOID|Length\nAsh, ZZ|09001|Ash, ZZ|09001|\nAsh, ZZ|09001|Elm, ZZ|09003|12.5\nIsle, ZZ|09005|||\n"
)

var neighborCases = []readCase{
	{file: "0 3 woods KEY\n7 1\n9\n8 0\n\n9 1\n7\n", want: "7~9 8"},
	{file: "3\na 2\nb c\nb 2\na c\nc 2\na b\n", want: "a~b a~c b~c"},
	{name: "f.gal", file: "2\n1 2\n2\n2 1\n1\n", message: `f.gal:2: region "1" declares 2 neighbors`},
	{name: "f.gal", file: "3\n1 1\n2\n2 1\n1\n", message: "declares 3 regions, but the file lists 2"},
	{file: "0 4 woods KEY\n1 1 1\n1 2 0.5\n2 3 2e-3\n", want: "1~2 2~3 4"},
	{name: "f.kwt", file: "3\n71 72 1\n", want: "71~72", message: "does not name 1 region"},
	{name: "f.gwt", file: "0 2 woods KEY\n1 2 1\n2 3 1\n", message: "declares 2 regions, but the file names 3"},
	{file: oldCensus, want: "Ash, ZZ~Elm, ZZ Isle, ZZ"},
	{file: oldCensus, options: as("", "2,4"), want: "09001~09003 09005"},
	{file: newCensus, want: "Ash, ZZ~Elm, ZZ Isle, ZZ"},
	{file: "# made\na 2\nb {}\nc {'w': 1}\nb 0\nc 0\n", want: "a~b a~c"},
	{name: "f.adjlist", file: "1 2\n2\n3\n2 0\n3 0\n", want: "1~2 1~3"},
	{file: "a 2\nb\n", options: as(Multiline, ""), message: `f:1: vertex "a" declares 2 neighbors, and fewer follow`},
	{file: "0 1\n2\n", want: "0~1 2"},
	{file: "a,b,c\nb,c,NA\nc,NA,NA\n", want: "a~b a~c b~c"},
	{file: "a b c\nb c\nc\nd\n", want: "a~b a~c b~c d"},
	{file: "0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2\n", want: "0~1 0~2 0~3 1~2 1~3 2~3"},
	{file: "1 2 5 6\n2 1 5\n3 0\n", message: "use --format adjacency --columns 1,3-"},
	{file: "# a\nb 0.5\nc 1\n# b\nc\n# d\n", want: "a~b a~c b~c d"},
	{file: "# 1\n2 7\n# 3\n2 9\n", want: "1~2 2~3"},
	{file: "# edges\n1 2\n2 3\n", want: "1~2 2~3"},
	{name: "f.lgl", file: "# a\nb c\n", message: "f.lgl:2:"},
	{name: "f.sif", file: "a pp b c\nd pd b\ne\n", want: "a~b a~c b~d e"},
	{name: "f.sif", file: "New York\troad\tBoston\n", want: "Boston~New York"},
	{name: "f.sif", file: "a b\nb c\n", want: "a~b b~c"},
	{file: "a pp b c\nb pp d\nd pd a\n", message: "use --format sif"},
}

func TestAdjacencyMatrices(t *testing.T) { runCases(t, squareCases) }
func TestTickSheets(t *testing.T)        { runCases(t, tickCases) }
func TestNeighborLists(t *testing.T)     { runCases(t, neighborCases) }

func FuzzMatrix(f *testing.F)    { fuzzFormat(f, Matrix, squareCases) }
func FuzzEdgeIndex(f *testing.F) { fuzzFormat(f, EdgeIndex, squareCases) }
func FuzzTicks(f *testing.F)     { fuzzFormat(f, Ticks, tickCases) }
func FuzzRowTicks(f *testing.F)  { fuzzFormat(f, RowTicks, tickCases) }
func FuzzGAL(f *testing.F)       { fuzzFormat(f, GAL, neighborCases) }
func FuzzGWT(f *testing.F)       { fuzzFormat(f, GWT, neighborCases) }
func FuzzCensus(f *testing.F)    { fuzzFormat(f, Census, neighborCases) }
func FuzzMultiline(f *testing.F) { fuzzFormat(f, Multiline, neighborCases) }
func FuzzLGL(f *testing.F)       { fuzzFormat(f, LGL, neighborCases) }
func FuzzSIF(f *testing.F)       { fuzzFormat(f, SIF, neighborCases) }

func TestAnyMatrixIsReadOrRefused(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(4, 9).Draw(t, "n")
		prefix := rapid.SampledFrom([]string{"", "p"}).Draw(t, "prefix")
		separator := rapid.SampledFrom([]string{",", ";", "\t", " "}).Draw(t, "separator")
		values := rapid.SampledFrom([][2]string{{"0", "1"}, {"0.0", "2.5"}, {"False", "True"}, {"-", "x"}}).Draw(t, "values")
		headed, labelled, upper := rapid.Bool().Draw(t, "headed"), rapid.Bool().Draw(t, "labelled"), rapid.Bool().Draw(t, "upper")
		if !headed && !labelled {
			prefix = ""
		}
		names, cells := make([]string, n), make([][]string, n)
		for v := range n {
			names[v], cells[v] = prefix+strconv.Itoa(v+1), slices.Repeat(values[:1], n)
		}
		var rows [][]string
		for u := range n {
			for v := u + 1; v < n; v++ {
				if v == u+1 || rapid.Bool().Draw(t, "joined") {
					rows, cells[u][v] = append(rows, []string{names[u], names[v]}), values[1]
					cells[v][u] = values[map[bool]int{false: 1}[upper]]
				}
			}
		}
		var file strings.Builder
		if headed {
			fmt.Fprintln(&file, strings.Join(names, separator))
		}
		for v, row := range cells {
			if labelled {
				file.WriteString(names[v] + separator)
			}
			fmt.Fprintln(&file, strings.Join(row, separator))
		}
		in, err := readCase{file: file.String()}.read()
		if err != nil && len(rows) < n*(n-1)/2 || err == nil && !is(in.Graph, rows, [2]int{0, 1}) {
			t.Fatalf("got %v, %v from\n%s", in, err, file.String())
		}
	})
}

// The sample of a large file comes from all over it, and rows that it misses still count.
func TestLargeTables(t *testing.T) {
	var file strings.Builder
	const n = 20_000
	for row := range 2 * n {
		fmt.Fprintf(&file, "%d,%d,%d\n", row, row/2, (row/2+1+row%2*77)%n)
	}
	in, err := readCase{file: file.String()}.read()
	if err != nil || in.Graph.Order() != n || in.Graph.Size() != 2*n {
		t.Errorf("got %v, %v", in, err)
	}
	pairs := strings.Repeat("a b\nb c\n", n)
	if _, err := (readCase{file: pairs + "a b c\n" + pairs[:len(pairs)/3/8*8]}).read(); !matches(err, fmt.Sprintf("%d", 2*n+1)) {
		t.Errorf("got %v", err)
	}
}

func TestPublicExports(t *testing.T) {
	folder := testkit.Data(t, "exports")
	for _, entry := range must(os.ReadDir(folder)) {
		want := map[string][2]int{"flo": {15, 20}, "kar": {34, 78}}[entry.Name()[:3]]
		g, err := ReadGraph(filepath.Join(folder, entry.Name()))
		if err != nil {
			t.Error(err)
		} else if got := [2]int{g.Order(), g.Size()}; got != want {
			t.Errorf("%s: got %v, want %v", entry.Name(), got, want)
		}
	}
}

func TestPublicDialects(t *testing.T) {
	for _, row := range testkit.Manifest(t, "dialects") {
		g, err := ReadGraph(testkit.Data(t, "dialects", row["file"]))
		if err != nil {
			t.Error(err)
		} else if strconv.Itoa(g.Order()) != row["vertices"] || row["edges"] != "-" && strconv.Itoa(g.Size()) != row["edges"] {
			t.Errorf("%s: got %d vertices and %d edges", row["file"], g.Order(), g.Size())
		}
	}
}
