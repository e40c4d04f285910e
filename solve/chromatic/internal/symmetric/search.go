package symmetric

import (
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// Search looks for symmetric colorings by local search.
//
// There is no telling which group suits a graph, or how it should permute the colors. So
// many ways start, and after each round the half that came closest go on.
type Search struct {
	quotients []*quotient
	next      int // the one that gets the next way
	random    *rng.Source
	effort    work.Ticks // for each way in the first round
}

// NewSearch prepares a search of a graph without lists, of fewer than 2^16 vertices. It returns
// nil if that has too little symmetry.
func NewSearch(m *work.Meter, g *graph.Graph, random *rng.Source) *Search {
	s := &Search{random: random, effort: tuning.SymmetricEffort}
	for _, h := range Groups(m, g, random) {
		if len(h.Elements) > 1 && m.Running() {
			s.quotients = append(s.quotients, newQuotient(m, g, h))
		}
	}
	if len(s.quotients) == 0 {
		return nil
	}
	return s
}

// Try returns a coloring with at most k colors, or nil. After a failure, the next try takes longer.
func (s *Search) Try(m *work.Meter, k int) coloring.Coloring {
	k = min(k, len(s.quotients[0].OrbitOf))
	var ways []*partial
	atoms := 0 // orbits times colors, in all their tables
	for range m.Each(tuning.SymmetricWays, 100) {
		q := s.quotients[s.next]
		atoms += len(q.Orbits) * k
		if atoms > tuning.SymmetricAtoms {
			break
		}
		s.next = (s.next + 1) % len(s.quotients)
		if p := q.randomPalette(m, k, s.random); p != nil {
			ways = append(ways, newPartial(m, q, p, [...]int{tuning.WeightingPace, tuning.TabuPace}[s.random.Below(2)], s.random))
		}
	}
	for effort := s.effort; len(ways) > 0 && m.Running(); effort *= 2 {
		for _, way := range ways {
			limited := m.Within(effort)
			solved := way.run(limited)
			limited.Settle()
			if solved {
				return way.coloring()
			}
		}
		slices.SortStableFunc(ways, func(a, b *partial) int { return a.fewest - b.fewest })
		ways = ways[:len(ways)/2]
	}
	if !m.Stopped() {
		s.effort = min(2*s.effort, tuning.MostSymmetricEffort)
	}
	return nil
}
