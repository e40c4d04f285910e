package comparison

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/suggest"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
)

// An entry is an input of a comparison, with what a table says about it.
type entry struct {
	name   string // as the user or the table wrote it
	path   string
	family string
	flags  []string // of the reader
	known  compare.Known
}

// entries returns the inputs, with what --list and --known say about them.
func (c *comparison) entries(ctx context.Context, inputs []string) ([]entry, error) {
	var entries []entry
	for _, path := range inputs {
		entries = append(entries, entry{name: path, path: path})
	}
	listed, err := c.readTable(ctx, c.List)
	if err != nil {
		return nil, err
	}
	known, err := c.readTable(ctx, c.Known)
	if err != nil {
		return nil, err
	}
	for _, e := range listed {
		if _, err := os.Stat(e.path); err != nil && c.Known != "" {
			e.path = c.locate(c.Known, e.name)
		}
		entries = append(entries, e)
	}
	if len(inputs) == 0 && c.List == "" {
		entries = known
	} else if c.Known != "" {
		c.lookUp(entries, known)
	}
	if len(entries) == 0 {
		return nil, exit.Usagef("there is nothing to run: name a FILE, or use --list, --known or --random")
	}
	return entries, nil
}

func paths(entries []entry) []string {
	var files []string
	for _, e := range entries {
		files = append(files, e.path)
	}
	return files
}

// lookUp completes entries from the rows of known that are for the same files.
func (c *comparison) lookUp(entries, known []entry) {
	canonical := func(path string) string {
		if absolute, err := filepath.Abs(path); err == nil {
			path = absolute
		}
		target, _ := filepath.EvalSymlinks(path)
		return cmp.Or(target, path)
	}
	byPath := map[string]entry{}
	for _, row := range known {
		byPath[canonical(row.path)] = row
	}
	for i := range entries {
		e := &entries[i]
		row, found := byPath[canonical(e.path)]
		if !found {
			c.con.Warnf("%s has no row for %s; its paths start from its own folder, or from --data", c.Known, e.name)
		}
		e.known, e.family, e.flags = cmp.Or(row.known, e.known), cmp.Or(e.family, row.family), slices.Concat(row.flags, e.flags)
	}
}

func (c *comparison) chooseFamilies(entries []entry) ([]entry, error) {
	var families []string
	for _, e := range entries {
		families = append(families, e.family)
	}
	for _, family := range c.Families {
		if !slices.Contains(families, family) {
			return nil, exit.Usagef("no input is of the family %q%s", family, suggest.Hint(family, families))
		}
	}
	return slices.DeleteFunc(entries, func(e entry) bool { return len(c.Families) > 0 && !slices.Contains(c.Families, e.family) }), nil
}

// load reads e's file, and shuffles it if asked.
func (c *comparison) load(ctx context.Context, e entry) (compare.Instance, error) {
	s := *c.Settings
	flags := pflag.NewFlagSet(e.name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	s.AddReaderFlags(flags)
	if err := flags.Parse(e.flags); err != nil || flags.NArg() > 0 {
		return compare.Instance{}, fmt.Errorf("%s: %q in its table are not valid flags for reading a file", e.name, strings.Join(e.flags, " "))
	}
	file, err := input.Read(ctx, c.con.Quiet(true), e.path, &s, format.AnyKind)
	if err != nil {
		return compare.Instance{}, err
	}
	if file.IsLoose() || slices.ContainsFunc(c.entrants, func(e config.Entrant) bool { return e.Settings.SpeaksOfColors() }) {
		if file, err = file.AsCSP(ctx); err != nil {
			return compare.Instance{}, err
		}
	}
	in := compare.Instance{Name: e.name, Family: e.family, Known: e.known}
	seed, shuffle := uint64(c.Shuffle), c.Shuffle >= 0
	switch {
	case file.Graph != nil:
		if in.Graph = (&coloring.Problem{Graph: file.Graph, Colors: c.Colors}); shuffle {
			in.Graph.Graph = gen.ShuffleGraph(file.Graph, seed)
		}
	case file.CNF != nil:
		if in.CNF = file.CNF; shuffle {
			in.CNF = gen.ShuffleCNF(file.CNF, seed)
		}
	case file.CSP != nil:
		if in.CSP = file.CSP.Formula; shuffle {
			in.CSP, _ = gen.ShuffleCSP(in.CSP, seed)
		}
	default:
		in.Problem, err = c.reduced(ctx, file)
	}
	return in, err
}

// Listed returns the files that the tables of run name. It leaves alone a table
// that could not be read again, and one that is faulty, which fails the run.
func Listed(run config.Run) []string {
	s := &run.Settings
	for _, table := range []string{s.List, s.Known} {
		if info, err := os.Stat(table); table != "" && (err != nil || !info.Mode().IsRegular()) {
			return nil
		}
	}
	c := comparison{Settings: s, con: console.New(strings.NewReader(""), io.Discard, io.Discard)}
	entries, err := c.entries(context.Background(), run.Inputs)
	if err != nil {
		return nil
	}
	return paths(entries[len(run.Inputs):])
}
