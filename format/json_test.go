package format

import (
	"slices"
	"strings"
	"testing"
)

const abc = `"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}]`

var nodeLinkCases = []readCase{
	{file: `{"directed": true, "graph": {"nodes": 1}, ` + abc + `, "links": [{"source": "a", "target": "b"}, {"target": "a", "source": "b"}]}`, want: "a~b c"},
	{file: `{"edges": [{"source": "a", "target": "c", "weight": NaN, "x": [-Infinity, Infinity]}], "links": [], ` + abc + `}`, want: "a~c b"},
	{file: `{` + abc + `, "links": []}`, want: "a b c"},
	{file: `{"nodes": ["a", "\u00e9\"]"], "links": [{"source": "a", "target": "é\"]"}]}`, want: `a~é"]`},
	{file: `{` + abc + `, "adjacency": [[{"id": "b", "weight": 2}], [{"id": "a"}, {"id": "c"}], []]}`, want: "a~b b~c"},

	// Ids of any type.
	{file: `{"nodes": [{"id": [0, 1]}, {"id": true}, {"id": 2.0}, {"id": null}], "links": [{"source": [0,1], "target": true}, {"source": 2, "target": null}]}`, want: "2~null [0,1]~true"},
	{file: `{"nodes": [{"id": 1}, {"id": "1"}, {"id": ""}], "links": [{"source": "1", "target": ""}]}`, want: `""~"1" 1`},
	{file: `{"nodes": [{"id": "1"}, {"id": "2"}, {"id": "3"}], "links": [{"source": 1, "target": 2}]}`, want: "1~2 3"},
	{file: `{"nodes": [{"id": 9007199254740993}, {"id": 9007199254740992}], "links": []}`, want: "9007199254740992 9007199254740993"},
	{file: `{"nodes": [{"id": 5, "name": "a"}, {"id": 7, "label": "b"}], "links": [{"source": 5, "target": 7}]}`, want: "a~b"},
	{file: `{"nodes": [{"id": 5, "name": "a"}, {"id": 7, "name": "a"}], "links": [{"source": 5, "target": 7}]}`, want: "5~7"},
	{file: `{"nodes": [{"id": "x", "name": "a"}, {"id": "y", "name": "b"}], "links": [{"source": "x", "target": "y"}]}`, want: "x~y"},
	{file: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "a", "target": "b"}]}`, want: "a~b"},
	{file: `{` + abc + `, "links": [{"source": {"id": "a", "index": 0}, "target": {"id": "c", "index": 2}}]}`, want: "a~c b"},

	// Positions.
	{file: `{"nodes": [{"name": 2}, {"name": 0}, {"name": 1}], "links": [{"source": 2, "target": 0}]}`, want: "0~2 1"},
	{file: `{"nodes": [{"node": 0, "name": "a"}, {"node": 1, "name": "b"}], "links": [{"source": 0, "target": 1}]}`, want: "a~b"},
	{file: `{"nodes": [{"key": 1, "name": "a"}, {"key": 2, "name": "b"}, {"key": 3, "name": "c"}], "links": [{"source": 1, "target": 2}]}`, message: `or their "key"`},
	{file: `{` + abc + `, "links": [{"source": 0, "target": 2}]}`, want: "a~c b"},
	{file: `{"nodes": [{"name": "2"}, {"name": "0"}, {"name": "1"}], "links": [{"source": 0, "target": 1}]}`, want: "0~2 1"},
	{file: `{"nodes": [{}, {"group": 1}, {}], "links": [{"source": 0, "target": 2}]}`, want: "0~2 1"},
	{file: `{"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": [{"source": 2, "target": 0}, {"source": 0, "target": 1}]}`, want: "0~1 0~2"},
	{file: `{"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1}, {"source": 2, "target": 0}]}`, want: "0~1 0~2", message: "could be positions"},
	{file: `{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [{"source": 0, "target": 1}]}`, want: "1~2 3", message: "read as positions"},
	{file: `{` + abc + `, "links": [{"source": 1, "target": 3}]}`, message: `edge 1 names "1"`},

	{file: `{` + abc + `,` + "\n" + `"links": [{"source": "a", "target": "z"}]}`, message: `f:2: edge 1 names "z"`},
	{file: `{` + abc + `, "links": [{"from": "a", "to": "b"}]}`, message: `needs a "source"`},
	{file: `{` + abc + `, "links": [["a", "b"]]}`, message: `needs a "source"`},
	{file: `{` + abc + `, "arcs": [{"source": "a", "target": "b"}]}`, message: "a graph needs"},
	{file: `{` + abc + `, "links": {"a": "b"}}`, message: `"links" is not an array`},
	{file: `{` + abc + `, "links": [{"source": "a", "target": "b"}], "edges": [{"source": "a", "target": "c"}]}`, message: "more than one"},
	{file: `{` + abc + `, "links": [], "links": []}`, message: `"links" twice`},
	{file: `{` + abc + `, "adjacency": [[], []]}`, message: "2 lists for 3 nodes"},
	{file: `{` + abc + `, "adjacency": [[0, 1, 1], [1, 0, 0], [1, 0, 0]]}`, message: "not an object"},
	{file: `{"nodes": [{"id": "a"}, {"id": "a"}], "links": []}`, message: "a second node"},
	{file: `{"nodes": [{"id": "a"}, {}], "links": []}`, message: "a node has no id"},
	{file: `{` + abc + `, "links": []}` + "\n" + `{` + abc + `, "links": []}`, message: "f:2: a second graph"},
}

