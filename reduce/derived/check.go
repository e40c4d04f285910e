package derived

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
)

// Check returns nil if c, a coloring of r.Graph, keeps equal colors far enough apart in
// the input, and otherwise a fault. What has a negative color is passed over. It
// works on the input alone, and shares no code with Reduce.
func (r *Reduction) Check(c coloring.Coloring) error {
	if !r.isIntact() {
		return errors.New("derived: the reduction is not one that Reduce made")
	}
	if len(c) != r.Graph.Order() {
		return fmt.Errorf("the coloring has %d entries, and there are %d to color", len(c), r.Graph.Order())
	}
	var colored []coloring.Vertex
	for v, color := range c {
		if color >= 0 {
			colored = append(colored, coloring.Vertex(v))
		}
	}
	slices.SortFunc(colored, func(u, v coloring.Vertex) int { return cmp.Or(cmp.Compare(c[u], c[v]), cmp.Compare(u, v)) })
	f := flood{Reduction: r, owner: slices.Repeat([]coloring.Vertex{nobody}, r.input.Order()+r.input.Groups())}
	for len(colored) > 0 {
		size := 1
		for size < len(colored) && c[colored[size]] == c[colored[0]] {
			size++
		}
		if u, v := f.closePair(colored[:size]); u != nobody {
			return r.tooClose(min(u, v), max(u, v), int(c[u])+1)
		}
		colored = colored[size:]
	}
	return nil
}

// isIntact reports whether r's exported fields fit its input.
func (r *Reduction) isIntact() bool {
	if r.input == nil || r.Graph == nil {
		return false
	}
	if r.Edges == nil {
		return r.Graph.Order() <= r.input.Order()
	}
	isOutside := func(e coloring.Edge) bool { return min(e.U, e.V) < 0 || int(max(e.U, e.V)) >= r.input.Order() }
	return len(r.Edges) == r.Graph.Order() && !slices.ContainsFunc(r.Edges, isOutside)
}

func (r *Reduction) tooClose(u, v coloring.Vertex, color int) error {
	pair := fmt.Sprintf("%q and %q", r.Graph.Name(u), r.Graph.Name(v))
	switch {
	case r.distance > 1:
		return fmt.Errorf("%s are within %d steps and share color %d", pair, r.distance, color)
	case r.Edges != nil:
		return fmt.Errorf("the edges %s meet and share color %d", pair, color)
	default:
		return fmt.Errorf("neighbors %s share color %d", pair, color)
	}
}

const nobody coloring.Vertex = -1

// flood spreads from all of one color at once, half a step at a time. Two that meet
// within as many half steps as the distance are too close.
type flood struct {
	*Reduction
	owner []coloring.Vertex // who got to each vertex of the input first, and then to each group
	taken []int             // the places that have an owner, in order
	a, b  coloring.Vertex   // the first two to meet
}

// closePair returns two of class that are too close, or nobody.
func (f *flood) closePair(class []coloring.Vertex) (u, v coloring.Vertex) {
	for _, place := range f.taken {
		f.owner[place] = nobody
	}
	f.taken, f.a, f.b = f.taken[:0], nobody, nobody
	halves := f.distance
	if f.Edges != nil {
		halves-- // from the middle of an edge to its ends
	}
	for _, x := range class {
		if f.Edges == nil {
			f.take(int(x), x)
		} else {
			f.take(int(f.Edges[x].U), x)
			f.take(int(f.Edges[x].V), x)
		}
	}
	for done := 0; halves > 0 && done < len(f.taken) && f.a == nobody; halves -= 2 {
		rim := f.taken[done:]
		done = len(f.taken)
		for _, place := range rim {
			if place < f.input.Order() {
				f.spread(coloring.Vertex(place), halves > 1)
			}
		}
	}
	return f.a, f.b
}

// spread goes from v halfway to its neighbors, or if far all the way.
func (f *flood) spread(v coloring.Vertex, far bool) {
	g, owner := f.input, f.owner[v]
	if g.Groups() == 0 {
		for _, u := range g.Neighbors(v) {
			if far || f.owner[u] != nobody {
				f.take(int(u), owner)
			}
		}
	}
	for _, i := range g.GroupsOf(v) {
		fresh := f.take(g.Order()+int(i), owner)
		if fresh && far {
			for _, u := range g.Group(int(i)) {
				f.take(int(u), owner)
			}
		}
	}
}

// take gives a place to owner, and reports whether it had none.
func (f *flood) take(place int, owner coloring.Vertex) bool {
	switch other := f.owner[place]; other {
	case nobody:
		f.owner[place] = owner
		f.taken = append(f.taken, place)
		return true
	case owner:
	default:
		f.a, f.b = other, owner
	}
	return false
}
