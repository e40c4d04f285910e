package config

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/reduce/rules"
)

// Job holds the settings that make a coloring a timetable, a league or the like.
type Job struct {
	// What must differ.
	Edges       bool
	KeepRepeats bool
	Distance    int // 0 if not given
	Hessian     bool

	// The further rules.
	Palette  []string // names, or one file
	Sizes    string   // a file, or SizesFromGroups
	Capacity string   // a number, or a file
	Together string

	// What is to be least.
	Balance bool
	Allow   string
	Weight  string
}

// SizesFromGroups is the word for sizes that count each vertex's groups.
const SizesFromGroups = "groups"

var (
	sizesWord    = lazy.MustCompile(`^` + SizesFromGroups + `$`)
	capacityWord = lazy.MustCompile(`^[-+]?(?i:[\d.,_]*\d|0[box][\da-f_]+)$`) // also a number that will be refused
)

func (s *Settings) jobSettings() []setting {
	decided := on(Color, Reduce) // a formula has no objective
	return []setting{
		{"edges", decided, toggle{&s.Edges},
			"color the edges, such as a league's games, so that those with a common end differ"},
		{"keep-repeats", decided, toggle{&s.KeepRepeats},
			"with --edges, give a color to each repeat of an edge"},
		{"distance", decided, integer{&s.Distance, "N", 1, math.MaxInt32},
			"vertices within N steps must differ"},
		{"hessian", decided, toggle{&s.Hessian},
			"star coloring, as for a sparse Hessian: no path of four vertices has only two colors"},
		{"palette", decided, &list{field: &s.Palette, placeholder: "A,B,C|FILE", orFile: true},
			"the names of the colors, which also set their number"},
		{"sizes", decided, wordOrPath{path{&s.Sizes, reads}, "FILE|groups", sizesWord},
			`lines of a vertex and its size, which is otherwise 1; "groups" counts its groups, such as an exam's students`},
		{"capacity", decided, wordOrPath{path{&s.Capacity, reads}, "N|FILE", capacityWord},
			"the most that the sizes of one color may sum to, or lines of a color and its capacity"},
		{"together", decided, path{&s.Together, reads},
			"lines of vertices that must get one color"},
		{"balance", on(Color), toggle{&s.Balance},
			"bring the largest and the smallest class closest"},
		{"allow", on(Color), choice{&s.Allow, asText(rules.Clashes, rules.Uncolored)},
			"with too few colors, find the least weight of clashes, or the least size left out"},
		{"weight", on(Color), phrase{&s.Weight, "COLUMN"},
			"the column of an edge list, by number or name, that weighs clashes; with --edges, that holds sizes"},
	}
}

// A wordOrPath is a word of some form, or else a file to read.
type wordOrPath struct {
	path
	placeholder string
	word        lazy.Regexp
}

func (v wordOrPath) Type() string   { return v.placeholder }
func (v wordOrPath) schema() schema { return schema{Type: []string{"string", "integer"}} }

// JobFlagNames returns the names of the flags that set a Job.
func JobFlagNames() []string {
	var names []string
	for _, row := range new(Settings).jobSettings() {
		names = append(names, row.name)
	}
	return names
}

// IsJobFlag reports whether name is one of JobFlagNames.
func IsJobFlag(name string) bool { return slices.Contains(JobFlagNames(), name) }

// JobFlags returns the words of the flags that make s ask for more than a plain coloring.
func (s *Settings) JobFlags() []string { return flagWords(s.jobSettings()) }

// PaletteFile returns the file that Palette names, or "" if it holds the names themselves.
func (j Job) PaletteFile() string {
	if len(j.Palette) == 1 {
		return j.Palette[0]
	}
	return ""
}

// CommonCapacity returns the capacity of every color, or false if Capacity is no number.
func (j Job) CommonCapacity() (int64, bool) {
	n, _ := parseSigned(j.Capacity)
	return n, capacityWord.MatchString(j.Capacity)
}

// validateJob refuses the flags that mean nothing together.
func (s *Settings) validateJob(command Command) error {
	return cmp.Or(s.validateSubject(), s.validateRules(command), s.validateWeight())
}

func (s *Settings) validateSubject() error {
	switch {
	case s.KeepRepeats && !s.Edges:
		return errors.New("--keep-repeats needs --edges: to the vertices, a repeated edge makes no difference")
	case s.Jacobian != "" && (s.Edges || s.Distance > 1 || s.Hessian):
		return errors.New("--jacobian says what must differ, so it does not go with --edges, --distance or --hessian")
	case s.Hessian && s.Distance > 1:
		return errors.New("--hessian does not go with --distance, under which no path of four vertices has two colors anyway")
	case s.Hessian && s.Allow == string(rules.Clashes):
		return errors.New("--hessian does not go with --allow clashes, since a star coloring is proper")
	case s.Near != "" && s.ColorGraph != "" && s.JobFlags() != nil:
		return fmt.Errorf("with %s, --near counts the changes, so it does not go with --color-graph", s.JobFlags()[0])
	}
	return nil
}

func (s *Settings) validateRules(command Command) error {
	if err := format.CheckPalette(s.Palette); err != nil && s.PaletteFile() == "" {
		return fmt.Errorf("--palette: %w", err)
	}
	switch capacity, isCommon := s.CommonCapacity(); {
	case len(s.Palette) > 1 && s.Colors > 0 && s.Colors != len(s.Palette):
		return fmt.Errorf("--colors %d and --palette, which names %d, contradict each other", s.Colors, len(s.Palette))
	case isCommon && (capacity < 1 || capacity > rules.MaxTotal):
		return fmt.Errorf("--capacity: %q is not a whole number from 1 to 2^50", s.Capacity)
	case s.Allow != "" && s.Colors == 0 && s.Palette == nil:
		return fmt.Errorf("--allow %s needs --colors K or --palette: with colors to spare, no rule is broken", s.Allow)
	case s.Sizes == SizesFromGroups && s.Edges:
		return errors.New("--sizes groups counts the groups of vertices, so it does not go with --edges")
	case s.Sizes != "" && s.Capacity == "" && command == Reduce:
		return errors.New("--sizes needs --capacity to make a difference to the formula")
	}
	return nil
}

func (s *Settings) validateWeight() error {
	switch {
	case s.Weight == "":
	case s.Edges && s.Sizes != "":
		return errors.New("with --edges, --weight gives the sizes, so it does not go with --sizes")
	case s.Edges && s.Capacity == "" && !s.Balance && s.Allow != string(rules.Uncolored):
		return errors.New("with --edges, --weight gives the sizes, so it needs --capacity, --balance or --allow uncolored")
	case s.Edges:
	case s.Allow != string(rules.Clashes):
		return errors.New("--weight is the cost of a clash, so it needs --allow clashes")
	case s.Distance > 1:
		return errors.New("--weight does not go with --distance, under which vertices clash that no edge joins")
	}
	return nil
}
