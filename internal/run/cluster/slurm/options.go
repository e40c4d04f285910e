package slurm

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
)

// Options say how to submit. What is empty is left to the defaults of sbatch.
type Options struct {
	Partition string   `json:"partition,omitempty"`
	Time      string   `json:"time,omitempty"`
	Memory    string   `json:"memory,omitempty"`
	Account   string   `json:"account,omitempty"`
	CPUs      int      `json:"cpus,omitempty"`     // for each task
	Throttle  int      `json:"throttle,omitempty"` // the most tasks that run at once
	Wave      int      `json:"wave,omitempty"`     // the most tasks of one submission
	Cluster   string   `json:"cluster,omitempty"`
	Extra     []string `json:"extra,omitempty"` // the user's own flags for sbatch
}

// A treatment is what becomes of a flag that the user has for sbatch.
type treatment uint8

const (
	passed   treatment = iota
	delaying           // passed, but not on to the submissions that follow
	locating           // it sets Options.Cluster
	ignored
	refused
)

// A rule is about one flag of sbatch.
type rule struct {
	long, short string
	treatment   treatment
	reason      string
}

// rules has the flags that could hide the jobs, redirect them or change their shape.
var rules = []rule{
	{"clusters", "M", locating, ""},
	{"begin", "b", delaying, ""},
	{"dependency", "d", delaying, ""},
	{"hold", "H", delaying, ""},
	{"quiet", "Q", ignored, "it would hide the jobs' numbers"},
	{"wait", "W", ignored, "it would hold up the jobs that follow"},
	{"job-name", "J", ignored, "the jobs are found by their name"},
	{"chdir", "D", ignored, "the jobs' paths start from this folder"},
	{"input", "i", ignored, "the jobs read no input"},
	{"output", "o", ignored, "the logs have their own folder"},
	{"error", "e", ignored, "the logs have their own folder"},
	{"open-mode", "", ignored, "a requeued job adds to its log"},
	{"array", "a", refused, "skewball makes the arrays; --throttle N runs at most N tasks at once"},
	{"wrap", "", refused, "the jobs must run skewball"},
	{"external", "", refused, "the jobs must run skewball"},
	{"test-only", "", refused, "it submits nothing; for that there is --dry-run"},
	{"help", "h", refused, "it submits nothing"},
	{"usage", "", refused, "it submits nothing"},
	{"version", "V", refused, "it submits nothing"},
}

// shortSwitches are the short flags of sbatch that take no value.
const shortSwitches = "hHOQsvVW"

// A flag is one of the user's, as a single word.
type flag struct {
	rule
	word, value string
}

// parseFlags reads words as getopt_long does: a long flag may be cut short, short ones
// may be joined, and a value may be the next word. Each comes out as one word, since
// sbatch would take a word that is left over for its script.
func parseFlags(words []string) (flags []flag) {
	for len(words) > 0 {
		word := words[0]
		words = words[1:]
		var f flag
		switch {
		case len(word) > 2 && strings.HasPrefix(word, "--"):
			name, value, _ := strings.Cut(word[2:], "=")
			f = flag{ruleFor(func(r rule) bool { return strings.HasPrefix(r.long, name) }), word, value}
		case len(word) > 1 && word[0] == '-' && word != "--":
			if len(word) > 2 && strings.Contains(shortSwitches, word[1:2]) {
				word, words = word[:2], append([]string{"-" + word[2:]}, words...)
			}
			f = flag{ruleFor(func(r rule) bool { return r.short == word[1:2] }), word, word[2:]}
		default:
			f = flag{rule: rule{treatment: refused, reason: "it is no flag"}, word: word}
		}
		if len(words) > 0 && words[0] != "" && words[0][0] != '-' && f.awaitsValue() {
			if len(f.word) > 2 {
				f.word += "="
			}
			f.word, f.value, words = f.word+words[0], words[0], words[1:]
		}
		flags = append(flags, f)
	}
	return flags
}

func ruleFor(matches func(rule) bool) rule {
	if i := slices.IndexFunc(rules, matches); i >= 0 {
		return rules[i]
	}
	return rule{}
}

func (f flag) awaitsValue() bool {
	if name, isLong := strings.CutPrefix(f.word, "--"); isLong {
		return name != "" && !strings.Contains(name, "=")
	}
	return len(f.word) == 2 && f.word[0] == '-' && !strings.Contains(shortSwitches, f.word[1:])
}

// Checked returns o without the flags that would lose or bend the jobs, and with the
// cluster that its flags or the environment name. It warns of the flags that can be done
// without, and fails for the others.
func (o Options) Checked(warn func(format string, args ...any)) (Options, error) {
	flags := parseFlags(o.Extra)
	o.Extra, o.Cluster = nil, cmp.Or(o.Cluster, os.Getenv("SLURM_CLUSTERS"), os.Getenv("SBATCH_CLUSTERS"))
	var faults []error
	for _, f := range flags {
		if f.long == "dependency" && strings.Contains(strings.ToLower(f.value), "singleton") {
			warn("under --sbatch=%s the jobs run one by one, as they share a name", f.word)
		}
		switch f.treatment {
		case passed, delaying:
			o.Extra = append(o.Extra, f.word)
		case locating:
			if o.Cluster = strings.TrimSpace(f.value); o.Cluster == "" {
				faults = append(faults, fmt.Errorf("--sbatch=%s names no cluster", f.word))
			}
		case ignored:
			warn("--sbatch=%s is left out: %s", f.word, f.reason)
		case refused:
			faults = append(faults, fmt.Errorf("--sbatch=%s is refused: %s", f.word, f.reason))
		}
	}
	if strings.Contains(o.Cluster, ",") || strings.EqualFold(o.Cluster, "all") {
		faults = append(faults, fmt.Errorf("the jobs wait for each other, so they need one cluster and not %q; "+
			"choose it with --sbatch=--clusters=NAME", o.Cluster))
	}
	return o, errors.Join(faults...)
}

// without returns o less the user's flags whose rule matches.
func (o Options) without(matches func(rule) bool) Options {
	flags := parseFlags(o.Extra)
	o.Extra = nil
	for _, f := range flags {
		if !matches(f.rule) {
			o.Extra = append(o.Extra, f.word)
		}
	}
	return o
}

// flags returns o in the words of sbatch. The user's come last, so that one that lacks
// its value swallows none of ours.
func (o Options) flags() []string {
	flags := []string{"--requeue", "--cpus-per-task=" + strconv.Itoa(max(o.CPUs, 1))}
	for _, f := range [][2]string{{"partition", o.Partition}, {"time", o.Time}, {"mem", o.Memory}, {"account", o.Account}} {
		if f[1] != "" {
			flags = append(flags, "--"+f[0]+"="+f[1])
		}
	}
	return append(flags, o.Extra...)
}
