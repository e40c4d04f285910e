package tiling

import (
	"math/bits"
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/symmetric"
	"github.com/skewball/skewball/solve/internal/work"
)

// lister lists the possible classes that a subgroup keeps in place, and that have no vertex in
// common with their other images under the group.
//
// Such a class is made of the subgroup's orbits, the units, at most one from each orbit of the
// group. A unit goes by its lowest vertex.
type lister struct {
	meter    *work.Meter
	unitOf   []graph.Vertex
	size     []int        // by unit
	excluded graph.Matrix // by unit: the vertices that cannot join it
	usable   graph.Set
	cliques  []uint64 // for each that a class must meet, the set of units that do
	least    int      // vertices in a class

	report   func(units []graph.Vertex) (more bool)
	chosen   []graph.Vertex
	levels   []listLevel
	joinable graph.Set
	progress float64 // the part of the search tree that is done, if all branches were alike
}

type listLevel struct {
	candidates, branches graph.Set
	unmet                []int32 // where cliques start
}

func (r *rest) newLister(m *work.Meter, subgroup symmetric.Subset) *lister {
	n, h := r.g.Order(), r.group
	l := &lister{
		meter: m, unitOf: r.g.Vertices(), size: make([]int, n), usable: graph.NewSet(n), joinable: graph.NewSet(n),
		least: max(r.free.Count()-(r.colors-1)*r.largest, 1),
	}
	l.excluded.Reset(n)
	for v := range r.free.All() {
		for i, p := range h.Elements {
			if subgroup.Has(i) {
				l.unitOf[v] = min(l.unitOf[v], p[v])
			}
		}
		unit := l.unitOf[v]
		l.size[unit]++
		l.excluded.Row(unit).Unite(r.matrix.Row(v))
	}
	for v := range r.free.All() {
		if l.unitOf[v] == v && !l.excluded.Row(v).Has(v) && h.Stabilizer(v)&^subgroup == 0 {
			l.usable.Add(v)
			for _, u := range h.Orbits[h.OrbitOf[v]] {
				l.excluded.Row(v).Add(u)
			}
		}
	}
	for _, members := range r.tight {
		units := graph.NewSet(n)
		for _, v := range members {
			units.Add(l.unitOf[v])
		}
		l.cliques = append(l.cliques, units...)
	}
	m.Spend(500 + n*(10+5*len(h.Elements)+2*len(l.usable)) + len(r.tight)*(50+2*r.colors))
	return l
}

func (l *lister) level(depth int) *listLevel {
	for n := len(l.unitOf); len(l.levels) <= depth; {
		l.levels = append(l.levels, listLevel{graph.NewSet(n), graph.NewSet(n), make([]int32, 0, len(l.cliques)/len(l.usable))})
	}
	return &l.levels[depth]
}

// run lists the classes that hold the first vertex of some root, and no vertex of an earlier one.
// It reports whether it got to the end.
func (l *lister) run(roots [][]graph.Vertex, report func([]graph.Vertex) bool) bool {
	l.report = report
	var all []int32
	for start := 0; start < len(l.cliques); start += len(l.usable) {
		all = append(all, int32(start))
	}
	for i, root := range roots {
		l.progress = float64(i) / float64(len(roots))
		if unit := l.unitOf[root[0]]; l.usable.Has(unit) {
			more := l.choose(unit, l.usable, all, l.least, 1/float64(len(roots)))
			if !more {
				return false
			}
		}
		for _, v := range root {
			l.usable.Remove(v)
		}
	}
	return true
}

// choose adds a unit to the class, and lists what follows. The class lacked so many vertices.
func (l *lister) choose(unit graph.Vertex, candidates graph.Set, unmet []int32, lacking int, part float64) (more bool) {
	here := *l.level(len(l.chosen))
	here.candidates.Subtract(candidates, l.excluded.Row(unit))
	lacking -= l.size[unit]
	unmet, alive := l.branchOnClique(&here, unit, unmet)
	if !alive {
		l.progress += part
		return l.meter.Running()
	}
	l.chosen = append(l.chosen, unit)
	more = len(unmet) > 0 || lacking > 0 || l.report(l.chosen)
	if len(unmet) == 0 {
		l.branchOnSize(&here, lacking)
	}
	before, each := l.progress, part/float64(max(here.branches.Count(), 1))
	for i, word := range here.branches {
		for ; word != 0 && more; word &= word - 1 {
			next := graph.Vertex(i<<6 | bits.TrailingZeros64(word))
			more = l.choose(next, here.candidates, unmet, lacking, each)
			here.candidates.Remove(next)
		}
	}
	l.chosen, l.progress = l.chosen[:len(l.chosen)-1], before+part
	return more && l.meter.Running()
}

// branchOnClique returns the cliques that the unit does not meet either, and takes as branches the
// candidates of the one that has the fewest. The class is alive unless there are none.
func (l *lister) branchOnClique(here *listLevel, unit graph.Vertex, before []int32) (unmet []int32, alive bool) {
	words, unmet := len(here.candidates), here.unmet
	fewest := int64(1) << 62 // the count, and below it the clique
	for i, start := range before {
		members := graph.Set(l.cliques[start:][:words])
		if members.Has(unit) {
			continue
		}
		count := here.candidates.Common(members)
		if count == 0 {
			l.meter.Add(work.Ticks(25 + i*(2+words/2)))
			return nil, false
		}
		unmet, fewest = append(unmet, start), min(fewest, int64(count)<<32|int64(start))
	}
	l.meter.Add(work.Ticks(40 + len(before)*(2+words/2)))
	if len(unmet) > 0 {
		here.branches.Intersect(here.candidates, l.cliques[int32(fewest):])
	}
	return unmet, true
}

// branchOnSize takes as branches the candidates that are left after cliques which cannot
// supply the lacking vertices.
func (l *lister) branchOnSize(here *listLevel, lacking int) {
	left, joinable := here.branches, l.joinable
	copy(left, here.candidates)
	for lacking > 1 && slices.Max(left) != 0 {
		copy(joinable, left)
		largest := 0
		for i := range joinable {
			for joinable[i] != 0 {
				unit := graph.Vertex(i<<6 | bits.TrailingZeros64(joinable[i]))
				joinable.Remove(unit)
				if l.size[unit] < lacking {
					largest = max(largest, l.size[unit])
					left.Remove(unit)
					joinable.Intersect(joinable, l.excluded.Row(unit))
				}
				l.meter.Add(work.Ticks(8 + len(left)))
			}
		}
		if largest == 0 {
			return
		}
		lacking -= largest
	}
}
