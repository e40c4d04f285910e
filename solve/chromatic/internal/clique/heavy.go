package clique

import (
	"math"
	"math/bits"
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

// Heavier returns up to limit cliques that weigh more than capacity. If it
// returns none and m has not stopped, there is none. Weights must be positive,
// and g's order at most graph.MatrixLimit.
func Heavier(m *work.Meter, g *graph.Graph, weights []int64, capacity int64, limit int) [][]graph.Vertex {
	d := g.Degeneracy(m)
	if d == nil {
		return nil
	}
	var found [][]graph.Vertex
	b, n := weigher{brancher: brancher{meter: m}}, newNeighborhoods(m, g, d)
	even := !slices.ContainsFunc(weights, func(weight int64) bool { return weight != weights[0] })
	for v, around := range n.all() {
		b.start(n.matrix(around), weights, around)
		var heavy bool
		if room := capacity - weights[v]; even && room >= 0 {
			b.current = b.first(int(min(room/weights[v], graph.MatrixLimit)) + 1)
			heavy = b.current != nil
		} else {
			heavy = b.exceed(room)
		}
		if heavy {
			found = append(found, append(graph.Pick(around, b.current), v))
			if len(found) == limit {
				break
			}
		}
	}
	return found
}

// weigher is the brancher for weights. Following Tavares, it may spread a
// vertex's weight over several color classes.
type weigher struct {
	brancher
	weights []int64
	unpaid  []int64
	class   []int32
}

// start prepares a search of the matrix, whose vertex i weighs weights[vertices[i]].
func (b *weigher) start(matrix *graph.Matrix, weights []int64, vertices []graph.Vertex) {
	b.reset(matrix)
	b.current, b.branches, b.weights = b.current[:0], b.branches[:0], b.weights[:0]
	for _, v := range vertices {
		b.weights = append(b.weights, weights[v])
	}
	b.unpaid = slices.Grow(b.unpaid[:0], len(vertices))[:len(vertices)]
}

// exceed extends the current clique by more than room, if it can.
func (b *weigher) exceed(room int64) bool {
	if room < 0 {
		return true
	}
	depth, base := len(b.current), len(b.branches)
	candidates, next := b.level(depth), b.level(depth+1)
	b.pay(candidates, room)
	for v := range b.left.All() {
		b.branches = append(b.branches, branch{vertex: v})
	}
	for i := len(b.branches) - 1; i >= base && !b.meter.Stopped(); i-- {
		v := b.branches[i].vertex
		b.current = append(b.current, v)
		next.Intersect(candidates, b.matrix.Row(v))
		if b.exceed(room - b.weights[v]) {
			return true
		}
		b.current = b.current[:depth]
		candidates.Remove(v)
	}
	b.branches = b.branches[:base]
	return false
}

// pay spends room on color classes, each paying the same amount to its members.
// It leaves in b.left the candidates not paid in full, one of which a heavier
// clique needs.
func (b *weigher) pay(candidates graph.Set, room int64) {
	left, unpaid := b.left, b.unpaid
	copy(left, candidates)
	remaining, steps := 0, 0
	for v := range left.All() {
		unpaid[v] = b.weights[v]
		remaining++
	}
	for room > 0 && remaining > 0 {
		price := min(b.nextClass(), room)
		room -= price
		steps += 1 + len(b.class)
		for _, v := range b.class {
			unpaid[v] -= price
			paid := uint64(unpaid[v]-1) >> 63
			left[v>>6] &^= paid << (v & 63)
			remaining -= int(paid)
		}
	}
	b.meter.Spend(40 + steps*(7+len(left)/2))
}

// nextClass gathers an independent set of unpaid vertices, and returns its price:
// the least that one is owed, or the most if that saves a class for the crumbs.
func (b *weigher) nextClass() int64 {
	least, most := int64(math.MaxInt64), int64(0)
	usable, rows, words, class := b.usable, b.matrix.Bits, b.matrix.Words, b.class[:0]
	copy(usable, b.left)
	for i := range usable {
		for word := usable[i]; word != 0; {
			v := i<<6 | bits.TrailingZeros64(word)
			row := rows[v*words:][:len(usable)]
			word &= (word - 1) &^ row[i]
			for j := i + 1; j < len(usable); j++ {
				usable[j] &^= row[j]
			}
			class, least, most = append(class, int32(v)), min(least, b.unpaid[v]), max(most, b.unpaid[v])
		}
	}
	b.class = class
	if most-least <= least/12 {
		return most
	}
	return least
}
