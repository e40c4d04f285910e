package input

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/derived"
	"github.com/skewball/skewball/reduce/rules"
)

// Question is what the flags and their files ask about a graph. Both color and verify
// get theirs from here.
type Question struct {
	report.Question
	Precolor *report.File
	Centre   report.File // that Near came from

	legend    format.Legend
	reduction *derived.Reduction
}

// CheckInput holds c against the graph as it was read, not the one derived from it.
func (q *Question) CheckInput(c coloring.Coloring) error {
	if q.Graph == q.Input || q.Allow == rules.Clashes {
		return nil
	}
	return q.reduction.Check(c)
}

// An asker puts a Question together.
type asker struct {
	Question
	s    *config.Settings
	in   *Problem
	con  *console.Console
	kept Kept
}

// Question returns what s asks about in's graph. It has Near only if s has job flags: the
// ball search reads the file for a plain coloring.
func (k Kept) Question(ctx context.Context, con *console.Console, s *config.Settings, in *Problem) (*Question, error) {
	a := &asker{s: s, in: in, con: con, kept: k}
	return &a.Question, a.ask(ctx, a.readNear)
}

// Answered is Question for a table of colors that is to be checked, which it reads too.
// Its faults are the lines that fit no vertex or color, or why it is no coloring at all.
func (k Kept) Answered(ctx context.Context, con *console.Console, s *config.Settings, in *Problem, table Text) (_ *Question, c coloring.Coloring, faults []error, _ error) {
	a := &asker{s: s, in: in, con: con, kept: k}
	err := a.ask(ctx, func(context.Context) (coloring.Coloring, error) {
		legend := a.legend
		legend.MayLack = true // the rules say which vertices that is wrong for
		read, warnings, err := legend.ReadColoring(table.Reader(), table.Name)
		if c = read; err != nil {
			faults = append(faults, err)
		}
		for _, warning := range warnings {
			faults = append(faults, warning)
		}
		return c, nil
	})
	return &a.Question, c, faults, err
}

// Precolor returns the lists that the --precolor file of s gives in's vertices.
// Without such a file, it returns nothing.
func Precolor(ctx context.Context, con *console.Console, s *config.Settings, in *Problem) (coloring.Lists, *report.File, error) {
	if s.Precolor == "" {
		return nil, nil, nil
	}
	q, err := Kept{}.Question(ctx, con, s, in)
	return q.Lists, q.Precolor, err
}

// ask fills in the Question. The lists leave room for the colors that readColoring returns.
func (a *asker) ask(ctx context.Context, readColoring func(context.Context) (coloring.Coloring, error)) error {
	s := a.s
	a.Colors, a.Star, a.Balance, a.Allow = s.Colors, s.Hessian, s.Balance, rules.Allowance(s.Allow)
	if err := a.derive(ctx); err != nil {
		return err
	}
	a.legend = format.Legend{Graph: a.in.Graph, Edges: a.Ends, MayClash: a.Allow != "", MayLack: a.Allow == rules.Uncolored}.Indexed()
	for _, step := range []func(context.Context) error{a.readPalette, a.readSizes, a.readCapacity, a.readTogether, a.weigh} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	given, err := readColoring(ctx)
	if err == nil {
		err = a.readLists(ctx, given.Colors())
	}
	if err != nil {
		return err
	}
	if a.Near != nil && a.Colors == 0 {
		a.keepPalette()
	}
	return a.Validate()
}

