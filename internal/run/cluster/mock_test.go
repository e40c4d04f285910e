//go:build unix

package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/run/cluster/slurm"
)

// A site is a mock of Slurm, with the clusters "home" and "far". It queues jobs as the man
// pages say, and runs none.
type site struct {
	limit   int    // MaxSubmitJobs, unless 0
	wrapper string // the cluster to which sbatch sends all, if any
	mute    bool   // sbatch prints no number

	ctx    context.Context // leads to the site
	tasks  []task
	lastID int
}

// A task is a job, or one task of an array.
type task struct {
	invocation
	id, index, script string
}

// An invocation has a command's long flags, of which later ones win, and its operands.
type invocation struct {
	flags       map[string]string
	operands    []string
	environment []string
	cluster     string
}

func useSite(t *testing.T, s site) *site {
	path := t.TempDir() // no Slurm, whatever this machine has
	must(t, os.WriteFile(filepath.Join(path, "sbatch"), nil, 0o777))
	t.Setenv("PATH", path)
	t.Setenv("SLURM_CLUSTERS", "")
	t.Setenv("SBATCH_CLUSTERS", "")
	s.ctx = slurm.WithRunner(t.Context(), s.run)
	return &s
}

func (s *site) run(cmd *exec.Cmd) error {
	in := invocation{flags: map[string]string{}, environment: slices.DeleteFunc(cmd.Env, isForeign)}
	for _, word := range cmd.Args[1:] {
		if flag, isFlag := strings.CutPrefix(word, "--"); isFlag {
			name, value, _ := strings.Cut(flag, "=")
			in.flags[name] = cmp.Or(value, "set")
		} else {
			in.operands = append(in.operands, word)
		}
	}
	in.cluster = cmp.Or(in.flags["clusters"], in.variable("SLURM_CLUSTERS"), "home")
	if in.cluster != "home" && in.cluster != "far" {
		return errors.New("no such cluster is known by the database")
	}
	var out string
	var err error
	switch cmd.Args[0] {
	case "scontrol":
		out = "ClusterName = " + in.cluster + "\nMaxArraySize = 1001\nSchedulerParameters = max_array_tasks=8\n"
	case "squeue":
		out = s.squeue(in)
	case "scancel":
		s.scancel(in)
	case "sbatch":
		script, _ := io.ReadAll(cmd.Stdin) // it is in memory
		out, err = s.sbatch(in, string(script))
	}
	_, _ = fmt.Fprint(cmd.Stdout, "Welcome! Maintenance starts in\n3 days\n", out)
	return err
}

// variable returns the value of the first variable whose name begins so.
func (in invocation) variable(prefix string) string {
	for _, variable := range in.environment {
		if name, value, _ := strings.Cut(variable, "="); strings.HasPrefix(name, prefix) {
			return value
		}
	}
	return ""
}

func (s *site) sbatch(in invocation, script string) (string, error) {
	indices := []string{""}
	if array := cmp.Or(in.flags["array"], in.variable("SBATCH_ARRAY_INX")); array != "" {
		indices = expand(array)
	}
	switch {
	case in.flags["partition"] == "absent":
		return "", errors.New("invalid partition specified: absent")
	case s.limit > 0 && len(s.tasks)+len(indices) > s.limit:
		return "", errors.New("AssocMaxSubmitJobLimit")
	case in.flags["test-only"] != "":
		return "", nil
	}
	s.lastID++
	id := strconv.Itoa(s.lastID)
	in.cluster = cmp.Or(s.wrapper, in.flags["clusters"], in.variable("SBATCH_CLUSTERS"), in.cluster)
	for _, index := range indices {
		s.tasks = append(s.tasks, task{in, id, index, script})
	}
	if s.mute || in.flags["quiet"] != "" {
		return "", nil
	}
	return strings.TrimSuffix(id+";"+in.cluster, ";home") + "\n", nil
}

func isForeign(variable string) bool {
	prefix, _, _ := strings.Cut(variable, "_")
	return !slices.Contains([]string{"SLURM", "SBATCH", "SQUEUE", "SCANCEL"}, prefix)
}

func expand(array string) (indices []string) {
	array, _, _ = strings.Cut(array, "%")
	for word := range strings.SplitSeq(array, ",") {
		from, to, _ := strings.Cut(word, "-")
		first, _ := strconv.Atoi(from)
		last, _ := strconv.Atoi(cmp.Or(to, from))
		for i := first; i <= last; i++ {
			indices = append(indices, strconv.Itoa(i))
		}
	}
	return indices
}

func (s *site) squeue(in invocation) (out string) {
	if in.flags["clusters"] != "" {
		out = "CLUSTER: " + in.cluster + "\n"
	}
	for _, t := range s.tasks {
		if t.cluster == in.cluster && t.flags["job-name"] == in.flags["name"] && in.variable("SQUEUE_") == "" {
			out += strings.NewReplacer("%F", t.id, "%T", "PENDING", "%r", "Priority").Replace(in.flags["format"]) + "\n"
		}
	}
	return out
}

func (s *site) scancel(in invocation) {
	s.remove(func(t task) bool {
		named := t.flags["job-name"] == in.flags["name"] || slices.Contains(in.operands, t.id) || slices.Contains(in.operands, t.id+"_"+t.index)
		return named && t.cluster == in.cluster && in.variable("SCANCEL_") == ""
	})
}

func (s *site) remove(gone func(task) bool) { s.tasks = slices.DeleteFunc(s.tasks, gone) }
