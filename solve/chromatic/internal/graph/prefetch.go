package graph

import (
	"runtime"
)

const (
	// cachedOrder is the most vertices for which a few numbers each stay in the cache.
	cachedOrder = 1 << 16
	// PrefetchBatch is how many vertices are worth a call of Prefetch.
	PrefetchBatch = 64
)

// Prefetch loads the start of the vertices' lists of neighbors into the cache, if g is large. These
// loads depend on nothing else, so they wait for memory together and not one after the other.
func (g *Graph) Prefetch(vertices []Vertex) {
	const perLine = 16
	if g.Order() <= cachedOrder {
		return
	}
	sum := 0
	for _, v := range vertices {
		sum += len(g.Adj[v])
	}
	for _, v := range vertices {
		if neighbors := g.Adj[v]; len(neighbors) > 0 {
			sum += int(neighbors[0] + neighbors[min(perLine, len(neighbors)-1)])
		}
	}
	runtime.KeepAlive(sum)
}

// PrefetchFrom is Prefetch for a loop that has come to vertices[i].
func (g *Graph) PrefetchFrom(vertices []Vertex, i int) {
	if i%PrefetchBatch == 0 {
		g.Prefetch(vertices[i:min(i+PrefetchBatch, len(vertices))])
	}
}