func (a *asker) derive(ctx context.Context) (err error) {
	o := derived.Options{Edges: a.s.Edges, Distance: a.s.Distance}
	var listed []listedEdge
	if o.Edges {
		listed = listEdges(a.in.Input, a.s.KeepRepeats)
	}
	if a.s.KeepRepeats {
		o.Copies = countCopies(listed)
	}
	a.reduction, err = derived.Reduce(ctx, a.in.Graph, o)
	if err != nil && ctx.Err() != nil {
		return exit.ErrInterrupted
	} else if err != nil {
		return fmt.Errorf("%s: %w", a.in.Report.File, err)
	}
	a.Graph, a.Input = a.reduction.Graph, a.in.Graph
	if a.in.Report.Groups == 0 {
		a.InputEdges = &a.in.Report.Edges
	}
	if !o.Edges {
		return nil
	}
	a.Ends = append([]coloring.Edge{}, a.reduction.Edges...)
	for i, e := range listed {
		a.Ends[i] = e.Edge
	}
	if a.s.Weight != "" {
		a.Sizes, err = wholeWeights(a.in, listed)
	}
	return err
}

func (a *asker) read(ctx context.Context, flag, path string) (Text, error) {
	return a.kept.Read(ctx, a.con, flag, path, a.s, a.in)
}

func (a *asker) readPalette(ctx context.Context) error {
	a.Names = a.s.Palette
	if path := a.s.PaletteFile(); path != "" {
		text, err := a.read(ctx, "palette", path)
		if errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("--palette takes names with commas between them, or a file: %w", err)
		} else if err != nil {
			return err
		}
		a.Names, err = format.ReadPalette(text.Reader(), text.Name)
		if err := Heed(a.con, a.s, text.garbled, err); err != nil {
			return err
		}
		a.con.Infof("read %s: %s, from %q to %q", text.Name, console.Counted(len(a.Names), "color"), a.Names[0], a.Names[len(a.Names)-1])
		if a.Colors > 0 && a.Colors != len(a.Names) {
			return exit.Usagef("--colors %d and --palette, which names %d, contradict each other", a.Colors, len(a.Names))
		}
	}
	a.legend.Palette, a.Colors = a.Names, cmp.Or(len(a.Names), a.Colors)
	return nil
}

func (a *asker) readSizes(ctx context.Context) error {
	switch {
	case a.s.Sizes == "":
		return nil
	case a.s.Sizes == config.SizesFromGroups && a.Input.Groups() == 0:
		return exit.Usagef("--sizes groups needs a file of groups, read with --format cliques, groups or ticks, and %s is in the format %s", a.in.Report.File, a.in.Report.Format)
	case a.s.Sizes == config.SizesFromGroups:
		for v := range coloring.Vertex(a.Input.Order()) {
			a.Sizes = append(a.Sizes, int64(len(a.Input.GroupsOf(v))))
		}
		return nil
	}
	text, err := a.read(ctx, "sizes", a.s.Sizes)
	if err != nil {
		return err
	}
	sizes, err := a.legend.ReadSizes(text.Reader(), text.Name)
	if err != nil {
		return err
	}
	a.Sizes = slices.Repeat([]int64{1}, a.Graph.Order())
	for v, size := range sizes {
		a.Sizes[v] = size
	}
	others := ""
	if left := len(a.Sizes) - len(sizes); left > 0 {
		others = fmt.Sprintf("; the other %d count as 1", left)
	}
	a.con.Infof("read %s: sizes for %s%s", text.Name, console.Counted(len(sizes), a.Noun()), others)
	return nil
}

func (a *asker) readCapacity(ctx context.Context) error {
	if capacity, isCommon := a.s.CommonCapacity(); isCommon || a.s.Capacity == "" {
		a.Capacity = capacity
		return nil
	}
	text, err := a.read(ctx, "capacity", a.s.Capacity)
	if err != nil {
		return err
	}
	capacities, err := a.legend.ReadCapacities(text.Reader(), text.Name)
	if err != nil {
		return err
	}
	a.con.Infof("read %s: capacities for %s", text.Name, console.Counted(len(capacities), "color"))
	colors := cmp.Or(a.Colors, int(slices.Max(slices.Collect(maps.Keys(capacities))))+1)
	if colors > rules.MaxColors {
		return exit.Usagef("--colors %d is too many for a --capacity of each; the limit is %d", colors, rules.MaxColors)
	}
	a.Capacities = slices.Repeat([]int64{rules.MaxTotal}, colors)
	for c, capacity := range capacities {
		if int(c) < colors {
			a.Capacities[c] = capacity
		}
	}
	if c := slices.Index(a.Capacities, rules.MaxTotal); c >= 0 {
		return Heed(a.con, a.s, []*format.Error{{File: text.Name, Cause: fmt.Sprintf("no capacity is given for color %s, so it has no limit", a.ColorName(csp.Color(c)))}}, nil)
	}
	return nil
}

