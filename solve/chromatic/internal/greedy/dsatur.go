package greedy

import (
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

// DSATUR is Brélaz's method: it always colors a vertex with the fewest of the k
// colors left, and among those one with the most uncolored neighbors. It returns
// nil if k colors are too few for it, or if m stops.
func DSATUR(m *work.Meter, g *graph.Graph, k int) coloring.Coloring {
	n, words := g.Order(), graph.Words(k)
	colors := graph.Blank(n)
	p := newPicker(g, colors)
	taken := make([]uint64, n*words)
	q := newTournament(n)
	for v := range graph.Vertex(n) {
		q.raise(v, int64(k-g.Choices(v, k))<<32|int64(len(g.Adj[v])))
	}
	// Falling degrees are left out of the tournament until a vertex wins.
	lost := make([]int32, n)
	for left := n; left > 0; {
		v, key := q.best()
		if lost[v] > 0 {
			q.lower(v, key-int64(lost[v]))
			lost[v] = 0
			m.Spend(60)
			continue
		}
		q.lower(v, -1)
		left--
		c := p.lowestFree(v)
		if c == graph.Uncolored || int(c) >= k || !m.Spend(100+10*len(g.Adj[v])) {
			return nil
		}
		colors[v] = c
		for _, u := range g.Adj[v] {
			if colors[u] != graph.Uncolored {
				continue
			}
			lost[u]++
			if word := &taken[int(u)*words+int(c>>6)]; *word>>(c&63)&1 == 0 && g.Allows(u, c) {
				*word |= 1 << (c & 63)
				q.raise(u, q.key(u)+1<<32-int64(lost[u]))
				lost[u] = 0
			}
		}
	}
	return colors
}

// tournament is a binary tree with a key for each vertex in its second half,
// and the larger of two children in each other node.
type tournament []int64

func newTournament(n int) tournament {
	t := make(tournament, 2*n)
	for i := range t {
		t[i] = -1
	}
	return t
}

func (t tournament) key(v graph.Vertex) int64 { return t[len(t)/2+int(v)] }

func (t tournament) raise(v graph.Vertex, key int64) {
	for i := len(t)/2 + int(v); i > 0 && t[i] < key; i /= 2 {
		t[i] = key
	}
}

func (t tournament) lower(v graph.Vertex, key int64) {
	i := len(t)/2 + int(v)
	t[i] = key
	for ; i > 1; i /= 2 {
		t[i/2] = max(t[i], t[i^1])
	}
}

func (t tournament) best() (graph.Vertex, int64) {
	i := 1
	for i < len(t)/2 {
		i *= 2
		if t[i] != t[1] {
			i++
		}
	}
	return graph.Vertex(i - len(t)/2), t[1]
}
