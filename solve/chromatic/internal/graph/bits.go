package graph

import (
	"iter"
	"math/bits"
)

// MatrixLimit is the largest order for which methods build a Matrix: 32 MB.
const MatrixLimit = 1 << 14

// Set is a set of vertices, one bit each.
type Set []uint64

// Words returns the length of a Set over n vertices.
func Words(n int) int { return (n + 63) / 64 }

// NewSet returns an empty set over n vertices.
func NewSet(n int) Set { return make(Set, Words(n)) }

// FullSet returns the set of all n vertices.
func FullSet(n int) Set {
	s := NewSet(n)
	s.Fill(n)
	return s
}

// Fill makes s, a set over n vertices, hold them all.
func (s Set) Fill(n int) {
	for i := range s {
		s[i] = ^uint64(0) >> max(0, 64*(i+1)-n)
	}
}

// Has reports whether v is in s.
func (s Set) Has(v Vertex) bool { return s[v>>6]>>(v&63)&1 != 0 }

// Add puts v into s.
func (s Set) Add(v Vertex) { s[v>>6] |= 1 << (v & 63) }

// Remove takes v out of s.
func (s Set) Remove(v Vertex) { s[v>>6] &^= 1 << (v & 63) }

// Intersect makes s the intersection of a and b, and reports whether any vertex
// is in it.
func (s Set) Intersect(a, b Set) bool {
	a, b = a[:len(s)], b[:len(s)]
	var seen uint64
	for i := range s {
		s[i] = a[i] & b[i]
		seen |= s[i]
	}
	return seen != 0
}

// Subtract makes s the vertices of a that are not in b.
func (s Set) Subtract(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for i := range s {
		s[i] = a[i] &^ b[i]
	}
}

// Unite adds the vertices of other to s.
func (s Set) Unite(other Set) {
	for i, word := range other[:len(s)] {
		s[i] |= word
	}
}

// Common returns the number of vertices that are in both s and other.
func (s Set) Common(other Set) int {
	n := 0
	for i, word := range other[:len(s)] {
		n += bits.OnesCount64(s[i] & word)
	}
	return n
}

// Count returns the size of s.
func (s Set) Count() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// All yields the vertices of s in ascending order.
func (s Set) All() iter.Seq[Vertex] {
	return func(yield func(Vertex) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(Vertex(i<<6 | bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Matrix is an adjacency matrix.
type Matrix struct {
	Order, Words int
	Bits         []uint64
}

// Reset makes a the matrix of n vertices and no edge, reusing its memory.
func (a *Matrix) Reset(n int) {
	a.Order, a.Words = n, Words(n)
	a.Bits = append(a.Bits[:0], make([]uint64, n*a.Words)...)
}

// Row returns v's neighbors.
func (a *Matrix) Row(v Vertex) Set {
	start := int(v) * a.Words
	return a.Bits[start : start+a.Words]
}

// Matrix returns g's adjacency matrix.
func (g *Graph) Matrix() *Matrix {
	a := &Matrix{}
	a.Reset(g.Order())
	for v, neighbors := range g.Adj {
		row := a.Row(Vertex(v))
		for _, u := range neighbors {
			row.Add(u)
		}
	}
	return a
}

// Complement returns the matrix of the pairs that are not edges.
func (a *Matrix) Complement() *Matrix {
	b, all := &Matrix{}, FullSet(a.Order)
	b.Reset(a.Order)
	for v := range Vertex(a.Order) {
		b.Row(v).Subtract(all, a.Row(v))
		b.Row(v).Remove(v)
	}
	return b
}

// Induce makes a the matrix whose vertex i is vertices[i] of whole, and returns its work. Picking
// rows is cheap, and after a transposition so is picking columns. It borrows place, which has an
// entry for each vertex of whole.
func (a *Matrix) Induce(whole *Matrix, vertices, place []Vertex) (effort int) {
	a.Reset(len(vertices))
	var room [MatrixLimit / 64]uint64
	chosen := Set(room[:whole.Words])
	for i, v := range vertices {
		place[v] = Vertex(i)
		chosen.Add(v)
	}
	var square Square
	for column := range a.Words {
		group := vertices[64*column : min(64*column+64, len(vertices))]
		for i, word := range chosen {
			if word == 0 {
				continue
			}
			for j, v := range group {
				square[j&63] = whole.Bits[int(v)*whole.Words+i]
			}
			clear(square[len(group):])
			square.Transpose()
			for ; word != 0; word &= word - 1 {
				bit := bits.TrailingZeros64(word) & 63
				a.Bits[int(place[i<<6|bit])*a.Words+column] = square[bit]
			}
			effort += 200
		}
	}
	return effort + 50 + 3*len(vertices)
}

// Square is a matrix of bits, a word for each row.
type Square [64]uint64

// Transpose turns rows into columns. It swaps the quarters off the diagonal, and then
// those of each quarter, two sizes in a pass.
func (s *Square) Transpose() {
	for i := range 16 {
		s.swapQuarters(i, 16, 0x00000000ffffffff, 0x0000ffff0000ffff)
	}
	for i := range 16 {
		s.swapQuarters(i&12<<2|i&3, 4, 0x00ff00ff00ff00ff, 0x0f0f0f0f0f0f0f0f)
	}
	for i := range 16 {
		s.swapQuarters(i<<2, 1, 0x3333333333333333, 0x5555555555555555)
	}
}

func (s *Square) swapQuarters(row, size int, outer, inner uint64) {
	i, j, k, l := row&63, (row+size)&63, (row+2*size)&63, (row+3*size)&63
	a, c := swapBits(s[i], s[k], 2*size, outer)
	b, d := swapBits(s[j], s[l], 2*size, outer)
	s[i], s[j] = swapBits(a, b, size, inner)
	s[k], s[l] = swapBits(c, d, size, inner)
}

// swapBits swaps the bits of b under mask with those of a that lie so much higher.
func swapBits(a, b uint64, shift int, mask uint64) (uint64, uint64) {
	differ := (a>>(shift&63) ^ b) & mask
	return a ^ differ<<(shift&63), b ^ differ
}
