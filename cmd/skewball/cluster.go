package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"runtime"
	"strconv"
	"time"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/run/cluster"
	"github.com/skewball/skewball/internal/run/cluster/slurm"
)

func clusterCommand() command {
	return command{
		name:    "cluster",
		summary: "solve or color in parts that survive a kill, here or on Slurm",
		examples: `skewball cluster run hard.cnf --dir hard.run    # on this machine; again to resume
skewball cluster run hard.cnf --dir hard.run --parts 500 --on slurm --time 4:00:00`,
		about: `"run" is "split", then "work" for each part and for the whole problem, then "merge". The
steps share nothing but the directory, so any scheduler can run them.`,
		subcommands: []command{
			{
				name: "run", summary: "split, work and merge, on this machine or on Slurm", operands: "INPUT",
				examples: `skewball cluster run hard.cnf --dir hard.run --proof hard.drat
skewball cluster run graph.col --dir graph.run --parts 200 --on slurm --partition long --detach`,
				about:    `Running it again resumes. Results and exit codes are those of solve, or for a graph of color.`,
				everyday: "colors threads timeout proof output json quiet",
				setup:    setupClusterRun,
			},
			{
				name: "split", summary: "make a run directory with the input and its parts", operands: "INPUT",
				examples: `skewball cluster split hard.cnf --dir hard.run --parts 64 --proofs
skewball cluster split graph.col --dir graph.run --parts 64 --colors 12`,
				about: `A graph is first searched locally, for --bound-time. Without --colors it is then settled
one number of colors at a time: repeat work and merge until merge says "optimal".`,
				everyday: "colors quiet",
				setup:    setupClusterSplit,
			},
			{
				name: "work", summary: "do one part of a run", operands: "DIR",
				examples: `skewball cluster work hard.run --part 7
skewball cluster work hard.run --whole    # once, beside the parts`,
				about: `It records each cube as it finishes, and stops once there is an answer. It is safe to
kill, to repeat, and to run twice at once. It exits with 0 if the part needs no more work.`,
				setup: setupClusterWork,
			},
			{
				name: "merge", summary: "give the answer that a run's parts add up to", operands: "DIR",
				examples: `skewball cluster merge hard.run --json
skewball cluster merge hard.run --proof hard.drat`,
				about: `Results and exit codes are those of solve, or for a graph of color. Missing and damaged
parts are listed, and leave the answer open.`,
				everyday: "proof output json quiet",
				setup:    setupClusterMerge,
			},
			{
				name: "status", summary: "show how far a run has come, and its Slurm jobs", operands: "DIR",
				examples: `skewball cluster status hard.run
skewball cluster status hard.run --json`,
				about: `It changes nothing, and exits with 0 whatever the answer is.`,
				setup: setupClusterStatus,
			},
		},
	}
}

// addSplitFlags declares what split and run share.
func addSplitFlags(flags *pflag.FlagSet, partsHelp string) *cluster.Request {
	q := &cluster.Request{Settings: clusterSettings()}
	flags.StringVar(&q.Dir, "dir", "", "the run's directory, `DIR`, which every worker must reach")
	flags.IntVar(&q.Parts, "parts", 0, "divide the search into `N` parts"+partsHelp)
	flags.IntVar(&q.PiecesPerPart, "cubes-per-part", 0,
		"give each part `N` cubes, or ranges of codewords (default "+strconv.Itoa(cluster.DefaultPieces)+")")
	flags.DurationVar(&q.BoundTime, "bound-time", 10*time.Second, "search a graph or an objective locally for this `TIME` first")
	flags.BoolVar(&q.Proofs, "proofs", false, "keep each cube's proof, for merge --proof")
	q.Settings.AddFlags(flags, config.Color, "colors", "precolor", "engine", "color-graph", "threads", "seed", "binary-proof")
	config.Offer(flags.Lookup("engine"), "auto", "cycle", "cover", "det-search", "box")
	q.Settings.AddReaderFlags(flags)
	return q
}

// clusterSettings are those of color, which include solve's, without its time limit.
func clusterSettings() config.Settings {
	s := config.Default(config.Color)
	s.Timeout = 0
	return s
}

func addAnswerFlags(flags *pflag.FlagSet, s *config.Settings) {
	s.AddFlags(flags, config.Color,
		"check", "check-timeout", "proof", "output", "output-format", "json", "group", "draw", "quiet", "exit-zero")
	for _, name := range []string{"all", "count", "limit"} {
		refusal := flags.VarPF(refusedFlag("a cluster run finds one solution or none; solve lists and counts them"), name, "", "")
		refusal.NoOptDefVal, refusal.Hidden = "true", true
	}
}

// A refusedFlag is one that users may expect, and says why it is not there.
type refusedFlag string

func (r refusedFlag) Type() string     { return "" }
func (r refusedFlag) String() string   { return "" }
func (r refusedFlag) Set(string) error { return errors.New(string(r)) }

// checkSplit checks the flags that every split needs, and completes q.
func checkSplit(flags *pflag.FlagSet, q *cluster.Request) error {
	s := q.Settings
	s.BinaryProof = false // it goes with --proofs too
	switch err := s.Validate(config.Color); {
	case err != nil:
		return exit.Usagef("%w", err)
	case q.Dir == "":
		return exit.Usagef("say where the run is kept: --dir DIR")
	case flags.Changed("parts") && q.Parts < 1 || flags.Changed("cubes-per-part") && q.PiecesPerPart < 1:
		return exit.Usagef("--parts and --cubes-per-part must be at least 1")
	}
	q.Input = flags.Arg(0)
	return nil
}

