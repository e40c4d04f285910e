package code

import (
	"math/bits"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/work"
)

// group shows a color graph as a Cayley graph. Each color stands for a few digits
// modulo radix, and the distance from a to b is the weight of the digits of b - a.
type group struct {
	radix, digits int
	weights       []weight    // of each digit
	colors        []csp.Color // for each element, read as a number in base radix
}

type weight uint16

// findGroup returns Z₂ˡ for a hypercube and Z_d for a circulant, or else nil. It
// takes about d² steps, and up to maxSteps if the colors are not in order.
func findGroup(g *colorgraph.Graph) (*group, work.Ticks) {
	d := g.Colors()
	spent := 8 * work.Ticks(d) * work.Ticks(d)
	if isHypercube(g) {
		cube := &group{radix: 2, digits: g.Degree(), weights: []weight{0, 1}}
		for c := range csp.Color(d) {
			cube.colors = append(cube.colors, c)
		}
		return cube, spent
	}
	r := rotation{graph: g, order: []csp.Color{0}}
	found := r.extend()
	spent += 4 * work.Ticks(r.steps)
	if !found {
		return nil, spent
	}
	cyclic := &group{radix: d, digits: 1, colors: r.order}
	for _, c := range r.order {
		cyclic.weights = append(cyclic.weights, weight(g.Distance(0, c)))
	}
	return cyclic, spent
}

func isHypercube(g *colorgraph.Graph) bool {
	if g.Colors() != 1<<g.Degree() {
		return false
	}
	for a := range csp.Color(g.Colors()) {
		for b := range csp.Color(g.Colors()) {
			if g.Distance(a, b) != bits.OnesCount32(uint32(a^b)) {
				return false
			}
		}
	}
	return true
}

// rotation searches for an order of the colors in which distances depend only on
// the difference of the places. As every color has the same distances to the
// others, they then depend only on that difference modulo d.
type rotation struct {
	graph *colorgraph.Graph
	order []csp.Color
	steps int
}

// maxSteps ends a search that has to take choices back. Greedy set cover still
// serves a circulant that it misses.
const maxSteps = 1 << 24

func (r *rotation) extend() bool {
	d, placed := r.graph.Colors(), len(r.order)
	if placed == d {
		return true
	}
	for jump := 1; jump < d; jump++ {
		next := csp.Color((int(r.order[placed-1]) + jump) % d)
		if r.fits(next) {
			r.order = append(r.order, next)
			if r.extend() {
				return true
			}
			r.order = r.order[:placed]
		}
		if r.steps > maxSteps {
			break
		}
	}
	return false
}

// fits reports whether next lies to each placed color as the last one lies to the
// color before that.
func (r *rotation) fits(next csp.Color) bool {
	g, last := r.graph, r.order[len(r.order)-1]
	for i := len(r.order) - 1; i > 0; i-- {
		r.steps++
		c, before := r.order[i], r.order[i-1]
		if g.Distance(c, next) != g.Distance(before, last) || g.Distance(next, c) != g.Distance(last, before) {
			return false
		}
	}
	return next != r.order[0]
}
