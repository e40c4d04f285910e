package batch

import (
	"os"
	"testing"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
)

func TestRunWhoseInputChangedMeanwhileIsNotFinished(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, changes := range []bool{false, true} {
		t.Chdir(t.TempDir())
		l, run := ledger{folder: ".", base: "."}, config.Run{Name: "map", Command: config.Color, Inputs: []string{"edges"}}
		must(os.WriteFile("edges", []byte("a b\n"), 0o666))
		entry, err := l.begin(run)
		must(err)
		if changes {
			must(os.WriteFile("edges", []byte("a b\nb c\n"), 0o666))
		}
		must(entry.finish(exit.OK, "optimal"))
		if record, finished := l.finished(run); finished == changes || record.Outcome != "optimal" {
			t.Errorf("with a change: %t; finished: %t, as %q", changes, finished, record.Outcome)
		}
	}
}
