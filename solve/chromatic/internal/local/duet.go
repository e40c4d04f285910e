package local

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/work"
)

// cycleLength is the number of generations between two returns of an elite.
const cycleLength = 10

// Duet is Moalic and Gondran's HEAD: two parents give two children by crossover,
// TabuCol improves these, and an earlier elite returns now and then to keep them
// apart. Crossover renames colors, so it gains little where there are lists.
type Duet struct {
	tabu         *TabuCol
	parents      [2]coloring.Coloring
	elite, elder coloring.Coloring // the best of this cycle and of the one before
	eliteClashes int
	generation   int
	depth        int // tabu steps for each child
	left         int // of these for the present child
	children     [2]coloring.Coloring
	child        int
}

// NewDuet prepares a search for k colors, one of which each vertex must allow.
func NewDuet(g *graph.Graph, k int, random *rng.Source) *Duet {
	return &Duet{tabu: NewTabuCol(g, k, random), depth: 16 * g.Order()}
}

// Load makes start the first parent; the second is random.
func (d *Duet) Load(m *work.Meter, start coloring.Coloring) {
	d.children = [2]coloring.Coloring{start, d.stranger()}
	d.elite, d.elder, d.generation = nil, nil, 0
	d.raise(m, 0)
}

func (d *Duet) stranger() coloring.Coloring {
	colors := make(coloring.Coloring, len(d.tabu.colors))
	for v := range colors {
		colors[v] = csp.Color(d.tabu.random.Below(d.tabu.k))
	}
	return colors
}

// raise begins the tabu search of a child.
func (d *Duet) raise(m *work.Meter, child int) {
	d.child, d.left = child, d.depth
	d.tabu.Load(m, d.children[child])
}

// Run takes up to steps more steps, and returns a proper coloring or nil.
func (d *Duet) Run(m *work.Meter, steps int) coloring.Coloring {
	if found := d.tabu.Run(m, steps); found != nil || m.Stopped() {
		return found
	}
	if d.left -= steps; d.left > 0 {
		return nil
	}
	d.children[d.child] = slices.Clone(d.tabu.best)
	if d.elite == nil || d.tabu.fewest < d.eliteClashes {
		d.elite, d.eliteClashes = d.children[d.child], d.tabu.fewest
	}
	if d.child == 1 {
		d.breed(m)
	}
	d.raise(m, 1-d.child)
	return nil
}

// breed starts the next generation.
func (d *Duet) breed(m *work.Meter) {
	d.parents = d.children
	if d.generation++; d.generation%cycleLength == 0 {
		if d.elder != nil {
			d.parents[0] = d.elder
		}
		d.elder, d.elite = d.elite, nil
	}
	classes := [2][][]graph.Vertex{graph.Classes(d.parents[0]), graph.Classes(d.parents[1])}
	if alike(classes[0], d.parents[1]) {
		// The search has converged too early; a deeper one does so later.
		d.parents[1], d.depth = d.stranger(), d.depth+d.depth/4
		classes[1] = graph.Classes(d.parents[1])
	}
	d.children = [2]coloring.Coloring{d.cross(classes, 0), d.cross(classes, 1)}
	m.Spend(40*len(d.parents[0]) + 4*d.tabu.k*d.tabu.k)
}

// alike reports whether colors keeps nearly all of each class together.
func alike(classes [][]graph.Vertex, colors coloring.Coloring) bool {
	together, count := 0, make([]int, colors.Colors())
	for _, class := range classes {
		clear(count)
		for _, v := range class {
			count[colors[v]]++
		}
		together += slices.Max(count)
	}
	return together*100 > len(colors)*98
}

// cross is Galinier and Hao's greedy partition crossover: the parents take turns
// to pass on their largest class of vertices not yet colored.
func (d *Duet) cross(classes [2][][]graph.Vertex, first int) coloring.Coloring {
	child := graph.Blank(len(d.parents[0]))
	var sizes [2][]int
	for p := range sizes {
		for _, class := range classes[p] {
			sizes[p] = append(sizes[p], len(class))
		}
	}
	for c := range d.tabu.k {
		p := (first + c) % 2
		offset := d.tabu.random.Below(len(sizes[p]))
		largest := offset
		for i := range sizes[p] {
			if j := (offset + i) % len(sizes[p]); sizes[p][j] > sizes[p][largest] {
				largest = j
			}
		}
		for _, v := range classes[p][largest] {
			if child[v] == graph.Uncolored {
				child[v] = csp.Color(c)
				sizes[0][d.parents[0][v]]--
				sizes[1][d.parents[1][v]]--
			}
		}
	}
	return child
}
