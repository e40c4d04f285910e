package clique

import (
	"math/bits"
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

const (
	// narrowOrder is the most vertices of a narrow graph.
	narrowOrder = 256
	// narrowBranches is the fewest branches that repay making one.
	narrowBranches = 8
	// batch is the most children of a node that are colored together.
	batch = 16
)

// block is a set of a narrow graph's vertices. It fills one vector register.
type block [narrowOrder / 64]uint64

func (s *block) empty() bool { return s[0]|s[1]|s[2]|s[3] == 0 }

func (s *block) count() int {
	return bits.OnesCount64(s[0]) + bits.OnesCount64(s[1]) + bits.OnesCount64(s[2]) + bits.OnesCount64(s[3])
}

// takeLast moves the highest vertex out of s, which must have one, and out of also.
func (s *block) takeLast(also *block) uint8 {
	i := 3
	for s[i&3] == 0 {
		i--
	}
	bit := bits.Len64(s[i&3]) - 1
	s[i&3] &^= 1 << (bit & 63)
	also[i&3] &^= 1 << (bit & 63)
	return uint8(i<<6 | bit)
}

func (s *block) subtract(a, b *block) {
	s[0], s[1], s[2], s[3] = a[0]&^b[0], a[1]&^b[1], a[2]&^b[2], a[3]&^b[3]
}

// row describes a vertex of a narrow graph.
type row struct {
	apart block // the other vertices that are not its neighbors
	self  block
}

// rows ends in a blank one, which a set that has run empty may look up.
type rows [narrowOrder + 1]row

// narrow is a copy of the subgraph on a node's candidates. Nearly all nodes lie below one
// that fits, so their sets are short, their matrix stays in the cache, and their vertices
// are ordered for that very subgraph.
type narrow struct {
	rows     rows
	vertices []graph.Vertex // in the wide matrix
	levels   []*children    // by depth

	// Scratch space.
	usable  [batch]block
	induced graph.Matrix
	place   []graph.Vertex
}

// children are some of the nodes below one.
type children struct {
	vertices             [batch]uint8
	candidates, branches [batch]block
}

func newNarrow() *narrow {
	n := &narrow{vertices: make([]graph.Vertex, 0, narrowOrder)}
	for v := range narrowOrder {
		n.rows[v].self[v>>6] = 1 << (v & 63)
	}
	return n
}

// orderByDegree makes the candidates n's vertices, those with the most neighbors among them first.
func (n *narrow) orderByDegree(matrix *graph.Matrix, candidates graph.Set) {
	var degrees [narrowOrder]uint8
	var ends [narrowOrder]uint16
	count := 0
	for v := range candidates.All() {
		degree := candidates.Common(matrix.Row(v))
		degrees[count] = uint8(degree)
		ends[degree]++
		count++
	}
	for degree, start := count-1, uint16(0); degree >= 0; degree-- {
		ends[degree], start = start, start+ends[degree]
	}
	n.vertices, count = n.vertices[:count], 0
	for v := range candidates.All() {
		n.vertices[ends[degrees[count]]] = v
		ends[degrees[count]]++
		count++
	}
}

// load makes n the subgraph on the candidates, and returns the set of its vertices.
func (n *narrow) load(m *work.Meter, matrix *graph.Matrix, candidates graph.Set) (all block) {
	n.orderByDegree(matrix, candidates)
	n.place = slices.Grow(n.place[:0], matrix.Order)[:matrix.Order]
	m.Spend(n.induced.Induce(matrix, n.vertices, n.place) + len(n.vertices)*(8+len(candidates)/2))
	for v := range n.vertices {
		r := &n.rows[v]
		for i, neighbors := range n.induced.Row(graph.Vertex(v)) {
			r.apart[i] = ^(neighbors | r.self[i])
		}
	}
	graph.Set(all[:n.induced.Words]).Fill(len(n.vertices))
	return all
}

func (n *narrow) level(depth int) *children {
	for len(n.levels) <= depth {
		n.levels = append(n.levels, &children{})
	}
	return n.levels[depth]
}

// narrowDown goes on with the search of the candidates in a narrow graph.
func (b *brancher) narrowDown(candidates graph.Set) {
	if b.narrow == nil {
		b.narrow = newNarrow()
	}
	all := b.narrow.load(b.meter, b.matrix, candidates)
	branches := all
	b.expandNarrow(&all, &branches, len(b.current))
}

// expandNarrow is expand in the narrow graph. Each clique that would beat a best of that size
// holds one of branches.
func (b *brancher) expandNarrow(candidates, branches *block, best int) {
	n, depth := b.narrow, len(b.current)
	next := n.level(depth)
	for !b.meter.Stopped() {
		if best != b.best {
			best, *branches = b.best, *candidates
			peel(&n.rows, branches, best-depth)
			b.meter.Spend(20 + 3*candidates.count())
		}
		count, colored := 0, 0
		for ; count < batch && !branches.empty(); count++ {
			v := branches.takeLast(candidates)
			next.vertices[count] = v
			next.candidates[count].subtract(candidates, &n.rows[v].apart)
			colored += next.candidates[count].count()
		}
		if count == 0 {
			return
		}
		copy(next.branches[:count], next.candidates[:])
		peelAll(&n.rows, next.branches[:count], &n.usable, best-depth-1)
		b.meter.Spend(100 + 20*count + 3*colored/2)
		for i, v := range next.vertices[:count] {
			if next.branches[i].empty() && depth < b.best {
				continue
			}
			b.current = append(b.current, n.vertices[v])
			if next.candidates[i].empty() {
				b.best = depth + 1
				b.report(b.current)
			} else {
				b.expandNarrow(&next.candidates[i], &next.branches[i], best)
			}
			b.current = b.current[:depth]
		}
	}
}
