package format

import (
	"encoding/csv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var separatorCases = []readCase{
	{file: "# x\n% y\n// z\n\n  a   b \nb\tc\nc a\nd", want: "a~b a~c b~c d"},
	{file: "007 7\nNA C#\n7 007\n", want: "007~7 C#~NA"},
	{file: "New York\tLos Angeles\nBoston\t\n", want: "Boston Los Angeles~New York"},
	{file: "New York, Boston\n\"a,\"\"b\"\"\" ,Boston\n,x\n", want: `Boston~New York Boston~a,"b" x`},
	{file: "Doe, Jane;Roe, Jo;1,5\n", want: "Doe, Jane~Roe, Jo"},
	{file: "a,b,\"x; y\nz; w\nu; v\"\n", want: "a~b"},
	{file: "a|b\nb|c\n", want: "a~b b~c"},
	{file: "a,\tb\nb,\tc\n", want: "a~b b~c"},
	{file: "a\t\tb\nb\t\tc\n", want: "a~b b~c"},
	{file: "sep=;\na,b;c\n", want: "a,b~c"},
	{file: "1 2 0,5\n2 3 1,5\n", want: "1~2 2~3"},
	{file: "0,0 0,1\n0,1 1,1\n", want: "0,0~0,1 0,1~1,1"},
	{file: "a b {'w': 1, 'c': 2}\nb c {}\n", want: "a~b b~c"},
	{file: "a b # one, two\nc # alone\n", want: "a~b c"},
	{file: "\"a b\" c\n<script> =1+1\n", want: "<script>~=1+1 a b~c"},
	{file: "a -> b\nb -> c\n", want: "a~b b~c"},
	{file: "1\u00a02\n2 3\u200b\n", want: "1~2 2~3"},
	{file: "Z\u00fcrich a\nZu\u0308rich b\n", want: "Zürich~a Zürich~b"},
	{file: "1\t2\n2\t3\n3 4\n", want: "1~2 2~3 3~4"},
	{file: "4000000000 99999999999999999999\n5 4000000000\n", want: "4000000000~5 4000000000~99999999999999999999"},
	{file: "c p\np q\ne c\n", want: "c~e c~p p~q"},
	{file: "```csv\na,b\n```\n", want: "a~b"},
	{file: "a,b\nb,c\nNew York\n", want: "New York a~b b~c", message: `f:3: "New York" was read as one vertex`},
	{file: "1,2\n2,3\n3 4\n", message: `f:3: "3 4" looks like an edge`},
	{file: "a,b\n\"b,c\nc,d\n", message: "f:2: a quote is never closed"},
	{file: "# nothing\n", message: "no edges and no vertices"},
}

