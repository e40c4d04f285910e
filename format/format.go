// Package format reads graphs, formulas and constraint models from the files that
// people have, and writes them for other solvers.
//
// An ordinary file gives the same answer as a clean one, whatever its encoding,
// line ends or compression. An ambiguous or broken one gives an [*Error] with
// the file, the line, the cause and the option that settles it. What was merged,
// skipped or assumed is in the [Report].
//
// Messages name options as the command's flags: --columns is [Options.Columns].
package format

import (
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
	"github.com/skewball/skewball/reduce/maxsat"
)

// Format names a file format. The empty Format lets the content decide.
type Format string

// The formats.
const (
	EdgeList     Format = "edgelist"  // a pair of names per line; also CSV and TSV
	Adjacency    Format = "adjacency" // a vertex and its neighbors per line
	Cliques      Format = "cliques"   // a line's members must all differ
	Groups       Format = "groups"    // a group and a member per line; a group's members must all differ
	Ticks        Format = "ticks"     // a sheet of ticks, where the columns that a row ticks must differ
	RowTicks     Format = "rowticks"  // the same sheet turned: the rows that a column ticks must differ
	EdgeIndex    Format = "edgeindex" // two rows, with an edge in each column
	Matrix       Format = "matrix"    // an adjacency matrix
	Multiline    Format = "multiline" // NetworkX's multi-line adjacency list
	SIF          Format = "sif"
	LGL          Format = "lgl"
	GAL          Format = "gal"
	GWT          Format = "gwt"    // also KWT
	Census       Format = "census" // the US Census county adjacency file
	Col          Format = "col"    // DIMACS graphs, text or binary
	PACE         Format = "pace"
	MatrixMarket Format = "mtx"
	METIS        Format = "metis"
	Graph6       Format = "graph6" // also sparse6 and digraph6
	GraphML      Format = "graphml"
	GML          Format = "gml"
	DOT          Format = "dot"
	Pajek        Format = "pajek"
	LEDA         Format = "leda"
	GEXF         Format = "gexf"
	NodeLink     Format = "nodelink"  // JSON with nodes and their links or adjacency, as of NetworkX and d3
	Cytoscape    Format = "cytoscape" // Cytoscape's JSON
	GeoJSON      Format = "geojson"   // a map of polygons
	TopoJSON     Format = "topojson"
	CNF          Format = "cnf" // DIMACS CNF
	CSPText      Format = "csp"
	XCSP3        Format = "xcsp3"
	FlatZinc     Format = "flatzinc"
	WCNF         Format = "wcnf" // MaxSAT, with a header or without
)

// Formats lists the formats that can be read.
func Formats() []Format {
	formats := make([]Format, len(readers))
	for i, r := range readers {
		formats[i] = r.format
	}
	return formats
}

// Input is one problem. Exactly one of Graph, CNF and CSP is set, or with
// [Options.Models] of those, Model and MaxSAT.
type Input struct {
	Graph  *coloring.Graph
	CNF    *ksat.Formula
	CSP    *CSP
	Model  *Model
	MaxSAT *maxsat.Formula
	Map    *Map // set beside Graph, if that comes from a map
	Report Report

	// Edges are those of Graph as the file lists them, with their repeats and in their
	// direction, if Options.ListEdges asks for them. A file of groups lists none.
	Edges []coloring.Edge
	// Weights has a number from 0 for each of Edges, if Options.Weight asks for them.
	Weights []float64

	// Positions says where the file draws the vertices of Graph, with y upwards. It
	// lacks those whose coordinates are missing or unreadable, and is nil unless two differ.
	Positions map[coloring.Vertex]orb.Point

	doubt *Error // the first warning that puts the reading in doubt
}

// CSP is a formula with the names and values that its file uses.
type CSP struct {
	Formula *csp.Formula

	names  []string
	values [][]int64 // values[x][c] is what color c of x stands for
}

// Named reports whether the file has its own names and values, as XCSP3 does.
// Otherwise both count from 1.
func (p *CSP) Named() bool { return p.names != nil }

// Name returns the file's name for x.
func (p *CSP) Name(x csp.Var) string {
	if x < 0 || int(x) >= len(p.names) {
		return strconv.Itoa(int(x) + 1)
	}
	return p.names[x]
}

// Value returns the file's value for color c of x. Where domains differ in size,
// the formula forbids the spare colors; they stand for the last value.
func (p *CSP) Value(x csp.Var, c csp.Color) int {
	if x < 0 || int(x) >= len(p.values) || c < 0 {
		return int(c) + 1
	}
	return int(p.values[x][min(int(c), len(p.values[x])-1)])
}

// Color is the inverse of Value. It reports false if no color of x stands for
// value.
func (p *CSP) Color(x csp.Var, value int) (csp.Color, bool) {
	if x < 0 || int(x) >= len(p.values) {
		return csp.Color(value - 1), p.values == nil && p.Formula != nil && value >= 1 && value <= p.Formula.Colors()
	}
	c, ok := slices.BinarySearch(p.values[x], int64(value))
	return csp.Color(c), ok
}
