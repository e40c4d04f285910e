package format

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/skewball/skewball/format/internal/jsonwalk"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/reduce/coloring"
)

func boxRing(west, south, east, north float64) string {
	return fmt.Sprintf("[[%v,%v],[%[3]v,%[2]v],[%[3]v,%[4]v],[%[1]v,%[4]v],[%[1]v,%[2]v]]", west, south, east, north)
}

func polygonOf(rings ...string) string {
	return `{"type":"Polygon","coordinates":[` + strings.Join(rings, ",") + `]}`
}

func box(west, south, east, north float64) string {
	return polygonOf(boxRing(west, south, east, north))
}

func featureOf(members, geometry string) string {
	return `{"type":"Feature",` + members + `,"geometry":` + geometry + `}`
}

func collectionOf(features ...string) string {
	return `{"type":"FeatureCollection","features":[` + "\n" + strings.Join(features, ",\n") + "]}"
}

// mapOf calls its regions a, b and so on, and puts the first on line 2.
func mapOf(geometries ...string) string {
	var features []string
	for i, geometry := range geometries {
		features = append(features, featureOf(fmt.Sprintf(`"properties":{"name":"%c"}`, 'a'+i), geometry))
	}
	return collectionOf(features...)
}

// pairWith is two neighbors with these members.
func pairWith(first, second string) string {
	return collectionOf(featureOf(first, westBox), featureOf(second, eastBox))
}

var (
	westBox, eastBox = box(0, 0, 1, 1), box(1, 0, 2, 1)
	byCorner         = Options{Neighbors: SharedCorner}
	fourCorners      = mapOf(westBox, eastBox, box(0, 1, 1, 2), box(1, 1, 2, 2))
)

