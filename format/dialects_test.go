package format

import (
	"slices"
	"strings"
	"testing"
)

const gmlNodes = "graph [ node [id 1] node [id 2] node [id 3] "

var gmlDialects = []readCase{
	{file: gmlNodes + "edge [source 1 target 2 Target 3] edge [SOURCE 1 source 2 target 3]]", want: "1~2 2~3"},
	{file: `graph [ node [id 1 ID 9 label "a" Label "x"] node [Id 9 id 2 Label "b"] edge [source 1 target 2 id 5 id 6]]`, want: "a~b"},
	{file: `Graph [ Node [ID 1 Label "a"] NODE [Id 2 Label "b"] Edge [Source 1 Target 2]]`, want: "a~b"},
	{file: gmlNodes + "Edge [color 1] node [id 4 Graph [x 1] id [y 2]] Edge [source 1 target 4]]", want: "1~4 2 3"},
	{file: `graph [ node [id 1 label "cut&copy &amp; paste"]]`, want: "cut&copy & paste"},
	{file: gmlNodes + "edge [source 1 target 2\ntarget 3]]", message: "f:2: the edge of line 1 has a second target"},
	{file: gmlNodes + "Edge [Source 1]]", message: "needs a source and a target"},
}

var dotDialects = []readCase{
	{file: "graph { subgraph p { subgraph s {a} } subgraph q { subgraph s {b} -- c } }", want: "a b~c"},
	{file: "graph { subgraph s {a} { subgraph s {b} -- c } }", want: "a b~c"},
	{file: "graph { subgraph p { subgraph s {a} } subgraph p { subgraph s {b} -- c } }", want: "a~c b~c"},
	{file: "graph { subgraph s { a subgraph s {b} -- c } }", want: "a b~c"},
	{file: "graph { subgraph p { subgraph s {a} } subgraph s -- b }", want: "a~b"},
	{file: "graph { subgraph s {a} -- x -- y -- subgraph s {b} }", want: "a~x a~y b~x b~y x~y"},
	{file: "graph { {z, y -- {w v} -- x} -- t }", want: "t~v t~w t~x t~y t~z v~x v~y v~z w~x w~y w~z"},
	{file: `graph { "x\\y" -- "x\y" }`, want: `x\\y~x\y`},
	{file: `graph { "x\\y" -- "z\\" }`, want: `x\y~z\`},
}

const yEdKey = `<graphml><key id="k" for="node" yfiles.type="nodegraphics"/><graph>`

func yEdNode(id, label, inside string) string {
	return `<node id="` + id + `"><data key="k"><y:S><y:NodeLabel>` + label + `</y:NodeLabel></y:S></data>` + inside + `</node>`
}

var graphMLDialects = []readCase{
	{
		file: yEdKey + yEdNode("n0", "Wing", "<graph>"+yEdNode("n0::n0", "", "<graph>"+yEdNode("n0::n0::n1", "Hall", "")+"</graph>")+"</graph>") +
			yEdNode("n1", "Yard", "") + `<edge source="n1" target="n0::n0::n1"/></graph></graphml>`,
		want: "Hall~Yard Wing n0::n0",
	},
	{file: yEdKey + yEdNode("std::map", "x", "") + `</graph></graphml>`, want: "std::map"},
	{file: `<graphml><graph><node xml:id="x" id="a"/><node id="b"/><edge my:source="survey" source="a" target="b"/></graph></graphml>`, want: "a~b"},
}

var pajekDialects = []readCase{
	{file: "*Vertices 4\n*Edgeslist\n1 -2 3\n-3 -4\n", want: "1~2 1~3 3~4"},
	{file: "Rivers of 1900\nand their towns\n*Vertices 2\n*Arcs\n1 2 -1\n", want: "1~2"},
	{file: "*Description\n1 2 and so on\n*Vertices 3\n*Arcs:1 \"likes\"\n1 2 1 l \"a:b\"\n*Arcs\n2: 2 3\n", want: "1~2 2~3"},
	{file: "1 2\n*Vertices 2\n", message: `f:1: "1 2" comes before *Vertices`},
	{file: "*Vertices 2\n*Arcslist\n1 -3\n", message: "f:3: vertex 3 is outside"},
	{file: "*Vertices 2\n*Arcs\n1 -2\n", message: `f:3: "-2" is not a vertex`},
}

var metisDialects = []readCase{
	{file: "2 0 10\n8\n9\n", want: "1 2"},
	{file: "2 0 011 3\n7 8 9\n7 8 9\n", want: "1 2"},
	{name: "f.graph", file: "2 0\n\n\n", want: "1 2"},
	{name: "f.metis", file: "3 0 1\n", want: "1 2 3"},
	{file: "2 0 10\n\n\n", want: "0~2"},
	{name: "f.graph", file: "3 4\n2 3\n1\n1\n", want: "1~2 1~3", message: "declares 4 edges"},
	{name: "f.graph", file: "3 2\n2 3\n1 2\n1\n", want: "1~2 1~3", message: "dropped 1 self-loop"},
}

var colDialects = []readCase{
	{file: "23\np edge 2 1\nn 1 4\nn 2 9\n\x00\x80", want: "1~2"},
	{file: "13\np edge 2 1\r\n\n\x00\x80", want: "1~2"},
	{file: "11\np edges 2 1\x00\x80", want: "1~2"},
}

var graph6Dialects = []readCase{
	{name: "f.s6", file: ";f\n", message: "f.s6:1: \";f\" is incremental sparse6, but no undirected graph"},
}

func TestDialects(t *testing.T) {
	runCases(t, slices.Concat(gmlDialects, dotDialects, graphMLDialects, pajekDialects, metisDialects, colDialects, graph6Dialects))
}

func TestIncrementalSparse6(t *testing.T) {
	// On three vertices, "f" is the edge 0-1, and "o" is 0-2.
	const file = ":Bf\n;o\n;\n;f\nBw\n;f\n"
	want := []string{"0~1 2", "0~1 0~2", "0~1 0~2", "0~2 1", "0~1 0~2 1~2", "0~2 1~2"}
	for _, times := range []int{1, peekSize/len(file) + 1} { // a long file is read as it arrives
		var got []string
		for in, err := range Each(strings.NewReader(strings.Repeat(file, times)), "f", Options{}) {
			got = append(got, sketch(must(in, err)))
		}
		if !slices.Equal(got, slices.Repeat(want, times)) {
			t.Errorf("%d times: got %.200q", times, strings.Join(got, ", "))
		}
	}
}
