// Package comparison is the compare command: it gathers the inputs and solvers for
// package compare, and writes what came of them.
package comparison

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/atomicfile"
	"github.com/skewball/skewball/internal/files/output"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/run/engine"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/chromatic"
)

// A comparison is one run of compare.
type comparison struct {
	*config.Settings
	con      *console.Console
	entrants []config.Entrant
	tally    compare.Tally
	rows     []compare.Row // of generated instances, only those that went wrong

	instances, disagreements, failures int
	saved                              string // the file of the first disagreement
}

// Run runs the entrants on the inputs, or on generated instances.
func Run(ctx context.Context, con *console.Console, run config.Run) (exit.Code, error) {
	if err := output.CheckRun(run); err != nil {
		return exit.Of(err), err
	}
	c := comparison{Settings: &run.Settings, con: con.Quiet(run.Settings.Quiet)}
	var err error
	if c.entrants, err = c.Entrants(); err != nil {
		return exit.Usage, exit.Usagef("%w", err)
	}
	switch {
	case c.Random > 0 && len(run.Inputs) > 0:
		err = exit.Usagef("--random makes its own instances, so it takes no FILE")
	case c.Random > 0:
		err = c.runRandom(ctx)
	default:
		err = c.runFiles(ctx, run)
	}
	if err != nil {
		return exit.Of(err), err
	}
	err = output.Write(c.con, c.Output, c.writeResult)
	if c.Plot != "" {
		err = errors.Join(err, atomicfile.Write(c.Plot, c.writeCactus))
	}
	switch {
	case c.disagreements > 0:
		return exit.CheckFailed, errors.Join(err, fmt.Errorf("%s in %s", console.Counted(c.disagreements, "disagreement"), console.Counted(c.instances, "instance")))
	case ctx.Err() != nil:
		return exit.Failed, errors.Join(err, fmt.Errorf("interrupted after %s", console.Counted(c.instances, "instance")))
	case c.failures > 0:
		return exit.Failed, errors.Join(err, fmt.Errorf("%s failed", console.Counted(c.failures, "run")))
	}
	outcome := "no disagreement in " + console.Counted(c.instances, "instance")
	c.con.Infof("%s", outcome)
	c.con.Conclude(outcome)
	return exit.Of(err), err
}

func (c *comparison) runFiles(ctx context.Context, run config.Run) error {
	entries, err := c.entries(ctx, run.Inputs)
	if err == nil {
		err = output.Check(paths(entries), run.Writes())
	}
	if err == nil {
		entries, err = c.chooseFamilies(entries)
	}
	if err != nil {
		return err
	}
	c.tally.Limit = c.Timeout
	contestants, err := c.contestants(ctx, c.entrants)
	if err != nil {
		return err
	}
	for i, e := range entries {
		in, err := c.load(ctx, e)
		var row compare.Row
		if err == nil {
			stop := c.con.Tick(func() string { return "running " + e.name })
			row = compare.Race(ctx, in, contestants, c.Timeout)
			stop()
		}
		switch {
		case ctx.Err() != nil: // its runs were cut short
			return nil
		case err != nil:
			c.con.Error(err)
			c.failures += len(contestants)
		default:
			c.con.Infof("[%d/%d] %s: %s", i+1, len(entries), e.name, describeRuns(row.Runs))
			c.record(ctx, in, row, contestants)
		}
	}
	return nil
}

func describeRuns(runs []compare.Run) string {
	var parts []string
	for _, run := range runs {
		parts = append(parts, fmt.Sprintf("%s %s %ss", run.Contestant, runAnswer(run), seconds(run.Seconds)))
	}
	return strings.Join(parts, ", ")
}

// record counts a row, and tells of what went wrong in it.
func (c *comparison) record(ctx context.Context, in compare.Instance, row compare.Row, contestants []compare.Contestant) {
	c.instances++
	c.tally.Add(row)
	if c.Random == 0 || wentWrong(row) {
		c.rows = append(c.rows, row)
	}
	for _, run := range row.Runs {
		if run.Error != "" {
			c.failures++
		}
		if trouble := run.Error + run.Fault; trouble != "" {
			c.con.Error(fmt.Errorf("%s: %s: %s", row.Instance, run.Contestant, trouble))
		}
	}
	if row.Disagreement == "" {
		return
	}
	if c.disagreements++; c.saved == "" {
		if err := c.save(ctx, in, row, contestants); err != nil {
			c.con.Error(err)
		}
	}
}

func wentWrong(row compare.Row) bool {
	return row.Disagreement != "" || slices.ContainsFunc(row.Runs, func(run compare.Run) bool { return run.Error != "" })
}

func (c *comparison) contestants(ctx context.Context, entrants []config.Entrant) ([]compare.Contestant, error) {
	contestants := make([]compare.Contestant, len(entrants))
	for i, e := range entrants {
		var err error
		if contestants[i], err = c.contestant(e); err != nil {
			return nil, err
		}
	}
	if substitute, ok := engine.Substitute(ctx); ok {
		contestants[0] = compare.Contestant{Name: contestants[0].Name, Solver: substitute, Optimizer: engine.Bisection{Solver: substitute}}
	}
	return contestants, nil
}

// contestant makes e solve formulas and color graphs as solve and color would.
func (c *comparison) contestant(e config.Entrant) (compare.Contestant, error) {
	s, contestant := &e.Settings, compare.Contestant{Name: e.Name}
	if e.Args != nil {
		if _, err := exec.LookPath(e.Args[0]); err != nil {
			return contestant, fmt.Errorf("cannot run %s: %w", e.Args[0], errors.Unwrap(err))
		}
		program := compare.Program{Args: e.Args, Encoding: cnf.Encoding(s.Encoding)}
		if e.Colorer {
			return compare.Contestant{Name: e.Name, Color: program.Color}, nil
		}
		contestant.Solver, contestant.Optimizer = program, engine.Bisection{Solver: program}
	} else {
		o, err := engine.Options(c.con, s)
		if err != nil {
			return contestant, err
		}
		o.Eager, o.Warn = e.Eager, nil // the result shows which engine could not finish
		if contestant.Solver, err = engine.New(s, o); err != nil {
			return contestant, err
		}
		if contestant.Optimizer, err = engine.NewOptimizer(s, o); err != nil {
			return contestant, err
		}
	}
	search := chromatic.Options{Solver: contestant.Solver, Threads: s.Threads, Seed: s.Seed}
	if e.Args == nil && solve.Engine(s.Engine) == solve.Auto && !s.Boolean && !e.Eager {
		search.Solver = nil
	}
	contestant.Color = func(ctx context.Context, p coloring.Problem) (coloring.Result, error) {
		o := search
		o.Colors, o.Lists = p.Colors, p.Lists
		return chromatic.Solve(ctx, p.Graph, o)
	}
	return contestant, nil
}