var cytoscapeCases = []readCase{
	{file: `{"data": [], "elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b", "parent": "a"}}], "edges": [{"data": {"source": "a", "target": "b"}}]}}`, want: "a~b"},
	{file: `{"elements": [{"data": {"id": "e", "source": "a", "target": "b"}}, {"data": {"id": "a"}}, {"group": "nodes", "data": {"id": "b", "source": "web"}}]}`, want: "a~b"},
	{file: `[{"group": "nodes", "data": {"id": "a"}}, {"group": "nodes", "data": {"id": "b"}}]`, want: "a b"},
	{file: `{"nodes": [{"data": {"id": "61", "name": "a"}}, {"data": {"id": "62", "name": "b"}}], "edges": [{"data": {"source": 61, "target": 62}}]}`, want: "a~b"},
	{file: `{"elements": {"nodes": [{"data": {"id": "(0, 1)", "value": [0, 1]}}, {"data": {"id": "b"}}], "edges": [{"data": {"source": [0, 1], "target": "b"}}]}}`, want: "(0, 1)~b"},
	{file: `[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"source": 0, "target": 1}}]`, message: "no node's id"},
	{file: `[{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a"}}]`, message: `needs a "source" and a "target"`},
	{file: `{"nodes": [{"data": {"id": "a"}}], "links": []}`, message: `"links" is not`},
	{file: `{"elements": [{"type": "node", "id": 1}]}`, message: `lacks the "data"`},
	{file: `{"elements": 118}`, message: "no node among"},
}

var otherJSONCases = []readCase{
	{file: `{"a": ["b", "c"], "b": ["c"]}`, message: "this is JSON, but not"},
	{file: `[[0, 1], [1, 0]]`, message: "this is JSON, but not"},
	{file: `[{"source": "a", "target": "b"}]`, message: "this is JSON, but not"},
	{file: `[{"data": {"id": 1}}, {"data": {"id": 2, "from": 1, "to": 1}}]`, message: "nothing in it"},
	{file: "{\"nodes\": [\n1,\n],\n}", message: "f:3: the JSON is malformed"},
	{file: "{\"a\": 1}\n\n\n{\"b\" 2}", message: "f:4: the JSON is malformed"},
	{file: "{\"nodes\": [\n1,", message: "f:2: the JSON is cut short"},
	{file: "{'nodes': [1, 2],\n'links': []}", message: "malformed"},
	{file: "// made by hand\nvar map = {\"type\": \"Feature\"};", message: "malformed"},
	{file: `{"a": 1} 5`, message: "stands outside"},
	{file: strings.Repeat("[", 20_000), message: "depth"},
	{file: "[{" + strings.Repeat("?", 62) + "\n", want: "0~1 0~2 0~3 10 11 12 13 14 15 16 17 18 19 1~2 20 21 22 23 24 25 26 27 4 5 6 7 8 9"},
}

func inGEXF(graph string) string {
	return `<gexf xmlns="http://gexf.net/1.3" xmlns:viz="v"><meta><creator>x</creator></meta><graph>` + graph + `</graph></gexf>`
}

var gexfCases = []readCase{
	{file: inGEXF(`<attributes class="node"><attribute id="0"/></attributes><nodes><node id="a"><viz:size value="1"/></node><node id="b"/></nodes>
		<edges><edge id="0" source="a" target="b"><attvalues/></edge></edges>`), want: "a~b"},
	{file: inGEXF(`<nodes><node id="0" label="x"/><node id="1" label="y"/></nodes><edges><edge source="0" target="1"/></edges>`), want: "x~y"},
	{file: inGEXF(`<nodes><node id="0.0" label="x"/><node id="1.0" label="y"/></nodes><edges><edge source="0.0" target="1.0"/></edges>`), want: "x~y"},
	{file: inGEXF(`<nodes><node id="0" label="x"/><node id="1" label="x"/></nodes>`), want: "0 1"},
	{file: inGEXF(`<nodes><node id="a"><nodes><node id="b"/><node id="c" pid="a"/></nodes><edges><edge source="b" target="c"/></edges></node></nodes>`), want: "a b~c"},
	{file: inGEXF(`<nodes><node id="a"/></nodes><edges><edge source="a" target="b"/></edges>`), want: "a~b", message: "no node declares"},
	{file: inGEXF(`<edges><edge source="a"/></edges>`), message: "a source and a target"},
	{file: inGEXF(`<edges><hyperedge/></edges>`), message: "not supported"},
	{file: inGEXF(`<nodes><node id="a"/></nodes><links><link source="a" target="b"/></links>`), message: "not supported"},
	{file: inGEXF(`</graph><graph>`), message: "a second graph"},
	{file: `<gexf><nodes/></gexf>`, message: "outside <graph>"},
	{file: `<gexf version="1.0"/>`, message: "no <graph>"},
}

func TestGraphJSON(t *testing.T) {
	runCases(t, slices.Concat(nodeLinkCases, cytoscapeCases, otherJSONCases))
}

func TestGEXF(t *testing.T) { runCases(t, gexfCases) }

func FuzzNodeLink(f *testing.F)  { fuzzFormat(f, NodeLink, nodeLinkCases) }
func FuzzCytoscape(f *testing.F) { fuzzFormat(f, Cytoscape, cytoscapeCases) }
func FuzzGEXF(f *testing.F)      { fuzzFormat(f, GEXF, gexfCases) }
