package coloring

// Problem is a graph and what is asked about it. A Result answers it.
type Problem struct {
	Graph  *Graph
	Colors int // the size of the palette; 0 asks for the fewest colors
	Lists  Lists
}
