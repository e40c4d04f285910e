package main

import "github.com/skewball/skewball/internal/config"

func reduceCommand() command {
	return command{
		name:     "reduce",
		summary:  "write a problem as CSP text or DIMACS CNF, for other solvers",
		operands: "FILE",
		everyday: "to colors encoding output quiet",
		examples: `skewball reduce map.csv --colors 4 --to cnf | cadical
skewball reduce puzzle.xml --to cnf --encoding order -o puzzle.cnf
skewball reduce formula.cnf --to csp`,
		about: `Comments at the top map the new variables back to the input's. A proof from
"skewball solve --proof" on a CSP or a model is a proof of what --to cnf --encoding direct
writes. An objective is left to the comments.`,
		setup: setupJob(config.Reduce),
	}
}
