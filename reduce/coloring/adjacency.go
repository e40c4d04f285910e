package coloring

import (
	"math/bits"
	"slices"
)

// blockArcs is about how many arcs, each one end of an edge, fit the cache.
const blockArcs = 1 << 16

// adjacency returns the sorted, distinct neighbors of each vertex.
//
// Writing each arc straight to its list would miss the cache once per arc. So
// arcs first go to blocks of consecutive vertices, and each block is then sorted
// within the cache. An arc's key is its tail's place in the block above its head,
// which still fits a Vertex.
func adjacency(n int, edges []Edge) (starts []int, neighbors []Vertex) {
	headBits := bits.Len(uint(max(n, 1) - 1))
	tailBits := min(31-headBits, max(0, headBits-bits.Len(uint(2*len(edges)/blockArcs))))
	tailMask, headMask := Vertex(1<<tailBits-1), Vertex(1<<headBits-1)

	next := make([]int, n>>tailBits+2) // where each block's next arc goes
	for _, e := range edges {
		next[e.U>>tailBits+1]++
		next[e.V>>tailBits+1]++
	}
	largest := slices.Max(next)
	for block := range len(next) - 1 {
		next[block+1] += next[block]
	}
	arcs := make([]Vertex, 2*len(edges))
	for _, e := range edges {
		u, v := e.U>>tailBits, e.V>>tailBits
		arcs[next[u]] = (e.U&tailMask)<<headBits | e.V
		next[u]++
		arcs[next[v]] = (e.V&tailMask)<<headBits | e.U
		next[v]++
	}

	starts = make([]int, n+1)
	scratch := make([]Vertex, largest)
	start, kept := 0, 0
	for block, end := range next {
		previous := Vertex(-1)
		for _, key := range sortKeys(arcs[start:end], scratch, tailBits+headBits) {
			if key != previous {
				starts[block<<tailBits+int(key>>headBits)+1]++
				arcs[kept], previous = key&headMask, key
				kept++
			}
		}
		start = end
	}
	for v := range n {
		starts[v+1] += starts[v]
	}
	return starts, arcs[:kept]
}

// sortKeys returns keys of the given width in order, either in place or in scratch.
func sortKeys(keys, scratch []Vertex, width int) []Vertex {
	const (
		digitBits = 11
		digitMask = 1<<digitBits - 1
		fewKeys   = 256 // too few to pay for clearing the counters
	)
	if len(keys) < fewKeys {
		slices.Sort(keys)
		return keys
	}
	scratch = scratch[:len(keys)]
	for shift := 0; shift < width; shift += digitBits {
		var next [digitMask + 1]int
		for _, key := range keys {
			next[key>>shift&digitMask]++
		}
		sum := 0
		for digit := range next {
			next[digit], sum = sum, sum+next[digit]
		}
		for _, key := range keys {
			digit := key >> shift & digitMask
			scratch[next[digit]] = key
			next[digit]++
		}
		keys, scratch = scratch, keys
	}
	return keys
}
