package encode

import (
	"cmp"
	"slices"

	"github.com/skewball/skewball/reduce/model/internal/graph"
)

// A long sum on order literals is a binary tree of partial sums, each with literals only
// for the values that it can reach and that matter. A balanced tree is then a totalizer
// (Bailleux and Boufkhad; with weights Joshi, Martins and Manquinho), and a chain is the
// reduced decision diagram of Abío and Stuckey.

// tree is one way to add up terms.
type tree struct {
	terms []view
	parts []part // the terms, then their partial sums; the last is the whole
}

type part struct {
	left, right int
	width, step int64
	size        int64 // of its domain
}

// treeUse is a sum and what is asked of it.
type treeUse struct {
	node               graph.ID
	literals, from, to int64
}

// treeCost is bestTree's estimate. Planning asks in each of its passes, mostly for the same use.
func (e *encoder) treeCost(id graph.ID) float64 {
	p := e.plans[id]
	use := treeUse{id, p.literals, p.from, p.to}
	cost, known := e.trees[use]
	if !known {
		_, cost = e.bestTree(id)
		e.trees[use] = cost
	}
	return cost
}

// bestTree returns the cheapest of a few trees for a sum, and an estimate of its clauses.
func (e *encoder) bestTree(id graph.ID) (best tree, cost float64) {
	n, p := &e.Nodes[id], e.plans[id]
	lo, hi := e.SumBounds(n.Args)
	if p.literals == 0 {
		p.ask(1, lo, hi)
	}
	for _, t := range e.candidateTrees(n.Args) {
		if c := t.cost(p.literals, p.from-lo, p.to-lo); best.parts == nil || c < cost {
			best, cost = t, c
		}
	}
	return best, cost
}

// candidateTrees returns them in order of preference.
func (e *encoder) candidateTrees(terms []view) []tree {
	e.Spend(len(terms))
	terms = slices.Clone(terms)
	slices.SortStableFunc(terms, func(a, b view) int {
		return cmp.Or(cmp.Compare(e.Width(a), e.Width(b)), cmp.Compare(a.Scale, b.Scale))
	})
	if t := terms; len(t) == 3 && (t[0].Scale < 0) != (t[1].Scale < 0) && (t[0].Scale < 0) == (t[2].Scale < 0) && e.Width(t[2])/2 <= e.Width(t[1]) {
		// In start + length ≤ other, the end is what other constraints share.
		t[1], t[2] = t[2], t[1]
	}
	all, leaves := make([]int, len(terms)), make([]part, len(terms))
	for i, t := range terms {
		all[i], leaves[i] = i, part{width: e.Width(t), step: max(t.Scale, -t.Scale), size: e.Size(t)}
	}
	start := func() tree { return tree{terms, append(make([]part, 0, 2*len(terms)-1), leaves...)} }

	balanced, byWeight, byWidth, bySize := start(), start(), start(), start()
	balanced.balance(slices.Clone(all))
	var totalizers []int
	for run := range runs(slices.Clone(all), func(i, j int) bool { return leaves[i].step == leaves[j].step }) {
		totalizers = append(totalizers, byWeight.balance(run))
	}
	byWeight.chain(totalizers)
	byWidth.chain(all)
	// With the Booleans on top, x - y ≤ c + M·b is x - y ≤ c on a condition.
	slices.SortStableFunc(all, func(i, j int) int { return cmp.Compare(leaves[j].size, leaves[i].size) })
	bySize.chain(all)
	return []tree{balanced, byWeight, byWidth, bySize}
}

// join adds the sum of two parts, and returns its index.
func (t *tree) join(left, right int) int {
	a, b := t.parts[left], t.parts[right]
	p := part{left: left, right: right, width: a.width + b.width, step: graph.GCD(a.step, b.step)}
	p.size = p.width/p.step + 1
	if pairs := graph.Times(a.size, b.size); pairs <= graph.MostPairs {
		p.size = min(p.size, pairs)
	}
	t.parts = append(t.parts, p)
	return len(t.parts) - 1
}

func (t *tree) chain(parts []int) {
	sum := parts[0]
	for _, next := range parts[1:] {
		sum = t.join(sum, next)
	}
}

// balance joins neighbors until one part is left, which it returns. It overwrites parts.
func (t *tree) balance(parts []int) int {
	for len(parts) > 1 {
		joined := parts[:0]
		for i := 0; i < len(parts); i += 2 {
			if i+1 < len(parts) {
				joined = append(joined, t.join(parts[i], parts[i+1]))
			} else {
				joined = append(joined, parts[i])
			}
		}
		parts = joined
	}
	return parts[0]
}

// cost estimates the clauses for some thresholds, which lie between from and to above the least sum.
func (t *tree) cost(thresholds, from, to int64) (clauses float64) {
	const clausesPerLiteral = 2 // for the variable, and its place in the order
	root := len(t.parts) - 1
	// Of a part's values, only those matter for which the rest of the sum decides.
	relevant := func(p part) float64 {
		window := min(p.width, to) - max(0, from-(t.parts[root].width-p.width))
		return float64(min(p.size, max(window, 0)/p.step+2))
	}
	literals := make([]float64, len(t.parts))
	literals[root] = float64(thresholds)
	for i := root; i >= len(t.terms); i-- {
		p := t.parts[i]
		a, b := relevant(t.parts[p.left]), relevant(t.parts[p.right])
		literals[p.left], literals[p.right] = min(a, literals[i]*b), min(b, literals[i]*a)
		clauses += (min(a, b) + clausesPerLiteral) * literals[i]
	}
	return clauses
}
