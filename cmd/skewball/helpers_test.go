package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// moduleFolder is found before any test changes the working folder.
var moduleFolder, _ = filepath.Abs(filepath.Join("..", ".."))

// inScratchFolder moves the test to a new folder with the module's examples,
// configurations and manifest.
func inScratchFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, folder := range []string{"examples", "configs", "benchmarks"} {
		must(t, os.CopyFS(folder, os.DirFS(filepath.Join(moduleFolder, folder))))
	}
}

type outcome struct {
	stdout, stderr string
	code           exit.Code
}

// call runs a command line in this process.
func call(t testing.TB, args ...string) outcome {
	var stdout, stderr strings.Builder
	code := dispatch(t.Context(), console.New(strings.NewReader(""), &stdout, &stderr), args)
	return outcome{stdout.String(), stderr.String(), code}
}

// snapshot returns the text of each file under the working folder, but for
// those that a killed process was still writing.
func snapshot(t *testing.T) map[string]string {
	files := map[string]string{}
	must(t, filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) == ".tmp" {
			return err
		}
		text, err := os.ReadFile(path)
		files[path] = string(text)
		return err
	}))
	return files
}
