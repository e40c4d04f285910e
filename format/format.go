// Package format reads graphs, CNF formulas and CSPs from the files that people
// have, and writes them for other solvers.
//
// An ordinary file gives the same answer as a clean one, whatever its encoding,
// line ends or compression. An ambiguous or broken one gives an [*Error] with
// the file, the line, the cause and the option that settles it. What was merged,
// skipped or assumed is in the [Report].
//
// Messages name options as the command's flags: --columns is [Options.Columns].
package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

// Format names a file format. The empty Format lets the content decide.
type Format string

// The formats.
const (
	EdgeList     Format = "edgelist"  // a pair of names per line; also CSV and TSV
	Adjacency    Format = "adjacency" // a vertex and its neighbors per line
	Cliques      Format = "cliques"   // a line's members must all differ
	Groups       Format = "groups"    // a group and a member per line; a group's members must all differ
	Col          Format = "col"       // DIMACS graphs, text or binary
	PACE         Format = "pace"
	MatrixMarket Format = "mtx"
	METIS        Format = "metis"
	Graph6       Format = "graph6" // also sparse6 and digraph6
	GraphML      Format = "graphml"
	GML          Format = "gml"
	DOT          Format = "dot"
	Pajek        Format = "pajek"
	CNF          Format = "cnf" // DIMACS CNF
	CSPText      Format = "csp"
	XCSP3        Format = "xcsp3"
)

// Formats lists the formats that can be read.
func Formats() []Format {
	formats := make([]Format, len(readers))
	for i, r := range readers {
		formats[i] = r.format
	}
	return formats
}

// Kind is the kind of problem that a caller can use.
type Kind uint8

// The zero Kind takes any problem.
const (
	AnyKind     Kind = iota
	GraphKind        // a graph
	FormulaKind      // a CNF formula or a CSP
)

// Header says whether an edge, adjacency, clique or group list starts with a header.
type Header uint8

// The zero Header lets the content decide.
const (
	DetectHeader Header = iota
	HasHeader
	NoHeader
)

// Loops says what becomes of a self-loop, which no coloring could satisfy.
type Loops string

// The empty Loops means DropLoops.
const (
	DropLoops   Loops = "drop" // with a warning; the vertex stays
	RefuseLoops Loops = "error"
)

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	Format Format
	Want   Kind
	Header Header
	// Columns picks the two columns of an edge list or a group list, by number
	// from 1 or by name, as in "1,3" or "exam,clashes_with". Adjacency and clique
	// lists take any number of them, and ranges such as "2-4" and "2-".
	Columns string
	Loops   Loops
	// Strict makes an error of every warning.
	Strict bool
}

// Validate reports an option that no file could make sense of.
func (o Options) Validate() error {
	if name := strings.ToLower(string(o.Format)); name == "csv" || name == "tsv" {
		return fmt.Errorf("unknown format %q: CSV and TSV files of edges have the format %s", o.Format, EdgeList)
	}
	if _, known := readerOf(o.Format); !known && o.Format != "" {
		var names []string
		for _, f := range Formats() {
			names = append(names, string(f))
		}
		return fmt.Errorf("unknown format %q: choose from %s", o.Format, strings.Join(names, ", "))
	}
	if o.Loops != "" && o.Loops != DropLoops && o.Loops != RefuseLoops {
		return fmt.Errorf("unknown rule for loops %q: choose %s or %s", o.Loops, DropLoops, RefuseLoops)
	}
	return o.validateColumns()
}

func (o Options) validateColumns() error {
	columns := o.columns()
	unusable := slices.ContainsFunc(columns, func(column string) bool {
		first, last, numbered := table.Span(column)
		return column == "" || numbered && (first < 0 || last < first)
	}) || len(slices.Compact(slices.Sorted(slices.Values(columns)))) < len(columns)
	switch isList := o.Format == Adjacency || o.Format == Cliques; {
	case isList && unusable:
		return fmt.Errorf("columns %q: give different names, numbers from 1 or ranges, such as 2,4 or 2-", o.Columns)
	case !isList && columns != nil && (unusable || len(columns) != 2):
		return fmt.Errorf("columns %q: give two different names or numbers from 1, such as 1,3; --format cliques and --format adjacency take more, and ranges", o.Columns)
	}
	return nil
}

func (o Options) request() table.Request {
	return table.Request{Header: o.Header == HasHeader, NoHeader: o.Header == NoHeader, Columns: o.columns()}
}

func (o Options) columns() []string {
	if o.Columns == "" {
		return nil
	}
	columns := strings.Split(o.Columns, ",")
	for i, column := range columns {
		columns[i] = text.Trim(column)
	}
	return columns
}

// Input is one problem. Exactly one of Graph, CNF and CSP is set.
type Input struct {
	Graph  *coloring.Graph
	CNF    *ksat.Formula
	CSP    *CSP
	Report Report

	doubt *Error // the first warning that puts the reading in doubt
}

// CSP is a formula with the names and values that its file uses.
type CSP struct {
	Formula *csp.Formula

	names  []string
	values [][]int // values[x][c] is what color c of x stands for
}

// Named reports whether the file has its own names and values, as XCSP3 does.
// Otherwise both count from 1.
func (p *CSP) Named() bool { return p.names != nil }

// Name returns the file's name for x.
func (p *CSP) Name(x csp.Var) string {
	if p.names == nil {
		return strconv.Itoa(int(x) + 1)
	}
	return p.names[x]
}

// Value returns the file's value for color c of x. Where domains differ in size,
// the formula forbids the spare colors; they stand for the last value.
func (p *CSP) Value(x csp.Var, c csp.Color) int {
	if p.values == nil {
		return int(c) + 1
	}
	return p.values[x][min(int(c), len(p.values[x])-1)]
}

// Color is the inverse of Value. It reports false if no color of x stands for
// value.
func (p *CSP) Color(x csp.Var, value int) (csp.Color, bool) {
	if p.values == nil {
		return csp.Color(value - 1), value >= 1 && value <= p.Formula.Colors()
	}
	c, ok := slices.BinarySearch(p.values[x], value)
	return csp.Color(c), ok
}
