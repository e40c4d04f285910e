package coloring

import (
	"math/bits"
	"runtime"
	"slices"
	"unsafe"

	"github.com/skewball/skewball/internal/large"
)

// blockArcs is about how many arcs, each one end of an edge, fit the cache.
const blockArcs = 1 << 16

// An arc is its tail's place in a block of consecutive vertices, above its head.
type arc uint32

// arcSorter turns edges into adjacency lists, in the memory that the edges take.
//
// Writing each arc straight to its list would miss the cache once per arc. So arcs
// first go to the block of their tail, and each block is then sorted within the cache.
type arcSorter struct {
	headBits, tailBits int
	threads            int
	arcs               []arc
	starts             []int // block b is arcs[starts[b]:starts[b+1]]
}

// adjacency returns the sorted, distinct neighbors of each vertex. They overwrite edges.
func adjacency(n int, edges []Edge, threads int) (starts []int, neighbors []Vertex) {
	s := arcSorter{headBits: bits.Len(uint(max(n, 1) - 1)), arcs: recast[arc](edges)}
	s.tailBits = min(32-s.headBits, max(0, s.headBits-bits.Len(uint(len(s.arcs)/blockArcs))))
	s.starts = make([]int, n>>s.tailBits+2)
	// Each thread has a counter for every block, and needs the work to pay for them.
	s.threads = min(threads, 1+len(edges)/max(blockArcs, 16*len(s.starts)))
	partition(edges, s.tailBits, s.headBits, s.threads)
	s.distribute(edges)
	return s.sortBlocks(n)
}

// recast returns the memory of s as 32-bit words.
func recast[To arc | Vertex, From arc | Edge](s []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(s))), uintptr(len(s))*unsafe.Sizeof(s[0])/4)
}

// partition sorts edges in place by the bits of U from low up to high, as American flag sort does.
func partition(edges []Edge, low, high, threads int) {
	const digitBits = 8
	if high <= low || len(edges) < 2 {
		return
	}
	shift := max(low, high-digitBits)
	digits := 1 << (high - shift)
	digitOf := func(e Edge) uint8 { return uint8(int(e.U>>(shift&31)) & (digits - 1)) }
	var next, end [1 << digitBits]int
	for _, e := range edges {
		end[digitOf(e)]++
	}
	for digit := 1; digit < digits; digit++ {
		next[digit] = end[digit-1]
		end[digit] += next[digit]
	}
	starts := next
	// Each swap settles one edge. Leaving the other for the next round lets the swaps overlap.
	for next != end {
		for digit := range digits {
			for i, last := next[digit], end[digit]; i < last; i++ {
				e := edges[i]
				home := &next[digitOf(e)]
				edges[i], edges[*home] = edges[*home], e
				*home++
			}
		}
	}
	if shift > low {
		bounds := append(slices.Clone(starts[:digits]), len(edges))
		large.Each(threads, digits, func(_, digit int) { partition(edges[bounds[digit]:bounds[digit+1]], low, shift, 1) })
	}
}

// distribute replaces the partitioned edges by their arcs, each in its block. A block gets those
// that lead from U to V first, and then those that lead back.
func (s *arcSorter) distribute(edges []Edge) {
	arcs, blocks := s.arcs, len(s.starts)-1
	headBits, tailBits := s.headBits&31, s.tailBits&31
	tailMask := arc(1)<<tailBits - 1

	// An arc takes half the room of its edge, so those that lead forth fill the first half.
	forth := make([]int, blocks+1) // where each block's start
	back := make([][]int, s.threads)
	shares := make([]int, s.threads+1) // thread t has the blocks from shares[t] to shares[t+1]
	for t := range back {
		back[t], shares[t+1] = make([]int, blocks), blocks
		if t > 0 {
			shares[t] = int(edges[len(edges)/s.threads*t].U >> tailBits)
		}
	}
	i := 0
	for t, count := range back {
		for block := shares[t]; block < shares[t+1]; block++ {
			for ; i < len(edges) && int(edges[i].U>>tailBits) == block; i++ {
				e := edges[i]
				count[e.V>>tailBits]++
				arcs[i] = arc(e.U)&tailMask<<headBits | arc(e.V)
			}
			forth[block+1] = i
		}
	}

	// Moving them apart makes room for the others. The counts become the places for those.
	for block := range blocks {
		end := s.starts[block] + forth[block+1] - forth[block]
		for _, next := range back {
			next[block], end = end, end+next[block]
		}
		s.starts[block+1] = end
	}
	for block := blocks - 1; block > 0; block-- {
		copy(arcs[s.starts[block]:], arcs[forth[block]:forth[block+1]])
	}

	large.Each(s.threads, s.threads, func(_, t int) {
		next := back[t]
		for block := shares[t]; block < shares[t+1]; block++ {
			for batch := range slices.Chunk(arcs[s.starts[block]:][:forth[block+1]-forth[block]], 256) {
				s.reverse(batch, block, next)
			}
		}
	})
}

