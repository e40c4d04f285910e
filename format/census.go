package format

import (
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// counties is the US Census Bureau's county adjacency file being read. A row holds a
// county's name and code, then a neighbor's. The layout of 2010 leaves the first two
// empty where they repeat; later ones fill them, and have a header.
type counties struct {
	*builder
	vertices     map[int]coloring.Vertex // by code, which a spreadsheet may have cut short
	codes, names []string
	headed       bool
	continued    bool // some row has left its county out
}

var censusHeader = []string{"County Name", "County GEOID", "Neighbor Name", "Neighbor GEOID"}

func (s *source) parseCensus(rows table.Rows) (*counties, error) {
	c := &counties{builder: &builder{source: s}, vertices: map[int]coloring.Vertex{}}
	county := coloring.Vertex(-1)
	for rows.Next() {
		cell := func(i int) string { return table.Cell(rows.Cells, i) }
		if county < 0 && slices.EqualFunc(rows.Cells[:min(len(rows.Cells), 4)], censusHeader, strings.EqualFold) {
			c.headed = true
			continue
		}
		if county >= 0 && table.IsTotal(rows.Cells) && cell(2) == "" {
			s.note("skipped the total on line %d", rows.Line)
			continue
		}
		continues, isIsland := county >= 0 && cell(0) == "" && cell(1) == "", cell(2) == "" && cell(3) == ""
		if !continues && !text.IsNatural(cell(1)) || !isIsland && !text.IsNatural(cell(3)) || text.IsNumber(cell(2)) ||
			!c.headed && len(rows.Cells) != 4 && (!isIsland || county < 0) {
			return nil, text.Errorf(rows.Line, "%s should be a county's name and code, and a neighbor's", text.Show(rows.Text()))
		}
		if continues {
			c.continued = true
		} else {
			county = c.vertex(cell(0), cell(1))
		}
		if isIsland {
			continue
		}
		// Each county is listed among its own neighbors, which is no loop.
		if neighbor := c.vertex(cell(2), cell(3)); neighbor != county {
			c.add(rows.Line, county, neighbor)
		}
	}
	if rows.Err == nil && county < 0 {
		return nil, text.Errorf(0, "the file has no counties")
	}
	return c, rows.Err
}

func (c *counties) vertex(name, code string) coloring.Vertex {
	number, _ := text.Natural(code)
	v, known := c.vertices[number]
	if !known {
		v = coloring.Vertex(len(c.codes))
		c.vertices[number] = v
		c.codes, c.names = append(c.codes, strings.Clone(code)), append(c.names, "")
	}
	if c.names[v] == "" {
		c.names[v] = strings.Clone(name)
	}
	return v
}

// isCensus leaves a full table with --columns to the reader of edge lists.
func (s *source) isCensus(rows table.Rows) bool {
	first := rows
	if !first.Next() || len(first.Cells) < 4 {
		return false
	}
	c, err := s.trial().parseCensus(rows)
	return err == nil && (c.continued || c.headed && s.Columns == "")
}

func (s *source) readCensus() (*Input, error) {
	c, err := s.parseCensus(table.Open(s.text))
	if err != nil {
		return nil, err
	}
	names := c.names
	switch columns := strings.Join(s.columns(), ","); {
	case columns != "" && columns != "1,3" && columns != "2,4":
		return nil, text.Errorf(0, "the counties' names are in the columns 1,3 and their codes in 2,4, not in %s", text.Show(s.Columns))
	case columns == "2,4":
		names = c.codes
	case !areLabels(names):
		names = c.codes
		s.note("named the counties by their codes, since their names are not all different")
	}
	listed := len(c.edges)
	input, err := c.finish(len(names), names)
	if err == nil {
		s.report.Merged = max(0, listed-2*input.Graph.Size())
	}
	return input, err
}
