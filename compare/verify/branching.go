package verify

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
)

// maxPooled keeps the pools that wait for their nodes within 256 MB.
const maxPooled = 1 << 25

var errTooManySets = errors.New("its independent sets are too many to hold")

// pool is a list of sets of vertices, in setSearch's numbers, one after the other.
type pool []uint64

// treeCheck follows a coloring.Branching. No sum overflows: there are at most 2^15 weights
// and colors, and each weight is below 2^32.
type treeCheck struct {
	*setSearch
	coloring.Branching
	pool pool
}

func checkBranching(ctx context.Context, claim string, bound int, g *coloring.Graph, b coloring.Branching) Finding {
	_, fault := positions(g, b.Vertices)
	switch {
	case fault != nil:
	case b.Colors < 1 || b.Colors >= len(b.Vertices) || len(b.Weights) != len(b.Vertices):
		fault = errors.New("a branching witness needs a weight for each vertex, and more vertices than colors")
	case len(b.Vertices) > maxWeighted:
		return Finding{Claimed, claim, fmt.Sprintf("%d weighted vertices are too many to search", len(b.Vertices))}
	default:
		fault = checkReaches(int64(b.Colors)+1, bound)
	}
	if fault != nil {
		return judge(claim, "", fault)
	}
	f := coloring.Fractional{Vertices: b.Vertices}
	for _, weight := range b.Weights {
		f.Weights = append(f.Weights, int64(weight))
	}
	c := &treeCheck{setSearch: newSetSearch(ctx, g, f), Branching: b}
	// With no more than the capacity as the least weight, a set that exceeds it is met too.
	least := min(c.least(c.weights, int64(b.Capacity)), int64(b.Capacity))
	fault = c.list(make([]uint64, c.words), c.levels[0].candidates, make([]uint64, c.words), 0, least)
	sets := len(c.pool) / c.words
	if fault == nil {
		fault = c.follow()
	}
	switch {
	case fault != nil && ctx.Err() != nil:
		return Finding{Claimed, claim, stoppedEarly}
	case errors.Is(fault, errTooManySets):
		return Finding{Claimed, claim, fault.Error()}
	}
	return judge(claim, fmt.Sprintf("a tree of %s shows that no %d of %s cover %d vertices",
		count(len(b.Nodes), "node"), b.Colors, count(sets, "heavy independent set"), len(b.Vertices)), fault)
}

// least returns what each set of a cover must weigh, if none weighs more than capacity.
func (c *treeCheck) least(weights []int64, capacity int64) int64 {
	var total int64
	for _, weight := range weights {
		total += weight
	}
	return total - int64(c.Colors-1)*capacity
}

// list is Bron and Kerbosch's search. It pools each maximal independent set that adds some
// candidates to chosen, which has that weight, and weighs at least least. The skipped
// vertices could be added too, but have been tried. It uses up both.
func (c *treeCheck) list(chosen, candidates, skipped []uint64, weight, least int64) error {
	switch {
	case c.ctx.Err() != nil:
		return c.ctx.Err()
	case weight > int64(c.Capacity):
		return fmt.Errorf("an independent set weighs more than the capacity of %d", c.Capacity)
	case len(c.pool) > maxPooled:
		return errTooManySets
	case weight < least && len(c.cover(candidates, least-weight-1, nil)) == 0:
		return nil
	}
	rivals, maximal := c.fewestRivals(candidates, skipped)
	if maximal {
		c.pool = append(c.pool, chosen...)
	}
	nextCandidates, nextSkipped := make([]uint64, c.words), make([]uint64, c.words)
	for v := range members(rivals) {
		flip(candidates, v)
		for i, neighbors := range c.neighbors[v*c.words:][:c.words] {
			nextCandidates[i], nextSkipped[i] = candidates[i]&^neighbors, skipped[i]&^neighbors
		}
		flip(chosen, v)
		if err := c.list(chosen, nextCandidates, nextSkipped, weight+c.weights[v], least); err != nil {
			return err
		}
		flip(chosen, v)
		flip(skipped, v)
	}
	return nil
}

