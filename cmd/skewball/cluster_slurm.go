package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/run/batch"
	"github.com/skewball/skewball/internal/run/cluster/slurm"
)

// A placement is where work is to be done: --on and the flags that go with it.
type placement struct {
	slurm.Options
	on     site
	detach bool
}

// A site is the value of --on.
type site string

const (
	local   site = "local"
	onSlurm site = "slurm"
)

func (s *site) Type() string      { return "NAME" }
func (s *site) String() string    { return string(*s) }
func (s *site) Choices() []string { return []string{string(local), string(onSlurm)} }

func (s *site) Set(word string) error {
	if !slices.Contains(s.Choices(), word) {
		return fmt.Errorf("%q is not one of %s", word, strings.Join(s.Choices(), ", "))
	}
	*s = site(word)
	return nil
}

func (p *placement) addFlags(flags *pflag.FlagSet) {
	p.on = local
	flags.Var(&p.on, "on", "where to do the work")
	flags.StringVar(&p.Partition, "partition", "", "Slurm's partition, by `NAME`")
	flags.StringVar(&p.Time, "time", "", "Slurm's time `LIMIT` for each task, as in 4:00:00")
	flags.StringVar(&p.Memory, "memory", "", "Slurm's memory `SIZE` for each task, as in 4G")
	flags.StringVar(&p.Account, "account", "", "Slurm's account, by `NAME`")
	flags.IntVar(&p.CPUs, "cpus", 1, "give each Slurm task `N` cores")
	flags.IntVar(&p.Throttle, "throttle", 0, "run at most `N` Slurm tasks at once")
	flags.IntVar(&p.Wave, "wave", 0, "submit at most `N` Slurm tasks at a time (default: what the site's limits allow)")
	flags.StringArrayVar(&p.Extra, "sbatch", nil, "pass this `FLAG` on to sbatch, as in --sbatch=--qos=low; may repeat")
	flags.BoolVar(&p.detach, "detach", false, "submit to Slurm and do not wait")
}

func (p *placement) onSlurm() bool { return p.on == onSlurm }

// check refuses flags that would have no effect. Those in waiting need a result.
func (p *placement) check(flags *pflag.FlagSet, waiting ...string) error {
	// An explicit --on local overrides the rest, as it does in a batch's tasks.
	for _, name := range []string{"partition", "time", "memory", "account", "cpus", "throttle", "wave", "sbatch", "detach"} {
		if flags.Changed(name) && !flags.Changed("on") {
			return exit.Usagef("--%s needs --on slurm", name)
		}
	}
	p.detach = p.detach && p.onSlurm()
	if i := slices.IndexFunc(waiting, flags.Changed); i >= 0 && p.detach {
		return exit.Usagef("--detach gives no result, so it does not go with --%s; \"cluster merge\" gives it later", waiting[i])
	}
	if p.CPUs < 1 || flags.Changed("throttle") && p.Throttle < 1 || flags.Changed("wave") && p.Wave < 1 {
		return exit.Usagef("--cpus, --throttle and --wave must be at least 1")
	}
	return nil
}

// checkOptions takes out or refuses the flags for sbatch that would lose the jobs.
func (p *placement) checkOptions(con *console.Console) (err error) {
	if p.onSlurm() {
		p.Options, err = p.Checked(con.Warnf)
	}
	return err
}

// runBatch gives each run to a task, which repeats this command line for that
// run alone. Once all have ended it shows their results in order.
func (p *placement) runBatch(ctx context.Context, con *console.Console, b batch.Batch) (exit.Code, error) {
	if b.Only != "" {
		return exit.Usage, exit.Usagef("--on slurm takes the whole batch; in place of --only, --resume skips what is finished")
	}
	if err := p.checkOptions(con); err != nil {
		return exit.Usage, err
	}
	if err := independent(b.Runs); err != nil {
		return exit.Failed, err
	}
	if err := os.MkdirAll(b.Results, 0o777); err != nil {
		return exit.Failed, err
	}
	q, err := slurm.Open(ctx, b.Results, p.Options)
	if err == nil {
		err = submitBatch(ctx, con, q, p.Options, len(b.Runs))
	}
	if err != nil || p.detach || q.Inside() {
		return exit.OK, err
	}
	if err := q.Wait(ctx, func() {}); ctx.Err() != nil {
		return exit.Failed, fmt.Errorf("interrupted; the jobs go on, and \"%s\" stops them", q.Stopper())
	} else if err != nil {
		return exit.Failed, err
	}
	// On NFS this makes the client forget which records were missing before.
	if _, err := os.ReadDir(b.Results); err != nil {
		return exit.Failed, err
	}
	b.Resume = true
	b.Do = func(context.Context, *console.Console, config.Run) (exit.Code, error) {
		return exit.Failed, fmt.Errorf("it did not end well on Slurm; the logs are in %s", q.Logs)
	}
	return b.Run(ctx, con)
}

// submitBatch submits the first wave of runs. If there is to be another, a job that follows
// repeats this command line, and comes here for that.
func submitBatch(ctx context.Context, con *console.Console, q *slurm.Queue, o slurm.Options, runs int) error {
	first := 1
	if q.Inside() {
		first, o = q.Last.Next, q.Last.Options
		if first < 1 || first > runs {
			return errors.New("the batch has changed since it was submitted; submit it again with --resume")
		}
	} else if busy, err := q.Busy(ctx); err != nil || busy {
		if busy {
			con.Infof("the batch is on Slurm already, as %s", q.Name)
		}
		return err
	}
	// The flags added here come last and so win, which "--" would prevent.
	args := slices.DeleteFunc(slices.Clone(os.Args[1:]), func(arg string) bool { return arg == "--" })
	work := slurm.Work{Task: slices.Concat(args, []string{"--on", string(local), "--only"}), Then: args}
	for number := first; number <= runs; number++ {
		work.Numbers = append(work.Numbers, number)
	}
	wave, err := q.Submit(ctx, o, work)
	if err != nil {
		return err
	}
	con.Infof("submitted runs %s as jobs %s; \"%s\" stops them", slurm.Ranges(wave.Numbers), strings.Join(wave.Jobs, ", "), q.Stopper())
	if left := work.Numbers[len(wave.Numbers):]; len(left) > 0 {
		con.Infof("runs %s follow in later waves", slurm.Ranges(left))
	}
	return nil
}

// independent fails if a run reads what another writes, as tasks keep no order.
func independent(runs []config.Run) error {
	writers := map[string]string{}
	for _, run := range runs {
		for _, file := range run.Writes() {
			writers[file] = run.Name
		}
	}
	var faults []error
	for _, run := range runs {
		for _, file := range run.Reads() {
			if writer, ok := writers[file]; ok && writer != run.Name {
				faults = append(faults, fmt.Errorf("run %q reads %s, which run %q writes; on Slurm they would run at once", run.Name, file, writer))
			}
		}
	}
	return errors.Join(faults...)
}
