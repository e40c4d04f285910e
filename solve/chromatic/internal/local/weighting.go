package local

import (
	"math"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

// Weighting follows the Shadoks team's conflict optimizer. The coloring is always proper,
// and the uncolored vertices wait in a queue. Each in turn takes the color whose neighbors
// weigh least, up to some noise, and those join the queue. If they weighed as much as the
// vertex, it gains weight. A step scans one vertex's neighbors, and needs no table.
type Weighting struct {
	g      *graph.Graph
	cells  []cell
	queue  vertexQueue
	rivals []rivals // of the present vertex by color, and last those without one
	noise  []uint64 // factors for the colors, of which each step takes a run
	step   int
	random *rng.Source
}

// cell is all that a scan reads of a vertex.
type cell struct {
	color  csp.Color // the size of the palette, if it has none
	weight uint32
}

// rivals are the neighbors that have one color.
type rivals struct {
	weight uint64
	last   graph.Vertex
}

const (
	leastWeight = 2       // so that no noise outweighs a free color
	mostWeight  = 1 << 24 // at which all are halved, so that no price overflows
	challengers = 5       // random vertices that may jump the queue if they are heavier

	// Noise makes a color seem up to twice as dear. Most graphs need that much, but those
	// that are nearly all tight cliques need little, so each round starts calmly.
	noiseUnit  = 1 << 10
	calmSpread = noiseUnit / 16
	calmSteps  = 1 << 17
	roundSteps = 1 << 21
	noiseRuns  = 1 << 10
)

// NewWeighting prepares a search, which needs a palette before it is loaded.
func NewWeighting(g *graph.Graph, random *rng.Source) *Weighting {
	n := g.Order()
	return &Weighting{g: g, cells: make([]cell, n), queue: vertexQueue{ring: make([]graph.Vertex, n)}, random: random}
}

// SetPalette makes the next Load one for k colors.
func (s *Weighting) SetPalette(k int) {
	s.rivals, s.noise = make([]rivals, k+1), make([]uint64, noiseRuns+k)
}

func (s *Weighting) palette() csp.Color { return csp.Color(len(s.rivals) - 1) }

// Load starts from start, which must be proper, without the vertices outside the palette.
// The weights stay, since what was hard to color still is.
func (s *Weighting) Load(m *work.Meter, start coloring.Coloring) {
	s.queue.size, s.step = 0, 0
	for v := range graph.Vertex(len(start)) {
		c := start[v]
		s.cells[v] = cell{c, max(s.cells[v].weight, leastWeight)}
		if c < 0 || c >= s.palette() || !s.g.Allows(v, c) {
			s.uncolor(v)
		}
	}
	m.Spend(10 * len(start))
}

// Run takes up to steps more steps, and returns a complete coloring or nil.
func (s *Weighting) Run(m *work.Meter, steps int) coloring.Coloring {
	for ; steps > 0 && s.queue.size > 0 && !m.Stopped(); steps-- {
		switch s.step {
		case 0:
			s.drawNoise(calmSpread)
		case calmSteps:
			s.drawNoise(noiseUnit)
		}
		s.step = (s.step + 1) % roundSteps
		m.Spend(s.place(s.next()))
	}
	if s.queue.size > 0 || m.Stopped() {
		return nil
	}
	colors := make(coloring.Coloring, len(s.cells))
	for v, cell := range s.cells {
		colors[v] = cell.color
	}
	return colors
}

func (s *Weighting) drawNoise(spread int) {
	for i := range s.noise {
		s.noise[i] = uint64(noiseUnit + s.random.Below(spread))
	}
}

// next favors heavy vertices, since light ones that are placed before them are soon evicted again.
func (s *Weighting) next() graph.Vertex {
	for range challengers {
		first, other := s.queue.at(0), s.queue.at(s.random.Below(s.queue.size))
		if s.cells[*other].weight > s.cells[*first].weight {
			*first, *other = *other, *first
		}
	}
	return s.queue.pop()
}

// place colors v, uncolors the neighbors in its way, and returns the work.
func (s *Weighting) place(v graph.Vertex) int {
	neighbors := s.g.Adj[v]
	effort := 60 + len(neighbors) + 2*len(s.rivals)
	tally(s.rivals, neighbors, s.cells)
	c := s.choose(v)
	if c == graph.Uncolored {
		s.queue.push(v)
		return effort
	}
	s.cells[v].color = c
	switch in := s.rivals[c]; in.weight {
	case 0:
	case uint64(s.cells[in.last].weight): // so it is the only one
		s.uncolor(in.last)
	default:
		for _, u := range neighbors {
			if s.cells[u].color == c {
				s.uncolor(u)
			}
		}
		effort += len(neighbors)
	}
	if s.rivals[c].weight >= uint64(s.cells[v].weight) {
		s.addWeight(v)
	}
	return effort
}

// tally sorts neighbors into rivals by color. On its own, its loop stays in registers.
//
//go:noinline
func tally(byColor []rivals, neighbors []graph.Vertex, cells []cell) {
	clear(byColor)
	for _, u := range neighbors {
		cell := cells[u]
		in := &byColor[cell.color]
		in.weight += uint64(cell.weight)
		in.last = u
	}
}

// choose returns the cheapest color for v, or Uncolored if its list has none in the palette.
func (s *Weighting) choose(v graph.Vertex) csp.Color {
	byColor := s.rivals[:s.palette()]
	noise := s.noise[s.random.Below(noiseRuns):][:len(byColor)]
	best, least := graph.Uncolored, uint64(math.MaxUint64)
	if list := s.g.List(v); list != nil {
		for _, c := range list[:s.g.Choices(v, len(byColor))] {
			if price := (byColor[c].weight + 1) * noise[c]; price < least {
				best, least = c, price
			}
		}
		return best
	}
	for c, in := range byColor {
		if price := (in.weight + 1) * noise[c]; price < least {
			best, least = csp.Color(c), price
		}
	}
	return best
}

func (s *Weighting) uncolor(v graph.Vertex) {
	s.cells[v].color = s.palette()
	s.queue.push(v)
}

func (s *Weighting) addWeight(v graph.Vertex) {
	s.cells[v].weight++
	if s.cells[v].weight < mostWeight {
		return
	}
	for u, cell := range s.cells {
		s.cells[u].weight = max(cell.weight/2, leastWeight)
	}
}

// vertexQueue holds each vertex at most once.
type vertexQueue struct {
	ring       []graph.Vertex
	head, size int
}

func (q *vertexQueue) at(i int) *graph.Vertex {
	i += q.head
	if i >= len(q.ring) {
		i -= len(q.ring)
	}
	return &q.ring[i]
}

func (q *vertexQueue) push(v graph.Vertex) {
	*q.at(q.size) = v
	q.size++
}

func (q *vertexQueue) pop() graph.Vertex {
	v := q.ring[q.head]
	q.head++
	if q.head == len(q.ring) {
		q.head = 0
	}
	q.size--
	return v
}
