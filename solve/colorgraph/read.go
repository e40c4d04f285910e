package colorgraph

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
)

// Load returns the Shape of that name, or else reads the file at that path.
func Load(nameOrPath string) (Family, error) {
	switch shape := Shape(nameOrPath); shape {
	case Cycle, Complete, Hypercube:
		return shape, nil
	}
	file, err := os.Open(nameOrPath)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("the color graph %q is not cycle, complete or hypercube, and there is no such file", nameOrPath)
	}
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	g, err := Read(file, nameOrPath)
	if err != nil {
		return nil, err
	}
	return g, nil
}

// Read reads a graph from a list of arcs, one a line: "1 2", "1,2", "1 -> 2" or
// "a 1 2". "e 1 2" is an arc each way, as in DIMACS. Colors count from 1, or
// from 0 if 0 occurs. Comments start with "#", and lines that start with the
// word "c" or "p" are skipped. Messages begin with name.
func Read(r io.Reader, name string) (*Graph, error) {
	if r == nil {
		return nil, fmt.Errorf("%s: there is nothing to read", name)
	}
	var arcs []Arc
	lines := bufio.NewScanner(r)
	for line := 1; lines.Scan(); line++ {
		found, err := parseLine(strings.TrimPrefix(lines.Text(), "\ufeff"))
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, line, err)
		}
		arcs = append(arcs, found...)
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(arcs) == 0 {
		return nil, fmt.Errorf("%s: the color graph has no arcs", name)
	}
	origin, last := csp.Color(1), csp.Color(0)
	for _, a := range arcs {
		origin, last = min(origin, a.From, a.To), max(last, a.From, a.To)
	}
	for i, a := range arcs {
		arcs[i] = Arc{a.From - origin, a.To - origin}
	}
	g, err := build(int(last-origin)+1, arcs, int(origin))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	g.name = name
	return g, nil
}

func parseLine(line string) ([]Arc, error) {
	line, _, _ = strings.Cut(line, "#")
	fields := strings.Fields(strings.ReplaceAll(strings.ReplaceAll(line, "->", " "), ",", " "))
	if len(fields) == 0 || fields[0] == "c" || fields[0] == "p" {
		return nil, nil
	}
	bothWays := fields[0] == "e"
	if bothWays || fields[0] == "a" {
		fields = fields[1:]
	}
	if len(fields) != 2 {
		return nil, fmt.Errorf("an arc is two colors, such as \"1 2\", not %.40q", strings.TrimSpace(line))
	}
	var ends [2]csp.Color
	for i, field := range fields {
		c, err := strconv.Atoi(field)
		if err != nil || c < 0 || c > maxColors {
			return nil, fmt.Errorf("%.40q is not a color: colors are whole numbers up to %d", field, maxColors)
		}
		ends[i] = csp.Color(c)
	}
	if bothWays {
		return []Arc{{ends[0], ends[1]}, {ends[1], ends[0]}}, nil
	}
	return []Arc{{ends[0], ends[1]}}, nil
}
