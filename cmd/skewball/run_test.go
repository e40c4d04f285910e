package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/exit"
)

// keySamples holds for each key some settings under which it matters.
var keySamples = map[string]string{
	"colors": "colors=2", "precolor": "precolor=fixed.txt",
	"near": "near=centre.txt", "radius": "near=centre.txt radius=0",
	"engine": "engine=box", "encoding": "engine=gini encoding=log", "color-graph": "engine=cover color-graph=complete",
	"boolean": "boolean=true", "pack": "pack=2", "threads": "threads=3", "seed": "engine=walk seed=9", "timeout": "timeout=1h",
	"check": "check=true", "check-timeout": "check=true check-timeout=1h",
	"proof": "proof=out.drat", "binary-proof": "proof=out.drat binary-proof=true",
	"format": "format=cnf", "header": "header=true", "no-header": "no-header=true", "columns": "columns=2,1",
	"loops": "loops=error", "strict": "strict=true", "sheet": "sheet=1", "input-encoding": "input-encoding=windows-1251",
	"neighbors": "neighbors=corner", "id": "id=name", "jacobian": "jacobian=rows",
	"output": "output=out.txt", "output-format": "json=false output-format=csv", "json": "json=false",
	"group": "group=true", "draw": "draw=out.svg", "quiet": "quiet=true", "exit-zero": "exit-zero=true",
	"all": "all=true", "limit": "limit=2", "count": "count=true",
	"edges": "edges=true", "keep-repeats": "edges=true keep-repeats=true", "distance": "distance=2", "hessian": "hessian=true",
	"palette": "palette=red,tan,sky", "sizes": "sizes=fixed.txt capacity=3", "capacity": "capacity=1", "together": "together=pair.txt",
	"balance": "balance=true", "allow": "colors=2 allow=uncolored", "weight": "colors=2 allow=clashes weight=3",
}

// compareSamples add to and replace keySamples, for compare.
var compareSamples = map[string]string{
	"engines": "engines=box,cycle", "solver": "solver=skewball", "colorer": "colorer=true",
	"list": "list=table.tsv", "known": "known=table.tsv", "family": "list=table.tsv family=f", "shuffle": "shuffle=4",
	"data": "known=table.tsv data=.", "random": "random=3 engines=gini", "plot": "plot=out.svg", "save": "known=table.tsv save=out.col",
	"encoding": "encoding=log", "color-graph": "engines=cover color-graph=complete", "seed": "seed=9",
}

// timing matches what differs between two comparisons: times, the padding of
// their columns, and the inside of a plot.
var timing = regexp.MustCompile(`(seconds|par2|ratio)": [^,\n]+| *\d+\.\d+x? *| +|(?s:<svg.*)`)

func (o *outcome) dropTimes(files map[string]string) {
	o.stdout = timing.ReplaceAllString(o.stdout, " ")
	for name, text := range files {
		files[name] = timing.ReplaceAllString(text, " ")
	}
}

func TestYAMLGivesTheResultOfFlags(t *testing.T) {
	for command, files := range map[string]map[string]string{
		"color":   {"input": "a b 2\nb c 0.5\nc a 4\nc c 1\n", "pair.txt": "a b\n", "fixed.txt": "a 3\n", "centre.txt": "a 1\nb 3\nc 3\n"},
		"solve":   {"input": "p cnf 3 3\n1 2 0\n-1 3 0\n", "centre.txt": "v -1 -2 -3 0\n"},
		"compare": {"input": "a b\nb c\nc a\nc c\n", "table.tsv": "file\tfamily\tchi_at_least\ninput\tf\t4\n"},
	} {
		samples := maps.Clone(keySamples)
		if command == "compare" {
			maps.Copy(samples, compareSamples)
		}
		cmd, _ := root().find([]string{command})
		flags, _ := cmd.flags()
		flags.VisitAll(func(f *pflag.Flag) {
			if f.Name == "help" {
				return
			}
			t.Run(command+"/"+f.Name, func(t *testing.T) {
				if !strings.Contains(" "+samples[f.Name], " "+f.Name+"=") {
					t.Fatal("keySamples lacks this key")
				}
				args := []string{command, "--json"}
				config := fmt.Sprintf("results: %q\ndefaults: {json: true}\nruns:\n- command: %s\n", t.TempDir(), command)
				if f.Name != "random" {
					args, config = append(args, "input"), config+"  input: input\n"
				}
				for setting := range strings.FieldsSeq(samples[f.Name]) {
					args, config = append(args, "--"+setting), config+"  "+strings.Replace(setting, "=", ": ", 1)+"\n"
				}
				files["run.yaml"] = config
				byFlags, flagFiles := callAmong(t, files, args...)
				byYAML, yamlFiles := callAmong(t, files, "run", "run.yaml")
				if command == "compare" {
					byFlags.dropTimes(flagFiles)
					byYAML.dropTimes(yamlFiles)
				}
				if byFlags.code == exit.Usage || byFlags.stdout != byYAML.stdout || !maps.Equal(flagFiles, yamlFiles) ||
					(byFlags.code == exit.Failed) != (byYAML.code == exit.Failed) {
					t.Errorf("flags: %+v\nYAML:  %+v", byFlags, byYAML)
				}
			})
		})
	}
}

// callAmong runs a command line in a new folder that holds files, and also
// returns what the folder holds afterwards.
func callAmong(t *testing.T, files map[string]string, args ...string) (outcome, map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		must(t, os.WriteFile(name, []byte(text), 0o666))
	}
	return call(t, args...), snapshot(t)
}

func TestShippedConfigurations(t *testing.T) {
	dataSet := regexp.MustCompile(`\$\{SKEWBALL_DATA\}/([\w-]+)`)
	paths, _ := filepath.Glob(filepath.Join(moduleFolder, "configs", "*.yaml"))
	if !slices.Contains(paths, filepath.Join(moduleFolder, "configs", "map.yaml")) {
		t.Fatalf("found only %v", paths)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			must(t, err)
			args := []string{"run", filepath.Join("configs", filepath.Base(path))}
			if sets := dataSet.FindAllSubmatch(text, -1); sets != nil {
				for _, set := range sets {
					testkit.Data(t, string(set[1]))
				}
				args = append(args, "--timeout", "1ms") // in full it takes minutes
			}
			inScratchFolder(t)
			if got := call(t, args...); got.code != exit.OK {
				t.Errorf("exit %d\n%s", got.code, got.stderr)
			}
		})
	}
}
