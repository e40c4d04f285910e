// Package examples holds sample inputs, and a program in a module of its own.
package examples

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestProgramInAnotherModule(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a program")
	}
	// The module's requirements are filled in on a copy, from skewball's own sums.
	scratch := t.TempDir()
	for from, to := range map[string]string{"plugin/go.mod": "go.mod", "../go.sum": "go.sum"} {
		text, err := os.ReadFile(from)
		if err == nil {
			err = os.WriteFile(filepath.Join(scratch, to), text, 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	run := exec.CommandContext(t.Context(), "go", "run", "-mod=mod", "-modfile", filepath.Join(scratch, "go.mod"), ".")
	run.Dir, run.Stderr = "plugin", t.Output()
	got, err := run.Output()
	const want = `optimal 4 <nil>
optimal 4 proved by backtracking <nil>
mine optimal 4
gini optimal 4
circuit 1 true false
`
	if err != nil || string(got) != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}
