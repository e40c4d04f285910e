package local

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

// TabuCol is the search of Hertz and de Werra, with the tenure of Galinier and
// Hao: all vertices are colored, and each step recolors one to lower the number
// of clashing edges.
type TabuCol struct {
	table   // open holds the vertices in a clash
	clashes int
	best    coloring.Coloring // the last state with the fewest clashes since Load
	fewest  int
}

// NewTabuCol prepares a search for k colors, one of which each vertex must allow.
func NewTabuCol(g *graph.Graph, k int, random *rng.Source) *TabuCol {
	return &TabuCol{table: newTable(g, k, random)}
}

// Load starts from start, recoloring the vertices outside the palette.
func (t *TabuCol) Load(m *work.Meter, start coloring.Coloring) {
	t.reset()
	t.clashes = 0
	for _, kept := range []bool{true, false} {
		for v := range graph.Vertex(len(start)) {
			c := start[v]
			if t.fits(v, c) != kept {
				continue
			}
			if !kept {
				c = t.cheapest(v)
			}
			t.colors[v] = c
			t.clashes += int(t.costs(v)[c])
			t.charge(v, c, 1)
			if !m.Spend(t.k + 2*len(t.g.Adj[v])) {
				return
			}
		}
	}
	t.fewest = t.clashes
	for v, c := range t.colors {
		if t.cost[v*t.k+int(c)] > 0 {
			t.open.add(graph.Vertex(v))
		}
	}
}

// Run takes up to steps more steps, and returns a proper coloring or nil.
func (t *TabuCol) Run(m *work.Meter, steps int) coloring.Coloring {
	unsaved := t.clashes == t.fewest // the best state is the present one
	for ; steps > 0 && t.clashes > 0 && !m.Stopped(); steps-- {
		t.step++
		candidates := t.candidates()
		m.Spend(60 + len(candidates)*(10+t.k))
		t.findMoves(candidates, int32(t.fewest-t.clashes))
		if len(t.moves) == 0 {
			continue
		}
		chosen := t.moves[t.random.Below(len(t.moves))]
		if costs := t.costs(chosen.vertex); unsaved && costs[chosen.color] > costs[t.colors[chosen.vertex]] {
			t.best = append(t.best[:0], t.colors...)
			m.Spend(len(t.colors) / 8)
		}
		t.apply(chosen)
		m.Spend(3 * len(t.g.Adj[chosen.vertex]))
		t.fewest = min(t.fewest, t.clashes)
		unsaved = t.clashes == t.fewest
	}
	if unsaved {
		t.best = append(t.best[:0], t.colors...)
	}
	if t.clashes > 0 || m.Stopped() {
		return nil
	}
	return slices.Clone(t.colors)
}

// findMoves collects the best moves that are not tabu or change the clashes by
// less than record.
func (t *TabuCol) findMoves(candidates []graph.Vertex, record int32) {
	moves, best := t.moves[:0], int32(barred/2)
	for _, v := range candidates {
		costs, own := t.costs(v), t.colors[v]
		now := costs[own]
		limit := now + best
		for c, cost := range costs {
			if cost > limit || csp.Color(c) == own || t.tabu[int(v)*t.k+c] > t.step && cost-now >= record {
				continue
			}
			if cost < limit {
				moves, limit = moves[:0], cost
			}
			moves = append(moves, move{v, csp.Color(c)})
		}
		best = limit - now
	}
	t.moves = moves
}

func (t *TabuCol) apply(m move) {
	v, from, to := m.vertex, t.colors[m.vertex], m.color
	cost, colors, k := t.cost, t.colors, t.k
	t.clashes += int(t.costs(v)[to] - t.costs(v)[from])
	colors[v] = to
	for _, u := range t.g.Adj[v] {
		row := int(u) * k
		cost[row+int(from)]--
		cost[row+int(to)]++
		if c := colors[u]; c == to {
			t.open.add(u)
		} else if c == from && cost[row+int(from)] == 0 {
			t.open.remove(u)
		}
	}
	if t.costs(v)[to] == 0 {
		t.open.remove(v)
	}
	t.tabu[int(v)*k+int(from)] = t.step + int32(1+t.random.Below(10)+len(t.open.members)*3/5)
}