func setupClusterSplit(flags *pflag.FlagSet) action {
	q := addSplitFlags(flags, "")
	q.Settings.AddFlags(flags, config.Color, "quiet")
	return func(ctx context.Context, con *console.Console, _ []string) (exit.Code, error) {
		if !flags.Changed("parts") {
			return exit.Usage, exit.Usagef("say how many parts to make: --parts N")
		}
		if err := checkSplit(flags, q); err != nil {
			return exit.Usage, err
		}
		run, err := cluster.Begin(ctx, con.Quiet(q.Settings.Quiet), *q)
		if err != nil {
			return exit.OK, err
		}
		return exit.OK, run.Split(ctx)
	}
}

func setupClusterRun(flags *pflag.FlagSet) action {
	const slurmParts = 100
	q := addSplitFlags(flags, " (default: 4 to a thread here, "+strconv.Itoa(slurmParts)+" on Slurm)")
	dryRun := flags.Bool("dry-run", false, "check the input and the flags, and show what would be done or submitted")
	q.Settings.AddFlags(flags, config.Color, "timeout")
	addAnswerFlags(flags, &q.Settings)
	var place placement
	config.Under(flags, "Slurm", place.addFlags)
	return func(ctx context.Context, con *console.Console, _ []string) (exit.Code, error) {
		if err := place.check(flags, "timeout", "check", "proof", "output", "output-format", "json", "group", "draw"); err != nil {
			return exit.Usage, err
		}
		if err := cmp.Or(checkSplit(flags, q), place.checkOptions(con)); err != nil {
			return exit.Usage, err
		}
		con = con.Quiet(q.Settings.Quiet)
		threads := cmp.Or(q.Settings.Threads, runtime.GOMAXPROCS(0))
		var options *slurm.Options
		q.DefaultParts, q.Proofs = 4*threads, q.Proofs || q.Settings.Proof != ""
		if place.onSlurm() {
			q.DefaultParts, options = slurmParts, &place.Options
		}
		if *dryRun {
			return exit.OK, cluster.Preview(ctx, con, *q, threads, options)
		}
		run, err := cluster.Begin(ctx, con, *q)
		switch {
		case err != nil:
			return exit.OK, err
		case place.detach:
			return exit.OK, run.Submit(ctx, place.Options)
		}
		return run.Answer(ctx, q.Settings, func(ctx context.Context) error {
			if !place.onSlurm() {
				return run.WorkLocally(ctx, threads)
			}
			if err := run.Submit(ctx, place.Options); err != nil {
				return err
			}
			return run.Await(ctx, place.Options)
		})
	}
}

func setupClusterWork(flags *pflag.FlagSet) action {
	part := flags.Int("part", 0, "do part `I`, from 0 (default: the index in a Slurm array)")
	whole := flags.Bool("whole", false, "search the undivided problem, until that or the parts give the answer")
	cancel := flags.Bool("cancel-array", false, "once there is an answer, cancel the waiting tasks of this Slurm array")
	s := config.Settings{Threads: 1}
	s.AddFlags(flags, config.Solve, "threads", "quiet")
	return func(ctx context.Context, con *console.Console, operands []string) (_ exit.Code, err error) {
		switch index, inArray := slurm.TaskIndex(); {
		case *whole && flags.Changed("part"):
			return exit.Usage, exit.Usagef("give either --part or --whole")
		case *whole || flags.Changed("part"):
		case !inArray:
			return exit.Usage, exit.Usagef("say which part to do: --part I, or --whole")
		default:
			if *part, err = strconv.Atoi(index); err != nil {
				return exit.Usage, exit.Usagef("SLURM_ARRAY_TASK_ID is %q, which is no part", index)
			}
		}
		run, err := cluster.Open(ctx, con.Quiet(s.Quiet), operands[0])
		if err != nil {
			return exit.Failed, err
		}
		var moot bool
		if *whole {
			moot, err = run.WorkWhole(ctx, s.Threads)
		} else {
			moot, err = run.Work(ctx, *part, s.Threads)
		}
		if moot && *cancel {
			// The tasks would end at once anyway, so this is only thrift.
			if err := run.CancelWaiting(ctx); err != nil {
				con.Warnf("%v", err)
			}
		}
		return exit.OK, err
	}
}

func setupClusterStatus(flags *pflag.FlagSet) action {
	asJSON := flags.Bool("json", false, "write JSON")
	return func(ctx context.Context, con *console.Console, operands []string) (exit.Code, error) {
		run, err := cluster.Open(ctx, con, operands[0])
		if err != nil {
			return exit.Failed, err
		}
		status, err := run.Status(ctx)
		switch {
		case err != nil:
			return exit.Failed, err
		case *asJSON:
			return exit.OK, json.NewEncoder(con.Out).Encode(status)
		}
		return exit.OK, status.Write(con.Out)
	}
}

func setupClusterMerge(flags *pflag.FlagSet) action {
	s := clusterSettings()
	addAnswerFlags(flags, &s)
	resubmit := flags.Bool("resubmit", false, "give what is unfinished to Slurm again, as the merge job of \"run\" does")
	return func(ctx context.Context, con *console.Console, operands []string) (exit.Code, error) {
		run, err := cluster.Open(ctx, con.Quiet(s.Quiet), operands[0])
		if err != nil {
			return exit.Failed, err
		}
		code, err := run.Answer(ctx, s, nil)
		if err == nil && *resubmit {
			if err := run.Resubmit(ctx); err != nil {
				return exit.Failed, err
			}
		}
		return code, err
	}
}
