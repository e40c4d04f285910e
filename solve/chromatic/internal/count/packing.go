// Package count finds the lower bounds for a coloring under further rules that can be
// checked by counting. Their witnesses are described in package rules.
package count

import (
	"cmp"
	"slices"
	"sort"

	"github.com/skewball/skewball/reduce/rules"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/ruled"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// packer bounds a problem with capacities as a bin-packing problem with conflicts.
type packer struct {
	*ruled.Problem
	most     int   // colors
	greatest int64 // of their capacities

	neighborOf []graph.Vertex // one more than a neighbor of each vertex, or 0
}

func newPacker(p *ruled.Problem) packer {
	b := packer{Problem: p, most: cmp.Or(p.Colors, p.Enough), greatest: p.Room(0), neighborOf: make([]graph.Vertex, len(p.Sizes))}
	if p.Capacities != nil {
		b.greatest = min(slices.Max(p.Capacities[:b.most]), rules.MaxTotal)
	}
	return b
}

// Packing returns the number of colors that the capacities demand, or one more than there
// are, and its witness. It tries each of several units, alone and then with the largest
// vertices or clique set apart. That takes in Martello and Toth's bound L2.
func Packing(m *work.Meter, p *ruled.Problem, clique []graph.Vertex) (colors int, best *rules.Packing) {
	b := newPacker(p)
	try := func(w *rules.Packing, excess int64) {
		if k := b.colorsFor(len(w.Apart), excess, w.Unit); k > colors {
			colors, best = k, w
		}
	}
	for _, unit := range b.units() {
		try(b.rounded(unit))
	}
	if colors > b.most {
		return colors, best
	}
	largestFirst := p.LargestFirst(p.G.Vertices())
	starts := [][]graph.Vertex{nil, clique}
	if p.Allow == rules.Clashes {
		starts = starts[:1]
	}
	for _, start := range starts {
		apart, rest := b.extend(m, start, largestFirst)
		for _, unit := range b.units() {
			if m.Stopped() {
				return colors, best
			}
			try(b.around(m, apart, rest, unit))
		}
	}
	return colors, best
}

// Shortfall returns the size that the palette has no room for, and its witness.
func Shortfall(p *ruled.Problem) (size int64, best *rules.Packing) {
	b := newPacker(p)
	for _, unit := range b.units() {
		w, total := b.rounded(unit)
		if short := (total - b.room(b.most, 0, unit)) * unit; short > size {
			size, best = short, w
		}
	}
	return size, best
}

// units returns the common divisor of the sizes, the least size, and the least sizes of which
// a color holds at most 0, 1, 2 and so on.
func (b packer) units() []int64 {
	least := b.greatest + 1
	for _, size := range b.Sizes {
		if size > 0 {
			least = min(least, size)
		}
	}
	units := []int64{b.Unit, least}
	for parts := range int64(tuning.PackingParts) {
		units = append(units, max(b.greatest/(parts+1)+1, least))
	}
	return slices.Compact(units)
}

// rounded returns the witness of all vertices that hold a unit, and their total in units.
func (b packer) rounded(unit int64) (w *rules.Packing, total int64) {
	w = &rules.Packing{Unit: unit}
	for v, size := range b.Sizes {
		if size >= unit {
			w.Others = append(w.Others, graph.Vertex(v))
			total += size / unit
		}
	}
	if len(w.Others) == len(b.Sizes) {
		w.Others = nil
	}
	return w, total
}

// room returns the units in the first k colors, without the smallest few; or if that is
// more than the sizes have, at least as many as they.
func (b packer) room(k, few int, unit int64) (room int64) {
	if b.Capacities == nil {
		each := b.greatest / unit
		return each * min(int64(k-few), b.Total/max(each, 1)+1)
	}
	rooms := b.Rooms(k)
	slices.Sort(rooms)
	for _, more := range rooms[few:] {
		room = min(room+more/unit, b.Total)
	}
	return room
}

// colorsFor returns the least palette that has room for excess units beside the colors
// of so many vertices that are apart.
func (b packer) colorsFor(apart int, excess, unit int64) int {
	return sort.Search(b.most+1, func(k int) bool { return k >= apart && b.room(k, apart, unit) >= excess })
}

// joins returns a test of whether a vertex could share v's color, which is valid until the next.
func (b packer) joins(m *work.Meter, v graph.Vertex, tests int) func(graph.Vertex) bool {
	for _, u := range b.G.Adj[v] {
		b.neighborOf[u] = v + 1
	}
	m.Spend(20 + len(b.G.Adj[v]) + 3*tests)
	return func(u graph.Vertex) bool {
		return b.Sizes[u]+b.Sizes[v] <= b.greatest && (b.neighborOf[u] != v+1 || b.Allow == rules.Clashes)
	}
}

// extend adds to a set that is apart all of vertices that it can, and returns the rest too.
func (b packer) extend(m *work.Meter, start, vertices []graph.Vertex) (apart, rest []graph.Vertex) {
	apart, start = slices.Clone(start), slices.Sorted(slices.Values(start))
	for _, v := range vertices {
		switch _, isApart := slices.BinarySearch(start, v); {
		case isApart:
		case m.Stopped() || slices.ContainsFunc(apart, b.joins(m, v, len(apart))):
			rest = append(rest, v)
		default:
			apart = append(apart, v)
		}
	}
	return apart, rest
}

// around returns the witness whose others are the first of rest, as many as leave the most
// units over beside the vertices that are apart, and that number.
func (b packer) around(m *work.Meter, apart, rest []graph.Vertex, unit int64) (*rules.Packing, int64) {
	w := &rules.Packing{Apart: apart, Unit: unit}
	left := make([]int64, len(apart))
	for i, v := range apart {
		left[i] = (b.greatest - b.Sizes[v]) / unit
	}
	var excess, most int64
	for i := 0; i < len(rest) && b.Sizes[rest[i]] >= unit && !m.Stopped(); i++ {
		size, canJoin := b.Sizes[rest[i]]/unit, b.joins(m, rest[i], len(apart))
		excess += size
		for j, v := range apart {
			if canJoin(v) {
				taken := min(size, left[j])
				left[j] -= taken
				excess = max(excess-taken, -b.Total)
			}
		}
		if excess > most {
			w.Others, most = rest[:i+1], excess
		}
	}
	return w, most
}
