// Package slurm submits and watches jobs through Slurm's own commands.
package slurm

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Options are passed on to sbatch. What is empty is left to its defaults.
type Options struct {
	Partition string   `json:"partition,omitempty"`
	Time      string   `json:"time,omitempty"`
	Memory    string   `json:"memory,omitempty"`
	Account   string   `json:"account,omitempty"`
	CPUs      int      `json:"cpus,omitempty"` // for each task
	Extra     []string `json:"extra,omitempty"`
}

// Queue is the jobs that work on one folder. They share a name, which is all
// that it takes to find or to cancel them. Each job runs this program.
type Queue struct {
	Options
	Name string
	Logs string // the folder of the jobs' output
}

// NewQueue returns the queue whose logs go to a subfolder of folder.
func NewQueue(folder string, o Options) (Queue, error) {
	folder, err := filepath.Abs(folder)
	if err == nil {
		folder, err = filepath.EvalSymlinks(folder)
	}
	sum := sha256.Sum256([]byte(folder))
	return Queue{o, fmt.Sprintf("skewball-%x", sum[:5]), filepath.Join(folder, "logs")}, err
}

// Submit runs args once for each of the ascending numbers, with the number as a
// last argument. They go into as many arrays as the cluster's limit calls for.
// If then is not empty, it is run after all of them, however they end. On failure
// nothing stays in the queue.
func (q Queue) Submit(ctx context.Context, numbers []int, args, then []string) (jobs []string, err error) {
	size, err := maxArraySize(ctx)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(q.Logs, 0o777); err != nil {
		return nil, err
	}
	defer func() {
		if err != nil && len(jobs) > 0 {
			_, _ = call(context.WithoutCancel(ctx), "", "scancel", jobs...)
		}
	}()
	for len(numbers) > 0 {
		var indices []int
		offset := numbers[0] / size * size
		for ; len(numbers) > 0 && numbers[0] < offset+size; numbers = numbers[1:] {
			indices = append(indices, numbers[0]-offset)
		}
		id, err := q.sbatch(ctx, args, fmt.Sprintf(" $((SLURM_ARRAY_TASK_ID + %d))", offset), "%A_%a.log", "--array="+Ranges(indices))
		if err != nil {
			return jobs, err
		}
		jobs = append(jobs, id)
	}
	if len(then) > 0 {
		id, err := q.sbatch(ctx, then, "", "%j.log", "--dependency=afterany:"+strings.Join(jobs, ":"))
		if err != nil {
			return jobs, err
		}
		jobs = append(jobs, id)
	}
	return jobs, nil
}

// sbatch submits a script, and returns its job's number. The script ends in
// exec, so that Slurm's SIGTERM reaches the program itself.
func (q Queue) sbatch(ctx context.Context, args []string, tail, log, flag string) (string, error) {
	program, err := os.Executable()
	if err != nil {
		return "", err
	}
	cpus := strconv.Itoa(max(q.CPUs, 1))
	script := "#!/bin/sh\nexport GOMAXPROCS=" + cpus + "\nexec"
	for _, word := range append([]string{program}, args...) {
		script += " '" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	flags := []string{"--requeue", "--cpus-per-task=" + cpus}
	for _, f := range [][2]string{{"partition", q.Partition}, {"time", q.Time}, {"mem", q.Memory}, {"account", q.Account}} {
		if f[1] != "" {
			flags = append(flags, "--"+f[0]+"="+f[1])
		}
	}
	// Later flags win, and these are not the user's to change.
	flags = slices.Concat(flags, q.Extra, []string{
		"--parsable", "--job-name=" + q.Name, "--open-mode=append", flag,
		"--output=" + filepath.Join(strings.ReplaceAll(q.Logs, "%", "%%"), log),
	})
	// An sbatch killed halfway might leave a job that no one knows of.
	out, err := call(context.WithoutCancel(ctx), script+tail+"\n", "sbatch", flags...)
	id, _, _ := strings.Cut(out, ";")
	return id, err
}

var arrayLimit = regexp.MustCompile(`(?m)(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(\d+)`)

// maxArraySize returns how many tasks an array may have, numbered from 0.
func maxArraySize(ctx context.Context) (int, error) {
	config, err := call(ctx, "", "scontrol", "show", "config")
	if err != nil {
		return 0, err
	}
	var limits []int
	for _, match := range arrayLimit.FindAllStringSubmatch(config, -1) {
		if limit, err := strconv.Atoi(match[1]); err == nil {
			limits = append(limits, limit)
		}
	}
	if len(limits) == 0 || slices.Min(limits) == 0 {
		return 0, errors.New("this Slurm cluster allows no job arrays: see MaxArraySize in \"scontrol show config\"")
	}
	return slices.Min(limits), nil
}

// Busy reports whether any of the queue's jobs is waiting or running.
func (q Queue) Busy(ctx context.Context) (bool, error) {
	out, err := call(ctx, "", "squeue", "--noheader", "--all", "--format=%i", "--name="+q.Name)
	return out != "", err
}

// Wait returns once the queue is empty or ctx ends, and calls tick meanwhile. It
// asks ever more rarely, and outlasts a restart of the controller.
func (q Queue) Wait(ctx context.Context, tick func()) error {
	const longestPause, patience = 30 * time.Second, 10
	for pause, failures := time.Second/2, 0; ; pause = min(pause+pause/8, longestPause) {
		tick()
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		switch busy, err := q.Busy(ctx); {
		case err == nil && !busy:
			return nil
		case err == nil:
			failures = 0
		case failures == patience:
			return err
		default:
			failures++
		}
	}
}

// Cancel takes the queue's jobs out.
func (q Queue) Cancel(ctx context.Context) error {
	_, err := call(ctx, "", "scancel", "--name="+q.Name)
	return err
}

// TaskIndex returns this process's index in a job array, as Slurm words it.
func TaskIndex() (string, bool) { return os.LookupEnv("SLURM_ARRAY_TASK_ID") }

// CancelSiblings takes out the waiting tasks of this process's array, if any.
func CancelSiblings(ctx context.Context) (err error) {
	if id := os.Getenv("SLURM_ARRAY_JOB_ID"); id != "" {
		_, err = call(ctx, "", "scancel", "--quiet", "--state=PENDING", id)
	}
	return err
}

// call runs one of Slurm's commands, and returns what it printed.
func call(ctx context.Context, input, name string, args ...string) (string, error) {
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &complaint
	out, err := cmd.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("there is no %s on the PATH, so this machine cannot reach Slurm", name)
	case err != nil:
		return "", fmt.Errorf("%s failed (%w): %s", name, err, strings.TrimSpace(complaint.String()))
	}
	return strings.TrimSpace(string(out)), nil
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
