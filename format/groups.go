package format

import (
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// groupList is a table of groups and their members being read.
type groupList struct {
	*listTable
	group, member int // columns

	places map[string]int // in groups, by name
	joined map[membership]bool
	order  []string // of the groups
}

type membership struct {
	group  string
	member coloring.Vertex
}

// readGroups reads rows of a group and a member. A group's members must all differ.
func (s *source) readGroups() (*Input, error) {
	lists, err := s.openLists(table.Open(s.text))
	if err != nil {
		return nil, err
	}
	g := &groupList{listTable: lists, places: map[string]int{}, joined: map[membership]bool{}}
	if err := g.chooseColumns(); err != nil {
		return nil, err
	}
	if err := g.eachRow(g.addRow); err != nil {
		return nil, err
	}
	if g.pairs == 0 && g.InnerDelimiter(g.member) != "" {
		return nil, s.refuse(text.Errorf(0, "no group has two rows, and the cells of column %d seem to hold lists", g.member+1),
			reading{format: Cliques, columns: strconv.Itoa(g.member + 1), condition: "those in a cell must all differ"})
	}
	input, err := g.finishNamed(g.names)
	if err == nil {
		s.note("found %s", text.Count(len(g.order), "group"))
		g.doubt(input.Graph)
		s.doubtNames(g.names, &g.Rows)
	}
	return input, err
}

func (g *groupList) chooseColumns() error {
	const hint = "give --columns GROUP,MEMBER, such as a student's column and then an exam's"
	columns, headings := g.Places, g.Headings()
	switch who, what, named := g.Enrollment(); {
	case len(g.Sample) == 0:
		return nil // reading the rows says why
	case len(columns) != 2 || columns[0] == columns[1]:
		fault := g.refuse(text.Errorf(g.Sample[0].Line, "a group and its member take two columns, not %d", len(slices.Compact(columns))).Try(hint), sheetReadings(g.Table)...)
		return fault.Try(g.WithColumns(fault.Hint))
	case g.Options.Columns == "" && named && what < who:
		return g.refuse(text.Errorf(g.Heading.Line, "the second column, %s, would be the one colored", text.Show(headings[who])),
			reading{columns: columnPair(who, what), condition: text.Show(headings[what]) + " is to be colored"},
			reading{columns: columnPair(what, who), condition: text.Show(headings[who]) + " is"})
	}
	g.group, g.member = columns[0], columns[1]
	return nil
}

func (g *groupList) addRow(line int, cells []string) error {
	group, name := norm.NFC.String(table.Cell(cells, g.group)), table.Cell(cells, g.member)
	switch {
	case name == "":
		return nil
	case group == "":
		// Merged cells leave such gaps, and then the group is the one above.
		return text.Errorf(line, "%s has no group in column %d", text.Show(name), g.group+1).Try("name the group on every row")
	}
	v := g.names.vertex(name)
	if g.joined[membership{group, v}] {
		return nil
	}
	place, seen := g.places[group]
	if !seen {
		place = len(g.groups)
		g.places[group], g.order, g.groups = place, append(g.order, group), append(g.groups, nil)
	}
	others := g.groups[place]
	if err := g.reserve(line, len(others)); err != nil {
		return err
	}
	g.pairs += len(others)
	g.groups[place], g.joined[membership{group, v}] = append(others, v), true
	return nil
}

// doubt warns of groups that fell apart, and of a header in unknown words.
func (g *groupList) doubt(graph *coloring.Graph) {
	if graph.Size() == 0 {
		g.warn(text.Errorf(0, "found no edges: no group in column %d has two members", g.group+1).Try("check --columns"))
		return
	}
	first := g.Sample[0]
	if v, ok := g.names.word(table.Cell(first.Cells, g.member)); ok && g.Header == DetectHeader && g.Heading.Cells == nil && degree(graph, g.names.final(v)) == 0 {
		g.warnOfFirstLine(first.Line, "%s was read as a vertex, but has no edges and its line may be a header", text.Show(first.Cells[g.member]))
	}
	spellings := map[string]string{}
	for _, group := range g.order {
		key := looseSpelling(group)
		if other, seen := spellings[key]; seen {
			g.warn(text.Errorf(0, "%s and %s were read as different groups", text.Show(other), text.Show(group)).Try("spell them alike if they are one"))
			return
		}
		spellings[key] = group
	}
}
