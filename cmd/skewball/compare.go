package main

import "github.com/skewball/skewball/internal/config"

func compareCommand() command {
	return command{
		name:     "compare",
		summary:  "run solvers side by side, and check their answers",
		operands: "[FILE...]",
		everyday: "engines solver known plot colors threads timeout output json quiet",
		examples: `skewball compare *.cnf --engines cycle,gini --solver "cadical -q"
skewball compare --known expected.tsv --timeout 10 --plot cactus.svg
skewball compare map.csv -k 3 --engines gini:direct,gini:order,gini:log
skewball compare --random 20000     # all engines, on generated instances`,
		about: `An engine takes options after colons: threads=N, seed=N and boolean; eager for auto and
cycle; a color graph for cover and walk; an encoding for gini. Ratios are times over the
first engine's. PAR-2 sums the times, with twice the limit for each run left unsolved.

Exit codes: 0 no disagreement, 1 a file or a run failed, 2 bad usage, 3 a disagreement.`,
		setup: setupJob(config.Compare),
	}
}
