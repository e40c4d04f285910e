package format

import (
	"io"
	"iter"
	"strconv"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/xcsp3"
	"github.com/skewball/skewball/reduce/model"
)

// Model is a constraint model, with what its file shows of a solution.
type Model struct {
	*model.Model
	Outputs []Output
	// Padding holds the variables, by their place in Vars, that only fill out an array: no
	// constraint names them, as it does others of that array. XCSP3's published counts of
	// solutions leave them out.
	Padding []int
	// Narrowed says that the reader had to guess the bounds of a variable. The file may then
	// have solutions that the model lacks, and, unless KeepsBest, better ones.
	Narrowed, KeepsBest bool

	tables *xcsp3.Tables // nil unless the file can be read as a CSP too
}

// Output is a variable or an array that an answer shows.
type Output struct {
	Name    string
	Indices []IndexRange // one for each dimension of an array
	Cells   []model.Int  // the variable, or the array row by row
	Boolean bool         // 0 and 1 stand for false and true
}

// IndexRange is the indices from First to Last.
type IndexRange struct{ First, Last int64 }

// Shown yields the cells of all outputs, with names such as x and y[2][1].
func (m *Model) Shown() iter.Seq2[string, model.Int] {
	return func(yield func(string, model.Int) bool) {
		for _, output := range m.Outputs {
			for i, cell := range output.Cells {
				if !yield(output.Name+subscripts(output.Indices, int64(i)), cell) {
					return
				}
			}
		}
	}
}

func subscripts(indices []IndexRange, cell int64) string {
	if len(indices) == 0 {
		return ""
	}
	r := indices[len(indices)-1]
	length := max(r.Last-r.First+1, 1)
	return subscripts(indices[:len(indices)-1], cell/length) + "[" + strconv.FormatInt(r.First+cell%length, 10) + "]"
}

// CSP returns what the file is read as without [Options.Models], which takes about
// as long as reading it. It is nil unless that is an XCSP3 file of tables and
// allDifferent alone, which expand within the limits.
func (m *Model) CSP() *CSP {
	if m.tables == nil || m.Model == nil {
		return nil
	}
	p, _ := m.expand()
	return p
}

// Loose reports whether the file holds only tables that leave nearly every value many
// partners, as those of random CSPs do. Then CSP is the better formula to search.
func (m *Model) Loose() bool { return m.tables != nil && m.tables.Loose() }

// Colors returns s in the colors of CSP, without building that. It is nil if the
// file holds more than tables and allDifferent.
func (m *Model) Colors(s model.Solution) csp.Assignment {
	if m.tables == nil || len(s) > len(m.tables.Values()) {
		return nil
	}
	return m.tables.Colors(s)
}

// ReadValues reads values for the cells that Shown names, in the forms that
// [ReadAssignment] takes for a CSP. They need not be a solution, and some may be missing.
func (m *Model) ReadValues(r io.Reader, name string) (map[string]int64, error) {
	a := assignmentFile{names: []string{}}
	for cell := range m.Shown() {
		a.names = append(a.names, cell)
	}
	a.size = len(a.names)
	if err := a.read(r); err != nil {
		return nil, inFile(name, err)
	}
	values := map[string]int64{}
	for x, cell := range a.names {
		if a.given[x] {
			values[cell] = a.values[x]
		}
	}
	return values, nil
}
