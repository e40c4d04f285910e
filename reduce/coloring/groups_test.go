package coloring

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/csp"
)

func drawGroups(t *rapid.T) (n int, groups [][]Vertex) {
	n = rapid.IntRange(1, 9).Draw(t, "vertices")
	vertex := rapid.Map(rapid.IntRange(0, n-1), func(v int) Vertex { return Vertex(v) })
	return n, rapid.SliceOfN(rapid.SliceOfN(vertex, 0, 4), 0, 12).Draw(t, "groups")
}

func drawColoring(t *rapid.T, n int, from ...csp.Color) Coloring {
	return rapid.SliceOfN(rapid.SampledFrom(from), n, n).Draw(t, "colors")
}

func TestGroupsAreTheirCliques(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, groups := drawGroups(t)
		var edges []Edge
		for _, group := range groups {
			for _, u := range group {
				for _, v := range group {
					if u != v {
						edges = append(edges, Edge{u, v})
					}
				}
			}
		}
		want, _ := NewGraph(n, edges)
		got, err := NewGroupGraph(n, slices.Values(groups), nil)
		if err != nil || got.Groups() != len(groups) {
			t.Fatalf("got %+v, %v", got, err)
		}
		c := drawColoring(t, n, 0, 1, 2, 3, 4, 5, 1<<20, math.MaxInt32-1)
		if a, b := c.Check(got, nil), c.Check(want, nil); (a == nil) != (b == nil) {
			t.Fatalf("by groups: %v; by edges: %v", a, b)
		}
		for u := range Vertex(n) {
			for i, group := range groups {
				if is := slices.Contains(group, u); is != slices.Contains(got.Group(i), u) || is != slices.Contains(got.GroupsOf(u), int32(i)) {
					t.Fatalf("group %d is wrong about vertex %d", i, u)
				}
			}
			for v := range Vertex(n) {
				if got.Adjacent(u, v) != want.Adjacent(u, v) {
					t.Fatalf("wrong about %d-%d", u, v)
				}
			}
		}
		if got.Size() != want.Size() {
			t.Fatalf("counted %d edges, want %d", got.Size(), want.Size())
		}
		if got.groups.expanded.Load() {
			t.Fatal("the edges were listed without need")
		}
		for v := range Vertex(n) {
			if !slices.Equal(got.Neighbors(v), want.Neighbors(v)) || got.Size() != want.Size() {
				t.Fatalf("vertex %d has the neighbors %v, want %v", v, got.Neighbors(v), want.Neighbors(v))
			}
		}
	})
}

func TestExpandHasLimits(t *testing.T) {
	g, _ := NewGroupGraph(5, slices.Values([][]Vertex{{0, 1, 2}, {2, 3, 4}}), nil)
	for limit := range 6 {
		if err := g.expand(t.Context(), limit); !errors.Is(err, ErrTooDense) {
			t.Errorf("6 edges within a limit of %d: %v", limit, err)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if err := g.Expand(ended); !errors.Is(err, context.Canceled) {
		t.Errorf("after the end of the context: %v", err)
	}
	if err := g.expand(t.Context(), 6); err != nil || g.Size() != 6 {
		t.Errorf("got %d edges, %v", g.Size(), err)
	}
	for _, v := range []Vertex{-1, 2} {
		if _, err := NewGroupGraph(2, slices.Values([][]Vertex{{0, v}}), nil); err == nil {
			t.Errorf("took %d as one of two vertices", v)
		}
	}
}

func TestCheckStarFindsEveryPathInTwoColors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, groups := drawGroups(t)
		g, _ := NewGroupGraph(n, slices.Values(groups), nil)
		c := drawColoring(t, n, 0, 1<<20, -1, 2)
		want := false
		for u, v := range g.Edges() {
			for _, a := range g.Neighbors(u) {
				for _, b := range g.Neighbors(v) {
					want = want || a != v && b != u && c[u] != c[v] && min(c[u], c[v]) >= 0 && c[a] == c[v] && c[b] == c[u]
				}
			}
		}
		if err := c.CheckStar(g); (err != nil) != want {
			t.Fatalf("got %v", err)
		}
	})
}
