package format

import (
	"cmp"
	"slices"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// GeoDa, PySAL and spdep keep the neighbors of regions in GAL and GWT files.

// regions is such a file being read.
type regions struct {
	*builder
	table.Rows
	names      *nameTable
	declared   int
	headerLine int
	hasSource  bool // the header is the long one
}

// openRegions reads the header: "n", or "0 n SOURCE KEY".
func (s *source) openRegions(rows table.Rows) (*regions, error) {
	r := &regions{builder: &builder{source: s}, Rows: rows, names: newNameTable(s)}
	if !r.Next() {
		return nil, cmp.Or(r.Err, error(text.Errorf(0, "the file has no header")))
	}
	count := r.Cells[0]
	r.hasSource = count == "0" && len(r.Cells) > 1
	if r.hasSource {
		count = r.Cells[1]
	}
	n, ok := text.Natural(count)
	if !ok || len(r.Cells) > 1 && !r.hasSource {
		return nil, text.Errorf(r.Line, `the header %s should read "REGIONS" or "0 REGIONS SOURCE KEY"`, text.Show(r.Text()))
	}
	r.declared, r.headerLine = n, r.Line
	return r, s.checkItems(r.Line, count, "regions")
}

// parseGAL reads, for each region, a line "ID COUNT" and a line of its neighbors.
func (s *source) parseGAL(rows table.Rows) (*regions, error) {
	r, err := s.openRegions(rows)
	if err != nil {
		return nil, err
	}
	listed := map[coloring.Vertex]bool{}
	for r.Next() {
		count, ok := text.Natural(table.Cell(r.Cells, 1))
		if !ok || len(r.Cells) != 2 {
			return nil, text.Errorf(r.Line, "%s should be a region and the number of its neighbors", text.Show(r.Text()))
		}
		name, line := r.Cells[0], r.Line
		u := r.names.vertex(name)
		if listed[u] {
			return nil, text.Errorf(line, "region %s is listed twice", text.Show(name))
		}
		listed[u] = true
		if count == 0 {
			continue
		}
		if !r.Next() || len(r.Cells) != count || slices.Contains(r.Cells, "") {
			return nil, cmp.Or(r.Err, error(text.Errorf(line, "region %s declares %s, and the next line does not list as many", text.Show(name), text.Count(count, "neighbor"))))
		}
		for _, neighbor := range r.Cells {
			r.add(r.Line, u, r.names.vertex(neighbor))
		}
	}
	if r.Err == nil && (len(listed) != r.declared || r.names.count() != r.declared) {
		return nil, text.Errorf(r.headerLine, "the header declares %s, but the file lists %d and names %d", text.Count(r.declared, "region"), len(listed), r.names.count())
	}
	return r, r.Err
}

func (s *source) isGAL(rows table.Rows) bool {
	r, err := s.parseGAL(rows)
	return err == nil && len(r.edges) > 0
}

func (s *source) readGAL() (*Input, error) {
	r, err := s.parseGAL(table.Open(s.text))
	if err != nil {
		return nil, err
	}
	return r.finishBothWays(r.names)
}

// isGWT knows the long header above rows of two ids and a weight. Any header will
// do under the extension.
func (s *source) isGWT(rows table.Rows) bool {
	r, err := s.openRegions(rows)
	if err != nil {
		return false
	}
	if s.hinted() == GWT {
		return len(r.Cells) != 3 || !text.IsNumber(r.Cells[2])
	}
	return r.hasSource && len(r.Cells) > 3 && !text.IsNumber(r.Cells[2]) && r.readWeights() == nil && len(r.edges) > 0
}

func (r *regions) readWeights() error {
	for r.Next() {
		if len(r.Cells) != 3 || !text.IsNumber(r.Cells[2]) || slices.Contains(r.Cells, "") {
			return text.Errorf(r.Line, "%s should be two regions and a weight", text.Show(r.Text()))
		}
		// A kernel gives each region a weight of its own, which is no loop.
		if u, v := r.names.vertex(r.Cells[0]), r.names.vertex(r.Cells[1]); u != v {
			r.add(r.Line, u, v)
		}
	}
	if named := r.names.count(); r.Err == nil && named > r.declared {
		return text.Errorf(r.headerLine, "the header declares %s, but the file names %d", text.Count(r.declared, "region"), named)
	}
	return r.Err
}

func (s *source) readGWT() (*Input, error) {
	r, err := s.openRegions(table.Open(s.text))
	if err != nil {
		return nil, err
	}
	if err := r.readWeights(); err != nil {
		return nil, err
	}
	if !r.names.declareUpTo(r.declared) {
		s.remark(text.Errorf(r.headerLine, "the file does not name %s without neighbors", text.Count(r.declared-r.names.count(), "region")))
	}
	return r.finishBothWays(r.names)
}
