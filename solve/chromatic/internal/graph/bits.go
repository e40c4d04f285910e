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
