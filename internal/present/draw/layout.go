package draw

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
)

const (
	edgeLength = 84
	boxHeight  = 2*radius + fontSize + 12 // a vertex with its label under it
)

func boxWidth(name string) float64 { return max(3*radius, textWidth(shorten(name))) + 10 }

// layout places the vertices of g right of and below the origin, so that no
// two labels overlap.
func layout(g *coloring.Graph) []point {
	parts := components(g)
	slices.SortStableFunc(parts, func(a, b *component) int { return len(b.vertices) - len(a.vertices) })
	sizes, widest, area := make([]point, len(parts)), 0.0, 0.0
	for i, part := range parts {
		part.place()
		sizes[i] = part.moveToOrigin()
		widest, area = max(widest, sizes[i].x), area+sizes[i].x*sizes[i].y
	}
	// Components fill rows, the largest first.
	const gap = 16
	at, rowWidth := make([]point, g.Order()), max(widest, 1.1*math.Sqrt(area), 480)
	corner, bottom := point{}, 0.0
	for i, part := range parts {
		if corner.x+sizes[i].x > rowWidth {
			corner = point{0, bottom}
		}
		for j, v := range part.vertices {
			at[v] = part.at[j].plus(corner)
		}
		bottom = max(bottom, corner.y+sizes[i].y)
		corner.x += sizes[i].x + gap
	}
	return at
}

// A component is a connected part of the graph, with its own numbering.
type component struct {
	vertices []coloring.Vertex
	widths   []float64
	pairs    []pair
	edges    []pair
	at       []point
}

// A pair is two vertices and the number of edges between them.
type pair struct {
	i, j int
	hops float64
}

func components(g *coloring.Graph) []*component {
	var parts []*component
	seen := make([]bool, g.Order())
	for start := range coloring.Vertex(g.Order()) {
		if seen[start] {
			continue
		}
		part := &component{}
		part.vertices, _ = breadthFirst(g, start)
		for i, u := range part.vertices {
			seen[u] = true
			part.widths = append(part.widths, boxWidth(g.Name(u)))
			_, hops := breadthFirst(g, u)
			for j, v := range part.vertices[:i] {
				part.pairs = append(part.pairs, pair{i, j, float64(hops[v])})
				if hops[v] == 1 {
					part.edges = append(part.edges, pair{i, j, 1})
				}
			}
		}
		parts = append(parts, part)
	}
	return parts
}

func breadthFirst(g *coloring.Graph, start coloring.Vertex) (reached []coloring.Vertex, hops []int) {
	reached, hops = []coloring.Vertex{start}, make([]int, g.Order())
	for i := 0; i < len(reached); i++ {
		for _, v := range g.Neighbors(reached[i]) {
			if hops[v] == 0 && v != start {
				hops[v] = hops[reached[i]] + 1
				reached = append(reached, v)
			}
		}
	}
	return reached, hops
}

// place tries some starts, the fewer the larger the component, and keeps the
// layout in which the fewest edges cross.
func (c *component) place() {
	var best []point
	fewest := math.MaxInt
	for seed := range uint64(min(24, 1+30_000/(len(c.pairs)+1))) {
		c.relax(rand.New(rand.NewPCG(seed, 0)))
		c.lieFlat()
		c.spread()
		if crossings := c.crossings(); crossings < fewest {
			best, fewest = c.at, crossings
		}
		if fewest == 0 {
			break
		}
	}
	c.at = best
}

// relax makes distances on the page follow those in the graph, by stochastic
// descent on stress (Zheng, Pawar and Goodman).
func (c *component) relax(random *rand.Rand) {
	const rounds, lastStep = 40, 0.02
	c.at = make([]point, len(c.vertices))
	for i := range c.at {
		c.at[i] = point{random.Float64(), random.Float64()}.times(edgeLength)
	}
	diameter, area := 1.0, 0.0
	for _, p := range c.pairs {
		diameter = max(diameter, p.hops)
	}
	for _, width := range c.widths {
		area += width * boxHeight
	}
	// Where all are near each other, edges must grow to make room for labels.
	unit := max(edgeLength, 3*math.Sqrt(area)/(diameter+1))
	for round := range rounds {
		step := diameter * diameter * math.Pow(lastStep/(diameter*diameter), float64(round)/(rounds-1))
		random.Shuffle(len(c.pairs), func(a, b int) { c.pairs[a], c.pairs[b] = c.pairs[b], c.pairs[a] })
		for _, p := range c.pairs {
			gap := c.at[p.i].minus(c.at[p.j])
			length := max(gap.length(), 1e-9)
			c.pushApart(p, gap.times(min(1, step/(p.hops*p.hops))*(p.hops*unit-length)/length))
		}
	}
}

