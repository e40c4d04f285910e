package mycielski

import (
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
)

// cone is a Mycielski step with any number of layers, seen from its apex.
type cone struct {
	apex   graph.Vertex
	base   graph.Set
	layers [][]graph.Vertex // layers[i][v] is an image of the base's vertex v
}

// Unwrap takes steps off the graph from the outside in, and grows a clique in
// what is left.
//
// Seen from an apex, a step's layers are independent sets at distance 1, 2, ...,
// and its base is at the first distance that holds an edge. So this finds steps
// with many layers, which growing from a clique would rarely hit upon, but only
// where no other edge cuts across them.
func (f *Finder) Unwrap() coloring.Witness {
	var cones []*cone
	inside := graph.FullSet(f.g.Order())
	for c := f.findCone(inside); c != nil; c = f.findCone(inside) {
		cones, inside = append(cones, c), c.base
	}
	w := coloring.Witness{Clique: f.cliqueIn(inside)}
	if len(w.Clique) < 2 {
		return coloring.Witness{}
	}
	members := graph.NewSet(f.g.Order())
	for _, v := range w.Clique {
		members.Add(v)
	}
	for _, c := range slices.Backward(cones) {
		base := slices.Collect(members.All())
		step := coloring.MycielskiStep{Apex: c.apex}
		for _, images := range c.layers {
			step.Layers = append(step.Layers, graph.Pick(images, base))
			for _, v := range base {
				members.Add(images[v])
			}
		}
		members.Add(c.apex)
		w.Mycielski = append(w.Mycielski, step)
	}
	return w
}

// cliqueIn returns the largest of the greedy cliques around each vertex of set.
func (f *Finder) cliqueIn(set graph.Set) []graph.Vertex {
	var best []graph.Vertex
	candidates := graph.NewSet(f.g.Order())
	for v := range set.All() {
		clique := []graph.Vertex{v}
		for copy(candidates, set); candidates.Intersect(candidates, f.matrix.Row(v)); {
			v = f.pick(candidates)
			clique = append(clique, v)
		}
		if len(clique) > len(best) {
			best = clique
		}
		if f.meter.Stopped() {
			break
		}
	}
	return best
}

// findCone returns a step within inside, trying apexes of high degree first, or
// nil.
func (f *Finder) findCone(inside graph.Set) *cone {
	degree, around := make([]int, f.g.Order()), graph.NewSet(f.g.Order())
	for v := range inside.All() {
		around.Intersect(inside, f.matrix.Row(v))
		degree[v] = around.Count()
	}
	for _, apex := range slices.SortedStableFunc(inside.All(), func(u, v graph.Vertex) int { return degree[v] - degree[u] }) {
		if !f.meter.Spend(200 + 8*len(around)) {
			break
		}
		if shells := f.shells(inside, apex); len(shells) >= 2 {
			if c := f.mapBase(apex, shells); c != nil {
				return c
			}
		}
	}
	return nil
}

// shells returns the vertices of inside at distance 1, 2, ... from apex, up to
// the first such set with an edge. It returns nil if none has one.
func (f *Finder) shells(inside graph.Set, apex graph.Vertex) []graph.Set {
	unseen, shell := slices.Clone(inside), graph.NewSet(f.g.Order())
	unseen.Remove(apex)
	var shells []graph.Set
	for copy(shell, f.matrix.Row(apex)); shell.Intersect(shell, unseen); {
		shells = append(shells, shell)
		next := graph.NewSet(f.g.Order())
		for v := range shell.All() {
			unseen.Remove(v)
			var within uint64
			for i, word := range f.matrix.Row(v) {
				next[i] |= word
				within |= word & shell[i]
			}
			f.meter.Spend(5 + len(next))
			if within != 0 {
				return shells
			}
		}
		shell = next
	}
	return nil
}

// mapBase finds an image of the last shell in each shell before it, or returns
// nil.
func (f *Finder) mapBase(apex graph.Vertex, shells []graph.Set) *cone {
	c := &cone{apex: apex, base: shells[len(shells)-1]}
	images, neighbors := graph.NewSet(f.g.Order()), graph.NewSet(f.g.Order())
	var below []graph.Vertex
	for _, shell := range slices.Backward(shells[:len(shells)-1]) {
		var layer []graph.Vertex
		for v := range c.base.All() {
			copy(images, shell)
			neighbors.Intersect(c.base, f.matrix.Row(v))
			for u := range neighbors.All() {
				if below != nil {
					u = below[u]
				}
				if !f.meter.Spend(5+len(images)) || !images.Intersect(images, f.matrix.Row(u)) {
					return nil
				}
			}
			layer = append(layer, make([]graph.Vertex, int(v)+1-len(layer))...)
			layer[v] = f.pick(images)
		}
		c.layers, below = append(c.layers, layer), layer
	}
	return c
}
