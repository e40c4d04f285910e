package chromatic

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/exact"
	"github.com/skewball/skewball/solve/chromatic/internal/fractional"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/hall"
	"github.com/skewball/skewball/solve/chromatic/internal/mycielski"
)

// bound is a lower bound with its evidence.
type bound struct {
	colors   int
	witness  coloring.Witness
	method   csp.Method
	proof    *exact.Proof // of the witness's Refutation; whoever drops the bound discards it
	hopeless bool         // the witness rules out every palette
}

// beyond returns b as a bound above floor. Its witness must rule out a palette that
// holds the lists of all its vertices.
func (b bound) beyond(floor int) bound {
	b.colors, b.hopeless = max(b.colors, floor+1), true
	return b
}

// beats reports whether b is higher than other, or as high and easier to check.
func (b bound) beats(other bound) bool {
	if b.colors != other.colors {
		return b.colors > other.colors
	}
	return b.witness.Clique != nil && (other.witness.Clique == nil || len(b.witness.Mycielski) < len(other.witness.Mycielski))
}

func cliqueBound(vertices []graph.Vertex) bound {
	return bound{colors: len(vertices), witness: coloring.Witness{Clique: vertices}, method: "clique"}
}

func mycielskiBound(w coloring.Witness) bound {
	if len(w.Mycielski) == 0 {
		return cliqueBound(w.Clique)
	}
	return bound{colors: mycielski.Colors(w), witness: w, method: "mycielski"}
}

func fractionalBound(f *coloring.Fractional) bound {
	return bound{colors: fractional.Colors(f), witness: coloring.Witness{Fractional: f}, method: "fractional"}
}

func branchingBound(b *coloring.Branching) bound {
	return bound{colors: b.Colors + 1, witness: coloring.Witness{Branching: b}, method: "branching"}
}

const byMatching csp.Method = "matching"

// hallBound returns the bound of a set that is a Hall set with floor colors.
func hallBound(g *graph.Graph, set []graph.Vertex, floor int) bound {
	colors, enough := hall.Needs(g, set)
	b := bound{colors: colors, witness: coloring.Witness{Hall: set}, method: byMatching}
	if !enough {
		return b.beyond(max(colors, floor))
	}
	return b
}

func refutationBound(r coloring.Refutation, by csp.Method, proof *exact.Proof) bound {
	return bound{colors: r.Colors + 1, witness: coloring.Witness{Refutation: &r}, method: by, proof: proof}
}

// within translates b from the subgraph induced by vertices, which must be
// ascending, to the graph.
func (b bound) within(vertices []graph.Vertex) bound {
	w := coloring.Witness{}
	if b.witness.Clique != nil {
		w.Clique = graph.Pick(vertices, b.witness.Clique)
	}
	for _, step := range b.witness.Mycielski {
		layers := make([][]graph.Vertex, len(step.Layers))
		for i, layer := range step.Layers {
			layers[i] = graph.Pick(vertices, layer)
		}
		w.Mycielski = append(w.Mycielski, coloring.MycielskiStep{Layers: layers, Apex: vertices[step.Apex]})
	}
	if f := b.witness.Fractional; f != nil {
		w.Fractional = &coloring.Fractional{Vertices: graph.Pick(vertices, f.Vertices), Weights: f.Weights, Capacity: f.Capacity}
	}
	if r := b.witness.Refutation; r != nil {
		w.Refutation = &coloring.Refutation{Colors: r.Colors, Vertices: graph.Pick(vertices, r.Vertices), Fixed: r.Fixed, Ordered: r.Ordered}
	}
	if b.witness.Hall != nil {
		w.Hall = graph.Pick(vertices, b.witness.Hall)
	}
	if b.witness.Branching != nil {
		tree := *b.witness.Branching
		tree.Vertices, tree.Nodes = graph.Pick(vertices, tree.Vertices), slices.Clone(tree.Nodes)
		for i, node := range tree.Nodes {
			if node.Split != nil {
				tree.Nodes[i].Split = graph.Pick(vertices, node.Split)
			}
		}
		w.Branching = &tree
	}
	b.witness = w
	return b
}
