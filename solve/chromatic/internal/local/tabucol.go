package local

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// TabuCol is the search of Hertz and de Werra, with the tenure of Galinier and
// Hao: all vertices are colored, and each step recolors one to lower the number
// of clashing edges. A ban has no exception for a move that would set a record.
type TabuCol struct {
	clashTable
	random rng.Source
	best   coloring.Coloring // the last state with the fewest clashes since Load
	fewest int
	prices [manyLanes]counter
	drifts bool

	// A timing wheel ends the bans. A step makes at most one, so both tables go by step.
	step   uint8
	made   [wheel]ban
	ending [wheel]banLink
}

const (
	wheel = 256
	// Beyond manyLanes a step looks at only one vector of them, or a huge graph would cost quadratic time.
	manyLanes = 16 * lanes
)

type ban struct {
	move
	next banLink // that ends at the same step
}

// banLink is a place in made plus one, or 0.
type banLink uint16

// NewTabuCol prepares a search for k colors, one of which each vertex must allow. It drifts:
// some steps move any vertex to a color that none of its neighbors has. Without that, what
// is in no clash stays frozen on graphs as regular as Latin squares. In HEAD, crossover
// already stirs enough.
func NewTabuCol(g *graph.Graph, k int, random *rng.Source) *TabuCol {
	t := newTabuCol(g, matrixIfDense(g), k, rng.New(random.Uint64(), 0))
	t.drifts = true
	return t
}

func matrixIfDense(g *graph.Graph) *graph.Matrix {
	if g.Order() > graph.MatrixLimit || g.Density() <= tuning.TabuColDensity {
		return nil
	}
	return g.Matrix()
}

func newTabuCol(g *graph.Graph, matrix *graph.Matrix, k int, random rng.Source) *TabuCol {
	return &TabuCol{clashTable: newClashTable(g, matrix, k), random: random}
}

// Load starts from start, recoloring the vertices outside the palette.
func (t *TabuCol) Load(m *work.Meter, start coloring.Coloring) {
	t.reset()
	clear(t.ending[:])
	for _, kept := range []bool{true, false} {
		for v := range graph.Vertex(len(start)) {
			c := start[v]
			if t.colors[v] != graph.Uncolored || kept && (c < 0 || int(c) >= t.k || t.count(v, c) == never) {
				continue
			}
			if !kept {
				c = t.cheapest(v)
				m.Add(work.Ticks(t.k))
			}
			effort := t.recolor(v, c)
			if !m.Spend(40 + effort) {
				return
			}
		}
	}
	t.fewest = t.total
}

// cheapest returns one of an uncolored vertex's cheapest colors at random.
func (t *TabuCol) cheapest(v graph.Vertex) (color csp.Color) {
	least, equal := never-1, 0
	for c := range csp.Color(t.k) {
		count := t.count(v, c)
		if count > least {
			continue
		}
		if count < least {
			least, equal = count, 0
		}
		equal++
		if t.random.Below(equal) == 0 {
			color = c
		}
	}
	return color
}

// Run takes up to so many more steps, and returns a proper coloring or nil.
func (t *TabuCol) Run(m *work.Meter, steps int) coloring.Coloring {
	t.run(m, steps)
	if t.total > 0 || m.Stopped() {
		return nil
	}
	return slices.Clone(t.colors)
}

// run takes up to so many steps, and stops at a proper coloring.
func (t *TabuCol) run(m *work.Meter, steps int) {
	unsaved := t.total == t.fewest // the best state is the present one
	for ; steps > 0 && t.total > 0 && m.Running(); steps-- {
		t.endBans()
		next, found := t.choose(m)
		if !found {
			continue
		}
		if unsaved && int32(t.count(next.vertex, next.color)) > t.clashes[next.vertex] {
			t.best = append(t.best[:0], t.colors...)
			m.Add(work.Ticks(len(t.colors) / 16))
		}
		back := move{next.vertex, t.colors[next.vertex]}
		m.Add(work.Ticks(t.recolor(next.vertex, next.color)))
		t.ban(back, min(2+t.random.Below(10)+len(t.open.members)*3/5, wheel-1))
		t.fewest = min(t.fewest, t.total)
		unsaved = t.total == t.fewest
	}
	if unsaved {
		t.best = append(t.best[:0], t.colors...)
	}
}

// freeMove looks among some vertices for one that a random color costs nothing.
func (t *TabuCol) freeMove(m *work.Meter) (free move, found bool) {
	c, first := csp.Color(t.random.Below(t.k)), t.random.Below(len(t.colors))
	counts := t.columns[t.start(c):][first:min(first+tuning.DriftReach, len(t.colors))]
	i := slices.Index(counts, 0)
	m.Add(work.Ticks(20 + len(counts)/4))
	return move{graph.Vertex(first + i), c}, i >= 0
}

// choose returns one of the best moves that are not banned, unless it drifts.
func (t *TabuCol) choose(m *work.Meter) (next move, found bool) {
	if t.drifts && t.random.Below(tuning.DriftPace) == 0 {
		if next, found = t.freeMove(m); found {
			return next, true
		}
	}
	first, width := 0, roundUp(1+len(t.open.members), lanes)
	if width > manyLanes {
		first, width = t.random.Below(width/lanes)*lanes, lanes
	}
	m.Add(work.Ticks(130 + t.k*(2+width/lanes)/6))
	columns := t.copies[t.start(0)+first:]
	lane := loops.cheapest(columns, t.height, t.handicaps[first:][:width], t.prices[:], uint32(t.random.Uint64()))
	if t.prices[lane] >= full {
		return move{}, false
	}
	count, c := t.prices[lane]-t.handicaps[first+lane], t.random.Below(t.k)
	for columns[c*t.height+lane] != count {
		c++
		if c == t.k {
			c = 0
		}
	}
	return move{t.open.members[first+lane-1], csp.Color(c)}, true
}

// ban keeps a vertex from the color that it has just left, for which it has a ban already.
func (t *TabuCol) ban(back move, tenure int) {
	first := &t.ending[t.step+uint8(tenure)]
	t.made[t.step] = ban{back, *first}
	*first = banLink(t.step) + 1
}

func (t *TabuCol) endBans() {
	t.step++
	for link := t.ending[t.step]; link != 0; {
		b := t.made[uint8(link-1)]
		t.set(b.vertex, b.color, t.count(b.vertex, b.color)&^banned)
		link = b.next
	}
	t.ending[t.step] = 0
}
