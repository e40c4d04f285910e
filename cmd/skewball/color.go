package main

import "github.com/skewball/skewball/internal/config"

func colorCommand() command {
	return command{
		name:     "color",
		summary:  "color a graph with the fewest colors, or with K",
		operands: "GRAPH",
		everyday: "colors precolor timeout check format output json group draw quiet",
		examples: `skewball color map.csv --check       # the fewest colors, checked by gini
skewball color map.csv --colors 3    # are three enough? if not, why?
skewball color states.geojson -o colored.geojson --draw states.svg
skewball color exams.txt --format cliques --precolor slots.txt --group
skewball color exams.txt --format cliques --sizes groups --capacity 300
skewball color exams.txt --format cliques --palette slots.txt --allow clashes
skewball color games.csv --edges -o rounds.xlsx   # a league's rounds
skewball color guests.csv -k 6 --balance --together couples.csv
skewball color matrix.mtx --jacobian columns      # or --hessian
skewball color map.csv --near old.txt             # repair with few changes
skewball color hard.col --timeout 10m --proof hard.drat --json`,
		about: `Prints a line "vertex color" for each vertex. GRAPH may be compressed, and "-" is standard
input. The time limit or Ctrl-C gives the best coloring so far, and both bounds.

Exit codes: 0 colored, 20 K colors are proved too few, 30 undecided at the limit,
1 bad input or failed I/O, 2 bad usage, 3 a check failed.`,
		setup: setupJob(config.Color),
	}
}
