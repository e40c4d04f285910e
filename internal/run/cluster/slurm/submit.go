package slurm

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

	"github.com/skewball/skewball/internal/lazy"
)

// Work is what to submit. Each list of words is arguments for this program.
type Work struct {
	// Task is run once for each of the ascending Numbers, with that as a last argument.
	Task    []string
	Numbers []int
	// Then is run after the tasks, however they end, and must submit what is left.
	// Unless Always is set, there is no such job if all the numbers found room.
	Then   []string
	Always bool
	// Beside, if any, is run next to the tasks, and nothing waits for it. If it is still
	// there from a submission of the same plan, it goes on.
	Beside []string
	Progress
}

// A Wave is the part of a Work that was submitted.
type Wave struct {
	Numbers []int
	Jobs    []string
}

// Submit queues as much of w as o and the site's limits allow. On failure nothing stays
// in the queue.
func (q *Queue) Submit(ctx context.Context, o Options, w Work) (Wave, error) {
	// An sbatch that is killed halfway might leave a job that no one knows of.
	ctx = context.WithoutCancel(ctx)
	s, err := q.newSubmitter(ctx, o, w)
	if err != nil {
		return Wave{}, err
	}
	if err := q.keepBeside(ctx, s); err != nil {
		return Wave{}, err
	}
	if err := os.MkdirAll(q.Logs, 0o777); err != nil {
		return Wave{}, err
	}
	if err = s.save(); err == nil {
		err = s.submit(ctx)
	}
	*q = s.Queue
	if err != nil {
		// By name, as an sbatch that timed out may have left a job.
		return Wave{}, errors.Join(err, q.Cancel(ctx))
	}
	return Wave{w.Numbers[:len(s.tasks)], s.jobs}, nil
}

// Preview writes the commands that Submit would run if the site had room for all. It
// has sbatch check the flags, and changes nothing.
func (q *Queue) Preview(ctx context.Context, o Options, w Work, out io.Writer) error {
	s, err := q.newSubmitter(ctx, o, w)
	if err != nil {
		return err
	}
	if _, err := s.at.call(ctx, "#!/bin/sh\n", "sbatch", append([]string{"--test-only"}, o.flags()...)...); err != nil {
		return err
	}
	s.preview = out
	return s.submit(ctx)
}

// A submitter makes one submission, which becomes the Last of its copy of the queue.
type submitter struct {
	Queue
	work      Work
	options   Options
	program   string
	arraySize int
	preview   io.Writer // if set, gets the commands, and none is run
	jobs      []string
	tasks     []string // as JOB_INDEX, one for each of the first numbers
}