// fewestRivals returns few candidates, one of which is in every maximal set: those among
// some vertex that could be added and its neighbors. It reports whether there is no such vertex.
func (c *treeCheck) fewestRivals(candidates, skipped []uint64) (fewest []uint64, none bool) {
	size, rivals := math.MaxInt, make([]uint64, c.words)
	for _, addable := range [][]uint64{skipped, candidates} {
		for v := range members(addable) {
			copy(rivals, c.neighbors[v*c.words:])
			flip(rivals, v)
			n := 0
			for i := range rivals {
				rivals[i] &= candidates[i]
				n += bits.OnesCount64(rivals[i])
			}
			if n < size {
				fewest, size = append(fewest[:0], rivals...), n
			}
		}
	}
	return fewest, size == math.MaxInt
}

// follow takes the pool through the tree.
func (c *treeCheck) follow() error {
	waiting, held := []pool{c.pool}, len(c.pool)
	for i, node := range c.Nodes {
		switch {
		case c.ctx.Err() != nil:
			return c.ctx.Err()
		case held > maxPooled:
			return errTooManySets
		case len(waiting) == 0:
			return fmt.Errorf("node %d lies beyond the end of the tree", i+1)
		}
		sets := waiting[len(waiting)-1]
		children, err := c.visit(node, sets)
		if err != nil {
			return fmt.Errorf("node %d %w", i+1, err)
		}
		waiting, held = append(waiting[:len(waiting)-1], children...), held-len(sets)
		for _, child := range children {
			held += len(child)
		}
	}
	if len(waiting) > 0 {
		return errors.New("the tree is incomplete")
	}
	return nil
}

// visit returns the pools of node's subtrees, the first last. It uses up sets.
func (c *treeCheck) visit(node coloring.BranchingNode, sets pool) ([]pool, error) {
	if len(node.Weights) == len(c.Vertices) {
		sets = c.heavy(sets, node.Weights)
	} else if len(node.Weights) > 0 {
		return nil, errors.New("lacks a weight for each vertex")
	}
	switch {
	case len(node.Split) == 0 && len(sets) == 0:
		return nil, nil
	case len(node.Split) == 0:
		return nil, fmt.Errorf("is a leaf, but leaves %s", count(len(sets)/c.words, "set"))
	case len(node.Split) != 2:
		return nil, errors.New("does not split on two vertices")
	}
	u, knowsU := c.position[node.Split[0]]
	v, knowsV := c.position[node.Split[1]]
	if !knowsU || !knowsV {
		return nil, errors.New("splits on a vertex that is not in the witness")
	}
	var apart pool // with no room to spare, which would wait too and not count as held
	for set := range slices.Chunk(sets, c.words) {
		if !has(set, u) || !has(set, v) {
			apart = append(apart, set...)
			set[u/64] &^= 1 << (u % 64)
			set[v/64] &^= 1 << (v % 64)
		}
	}
	return []pool{apart, sets}, nil
}

// heavy returns the sets that weigh enough to be in a cover.
func (c *treeCheck) heavy(sets pool, given []uint32) (kept pool) {
	weights := make([]int64, len(given))
	for i, v := range c.Vertices {
		weights[c.position[v]] = int64(given[i])
	}
	sums, capacity := make([]int64, len(sets)/c.words), int64(0)
	for i := range sums {
		for v := range members(sets[i*c.words:][:c.words]) {
			sums[i] += weights[v]
		}
		capacity = max(capacity, sums[i])
	}
	least := c.least(weights, capacity)
	for i, sum := range sums {
		if sum >= least {
			kept = append(kept, sets[i*c.words:][:c.words]...)
		}
	}
	return kept
}

func has(set []uint64, v int) bool { return set[v/64]>>(v%64)&1 != 0 }

func flip(set []uint64, v int) { set[v/64] ^= 1 << (v % 64) }

func members(set []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range set {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