var headerCases = []readCase{
	{file: "Source,Target,Note\na,b,\"two\nlines\"\n#c,a\n", want: "#c~a a~b"},
	{file: "from, to\n1,2\nfrom, to\n2,3\n", want: "1~2 2~3"},
	{file: "My network\n\nweight;target;source\n5;a;b\n", want: "a~b"},
	{file: "Friends of 2024\nfoo bar\n1 2\n", want: "1~2"},
	{file: "node1\tnode2\na\tb\n", want: "a~b"},
	{file: "who,whom,times\na,b,3\nb,c,4\n", want: "a~b b~c"},
	{file: ",p,q\n0,a,b\n1,b,c\n", want: "a~b b~c"},
	{file: "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", want: "a~b b~c"},
	{file: "# weight source target\n5 1 2\n", want: "1~2"},
	{file: "| from | to |\n|---|---|\n| a | b |\n", want: "a~b"},
	{file: "from,to,n\na,b,2\nTotal,,2\n", want: "a~b"},
	{file: "source target\nsource a\na target\n", want: "a~source a~target source~target"},
	{file: "node1 node2\nnode3 node4\n", want: "node1~node2 node3~node4"},
	{file: "Central Station,City Hall\nx,y\n", want: "Central Station~City Hall x~y"},
	{file: "a b\n1 2\nb 1\n", want: "1~2 1~b a~b"},
	{file: "x y\na b\n", options: Options{Header: HasHeader}, want: "a~b"},
	{file: "from to\na b\n", options: Options{Header: NoHeader}, want: "a~b from~to"},
	{file: "a,x,b\nb,y,c\n", options: Options{Columns: "1, 3"}, want: "a~b b~c"},
	{file: "p,q,r\na,x,b\n", options: Options{Columns: "R,p"}, want: "a~b"},
	{file: "foo,bar\na,b\nb,c\nc,a\n", message: "may be a header; use --header if it is one (3 vertices, 3 edges), or --no-header if it is an edge (5 vertices, 4 edges)"},
	{file: "x y\na b\nb c\nc a\n", want: "a~b a~c b~c x~y", message: "may be a header"},
	{file: "Wer,Wen\nAl,Bo\nBo,Cy\n", message: "use --header"},
	{file: "Gewicht;Ziel;Quelle\n1;2;3\n1;3;4\n", want: "2~3 3~4"},
	{file: "起点,终点\n甲,乙\n", want: "乙~甲"},
	{file: "Ort A,Ort B\nBern,Chur\n", want: "Bern~Chur"},
	{file: "StateCode,NeighborStateCode\nAsh,Elm\n", want: "Ash~Elm"},
	{file: "0,1\nAsh,Elm\n", want: "Ash~Elm"},
	{file: ",0,1\n0,1,2\n1,2,3\n", want: "1~2 2~3"},
	{file: "0,1\n2,3\n3,2\n1,2\n2,1\n", message: "could be an edge, or number the columns"},
	{file: "0 1 2\n0 2 5\n1 3 4\n2 3 1\n", want: "0~1 0~2 1~3 2~3"},
	{file: " wer | wen\n-----+-----\n Al  | Bo\n Bo  | Cy\n(2 rows)\n", want: "Al~Bo Bo~Cy"},
	{file: " wer | wen\n-----+-----\n Al  | Bo\n(2 rows)\n", message: `the last line is "(2 rows)", but the table has 1 row`},
	{file: "+---+---+\n| p | q |\n+---+---+\n| 1 | 2 |\n| 2 | 3 |\n+---+---+\n2 rows in set (0.00 sec)\n", want: "1~2 2~3"},
	{file: "COPY e (p, q) FROM stdin;\n1\t2\n2\t\\N\n3\t1\n\\.\n", want: "1~2 1~3"},
	{file: "from,to\n", message: "a header and no rows"},
	{file: "Exams,\nexam,clashes with\na,b\n", want: "a~b"},
	{file: "Plan,\na,b\nb,c\nc,a\n", want: "Plan a~b a~c b~c", message: "may be a title"},
	{file: "a b\nc d\n1 2\n", want: "1~2", message: "f:1: the line was skipped as a title"},
	{file: "a,b\n", options: Options{Columns: "1,3"}, message: "there is no column 3"},
	{file: "a,b\n", options: Options{Columns: "p,q"}, message: `no header names a column "p"`},
	{file: "a,b\n", options: Options{Columns: "0,1"}, message: "two different names or numbers"},
	{file: "name,weight\na,1\nb,2\n", message: `column 2 is called "weight"`},
}

var countCases = []readCase{
	{file: "4 2\n0 1\n1 2\n", want: "0~1 1~2 3"},
	{file: "5 1\n2 3 9\n", want: "1 2~3 4 5"},
	{file: "3 2\n3 1\n1 2\n", message: "use --header if it holds the counts (3 vertices, 2 edges), or --no-header"},
	{file: "3 4\n701 702\n702 701\n702 703\n703 702\n", want: "701~702 702~703"},
	{file: "3 2\nAl Bo\nBo Cy\n", want: "Al~Bo Bo~Cy"},
	{file: "4\n2\n0 1\n1 2\n", want: "0~1 1~2 3"},
	{file: "4 2\n4 1\n1 2\n", want: "1~2 1~4 2~4", message: "f:1: \"4 2\" was read as an edge"},
	{file: "4 2\n4 1\n1 2\n", options: Options{Header: HasHeader}, want: "1~2 1~4 3"},
	{file: "4 2\n0 1\n1 2\n", options: Options{Header: NoHeader}, want: "0~1 1~2 2~4"},
	{file: "3 9\n0 1\n1 2\n", want: "0~1 1~2 3~9", message: "may count the vertices and edges"},
	{file: "1 2\n2 3\n3 4\n", want: "1~2 2~3 3~4"},
	{file: "3\n0 1\n1 2\n", want: "0~1 1~2"},
	{file: "5\n0 1\n1 2\n", want: "0~1 1~2 5", message: "may count the vertices"},
}

