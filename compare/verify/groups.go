package verify

import (
	"cmp"
	"maps"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
)

// inOneGroup reports whether vertices are distinct members of one group. That shows a
// clique in less than the square of its size.
func inOneGroup(g *coloring.Graph, vertices []coloring.Vertex) bool {
	members := map[int32]int{}
	for _, v := range slices.Compact(slices.Sorted(slices.Values(vertices))) {
		for _, i := range g.GroupsOf(v) {
			members[i]++
			if members[i] == len(vertices) {
				return true
			}
		}
	}
	return false
}

// overfull returns a number of groups that show f's capacity without a search, if some do.
// They do if each vertex is in two of them for each unit of its weight: independent vertices
// have no group in common, so they weigh at most half as much. It tries those that hold most.
func overfull(g *coloring.Graph, f coloring.Fractional) (groups int, shown bool) {
	members := map[int32]int{}
	for _, v := range f.Vertices {
		for _, i := range g.GroupsOf(v) {
			members[i]++
		}
	}
	maps.DeleteFunc(members, func(_ int32, held int) bool { return held < 2 })
	fullest := slices.SortedFunc(maps.Keys(members), func(i, j int32) int { return cmp.Or(members[j]-members[i], cmp.Compare(i, j)) })
	for ; int64(len(fullest)/2) > f.Capacity; fullest = fullest[:len(fullest)-1] {
		delete(members, fullest[len(fullest)-1])
	}
	for j, v := range f.Vertices {
		var shared int64
		for _, i := range g.GroupsOf(v) {
			if members[i] > 0 {
				shared++
			}
		}
		if shared/2 < f.Weights[j] {
			return 0, false
		}
	}
	return len(fullest), true
}

// neighborsAmong returns the positions of those of v's neighbors that have one, in ascending
// order. It spares a graph that is given as groups the listing of all its edges.
func neighborsAmong(g *coloring.Graph, v coloring.Vertex, position map[coloring.Vertex]int) []int {
	var found []int
	look := func(vertices []coloring.Vertex) {
		for _, u := range vertices {
			if j, inside := position[u]; inside && u != v {
				found = append(found, j)
			}
		}
	}
	if g.Groups() == 0 {
		look(g.Neighbors(v))
	}
	for _, i := range g.GroupsOf(v) {
		look(g.Group(int(i)))
	}
	slices.Sort(found)
	return slices.Compact(found)
}
