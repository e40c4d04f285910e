package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
)

// maxWeighted keeps the search's adjacency matrix within 128 MB.
const maxWeighted = 1 << 15

func checkFractional(ctx context.Context, claim string, bound int, g *coloring.Graph, f coloring.Fractional) Finding {
	total, fault := totalWeight(g, f)
	if fault == nil {
		fault = checkReaches(total/f.Capacity+min(total%f.Capacity, 1), bound)
	}
	if fault != nil {
		return judge(claim, "", fault)
	}
	if groups, shown := overfull(g, f); shown {
		return judge(claim, fmt.Sprintf("%d are each in two of %s, so at most %d share a color", total, count(groups, "group"), groups/2), nil)
	}
	if len(f.Vertices) > maxWeighted {
		return Finding{Claimed, claim, fmt.Sprintf("%d weighted vertices are too many to search", len(f.Vertices))}
	}
	s := newSetSearch(ctx, g, f)
	switch heavy := s.exceeds(0, f.Capacity); {
	case heavy:
		fault = fmt.Errorf("an independent set weighs more than the capacity of %d", f.Capacity)
	case s.stopped:
		return Finding{Claimed, claim, stoppedEarly}
	}
	return judge(claim, fmt.Sprintf("the vertices weigh %d, and no independent set more than %d", total, f.Capacity), fault)
}

// totalWeight checks the form of f, and that no sum of its weights overflows.
func totalWeight(g *coloring.Graph, f coloring.Fractional) (total int64, err error) {
	if _, err := positions(g, f.Vertices); err != nil {
		return 0, err
	}
	if len(f.Weights) != len(f.Vertices) || f.Capacity < 1 {
		return 0, errors.New("a fractional witness needs a weight for each vertex, and a positive capacity")
	}
	for _, weight := range f.Weights {
		if weight < 1 || weight > math.MaxInt64-total {
			return 0, fmt.Errorf("the weight %d is out of range", weight)
		}
		total += weight
	}
	return total, nil
}

// setSearch looks for a heavy independent set by branch and bound.
//
// Its bound is Tavares's: cover the candidates with cliques, splitting a
// vertex's weight among several. An independent set meets each clique at most
// once, so it weighs no more than the cliques do together.
type setSearch struct {
	ctx       context.Context
	stopped   bool
	position  map[coloring.Vertex]int
	words     int      // in a set of vertices
	neighbors []uint64 // a set for each vertex
	weights   []int64
	levels    []level
	inner     *setSearch // of some candidates alone

	// Scratch space of cover.
	uncovered, joinable []uint64
	unpaid              []int64
	clique              []int
}

// level is the state of the search at one depth.
type level struct {
	candidates []uint64
	branches   []int
}

// blankSetSearch has room for n vertices.
func blankSetSearch(ctx context.Context, n int) *setSearch {
	words := (n + 63) / 64
	return &setSearch{
		ctx: ctx, words: words, neighbors: make([]uint64, n*words), weights: make([]int64, n),
		uncovered: make([]uint64, words), joinable: make([]uint64, words), unpaid: make([]int64, n),
		levels: []level{{candidates: make([]uint64, words)}},
	}
}

func newSetSearch(ctx context.Context, g *coloring.Graph, f coloring.Fractional) *setSearch {
	s := blankSetSearch(ctx, len(f.Vertices))
	s.position = coverOrder(ctx, g, f)
	for i, v := range f.Vertices {
		at := s.position[v]
		s.weights[at] = f.Weights[i]
		s.levels[0].candidates[at/64] |= 1 << (at % 64)
		for _, u := range g.Neighbors(v) {
			if other, weighted := s.position[u]; weighted {
				s.neighbors[at*s.words+other/64] |= 1 << (other % 64)
			}
		}
	}
	return s
}

// coverOrder numbers the vertices, with those that shut out the most weight
// last. These tend to stay uncovered, and make the smallest branches.
func coverOrder(ctx context.Context, g *coloring.Graph, f coloring.Fractional) map[coloring.Vertex]int {
	index, _ := positions(g, f.Vertices)
	shutOut := make([]int64, len(f.Vertices))
	spread := func(i int, sign int64) {
		for _, u := range g.Neighbors(f.Vertices[i]) {
			if j, weighted := index[u]; weighted {
				shutOut[j] += sign * f.Weights[i]
			}
		}
	}
	left := make([]int, len(f.Vertices))
	for i := range left {
		left[i] = i
		spread(i, 1)
	}
	position := make(map[coloring.Vertex]int, len(left))
	for len(left) > 0 && ctx.Err() == nil { // if cut short, so is the search
		last := slices.MaxFunc(left, func(i, j int) int { return cmp.Compare(shutOut[i], shutOut[j]) })
		left = slices.DeleteFunc(left, func(i int) bool { return i == last })
		position[f.Vertices[last]] = len(left)
		spread(last, -1)
	}
	return position
}