var shapeCases = []readCase{
	{file: "a a\nb c\nc c\n", want: "a b~c", message: `f:1: dropped 2 self-loops, the first at vertex "a"`},
	{file: "a b\nb b\n", options: Options{Loops: RefuseLoops}, message: `f:2: vertex "b" has a self-loop`},
	{file: "1 2 3\n2 4\n", message: "--format adjacency"},
	{file: "My lists\n1 2 3\n2 4\n", message: "--format cliques"},
	{file: "a b c\nc d\n", message: "use --format adjacency"},
	{file: "1 2 3\n2 4\n", options: Options{Columns: "1,2"}, want: "1~2 2~4"},
	{file: "1 2 0.5\n2 4\n", want: "1~2 2~4"},
	{file: "Boston New York\nBoston Salem\n", message: "quote names"},
	{file: "(1, 2)\n(2, 3)\n", message: "no line splits into two names"},
	{file: "edge(1,2).\nedge(2,3).\n", message: "no line splits into two names"},
	{file: "[1,2],\n[2,3],\n", message: "unclosed brackets"},
	{file: "INSERT INTO e VALUES (1, 2);\nINSERT INTO e VALUES (2, 3);\n", message: "no line splits into two names"},
	{file: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", want: "(0, 0)~(0, 1) (0, 1)~(1, 1)"},
	{file: "a b {'w': 1}\nb c {'w': 2}\n", want: "a~b b~c"},
	{file: "a,{'w': 1, 'k': '}'},b\nb,{},c\n", want: "a~b b~c"},
	{file: "a: b;\nb: c;\nc: d;\n", message: "f:"},
	{file: "New York Boston\nNew York Albany\nNew Haven Boston\n", message: "quote names that hold spaces"},
	{file: "Room 1 Hall 1\nRoom 2 Hall 1\nHall 2 Room 1\nHall 2 Room 3\nRoom 3 Room 2\n", message: "f:1:"},
	{file: "from,to\na,b\n,c\n,d\nb,c\n", message: "f:3: 2 rows lack their first vertex"},
	{file: "1 2\n2 3\n3 4\n4 5\n5 6\nwer wen\n6 1\n", message: `f:6: "wer wen" stands among numbers`},
	{file: "1 Ash\n2 Elm\n3 Oak\n#\n1 2\n2 3\n3 1\n", message: "f:5: the rows above this line seem to list the vertices"},
	{file: "1 4\n2 5\n3 6\n1 2\n2 3\n3 1\n", want: "1~2 1~3 1~4 2~3 2~5 3~6"},
	{file: "von,nach\nfrom,to\na,b\n", message: `f:2: "from" and "to" seem to head another table`},
	{file: "dl\nn=3\ndata:\na b\nb c\n", message: `f:2: "n=3" seems to be a setting`},
	{file: "1,2,,3,4\n2,3,,4,1\n", message: "a second table seems to stand beside the first"},
	{file: "- Al, Bo\n- Bo, Cy\n- Cy, Al\n", message: "only because of punctuation"},
	{file: "from:Al,to:Bo\nfrom:Bo,to:Cy\nfrom:Cy,to:Al\n", message: "only because of punctuation"},
	{file: "node_100,node_200\nnode_300,node_400\n", want: "node_100~node_200 node_300~node_400"},
	{file: "z y\nz x\ny x\n", want: "x~y x~z y~z"},
	{file: "user:1,item:2\nuser:2,item:1\n", want: "item:1~user:2 item:2~user:1"},
	{file: "a b\n... ...\nb c\n", message: "f:2: the dots"},
	{file: "a,b\na,c\nb,NULL\nd,NULL\n", want: "a~b a~c d"},
	{file: "id,parent\n1,\n2,1.0\n3,1.0\n", want: "1~2 1~3"},
	{file: `{"nodes": []}`, message: "this is JSON"},
	{file: "% bip unweighted\n1 1\n", message: "bipartite"},
	{file: "1: 2 3\n2: 1 3\n3: 1 2\n", want: "1~2 1~3 2~3"},
	{file: "1: 2 3\n2: 4 3\n", message: "use --format adjacency"},
	{file: "a: b, c\nb: c, d\n", message: "a name and a colon"},
	{file: "db:1 db:2\ndb:2 db:3\n", want: "db:1~db:2 db:2~db:3"},
	{file: "Room: 1,Room: 2\nRoom: 2,Room: 3\n", want: "Room: 1~Room: 2 Room: 2~Room: 3"},
	{file: "a,b,x\nb,c,a\n", message: `f:2: column 3 would be ignored, but holds the vertex "a"`},
	{file: "a,b,x\nb,c\na,c,b,y\n", message: "no plain edge list"},
	{file: "1-2, 2-3, 3-1\n", want: "1-2~2-3", message: "write an edge per line"},
	{file: "1 2 2 3 3 1\n", want: "1~2", message: "write an edge per line"},
	{file: "id,node1,node2\n1,2,3\n2,3,1\n", want: "1~3 2~3"},
	{file: "id,parent,name\n1,,x\n2,1,y\n3,1,z\n", want: "1~2 1~3"},
	{file: "a #go\n#go b\n", want: "#go~a", message: `f:2: the line was skipped as a comment, but "#go" is a vertex`},
	{file: "a b,\nb c\nc a\n", want: "a~b, a~c b~c", message: `"b," was read as one name`},
	{file: "'a',b\nb,a\n", want: "'a'~b a~b", message: "were read as different"},
	{file: "from,to\na,b;c\nb,d\n", want: "a~b;c b~d", message: `"b;c" was read as one name`},
	{file: "from,to,,from,to\na,b,,c,d\n", message: "f:1: the header repeats itself"},
	{file: "1-2\n2-3\n", message: "found no edges"},
	{file: "a\nb\n", want: "a b", message: "found no edges"},
	{file: "1,2.0\n2,3\n", want: "1~2.0 2~3", message: `"2" and "2.0" were read as different`},
	{file: "Bern Chur\nbern Chur\n", want: "Bern~Chur Chur~bern", message: "were read as different"},
	{file: "1,2\n3,NaN\n", want: "1~2 3"},
	{file: "a,Al,x\nb,Bo,y\nc,Cy,z\n", message: "as a code and its meaning would"},
}

func TestEdgeListSeparators(t *testing.T) { runCases(t, separatorCases) }
func TestEdgeListHeaders(t *testing.T)    { runCases(t, headerCases) }
func TestEdgeListCounts(t *testing.T)     { runCases(t, countCases) }
func TestEdgeListShapes(t *testing.T)     { runCases(t, shapeCases) }

func TestAnyCSVReadsBack(t *testing.T) {
	name := rapid.StringMatching(`[a-c0-2#%"ü]([a-c0-2 ,;|"#\n]{0,3}[a-c0-2"])?`)
	rapid.Check(t, func(t *rapid.T) {
		var file strings.Builder
		w := csv.NewWriter(&file)
		w.Comma, w.UseCRLF = rapid.SampledFrom([]rune(",;|\t")).Draw(t, "separator"), rapid.Bool().Draw(t, "crlf")
		rows := rapid.SliceOfN(rapid.SliceOfNDistinct(name, 2, 2, rapid.ID), 1, 8).Draw(t, "rows")
		if err := w.WriteAll(append([][]string{{"source", "target"}}, rows...)); err != nil {
			t.Fatal(err)
		}
		in, err := readCase{file: file.String()}.read()
		if err != nil {
			t.Fatal(err)
		}
		want, got := map[[2]string]bool{}, in.Graph
		for _, row := range rows {
			want[[2]string{min(row[0], row[1]), max(row[0], row[1])}] = true
		}
		for u, v := range got.Edges() {
			if a, b := got.Name(u), got.Name(v); !want[[2]string{min(a, b), max(a, b)}] {
				t.Fatalf("%q has no edge %q-%q", file.String(), a, b)
			}
		}
		if got.Size() != len(want) {
			t.Fatalf("%q: got %d edges, want %d", file.String(), got.Size(), len(want))
		}
	})
}
