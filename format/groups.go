package format

import (
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// groupList is a table of groups and their members being read.
type groupList struct {
	*builder
	table.Lists
	names         *nameTable
	group, member int // columns

	members map[string][]coloring.Vertex // by group
	joined  map[membership]bool
	order   []string // of the groups
}

type membership struct {
	group  string
	member coloring.Vertex
}

// readGroups reads rows of a group and a member. A group's members must all differ.
func (s *source) readGroups() (*Input, error) {
	lists, err := table.SniffLists(table.Open(s.text), s.request())
	if err != nil {
		return nil, err
	}
	g := &groupList{builder: &builder{source: s}, Lists: lists, names: newNameTable(s),
		members: map[string][]coloring.Vertex{}, joined: map[membership]bool{}}
	if err := g.chooseColumns(); err != nil {
		return nil, err
	}
	if err := s.eachList(&g.Lists, g.addRow); err != nil {
		return nil, err
	}
	if len(g.edges) == 0 && table.InnerDelimiter(g.Sample, g.member) != "" {
		return nil, text.Errorf(0, "no group has two rows, and the cells of column %d seem to hold lists", g.member+1).
			Try(fmt.Sprintf("use --format cliques --columns %d", g.member+1))
	}
	input, err := g.finishNamed(g.names)
	if err == nil {
		s.note("found %s", text.Count(len(g.order), "group"))
		g.doubt(input.Graph)
		s.doubtNames(g.names, &g.Body)
	}
	return input, err
}

func (g *groupList) chooseColumns() error {
	const hint = "give --columns GROUP,MEMBER, such as a student's column and then an exam's"
	columns, names := g.Picked(), g.Heading.Cells
	switch {
	case len(g.Sample) == 0:
		return nil // reading the rows says why
	case len(columns) != 2 || columns[0] == columns[1]:
		return text.Errorf(g.Sample[0].Line, "a group and its member take two columns, not %d", len(slices.Compact(columns))).Try(withColumns(g.Heading, hint))
	case g.Columns == "" && table.NamesEvent(table.Cell(names, 0)) && table.NamesAttendee(table.Cell(names, 1)):
		return text.Errorf(g.Heading.Line, "the second column, %s, would be the one colored", text.Show(names[1])).
			Try("use --columns 2,1 to color " + text.Show(names[0]) + ", or --columns 1,2 if that is right")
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
	others := g.members[group]
	if others == nil {
		g.order = append(g.order, group)
	}
	if err := g.reserve(line, len(others)); err != nil {
		return err
	}
	for _, u := range others {
		g.add(line, v, u)
	}
	g.members[group], g.joined[membership{group, v}] = append(others, v), true
	return nil
}

// doubt warns of groups that fell apart, and of a header in unknown words.
func (g *groupList) doubt(graph *coloring.Graph) {
	if graph.Size() == 0 {
		g.warn(text.Errorf(0, "found no edges: no group in column %d has two members", g.group+1).Try("check --columns"))
		return
	}
	first := g.Sample[0]
	if v, ok := g.names.index[table.Cell(first.Cells, g.member)]; ok && g.Header == DetectHeader && g.Heading.Cells == nil && len(graph.Neighbors(g.names.final(v))) == 0 {
		g.warn(text.Errorf(first.Line, "%s was read as a vertex, but has no edges and its line may be a header", text.Show(first.Cells[g.member])).Try(headerHint))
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
