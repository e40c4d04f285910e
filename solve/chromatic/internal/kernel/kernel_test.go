package kernel

import (
	"reflect"
	"testing"

	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestFind(t *testing.T) {
	// A pentagon 0..4 with a twin 5 of vertex 0 and a tail 6; a triangle 7..9.
	var edges []coloring.Edge
	for _, e := range [][2]graph.Vertex{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {5, 1}, {5, 4}, {6, 2}, {7, 8}, {8, 9}, {9, 7}} {
		edges = append(edges, coloring.Edge{U: e[0], V: e[1]})
	}
	g, err := coloring.NewGraph(10, edges)
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		k     int
		lists coloring.Lists
		want  [][]graph.Vertex
	}{
		"the tail and a twin go":       {2, nil, [][]graph.Vertex{{1, 2, 3, 4, 5}, {7, 8, 9}}},
		"all is peeled":                {3, nil, nil},
		"the twin with a list stays":   {2, coloring.Lists{0: {1}}, [][]graph.Vertex{{0, 1, 2, 3, 4}, {7, 8, 9}}},
		"the shorter list stays":       {2, coloring.Lists{0: {1}, 5: {0, 1}}, [][]graph.Vertex{{0, 1, 2, 3, 4}, {7, 8, 9}}},
		"twins with other lists stay":  {2, coloring.Lists{0: {1}, 5: {0}}, [][]graph.Vertex{{0, 1, 2, 3, 4, 5}, {7, 8, 9}}},
		"high colors are of no help":   {3, coloring.Lists{7: {0, 1, 3}, 8: {0, 1}, 9: {1, 2}}, [][]graph.Vertex{{7, 8, 9}}},
		"a long list lets a vertex go": {3, coloring.Lists{7: {0, 1, 2}, 8: {0, 1}, 9: {1}}, nil},
	} {
		got := Find(work.NewMeter(t.Context(), work.Unlimited), graph.From(g, c.lists), c.k)
		if !reflect.DeepEqual(got.Components, c.want) {
			t.Errorf("%s: got %v, want %v", name, got.Components, c.want)
		}
	}
}
