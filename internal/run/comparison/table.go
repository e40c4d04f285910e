package comparison

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/files/input"
)

// locate returns where a table's file is.
func (c *comparison) locate(table, file string) string {
	if filepath.IsAbs(file) {
		return file
	}
	return filepath.Join(cmp.Or(c.Data, filepath.Dir(table)), file)
}

// readTable reads the TSV, CSV or workbook at path, if there is one.
func (c *comparison) readTable(ctx context.Context, path string) ([]entry, error) {
	if path == "" {
		return nil, nil
	}
	text, err := input.ReadText(ctx, c.con, path)
	if err != nil {
		return nil, err
	}
	var header []string
	var entries []entry
	var commas bool
	for i, line := range strings.Split(text.Content, "\n") {
		if strings.TrimSpace(line) == "" || line[0] == '#' {
			continue
		}
		if header == nil {
			commas = strings.Contains(line, ",") && !strings.Contains(line, "\t")
		}
		cells, err := splitRow(line, commas)
		if err == nil && header == nil {
			header, err = cells, checkHeader(cells, path == c.Known)
		} else if err == nil {
			var e entry
			e, err = parseEntry(header, cells)
			e.path = c.locate(path, e.name)
			entries = append(entries, e)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
	}
	return entries, nil
}

func splitRow(line string, commas bool) (cells []string, err error) {
	cells = strings.Split(line, "\t")
	if commas {
		if cells, err = csv.NewReader(strings.NewReader(line)).Read(); err != nil {
			return nil, errors.New("a quote is out of place")
		}
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return cells, nil
}

// checkHeader puts header in lower case, and looks for the columns it needs.
func checkHeader(header []string, ofAnswers bool) error {
	for i := range header {
		header[i] = strings.ToLower(header[i])
	}
	answers := []string{"status", "best_known", "chi_at_least", "chi_at_most", "optimum"}
	switch {
	case !slices.Contains(header, "file"):
		return errors.New(`the header has no column "file"; columns are separated by tabs or commas`)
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
		case "optimum":
			optimum, err := strconv.ParseInt(cell, 10, 64)
			e.known.Optimum, valid = &optimum, err == nil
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
