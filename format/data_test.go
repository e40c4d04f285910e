package format

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/dev/testkit"
)

func TestPublicGraphs(t *testing.T) {
	for _, folder := range []string{"graphs", "dimacs"} {
		for i, row := range testkit.Manifest(t, folder) {
			if row["family"] == "refused" || testing.Short() && i%10 != 0 {
				continue
			}
			var o Options
			switch flag, value, _ := strings.Cut(row["flags"], " "); flag {
			case "--columns":
				o.Columns = value
			case "--format":
				o.Format = Format(value)
			}
			in, err := ReadFile(testkit.Data(t, folder, row["file"]), o)
			if err != nil {
				t.Error(err)
				continue
			}
			for column, got := range map[string]int{"vertices": in.Graph.Order(), "edges": in.Graph.Size(), "loops": in.Report.Loops} {
				if want, listed := row[column]; listed && strconv.Itoa(got) != want {
					t.Errorf("%s: got %d %s, want %s", row["file"], got, column, want)
				}
			}
			if folder == "graphs" && len(in.Report.Warnings) != min(1, in.Report.Loops) {
				t.Errorf("needless warnings: %v", in.Report.Warnings)
			}
		}
	}
}

func TestPublicRefusals(t *testing.T) {
	for file, want := range map[string]string{"mtx/lp_afiro.mtx": "not square", "toronto/hec-s-92.stu": "--format cliques"} {
		if _, err := ReadGraph(testkit.Data(t, "graphs", file)); !matches(err, want) {
			t.Errorf("%s: got %v, want %s", file, err, want)
		}
	}
	stream := must(os.ReadFile(testkit.Data(t, "graphs", "graph6", "SomeGraphs.g6")))
	var last error
	results := 0
	for _, last = range Each(strings.NewReader(string(stream)), "f", Options{}) {
		results++
	}
	if results != 62 || !matches(last, "f:62:") {
		t.Errorf("got %d results, the last %v", results, last)
	}
}

// Each formula has as many clauses as its header declares, quirks and all.
func TestPublicFormulas(t *testing.T) {
	for i, row := range testkit.Manifest(t, "sat") {
		if testing.Short() && i%10 != 0 {
			continue
		}
		path := testkit.Data(t, "sat", row["file"])
		f, err := ReadCNF(path)
		if err != nil {
			t.Fatal(err)
		}
		_, rest, _ := strings.Cut("\n"+string(must(os.ReadFile(path))), "\np ")
		if header := strings.Fields(rest[:40]); header[1] != strconv.Itoa(f.Vars()) || header[2] != strconv.Itoa(f.Len()) {
			t.Errorf("%s: got %d variables and %d clauses, want %v", filepath.Base(path), f.Vars(), f.Len(), header[1:3])
		}
	}
	for _, row := range testkit.Manifest(t, "xcsp3") {
		if in, err := ReadFile(testkit.Data(t, "xcsp3", row["file"]), Options{Strict: true}); err != nil || !in.CSP.Named() {
			t.Errorf("%s: %v", row["file"], err)
		}
	}
}
