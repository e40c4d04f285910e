package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/gen"
	"github.com/skewball/skewball/internal/suggest"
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
	for _, input := range inputs {
		entries = append(entries, entry{name: input, path: input})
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
			e.path = beside(c.Known, e.name)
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
	for _, e := range entries {
		if slices.ContainsFunc([]string{c.Output, c.Plot, c.Save}, func(file string) bool { return file != "" && sameFile(file, e.path) }) {
			return nil, exit.Usagef("%s is an input, and would be overwritten", e.path)
		}
	}
	return c.chooseFamilies(entries)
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
			c.con.Warnf("%s has no row for %s; its paths start from its own folder", c.Known, e.name)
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

// beside returns where a table's file is.
func beside(table, file string) string {
	if filepath.IsAbs(file) {
		return file
	}
	return filepath.Join(filepath.Dir(table), file)
}

// readTable reads the TSV at path, if there is one.
func (c *comparison) readTable(ctx context.Context, path string) ([]entry, error) {
	if path == "" {
		return nil, nil
	}
	text, _, err := readFile(ctx, c.con, path, func(r io.Reader, _ string) ([]byte, error) { return io.ReadAll(r) })
	if err != nil {
		return nil, err
	}
	var header []string
	var entries []entry
	for i, line := range strings.Split(strings.TrimPrefix(string(text), "\ufeff"), "\n") {
		if strings.TrimSpace(line) == "" || line[0] == '#' {
			continue
		}
		cells := strings.Split(line, "\t")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		if header == nil {
			header, err = cells, checkHeader(cells, path == c.Known)
		} else {
			var e entry
			e, err = parseEntry(header, cells)
			e.path = beside(path, e.name)
			entries = append(entries, e)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
	}
	return entries, nil
}

// checkHeader puts header in lower case, and looks for the columns it needs.
func checkHeader(header []string, ofAnswers bool) error {
	for i := range header {
		header[i] = strings.ToLower(header[i])
	}
	answers := []string{"status", "best_known", "chi_at_least", "chi_at_most"}
	switch {
	case !slices.Contains(header, "file"):
		return errors.New(`the header has no column "file"; columns are separated by tabs`)
	case ofAnswers && !slices.ContainsFunc(header, func(column string) bool { return slices.Contains(answers, column) }):
		return fmt.Errorf("the header has no column of answers: %s", strings.Join(answers, ", "))
	}
	return nil
}

func parseEntry(header, cells []string) (e entry, err error) {
	if len(cells) > len(header) {
		return e, fmt.Errorf("the row has %d cells, the header %d", len(cells), len(header))
	}
	var optimal bool
	for i, cell := range cells {
		if cell == "" || cell == "-" {
			continue
		}
		valid := true
		switch word := strings.ToLower(cell); header[i] {
		case "file":
			e.name = cell
		case "family":
			e.family = cell
		case "flags":
			e.flags = strings.Fields(cell)
		case "status":
			e.known.Status, valid = map[string]csp.Status{
				"sat": csp.Sat, "satisfiable": csp.Sat, "unsat": csp.Unsat, "unsatisfiable": csp.Unsat, "unknown": csp.Unknown,
			}[word]
		case "optimal":
			optimal, valid = map[string]bool{"yes": true, "true": true, "no": false, "false": false}[word]
		case "best_known", "chi_at_most":
			e.known.AtMost, valid = parseCount(cell)
		case "chi_at_least":
			e.known.AtLeast, valid = parseCount(cell)
		}
		if !valid {
			return e, fmt.Errorf("%.40q is no value for the column %s", cell, header[i])
		}
	}
	if optimal {
		e.known.AtLeast = max(e.known.AtLeast, e.known.AtMost)
	}
	switch {
	case e.name == "":
		return e, errors.New("the row names no file")
	case e.known.AtMost > 0 && e.known.AtLeast > e.known.AtMost:
		return e, errors.New("the row's lower bound is above its upper bound")
	}
	return e, nil
}

func parseCount(cell string) (int, bool) {
	n, err := strconv.Atoi(cell)
	return n, err == nil && n >= 0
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
	file, err := Read(ctx, c.con.Quiet(true), e.path, &s, format.AnyKind)
	if err != nil {
		return compare.Instance{}, err
	}
	in := compare.Instance{Name: e.name, Family: e.family, Known: e.known}
	seed, shuffle := uint64(c.Shuffle), c.Shuffle >= 0
	switch {
	case file.Graph != nil:
		if in.Graph = (&compare.GraphProblem{Graph: file.Graph, Colors: c.Colors}); shuffle {
			in.Graph.Graph = gen.ShuffleGraph(file.Graph, seed)
		}
	case file.CNF != nil:
		if in.CNF = file.CNF; shuffle {
			in.CNF = gen.ShuffleCNF(file.CNF, seed)
		}
	default:
		if in.CSP = file.CSP.Formula; shuffle {
			in.CSP = shuffleCSP(in.CSP, seed)
		}
	}
	return in, nil
}

// shuffleCSP renames f's variables at random, and reorders its constraints.
func shuffleCSP(f *csp.Formula, seed uint64) *csp.Formula {
	random := rand.New(rand.NewPCG(seed, 0))
	renamed, shuffled := random.Perm(f.Vars()), csp.New(f.Vars(), f.Colors())
	for _, i := range random.Perm(f.Len()) {
		constraint := slices.Clone(f.Constraint(i))
		for j, l := range constraint {
			constraint[j].Var = csp.Var(renamed[l.Var])
		}
		shuffled.Add(constraint...)
	}
	for _, i := range random.Perm(len(f.Pairs())) {
		pair := f.Pairs()[i]
		shuffled.Differ(csp.Var(renamed[pair.A]), csp.Var(renamed[pair.B]))
	}
	return shuffled
}
