package config

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
)

// A new constant in the library must reach the flags.
func TestChoicesAreThoseOfTheLibrary(t *testing.T) {
	for _, c := range []struct {
		folder, kind string
		names        []string
	}{
		{"solve", "Engine", slices.DeleteFunc(engineNames(), func(name string) bool { return name == Gini })},
		{"solve/colorgraph", "Shape", shapeNames()},
		{"reduce/cnf", "Encoding", encodingNames()},
	} {
		constant := regexp.MustCompile(`(?m)^(?:const |\t)\w+ +` + c.kind + ` += "(.+?)"`)
		files, _ := filepath.Glob(filepath.Join("..", "..", c.folder, "*.go"))
		var declared []string
		for _, file := range files {
			source, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			for _, match := range constant.FindAllStringSubmatch(string(source), -1) {
				declared = append(declared, match[1])
			}
		}
		if !slices.Equal(declared, c.names) {
			t.Errorf("%s declares %v, and the flags offer %v", c.folder, declared, c.names)
		}
	}
}
