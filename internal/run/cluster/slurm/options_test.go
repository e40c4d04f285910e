package slurm

import (
	"fmt"
	"strings"
	"testing"
)

func TestFlagsInEverySpelling(t *testing.T) {
	t.Setenv("SLURM_CLUSTERS", "")
	t.Setenv("SBATCH_CLUSTERS", "")
	for words, want := range map[string]string{
		"--qos=low --exclusive --wait-all-nodes=1": "--qos=low --exclusive --wait-all-nodes=1",
		"--qos low -C fast -s -k":                  "--qos=low -Cfast -s -k",
		"--cluster-constraint=x --comment=-Q":      "--cluster-constraint=x --comment=-Q",
		"--exclusive job.sh":                       "--exclusive=job.sh", // for sbatch to refuse
		"-pQa -HO":                                 "-pQa -H -O",

		"--clusters=far": "@far", "--cluster far": "@far", "-Mfar": "@far", "-M far": "@far", "-sMfar": "-s@far",
		"--clusters=a,b --clusters=far": "@far",

		"--quiet": "!", "--qui": "!", "-Q": "!", "-sQv": "-s -v!", "--wait -W": "!!", "-J x --job-name x": "!!",
		"--chdir=/ -D/": "!!", "-o x --output=x -ex --err x -i x --input=x --open-mode=truncate": "!!!!!!!",

		"--array=0-3%2": "refused", "--arr 1": "refused", "-a1": "refused", "-Qa 1": "refused",
		"--wrap=true": "refused", "--external": "refused", "--test-only": "refused",
		"--help": "refused", "-h": "refused", "--usage": "refused", "-V": "refused",
		"job.sh": "refused", "-s job.sh": "refused", ":": "refused", "--": "refused", "-": "refused", "--qos=low :": "refused",
		"-d singleton": "-dsingleton!", "--dependency=afterok:1,singleton": "--dependency=afterok:1,singleton!",
		"--clusters=a,b": "refused", "-Mall": "refused", "--clusters": "refused",
	} {
		warnings := ""
		o, err := Options{Extra: strings.Fields(words)}.Checked(func(string, ...any) { warnings += "!" })
		got := strings.Join(o.Extra, " ") + strings.TrimSuffix("@"+o.Cluster, "@") + warnings
		if err != nil {
			got = "refused"
		}
		if got != want {
			t.Errorf("%s gives %q (%v), want %q", words, got, err, want)
		}
	}
}

func TestTheEnvironmentNamesOneCluster(t *testing.T) {
	t.Setenv("SBATCH_CLUSTERS", "near")
	t.Setenv("SLURM_CLUSTERS", "all")
	if _, err := (Options{}).Checked(t.Errorf); !strings.Contains(fmt.Sprint(err), "need one cluster") {
		t.Errorf("got %v", err)
	}
	if o, err := (Options{Extra: []string{"-Mfar"}}).Checked(t.Errorf); err != nil || o.Cluster != "far" {
		t.Errorf("a flag gives %q, %v", o.Cluster, err)
	}
}
