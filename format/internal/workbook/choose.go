package workbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

// Gephi, Kumu and NodeXL keep a graph on two sheets.
var (
	edgesName = lazy.MustCompile(`(?i)^(edges?|links?|connections|ties)([ _]?(list|table))?$`)
	nodesName = lazy.MustCompile(`(?i)^(nodes?|vertex|vertices|elements)([ _]?(list|table))?$`)
)

var proseName = lazy.MustCompile(`(?i)^(read[ _]?me|about|notes|info|instructions)$`)

// Main reads the sheet that holds the problem: the wanted one, or without a wish
// the only one, or the edges of a workbook of nodes and edges.
func (b *Book) Main(wanted string) (_ *Sheet, err error) {
	defer blamePanic(&err)
	if wanted != "" {
		return b.named(wanted)
	}
	filled, others, err := b.filled()
	if err != nil {
		return nil, err
	}
	var nodes []tab
	if at := slices.IndexFunc(filled, func(t tab) bool { return nodesName.MatchString(t.name) }); at >= 0 && len(filled) == 2 && edgesName.MatchString(filled[1-at].name) {
		nodes, filled = []tab{filled[at]}, []tab{filled[1-at]}
	}
	if len(filled) > 1 {
		return nil, errSeveral(filled).Try("choose one with --sheet")
	}
	sheet, err := b.read(filled[0])
	if err != nil {
		return nil, err
	}
	others = append(others, nodes...)
	if others != nil {
		sheet.note("passed over %s", listed(others))
	}
	if nodes != nil {
		list, err := b.walk(nodes[0], false)
		if err != nil {
			return nil, err
		}
		sheet.nodeSheet, sheet.nodes = nodes[0].name, len(list.rows)-1 // less the header
	}
	return sheet, nil
}

// Aside reads a file that goes with a problem. The wish counts only where there
// is a choice.
func (b *Book) Aside(wanted string) (_ *Sheet, err error) {
	defer blamePanic(&err)
	filled, _, err := b.filled()
	switch {
	case err != nil:
		return nil, err
	case len(filled) == 1:
		return b.read(filled[0])
	}
	if t, ok := b.find(wanted); ok {
		return b.read(t)
	}
	hint := "save the one that is meant on its own"
	if wanted != "" {
		hint += ", or name it " + text.Show(wanted)
	}
	return nil, errSeveral(filled).Try(hint)
}

func errSeveral(filled []tab) *text.Error {
	return text.Errorf(0, "the workbook has several sheets: %s", listed(filled))
}

// filled returns the sheets that have a value in some cell. Hidden ones and a
// "Read me" are set apart, unless there are no others.
func (b *Book) filled() (likely, others []tab, err error) {
	for _, t := range b.tabs {
		switch first, err := b.walk(t, true); {
		case err != nil:
			return nil, nil, err
		case len(first.rows) == 0:
		case t.hidden, proseName.MatchString(t.name):
			others = append(others, t)
		default:
			likely = append(likely, t)
		}
	}
	if likely == nil && others == nil {
		return nil, nil, text.Errorf(0, "the workbook is empty")
	}
	if likely == nil {
		return others, nil, nil
	}
	return likely, others, nil
}

// find knows a sheet by its name in any case, or else by its number from 1. The
// numbers count the tabs that a user sees.
func (b *Book) find(wanted string) (tab, bool) {
	if at := slices.IndexFunc(b.tabs, func(t tab) bool { return strings.EqualFold(text.Trim(t.name), text.Trim(wanted)) }); at >= 0 {
		return b.tabs[at], true
	}
	shown := slices.DeleteFunc(slices.Clone(b.tabs), func(t tab) bool { return t.hidden })
	if n, ok := text.Natural(wanted); ok && n >= 1 && n <= len(shown) {
		return shown[n-1], true
	}
	return tab{}, false
}

func (b *Book) named(wanted string) (*Sheet, error) {
	if t, ok := b.find(wanted); ok {
		return b.read(t)
	}
	hint := "its sheets are " + listed(b.tabs)
	var names []string
	for _, t := range b.tabs {
		names = append(names, t.name)
	}
	if nearest, ok := text.Nearest(wanted, slices.Values(names)); ok {
		hint = "did you mean " + text.Show(nearest) + "?"
	}
	return nil, text.Errorf(0, "the workbook has no sheet %s", text.Show(wanted)).Try(hint)
}

func listed(tabs []tab) string {
	const most = 12
	var names []string
	for _, t := range tabs[:min(len(tabs), most)] {
		name := text.Show(t.name)
		if t.hidden {
			name += " (hidden)"
		}
		names = append(names, name)
	}
	if len(tabs) > most {
		names = append(names, "and "+strconv.Itoa(len(tabs)-most)+" more")
	}
	return strings.Join(names, ", ")
}
