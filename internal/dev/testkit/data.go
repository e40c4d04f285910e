package testkit

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// manifestFolder is found before any test leaves its package's folder.
var manifestFolder = filepath.Join(moduleFolder(), "benchmarks")

func moduleFolder() string {
	folder, _ := os.Getwd()
	for folder != filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			break
		}
		folder = filepath.Dir(folder)
	}
	return folder
}

// Data returns a path in a set of public test data, under the folder that
// SKEWBALL_DATA names. Without that set it skips the test.
func Data(tb testing.TB, set string, elements ...string) string {
	tb.Helper()
	root := os.Getenv("SKEWBALL_DATA")
	if root == "" {
		tb.Skip("SKEWBALL_DATA is unset: no public test data")
	}
	if _, err := os.Stat(root); err != nil {
		tb.Fatalf("SKEWBALL_DATA: %v", err)
	}
	if _, err := os.Stat(filepath.Join(root, set)); err != nil {
		tb.Skipf("SKEWBALL_DATA has no folder %s; see docs/benchmarks.md", set)
	}
	return filepath.Join(root, set, filepath.Join(elements...))
}

// Manifest returns a row for each file of a set, as a map from the names of the
// columns. Without that set it skips the test.
func Manifest(tb testing.TB, set string) []map[string]string {
	tb.Helper()
	Data(tb, set)
	return readManifest(tb, set)
}

func readManifest(tb testing.TB, set string) []map[string]string {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join(manifestFolder, set+".tsv"))
	if err != nil {
		tb.Fatal(err)
	}
	var header []string
	var rows []map[string]string
	for line := range strings.Lines(string(text)) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		switch {
		case header == nil:
			header = cells
		case len(cells) != len(header):
			tb.Fatalf("%s.tsv: the row of %s has %d cells, the header %d", set, cells[0], len(cells), len(header))
		default:
			row := map[string]string{}
			for i, cell := range cells {
				row[header[i]] = cell
			}
			rows = append(rows, row)
		}
	}
	return rows
}
