//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/report"
)

// onTestSlurm moves the test to a scratch folder with an awkward name, and points
// Slurm's commands at the cluster of .ci/slurm and no other.
func onTestSlurm(t *testing.T) {
	conf := os.Getenv("SKEWBALL_SLURM_CONF")
	if conf == "" || testing.Short() {
		t.Skip("needs Slurm and no -short: run \".ci/slurm start DIR\", and set SKEWBALL_SLURM_CONF to DIR/slurm.conf")
	}
	t.Setenv("SLURM_CONF", conf)
	folder := filepath.Join(t.TempDir(), "it's $HOME")
	must(t, os.Mkdir(folder, 0o777))
	t.Chdir(folder)
}

// spawn runs a command line as a process, whose program the jobs then run too.
func spawn(t *testing.T, code exit.Code, line string) (stdout, stderr string) {
	t.Helper()
	var results, messages strings.Builder
	cmd := exec.Command("skewball", strings.Fields(line)...)
	cmd.Stdout, cmd.Stderr = &results, &messages
	_ = cmd.Run() // the exit code tells
	if got := cmd.ProcessState.ExitCode(); got != int(code) {
		t.Fatalf("skewball %s: exit %d, want %d\n%s", line, got, code, &messages)
	}
	return results.String(), messages.String()
}

func ask(t *testing.T, program string, args ...string) string {
	t.Helper()
	out, err := exec.Command(program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, out)
	}
	return string(out)
}

// submitted returns the jobs that a message names.
func submitted(t *testing.T, stderr string) []string {
	t.Helper()
	match := regexp.MustCompile(`as jobs (\d+(?:, \d+)*)`).FindStringSubmatch(stderr)
	if match == nil {
		t.Fatalf("nothing was submitted\n%s", stderr)
	}
	return strings.Split(match[1], ", ")
}

func TestSlurmSolvesAndCancelsTheRest(t *testing.T) {
	onTestSlurm(t)
	expect(t, exit.OK, "gen sat -n 200 --density 3 -o sat.cnf")
	expect(t, exit.Sat, "solve sat.cnf")
	// Each task takes the whole node, so the others are still waiting.
	_, stderr := spawn(t, exit.Sat, "cluster run sat.cnf --dir run --parts 4 -o result.json --on slurm"+
		" --cpus 4 --partition other --time 7 --memory 300M --account lab --sbatch=--comment=hello")
	expect(t, exit.OK, "verify sat.cnf result.json")
	expect(t, exit.OK, "verify sat.cnf run/result.json")
	array := ask(t, "scontrol", "show", "job", submitted(t, stderr)[1])
	for _, want := range []string{"Partition=other", "TimeLimit=00:07:00", "MinMemoryNode=300M", "Account=lab", "Comment=hello", "JobState=CANCELLED"} {
		if !strings.Contains(array, want) {
			t.Errorf("the array lacks %s\n%s", want, array)
		}
	}
}

func TestSlurmRefutesDespiteARequeueAndAKill(t *testing.T) {
	onTestSlurm(t)
	expect(t, exit.OK, "gen sat -n 150 --density 4.8 -o unsat.cnf")
	expect(t, exit.Unsat, "solve unsat.cnf")
	const line = "cluster run unsat.cnf --dir run --parts 6 --cubes-per-part 3 --proofs --on slurm"
	_, stderr := spawn(t, exit.OK, line+" --detach --sbatch=--hold")
	jobs := submitted(t, stderr)
	if len(jobs) != 4 {
		t.Fatalf("6 parts need the whole search, two arrays of at most 4, and a merge\n%s", stderr)
	}
	jobs = jobs[1:] // the whole search stays held, or it would answer
	// A pipe in place of its last record holds a task up, so that it is surely
	// running when it is hit.
	pipes := []string{"run/search/part-0/piece-16", "run/search/part-1/piece-17"}
	for _, pipe := range pipes {
		must(t, os.MkdirAll(filepath.Dir(pipe), 0o777))
		must(t, syscall.Mkfifo(pipe, 0o666))
	}
	ask(t, "scontrol", "release", strings.Join(jobs, ","))
	eventually(t, "both tasks reach their pipes", func() bool {
		records, _ := filepath.Glob("run/search/part-[01]/piece-*")
		return len(records) == 6
	})
	requeued, killed := jobs[0]+"_0", jobs[0]+"_1"
	ask(t, "scontrol", "requeuehold", requeued)
	ask(t, "scancel", "--batch", "--signal=KILL", killed)
	eventually(t, "both tasks are gone", func() bool {
		return ask(t, "squeue", "--noheader", "--states=RUNNING,COMPLETING", "--jobs="+jobs[0]) == ""
	})
	for _, pipe := range pipes {
		must(t, os.Remove(pipe))
	}
	kept := pieceRecords(t, "run")
	if _, stderr = spawn(t, exit.OK, line+" --detach"); !strings.Contains(stderr, "on Slurm already") {
		t.Fatalf("a second run does not notice the first\n%s", stderr)
	}
	ask(t, "scontrol", "release", requeued)

	spawn(t, exit.Unsat, line+" --proof proof.drat -o result.json")
	expect(t, exit.OK, "verify unsat.cnf result.json --proof proof.drat")
	if task := ask(t, "scontrol", "show", "job", requeued); !strings.Contains(task, "Restarts=1") || !strings.Contains(task, "JobState=COMPLETED") {
		t.Errorf("the task was not run again\n%s", task)
	}
	if log, err := os.ReadFile("run/logs/" + jobs[2] + ".log"); !strings.Contains(string(log), "submitted parts 1 and") {
		t.Errorf("the merge job did not resubmit the killed part alone: %v\n%s", err, log)
	}
	for name, text := range pieceRecords(t, "run") {
		if old, ok := kept[name]; ok && old != text {
			t.Errorf("%s was done again", name)
		}
	}
}