var geoJSONCases = []readCase{
	{file: fourCorners, want: "a~b a~c b~d c~d"},
	{file: fourCorners, options: byCorner, want: "a~b a~c a~d b~c b~d c~d"},
	{file: mapOf(box(0, 0, 3, 1), box(1, 1, 2, 2)), want: "a~b"},
	{file: mapOf(box(0, 0, 3, 1), polygonOf("[[1.5,1,9],[2,2,9],[1,2,9]]")), want: "a b"},
	{file: mapOf(box(0, 0, 3, 1), polygonOf("[[1.5,1,9],[2,2,9],[1,2,9]]")), options: byCorner, want: "a~b"},

	// Rounding, and gaps that it does not explain.
	{file: mapOf(box(0, 0, 0.333, 1), box(1.0/3, 0, 1, 1)), want: "a~b"},
	{file: mapOf(box(0, 0, 1.000001, 1.000001), box(1, 1, 2, 2)), want: "a b"},
	{file: mapOf(box(0, 0, 0.999999, 0.999999), box(1, 1, 2, 2)), options: byCorner, want: "a~b"},
	{file: mapOf(box(100, 0, float64(float32(100.01)), 0.0078125), box(100.01, 0, 100.02, 0.0078125)), want: "a~b"},
	{file: mapOf(westBox, box(1.01, 0, 2, 1)), options: byCorner, want: "a b"},
	{file: mapOf(box(0, 0, 100, 100), box(101, 0, 200, 100)), options: byCorner, want: "a b"},
	{file: mapOf(box(0, 0, 100, 100), box(99, 100, 200, 200)), want: "a~b"},
	{file: mapOf(westBox, box(1.0003, 0, 2, 1)), want: "a b", message: "f:3: regions that a thin gap parts"},

	// Holes, islands and overlaps.
	{file: mapOf(polygonOf(boxRing(0, 0, 9, 9), boxRing(1, 1, 2, 2), boxRing(4, 4, 8, 8)), box(1, 1, 2, 2), box(5, 5, 6, 6)), want: "a~b c"},
	{file: mapOf(`{"type":"MultiPolygon","coordinates":[[`+boxRing(0, 0, 1, 1)+`],[`+boxRing(5, 0, 6, 1)+`]]}`, eastBox, box(6, 0, 7, 1)), want: "a~b a~c"},
	{file: mapOf(`{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[9,9]},`+westBox+`]}`, eastBox), want: "a~b"},
	{file: mapOf(box(0, 0, 9, 9), box(4, 4, 5, 5)), want: "a~b", message: "overlap"},
	{file: mapOf(box(0, 1, 9, 2), box(1, 0, 2, 9)), want: "a~b", message: "overlap"},
	{file: mapOf(box(0, 0, 2, 2), polygonOf("[[1,0],[2,1],[1,2],[0,1]]")), want: "a~b", message: "overlap"},
	{file: mapOf(box(0, 0, 2, 1), box(1, 0, 3, 1)), want: "a~b", message: "overlap"},
	{file: mapOf(westBox, westBox), want: "a~b", message: "overlap"},
	{file: mapOf(westBox, "null", polygonOf()), want: "a b c", message: `f:3: found no geometry, and so no neighbors, for 2 regions, the first being "b"`},
	{file: mapOf(westBox, `{"type":"Point","coordinates":[0,0]}`, eastBox), want: "a~c", message: "skipped 1 feature"},
	{file: mapOf(westBox, polygonOf("[[5,5]]")), want: "a b"},

	// The antimeridian.
	{file: mapOf(box(170, 0, 180, 5), box(-180, 1, -170, 4), box(-180, 6, -170, 9)), want: "a~b c"},
	{file: mapOf(box(178, 0, -178, 5), box(-178, 0, -170, 5), box(0, 1, 1, 2)), want: "a~b c"},
	{file: mapOf(polygonOf("[[179,0],[180,0],[-180,0],[-179,0],[-179,5],[-180,5],[180,5],[179,5]]"), box(0, 1, 1, 2)), want: "a b"},
	{file: mapOf(box(-180, -90, 180, -80), box(0, -80, 1, -70)), want: "a~b"},
	{file: mapOf(polygonOf("[[-179,-80],[0,-70],[179,-80]]"), box(9, -89, 10, -88)), want: "a~b", message: "overlap"},
	{file: mapOf(box(170, 0, -170, 5), box(0, 1, 1, 2)), want: "a b", message: "across the antimeridian"},
	{file: mapOf(box(0, 0, 340, 5), box(0, 5, 1, 6), box(340, 5, 360, 6)), want: "a~b c"},

	// Other wrappings.
	{file: featureOf(`"id":"a"`, westBox) + "\n" + featureOf(`"id":"b"`, eastBox) + "\n", want: "a~b"},
	{file: "\x1e" + featureOf(`"id":"a"`, westBox) + "\n\x1e" + featureOf(`"id":"b"`, eastBox) + "\n", want: "a~b"},
	{file: "[" + featureOf(`"id":7`, westBox) + "," + featureOf(`"id":8`, eastBox) + "]", want: "7~8"},
	{file: `{"type":"GeometryCollection","geometries":[` + westBox + "," + eastBox + "]}", want: "1~2"},
	{file: westBox, want: "1"},

	// Names.
	{file: pairWith(`"id":1,"properties":{"NAME":"x"}`, `"id":2,"properties":{"NAME":"y"}`), want: "x~y"},
	{file: pairWith(`"id":5,"properties":{"name":"é"}`, `"id":6,"properties":{"name":"e\u0301"}`), want: "5~6"},
	{file: pairWith(`"properties":{"name":"x"}`, `"properties":null`), want: "1~2"},
	{file: pairWith(`"properties":{"k":3.0}`, `"properties":{"k":4.0}`), options: Options{ID: "k"}, want: "3~4"},
	{file: pairWith(`"properties":{"k":3,"j":1}`, `"properties":{"k":3,"j":2}`), options: Options{ID: "k"}, message: `f:3: features 1 and 2 both have the "k" "3"; --id can take "j"`},
	{file: fourCorners, options: Options{ID: "Name"}, message: `feature 1 has no "Name"; --id can take "name"`},

	{file: collectionOf(), message: "no polygon"},
	{file: mapOf(`{"type":"LineString","coordinates":[[0,0],[1,1]]}`), message: "no polygon"},
	{file: fourCorners + fourCorners, message: "only one"},
	{file: mapOf(westBox, `{"type":"Circle"}`), message: `f:3: feature 2: "Circle" is no type`},
	{file: mapOf(`{"type":"Polygon","coordinates":` + boxRing(0, 0, 1, 1) + `}`), message: "not a position"},
	{file: mapOf(polygonOf(`[[0,0],[1,NaN],[1,1]]`)), message: "not a position"},
	{file: mapOf(polygonOf(`[[0,0],[1,1e300],[1,1]]`)), message: "not a position"},
	{file: mapOf(`{"type":"Polygon"}`), message: "lacks its array"},
	{file: mapOf(strings.Repeat(`{"type":"GeometryCollection","geometries":[`, 17) + strings.Repeat("]}", 17)), message: "limit of 16"},
}

