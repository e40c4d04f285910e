// Package clique finds large cliques, greedily and by branch and bound.
package clique

import (
	"math/bits"
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/work"
)

// Greedy grows a clique from each vertex, densest first, always adding the
// common neighbor that is last in d. It returns the largest found before m
// stops.
func Greedy(m *work.Meter, g *graph.Graph, d *graph.Degeneracy) []graph.Vertex {
	var best, current, candidates []graph.Vertex
	byRank := func(u, v graph.Vertex) int { return int(d.Rank[u] - d.Rank[v]) }
	marked := make([]int, g.Order())
	stamp := 0
	for _, v := range slices.Backward(d.Order) {
		if len(g.Adj[v]) < len(best) {
			continue
		}
		current, candidates = append(current[:0], v), append(candidates[:0], g.Adj[v]...)
		for len(candidates) > 0 && len(current)+len(candidates) > len(best) {
			u := slices.MaxFunc(candidates, byRank)
			current = append(current, u)
			stamp++
			for _, w := range g.Adj[u] {
				marked[w] = stamp
			}
			if !m.Spend(len(g.Adj[u]) + 6*len(candidates)) {
				break
			}
			candidates = slices.DeleteFunc(candidates, func(w graph.Vertex) bool { return marked[w] != stamp })
		}
		if len(current) > len(best) {
			best = slices.Clone(current)
		}
		if m.Stopped() {
			break
		}
	}
	return best
}

// Exact reports ever larger cliques, each larger than floor, whose value may
// rise meanwhile. Unless m stops it, no clique is larger than the last reported
// or floor.
//
// A clique lies among the later neighbors of its first vertex in d, so even a
// huge sparse graph needs only small bit matrices.
func Exact(m *work.Meter, g *graph.Graph, d *graph.Degeneracy, floor func() int, report func([]graph.Vertex)) {
	later := make([][]graph.Vertex, g.Order()) // filled as the search reaches each vertex
	place := make([]graph.Vertex, g.Order())
	var matrix graph.Matrix
	b := brancher{meter: m, matrix: &matrix}
	for _, v := range slices.Backward(d.Order) {
		around := make([]graph.Vertex, 0, d.Later[v])
		for _, u := range g.Adj[v] {
			if d.Rank[u] > d.Rank[v] {
				around = append(around, u)
			}
		}
		later[v] = around
		b.best = max(b.best, floor()-1)
		if !m.Spend(40 + 3*len(g.Adj[v])) {
			return
		}
		if len(around) <= b.best || len(around) > graph.MatrixLimit {
			continue
		}
		slices.SortFunc(around, func(u, w graph.Vertex) int { return int(d.Rank[w] - d.Rank[u]) })
		m.Spend(40 * len(around))
		neighborhood(m, &matrix, around, later, place)
		b.report = func(clique []graph.Vertex) { report(append(graph.Pick(around, clique), v)) }
		b.search()
	}
}

// neighborhood fills matrix with the edges among around. It borrows place, which
// is all zeros before and after.
func neighborhood(m *work.Meter, matrix *graph.Matrix, around []graph.Vertex, later [][]graph.Vertex, place []graph.Vertex) {
	matrix.Reset(len(around))
	for i, u := range around {
		place[u] = graph.Vertex(i) + 1
	}
	for i, u := range around {
		row := matrix.Row(graph.Vertex(i))
		for _, w := range later[u] {
			if j := place[w] - 1; j >= 0 {
				row.Add(j)
				matrix.Row(j).Add(graph.Vertex(i))
			}
		}
		if !m.Spend(10 + 3*len(later[u])) {
			break
		}
	}
	for _, u := range around {
		place[u] = 0
	}
}

// brancher is San Segundo's bit-parallel form of Tomita's search: a greedy
// coloring of the candidates bounds the clique among them.
type brancher struct {
	meter        *work.Meter
	matrix       *graph.Matrix
	best         int
	report       func([]graph.Vertex)
	current      []graph.Vertex
	sets         []uint64 // the candidates at each depth
	branches     []branch // a stack shared by all depths
	left, usable graph.Set
}

// branch is a candidate, and a bound on the cliques among it and those before.
type branch struct {
	vertex graph.Vertex
	bound  int32
}

func (b *brancher) search() {
	n, words := b.matrix.Order, b.matrix.Words
	b.sets = slices.Grow(b.sets[:0], (n+4)*words)[:(n+4)*words]
	b.left, b.usable = b.level(n+2), b.level(n+3)
	b.level(0).Fill(n)
	b.expand()
}

func (b *brancher) level(depth int) graph.Set {
	return b.sets[depth*b.matrix.Words:][:b.matrix.Words]
}

func (b *brancher) expand() {
	depth, base := len(b.current), len(b.branches)
	candidates, next := b.level(depth), b.level(depth+1)
	colored := b.color(candidates, b.best-depth)
	b.meter.Spend(30 + colored*(4+len(next)/2))
	for i := len(b.branches) - 1; i >= base && depth+int(b.branches[i].bound) > b.best && !b.meter.Stopped(); i-- {
		v := b.branches[i].vertex
		b.current = append(b.current, v)
		if next.Intersect(candidates, b.matrix.Row(v)) {
			b.expand()
		} else if depth+1 > b.best {
			b.best = depth + 1
			b.report(b.current)
		}
		b.current = b.current[:depth]
		candidates.Remove(v)
	}
	b.branches = b.branches[:base]
}

// color pushes the candidates that do not fit into the first free classes, and
// returns the number of candidates.
func (b *brancher) color(candidates graph.Set, free int) int {
	left, usable, rows, words := b.left, b.usable, b.matrix.Bits, b.matrix.Words
	copy(left, candidates)
	total := candidates.Count()
	for class, remaining := 1, total; remaining > 0; class++ {
		copy(usable, left)
		for i := range usable {
			for word := usable[i]; word != 0; {
				bit := bits.TrailingZeros64(word)
				v := i<<6 | bit
				row := rows[v*words:][:len(usable)]
				word &^= row[i] | 1<<bit
				left[i] &^= 1 << bit
				for j := i + 1; j < len(usable); j++ {
					usable[j] &^= row[j]
				}
				remaining--
				if class > free {
					b.branches = append(b.branches, branch{graph.Vertex(v), int32(class)})
				}
			}
		}
	}
	return total
}
