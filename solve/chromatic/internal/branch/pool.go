package branch

import (
	"math"
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// member is a vertex of a set.
type member = uint16

// pool is a list of independent sets.
type pool struct {
	members []member
	ends    []int32 // of each set in members
}

func (p *pool) len() int { return len(p.ends) }

func (p *pool) at(j int) []member {
	if j == 0 {
		return p.members[:p.ends[0]]
	}
	return p.members[p.ends[j-1]:p.ends[j]]
}

func (p *pool) add(set []member) {
	p.members = append(p.members, set...)
	p.ends = append(p.ends, int32(len(p.members)))
}

// bySize returns the sets from the smallest up, so that processors predict the loops over them.
func (p *pool) bySize() (sorted pool) {
	for size := 1; sorted.len() < p.len(); size++ {
		for j := range p.len() {
			if set := p.at(j); len(set) == size {
				sorted.add(set)
			}
		}
	}
	return sorted
}

// lister lists the maximal independent sets of some least weight, by Bron and Kerbosch's
// search with Tomita's pivot.
type lister struct {
	meter    *work.Meter
	matrix   *graph.Matrix
	weights  []uint32
	least    int64
	capacity int64 // a heavier set ends the search, and raises this
	sets     pool

	chosen       []member
	levels       []level
	unpaid       []int64
	owed, joints graph.Set
}

// level is the state of the search at one depth. Its vertices are those that could join the
// chosen ones; the skipped have been tried.
type level struct{ candidates, skipped, branches graph.Set }

func newLister(m *work.Meter, g *graph.Graph, weights []uint32) *lister {
	n := g.Order()
	return &lister{
		meter: m, matrix: g.Matrix(), weights: weights,
		unpaid: make([]int64, n), owed: graph.NewSet(n), joints: graph.NewSet(n),
	}
}

// run reports whether the list is complete.
func (l *lister) run(least, capacity int64) bool {
	l.least, l.capacity, l.sets, l.chosen = min(least, capacity), capacity, pool{}, nil
	top := l.level(0)
	top.candidates.Fill(l.matrix.Order)
	clear(top.skipped)
	return l.extend(0)
}

func (l *lister) level(depth int) level {
	if n := l.matrix.Order; depth == len(l.levels) {
		l.levels = append(l.levels, level{graph.NewSet(n), graph.NewSet(n), graph.NewSet(n)})
	}
	return l.levels[depth]
}

func (l *lister) extend(weight int64) bool {
	here, next := l.level(len(l.chosen)), l.level(len(l.chosen)+1)
	if weight < l.least && !l.mayReach(here.candidates, l.least-weight) {
		return !l.meter.Stopped()
	}
	if maximal := l.pivot(here); maximal {
		l.sets.add(l.chosen)
		light := weight <= l.capacity
		l.capacity = max(l.capacity, weight)
		return light && l.sets.len() <= tuning.PoolSets
	}
	for v := range here.branches.All() {
		here.candidates.Remove(v)
		for i, neighbors := range l.matrix.Row(v) {
			next.candidates[i], next.skipped[i] = here.candidates[i]&^neighbors, here.skipped[i]&^neighbors
		}
		l.chosen = append(l.chosen, member(v))
		more := l.meter.Spend(40) && l.extend(weight+int64(l.weights[v]))
		if !more {
			return false
		}
		l.chosen = l.chosen[:len(l.chosen)-1]
		here.skipped.Add(v)
	}
	return true
}

// pivot picks as branches the candidates among one vertex and its neighbors, as few as it can.
// It reports whether no vertex is left to pick.
func (l *lister) pivot(here level) (maximal bool) {
	fewest := math.MaxInt
	for _, vertices := range [2]graph.Set{here.skipped, here.candidates} {
		for v := range vertices.All() {
			l.joints.Intersect(here.candidates, l.matrix.Row(v))
			if here.candidates.Has(v) {
				l.joints.Add(v)
			}
			if count := l.joints.Count(); count < fewest {
				fewest = count
				copy(here.branches, l.joints)
			}
			l.meter.Add(work.Ticks(8 + 2*len(l.joints)))
		}
	}
	return fewest == math.MaxInt
}

// mayReach is false if cliques that cost less than goal pay for all the candidates' weight.
func (l *lister) mayReach(candidates graph.Set, goal int64) bool {
	copy(l.owed, candidates)
	for v := range candidates.All() {
		l.unpaid[v] = int64(l.weights[v])
	}
	for v := range candidates.All() {
		if !l.owed.Has(v) {
			continue
		}
		price := l.unpaid[v]
		goal -= price
		if goal <= 0 {
			return true
		}
		l.owed.Remove(v)
		for more := l.joints.Intersect(l.owed, l.matrix.Row(v)); more; {
			u := graph.Vertex(-1)
			for u = range l.joints.All() {
				break
			}
			l.unpaid[u] -= price
			if l.unpaid[u] <= 0 {
				l.owed.Remove(u)
			}
			more = l.joints.Intersect(l.joints, l.matrix.Row(u))
			l.meter.Add(work.Ticks(8 + len(l.joints)))
		}
	}
	return false
}

func holds(set []member, v member) bool { return slices.Contains(set, v) }
