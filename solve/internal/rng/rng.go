// Package rng is the seeded random numbers of all searches.
package rng

import "math/bits"

// Source is a seeded generator (SplitMix64) small enough to inline in hot
// loops, and the same in every Go release.
type Source uint64

// New returns the generator of one stream under a seed.
func New(seed uint64, stream int) Source {
	r := Source(seed)
	r = Source(r.Uint64() + uint64(stream))
	return Source(r.Uint64())
}

// Uint64 returns 64 random bits.
func (r *Source) Uint64() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Below returns a number from 0 to n-1.
func (r *Source) Below(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}

// Shuffle puts items in a random order.
func Shuffle[T any](r *Source, items []T) {
	for i := range items {
		j := r.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

// Float returns a number in [0, 1).
func (r *Source) Float() float64 { return float64(r.Uint64()>>11) / (1 << 53) }