// Without the whole search, which stays held, the parts must all be done.
func TestSlurmSubmitsInWavesUnderMaxSubmitJobs(t *testing.T) {
	onTestSlurm(t)
	expect(t, exit.OK, "gen sat -n 150 --density 4.8 -o unsat.cnf")
	const line = "cluster run unsat.cnf --dir run --parts 6 --cubes-per-part 1 --on slurm --account small --throttle 1"
	_, stderr := spawn(t, exit.OK, line+" --detach --sbatch=--hold")
	jobs := submitted(t, stderr)
	array := ask(t, "scontrol", "show", "job", jobs[1])
	if !strings.Contains(stderr, "parts 3-5 follow in later waves") || !strings.Contains(array, "ArrayTaskThrottle=1") {
		t.Errorf("five jobs are the whole search, three throttled tasks and a merge\n%s%s", stderr, array)
	}
	ask(t, "scontrol", "release", strings.Join(jobs[1:], ","))
	if stdout, _ := spawn(t, exit.Unsat, line+" --json"); !strings.Contains(stdout, `"cubes"`) {
		t.Errorf("the parts did not answer\n%s", stdout)
	}
}

func TestSlurmKeepsItsJobsWhateverTheFlagsAndTheEnvironment(t *testing.T) {
	onTestSlurm(t)
	expect(t, exit.OK, "gen sat -n 150 --density 4.8 -o unsat.cnf")
	const line, far = "cluster run unsat.cnf --dir run --parts 2 --on slurm", " --sbatch=--clusters=far"
	spawn(t, exit.Failed, line+" --dry-run --partition absent")
	if stdout, _ := spawn(t, exit.OK, line+far+" --dry-run"); strings.Count(stdout, "sbatch --clusters=far") != 3 {
		t.Errorf("a dry run shows\n%s", stdout)
	}
	t.Run("hidden", func(t *testing.T) {
		for name, value := range map[string]string{
			"SQUEUE_PARTITION": "other", "SQUEUE_STATES": "SUSPENDED", "SQUEUE_ACCOUNT": "lab", "SQUEUE_FORMAT2": "Name",
			"SCANCEL_PARTITION": "other", "SCANCEL_STATE": "RUNNING", "SLURM_CLUSTERS": "test",
			"SBATCH_ARRAY_INX": "0-3", "SBATCH_WAIT": "1", "SBATCH_JOB_NAME": "mine",
		} {
			t.Setenv(name, value)
		}
		spawn(t, exit.OK, line+far+" --detach --sbatch=-QH")
		stdout, _ := spawn(t, exit.OK, "cluster status run")
		if !regexp.MustCompile(`on far, .*\n.*whole search, pending.*\n.*2 tasks pending.*\n.*1 task pending.*\n$`).MatchString(stdout) {
			t.Errorf("the status is\n%s", stdout)
		}
		if _, stderr := spawn(t, exit.OK, line+" --timeout 1s"); !strings.Contains(stderr, "on Slurm already") {
			t.Errorf("a second run does not notice the first\n%s", stderr)
		}
	})
	if left := ask(t, "squeue", "--clusters=all", "--noheader", "--format=%j"); strings.Contains(left, "skewball") {
		t.Errorf("the time limit has left\n%s", left)
	}
	spawn(t, exit.Unsat, line+far)
	expect(t, exit.Unsat, "cluster merge run")
	if _, err := os.Stat("run/result.json"); err != nil {
		t.Errorf("the merge job did not run: %v", err)
	}
}

func TestSlurmColorsRoundAfterRound(t *testing.T) {
	onTestSlurm(t)
	expect(t, exit.OK, "gen gnp -n 30 -o graph.col")
	local, err := report.Read(strings.NewReader(expect(t, exit.OK, "color graph.col --json").stdout))
	must(t, err)
	spawn(t, exit.OK, "cluster run graph.col --dir run --parts 2 --bound-time 0 --on slurm --proof proof.drat -o result.json")
	expect(t, exit.OK, "verify graph.col result.json --proof proof.drat")
	text, err := os.ReadFile("result.json")
	must(t, err)
	got, err := report.Read(strings.NewReader(string(text)))
	must(t, err)
	rounds, _ := filepath.Glob("run/colors-*")
	if c := got.Coloring; c.Status != "optimal" || c.Colors != local.Coloring.Colors || len(rounds) < 2 {
		t.Errorf("%s with %d colors after rounds %v; locally %d", c.Status, c.Colors, rounds, local.Coloring.Colors)
	}
}

func TestSlurmDoesABatch(t *testing.T) {
	onTestSlurm(t)
	const batch = `runs:
- {command: solve, input: "*.cnf", matrix: {engine: [auto, cycle]}, json: true}
- {name: broken, command: color, input: absent.col}
`
	must(t, os.WriteFile("batch.yaml", []byte(batch), 0o666))
	expect(t, exit.OK, "gen sat -n 40 --planted -o a.cnf")
	expect(t, exit.OK, "gen pigeonhole -n 4 -o b.cnf")
	want := expect(t, exit.Failed, "run batch.yaml --seed 5 --threads 1 --results local").stdout
	got, stderr := spawn(t, exit.Failed, "run batch.yaml --seed 5 --threads 1 --on slurm --account small --throttle 2 --wave 3")
	if got != want || strings.Count(got, `"status"`) != 4 || !strings.Contains(stderr, "1 of 5 runs failed") || !strings.Contains(stderr, "runs 4-5 follow") {
		t.Errorf("on Slurm:\n%s%s\nlocally:\n%s", got, stderr, want)
	}
}
