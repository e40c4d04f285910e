package symmetric

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

const (
	barred    = 1 << 29 // the cost of a color that an orbit may not take
	heaviest  = 1 << 12 // keeps other costs far below that
	uncolored = -1
)

// partial is PartialCol with weights, on orbits: each step colors one, and uncolors those in its way.
type partial struct {
	*quotient
	*palette
	random  *rng.Source
	pace    int // one in so many steps that gain nothing adds weight
	colors  []int32
	weights []int32
	cost    []int32 // by orbit and color: the weight in the way
	tabu    []int64 // and the step until which it is banned
	open    []uint16
	step    int64
	moves   []int32 // the best of the present step, as places in cost
	missing int     // the vertices of the open orbits
	fewest  int     // the least that it has been
}

func newPartial(m *work.Meter, q *quotient, p *palette, pace int, random *rng.Source) *partial {
	n := len(q.Orbits)
	t := &partial{
		quotient: q, palette: p, random: random, pace: pace, missing: len(q.OrbitOf), fewest: len(q.OrbitOf),
		colors: slices.Repeat([]int32{uncolored}, n), weights: slices.Repeat([]int32{1}, n),
		cost: make([]int32, n*p.size()), tabu: make([]int64, n*p.size()),
	}
	for o := range n {
		t.open = append(t.open, uint16(o))
		for c, stabilizer := range p.stabilizers {
			if !q.allows(o, stabilizer) {
				t.cost[o*p.size()+c] = barred
			}
		}
	}
	m.Add(work.Ticks(4 * len(t.cost)))
	return t
}

// run reports whether all orbits got a color before m stopped.
func (t *partial) run(m *work.Meter) bool {
	const most = 32 // open orbits that a step looks at
	for len(t.open) > 0 && m.Running() {
		t.step++
		candidates := t.open
		if len(candidates) > most {
			candidates = candidates[t.random.Below(len(candidates)-most+1):][:most]
		}
		m.Add(work.Ticks(60 + len(candidates)*(10+t.size())))
		loss := t.findMoves(candidates)
		if len(t.moves) > 0 {
			move := int(t.moves[t.random.Below(len(t.moves))])
			m.Add(work.Ticks(t.apply(move/t.size(), move%t.size())))
		}
		if loss >= 0 && len(t.open) > 0 && t.random.Below(t.pace) == 0 {
			o := t.open[t.random.Below(len(t.open))]
			t.weights[o] = min(t.weights[o]+1, heaviest)
		}
		t.fewest = min(t.fewest, t.missing)
	}
	return len(t.open) == 0
}

// findMoves collects the best moves that are not tabu or uncolor nothing, and returns the
// weight that each leaves uncolored beyond the present.
func (t *partial) findMoves(candidates []uint16) int32 {
	moves, best, k := t.moves[:0], int32(barred/2), t.size()
	for _, o := range candidates {
		limit, first := t.weights[o]+best, int(o)*k
		for c, cost := range t.cost[first : first+k] {
			if cost > limit || cost > 0 && t.tabu[first+c] > t.step {
				continue
			}
			if cost < limit {
				moves, limit = moves[:0], cost
			}
			moves = append(moves, int32(first+c))
		}
		best = limit - t.weights[o]
	}
	t.moves = moves
	return best
}

// apply gives an orbit a color, and returns its work.
func (t *partial) apply(orbit, color int) (effort int) {
	at := slices.Index(t.open, uint16(orbit))
	t.open = slices.Delete(t.open, at, at+1)
	t.colors[orbit], t.missing = int32(color), t.missing-len(t.Orbits[orbit])
	staying := len(t.open)
	effort = t.charge(orbit, color, t.weights[orbit])
	for _, o := range t.open[staying:] {
		lost := int(t.colors[o])
		t.colors[o], t.missing = uncolored, t.missing+len(t.Orbits[o])
		effort += t.charge(int(o), lost, -t.weights[o])
		t.tabu[int(o)*t.size()+lost] = t.step + int64(2+t.random.Below(11)+len(t.open)*3/5)
	}
	return effort
}

// charge adds amount to the cost of each color that clashes with the orbit's. With a positive
// amount, it opens the orbits that have one.
func (t *partial) charge(orbit, color int, amount int32) (effort int) {
	var clashing [mostElements]int32
	for i := range t.Elements {
		clashing[i] = int32(t.before[i][color])
	}
	cost, colors, k := t.cost, t.colors, t.size()
	for _, a := range t.arcs[orbit] {
		c := clashing[a.element%mostElements]
		cost[int(a.orbit)*k+int(c)] += amount
		if colors[a.orbit] == c && amount > 0 && !slices.Contains(t.open, a.orbit) {
			t.open = append(t.open, a.orbit)
		}
	}
	return 20 + len(t.arcs[orbit])*5/4
}

// coloring returns the complete coloring of the vertices, without the colors that none has.
func (t *partial) coloring() coloring.Coloring {
	colors, names, used := graph.Blank(len(t.OrbitOf)), graph.Blank(t.size()), csp.Color(0)
	for o, orbit := range t.Orbits {
		for i, p := range t.Elements {
			c := slices.Index(t.before[i], uint16(t.colors[o]))
			if names[c] == graph.Uncolored {
				names[c] = used
				used++
			}
			colors[p[orbit[0]]] = names[c]
		}
	}
	return colors
}
