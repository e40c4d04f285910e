package report

import (
	"bytes"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

func triangle(t *testing.T) *coloring.Graph {
	g, err := coloring.NewNamedGraph([]string{"a", "b", "c"}, []coloring.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 0, V: 2}})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestColoringRoundTrip(t *testing.T) {
	g, all := triangle(t), []coloring.Vertex{2, 0, 1}
	for _, witness := range []coloring.Witness{
		{},
		{Clique: all[:2], Mycielski: []coloring.MycielskiStep{{Layers: [][]coloring.Vertex{all[1:]}, Apex: 1}}},
		{Fractional: &coloring.Fractional{Vertices: all, Weights: []int64{1, 1 << 60, 3}, Capacity: 2}},
		{Branching: &coloring.Branching{Colors: 2, Vertices: all, Weights: []uint32{1, 0, 1 << 31}, Capacity: 2,
			Nodes: []coloring.BranchingNode{{Split: all[:2]}, {Weights: []uint32{3, 2, 1}}}}},
		{Refutation: &coloring.Refutation{Colors: 2, Vertices: all, Fixed: 2, Ordered: 1}},
	} {
		want := coloring.Result{Status: coloring.Optimal, Coloring: coloring.Coloring{2, 0, 1}, LowerBound: 3, Witness: witness,
			Clique: all, FoundBy: "x", ProvedBy: "y", Stats: csp.Stats{Nodes: 4}, Notes: []string{"z"}}
		var text bytes.Buffer
		written := NewColoring(g, want)
		written.Group()
		if err := written.Write(&text, JSON); err != nil {
			t.Fatal(err)
		}
		read, err := Read(&text)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := read.Coloring.Result(g); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v (%v), want %+v", got, err, want)
		}
	}
}

// The sample was written by the first release, and must stay readable.
func TestVersion1(t *testing.T) {
	text, err := os.ReadFile("testdata/version1.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	results, err := ReadAll(bytes.NewReader(text))
	if err != nil || len(results) != 3 {
		t.Fatalf("%d results, %v", len(results), err)
	}
	g := triangle(t)
	if got, err := results[0].Coloring.Result(g); err != nil || got.Coloring.Check(g, nil) != nil || len(got.Witness.Clique) != 3 {
		t.Errorf("coloring: %+v, %v", got, err)
	}
	var f ksat.Formula
	f.Declare(5)
	if got, err := results[1].Solution.CNFResult(&f); err != nil || !slices.Equal(got.Model, ksat.Model{true, false, false, true, true}) {
		t.Errorf("model: %+v, %v", got, err)
	}
	if got, err := results[2].Solution.CSPResult(csp.New(3, 4)); err != nil || !slices.Equal(got.Assignment, csp.Assignment{3, 1, 2}) {
		t.Errorf("assignment: %+v, %v", got, err)
	}
}

func TestReadRefuses(t *testing.T) {
	const graph = `{"status":"optimal","vertices":3,"edges":3,"colors":3,"coloring":`
	const good = graph + `{"a":1,"b":2,"c":3}`
	var cnf ksat.Formula
	cnf.Declare(2)
	for text, want := range map[string]string{
		``:                                       "found 0",
		`null`:                                   `no "status"`,
		`[]`:                                     "in braces",
		good:                                     "unexpected EOF",
		good + `}` + good + `}`:                  "found 2",
		good + `,"version":2}`:                   "its version is 2",
		good + `,"status":"feasible"}`:           `"status" is given twice`,
		good + `,"Status":"feasible"}`:           "lower case",
		good + `,"ſtatus":"feasible"}`:           "lower case",
		good + `,"witness":{"clique":["x"]}}`:    `no vertex "x"`,
		good + `,"classes":[{"color":1}]}`:       "classes differ",
		graph + `{"a":1,"b":2,"c":3,"a":2}}`:     `"a" is given twice`,
		graph + `{"a":1,"b":2,"c":2.5}}`:         "cannot",
		graph + `{"a":1,"b":3}}`:                 `"c" has no color`,
		graph + `{"a":1,"b":2,"c":3,"d":1}}`:     `no vertex "d"`,
		graph + `{"a":0,"b":2,"c":3}}`:           "colors count from 1",
		graph + `{"a":1,"b":2,"c":4}}`:           "claims 3 colors",
		`{"status":"optimal","vertices":4}`:      "is for 4 vertices",
		`{"status":"sat","vertices":3}`:          "not the status of a coloring",
		`{"status":"optimal"}`:                   "not the status of a formula",
		`{"status":"sat","assignment":[1]}`:      "has 1 variables",
		`{"status":"sat","assignment":[1,-1]}`:   "assigned twice",
		`{"status":"sat","assignment":[1,3]}`:    "no literal 3",
		`{"status":"unsat","assignment":[1,2]}`:  "yet there is an assignment",
		`{"status":"unsat","problem":"csp"}`:     "is for a csp",
		`{"status":"sat","assignment":"1 -2 0"}`: `"assignment" cannot hold a string`,
	} {
		result, err := Read(strings.NewReader(text))
		if err == nil && result.Coloring != nil {
			_, err = result.Coloring.Result(triangle(t))
		} else if err == nil {
			_, err = result.Solution.CNFResult(&cnf)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %s", text, err, want)
		}
	}
}

func TestAnyNameIsHarmlessAndReadsBack(t *testing.T) {
	name := rapid.OneOf(
		rapid.StringOfN(rapid.RuneFrom([]rune("ab1 ,;|:\"#%/=+-@{[<ü\t\n\x1b\u009b\u202e")), 1, 4, -1),
		rapid.SampledFrom([]string{"vertex", "color", "c", "v", "s", "p", "007", "7", "-7"}),
	)
	rapid.Check(t, func(t *rapid.T) {
		names := rapid.SliceOfNDistinct(name, 1, 4, rapid.ID).Draw(t, "names")
		g, err := coloring.NewNamedGraph(names, nil)
		if err != nil {
			t.Fatal(err)
		}
		colors, want := make(coloring.Coloring, len(names)), coloring.Lists{}
		for v := range colors {
			colors[v] = csp.Color(v % 2)
			want[coloring.Vertex(v)] = colors[v : v+1]
		}
		for _, f := range []Format{Text, CSV, JSON, DOT} {
			var text strings.Builder
			if err := NewColoring(g, coloring.Result{Status: coloring.Feasible, Coloring: colors}).Write(&text, f); err != nil {
				t.Fatal(err)
			}
			if strings.ContainsFunc(strings.ReplaceAll(text.String(), "\n", ""), console.IsControl) {
				t.Fatalf("%s holds a control character: %q", f, text.String())
			}
			if f == DOT {
				continue
			}
			if got, err := format.ReadLists(strings.NewReader(text.String()), "result", g); err != nil || !maps.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("%q reads back as %v (%v)", text.String(), got, err)
			}
		}
	})
}

func TestLongModelIsWrapped(t *testing.T) {
	var text strings.Builder
	if err := NewCNFSolution(ksat.Result{Status: csp.Sat, Model: make(ksat.Model, 500)}).Write(&text, Text); err != nil {
		t.Fatal(err)
	}
	words := 0
	for _, line := range strings.Split(strings.TrimSpace(text.String()), "\n")[1:] {
		if len(line) > 80 || !strings.HasPrefix(line, "v ") {
			t.Errorf("bad line %q", line)
		}
		words += len(strings.Fields(line)) - 1
	}
	if words != 501 {
		t.Errorf("%d words, want 500 literals and a 0", words)
	}
}
