package format

import (
	"reflect"
	"strings"
	"testing"

	"github.com/skewball/skewball/reduce/coloring"
)

func TestPrecolorColumnsThatTheHeaderLeavesOpen(t *testing.T) {
	for _, c := range []struct {
		vertices, file string
		want           coloring.Lists
	}{
		{"a b color", "color,color\n3,a\n4,b\n", coloring.Lists{0: {2}, 1: {3}}},
		{"a b color", "color color\n3 a\n", coloring.Lists{0: {2}}},
		{"a b color", "color,color\na,3\n", coloring.Lists{0: {2}}},
		{"1 2 color", "color,color\n1,2\n", coloring.Lists{1: {0}}},
		{"1 2", "color,color\n1,2\n", coloring.Lists{0: {1}}},
		{"1 2 3 4", "vertex,color\n1,3,4\n2,4,2\n", coloring.Lists{0: {2, 3}, 1: {1, 3}}},
		{"1 2 3 4", "vertex\tcolor\n2\t3\t4\n", coloring.Lists{1: {2, 3}}},
		{"1 2 3 4", "\"vertex\",\"color\"\n\"1\",3,4\n\"2\",4,2\n", coloring.Lists{2: {3}, 3: {1}}},
		{"a b", "vertex\tcolor\n1\tb\t4\n2\ta\t2\n", coloring.Lists{0: {1}, 1: {3}}},
	} {
		g, _ := coloring.NewNamedGraph(strings.Fields(c.vertices), nil)
		if got, err := ReadLists(strings.NewReader(c.file), "f", g); err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%q gives %v (%v), want %v", c.file, got, err, c.want)
		}
	}
}

func TestAnUnknownVertexDoesNotSwapTheColumns(t *testing.T) {
	const file = "class,slot\n1,2\n3,4\n9,5\n"
	g, _ := coloring.NewGraph(5, nil)
	if lists, err := ReadLists(strings.NewReader(file), "f", g); err == nil || !strings.Contains(err.Error(), `f:4: the graph has no vertex "9"`) {
		t.Errorf("as lists: %v, %v", lists, err)
	}
	want := coloring.Coloring{1, -1, 3, -1, -1}
	if got, _, err := ReadColoring(strings.NewReader(file), "f", g); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("as a coloring: %v (%v), want %v", got, err, want)
	}
}
