package main

import (
	"context"
	"math"
	"os"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/run/minizinc"
)

func minizincCommand() command {
	return command{
		name:    "minizinc",
		summary: "be a solver for MiniZinc",
		examples: `skewball minizinc install
minizinc --solver skewball model.mzn data.dzn`,
		subcommands: []command{{
			name:    "install",
			summary: "tell MiniZinc of this program",
			examples: `skewball minizinc install
skewball minizinc install --dir solvers # then set MZN_SOLVER_PATH=solvers`,
			about: `Writes skewball.msc and a library of global constraints. The file names this program by
its path, so install again after moving or updating it.`,
			setup: setupMiniZincInstall,
		}, {
			name:     "solve",
			summary:  "solve FlatZinc, with MiniZinc's flags and output",
			operands: "FILE",
			examples: `skewball minizinc solve -a -t 10000 model.fzn`,
			about: `MiniZinc calls this command. "skewball solve" reads the same files, and has more flags.

Exit codes: 0 any answer, 1 bad input or failed I/O, 2 bad usage, 3 a check failed.`,
			setup: setupMiniZincSolve,
		}},
	}
}

func setupMiniZincInstall(flags *pflag.FlagSet) action {
	chosen := flags.String("dir", "", "the `FOLDER` to write to, in place of MiniZinc's own for this user")
	return func(_ context.Context, con *console.Console, _ []string) (exit.Code, error) {
		program, err := os.Executable()
		dir := *chosen
		if dir == "" && err == nil {
			dir, err = minizinc.UserDir()
		}
		if err != nil {
			return exit.Failed, err
		}
		path, err := minizinc.Install(dir, strings.TrimPrefix(buildVersion(), "v"), []string{program, "minizinc", "solve"})
		if err != nil {
			return exit.Failed, err
		}
		con.Infof("wrote %s, which calls %s", path, program)
		if *chosen != "" {
			con.Infof("MiniZinc finds it if MZN_SOLVER_PATH names %s", dir)
		}
		return exit.OK, nil
	}
}

func setupMiniZincSolve(flags *pflag.FlagSet) action {
	var f minizinc.Flags
	flags.BoolVarP(&f.All, "all-solutions", "a", false, "show every solution, or with an objective each better one")
	flags.IntVarP(&f.Limit, "num-solutions", "n", 0, "as -a, but stop after `N`; 0 is no limit")
	flags.BoolVarP(&f.Intermediate, "intermediate", "i", false, "with an objective, show each better solution")
	flags.BoolP("free-search", "f", false, "ignore search annotations, as skewball always does")
	flags.IntVarP(&f.Threads, "parallel", "p", 1, "search on `N` threads; 0 is one for each core")
	seed := flags.Int64P("random-seed", "r", 0, "the seed `N`")
	flags.BoolVarP(&f.Statistics, "statistics", "s", false, "end with statistics")
	milliseconds := flags.Int64P("time-limit", "t", 0, "stop after `MS` milliseconds; 0 is no limit")
	flags.BoolVarP(&f.Verbose, "verbose", "v", false, "say on standard error what is going on")
	return func(ctx context.Context, con *console.Console, operands []string) (exit.Code, error) {
		if f.Limit < 0 || f.Threads < 0 || *milliseconds < 0 {
			return exit.Usage, exit.Usagef("-n, -p and -t take no negative number")
		}
		f.All = f.All || flags.Changed("num-solutions")
		f.Seed = uint64(*seed)
		f.Timeout = time.Duration(min(*milliseconds, math.MaxInt64/int64(time.Millisecond))) * time.Millisecond
		return minizinc.Solve(ctx, con, operands[0], f)
	}
}
