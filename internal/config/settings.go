// Package config declares the settings of a run once, in a table that stands
// behind the command's flags, the keys of a YAML file, the help text and the
// JSON Schema. It also loads a YAML file as a batch of runs.
package config

import (
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/format"
)

// Command is a subcommand that takes its settings from this package.
type Command string

// The commands. All but Reduce can be part of a batch.
const (
	Color   Command = "color"
	Solve   Command = "solve"
	Compare Command = "compare"
	Reduce  Command = "reduce"
)

// Settings holds a value for every setting. Each field is the flag of the same
// name, and a command ignores those that it has no flag for.
type Settings struct {
	// The question.
	Colors   int // 0 asks for the fewest
	Precolor string
	Near     string
	Radius   int // negative if not given
	Job

	// The search.
	Engine     string
	Encoding   string
	ColorGraph string
	Boolean    bool
	Pack       int
	Threads    int
	Seed       uint64
	Timeout    time.Duration

	// The evidence.
	Check        bool
	CheckTimeout time.Duration
	Proof        string
	BinaryProof  bool

	// The input.
	Format        string
	Header        bool
	NoHeader      bool
	Columns       []string
	Loops         string
	Strict        bool
	Sheet         string
	InputEncoding string
	Neighbors     string
	Jacobian      string
	ID            string

	// The output.
	To           string
	Output       string
	OutputFormat string
	JSON         bool
	Group        bool
	Draw         string
	Quiet        bool
	ExitZero     bool

	Comparison
	Enumeration
}

// Default returns the settings that command starts from.
func Default(command Command) Settings {
	s := Settings{Radius: -1, Engine: "auto", Encoding: "direct", Loops: "drop", CheckTimeout: time.Minute}
	s.Shuffle = -1
	if command == Color || command == Compare {
		s.Timeout = time.Minute
	}
	return s
}

// AddFlags declares command's flags, which then write to s. Given names, it
// declares only those.
func (s *Settings) AddFlags(flags *pflag.FlagSet, command Command, names ...string) {
	for _, row := range s.table(command) {
		if len(names) > 0 && !slices.Contains(names, row.name) {
			continue
		}
		flag := row.addTo(flags, row.value)
		if row.name == "format" {
			Offer(flag, formatNames(command)...)
		}
	}
}

// AddReaderFlags declares the flags that say how to read an input file.
func (s *Settings) AddReaderFlags(flags *pflag.FlagSet) {
	for _, row := range s.readerSettings() {
		row.addTo(flags, row.value)
	}
}

// ReaderFlags returns the words of those flags that make s read another problem
// from a file than the default settings might.
func (s *Settings) ReaderFlags() []string { return flagWords(s.readerSettings()) }

// flagWords returns the command line that sets rows, which have no defaults.
func flagWords(rows []setting) []string {
	var words []string
	for _, row := range rows {
		_, isToggle := row.value.(toggle)
		switch word := row.value.String(); {
		case row.name == "strict" || row.name == "loops": // these only refuse a file
		case isToggle && word == "true":
			words = append(words, "--"+row.name)
		case !isToggle && word != "":
			words = append(words, "--"+row.name, word)
		}
	}
	return words
}

// ReaderOptions returns the settings for reading an input, as format takes them.
func (s *Settings) ReaderOptions(want format.Kind) format.Options {
	o := format.Options{
		Format: format.Format(s.Format), Want: want, Models: true, Columns: strings.Join(s.Columns, ","),
		Loops: format.Loops(s.Loops), Strict: s.Strict, Sheet: s.Sheet, Encoding: s.InputEncoding,
		Neighbors: format.Neighbors(s.Neighbors), ID: s.ID, Jacobian: format.Jacobian(s.Jacobian),
		ListEdges: s.Edges, KeepRepeats: s.KeepRepeats, Weight: s.Weight, Threads: s.Threads,
	}
	if s.Hessian && o.Loops == format.DropLoops {
		o.Loops = format.ExpectLoops
	}
	if s.Header {
		o.Header = format.HasHeader
	} else if s.NoHeader {
		o.Header = format.NoHeader
	}
	return o
}

// A setting is a row of the table: a long flag and YAML key, bound to a field.
type setting struct {
	name     string
	commands []Command
	value    value
	help     string
}

func (row setting) addTo(flags *pflag.FlagSet, v pflag.Value) *pflag.Flag {
	shorthand := map[string]string{"output": "o", "quiet": "q", "colors": "k"}[row.name]
	flag := flags.VarPF(v, row.name, shorthand, row.help)
	if _, ok := row.value.(toggle); ok {
		flag.NoOptDefVal = "true"
	}
	annotate(flag, headingKey, headings()[row.name])
	return flag
}

// A section is some rows of the table, and their heading in help.
type section struct {
	heading string
	rows    []setting
}

// sections returns the whole table. Records of finished runs depend on its order.
func (s *Settings) sections() []section {
	return []section{
		{"The comparison", s.compareSettings()},
		{"The question", s.questionSettings()},
		{"Timetables, leagues and matrices", s.jobSettings()},
		{"All solutions", s.enumerationSettings()},
		{"The search", s.searchSettings()},
		{"Evidence", s.evidenceSettings()},
		{"Input", s.readerSettings()},
		{"Output", s.outputSettings()},
	}
}

// headings maps each name to its section's heading, or to the last one's if it is in several.
var headings = sync.OnceValue(func() map[string]string {
	byName := map[string]string{}
	for _, section := range new(Settings).sections() {
		for _, row := range section.rows {
			byName[row.name] = section.heading
		}
	}
	return byName
})

// table returns command's settings, bound to the fields of s.
func (s *Settings) table(command Command) (rows []setting) {
	for _, section := range s.sections() {
		rows = append(rows, section.rows...)
	}
	return slices.DeleteFunc(rows, func(row setting) bool { return !slices.Contains(row.commands, command) })
}

// Limit returns ctx with a time limit, of which 0 is none.
func Limit(ctx context.Context, d time.Duration) (context.Context, context.CancelFunc) {
	if d == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, d)
}
