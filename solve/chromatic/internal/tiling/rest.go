package tiling

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/symmetric"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// rest is what is left to color: some of the group's orbits, with the first so many colors.
type rest struct {
	*search
	free   graph.Set
	colors int
	tight  [][]graph.Vertex // the cliques that each class must meet
	limits []limit
	bits   int // in a tile
}

// limit is a clique that only so many classes may miss.
type limit struct {
	orbits []int32 // of its free vertices
	slack  int
	// A tile's bit first+i says that more than i of its classes miss the clique.
	first, bits int
}

// newRest returns nil if the colors are plainly too few.
func (s *search) newRest(m *work.Meter, free graph.Set, colors int) *rest {
	r, members := &rest{search: s, free: free, colors: colors, bits: len(s.group.Orbits)}, graph.NewSet(s.g.Order())
	m.Spend(len(s.cliques) * (100 + 10*colors))
	for _, whole := range s.cliques {
		members.Intersect(whole, free)
		switch slack := colors - members.Count(); {
		case slack < 0:
			return nil
		case slack == 0:
			r.tight = append(r.tight, slices.Collect(members.All()))
		case slack <= tuning.LimitSlack && slack < colors && len(r.limits) < tuning.MostLimits:
			l := limit{graph.Pick(s.group.OrbitOf, slices.Collect(members.All())), slack, r.bits, min(slack, len(s.group.Elements))}
			slices.Sort(l.orbits)
			if !slices.ContainsFunc(r.limits, func(other limit) bool { return slices.Equal(l.orbits, other.orbits) }) {
				r.limits, r.bits = append(r.limits, l), r.bits+l.bits
			}
		}
	}
	if free.Count() > colors*s.largest {
		return nil
	}
	return r
}

// roots returns sets of vertices that some symmetry maps to their first. Each tile has an image
// that holds the first vertex of one, and nothing of those before.
func (r *rest) roots(m *work.Meter, symmetries []symmetric.Permutation) (roots [][]graph.Vertex) {
	orbits := make([][]graph.Vertex, r.g.Order())
	for v := range r.free.All() {
		if orbits[v] == nil {
			orbit := symmetric.Orbit(v, symmetries)
			for _, u := range orbit {
				orbits[u] = orbit
			}
		}
	}
	choices := r.tight
	if len(choices) == 0 {
		choices = [][]graph.Vertex{slices.Collect(r.free.All())}
	}
	m.Spend(len(orbits)*(30+3*len(symmetries)) + 10*len(choices)*r.colors*r.colors)
	most := 0
	for _, members := range choices {
		var distinct []graph.Vertex
		reach := 0
		for _, v := range members {
			if !slices.ContainsFunc(distinct, func(u graph.Vertex) bool { return orbits[u][0] == orbits[v][0] }) {
				distinct, reach = append(distinct, v), reach+len(orbits[v])
			}
		}
		if reach <= most {
			continue
		}
		roots, most = nil, reach
		for _, v := range distinct {
			roots = slices.Insert(roots, r.random.Below(len(roots)+1), append([]graph.Vertex{v}, orbits[v]...))
		}
	}
	return roots
}

// list returns the tiles, and whether those are all that a cover could use. It gives up early
// if listing all would take more than effort.
func (r *rest) list(m *work.Meter, effort work.Ticks) (t *tiles, complete bool) {
	h := r.group
	t = newTiles(r)
	if r.free.Count() == r.g.Order() {
		t.symmetries = h.Normalizers
	}
	roots, start := r.roots(m, slices.Concat(h.Elements, t.symmetries)), m.Spent()
	var l *lister
	limited := m.While(func() bool {
		spent := float64(m.Spent() - start)
		return !t.full() && (spent < float64(effort/tuning.ListingTrial) || spent < float64(effort)*l.progress)
	})
	defer limited.Settle()
	l = &lister{}
	for _, subgroup := range h.Subgroups {
		if h.Index(subgroup) > r.colors {
			continue
		}
		if subgroup.Size() == 1 && !t.shortOnesSuffice() {
			break
		}
		l = r.newLister(limited, subgroup)
		finished := l.run(roots, func(units []graph.Vertex) bool {
			return limited.Spend(t.addClass(units, h.Index(subgroup))) && !t.full()
		})
		if !finished {
			return t, false
		}
	}
	return t, true
}

// vertices returns those of a tile.
func (r *rest) vertices(tile graph.Set) graph.Set {
	vertices := graph.NewSet(r.g.Order())
	for v := range r.free.All() {
		if tile.Has(graph.Vertex(r.group.OrbitOf[v])) {
			vertices.Add(v)
		}
	}
	return vertices
}

// paint gives the vertices of a tile with so many classes the colors from first on. Tiles do not keep
// their classes, so it searches for one again. It fails only if m stops.
func (s *search) paint(m *work.Meter, vertices graph.Set, classes, first int) (painted bool) {
	r, h := s.newRest(m, vertices, classes), s.group
	roots := r.roots(m, h.Elements)
	for _, subgroup := range h.Subgroups {
		if painted || h.Index(subgroup) != classes {
			continue
		}
		l := r.newLister(m, subgroup)
		l.least = vertices.Count() / classes
		l.run(roots, func(units []graph.Vertex) bool {
			for i, coset := range h.Cosets(subgroup) {
				for _, v := range units {
					s.coloring[h.Elements[i][v]] = csp.Color(first + coset)
				}
			}
			painted = true
			return false
		})
	}
	return painted
}
