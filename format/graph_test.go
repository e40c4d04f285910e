package format

import (
	"slices"
	"strings"
	"testing"

	"github.com/skewball/skewball/reduce/coloring"
)

// readCase is a file and what reading it must give.
type readCase struct {
	name    string // the file's; "f" if empty
	file    string
	options Options
	want    string // as sketch writes it; empty for an error
	message string // part of the error, or of the first warning; empty for neither
}

// sketch writes a problem on one line. A graph is its edges and lone vertices.
func sketch(in *Input) string {
	var out strings.Builder
	switch {
	case in.CNF != nil:
		_ = WriteCNF(&out, in.CNF)
	case in.CSP != nil:
		_ = WriteCSP(&out, in.CSP.Formula, KeepPairs)
	default:
		var parts []string
		for u, v := range in.Graph.Edges() {
			a, b := in.Graph.Name(u), in.Graph.Name(v)
			parts = append(parts, min(a, b)+"~"+max(a, b))
		}
		for v := range coloring.Vertex(in.Graph.Order()) {
			if len(in.Graph.Neighbors(v)) == 0 {
				parts = append(parts, in.Graph.Name(v))
			}
		}
		slices.Sort(parts)
		return strings.Join(parts, " ")
	}
	_, body, _ := strings.Cut(strings.TrimSpace(out.String()), "p ")
	return strings.ReplaceAll(body, "\n", "|")
}

func (c readCase) read() (*Input, error) {
	if c.name == "" {
		c.name = "f"
	}
	return Read(strings.NewReader(c.file), c.name, c.options)
}

// runCases also checks that Strict refuses exactly the files with a message.
func runCases(t *testing.T, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		got := ""
		in, err := c.read()
		if err == nil {
			if got = sketch(in); len(in.Report.Warnings) > 0 {
				err = in.Report.Warnings[0]
			}
		}
		if got != c.want || !matches(err, c.message) {
			t.Errorf("%.200q:\n got %q, %v\nwant %q, %s", c.file, got, err, c.want, c.message)
			continue
		}
		c.options.Strict = true
		if _, err := c.read(); !matches(err, c.message) {
			t.Errorf("%.200q: under Strict, got %v", c.file, err)
		}
	}
}

var colCases = []readCase{
	{file: "c hi\n\np edge 4 2\ne 1 2\nc-- more\n e\t2  3 \n", want: "1~2 2~3 4"},
	{file: "p col 2 2\nn 1 5\ne 1 2\ne 2 1 7\n", want: "1~2"},
	{file: "p edge 2 1\ne 1 2\ne 2 1\n", want: "1~2"},
	{file: "p tw 3 1\n1 2\n", want: "1~2 3"},
	{file: "11\np edge 3 2\n\x00\x80\x40", want: "1~2 2~3"},
	{file: "p edge 3 3\ne 1 2\n", want: "1~2 3", message: "f:1: the header declares 3 edges, but the file has 1"},
	{file: "p edge 2 2\ne 1 2\n", want: "1~2", message: "counts each twice, or half are missing"},
	{file: "p edge 2 2\ne 1 2\ne 2 2\n", want: "1~2", message: `f:3: dropped 1 self-loop, the first at vertex "2"`},
	{file: "e 1 2\ne 1 1\ne 3 3\n", want: "1~2 3", message: `no "p edge" header`},
	{file: "p edge 2 1\ne 1 3\n", message: "f:2: vertex 3 is outside 1..2"},
	{file: "p edge 2 1\ne 0 1\n", message: "vertex 0 is outside"},
	{file: "p edge 2 1\ne 1\n", message: "needs two vertices"},
	{file: "p edge 3 2\ne 1 2 e 2 3\n", message: "follows the edge"},
	{file: "My graph\np edge 2 1\ne 1 2\n", message: `f:1: "My graph" is no comment`},
	{file: "p edge 2\ne 1 2\n", message: "should read"},
	{file: "p edge 2 0\np edge 2 0\n", message: "f:2: a second header"},
	{file: "11\np edge 3 2\n\x00\x80", message: "stops at row 3"},
	{file: "p edge 2 0\n", options: Options{Want: FormulaKind}, message: "this is a graph"},
}

var matrixCases = []readCase{
	{file: "%%MatrixMarket matrix coordinate real general\n% x\n3 3 2\n2 1 0.5\n1 2 -1\n", want: "1~2 3"},
	{file: "MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n", want: "1~2 3"},
	{file: "4 4 2\n2 1\n3 1\n", want: "1~2 1~3 4"},
	{name: "f.mtx", file: "4 4 3\n2 1\n", want: "1~2 3 4", message: "declares 3 edges"},
	{file: "%%MatrixMarket matrix coordinate real general\n2 3 0\n", message: "f:2: a matrix of 2 rows and 3 columns is not square"},
	{file: "%%MatrixMarket matrix array real general\n2 2\n", message: "dense array"},
}

