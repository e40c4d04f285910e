package config

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"
)

func load(text string) (*Batch, error) { return Load(strings.NewReader(text), "c.yaml", Overrides{}) }

// sample returns a valid word for row that is not its default.
func sample(t *testing.T, row setting) string {
	if row.name == "input-encoding" {
		return "latin2"
	}
	switch v := row.value.(type) {
	case toggle:
		return "true"
	case choice:
		return v.names[len(v.names)-1]
	case *list:
		return "cycle,gini"
	case integer, seed, duration:
		return "7"
	case path, nameOrPath, wordOrPath, phrase:
		return "file"
	}
	t.Fatalf("no sample for %s", row.name)
	return ""
}

// companions are the keys, with their words, that a key needs beside it.
var companions = map[string][][2]string{
	"radius": {{"near", "other"}}, "data": {{"known", "other"}}, "binary-proof": {{"proof", "other"}},
	"keep-repeats": {{"edges", "true"}}, "allow": {{"colors", "3"}}, "weight": {{"colors", "3"}, {"allow", "clashes"}},
}

func parseFlags(t *testing.T, command Command, args []string) Settings {
	s, flags := Default(command), pflag.NewFlagSet("", pflag.ContinueOnError)
	s.AddFlags(flags, command)
	if err := flags.Parse(args); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestEveryKeyEqualsItsFlag(t *testing.T) {
	for _, command := range batchCommands() {
		for _, row := range new(Settings).table(command) {
			t.Run(string(command)+"/"+row.name, func(t *testing.T) {
				word := sample(t, row)
				args, keys := []string{"--" + row.name + "=" + word}, row.name+": '"+word+"'"
				for _, other := range companions[row.name] {
					args, keys = append(args, "--"+other[0]+"="+other[1]), keys+", "+other[0]+": "+other[1]
				}
				want := parseFlags(t, command, args)
				if reflect.DeepEqual(want, Default(command)) {
					t.Fatalf("%v changes nothing", args)
				}
				var overrides Overrides
				flags := pflag.NewFlagSet("", pflag.ContinueOnError)
				overrides.AddFlags(flags)
				if err := flags.Parse(args); err != nil {
					t.Fatal(err)
				}
				run := "{command: " + string(command) + ", input: in"
				for text, overrides := range map[string]Overrides{
					"runs: [" + run + ", " + keys + "}]":              {},
					"runs: [" + run + ", matrix: {" + keys + "}}]":    {},
					"defaults: {" + keys + "}\nruns: [" + run + "}]":  {},
					"# the flags of run set it\nruns: [" + run + "}]": overrides,
				} {
					batch, err := Load(strings.NewReader(text), "c.yaml", overrides)
					if err != nil {
						t.Fatal(err)
					}
					if got := batch.Runs[0].Settings; !reflect.DeepEqual(got, want) {
						t.Errorf("%s\ngives %+v\nwant  %+v", text, got, want)
					}
					if again := parseFlags(t, command, batch.Runs[0].Args("")); !reflect.DeepEqual(again, want) {
						t.Errorf("Args gives %v, which is not %v", batch.Runs[0].Args(""), args)
					}
				}
			})
		}
	}
}

func TestFaults(t *testing.T) {
	const run = "runs:\n- command: solve\n  input: a\n  "
	for text, want := range map[string]string{
		"":                                    "c.yaml:1: the file is empty",
		"- a":                                 "c.yaml:1: the file must be a mapping",
		"defaults: {}":                        `needs a list under "runs:"`,
		"runs: {command: solve}":              "runs must be a list",
		"run: []":                             `c.yaml:1: unknown key "run"; did you mean runs?`,
		"timeout: 5\n" + run:                  `"timeout" belongs under "defaults:"`,
		"version: 2\nfuture: 1":               `reads version 1, not "2"`,
		"runs: [{input: a}]":                  `run "run1" needs a command`,
		"runs: [{command: solve}]":            `run "run1" needs an input`,
		"runs: [{command: compare}]":          "needs an input, or list, known or random",
		"runs: [{command: colour}]":           "did you mean color?",
		"runs:\n\t- a":                        "c.yaml:2: not valid YAML: found character that cannot start any token; indent with spaces",
		"runs:\n- input: *.cnf":               "in quotes",
		"runs:\n- input: \"C:\\Users\"":       "in single quotes",
		"runs: &r [*r]":                       "a run must be a mapping",
		"defaults: {threads: x}\n" + run:      `c.yaml:1: threads: "x" is not`,
		run + "\n---\n" + run:                 "a second document",
		run + "threads: 1.9":                  `c.yaml:4: threads: "1.9" is not a whole number`,
		run + "threads: 1e3":                  "is not a whole number",
		run + "threads: 0x1g":                 "is not a whole number",
		run + "seed: -1.5":                    "is not a whole number",
		run + "seed: 18446744073709551616":    "is not a whole number",
		run + "timeout: -1s":                  "is not a time",
		run + "timeout: 1d":                   "is not a time",
		run + "timeout: .nan":                 "is not a time",
		run + "timeout:":                      "c.yaml:4: timeout has no value",
		run + "check: 1":                      "neither true nor false",
		run + "check_timeout: 1":              "did you mean check-timeout?",
		run + "zzzzzzz: 1":                    "the nearest valid one is ",
		run + "colors: 3":                     `solve has no setting "colors"`,
		run + "input: b":                      `c.yaml:4: "input" is given twice, first on line 3`,
		run + "engine: [cycle, gini]":         "write matrix: {engine: [...]}",
		run + "matrix: {engine: [cycle, x]}":  `engine: "x" is not one of`,
		run + "matrix: {seed: [1, null]}":     "seed has no value",
		run + "matrix: {seed: []}":            "seed has no value",
		run + "matrix: {seed: [1, 1]}":        "two runs come out as",
		run + "seed: 1\n  matrix: {seed: 2}":  "both in the matrix and beside it",
		run + "output: {input}":               "needs quotes",
		run + "output: x{inptu}":              "{inptu} stands for nothing in this run; did you mean input?",
		run + "output: ${NO_SUCH_VARIABLE}/x": "NO_SUCH_VARIABLE is not set",
		run + "output: a":                     "would overwrite a, which is an input",
		run + "near: '-'":                     "cannot read standard input",
		run + "near: n\n  output: n":          "would overwrite n, which is an input",
		run + "output: c.yaml":                "which is the configuration",
		run + "proof: p\n  engine: walk":      `c.yaml:2: run "run1": the walk engine writes no proof`,

		run + "output: x\n  matrix: {seed: [1, 2]}":                                                     "would both write x",
		"defaults: {output-format: dot}\n" + run:                                                        `output-format of solve: "dot" is not one of`,
		"runs: [{name: x, command: solve}, {name: x}]":                                                  `is also named "x"`,
		run + "matrix: {seed: &n [" + strings.Repeat("1,", 99) + "1], threads: *n, pack: *n, near: *n}": "more than 100000 runs",
	} {
		if _, err := load(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v\nwant  %s", text, err, want)
		}
	}
}

func TestOrdinarySpellings(t *testing.T) {
	batch, err := load("\ufeff---\r\nversion: 1\r\nruns:\r\n- &first {name: 007, command: color, input: a, seed: 010, check: yes, timeout: 1.5, columns: [x, 3]}\r\n" +
		"- {<<: *first, name: b, check: Off, timeout: 0}\r\n- &self {<<: [*self, *first], name: c}\r\n---\r\n")
	if err != nil {
		t.Fatal(err)
	}
	a, b := batch.Runs[0], batch.Runs[1]
	if s := a.Settings; a.Name != "007" || s.Seed != 10 || !s.Check || s.Timeout != 1500*time.Millisecond || !slices.Equal(s.Columns, []string{"x", "3"}) {
		t.Errorf("first run: %+v", a)
	}
	if s := b.Settings; s.Seed != 10 || s.Check || s.Timeout != 0 {
		t.Errorf("second run: %+v", b)
	}
}

func TestCopiedFromAWebPage(t *testing.T) {
	batch, err := load(strings.ReplaceAll("```yaml\nruns:\n  - name: a b\n    command: solve\n    input: [x, y]\n```\n", " ", "\u00a0"))
	if err != nil || len(batch.Runs) != 2 || batch.Runs[1].Name != "a\u00a0b/y" {
		t.Errorf("got %+v, %v", batch, err)
	}
}

func TestDefaultsReachOnlyCommandsThatKnowThem(t *testing.T) {
	batch, err := load("defaults: {colors: 3, input: a}\nruns: [{command: color}, {command: solve}]")
	if err != nil {
		t.Fatal(err)
	}
	if color, solve := batch.Runs[0].Settings, batch.Runs[1].Settings; color.Colors != 3 || color.Timeout != time.Minute || !reflect.DeepEqual(solve, Default(Solve)) {
		t.Errorf("got %+v", batch.Runs)
	}
}

func TestGlobs(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "odd [name]")
	for _, file := range []string{"b.cnf", "a.cnf", ".hidden.cnf", "x[1].cnf", "sub/c.cnf", "sub/deep/d.cnf", "dir.cnf/e.txt"} {
		file = filepath.Join(folder, file)
		if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(file, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("FORMULAS", filepath.Join(folder, "sub"))
	for input, want := range map[string]string{
		`"*.cnf"`:             "a.cnf b.cnf x[1].cnf",
		`"x[1].cnf"`:          "x[1].cnf",
		`"**/[c-d].cnf"`:      "sub/c.cnf sub/deep/d.cnf",
		`"sub/**"`:            "sub/c.cnf sub/deep/d.cnf",
		`[b.cnf, "?.cnf"]`:    "b.cnf a.cnf",
		`"sub/../a.*"`:        "a.cnf",
		`"${FORMULAS}/*.cnf"`: "sub/c.cnf",
		`"*.none"`:            "*.none",
	} {
		batch, err := Load(strings.NewReader("runs: [{command: solve, input: "+input+"}]"), filepath.Join(folder, "c.yaml"), Overrides{})
		if err != nil {
			t.Fatal(err)
		}
		var files []string
		for _, run := range batch.Runs {
			files = append(files, relativeTo(folder, run.Inputs[0]))
		}
		if got := strings.Join(files, " "); got != want {
			t.Errorf("%s gives %s, want %s", input, got, want)
		}
	}
}

func FuzzLoad(f *testing.F) {
	f.Add("defaults: &d {timeout: 30s}\nruns:\n- {<<: *d, command: solve, input: a, matrix: {seed: [1, 2]}, output: 'x{seed}'}")
	f.Fuzz(func(t *testing.T, text string) {
		if strings.ContainsAny(text, "/~$\\") {
			t.Skip("a glob could leave this folder")
		}
		if batch, err := load(text); err == nil && len(batch.Runs) == 0 {
			t.Error("neither runs nor an error")
		}
	})
}
