// Package slurm submits and watches jobs through Slurm's own commands.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/internal/lazy"
)

// withheld matches the variables that Slurm's commands do not get to see. Those of
// squeue, scancel and scontrol would hide jobs or spare them, and those of sbatch stand
// for flags that Options.Checked takes out. The cluster is always named by a flag. And
// a job that inherited the array of its submitter would take that for its own.
var withheld = lazy.MustCompile(`^(SQUEUE_\w+|SCANCEL_\w+|SCONTROL_\w+|SLURM_(ARRAY_\w+|CLUSTERS|HOSTFILE)|` +
	`SBATCH_(ARRAY_INX|CLUSTERS|ERROR|INPUT|JOB_NAME|OPEN_MODE|OUTPUT|WAIT))=`)

func environment() []string { return slices.DeleteFunc(os.Environ(), withheld.MatchString) }

// A cluster is a name for --clusters, or "" for the one that this machine belongs to.
// That flag needs Slurm's database, which not every site has.
type cluster string

// flags returns those that lead a command to c.
func (c cluster) flags() []string {
	if c == "" {
		return nil
	}
	return []string{"--clusters=" + string(c)}
}

// A Runner does what cmd.Run would.
type Runner func(cmd *exec.Cmd) error

type runnerKey struct{}

// WithRunner returns a context under which Slurm's commands go to run, such as a mock.
func WithRunner(ctx context.Context, run Runner) context.Context {
	return context.WithValue(ctx, runnerKey{}, run)
}

// call runs one of Slurm's commands, and returns what it printed.
func (c cluster) call(ctx context.Context, input, name string, args ...string) (string, error) {
	var out, complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, name, append(c.flags(), args...)...)
	cmd.Env, cmd.Stdin, cmd.Stdout, cmd.Stderr = environment(), strings.NewReader(input), &out, &complaint
	run, mocked := ctx.Value(runnerKey{}).(Runner)
	if !mocked {
		run = (*exec.Cmd).Run
	}
	switch err := run(cmd); {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("there is no %s on the PATH, so this machine cannot reach Slurm", name)
	case err != nil:
		return "", fmt.Errorf("%s failed (%w): %s", name, err, strings.TrimSpace(complaint.String()))
	}
	return out.String(), nil
}

func (c cluster) cancel(ctx context.Context, args ...string) error {
	_, err := c.call(ctx, "", "scancel", append([]string{"--quiet"}, args...)...)
	return err
}

// config is what matters of a cluster's settings.
type config struct {
	name      string
	arraySize int // how many tasks an array may have, numbered from 0
}

var (
	clusterName = lazy.MustCompile(`(?m)^ClusterName\s*=\s*(\S+)`)
	arrayLimit  = lazy.MustCompile(`(?m)(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(\d+)`)
)

func (c cluster) config(ctx context.Context) (conf config, _ error) {
	text, err := c.call(ctx, "", "scontrol", "show", "config")
	if match := clusterName.FindStringSubmatch(text); match != nil {
		conf.name = match[1]
	}
	for i, match := range arrayLimit.FindAllStringSubmatch(text, -1) {
		if limit, _ := strconv.Atoi(match[1]); i == 0 || limit < conf.arraySize {
			conf.arraySize = limit
		}
	}
	return conf, err
}

// reach returns the way from this machine to the cluster of that name.
func reach(ctx context.Context, name string) cluster {
	if name == "" {
		return ""
	}
	if own, err := cluster("").config(ctx); err == nil && strings.EqualFold(own.name, name) {
		return ""
	}
	return cluster(name)
}

// TaskIndex returns this process's index in a job array, as Slurm words it.
func TaskIndex() (string, bool) { return os.LookupEnv("SLURM_ARRAY_TASK_ID") }

// CancelSiblings takes out the waiting tasks of this process's array, if any.
func CancelSiblings(ctx context.Context) error {
	id := os.Getenv("SLURM_ARRAY_JOB_ID")
	if id == "" {
		return nil
	}
	return reach(ctx, os.Getenv("SLURM_CLUSTER_NAME")).cancel(ctx, "--state=PENDING", id)
}

// Ranges writes ascending numbers as Slurm does: "0-3,7".
func Ranges(numbers []int) string {
	var words []string
	for len(numbers) > 0 {
		n := 1
		for n < len(numbers) && numbers[n] == numbers[0]+n {
			n++
		}
		word := strconv.Itoa(numbers[0])
		if n > 1 {
			word += "-" + strconv.Itoa(numbers[n-1])
		}
		words, numbers = append(words, word), numbers[n:]
	}
	return strings.Join(words, ",")
}

var plainWord = lazy.MustCompile(`^[\w./=,:+@%-]+$`)

// shellLine writes words so that a shell reads them back.
func shellLine(words ...string) string {
	quoted := slices.Clone(words)
	for i, word := range words {
		if !plainWord.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