// reverse adds the arc that leads back for each of some arcs of a block, at the next place in its own.
func (s *arcSorter) reverse(batch []arc, block int, next []int) {
	arcs, headBits, tailBits := s.arcs, s.headBits&31, s.tailBits&31
	headMask, tailMask := arc(1)<<headBits-1, arc(1)<<tailBits-1
	// More loads than stores can wait for memory at once.
	var loaded arc
	for _, a := range batch {
		loaded += arcs[next[a&headMask>>tailBits]]
	}
	runtime.KeepAlive(loaded)
	for _, a := range batch {
		u, v := arc(block)<<tailBits|a>>headBits, a&headMask
		arcs[next[v>>tailBits]] = v&tailMask<<headBits | u
		next[v>>tailBits]++
	}
}

// sortBlocks leaves the heads of the distinct arcs in order, and returns where each tail's start.
func (s *arcSorter) sortBlocks(n int) (starts []int, neighbors []Vertex) {
	starts, neighbors = large.Make[int](n+1), recast[Vertex](s.arcs)
	headBits := s.headBits & 31
	kept, scratch := make([]int, len(s.starts)-1), make([][]arc, s.threads)
	large.Each(s.threads, len(kept), func(thread, block int) {
		arcs := s.arcs[s.starts[block]:s.starts[block+1]]
		if len(arcs) == 0 {
			return
		}
		sorted := slices.Compact(sortArcs(arcs, &scratch[thread], s.tailBits+s.headBits))
		degrees, heads := starts[block<<s.tailBits+1:], neighbors[s.starts[block]:]
		for i, a := range sorted {
			degrees[a>>headBits]++
			heads[i] = Vertex(a & (1<<headBits - 1))
		}
		kept[block] = len(sorted)
	})
	end := 0
	for block, count := range kept {
		if start := s.starts[block]; start > end {
			copy(neighbors[end:], neighbors[start:start+count])
		}
		end += count
	}
	for v := range n {
		starts[v+1] += starts[v]
	}
	return starts, neighbors[:end]
}

// sortArcs returns arcs of the given width in order, either in place or in scratch, which it grows.
func sortArcs(arcs []arc, scratch *[]arc, width int) []arc {
	const (
		digitBits = 11
		digitMask = 1<<digitBits - 1
		fewArcs   = 256 // too few to pay for clearing the counters
	)
	if len(arcs) < fewArcs {
		slices.Sort(arcs)
		return arcs
	}
	*scratch = slices.Grow((*scratch)[:0], len(arcs))
	other := (*scratch)[:len(arcs)]
	for shift := 0; shift < width; shift += digitBits {
		var next [digitMask + 1]int
		for _, a := range arcs {
			next[a>>(shift&31)&digitMask]++
		}
		sum := 0
		for digit := range next {
			next[digit], sum = sum, sum+next[digit]
		}
		for _, a := range arcs {
			digit := a >> (shift & 31) & digitMask
			other[next[digit]] = a
			next[digit]++
		}
		arcs, other = other, arcs
	}
	return arcs
}
