package gen

import (
	"math"
	"slices"

	"github.com/skewball/skewball/internal/large"
	"github.com/skewball/skewball/reduce/coloring"
)

func edge(u, v int) coloring.Edge { return coloring.Edge{U: coloring.Vertex(u), V: coloring.Vertex(v)} }

// must is for graphs whose edges are right by construction.
func must(g *coloring.Graph, err error) *coloring.Graph {
	if err != nil {
		panic(err)
	}
	return g
}

// GNP returns a graph on n vertices that has each edge with probability p.
func GNP(n int, p float64, seed uint64) *coloring.Graph {
	random := newRandom(seed)
	var edges []coloring.Edge
	// The gaps between edges are geometric, so the time is that of the output.
	for u, v := -1, 1; p > 0 && v < n; {
		gap := math.Log1p(-random.Float64()) / math.Log1p(-p)
		for u += 1 + int(min(gap, float64(n)*float64(n))); u >= v && v < n; v++ {
			u -= v
		}
		if v < n {
			edges = append(edges, edge(u, v))
		}
	}
	return must(coloring.NewGraphInPlace(n, nil, edges, 1))
}

// PowerLaw returns a graph on n vertices by Barabási and Albert's preferential
// attachment: each new vertex joins so many earlier ones, chosen in proportion
// to their degrees.
func PowerLaw(n, links int, seed uint64) *coloring.Graph {
	random := newRandom(seed)
	edges := large.Room[coloring.Edge](n*min(links, n), 1)
	joinedBy := large.Make[int](n) // the last vertex to choose each
	for v := 1; v < n; v++ {
		earlier := edges
		for joined := 0; joined < min(links, v); {
			u := joined // the first vertices form a clique
			if v > links {
				e := earlier[random.IntN(len(earlier))]
				u = int([]coloring.Vertex{e.U, e.V}[random.IntN(2)])
			}
			if joinedBy[u] != v {
				joinedBy[u] = v
				edges = append(edges, edge(u, v))
				joined++
			}
		}
	}
	return must(coloring.NewGraphInPlace(n, nil, edges, 1))
}

// Mycielski returns the triangle-free graph that needs so many colors: a vertex,
// an edge, the 5-cycle, Grötzsch's graph and so on.
func Mycielski(colors int) *coloring.Graph {
	if colors < 2 {
		return must(coloring.NewGraph(colors, nil))
	}
	n, edges := 2, []coloring.Edge{edge(0, 1)}
	for range colors - 2 {
		for _, e := range slices.Clone(edges) {
			edges = append(edges, edge(int(e.U), n+int(e.V)), edge(int(e.V), n+int(e.U)))
		}
		for v := range n {
			edges = append(edges, edge(n+v, 2*n))
		}
		n = 2*n + 1
	}
	return must(coloring.NewGraph(n, edges))
}

// Queens returns the graph of a square chessboard in which two squares are
// adjacent if a queen can move between them.
func Queens(side int) *coloring.Graph {
	var edges []coloring.Edge
	for square := range side * side {
		for _, step := range [][2]int{{0, 1}, {1, -1}, {1, 0}, {1, 1}} {
			row, column := square/side+step[0], square%side+step[1]
			for ; row < side && column >= 0 && column < side; row, column = row+step[0], column+step[1] {
				edges = append(edges, edge(square, row*side+column))
			}
		}
	}
	return must(coloring.NewGraph(side*side, edges))
}

// ShuffleGraph renumbers g's vertices at random. They keep their names.
func ShuffleGraph(g *coloring.Graph, seed uint64) *coloring.Graph {
	image := newRandom(seed).Perm(g.Order())
	names := make([]string, g.Order())
	for v := range names {
		names[image[v]] = g.Name(coloring.Vertex(v))
	}
	edges := make([]coloring.Edge, 0, g.Size())
	for u, v := range g.Edges() {
		edges = append(edges, edge(image[u], image[v]))
	}
	return must(coloring.NewGraphInPlace(len(names), names, edges, 1))
}
