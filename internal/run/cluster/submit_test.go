//go:build unix

package cluster

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/run/cluster/slurm"
)

// unsatRun returns a run whose parts have one cube each.
func unsatRun(t *testing.T, parts int) *Run {
	return splitPigeons(t, request(parts, 1))
}

func checked(t *testing.T, o slurm.Options) slurm.Options {
	o, err := o.Checked(t.Logf)
	must(t, err)
	return o
}

func withFlags(t *testing.T, flags ...string) slurm.Options {
	return checked(t, slurm.Options{Extra: flags})
}

var partOffset = regexp.MustCompile(`--part \$\(\(SLURM_ARRAY_TASK_ID \+ (\d+)\)\)`)

// role returns what a task would do: "whole", "merge", or the number of its part.
func (t task) role() string {
	match := partOffset.FindStringSubmatch(t.script)
	switch {
	case match != nil:
		offset, _ := strconv.Atoi(match[1])
		index, _ := strconv.Atoi(t.index)
		return strconv.Itoa(offset + index)
	case strings.Contains(t.script, "--whole"):
		return "whole" + t.index
	}
	return "merge" + t.index
}

func (s *site) expectQueue(t *testing.T, want string) []task {
	t.Helper()
	var roles []string
	tasks := slices.Clone(s.tasks)
	for _, task := range tasks {
		roles = append(roles, task.role())
	}
	if got := strings.Join(roles, " "); got != want {
		t.Fatalf("the queue holds %q, want %q", got, want)
	}
	return tasks
}

// runWave ends the queued parts, after their work if they are to do it, and runs their
// merge job. The whole search never starts.
func (s *site) runWave(t *testing.T, r *Run, work bool) error {
	var merge task
	s.remove(func(queued task) bool {
		part, err := strconv.Atoi(queued.role())
		if err == nil && work {
			_, err := r.Work(s.ctx, part, 1)
			must(t, err)
		}
		merge = queued
		return err == nil
	})
	t.Setenv("SLURM_JOB_NAME", merge.flags["job-name"])
	t.Setenv("SLURM_JOB_ID", merge.id)
	defer t.Setenv("SLURM_JOB_NAME", "")
	defer s.remove(func(queued task) bool { return queued.id == merge.id })
	return r.Resubmit(s.ctx)
}

func (s *site) timeOut(t *testing.T, r *Run) {
	ctx, cancel := context.WithTimeout(s.ctx, 0)
	defer cancel()
	if err := r.Await(ctx, slurm.Options{}); !errors.Is(err, ErrInterrupted) {
		t.Fatal(err)
	}
}

func TestJobsOnAnotherClusterAreFoundAndCancelled(t *testing.T) {
	for _, way := range []string{"--clusters=far", "-Mfar", "SBATCH_CLUSTERS", "SLURM_CLUSTERS", "wrapper"} {
		t.Run(way, func(t *testing.T) {
			s := useSite(t, site{})
			var flags []string
			switch way[0] {
			case '-':
				flags = []string{way}
			case 'S':
				t.Setenv(way, "far")
			default:
				s.wrapper = "far"
			}
			r := unsatRun(t, 2)
			must(t, r.Submit(s.ctx, checked(t, slurm.Options{Extra: flags, Wave: 1})))
			// From here on only the directory tells where the jobs are.
			t.Setenv("SBATCH_CLUSTERS", "")
			t.Setenv("SLURM_CLUSTERS", "home")
			must(t, r.Submit(s.ctx, withFlags(t)))
			s.expectQueue(t, "whole 0 merge")
			must(t, s.runWave(t, r, true))
			for _, task := range s.expectQueue(t, "whole 1 merge") {
				if task.cluster != "far" {
					t.Errorf("%s is on %s", task.role(), task.cluster)
				}
			}
			s.timeOut(t, r)
			s.expectQueue(t, "")
		})
	}
}