var metisCases = []readCase{
	{file: "% x\n5 4\n2 3\n1 3\n1 2 4\n3\n\n", want: "1~2 1~3 2~3 3~4 5"},
	{file: "3 1\n\n3\n2", want: "1 2~3"},
	{file: "3 1\n2\n1", want: "1~2 3"},
	{file: "3 2 1\n2 9\n1 9 3 8\n2 8\n", want: "1~2 2~3"},
	{file: "3 2 010 2\n7 7 2\n7 7 1 3\n7 7 2\n", want: "1~2 2~3"},
	{file: "2 1 111\n5 6 2 9\n5 6 1 9\n", want: "1~2"},
	{file: "4 4\n2 4\n1 3\n2 4\n1 3\n", want: "1~2 1~4 2~3 3~4", message: "could also be an edge"},
	{file: "2 1\n2\n\n", options: Options{Format: METIS}, want: "1~2", message: "only one of their ends"},
	{name: "f.graph", file: "5 4\n2 3 4\n1 3\n", message: "the file ends after 2"},
	{file: "2 1 1\n2\n1 9\n", options: Options{Format: METIS}, message: "f:2: a weight"},
}

var graph6Cases = []readCase{
	{file: "DQc\n", want: "0~2 0~4 1~3 3~4"},
	{file: ">>sparse6<<:Fa@x^", want: "0~1 0~2 1~2 3 4 5~6"},
	{file: "&DI?AO?\n", want: "0~2 0~4 1~3 3~4"},
	{file: "Bo\nBo Al\n", want: "Al~Bo"},
	{name: "f.g6", file: "DQ\n", message: "f.g6:1: \"DQ\" is not graph6 or sparse6: its length does not fit 5"},
	{file: "DQc\nDQc\n", message: "f:2: the file holds more than one graph"},
}

const graphMLKey = `<?xml version="1.0"?><graphml><key id="k" for="node" attr.name="label"/><graph>`

var graphMLCases = []readCase{
	{file: `<!-- <a> --><graphml><graph><edge source="a" target="b"/><node id="a"/><node id="b"><graph><node id="c"/></graph></node></graph></graphml>`, want: "a~b c"},
	{file: graphMLKey + `<node id="n0"><data key="k">R&amp;D</data></node><node id="n1"><data key="k"> x </data></node><edge source="n0" target="n1"/></graph></graphml>`, want: "R&D~x"},
	{file: graphMLKey + `<node id="n0"><data key="k">x</data></node><node id="n1"><data key="k">x</data></node></graph></graphml>`, want: "n0 n1"},
	{file: `<graphml><key id="k" for="node" yfiles.type="nodegraphics"/><graph><node id="n0"><data key="k"><y:S><y:NodeLabel>x</y:NodeLabel></y:S></data></node></graph></graphml>`, want: "x"},
	{file: "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xa3\xf3d\xbc'/></graph></graphml>", want: "Łódź"},
	{file: graphMLKey + "<node id='a'/>\n<edge source='a' target='b'/></graph></graphml>", want: "a~b", message: `f:2: an edge names "b"`},
	{file: graphMLKey + "\n<hyperedge/></graph></graphml>", message: "f:2: <hyperedge> is not supported"},
	{file: graphMLKey + "<node id='a'/><node id='a'/></graph></graphml>", message: "a second node"},
	{file: graphMLKey + "</graph><graph/></graphml>", message: "a second graph"},
	{file: graphMLKey + "\n<node id='a'/>", message: "f:2: the XML is malformed"},
	{file: `<!DOCTYPE graphml [<!ENTITY e "x">]><graphml><graph><node id="&e;"/></graph></graphml>`, message: "malformed"},
	{file: `<?xml version="1.0"?><svg/>`, message: "the root <svg>"},
}

var gmlCases = []readCase{
	{file: "# hi\nCreator \"me\"\ngraph\n[ node [id 1 label \"Z&#252;rich\" graphics [x 1.5]] node [id 2 label \"a ] b\"] edge [source 1 target 2]]", want: "Zürich~a ] b"},
	{file: "graph [ node [id 1] node [id 2] node [id 5] edge [target 1 source 2]]", want: "1~2 5"},
	{file: "graph [\nnode [id 1]\nedge [source 1]]", message: "f:3: an edge needs a source and a target"},
	{file: "graph [\nnode [id 1]", message: "f:1: the \"graph\" list is never closed"},
	{file: "graph [ node [id 1 node [id 2]]]", message: "stands inside"},
	{file: "graph [ label \"x ]", message: "never closed"},
}

