package lookahead

import (
	"math/bits"

	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// choose returns the atom to branch on after a look. It reports false if the
// look settled so many probes that another is worth its cost.
//
// A color's subtree is taken to be as large as the inverse of its score, and the
// variable with the least in all wins.
func (p *prober) choose(n *node) (atom literal, ok bool) {
	if len(p.probes) == 0 { // more colors than lanes
		x := p.bestRanked(n)
		return n.atom(x, n.firstAllowed(x)), true
	}
	var live lanes
	for lane, a := range p.probes {
		live |= lanes(one(n.value[a] == open)) << lane
	}
	if 4*bits.OnesCount64(uint64(live)) <= 3*len(p.probes) {
		return 0, false
	}
	p.score(n, live)
	var least float32
	for live != 0 {
		first := bits.TrailingZeros64(uint64(live))
		var size float32
		for range n.allowed[n.variable(p.probes[first])] {
			lane := bits.TrailingZeros64(uint64(live))
			live &= live - 1
			size += 1 / (p.scores[lane] + tuning.SlightPressure)
			// Either of two colors can go first; the gentler has more solutions.
			if n.colors == 2 && p.scores[lane] < p.scores[first] {
				first = lane
			}
		}
		if !ok || size < least {
			least, atom, ok = size, p.probes[first], true
		}
	}
	return atom, ok
}

// score sums for each live lane how much its propagation tightens the formula.
func (p *prober) score(n *node, live lanes) {
	p.scores = [64]float32{}
	steps := 0
	add := func(in lanes, amount float32) {
		steps += bits.OnesCount64(uint64(in))
		for ; in != 0; in &= in - 1 {
			p.scores[bits.TrailingZeros64(uint64(in))&63] += amount
		}
	}
	for _, a := range p.atoms {
		if n.value[a] != open {
			continue
		}
		add(p.holdsIn[a]&live, p.shortening[a])
		if n.colors > 2 {
			add(p.holdsIn[a.Not()]&live, float32(tuning.ExclusionScore*n.weight[a]))
		}
	}
	p.meter.Add(work.Ticks(steps) + work.Ticks(len(p.atoms))*scoreWork)
}