func (q *Queue) newSubmitter(ctx context.Context, o Options, w Work) (*submitter, error) {
	if strings.Contains(q.Logs, `\`) {
		return nil, fmt.Errorf("sbatch cannot name logs in %s, as the path has a backslash", q.Logs)
	}
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	s := &submitter{Queue: *q, work: w, options: o, program: program}
	s.at = reach(ctx, o.Cluster)
	conf, err := s.at.config(ctx)
	if err != nil {
		return nil, err
	}
	if conf.arraySize == 0 {
		return nil, errors.New("this Slurm cluster allows no job arrays: see MaxArraySize in \"scontrol show config\"")
	}
	s.arraySize = conf.arraySize
	s.Last = Submission{Version: version, Options: o.undelayed(), Progress: w.Progress}
	s.Last.Options.Cluster = cmp.Or(conf.name, o.Cluster)
	return s, nil
}

// keepBeside hands the job beside the last submission on to s, or else takes it out.
func (q *Queue) keepBeside(ctx context.Context, s *submitter) error {
	if q.Last.Beside == "" {
		return nil
	}
	switch jobs, err := q.Jobs(ctx); {
	case !slices.ContainsFunc(jobs, func(j Job) bool { return j.ID == q.Last.Beside && j.State != "completing" }):
		return err
	case q.Last.Plan != s.Last.Plan || q.at != s.at:
		return q.at.cancel(ctx, q.Last.Beside)
	}
	s.Last.Beside = q.Last.Beside
	return nil
}

func (s *submitter) save() error {
	if s.preview != nil {
		return nil
	}
	return s.Queue.save()
}

func (s *submitter) submit(ctx context.Context) (err error) {
	if s.work.Beside != nil && s.Last.Beside == "" {
		if s.Last.Beside, err = s.sbatch(ctx, s.script("", s.work.Beside), "%j.log", nil); err != nil {
			return err
		}
	}
	if err := s.submitArrays(ctx); err != nil {
		return err
	}
	return s.submitThen(ctx)
}

// submitLimit matches the words in which sbatch refuses jobs beyond MaxSubmitJobs or
// GrpSubmitJobs, of an association or a QOS.
var submitLimit = lazy.MustCompile(`(?i)SubmitJob|job submit limit`)

func isFull(err error) bool { return err != nil && submitLimit.MatchString(err.Error()) }

// submitArrays submits arrays until the numbers or the room run out. It finds the room
// by halving, since that hangs on several limits and on other people's jobs.
func (s *submitter) submitArrays(ctx context.Context) error {
	left := s.work.Numbers
	if s.options.Wave > 0 {
		left = left[:min(len(left), s.options.Wave)]
	}
	for most := s.arraySize; len(left) > 0; {
		offset := left[0] / s.arraySize * s.arraySize
		count, _ := slices.BinarySearch(left, offset+s.arraySize)
		count = min(count, most)
		switch err := s.submitArray(ctx, left[:count], offset); {
		case isFull(err) && count > 1:
			most = count / 2
		case isFull(err) && len(s.tasks) > 0:
			return nil
		case err != nil || most < s.arraySize:
			return err
		default:
			left = left[count:]
		}
	}
	return nil
}

func (s *submitter) submitArray(ctx context.Context, numbers []int, offset int) error {
	indices := slices.Clone(numbers)
	for i := range indices {
		indices[i] -= offset
	}
	array, after := "--array="+Ranges(indices), []string(nil)
	if s.options.Throttle > 0 {
		// Slurm throttles each array by itself, so they take turns.
		array, after = array+"%"+strconv.Itoa(s.options.Throttle), s.Last.Arrays[max(len(s.Last.Arrays)-1, 0):]
	}
	script := s.script("", s.work.Task) + fmt.Sprintf(" $((SLURM_ARRAY_TASK_ID + %d))", offset)
	id, err := s.sbatch(ctx, script, "%A_%a.log", after, array)
	if err != nil {
		return err
	}
	s.Last.Arrays = append(s.Last.Arrays, id)
	for _, index := range indices {
		s.tasks = append(s.tasks, id+"_"+strconv.Itoa(index))
	}
	return nil
}

// submitThen submits the job that follows the arrays. If they left no room for it, their
// last tasks give way.
func (s *submitter) submitThen(ctx context.Context) error {
	for {
		left := s.work.Numbers[len(s.tasks):]
		if len(left) > 0 {
			s.Last.Next = left[0]
		}
		// That job may start at once, and reads the file.
		if err := s.save(); err != nil || len(left) == 0 && !s.work.Always {
			return err
		}
		_, err := s.sbatch(ctx, s.script(exports(), s.work.Then), "%j.log", s.Last.Arrays)
		last := len(s.tasks) - 1
		if !isFull(err) || last < 1 {
			return err
		}
		if err := s.at.cancel(ctx, s.tasks[last]); err != nil {
			return err
		}
		s.tasks = s.tasks[:last]
	}
}

// script ends in exec, so that Slurm's SIGTERM reaches the program itself.
func (s *submitter) script(preamble string, args []string) string {
	return fmt.Sprintf("#!/bin/sh\n%sexport GOMAXPROCS=%d\nexec %s %s", preamble, max(s.options.CPUs, 1), shellLine(s.program), shellLine(args...))
}

var sbatchVariable = lazy.MustCompile(`(?s)^(SBATCH_\w+)=(.*)`)

// exports returns the lines by which a job can submit as this process does, even if
// --export or SBATCH_EXPORT keeps the environment from it.
func exports() (lines string) {
	if sbatch, err := exec.LookPath("sbatch"); err == nil {
		lines = `export PATH="$PATH":` + shellLine(filepath.Dir(sbatch)) + "\n"
	}
	for _, variable := range environment() {
		if match := sbatchVariable.FindStringSubmatch(variable); match != nil {
			lines += "export " + match[1] + "=" + shellLine(match[2]) + "\n"
		}
	}
	return lines
}

// jobLine is what sbatch --parsable prints, amid whatever a site adds.
var jobLine = lazy.MustCompile(`(?m)^(\d+)(?:;(\S+))?\s*$`)

// sbatch submits a script to run after those jobs, and returns its job's number.
func (s *submitter) sbatch(ctx context.Context, script, log string, after []string, flags ...string) (string, error) {
	o := s.options
	if len(after) > 0 {
		// Those jobs have the user's dependency.
		o = o.without(func(r rule) bool { return r.long == "dependency" })
		flags = append(flags, "--dependency=afterany:"+strings.Join(after, ":"))
	}
	output := "--output=" + filepath.Join(strings.ReplaceAll(s.Logs, "%", "%%"), log)
	flags = slices.Concat([]string{"--parsable", "--job-name=" + s.Name, output, "--open-mode=append"}, flags, o.flags())
	if s.preview != nil {
		id := "JOB" + strconv.Itoa(len(s.jobs)+1)
		s.jobs = append(s.jobs, id)
		_, err := fmt.Fprintf(s.preview, "# %s\nsbatch %s <<'END'\n%s\nEND\n", id, shellLine(append(s.at.flags(), flags...)...), script)
		return id, err
	}
	out, err := s.at.call(ctx, script+"\n", "sbatch", flags...)
	if err != nil {
		return "", err
	}
	matches := jobLine.FindAllStringSubmatch(out, -1)
	if matches == nil {
		return "", fmt.Errorf("sbatch printed no job's number, but %.200q", out)
	}
	id, name := matches[len(matches)-1][1], matches[len(matches)-1][2]
	s.jobs = append(s.jobs, id)
	if name != "" && !strings.EqualFold(name, s.Last.Options.Cluster) { // a site's wrapper has chosen it
		s.at, s.Last.Options.Cluster = cluster(name), name
	}
	return id, nil
}
