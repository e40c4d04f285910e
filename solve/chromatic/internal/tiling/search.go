package tiling

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/symmetric"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// search looks for a coloring that one group preserves.
type search struct {
	*Problem
	work.Coroutine
	group    *symmetric.Group
	random   rng.Source
	coloring coloring.Coloring
}

// Color returns a coloring that one of the groups preserves, or nil if there is none or m stops.
// The groups take turns, and the larger get more work, since their searches are far shorter.
func (p *Problem) Color(ctx context.Context, m *work.Meter, groups []*symmetric.Group, random *rng.Source) coloring.Coloring {
	turns := schedule.Scheduler[*search]{Width: 1, Shortest: tuning.ShortestColoringTurn, Longest: tuning.ShortestTurn}
	defer turns.Close()
	for i, h := range groups {
		s := &search{Problem: p, group: h, random: rng.New(random.Uint64(), i), coloring: graph.Blank(p.g.Order())}
		s.Body = s.run
		order := float64(min(len(h.Elements), tuning.FavoredOrder))
		turns.Add("", s, schedule.Fixed(order*order*order))
	}
	passed := map[*search]work.Ticks{}
	for len(turns.Open) > 0 && m.Running() && ctx.Err() == nil {
		turn := turns.Turn(ctx, work.Unlimited)[0]
		s := turn.Search
		m.Add(s.Spent() - passed[s])
		passed[s] = s.Spent()
		if turn.Status == csp.Sat {
			return s.coloring
		}
	}
	return nil
}

// run dives with ever more effort, until that is enough to list all tiles.
func (s *search) run(_ context.Context, m *work.Meter) csp.Status {
	all := s.newRest(m, graph.FullSet(s.g.Order()), s.colors)
	for effort := tuning.DiveWork; all != nil && m.Running(); effort += effort / 2 {
		t, complete := all.list(m, tuning.ListingFactor*effort)
		if complete {
			if covered := t.cover(m); covered {
				return csp.Sat
			}
			break
		}
		limited := m.Within(effort)
		if covered := t.dive(limited, effort/tuning.DiveDivisor); covered {
			return csp.Sat
		}
		limited.Settle()
	}
	return csp.Unsat
}

// dive is cover where the tiles are too many to list: it places one of those known, and lists anew
// for what is left, which has far fewer. No step takes much more than effort.
func (t *tiles) dive(m *work.Meter, effort work.Ticks) bool {
	for _, tile := range t.byRelief(m) {
		if !m.Spend(10 * t.g.Order()) {
			break
		}
		placed, free, classes := t.vertices(t.at(int(tile))), graph.NewSet(t.g.Order()), int(t.shapes[tile].classes)
		free.Subtract(t.free, placed)
		r := t.newRest(m, free, t.colors-classes)
		if r == nil {
			continue
		}
		if covered := free.Count() == 0 || r.solve(m, effort); covered {
			return t.paint(m, placed, classes, r.colors)
		}
	}
	return false
}

func (r *rest) solve(m *work.Meter, effort work.Ticks) bool {
	t, complete := r.list(m, effort)
	if !complete {
		return t.dive(m, effort)
	}
	limited := m.Within(effort)
	defer limited.Settle()
	return t.cover(limited)
}
