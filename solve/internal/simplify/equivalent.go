package simplify

import (
	"context"
	"math"
	"slices"

	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// replaceEquivalent finds the literals that imply each other through binary
// clauses, and leaves one of each such class in the formula.
func (f *Formula) replaceEquivalent() {
	if f.refuted {
		return
	}
	var gone []lit
	for _, class := range f.equivalenceClasses() {
		// A class and its mirror image agree on the leader, and share the work.
		leader := slices.MinFunc(class, func(a, b lit) int { return f.rank(a) - f.rank(b) })
		if slices.Contains(class, leader.Not()) {
			f.derive(leader)
			f.refuted = true
			return
		}
		if leader&1 == 1 {
			continue
		}
		for _, l := range class {
			if l != leader && !f.kept[l.Atom()] {
				f.replace(l, leader)
				gone = append(gone, l)
			}
		}
	}
	for _, l := range gone {
		f.refresh(l)
		f.refresh(l.Not())
	}
	f.propagate()
}

// mergeCongruent leaves one output of equal gates, and counts the clauses derived.
func (f *Formula) mergeCongruent(ctx context.Context) int {
	m := work.NewMeter(ctx, tuning.CongruenceWord*work.Ticks(len(f.literals)+len(f.clauses)))
	derived := Congruences(len(f.fates), f.liveClauses, f.proof, m)
	f.meter.Add(m.Spent())
	for _, clause := range derived {
		f.Add(clause...)
	}
	if len(derived) > 0 {
		f.propagate()
		f.replaceEquivalent()
	}
	return len(derived)
}

// rank puts kept atoms first, since those cannot be replaced.
func (f *Formula) rank(l lit) int {
	if f.kept[l.Atom()] {
		return int(l.Atom()) - len(f.kept)
	}
	return int(l.Atom())
}

// replace records that l equals leader. The two clauses that say so stay in the
// proof, where Carry's steps rest on them.
func (f *Formula) replace(l, leader lit) {
	for _, side := range [2]lit{0, 1} {
		own, other := l^side, leader^side
		f.standIn[own] = other
		f.proof.Add(own, other.Not())
		f.removed.push(f.proof, own, []lit{other.Not()})
	}
	f.fates[l.Atom()] = replaced
	f.merged = append(f.merged, leader)
}

// equivalenceClasses returns the strongly connected components of the binary
// implications that have more than one literal, by Tarjan's algorithm.
func (f *Formula) equivalenceClasses() (classes [][]lit) {
	const closed = math.MaxUint32
	type visit struct {
		l           lit
		next, order uint32
	}
	low := make([]uint32, len(f.counts)) // 0 until visited
	var path []visit
	var open []lit
	visited := uint32(0)
	enter := func(l lit) {
		visited++
		low[l] = visited
		path, open = append(path, visit{l: l, order: visited}), append(open, l)
	}
	for root := range lit(len(low)) {
		if low[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			f.meter.Step(0)
			v := &path[len(path)-1]
			if list := f.occurs[v.l.Not()]; int(v.next) < len(list) {
				if pair := f.literalsOf(list[v.next]); len(pair) == 2 {
					implied := pair[0] ^ pair[1] ^ v.l.Not()
					if low[implied] == 0 {
						enter(implied)
						continue
					}
					low[v.l] = min(low[v.l], low[implied])
				}
				f.meter.Touch(1)
				v.next++
				continue
			}
			path = path[:len(path)-1]
			if low[v.l] < v.order {
				continue
			}
			first := len(open) - 1
			for open[first] != v.l {
				first--
			}
			if first < len(open)-1 {
				classes = append(classes, slices.Clone(open[first:]))
			}
			for _, l := range open[first:] {
				low[l] = closed
			}
			open = open[:first]
		}
	}
	return classes
}
