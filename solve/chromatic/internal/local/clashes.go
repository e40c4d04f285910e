package local

import (
	"math/bits"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/unchecked"
)

// clashTable is a coloring with its clashes, and each vertex's neighbors by color.
//
// The counters are kept in a column for each color, where vectors can change them. Only
// the few vertices in a clash may move, so theirs are copied side by side, where vectors
// can compare them. Such a vertex's lane is its place in open. Lane 0 takes what is
// written for all the others, and a first column what is written for no color.
type clashTable struct {
	g       *graph.Graph
	k       int
	colors  coloring.Coloring
	total   int     // of clashing edges
	clashes []int32 // by vertex
	height  int     // of a column
	columns []counter

	open      vertexSet
	copies    []counter      // in columns like the others, by lane
	handicaps []counter      // by lane: mostGain less the clashes that a move ends, or never
	met       []graph.Vertex // by the present move
	freed     []graph.Vertex // by it from their last clash, but still with a lane

	matrix  *graph.Matrix // nil if the graph is sparse, and then so are the classes
	classes []uint64      // a set for each column
}

// mostGain keeps the price of a banned move above that of any useful one.
const mostGain = 63

func newClashTable(g *graph.Graph, matrix *graph.Matrix, k int) clashTable {
	n := g.Order()
	// An odd number of cache lines spreads a vertex's counters over the cache's sets.
	height := 64 * (graph.Words(n+1) | 1)
	t := clashTable{
		g: g, k: k, colors: graph.Blank(n), clashes: make([]int32, n), height: height, columns: make([]counter, (1+k)*height),
		open: newVertexSet(n), copies: make([]counter, (1+roundUp(k, unrolls))*height), handicaps: make([]counter, height), matrix: matrix,
	}
	fill(t.copies, never)
	if matrix != nil {
		t.classes = make([]uint64, (1+k)*matrix.Words)
	}
	return t
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

func fill[T any](s []T, value T) {
	for i := range s {
		s[i] = value
	}
}

// start returns where a color's column starts.
func (t *clashTable) start(c csp.Color) int { return (int(c) + 1) * t.height }

func (t *clashTable) count(v graph.Vertex, c csp.Color) counter { return t.columns[t.start(c)+int(v)] }

func (t *clashTable) set(v graph.Vertex, c csp.Color, count counter) {
	t.columns[t.start(c)+int(v)], t.copies[t.start(c)+int(t.open.place[v])] = count, count
}

// reset uncolors all vertices.
func (t *clashTable) reset() {
	clear(t.columns)
	clear(t.classes)
	clear(t.clashes)
	fill(t.handicaps, never)
	fill(t.colors, graph.Uncolored)
	t.open.clear()
	t.total = 0
	for v, list := range t.g.Lists {
		for c := range csp.Color(t.k) {
			if len(list) > 0 && list[0] == c {
				list = list[1:]
			} else if list != nil {
				t.set(graph.Vertex(v), c, never)
			}
		}
	}
}

// recolor gives v another color, which it bans for v, and returns the work.
func (t *clashTable) recolor(v graph.Vertex, to csp.Color) (effort int) {
	t.met, t.freed = t.met[:0], t.freed[:0]
	if t.matrix == nil {
		effort = t.shiftByList(v, to)
	} else {
		effort = t.shiftByMatrix(v, to)
	}
	t.colors[v] = to
	t.set(v, to, t.count(v, to)|banned)
	t.total += len(t.met) - int(t.clashes[v])
	if len(t.met) > 0 || t.clashes[v] > 0 {
		effort += t.setClashes(v, int32(len(t.met)))
	}
	for _, u := range t.met {
		effort += t.setClashes(u, t.clashes[u]+1)
	}
	for _, u := range t.freed {
		effort += t.close(u)
	}
	return effort
}

// shiftByList tells v's neighbors of its move, ends its clashes, and lists the new ones.
func (t *clashTable) shiftByList(v graph.Vertex, to csp.Color) int {
	from := t.colors[v]
	a, b := t.start(from), t.start(to)
	for _, u := range t.g.Adj[v] {
		lost, gained, lane := &t.columns[a+int(u)], &t.columns[b+int(u)], int(t.open.place[u])
		*lost, *gained = *lost-lost.step(), *gained+gained.step()
		t.copies[a+lane], t.copies[b+lane] = *lost, *gained
		switch c := t.colors[u]; {
		case c == to:
			t.met = append(t.met, u)
		case c == from && c != graph.Uncolored:
			t.setClashes(u, t.clashes[u]-1)
		}
	}
	return 3 * len(t.g.Adj[v])
}

// shiftByMatrix does as shiftByList.
func (t *clashTable) shiftByMatrix(v graph.Vertex, to csp.Color) int {
	from, neighbors := t.colors[v], t.matrix.Row(v)
	a, b := t.start(from), t.start(to)
	loops.shift(t.columns[a:], t.columns[b:], neighbors)
	gather(t.copies[a+1:], t.copies[b+1:], t.columns[a:], t.columns[b:], t.open.members)
	left, joined := t.class(from)[:len(neighbors)], t.class(to)[:len(neighbors)]
	left.Remove(v)
	joined.Add(v)
	for i, word := range neighbors {
		if word&(left[i]|joined[i]) == 0 {
			continue
		}
		for old := word & left[i]; old != 0; old &= old - 1 {
			u := graph.Vertex(i<<6 | bits.TrailingZeros64(old))
			t.setClashes(u, t.clashes[u]-1)
		}
		for word &= joined[i]; word != 0; word &= word - 1 {
			t.met = append(t.met, graph.Vertex(i<<6|bits.TrailingZeros64(word)))
		}
	}
	return 3*len(neighbors) + len(t.open.members)/2
}

func (t *clashTable) class(c csp.Color) graph.Set {
	return t.classes[(int(c)+1)*t.matrix.Words:][:t.matrix.Words]
}

// gather copies some vertices' counters from two columns. Apart, it has the registers to itself.
//
//go:noinline
func gather(toA, toB, fromA, fromB []counter, vertices []graph.Vertex) {
	a, b := unchecked.Of(fromA), unchecked.Of(fromB)
	toA, toB = toA[:len(vertices)], toB[:len(vertices)]
	for i, v := range vertices {
		toA[i], toB[i] = *a.At(uint(v)), *b.At(uint(v))
	}
}

// setClashes gives v a lane if it has none, and returns the work.
func (t *clashTable) setClashes(v graph.Vertex, clashes int32) (effort int) {
	if !t.open.has(v) {
		if last := len(t.freed) - 1; last >= 0 {
			t.open.replace(t.freed[last], v)
			t.freed = t.freed[:last]
		} else {
			t.open.add(v)
		}
		effort = t.copyLane(int(t.open.place[v]), t.columns[v:])
	}
	t.clashes[v], t.handicaps[t.open.place[v]] = clashes, counter(mostGain-min(clashes, mostGain))
	if clashes == 0 {
		t.freed = append(t.freed, v)
	}
	return effort
}

// close gives v's lane to the vertex in the last one, and returns the work.
func (t *clashTable) close(v graph.Vertex) int {
	lane, last := int(t.open.place[v]), len(t.open.members)
	t.open.remove(v)
	t.handicaps[lane] = t.handicaps[last]
	t.handicaps[last] = never
	return t.copyLane(lane, t.copies[last:])
}

// copyLane fills a lane with the first counter of each column in from, and returns the work.
//
//go:noinline
func (t *clashTable) copyLane(lane int, from []counter) int {
	source, target, height := unchecked.Of(from), unchecked.Of(t.copies[lane:]), uint(t.height)
	for at := uint(t.k) * height; at > 0; at -= height {
		*target.At(at) = *source.At(at)
	}
	return t.k / 2
}
