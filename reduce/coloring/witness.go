package coloring

// Witness is the evidence for a lower bound, in a form that can be checked
// against the graph and its lists alone. At most one of Clique, Fractional,
// Refutation, Hall and Branching is set.
//
// If all its vertices have lists and it rules out a palette that holds them, no
// palette is enough, and it proves any bound.
type Witness struct {
	// Clique holds pairwise adjacent vertices, and proves its length.
	Clique []Vertex
	// Mycielski extends Clique; each step proves one color more.
	Mycielski  []MycielskiStep
	Fractional *Fractional
	Refutation *Refutation
	// Hall holds pairwise adjacent vertices that all have lists. It rules out each
	// palette in which these together have fewer colors than there are vertices.
	Hall      []Vertex
	Branching *Branching
}

// MycielskiStep grows a subgraph H, at first the clique, into one that needs
// another color.
//
// Layer 0 maps each vertex of H to itself, and Layers[i][j] is the image in
// layer i+1 of H's j-th smallest vertex. For each edge uv of H, the image of u
// in every layer is adjacent to the image of v in the layer before, and the
// other way round. Apex is adjacent to every image in the last layer. All these
// vertices and edges then join H. Images may repeat or lie in H.
//
// One layer is Mycielski's construction. More layers are its generalization,
// which by Stiebitz's theorem also adds a color when the start is a clique of
// two or more vertices.
type MycielskiStep struct {
	Layers [][]Vertex
	Apex   Vertex
}

// Fractional gives vertices positive weights such that no independent set
// weighs more than Capacity. It proves the total weight over Capacity, rounded
// up.
type Fractional struct {
	Vertices []Vertex
	Weights  []int64
	Capacity int64
}

// Branching shows that Colors maximal independent sets of the subgraph induced by
// Vertices cannot cover it, which proves Colors+1.
//
// No such set weighs more than Capacity under Weights. So each set of a cover weighs
// at least the total less Colors-1 times Capacity. The sets that do are the pool with
// which the first of Nodes starts.
type Branching struct {
	Colors   int
	Vertices []Vertex
	Weights  []uint32
	Capacity uint32
	Nodes    []BranchingNode // a binary tree, each node before its first subtree and then its second
}

// BranchingNode shows that a pool of sets holds no cover.
type BranchingNode struct {
	// Weights, if given, has one for each vertex of the Branching. They drop the sets
	// that are too light, by the same rule, with the heaviest set of the pool as the
	// capacity.
	Weights []uint32
	// Split is empty at a leaf, where no set may be left. Otherwise it is two vertices.
	// In the first subtree some set of the cover holds both, so each set that holds only
	// one loses it. In the second none does, and the sets that hold both are dropped.
	Split []Vertex
}

// Refutation says that a search found the subgraph induced by Vertices to have
// no coloring with Colors colors, which proves Colors+1. Only a DRAT proof
// certifies it. The proof refutes the direct encoding of that subgraph and its
// lists, in which Vertices[i] is variable i, with colors renamed as follows.
//
// The first Fixed vertices are a clique and take colors 0, 1, ... in order;
// Fixed is 0 if any of Vertices has a list. A color is free if it is at least
// Fixed and in no list of Vertices. Among the next Ordered vertices, one may
// take a free color only if an earlier one of them takes the free color before.
//
// For a star coloring, the formula is that of ReduceStar.
type Refutation struct {
	Colors   int
	Vertices []Vertex
	Fixed    int
	Ordered  int
}