// exceeds reports whether some independent set of the candidates at that depth
// weighs more than room.
func (s *setSearch) exceeds(depth int, room int64) bool {
	if room < 0 {
		return true
	}
	if s.stopped = s.stopped || s.ctx.Err() != nil; s.stopped {
		return false
	}
	if depth+1 == len(s.levels) {
		s.levels = append(s.levels, level{candidates: make([]uint64, s.words)})
	}
	candidates, next := s.levels[depth].candidates, s.levels[depth+1].candidates
	branches := s.cover(candidates, room, s.levels[depth].branches[:0])
	s.levels[depth].branches = branches
	if len(branches) >= manyBranches && s.narrow(candidates) {
		heavy := s.inner.exceeds(0, room)
		s.stopped = s.inner.stopped
		return heavy
	}
	for _, v := range slices.Backward(branches) {
		candidates[v/64] &^= 1 << (v % 64)
		for i, neighbors := range s.neighbors[v*s.words : (v+1)*s.words] {
			next[i] = candidates[i] &^ neighbors
		}
		if s.exceeds(depth+1, room-s.weights[v]) {
			return true
		}
	}
	return false
}

// manyBranches repay a search of their own.
const manyBranches = 12

// narrow prepares s.inner for the subgraph on the candidates, and reports whether that has
// much shorter sets. Its vertices are numbered anew, those with the most neighbors last.
func (s *setSearch) narrow(candidates []uint64) bool {
	var members []int // each a vertex, plus maxWeighted times its degree
	for i, word := range candidates {
		for ; word != 0; word &= word - 1 {
			members = append(members, 64*i+bits.TrailingZeros64(word))
		}
	}
	words := (len(members) + 63) / 64
	if 3*words > 2*s.words {
		return false
	}
	for at, v := range members {
		for i, neighbors := range s.neighbors[v*s.words:][:s.words] {
			members[at] += maxWeighted * bits.OnesCount64(neighbors&candidates[i])
		}
	}
	slices.Sort(members)
	s.inner = blankSetSearch(s.ctx, len(members))
	for at := range members {
		members[at] %= maxWeighted
	}
	for at, v := range members {
		s.inner.weights[at] = s.weights[v]
		s.inner.levels[0].candidates[at/64] |= 1 << (at % 64)
		from := s.neighbors[v*s.words:][:s.words]
		for i := range words {
			var word uint64
			for _, u := range slices.Backward(members[64*i : min(64*i+64, len(members))]) {
				word = word<<1 | from[u>>6]>>(u&63)&1
			}
			s.inner.neighbors[at*words+i] = word
		}
	}
	return true
}

// cover spends room on cliques, and appends the candidates whose weight these
// do not pay in full. A set that exceeds room holds one of them.
func (s *setSearch) cover(candidates []uint64, room int64, branches []int) []int {
	uncovered, unpaid := s.uncovered, s.unpaid
	copy(uncovered, candidates)
	for i, word := range uncovered {
		for ; word != 0; word &= word - 1 {
			v := 64*i + bits.TrailingZeros64(word)
			unpaid[v] = s.weights[v]
		}
	}
	for room > 0 {
		clique, price := s.nextClique()
		if len(clique) == 0 {
			return branches
		}
		price = min(price, room)
		room -= price
		for _, v := range clique {
			if unpaid[v] -= price; unpaid[v] == 0 {
				uncovered[v/64] &^= 1 << (v % 64)
			}
		}
	}
	for i, word := range uncovered {
		for ; word != 0; word &= word - 1 {
			branches = append(branches, 64*i+bits.TrailingZeros64(word))
		}
	}
	return branches
}

// nextClique returns a greedy clique of uncovered vertices, and the least that
// one of them has unpaid.
func (s *setSearch) nextClique() (clique []int, price int64) {
	joinable := s.joinable
	copy(joinable, s.uncovered)
	clique, price = s.clique[:0], math.MaxInt64
	for i := range joinable {
		for joinable[i] != 0 {
			v := 64*i + bits.TrailingZeros64(joinable[i])
			clique, price = append(clique, v), min(price, s.unpaid[v])
			neighbors := s.neighbors[v*s.words:][:len(joinable)]
			for j := i; j < len(joinable); j++ {
				joinable[j] &= neighbors[j]
			}
		}
	}
	s.clique = clique
	return clique, price
}
