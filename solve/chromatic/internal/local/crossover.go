package local

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
)

// parent is a coloring that may have clashes, with its classes. It never changes.
type parent struct {
	colors  coloring.Coloring
	clashes int
	members []graph.Vertex // class by class
	starts  []int          // of each class there, and the end of the last
}

func newParent(colors coloring.Coloring, k, clashes int) *parent {
	p := &parent{slices.Clone(colors), clashes, make([]graph.Vertex, len(colors)), make([]int, k+1)}
	for _, c := range colors {
		p.starts[c]++
	}
	for c := range k {
		p.starts[c+1] += p.starts[c]
	}
	for v, c := range colors {
		p.starts[c]--
		p.members[p.starts[c]] = graph.Vertex(v)
	}
	return p
}

func (p *parent) palette() int { return len(p.starts) - 1 }

func (p *parent) class(c int) []graph.Vertex { return p.members[p.starts[c]:p.starts[c+1]] }

// alike reports whether q keeps nearly all of p's classes together.
func (p *parent) alike(q *parent) bool {
	spare, count := len(p.colors)/50, make([]int, p.palette())
	for c := 0; c < len(count) && spare >= 0; c++ {
		clear(count)
		for _, v := range p.class(c) {
			count[q.colors[v]]++
		}
		spare -= len(p.class(c)) - slices.Max(count)
	}
	return spare >= 0
}

// cross is Galinier and Hao's greedy partition crossover: the parents take turns to pass on
// their largest class of vertices not yet colored. Some vertices are left over.
func cross(parents [2]*parent, random *rng.Source) coloring.Coloring {
	child, k := graph.Blank(len(parents[0].colors)), parents[0].palette()
	sizes := [2][]int{make([]int, k), make([]int, k)}
	for i, p := range parents {
		for c := range k {
			sizes[i][c] = len(p.class(c))
		}
	}
	for c := range k {
		for _, v := range parents[c%2].class(largest(sizes[c%2], random.Below(k))) {
			if child[v] == graph.Uncolored {
				child[v] = csp.Color(c)
				sizes[0][parents[0].colors[v]]--
				sizes[1][parents[1].colors[v]]--
			}
		}
	}
	return child
}

// largest returns the first place of the largest size, going round from start.
func largest(sizes []int, start int) int {
	most := slices.Max(sizes)
	if i := slices.Index(sizes[start:], most); i >= 0 {
		return start + i
	}
	return slices.Index(sizes, most)
}