const (
	twoSquares = `"land":{"type":"GeometryCollection","geometries":[{"type":"Polygon","id":"a","arcs":[[0,1]]},{"type":"MultiPolygon","id":"b","arcs":[[[2,-1]]]}]}`
	plainArcs  = `"arcs":[[[1,0],[1,1]],[[1,1],[0,1],[0,0],[1,0]],[[1,0],[2,0],[2,1],[1,1]]]`
	deltaArcs  = `"transform":{"scale":[0.5,2],"translate":[10,20]},"arcs":[[[1,0],[0,1]],[[1,1],[-1,0],[0,-1],[1,0]],[[1,0],[1,0],[0,1],[-1,0]]]`
)

func topologyOf(objects, arcs string) string {
	return `{"type":"Topology","objects":{` + objects + `},` + arcs + `}`
}

var topoJSONCases = []readCase{
	{file: topologyOf(twoSquares, plainArcs), want: "a~b"},
	{file: topologyOf(twoSquares+`,"towns":{"type":"Point","coordinates":[0,0]}`, deltaArcs), want: "a~b"},
	{file: topologyOf(twoSquares+`,"all":{"type":"Polygon","arcs":[[1,2]]}`, plainArcs), message: `--sheet from "land" (2 features), "all" (1 feature)`},
	{file: topologyOf(twoSquares+`,"all":{"type":"Polygon","arcs":[[1,2]]}`, plainArcs), options: Options{Sheet: "land"}, want: "a~b"},
	{file: topologyOf(twoSquares, plainArcs), options: Options{Sheet: "sea"}, message: `no object "sea"`},
	{file: topologyOf(`"x":{"type":"GeometryCollection","geometries":[{"type":null},{"type":"Polygon","arcs":[[0,1]]}]}`, plainArcs), want: "1 2", message: "no geometry"},
	{file: topologyOf(`"x":{"type":"GeometryCollection","geometries":[{"type":"Polygon","arcs":[[0,1]]},{"type":"MultiPoint","coordinates":[[1,1]]},{"type":"LineString","arcs":[2]}]}`, deltaArcs),
		want: "1", message: "skipped 2 features"},
	{file: topologyOf(`"x":{"type":"GeometryCollection","geometries":[{"type":"Polygon","arcs":[[0,1]]},{"type":"LineString","arcs":[3]}]}`, deltaArcs), message: "feature 2"},
	{file: topologyOf(`"x":{"type":"Polygon","arcs":[[-4]]}`, plainArcs), message: "one of the 3 arcs"},
	{file: topologyOf(`"x":{"type":"LineString","arcs":[0]}`, plainArcs), message: "has polygons"},
	{file: topologyOf(twoSquares, `"transform":{},`+plainArcs), message: `needs a "scale"`},
	{file: `{"type":"Topology"}`, message: `needs "objects"`},
}

func TestMaps(t *testing.T) { runCases(t, slices.Concat(geoJSONCases, topoJSONCases)) }

func TestReusedArcsMeetTheLimit(t *testing.T) {
	file := topologyOf(`"x":{"type":"Polygon","arcs":[[0`+strings.Repeat(",0", 2000)+`]]}`, `"arcs":[[[0,0]`+strings.Repeat(",[1,1]", 2000)+`]]`)
	if _, err := (readCase{file: file}).read(); !matches(err, "reused so often") {
		t.Errorf("got %v", err)
	}
}

