package chromatic

import (
	"cmp"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/clique"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// classWeightsMethod proves a coloring optimal whose classes are larger than the independent sets
// that arise by chance: if each class weighs 1, no other set then weighs much more.
func classWeightsMethod() method {
	return attempts("fractional", func(b bounds) int { return b.upper }, classWeightsShare, func(w *worker) attempt {
		compatible := w.g.Matrix().Complement()
		w.meter.Spend(4 * w.g.Edges)
		return func(m *work.Meter) {
			if witness := weighClasses(m, w.g, compatible, graph.Classes(w.best)); witness != nil {
				w.prove(fractionalBound(witness))
			}
		}
	})
}

// classWeightsShare is large for an attempt that lasts, since nearly all that fail do so at once.
func classWeightsShare(_ bounds, spent work.Ticks) float64 {
	if spent < tuning.ClassWeightsTrial {
		return tuning.ClassWeightsTrialShare
	}
	return tuning.ClassWeightsShare * fade(spent, float64(tuning.ClassWeightsFade))
}

// weighClasses returns a witness that no fewer classes will do, or nil.
func weighClasses(m *work.Meter, g *graph.Graph, compatible *graph.Matrix, classes [][]graph.Vertex) *coloring.Fractional {
	slices.SortStableFunc(classes, func(a, b []graph.Vertex) int { return len(a) - len(b) })
	if len(classes) < 2 || len(classes[0]) == 0 {
		return nil
	}
	witness := inverseSizes(classes)
	if outweighed(m, compatible, witness) {
		return nil
	}
	if even := evenedOut(g, classes); even != nil && holds(m, g, even) {
		return even
	}
	if holds(m, g, witness) {
		return witness
	}
	return nil
}

// inverseSizes gives each class the same weight, and the loosest capacity that needs them all.
func inverseSizes(classes [][]graph.Vertex) *coloring.Fractional {
	const classWeight = 1 << 20
	f, total := &coloring.Fractional{}, int64(0)
	for _, class := range classes {
		weight := int64(classWeight / len(class))
		f.Vertices, f.Weights = append(f.Vertices, class...), append(f.Weights, slices.Repeat([]int64{weight}, len(class))...)
		total += weight * int64(len(class))
	}
	f.Capacity = (total - 1) / int64(len(classes)-1)
	return f
}

// evenedOut gives weight 1 to as many vertices of each class, which is searched several times
// faster. It returns nil unless the classes, the smallest first, have nearly one size.
func evenedOut(g *graph.Graph, classes [][]graph.Vertex) *coloring.Fractional {
	size := len(classes[0])
	if len(classes[len(classes)-1]) > size+1 {
		return nil
	}
	// Vertices with many neighbors are in few independent sets.
	byDegree := func(u, v graph.Vertex) int { return cmp.Compare(len(g.Adj[v]), len(g.Adj[u])) }
	f := &coloring.Fractional{Capacity: int64(size)}
	for _, class := range classes {
		f.Vertices = append(f.Vertices, slices.SortedStableFunc(slices.Values(class), byDegree)[:size]...)
	}
	slices.SortStableFunc(f.Vertices, byDegree)
	f.Vertices = f.Vertices[:(len(classes)-1)*size+1]
	slices.Sort(f.Vertices)
	f.Weights = slices.Repeat([]int64{1}, len(f.Vertices))
	return f
}

// outweighed reports whether first-fit, from one of the first vertices, finds a set beyond f's capacity.
func outweighed(m *work.Meter, compatible *graph.Matrix, f *coloring.Fractional) bool {
	candidates := graph.NewSet(compatible.Order)
	for first := range m.Each(min(len(f.Vertices), tuning.ClassWeightsTries), 2*len(f.Vertices)) {
		copy(candidates, compatible.Row(f.Vertices[first]))
		weight := f.Weights[first]
		for i, v := range f.Vertices {
			if candidates.Has(v) {
				candidates.Intersect(candidates, compatible.Row(v))
				weight += f.Weights[i]
			}
		}
		if weight > f.Capacity {
			return true
		}
	}
	return false
}

// holds reports whether an exact search has found no set beyond f's capacity.
func holds(m *work.Meter, g *graph.Graph, f *coloring.Fractional) bool {
	weighted := g.Induce(m, f.Vertices)
	if weighted == nil || !m.Spend(2*weighted.Order()*weighted.Order()) {
		return false
	}
	return clique.Heavier(m, weighted.Complement(), f.Weights, f.Capacity, 1) == nil && !m.Stopped()
}