func TestTheEnvironmentNeitherHidesNorBendsJobs(t *testing.T) {
	s := useSite(t, site{})
	for _, name := range strings.Fields(`SQUEUE_PARTITION SQUEUE_STATES SQUEUE_FORMAT2 SCANCEL_STATE SCANCEL_INTERACTIVE
		SBATCH_ARRAY_INX SBATCH_WAIT SBATCH_ERROR SBATCH_INPUT SLURM_HOSTFILE SLURM_ARRAY_JOB_ID SLURM_ARRAY_TASK_ID`) {
		t.Setenv(name, "1-7")
	}
	t.Setenv("SBATCH_QOS", "it's low")
	r := unsatRun(t, 2)
	for range 2 {
		must(t, r.Submit(s.ctx, withFlags(t, "--quiet", "--job-name=mine")))
	}
	merge := s.expectQueue(t, "whole 0 1 merge")[3]
	if got := fmt.Sprint(merge.environment); strings.Contains(got, "1-7") || !strings.Contains(got, "SBATCH_QOS") {
		t.Errorf("sbatch saw %s", got)
	}
	if !strings.Contains(merge.script, `export SBATCH_QOS='it'\''s low'`) || !strings.Contains(merge.script, "export PATH=") {
		t.Errorf("under --export=NONE this would not submit as we do:\n%s", merge.script)
	}
	s.timeOut(t, r)
	s.expectQueue(t, "")
}

func TestAFailedSubmissionLeavesNoJob(t *testing.T) {
	for fault, faulty := range map[string]site{"no job's number": {mute: true}, "MaxSubmitJobLimit": {limit: 2}} {
		s := useSite(t, faulty)
		if err := unsatRun(t, 2).Submit(s.ctx, withFlags(t)); !strings.Contains(fmt.Sprint(err), fault) {
			t.Errorf("got %v, want %s", err, fault)
		}
		s.expectQueue(t, "")
	}
}

func TestAMistypedClusterIsNotRemembered(t *testing.T) {
	s := useSite(t, site{})
	r := unsatRun(t, 1)
	if err := r.Submit(s.ctx, withFlags(t, "--clusters=fra")); err == nil {
		t.Error("it was submitted")
	}
	must(t, r.Submit(s.ctx, withFlags(t)))
	s.expectQueue(t, "whole 0 merge")
}

func TestWavesStayUnderTheLimitAndDoEveryPart(t *testing.T) {
	for limit, waves := range map[int][]string{
		4:  {"0 1", "2", "3", "4", "5", "6", "7", "8", "9"},
		7:  {"0 1 2 3", "4 5 6 7", "8 9"},
		11: {"0 1 2 3 4 5 6 7 8", "9"},
	} {
		s := useSite(t, site{limit: limit})
		r := unsatRun(t, 10)
		must(t, r.Submit(s.ctx, withFlags(t)))
		for _, wave := range waves {
			if tasks := s.expectQueue(t, "whole "+wave+" merge"); tasks[0].id != "1" {
				t.Errorf("limit %d: the whole search began again", limit)
			}
			must(t, s.runWave(t, r, true))
		}
		s.expectQueue(t, "")
	}
}

