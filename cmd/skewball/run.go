package main

import (
	"context"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/run/batch"
)

func runCommand() command {
	return command{
		name:     "run",
		summary:  "do a batch of runs from a YAML file",
		operands: "CONFIG.yaml",
		everyday: "threads seed timeout quiet",
		examples: `skewball run configs/map.yaml
skewball run study.yaml --dry-run       # list the runs, numbered
skewball run study.yaml --resume        # go on after a stop
skewball run study.yaml --timeout 10s   # a flag wins over the file
skewball run study.yaml --on slurm      # a run to a task
skewball run study.yaml --only 7        # one run, as a task of a job array`,
		about: `The file's keys are the long flags' names, and its paths are relative to it:

  defaults: {timeout: 30s, check: true}
  runs:
    - {name: map, command: color, input: europe.csv, output: europe.json}
    - {command: solve, input: "cnf/*.cnf", matrix: {seed: [1, 2]}}

The flags of color, solve and compare win over the file, in each run that has
a use for them.

Exit codes: 0 if every run ended well, 1 if one failed, 3 if a check failed.`,
		setup: setupRun,
	}
}

func setupRun(flags *pflag.FlagSet) action {
	b := batch.Batch{Do: do}
	dryRun := flags.Bool("dry-run", false, "check the file and list its runs")
	flags.BoolVar(&b.Resume, "resume", false, "skip finished runs whose input and settings are unchanged")
	flags.StringVar(&b.Only, "only", "", "do only the `RUN` of this number, from 1, or the runs of this name")
	results := flags.String("results", "", "record finished runs in `FOLDER`, not in CONFIG.results")
	var place placement
	config.Under(flags, "Slurm", place.addFlags)
	var overrides config.Overrides
	overrides.AddFlags(flags)

	return func(ctx context.Context, con *console.Console, operands []string) (exit.Code, error) {
		if flags.Changed("only") && b.Only == "" {
			return exit.Usage, exit.Usagef("--only needs a number or a name") // as from an unset variable
		}
		if err := place.check(flags); err != nil {
			return exit.Usage, err
		}
		file, err := os.Open(operands[0])
		if err != nil {
			return exit.Failed, err
		}
		defer func() { _ = file.Close() }()
		if b.Batch, err = config.Load(file, operands[0], overrides); err != nil {
			return exit.Failed, err
		}
		if b.Folder = filepath.Dir(operands[0]); *results != "" {
			b.Results = *results
		}
		if *dryRun {
			return exit.OK, b.List(con)
		}
		if place.onSlurm() {
			return place.runBatch(ctx, con, b)
		}
		return b.Run(ctx, con)
	}
}
