package tiling

import (
	"math"
	"math/bits"
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/symmetric"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// tiles are the pieces of an exact cover. A tile is a class together with its images under the group.
// Only its orbits matter, so it is kept as a set of those, followed by the bits of the limits.
type tiles struct {
	*rest
	words      int
	sets       []uint64
	shapes     []shape
	symmetries []symmetric.Permutation // with a tile, its images under these are added
	known      map[uint64]int32        // by hash
	scratch    graph.Set
	bytes      int // about what a search of them takes
}

// shape is how much a tile holds.
type shape struct{ vertices, classes uint16 }

func newTiles(r *rest) *tiles {
	return &tiles{rest: r, words: graph.Words(r.bits), known: map[uint64]int32{}, scratch: graph.NewSet(r.bits)}
}

func (t *tiles) len() int { return len(t.shapes) }

func (t *tiles) full() bool { return t.bytes >= tuning.TileBytes }

func (t *tiles) at(i int) graph.Set { return t.sets[i*t.words:][:t.words] }

// appendOrbits appends those of a tile.
func (t *tiles) appendOrbits(orbits []int32, tile int) []int32 {
	for i, word := range t.at(tile) {
		for ; word != 0; word &= word - 1 {
			orbit := i<<6 | bits.TrailingZeros64(word)
			if orbit >= len(t.group.Orbits) {
				break
			}
			orbits = append(orbits, int32(orbit))
		}
	}
	return orbits
}

// addClass adds the tile of a class, and returns its work.
func (t *tiles) addClass(units []graph.Vertex, classes int) (effort int) {
	h, first, s := t.group, t.len(), shape{classes: uint16(classes)}
	for _, v := range units {
		t.scratch.Add(graph.Vertex(h.OrbitOf[v]))
		s.vertices += uint16(len(h.Orbits[h.OrbitOf[v]]))
	}
	effort = t.add(s)
	var room [64]int32
	for i := first; i < t.len() && !t.full(); i++ {
		for _, p := range t.symmetries {
			for _, orbit := range t.appendOrbits(room[:0], i) {
				t.scratch.Add(graph.Vertex(h.OrbitOf[p[h.Orbits[orbit][0]]]))
			}
			effort += 3*len(units) + t.add(s)
		}
	}
	return effort
}

// add takes the orbits out of scratch. They become a tile, unless it is known or breaks a limit.
func (t *tiles) add(s shape) (effort int) {
	tile := t.scratch
	defer clear(tile)
	for _, l := range t.limits {
		misses := int(s.classes)
		for _, orbit := range l.orbits {
			misses -= int(tile[orbit>>6] >> (orbit & 63) & 1)
		}
		if misses > l.slack {
			return effort
		}
		for i := range misses {
			tile.Add(graph.Vertex(l.first + i))
		}
		effort += 4 + len(l.orbits)/2
	}
	hash := uint64(s.classes)
	for _, word := range tile {
		high, low := bits.Mul64(hash^word, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	if i, found := t.known[hash]; !found || t.shapes[i] != s || !slices.Equal(t.at(int(i)), tile) {
		t.known[hash] = int32(t.len())
		t.sets, t.shapes = append(t.sets, tile...), append(t.shapes, s)
		t.bytes += 40 + 16*len(tile) + 4*tile.Count()
	}
	return effort + 80
}

// shortOnesSuffice reports whether there is use in listing the tiles that have a class for each element
// of the group. The others, which are listed, must cover the short orbits and make up the palette.
func (t *tiles) shortOnesSuffice() bool {
	h, covered := t.group, graph.NewSet(t.bits)
	divisor := len(h.Elements)
	for i, s := range t.shapes {
		covered.Unite(t.at(i))
		for other := int(s.classes); other != 0; {
			divisor, other = other, divisor%other
		}
	}
	for o, orbit := range h.Orbits {
		if len(orbit) < len(h.Elements) && t.free.Has(orbit[0]) && !covered.Has(graph.Vertex(o)) {
			return false
		}
	}
	return t.colors%divisor == 0 || len(t.tight) == 0
}

// reorder keeps the tiles with those numbers, in that order. No more can be added.
func (t *tiles) reorder(order []int32) {
	sets, shapes := make([]uint64, 0, len(t.sets)), make([]shape, 0, t.len())
	for _, tile := range order {
		sets, shapes = append(sets, t.at(int(tile))...), append(shapes, t.shapes[tile])
	}
	t.sets, t.shapes, t.known = sets, shapes, nil
}

// sortBy returns the tiles' numbers, the highest score first. Scores must not be negative.
func sortBy(m *work.Meter, scores []float32) []int32 {
	keys := make([]uint64, len(scores))
	for i, score := range scores {
		keys[i] = uint64(^math.Float32bits(score))<<32 | uint64(i)
	}
	slices.Sort(keys)
	order := make([]int32, len(keys))
	for i, key := range keys {
		order[i] = int32(key)
	}
	m.Spend(4 * len(keys) * bits.Len(uint(len(keys))))
	return order
}

// byLikelihood orders the tiles by an estimate of how often they are in a cover: their amounts in
// the fractional cover of greatest entropy. Iterative scaling finds it, an orbit at a time.
func (t *tiles) byLikelihood(m *work.Meter) []int32 {
	holders := make([][]int32, len(t.group.Orbits))
	var orbits []int32
	for i := range m.Each(t.len(), 20) {
		orbits = t.appendOrbits(orbits[:0], i)
		for _, orbit := range orbits {
			holders[orbit] = append(holders[orbit], int32(i))
		}
		m.Add(work.Ticks(4 * len(orbits)))
	}
	amounts := slices.Repeat([]float32{1}, t.len())
	for range tuning.ScalingPasses {
		for _, holding := range holders {
			if !m.Spend(5 + 3*len(holding)/2) {
				return nil
			}
			sum := float32(1e-20) // keeps amounts finite
			for _, i := range holding {
				sum += amounts[i]
			}
			factor := 1 / sum
			for _, i := range holding {
				amounts[i] *= factor
			}
		}
	}
	return sortBy(m, amounts)
}

// byRelief orders the tiles by the edges that each of their classes takes away. Those with short orbits
// go first, as few tiles can cover them.
func (t *tiles) byRelief(m *work.Meter) []int32 {
	h := t.group
	relief := make([]int, len(h.Orbits))
	for v := range t.free.All() {
		relief[h.OrbitOf[v]] += t.free.Common(t.matrix.Row(v))
		if len(h.Orbits[h.OrbitOf[v]]) < len(h.Elements) {
			relief[h.OrbitOf[v]] += t.g.Order() * len(h.Elements)
		}
	}
	scores := make([]float32, t.len())
	var orbits []int32
	for i := range m.Each(t.len(), 60) {
		orbits = t.appendOrbits(orbits[:0], i)
		for _, orbit := range orbits {
			scores[i] += float32(relief[orbit])
		}
		scores[i] /= float32(t.shapes[i].classes)
	}
	return sortBy(m, scores)
}