func TestThrottledArraysTakeTurnsAndOnlyTheFirstSubmissionIsDelayed(t *testing.T) {
	s := useSite(t, site{})
	r := unsatRun(t, 10)
	must(t, r.Submit(s.ctx, checked(t, slurm.Options{Throttle: 2, Wave: 9, Extra: []string{"--hold", "--dependency=afterok:77", "--qos=low"}})))
	describe := func(tasks ...task) (text string) {
		for _, task := range tasks {
			text += fmt.Sprintln(task.flags["array"], task.flags["dependency"], task.flags["hold"], task.flags["qos"])
		}
		return text
	}
	tasks := s.expectQueue(t, "whole 0 1 2 3 4 5 6 7 8 merge")
	got := describe(tasks[0], tasks[1], tasks[9], tasks[10])
	must(t, s.runWave(t, r, true))
	got += describe(s.expectQueue(t, "whole 9 merge")[1:]...)
	const want = " afterok:77 set low\n0-7%2 afterok:77 set low\n0%2 afterany:2 set low\n afterany:2:3 set low\n" +
		"1%2   low\n afterany:5  low\n"
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestTheWholeSearchIsSubmittedAgainIfItIsGone(t *testing.T) {
	s := useSite(t, site{})
	r := unsatRun(t, 2)
	must(t, r.Submit(s.ctx, slurm.Options{Wave: 1}))
	s.remove(func(queued task) bool { return queued.role() == "whole" })
	must(t, s.runWave(t, r, true))
	s.expectQueue(t, "whole 1 merge")
	// By itself it does not pass for a run that is under way.
	s.remove(func(queued task) bool { return queued.role() != "whole" })
	must(t, r.Submit(s.ctx, slurm.Options{}))
	s.expectQueue(t, "whole 1 merge")
}

func TestTheWholeSearchCancelsThePartsButNotTheMerge(t *testing.T) {
	s := useSite(t, site{})
	r := unsatRun(t, 10)
	must(t, r.Submit(s.ctx, slurm.Options{}))
	t.Setenv("SLURM_JOB_NAME", s.tasks[0].flags["job-name"])
	t.Setenv("SLURM_JOB_ID", "99") // that of an earlier round
	must(t, r.CancelWaiting(s.ctx))
	s.expectQueue(t, "whole 0 1 2 3 4 5 6 7 8 9 merge")
	t.Setenv("SLURM_JOB_ID", s.tasks[0].id)
	must(t, r.CancelWaiting(s.ctx))
	s.expectQueue(t, "whole merge")
}

func TestABatchHasAJobToFollowOnlyIfRunsAreLeft(t *testing.T) {
	for limit, want := range map[int]string{4: "1 2 3 4", 3: "1 2 merge"} {
		s := useSite(t, site{limit: limit})
		q, err := slurm.Open(s.ctx, t.TempDir(), slurm.Options{})
		must(t, err)
		wave, err := q.Submit(s.ctx, slurm.Options{}, slurm.Work{Task: []string{"--part"}, Numbers: []int{1, 2, 3, 4}, Then: []string{"again"}})
		must(t, err)
		s.expectQueue(t, want)
		if next := (len(wave.Numbers) + 1) % 5; q.Last.Next != next {
			t.Errorf("limit %d: after %v comes %d", limit, wave.Numbers, q.Last.Next)
		}
	}
}

func TestResubmitGivesUpWithoutProgress(t *testing.T) {
	s := useSite(t, site{})
	r := unsatRun(t, 2)
	must(t, r.Submit(s.ctx, slurm.Options{}))
	if err := s.runWave(t, r, false); !strings.Contains(fmt.Sprint(err), "finished nothing") {
		t.Errorf("got %v", err)
	}
	s.expectQueue(t, "")
}

func TestAnAnswerThatComesDuringTheMergeGetsAnotherMerge(t *testing.T) {
	s := useSite(t, site{})
	r := unsatRun(t, 2)
	must(t, r.Submit(s.ctx, slurm.Options{}))
	_, err := r.Work(s.ctx, 0, 1)
	must(t, err)
	settings := config.Default(config.Color)
	settings.Output = r.path(resultFile)
	if code, err := r.Answer(s.ctx, settings, nil); err != nil || code == exit.Unsat {
		t.Fatal(code, err)
	}
	_, err = r.WorkWhole(s.ctx, 1)
	must(t, err)
	must(t, s.runWave(t, r, false))
	s.expectQueue(t, "whole 1 merge")
}

// Like the samples of whole directories, these files are never to be edited.
func TestStoredSubmissionsAreRepeated(t *testing.T) {
	for name, queue := range map[string]string{"slurm1.json": "whole 0 1 merge", "slurm2.json": "whole 0 merge"} {
		s := useSite(t, site{})
		r := unsatRun(t, 2)
		text, err := os.ReadFile(filepath.Join("testdata", name))
		must(t, err)
		must(t, os.WriteFile(r.path(slurm.SubmissionFile), text, 0o666))
		must(t, r.Resubmit(s.ctx))
		part := s.expectQueue(t, queue)[1]
		if f := part.flags; part.cluster != "far" || f["time"] != "30" || f["comment"] != "low" || f["hold"] != "" {
			t.Errorf("%s gives %v", name, f)
		}
	}
}

func TestStatusAndPreviewChangeNothing(t *testing.T) {
	s := useSite(t, site{})
	var out strings.Builder
	r := unsatRun(t, 10)
	q := request(10, 1)
	q.Input, q.Dir = r.stored(inputFolder, &r.Input), filepath.Join(t.TempDir(), "new")
	con := console.New(nil, &out, io.Discard)
	must(t, Preview(s.ctx, con, q, 1, &slurm.Options{Cluster: "far", Throttle: 3}))
	if err := Preview(s.ctx, con, q, 1, &slurm.Options{Partition: "absent"}); !strings.Contains(fmt.Sprint(err), "invalid partition") {
		t.Errorf("a bad partition gives %v", err)
	}
	if _, err := os.Stat(q.Dir); err == nil {
		t.Error("the directory was made")
	}
	s.expectQueue(t, "")

	must(t, r.Submit(s.ctx, withFlags(t, "-M", "far")))
	status, err := r.Status(s.ctx)
	must(t, err)
	must(t, status.Write(&out))
	for _, want := range []string{
		"# JOB1\nsbatch --clusters=far --parsable", "--array=0-1%3 --dependency=afterany:JOB2", "--resubmit",
		"0 of 10 cubes done", "on far, as skewball-", "job 1: the whole search, pending", "job 2: 8 tasks pending (Priority)",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
}