func (c *component) pushApart(p pair, by point) {
	c.at[p.i] = c.at[p.i].plus(by.times(0.5))
	c.at[p.j] = c.at[p.j].minus(by.times(0.5))
}

// lieFlat turns the layout so that its long axis runs across the page, and
// mirrors it so that the first vertex is at the lower left.
func (c *component) lieFlat() {
	var centre point
	for _, p := range c.at {
		centre = centre.plus(p.times(1 / float64(len(c.at))))
	}
	var xx, yy, xy float64
	for _, p := range c.at {
		p = p.minus(centre)
		xx, yy, xy = xx+p.x*p.x, yy+p.y*p.y, xy+p.x*p.y
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	right, down, first := point{cos, sin}, point{-sin, cos}, c.at[0].minus(centre)
	right, down = right.times(math.Copysign(1, -first.dot(right))), down.times(math.Copysign(1, first.dot(down)))
	for i, p := range c.at {
		c.at[i] = point{p.dot(right), p.dot(down)}
	}
}

// spread moves vertices off edges that are not theirs, and then off each other.
func (c *component) spread() {
	const rounds, sparse = 30, 4
	if len(c.edges) <= sparse*len(c.vertices) {
		for range rounds {
			c.clearEdges()
			c.separate()
		}
	}
	for round := 1; c.separate(); round++ {
		if round%rounds == 0 {
			for i := range c.at {
				c.at[i] = c.at[i].times(1.05)
			}
		}
	}
}

func (c *component) clearEdges() {
	const clearance = 2 * radius
	for _, e := range c.edges {
		for v := range c.at {
			along, from := c.at[e.j].minus(c.at[e.i]), c.at[v].minus(c.at[e.i])
			share := from.dot(along) / max(along.dot(along), 1e-9)
			away := from.minus(along.times(share))
			if distance := away.length(); v != e.i && v != e.j && share > 0 && share < 1 && distance < clearance && distance > 0 {
				move := away.times((clearance - distance) / distance / 3)
				c.at[v] = c.at[v].plus(move)
				c.at[e.i] = c.at[e.i].minus(move.times(1 - share))
				c.at[e.j] = c.at[e.j].minus(move.times(share))
			}
		}
	}
}

// separate pushes overlapping boxes apart the short way, and reports whether
// there were any.
func (c *component) separate() (moved bool) {
	for _, p := range c.pairs {
		gap := c.at[p.i].minus(c.at[p.j])
		across, down := (c.widths[p.i]+c.widths[p.j])/2-math.Abs(gap.x), boxHeight-math.Abs(gap.y)
		switch {
		case across <= 0 || down <= 0:
			continue
		case across < down:
			c.pushApart(p, point{math.Copysign(across+1, gap.x), 0})
		default:
			c.pushApart(p, point{0, math.Copysign(down+1, gap.y)})
		}
		moved = true
	}
	return moved
}

func (c *component) crossings() (count int) {
	straddles := func(e, f pair) bool {
		along := c.at[e.j].minus(c.at[e.i])
		normal := point{-along.y, along.x}
		return normal.dot(c.at[f.i].minus(c.at[e.i]))*normal.dot(c.at[f.j].minus(c.at[e.i])) < -1e-3
	}
	for i, e := range c.edges {
		for _, f := range c.edges[:i] {
			if straddles(e, f) && straddles(f, e) {
				count++
			}
		}
	}
	return count
}

// moveToOrigin returns the size of the box round the component.
func (c *component) moveToOrigin() point {
	low, high := point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}
	for i, p := range c.at {
		low = point{min(low.x, p.x-c.widths[i]/2), min(low.y, p.y-radius)}
		high = point{max(high.x, p.x+c.widths[i]/2), max(high.y, p.y-radius+boxHeight)}
	}
	for i := range c.at {
		c.at[i] = c.at[i].minus(low)
	}
	return high.minus(low)
}
