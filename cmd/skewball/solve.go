package main

import "github.com/skewball/skewball/internal/config"

func solveCommand() command {
	return command{
		name:     "solve",
		summary:  "solve, optimize or count: CNF, MaxSAT or a constraint model",
		operands: "FILE",
		everyday: "all limit count timeout check proof output json quiet",
		examples: `skewball solve formula.cnf --check            # checked by gini
skewball solve formula.cnf.xz --proof formula.drat
skewball solve puzzle.xml --json
skewball solve puzzle.xml --count
skewball solve tour.xml.lzma --timeout 60 --output-format xcsp3
skewball solve small.csp --engine cover --color-graph complete
skewball solve formula.cnf --near old.txt --radius 5`,
		about: `Prints "s" and "v" lines, as in the SAT Competition, and for an objective an "o" line with
each better value. FILE may be compressed, and "-" is standard input. "skewball FILE.cnf" is
short for this command.

Exit codes: 10 satisfiable, 20 unsatisfiable, 30 optimum found, 0 unknown,
1 bad input or failed I/O, 2 bad usage, 3 a check failed.`,
		setup: setupJob(config.Solve),
	}
}
