package report

import "github.com/skewball/skewball/reduce/coloring"

// Witness is coloring.Witness with names for vertices. Every list keeps its
// order, on which the meaning of some depends.
type Witness struct {
	Clique     []string        `json:"clique,omitempty"`
	Mycielski  []MycielskiStep `json:"mycielski,omitempty"`
	Fractional *Fractional     `json:"fractional,omitempty"`
	Refutation *Refutation     `json:"refutation,omitempty"`
	Hall       []string        `json:"hall,omitempty"`
	Branching  *Branching      `json:"branching,omitempty"`
}

// MycielskiStep is coloring.MycielskiStep with names.
type MycielskiStep struct {
	Layers [][]string `json:"layers"`
	Apex   string     `json:"apex"`
}

// Fractional is coloring.Fractional with names.
type Fractional struct {
	Vertices []string `json:"vertices"`
	Weights  []int64  `json:"weights"`
	Capacity int64    `json:"capacity"`
}

// Branching is coloring.Branching with names.
type Branching struct {
	Colors   int             `json:"colors"`
	Vertices []string        `json:"vertices"`
	Weights  []uint32        `json:"weights"`
	Capacity uint32          `json:"capacity"`
	Nodes    []BranchingNode `json:"nodes"`
}

// BranchingNode is coloring.BranchingNode with names.
type BranchingNode struct {
	Weights []uint32 `json:"weights,omitempty"`
	Split   []string `json:"split,omitempty"`
}

// Refutation is coloring.Refutation with names.
type Refutation struct {
	Colors   int      `json:"colors"`
	Vertices []string `json:"vertices"`
	Fixed    int      `json:"fixed"`
	Ordered  int      `json:"ordered"`
}

func newWitness(g *coloring.Graph, from coloring.Witness) *Witness {
	if len(from.Clique)+len(from.Hall) == 0 && from.Fractional == nil && from.Refutation == nil && from.Branching == nil {
		return nil
	}
	w := &Witness{Clique: namesOf(g, from.Clique), Hall: namesOf(g, from.Hall)}
	for _, step := range from.Mycielski {
		named := MycielskiStep{Apex: g.Name(step.Apex)}
		for _, layer := range step.Layers {
			named.Layers = append(named.Layers, namesOf(g, layer))
		}
		w.Mycielski = append(w.Mycielski, named)
	}
	if f := from.Fractional; f != nil {
		w.Fractional = &Fractional{namesOf(g, f.Vertices), f.Weights, f.Capacity}
	}
	if r := from.Refutation; r != nil {
		w.Refutation = &Refutation{r.Colors, namesOf(g, r.Vertices), r.Fixed, r.Ordered}
	}
	if b := from.Branching; b != nil {
		w.Branching = &Branching{b.Colors, namesOf(g, b.Vertices), b.Weights, b.Capacity, nil}
		for _, node := range b.Nodes {
			w.Branching.Nodes = append(w.Branching.Nodes, BranchingNode{node.Weights, namesOf(g, node.Split)})
		}
	}
	return w
}

func (w *Witness) resolve(names *resolver) coloring.Witness {
	if w == nil {
		return coloring.Witness{}
	}
	to := coloring.Witness{Clique: names.vertices(w.Clique), Hall: names.vertices(w.Hall)}
	for _, named := range w.Mycielski {
		step := coloring.MycielskiStep{Apex: names.vertex(named.Apex)}
		for _, layer := range named.Layers {
			step.Layers = append(step.Layers, names.vertices(layer))
		}
		to.Mycielski = append(to.Mycielski, step)
	}
	if f := w.Fractional; f != nil {
		to.Fractional = &coloring.Fractional{Vertices: names.vertices(f.Vertices), Weights: f.Weights, Capacity: f.Capacity}
	}
	if r := w.Refutation; r != nil {
		to.Refutation = &coloring.Refutation{Colors: r.Colors, Vertices: names.vertices(r.Vertices), Fixed: r.Fixed, Ordered: r.Ordered}
	}
	if b := w.Branching; b != nil {
		to.Branching = &coloring.Branching{Colors: b.Colors, Vertices: names.vertices(b.Vertices), Weights: b.Weights, Capacity: b.Capacity}
		for _, node := range b.Nodes {
			to.Branching.Nodes = append(to.Branching.Nodes, coloring.BranchingNode{Weights: node.Weights, Split: names.vertices(node.Split)})
		}
	}
	return to
}
