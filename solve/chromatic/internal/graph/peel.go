package graph

import (
	"math"
	"math/bits"
	"slices"

	"github.com/skewball/skewball/internal/large"
	"github.com/skewball/skewball/solve/internal/work"
)

const (
	batchArcs   = 1 << 16 // about as many leave the vertices of a batch
	waveBatches = 64      // are removed at once
	ranges      = 256     // into which the vertices are divided
)

// peeler starts the Degeneracy of a large graph. Vertices queue up in Order as their degree
// falls to the level, which rises only when the queue is empty.
//
// They go in waves. The neighbors of each batch in a wave are sorted into ranges of vertices,
// and then the degrees are lowered range by range. So the degrees in use fit the cache, and no
// two threads share one. This is known as propagation blocking.
type peeler struct {
	g       *Graph
	d       *Degeneracy
	threads int
	shift   int // from a vertex to its range

	degree  []int32 // among those that have not gone; at most level once queued
	level   int32
	queue   []Vertex // the start of d.Order
	left    []Vertex // ascending; holds all that are not queued
	batches []batch
	fallen  [ranges][]Vertex // to the level, in this wave
}

type batch struct {
	vertices  []Vertex
	neighbors []Vertex
	starts    [ranges + 1]int // of each range in neighbors
}

func newPeeler(g *Graph, d *Degeneracy, threads int) *peeler {
	p := &peeler{g: g, d: d, threads: threads, level: -1, queue: d.Order[:0], left: g.Vertices(), batches: make([]batch, waveBatches)}
	p.shift = bits.Len(uint((g.Order() - 1) / ranges))
	p.degree = append(large.Room[int32](g.Order(), 1), d.Later...)
	return p
}

// peel removes count vertices, and leaves d as smallestLast needs it. It reports false if m stops.
func (p *peeler) peel(m *work.Meter, count int) bool {
	for gone := 0; gone < count; {
		if gone == len(p.queue) {
			m.Spend(3 * len(p.left))
			p.raiseLevel()
		}
		vertices, arcs := p.removeWave(p.queue[gone:min(len(p.queue), count)])
		gone += vertices
		if !m.Spend(30*vertices + 3*arcs) {
			return false
		}
	}
	p.dropQueued()
	copy(p.d.Order[len(p.queue):], p.left)
	slices.Sort(p.d.Order[count:])
	for _, v := range p.d.Order[count:] {
		p.d.Later[v] = p.degree[v]
	}
	for i, v := range p.d.Order[:count] {
		p.d.Rank[v] = int32(i)
	}
	return true
}

func (p *peeler) dropQueued() {
	p.left = slices.DeleteFunc(p.left, func(v Vertex) bool { return p.degree[v] <= p.level })
}

// raiseLevel queues the vertices of least degree. Each is scanned at most once for each of its edges.
func (p *peeler) raiseLevel() {
	p.dropQueued()
	p.level = math.MaxInt32
	for _, v := range p.left {
		p.level = min(p.level, p.degree[v])
	}
	for _, v := range p.left {
		if p.degree[v] == p.level {
			p.queue = append(p.queue, v)
		}
	}
}

// removeWave removes the first of the queued vertices, and returns how many, and their arcs.
func (p *peeler) removeWave(queued []Vertex) (vertices, arcs int) {
	wave := p.batches[:0]
	for vertices < len(queued) && len(wave) < waveBatches {
		start := vertices
		for limit := arcs + batchArcs; vertices < len(queued) && arcs < limit; vertices++ {
			v := queued[vertices]
			p.d.Later[v] = p.degree[v]
			arcs += len(p.g.Adj[v])
		}
		wave = wave[:len(wave)+1]
		wave[len(wave)-1].vertices = queued[start:vertices]
	}
	if len(wave) == 1 { // too few to pay for the sorting
		for i, v := range wave[0].vertices {
			p.g.PrefetchFrom(wave[0].vertices, i)
			p.queue = p.lower(p.g.Adj[v], p.queue)
		}
		return vertices, arcs
	}
	large.Each(p.threads, len(wave), func(_, i int) { p.sortNeighbors(&wave[i]) })
	large.Each(p.threads, ranges, func(_, r int) {
		fallen := p.fallen[r][:0]
		for i := range wave {
			b := &wave[i]
			fallen = p.lower(b.neighbors[b.starts[r]:b.starts[r+1]], fallen)
		}
		p.fallen[r] = fallen
	})
	for _, fallen := range &p.fallen {
		p.queue = append(p.queue, fallen...)
	}
	return vertices, arcs
}

// lower takes one off the degree of each of vertices, and appends those that fall to the level.
func (p *peeler) lower(vertices, fallen []Vertex) []Vertex {
	degree, level := p.degree, p.level
	for _, u := range vertices {
		degree[u]--
		if degree[u] == level {
			fallen = append(fallen, u)
		}
	}
	return fallen
}

func (p *peeler) sortNeighbors(b *batch) {
	var next [ranges]int
	shift := p.shift & 31
	for i, v := range b.vertices {
		p.g.PrefetchFrom(b.vertices, i)
		for _, u := range p.g.Adj[v] {
			next[uint8(u>>shift)]++
		}
	}
	for r, count := range &next {
		next[r], b.starts[r+1] = b.starts[r], b.starts[r]+count
	}
	sorted := slices.Grow(b.neighbors[:0], b.starts[ranges])[:b.starts[ranges]]
	for _, v := range b.vertices {
		for _, u := range p.g.Adj[v] {
			r := uint8(u >> shift)
			sorted[next[r]] = u
			next[r]++
		}
	}
	b.neighbors = sorted
}
