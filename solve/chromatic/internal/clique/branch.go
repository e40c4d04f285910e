package clique

import (
	"math/bits"
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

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
	narrow       *narrow // once it has been needed
}

// branch is a candidate, and a bound on the cliques among it and those before.
type branch struct {
	vertex graph.Vertex
	bound  int32
}

func (b *brancher) search(matrix *graph.Matrix) {
	b.reset(matrix)
	b.expand()
}

// first returns the first clique of at least size vertices, or nil.
func (b *brancher) first(size int) (found []graph.Vertex) {
	b.best = size - 1
	b.report = func(clique []graph.Vertex) { found, b.best = slices.Clone(clique), b.matrix.Order }
	b.expand()
	return found
}

func (b *brancher) reset(matrix *graph.Matrix) {
	n, words := matrix.Order, matrix.Words
	b.matrix = matrix
	b.sets = slices.Grow(b.sets[:0], (n+4)*words)[:(n+4)*words]
	b.left, b.usable = b.level(n+2), b.level(n+3)
	b.level(0).Fill(n)
}

func (b *brancher) level(depth int) graph.Set {
	return b.sets[depth*b.matrix.Words:][:b.matrix.Words]
}

func (b *brancher) expand() {
	depth, base := len(b.current), len(b.branches)
	candidates, next := b.level(depth), b.level(depth+1)
	colored := b.color(candidates, b.best-depth)
	b.meter.Spend(40 + colored*(6+len(next)/2))
	if colored <= narrowOrder && len(b.branches)-base >= narrowBranches {
		b.branches = b.branches[:base]
		b.narrowDown(candidates)
		return
	}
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

// enumerate reports each clique of exactly size vertices, until report returns
// false.
func (b *brancher) enumerate(size int, report func([]graph.Vertex) bool) bool {
	depth, base := len(b.current), len(b.branches)
	if depth == size {
		return report(b.current)
	}
	candidates, next := b.level(depth), b.level(depth+1)
	more := b.meter.Spend(30 + b.color(candidates, size-depth-1)*(4+len(next)/2))
	for i := len(b.branches) - 1; i >= base && more; i-- {
		v := b.branches[i].vertex
		b.current = append(b.current, v)
		next.Intersect(candidates, b.matrix.Row(v))
		more = b.enumerate(size, report)
		b.current = b.current[:depth]
		candidates.Remove(v)
	}
	b.branches = b.branches[:base]
	return more
}
