package minizinc

import (
	"embed"
	"encoding/json"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/skewball/skewball/internal/files/atomicfile"
	"github.com/skewball/skewball/internal/lazy"
)

//go:embed mznlib
var embedded embed.FS

const (
	configFile    = "skewball.msc"
	libraryFolder = "skewball-mznlib"
	globalsFile   = "skewball_globals.mzn"
	// stub is the text of a file that takes the place of a standard decomposition.
	stub = `include "` + globalsFile + `";` + "\n"
)

// A solverConfig is MiniZinc's description of a solver.
type solverConfig struct {
	ID          string   `json:"id"`
	Name        string   `json:"name"`
	Description string   `json:"description"`
	Version     string   `json:"version"`
	Library     string   `json:"mznlib"`
	Executable  []string `json:"executable"`
	Tags        []string `json:"tags"`
	Flags       []string `json:"stdFlags"`
}

// UserDir returns the folder in which MiniZinc looks for the user's own solvers.
func UserDir() (string, error) {
	if runtime.GOOS == "windows" {
		data, err := os.UserConfigDir()
		return filepath.Join(data, "MiniZinc", "solvers"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".minizinc", "solvers"), err
}

// Install writes into dir the library, and the file that tells MiniZinc to solve by
// command. It returns that file's path.
func Install(dir, version string, command []string) (string, error) {
	if err := installLibrary(filepath.Join(dir, libraryFolder)); err != nil {
		return "", err
	}
	path := filepath.Join(dir, configFile)
	return path, atomicfile.Write(path, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(solverConfig{
			ID: "org.skewball.skewball", Name: "skewball", Description: "Integer models by reduction to SAT", Version: version,
			Library: libraryFolder, Executable: command, Tags: []string{"cp", "int"},
			Flags: []string{"-a", "-f", "-i", "-n", "-p", "-r", "-s", "-t", "-v"},
		})
	})
}

func installLibrary(dir string) error {
	files, err := library()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for name, content := range files {
		err := atomicfile.Write(filepath.Join(dir, name), func(w io.Writer) error {
			_, err := io.WriteString(w, content)
			return err
		})
		if err != nil {
			return err
		}
	}
	return removeOtherStubs(dir, files)
}

// removeOtherStubs removes those of another version, each of which would hide a
// decomposition that this one needs.
func removeOtherStubs(dir string, files map[string]string) error {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if content, _ := os.ReadFile(path); string(content) == stub && files[entry.Name()] == "" {
			if err := os.Remove(path); err != nil {
				return err
			}
		}
	}
	return err
}

// library returns the text of each file by its name.
func library() (map[string]string, error) {
	files := map[string]string{}
	err := fs.WalkDir(embedded, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := embedded.ReadFile(path)
		files[entry.Name()] = string(content)
		return err
	})
	for _, name := range globals(files[globalsFile]) {
		files["fzn_"+name+".mzn"], files["fzn_"+name+"_reif.mzn"] = stub, stub
	}
	return files, err
}

var globalDeclaration = lazy.MustCompile(`(?m)^predicate fzn_(\w+)`)

// globals lists the global constraints that a file defines.
func globals(file string) []string {
	var names []string
	for _, match := range globalDeclaration.FindAllStringSubmatch(file, -1) {
		if !strings.HasSuffix(match[1], "_reif") {
			names = append(names, match[1])
		}
	}
	return names
}
