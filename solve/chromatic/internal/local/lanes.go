package local

import "github.com/skewball/skewball/solve/chromatic/internal/graph"

// vectorLoops are TabuCol's inner loops. Those in assembly give the same results as the
// portable ones, bit for bit.
type vectorLoops struct {
	shift    func(from, to []counter, set graph.Set)
	cheapest func(columns []counter, height int, handicaps, prices []counter, random uint32) (lane int)
}

var (
	portable = vectorLoops{shiftPortable, cheapestPortable}
	loops    = portable // or the best that the processor has
)

const (
	lanes   = 32 // counters that the vector loops take at once
	unrolls = 4  // and columns
)

// counter counts a vertex's neighbors of one color, and has a bit that bans the color. A
// count that is full stays so: its move is then as good as barred, and what must be exact
// is counted elsewhere.
type counter uint8

const (
	banned counter = 1 << 7
	full           = banned - 1
	never          = banned | full
)

// step is 1, or 0 if the count is full.
func (c counter) step() counter {
	if c&full == full {
		return 0
	}
	return 1
}

// shiftPortable moves one from a column to another, for each vertex in a set.
func shiftPortable(from, to []counter, set graph.Set) {
	for v := range set.All() {
		from[v] -= from[v].step()
		to[v] += to[v].step()
	}
}

// cheapestPortable prices each lane at its least counter plus its handicap, and picks one
// of the cheapest at random. A column starts at each multiple of height.
func cheapestPortable(columns []counter, height int, handicaps, prices []counter, random uint32) (lane int) {
	prices = prices[:len(handicaps)]
	copy(prices, columns)
	for start := height; start < len(columns); start += height {
		for i, count := range columns[start:][:len(prices)] {
			prices[i] = min(prices[i], count)
		}
	}
	least, ties := never, uint64(0)
	for i, handicap := range handicaps {
		prices[i] += min(handicap, never-prices[i])
		least = min(least, prices[i])
	}
	for _, price := range prices {
		if price == least {
			ties++
		}
	}
	for skip := uint64(random) * ties >> 32; prices[lane] != least || skip > 0; lane++ {
		if prices[lane] == least {
			skip--
		}
	}
	return lane
}