func (a *asker) readTogether(ctx context.Context) error {
	if a.s.Together == "" {
		return nil
	}
	text, err := a.read(ctx, "together", a.s.Together)
	if err == nil {
		a.Together, err = a.legend.ReadTogether(text.Reader(), text.Name)
	}
	if err == nil {
		a.con.Infof("read %s: %s to keep together", text.Name, console.Counted(len(a.Together), "set"))
	}
	return err
}

func (a *asker) readNear(ctx context.Context) (coloring.Coloring, error) {
	if a.s.Near == "" || a.s.JobFlags() == nil {
		return nil, nil
	}
	text, err := a.read(ctx, "near", a.s.Near)
	if err != nil {
		return nil, err
	}
	near, warnings, err := a.legend.ReadColoring(text.Reader(), text.Name)
	a.Near, a.Centre = near, text.File
	if a.s.Radius >= 0 {
		a.Radius = &a.s.Radius
	}
	return near, Heed(a.con, a.s, warnings, err)
}

// keepPalette asks for the colors of Near.
func (a *asker) keepPalette() {
	a.Colors = PaletteOf(a.Near, a.Lists)
	if a.Capacities != nil {
		a.Colors = min(a.Colors, len(a.Capacities))
	}
}

// PaletteOf returns the colors of an earlier coloring, and more if a list has none of them.
func PaletteOf(earlier coloring.Coloring, lists coloring.Lists) int {
	colors := max(1, earlier.Colors())
	for _, list := range lists {
		if len(list) > 0 {
			colors = max(colors, int(slices.Min(list))+1)
		}
	}
	return colors
}

// readLists reads the precolors. A list such as "not 2" gets at least so many colors.
func (a *asker) readLists(ctx context.Context, colors int) error {
	if a.s.Precolor == "" {
		return nil
	}
	text, err := a.read(ctx, "precolor", a.s.Precolor)
	if err != nil {
		return err
	}
	const manyColors = 1 << 12
	a.legend.Colors, a.legend.Spare = cmp.Or(len(a.Capacities), a.Colors), max(colors, a.spareColors())
	if a.Capacities == nil && a.Colors > max(manyColors, a.legend.Spare) {
		a.legend.Colors = 0
	}
	if a.Lists, err = a.legend.ReadLists(text.Reader(), text.Name); err != nil {
		return err
	}
	if len(a.Lists) == 0 {
		a.con.Warnf("%s gives no %s a color", text.Name, a.Noun())
	}
	a.con.Infof("read %s: colors for %s", text.Name, console.Counted(len(a.Lists), a.Noun()))
	a.Precolor = &text.File
	return nil
}

// spareColors returns how many colors that no list names are enough for a best coloring.
// Where only edges matter, a vertex finds a free one among one more than its neighbors.
func (a *asker) spareColors() int {
	g, most := a.Graph, 0
	if a.Star || a.Limited() || a.Balance || a.Together != nil {
		return g.Order()
	}
	for v := range coloring.Vertex(g.Order()) {
		degree := 0
		if g.Groups() == 0 {
			degree = len(g.Neighbors(v))
		}
		for _, group := range g.GroupsOf(v) {
			degree += len(g.Group(int(group))) - 1
		}
		most = max(most, degree)
	}
	return min(most+1, g.Order())
}
