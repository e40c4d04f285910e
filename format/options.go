package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
)

// Kind is the kind of problem that a caller can use.
type Kind uint8

// The zero Kind takes any problem.
const (
	AnyKind     Kind = iota
	GraphKind        // a graph
	FormulaKind      // a CNF formula, a CSP, a model or a MaxSAT problem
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
	ExpectLoops Loops = "expect" // dropped without a warning, as a Hessian's diagonal is
)

// Neighbors says what two regions of a map must share to be joined by an edge.
type Neighbors string

// The empty Neighbors means SharedBorder.
const (
	SharedBorder Neighbors = "border" // a stretch of border: rook contiguity
	SharedCorner Neighbors = "corner" // a point is enough: queen contiguity
)

// Jacobian says which lines of a sparse matrix are colored.
type Jacobian string

// With the empty Jacobian, a matrix is an adjacency matrix.
const (
	JacobianColumns Jacobian = "columns" // columns that share a row must differ
	JacobianRows    Jacobian = "rows"    // rows that share a column must differ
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
	// Sheet picks a workbook's sheet.
	Sheet string
	// Encoding names the text's encoding, such as "windows-1251".
	Encoding string
	// Neighbors and ID are for maps. ID is the property that names a region.
	Neighbors Neighbors
	ID        string
	// Jacobian is for a Matrix Market file, which may then have any shape.
	Jacobian Jacobian
	// ListEdges fills Input.Edges.
	ListEdges bool
	// KeepRepeats counts each of them in the Report, and refuses a format in which an
	// edge cannot stand twice. It implies ListEdges.
	KeepRepeats bool
	// Weight picks the column of an edge list, by number from 1 or by name, that fills
	// Input.Weights. It implies ListEdges.
	Weight string
	// Models lets a file be an [Input.Model] or an [Input.MaxSAT]. Without it those are
	// refused, but an XCSP3 file of only tables and allDifferent is an [Input.CSP].
	Models bool
	// Strict makes an error of every warning.
	Strict bool
	// Threads is the most that read a large graph; 0 means one per core. It has no
	// effect on what is read.
	Threads int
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
	if o.Loops != "" && o.Loops != DropLoops && o.Loops != RefuseLoops && o.Loops != ExpectLoops {
		return fmt.Errorf("unknown rule for loops %q: choose %s or %s", o.Loops, DropLoops, RefuseLoops)
	}
	if o.Neighbors != "" && o.Neighbors != SharedBorder && o.Neighbors != SharedCorner {
		return fmt.Errorf("unknown rule for neighbors %q: choose %s or %s", o.Neighbors, SharedBorder, SharedCorner)
	}
	if o.Threads < 0 {
		return fmt.Errorf("%d is not a number of threads", o.Threads)
	}
	if _, err := text.LookUpEncoding(o.Encoding); err != nil {
		return err
	}
	if o.Jacobian != "" && o.Jacobian != JacobianColumns && o.Jacobian != JacobianRows {
		return fmt.Errorf("unknown side of a Jacobian %q: choose %s or %s", o.Jacobian, JacobianColumns, JacobianRows)
	}
	return o.validateColumns()
}

func (o Options) validateColumns() error {
	columns := o.columns()
	unusable := slices.ContainsFunc(columns, func(column string) bool {
		first, last, numbered := table.Span(column)
		return column == "" || numbered && (first < 0 || last < first)
	}) || len(slices.Compact(slices.Sorted(slices.Values(columns)))) < len(columns)
	switch isList := slices.Contains([]Format{Adjacency, Cliques, Ticks, RowTicks}, o.Format); {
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
