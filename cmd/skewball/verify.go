package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/run/verification"
)

func verifyCommand() command {
	return command{
		name:     "verify",
		summary:  "check a result against its input, trusting no solver",
		operands: "INPUT [RESULT]",
		everyday: "colors precolor format timeout quiet",
		examples: `skewball verify map.csv map.json
skewball verify map.csv three.json --colors 3
skewball verify exams.txt edited.csv --format cliques --capacity 12
skewball verify formula.cnf result.json --proof formula.drat
skewball verify formula.cnf cadical.out --proof cadical.drat
skewball verify graph.col result.json --write-cnf bound.cnf  # for drat-trim`,
		about: `RESULT is what color or solve wrote with --json, or a SAT solver's "s" and "v" lines.
For a graph it may also be a coloring as text, CSV or .xlsx, edited or not. Give verify the
flags that state the question, as color got them. Without RESULT, --proof is checked as a
refutation of INPUT. Each claim is shown as certified, claimed or rejected.

Exit codes: 0 all of the result's status is certified, 3 anything less,
1 bad input or failed I/O, 2 bad usage.`,
		setup: setupVerify,
	}
}

func setupVerify(flags *pflag.FlagSet) action {
	task := verification.Task{Settings: config.Default(config.Solve)}
	flags.StringVar(&task.Proof, "proof", "", "the `FILE` of a DRAT proof, text or binary")
	flags.StringVar(&task.CNF, "write-cnf", "", "write the formula that the proof must refute to this `FILE`")
	flags.BoolVar(&task.AnyFile, "any-file", false, "accept a result made from a file with other bytes, such as a compressed copy")
	flags.BoolVar(&task.FixedQuestion, "fixed-question", false, "reject a result that chooses part of its question, such as its palette")
	task.Settings.AddFlags(flags, config.Color, append(config.JobFlagNames(), "colors", "precolor", "timeout", "quiet")...)
	flags.Lookup("colors").Usage = "the palette that the result must keep to, or rule out"
	flags.Lookup("timeout").Usage = "stop after this long, and leave the rest as claimed; 0 is no limit"
	flags.BoolVar(&task.Settings.JSON, "json", false, "write the findings as JSON")
	task.Settings.AddReaderFlags(flags)
	return func(ctx context.Context, con *console.Console, operands []string) (exit.Code, error) {
		if task.Input = operands[0]; len(operands) > 1 {
			task.Result = operands[1]
		}
		return verification.Run(ctx, con, task)
	}
}
