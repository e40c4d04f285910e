package config

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/skewball/skewball/internal/lazy"
)

// Comparison holds the settings that only compare has.
type Comparison struct {
	Engines  []string // empty for the default
	Solvers  []string
	Colorers []string

	List     string
	Known    string
	Data     string
	Families []string
	Shuffle  int // negative if not given
	Random   int

	Plot string
	Save string
}

func (s *Settings) compareSettings() []setting {
	return []setting{
		{"engines", on(Compare), &list{field: &s.Engines, placeholder: "A,B"},
			"engines with their options, as in cycle:threads=2,gini:order; by default auto and gini, or all with --random"},
		{"solver", on(Compare), &list{field: &s.Solvers, placeholder: "COMMAND", verbatim: true},
			`an outside DIMACS solver, as in "cadical -q" or "NAME=PROGRAM ARGUMENTS {}"; may be repeated`},
		{"colorer", on(Compare), &list{field: &s.Colorers, placeholder: "COMMAND", verbatim: true},
			"an outside program that proves chromatic numbers, written as --solver is"},
		{"list", on(Compare), path{&s.List, reads},
			"a table whose file column names the inputs, and whose family column groups them"},
		{"known", on(Compare), path{&s.Known, reads},
			"a table of known answers; with no other input, all its files are run"},
		{"data", on(Compare), path{&s.Data, looksIn},
			"where the paths in those tables start, if not in their own folders"},
		{"family", on(Compare), &list{field: &s.Families, placeholder: "A,B"},
			"run only these families"},
		{"shuffle", on(Compare), integer{&s.Shuffle, "SEED", 0, math.MaxInt32},
			"renumber the vertices or variables of each input at random"},
		{"random", on(Compare), integer{&s.Random, "N", 1, math.MaxInt32},
			"run N generated instances in place of files, starting with number --seed"},
		{"plot", on(Compare), path{&s.Plot, writes},
			"draw a cactus plot as SVG"},
		{"save", on(Compare), path{&s.Save, writes},
			"where the first disagreement goes, shrunk; by default disagreement.cnf, .csp or .col"},
		{"output-format", on(Compare), choice{&s.OutputFormat, []string{"text", "csv", "json"}},
			"the result's format, if not the one that the extension of --output names"},
	}
}

// Entrant is an engine or an outside program in a comparison.
type Entrant struct {
	Name     string
	Settings Settings // the comparison's, with an engine's options applied
	Eager    bool     // solve.Options.Eager
	Args     []string // of an outside program
	Colorer  bool     // the program colors graphs, and solves no formulas
}

// allEngines is what --random runs by default.
func allEngines() []string {
	return append(engineNames(), "auto:eager", "cycle:eager", "cycle:boolean", "cover:hypercube", "gini:order", "gini:log")
}

// Entrants returns who takes part in the comparison, the engines first.
func (s *Settings) Entrants() ([]Entrant, error) {
	engines := s.Engines
	switch {
	case slices.Equal(engines, []string{"none"}):
		engines = nil
	case len(engines) == 0 && s.Random > 0:
		engines = allEngines()
	case len(engines) == 0:
		engines = []string{"auto", "gini"}
	}
	var entrants []Entrant
	for _, spec := range engines {
		e, err := s.parseEngine(spec)
		if err != nil {
			return nil, fmt.Errorf("--engines: %w", err)
		}
		entrants = append(entrants, e)
	}
	for i, line := range slices.Concat(s.Solvers, s.Colorers) {
		e, err := s.parseProgram(line)
		if err != nil {
			return nil, err
		}
		e.Colorer = i >= len(s.Solvers)
		entrants = append(entrants, e)
	}
	for i, e := range entrants {
		if slices.ContainsFunc(entrants[:i], func(other Entrant) bool { return other.Name == e.Name }) {
			return nil, fmt.Errorf("%s takes part twice; a program gets another name from NAME=PROGRAM", e.Name)
		}
	}
	if len(entrants) == 0 {
		return nil, errors.New("--engines none needs --solver or --colorer")
	}
	return entrants, nil
}

// parseEngine reads an engine's name and its options, joined by colons.
func (s *Settings) parseEngine(spec string) (Entrant, error) {
	e := Entrant{Name: spec, Settings: *s}
	words := strings.Split(spec, ":")
	if err := e.Settings.setForEngine("engine", words[0]); err != nil {
		return e, err
	}
	engine := e.Settings.Engine
	for _, word := range words[1:] {
		key, value, hasValue := strings.Cut(word, "=")
		var err error
		switch {
		case hasValue && (key == "threads" || key == "seed"):
			err = e.Settings.setForEngine(key, value)
		case word == "boolean":
			e.Settings.Boolean = true
		case word == "eager" && (engine == "auto" || engine == "cycle"):
			e.Eager = true
		case engine == Gini:
			err = e.Settings.setForEngine("encoding", word)
		case engine == "cover" || engine == "walk":
			err = choice{&e.Settings.ColorGraph, shapeNames()}.Set(word)
		default:
			err = fmt.Errorf("%s has no option %q", engine, word)
		}
		if err != nil {
			return e, fmt.Errorf("in %s, %w", spec, err)
		}
	}
	return e, nil
}

// setForEngine does what solve's flag of that name does.
func (s *Settings) setForEngine(name, word string) error {
	row, _ := s.row(Solve, name)
	return row.value.Set(word)
}

var (
	programName = lazy.MustCompile(`^([\w.+-]+)=`)
	programWord = lazy.MustCompile(`(?:[^\s"']|"[^"]*"|'[^']*')+`)
	quotedPart  = lazy.MustCompile(`"([^"]*)"|'([^']*)'`)
)

// parseProgram splits a command line at blanks outside quotes. Nothing else is
// special: no variables, no patterns, and no backslash, which Windows paths need.
func (s *Settings) parseProgram(line string) (Entrant, error) {
	e := Entrant{Settings: *s}
	command := line
	if named := programName.FindStringSubmatch(line); named != nil {
		e.Name, command = named[1], line[len(named[0]):]
	}
	if strings.TrimSpace(programWord.ReplaceAllString(command, "")) != "" {
		return e, fmt.Errorf("the command %q has an unclosed quote", line)
	}
	for _, word := range programWord.FindAllString(command, -1) {
		e.Args = append(e.Args, quotedPart.ReplaceAllString(word, "$1$2"))
	}
	if len(e.Args) == 0 || e.Args[0] == "" {
		return e, fmt.Errorf("the command %q names no program", line)
	}
	if e.Name == "" {
		e.Name = strings.TrimSuffix(filepath.Base(e.Args[0]), ".exe")
	}
	return e, nil
}

func (s *Settings) validateComparison() error {
	switch {
	case s.Data != "" && s.List == "" && s.Known == "":
		return errors.New("--data says where the files of a table are, so it needs --list or --known")
	case s.Random > 0 && (s.List != "" || s.Known != "" || s.Shuffle >= 0 || s.Colors > 0 || len(s.Families) > 0):
		return errors.New("--random makes its own instances, so it does not go with --list, --known, --family, --shuffle or --colors")
	case len(s.Colorers) > 0 && (s.Colors > 0 || s.Random > 0):
		return errors.New("--colorer is asked only for chromatic numbers, so it does not go with --colors or --random")
	case s.Plot == "-" || s.Save == "-":
		return errors.New("--plot and --save need a file; standard output is for the result")
	}
	_, err := s.Entrants()
	return err
}