func TestMapsAreWrittenBack(t *testing.T) {
	const start, point = `{"type":"FeatureCollection","features":[` + "\n", `{"type":"Point","coordinates":[0.10,1e0]}`
	spaced := func(first, second string) string {
		return "{ \"crs\": {}, \"features\": [\n  " + featureOf(first, westBox) + " ,\n" + featureOf(`"properties":{"color":1}`, point) +
			"," + featureOf(second, eastBox) + ` ], "type": "FeatureCollection", "z": 1.50 }`
	}
	for _, c := range []struct{ file, want, keptAs string }{
		{spaced(`"x":[],"properties":{ "n": 1.50E+3, "s": "\u00e9" }`, `"properties":null`),
			spaced(`"x":[],"properties":{ "n": 1.50E+3, "s": "\u00e9","color":2 }`, `"properties":{"color":1}`), ""},
		{pairWith(`"properties":{"color":"red","a":1}`, `"properties":{"COLOR_1":0}`),
			pairWith(`"properties":{"color_2":"red","a":1,"color":2}`, `"properties":{"COLOR_1":0,"color":1}`), "color_2"},
		{featureOf(`"id":1`, westBox) + "\n" + eastBox,
			start + `{"properties":{"color":2},` + featureOf(`"id":1`, westBox)[1:] + ",\n" + featureOf(`"properties":{"color":1}`, eastBox) + "\n]}", ""},
		{topologyOf(twoSquares, `"note":1.0,`+deltaArcs), `{"type":"FeatureCollection","note":1.0,"features":[` + "\n" +
			featureOf(`"id":"a","properties":{"color":2}`, polygonOf("[[10.5,20],[10.5,22],[10,22],[10,20],[10.5,20]]")) + ",\n" +
			featureOf(`"id":"b","properties":{"color":1}`, `{"type":"MultiPolygon","coordinates":[[[[10.5,20],[11,20],[11,22],[10.5,22],[10.5,20]]]]}`) + "\n]}", ""},
	} {
		var out strings.Builder
		keptAs, err := must(readCase{file: c.file}.read()).Map.WriteGeoJSON(&out, coloring.Coloring{1, 0})
		if err != nil || keptAs != c.keptAs || out.String() != c.want+"\n" {
			t.Errorf("got %q, %v:\n%s\nwant:\n%s", keptAs, err, out.String(), c.want)
		}
	}
}

// The GAL file lists the regions that share a point, by their POLYID.
func TestColumbusHasTheNeighborsOfItsGALFile(t *testing.T) {
	// Below the count, a line of a region and its degree is followed by one of its neighbors.
	lines := strings.Split(strings.TrimSpace(string(must(os.ReadFile(testkit.Data(t, "dialects", "columbus.gal"))))), "\n")
	var lists strings.Builder
	for pair := range slices.Chunk(lines[1:], 2) {
		lists.WriteString(strings.Fields(pair[0])[0] + " " + pair[1] + "\n")
	}
	want := sketch(must(readCase{file: lists.String(), options: Options{Format: Adjacency}}.read()))
	if got := sketch(must(ReadFile(testkit.Data(t, "dialects", "columbus.json"), Options{Neighbors: SharedCorner, ID: "POLYID", Strict: true}))); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

// fuzzMap also demands that a map is written as JSON with the same regions.
func fuzzMap(f *testing.F, format Format, seeds []readCase) {
	for _, c := range seeds {
		f.Add(c.file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		in, err := readCase{file: file, options: Options{Format: format}}.read()
		if err != nil {
			checkError(t, err)
			return
		}
		checkGraph(t, in.Graph)
		var out strings.Builder
		if _, err := in.Map.WriteGeoJSON(&out, make(coloring.Coloring, len(in.Map.Outlines()))); err != nil {
			t.Fatal(err)
		}
		if _, err := jsonwalk.Parse(out.String()); err != nil {
			t.Fatalf("%v in %s", err, out.String())
		}
		again, err := readCase{file: out.String()}.read()
		if err != nil || again.Graph.Order() != in.Graph.Order() || format == GeoJSON && again.Graph.Size() != in.Graph.Size() {
			t.Fatalf("%s does not read back: %v", out.String(), err)
		}
	})
}

func FuzzGeoJSON(f *testing.F)  { fuzzMap(f, GeoJSON, geoJSONCases) }
func FuzzTopoJSON(f *testing.F) { fuzzMap(f, TopoJSON, topoJSONCases) }
