package tiling

import (
	"math/bits"
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// fewTiles is the most that are looked at one by one.
const fewTiles = 128

// coverer is Knuth's Algorithm X on bit sets: it branches on the orbit that the fewest tiles hold.
type coverer struct {
	*tiles
	meter   *work.Meter
	divisor int  // a node with many tiles tries only the likeliest of each so many branches
	skipped bool // some for that reason
	levels  []*coverLevel
	chosen  []int32
}

type coverLevel struct {
	tiles    []int32   // the likeliest first
	wanted   graph.Set // the orbits left to cover
	branches []int32

	// With more than fewTiles:
	slack []int // for each limit
	// holders has, for each 64 tiles and each bit of a tile, those that have it. So a child drops 64 at a time.
	holders []uint64
	barred  []int32
}

// cover reports whether it has covered the rest with tiles, and painted it. A huge tree has most
// of its covers for each node below the likeliest tiles, so it is first searched in part.
func (t *tiles) cover(m *work.Meter) bool {
	t.reorder(t.byLikelihood(m))
	c := &coverer{tiles: t, meter: m, skipped: true}
	top := c.level(0)
	for i := range t.len() {
		top.tiles = append(top.tiles, int32(i))
	}
	for v := range t.free.All() {
		top.wanted.Add(graph.Vertex(t.group.OrbitOf[v]))
	}
	for i, l := range t.limits {
		top.slack[i] = l.slack
	}
	for c.divisor = tuning.LikelyBranchDivisor; c.skipped && m.Running(); c.divisor = (c.divisor + 1) / 2 {
		c.skipped = false
		found := c.search(0, t.free.Count(), t.colors)
		if found {
			return c.paintChosen()
		}
	}
	return false
}

func (c *coverer) paintChosen() bool {
	first := 0
	for _, tile := range c.chosen {
		classes := int(c.shapes[tile].classes)
		painted := c.paint(c.meter, c.vertices(c.at(int(tile))), classes, first)
		if !painted {
			return false
		}
		first += classes
	}
	return true
}

func (c *coverer) level(depth int) *coverLevel {
	if depth == len(c.levels) {
		c.levels = append(c.levels, &coverLevel{wanted: graph.NewSet(c.bits), slack: make([]int, len(c.limits))})
	}
	return c.levels[depth]
}

// search covers so many vertices with at most so many classes.
func (c *coverer) search(depth, vertices, colors int) bool {
	here, next := c.level(depth), c.level(depth+1)
	few := len(here.tiles) <= fewTiles
	if few {
		c.branchAmongFew(here)
	} else {
		c.branchAmongMany(here)
	}
	for _, tile := range here.branches {
		if !c.meter.Running() {
			break
		}
		shape := c.shapes[tile]
		verticesLeft, colorsLeft := vertices-int(shape.vertices), colors-int(shape.classes)
		if verticesLeft > colorsLeft*c.largest {
			continue
		}
		if few {
			c.filterFew(here, next, int(tile))
		} else {
			c.filterMany(here, next, int(tile))
		}
		next.wanted.Subtract(here.wanted, c.at(int(tile)))
		found := verticesLeft == 0 || len(next.tiles) > 0 && c.search(depth+1, verticesLeft, colorsLeft)
		if found {
			c.chosen = append(c.chosen, tile)
			return true
		}
	}
	return false
}

// branchAmongFew counts the tiles of 64 orbits at once, up to four.
func (c *coverer) branchAmongFew(here *coverLevel) {
	here.branches = here.branches[:0]
	sets, words := c.sets, c.words
	fewest, word, bit := 5, 0, uint64(0)
	for i, wanted := range here.wanted {
		if wanted == 0 {
			continue
		}
		var one, two, three, four uint64
		for _, tile := range here.tiles {
			set := sets[int(tile)*words+i]
			one, two, three, four = one|set, two|one&set, three|two&set, four|three&set
		}
		c.meter.Add(work.Ticks(15 + 2*len(here.tiles)))
		if wanted&^one != 0 {
			return
		}
		for count, more := range [...]uint64{one, two, three, four, 0} {
			if scarce := wanted &^ more; scarce != 0 && count < fewest {
				fewest, word, bit = count, i, scarce&-scarce
			}
		}
	}
	for _, tile := range here.tiles {
		if sets[int(tile)*words+word]&bit != 0 {
			here.branches = append(here.branches, tile)
		}
	}
	c.meter.Add(work.Ticks(20 + len(here.tiles)))
}

// filterFew passes on the tiles that have no orbit of the placed one.
func (c *coverer) filterFew(here, next *coverLevel, placed int) {
	next.tiles = append(next.tiles[:0], here.tiles...)
	kept, sets, words := next.tiles, c.sets, c.words
	for i, set := range c.at(placed) {
		taken, count := set&here.wanted[i], 0
		for _, tile := range kept {
			kept[count] = tile
			if sets[int(tile)*words+i]&taken == 0 {
				count++
			}
		}
		c.meter.Add(work.Ticks(15 + 3*len(kept)/2))
		kept = kept[:count]
	}
	next.tiles = kept
}

func (c *coverer) branchAmongMany(here *coverLevel) {
	c.transpose(here)
	holders, stride := here.holders, 64*c.words
	scarcest, fewest := 0, len(here.tiles)+1
	for orbit := range here.wanted.All() {
		count := 0
		for i := int(orbit); i < len(holders); i += stride {
			count += bits.OnesCount64(holders[i])
		}
		if count < fewest {
			scarcest, fewest = int(orbit), count
		}
	}
	here.branches = here.branches[:0]
	for first := 0; first < len(here.tiles); first += 64 {
		here.branches = here.appendTiles(here.branches, first, holders[first*c.words+scarcest])
	}
	if tried := max(fewest/c.divisor, tuning.FewestLikelyBranches); tried < fewest {
		here.branches, c.skipped = here.branches[:tried], true
	}
	c.meter.Add(work.Ticks(80 + 4*len(holders)))
}

// appendTiles appends those of the 64 from first on that are marked.
func (l *coverLevel) appendTiles(tiles []int32, first int, marks uint64) []int32 {
	for ; marks != 0; marks &= marks - 1 {
		tiles = append(tiles, l.tiles[first+bits.TrailingZeros64(marks)])
	}
	return tiles
}

func (c *coverer) transpose(here *coverLevel) {
	size := 64 * c.words * graph.Words(len(here.tiles))
	here.holders = slices.Grow(here.holders[:0], size)[:size]
	holders := here.holders
	for chunk := range slices.Chunk(here.tiles, 64) {
		for i := range c.words {
			square := (*graph.Square)(holders)
			for j, tile := range chunk {
				square[j&63] = c.sets[int(tile)*c.words+i]
			}
			clear(square[len(chunk):])
			square.Transpose()
			holders = holders[64:]
		}
	}
}

// filterMany is filterFew, but also drops the tiles that would now break a limit.
func (c *coverer) filterMany(here, next *coverLevel, placed int) {
	set, barred := c.at(placed), c.appendOrbits(here.barred[:0], placed)
	for i := range c.limits {
		l, slack := &c.limits[i], here.slack[i]
		for bit := l.first; bit < l.first+l.bits; bit++ {
			slack -= int(set[bit>>6] >> (bit & 63) & 1)
		}
		if slack < min(here.slack[i], l.bits) {
			barred = append(barred, int32(l.first+slack))
		}
		next.slack[i] = slack
	}
	here.barred, next.tiles = barred, next.tiles[:0]
	for first := 0; first < len(here.tiles); first += 64 {
		holders, dropped := here.holders[first*c.words:][:64*c.words], ^uint64(0)<<min(len(here.tiles)-first, 64)
		for _, bit := range barred {
			dropped |= holders[bit]
		}
		next.tiles = here.appendTiles(next.tiles, first, ^dropped)
	}
	c.meter.Add(work.Ticks(60 + 5*len(c.limits) + graph.Words(len(here.tiles))*(10+len(barred)/2) + 2*len(next.tiles)))
}