var dotCases = []readCase{
	{file: "/* x */ strict Graph \"G\" { node [a=b, c=\"]\"]; k=v; a -- b:p:n -- \"c d\" [l=<<b>x</b>>]; e // f\n}", want: "a~b b~c d e"},
	{file: "digraph{a->{b;c}->d;-1.5->x,y}", want: "-1.5~x -1.5~y a~b a~c b~d c~d"},
	{file: `graph { subgraph s {a} subgraph s {b} -- "c" + "\"d" "node" }`, want: `a~c"d b~c"d node`},
	{file: "graph {\na -- ;\n}", message: `f:2: ";" stands where a node should`},
	{file: "graph { a-b }", message: "quote a name"},
	{file: "graph { 1-2 }", message: "quote a name"},
	{file: "graph { a -- b", message: "the file ends"},
	{file: "graph { \"a }", message: "never closed"},
	{file: "graph {a}\ngraph {b}", message: "f:2: a second graph"},
}

var pajekCases = []readCase{
	{file: "*Network x\n*Vertices 3\n1 \"a b\" 0.1\n2 c\n*Arcs\n*Edges\n1 2 0.5\n", want: "3 a b~c"},
	{file: "% x\n*vertices 3\n*Edgeslist\n1 2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", want: "1~2 1~3"},
	{file: "*Vertices 3 1\n*Matrix\n0 2.5\n", want: "1~3 2"},
	{file: "*Vertices 2\n1 x\n2 x\n*Matrix\n0 1\n1 0\n", want: "1~2"},
	{file: "*Vertices 2\n*Matrix\n0 1\n", message: "the matrix stops"},
	{file: "*Vertices 2\n*Edges\n1 3\n", message: "f:3: vertex 3 is outside"},
	{file: "*Vertices 2\n*Events\n", message: "not supported"},
}

var adjacencyCases = []readCase{
	{file: "1 2 3\n2 3\n4\n", options: Options{Format: Adjacency}, want: "1~2 1~3 2~3 4"},
	{file: "a: b, c\nb: d, e\nf:\n", options: Options{Format: Adjacency}, want: "a~b a~c b~d b~e f"},
	{name: "f.adjlist", file: "a b c\n", want: "a~b a~c"},
	{file: "a: b, c\nb: c\nc: d\n", options: Options{Format: Adjacency}, want: "a~b a~c b~c c~d"},
	{file: "# x: y\nNew York: \"b c\" d\nd -> e f\n", options: Options{Format: Adjacency}, want: "New York~b c New York~d d~e d~f"},
	{file: "a: [b, c]\nb: {c}\nd: []\n", options: Options{Format: Adjacency}, want: "a~b a~c b~c d"},
	{file: "a\tb,c\nb\td\n", options: Options{Format: Adjacency}, want: "a~b a~c b~d"},
	{file: "vertex,neighbors\na,b\n", options: Options{Format: Adjacency}, want: "a~b"},
	{file: "exam1,exam2\na,b\n", options: Options{Format: Cliques}, want: "a~b"},
	{file: "exam1,exam2\nexam3,exam4\n", options: Options{Format: Cliques}, want: "exam1~exam2 exam3~exam4"},
	{file: "Art,Maths\nart,Law\n", options: Options{Format: Cliques}, want: "Art~Maths Law~art", message: "were read as different"},
	{file: "a b\nc,d\ne f\n", options: Options{Format: Cliques}, want: "a~b c,d e~f", message: `"c,d" was read as one name, since spaces`},
	{file: "a b\na,c\nb,c\n", options: Options{Format: Cliques}, want: "a b a~c b~c", message: `"a b" was read as`},
	{file: "{1,2}\n", options: Options{Format: Cliques}, want: "2}~{1", message: "no brackets"},
	{file: "Alien: Covenant,a\nb,a\n", options: Options{Format: Adjacency}, want: "Alien: Covenant~a a~b"},
	{file: "sep=;\na:;b\nb:;c;d\nd:;\n", options: Options{Format: Adjacency}, want: "a~b b~c b~d"},
	{file: "1:2 3\n2:3\n", options: Options{Format: Adjacency}, want: "1:2~3 2:3", message: `"2:3" was read as one name`},
	{file: "Al: a\nBo: b\n", options: Options{Format: Cliques}, want: "Al:~a Bo:~b", message: "only a label"},
	{file: "01 02 03\n04\n", options: Options{Format: Cliques}, want: "01~02 01~03 02~03 04"},
	{file: "first,second\nArt History,Maths,\n", options: Options{Format: Cliques, Header: HasHeader}, want: "Art History~Maths"},
}

func TestCol(t *testing.T)          { runCases(t, colCases) }
func TestMatrixMarket(t *testing.T) { runCases(t, matrixCases) }
func TestMETIS(t *testing.T)        { runCases(t, metisCases) }
func TestGraph6(t *testing.T)       { runCases(t, graph6Cases) }
func TestGraphML(t *testing.T)      { runCases(t, graphMLCases) }
func TestGML(t *testing.T)          { runCases(t, gmlCases) }
func TestDOT(t *testing.T)          { runCases(t, dotCases) }
func TestPajek(t *testing.T)        { runCases(t, pajekCases) }
func TestLists(t *testing.T)        { runCases(t, adjacencyCases) }
