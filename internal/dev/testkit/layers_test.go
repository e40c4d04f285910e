package testkit

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestImportsPointDown(t *testing.T) {
	const module = "github.com/skewball/skewball/"
	layers := []string{"csp", "reduce", "format", "solve", "compare", "configs", "internal", "cmd", "examples"}
	layerOf := func(path string) string {
		top, _, _ := strings.Cut(strings.TrimPrefix(path, module), "/")
		return top
	}
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		from := layerOf(paths[0])
		for _, imported := range paths[1:] {
			if !strings.HasPrefix(imported, module) {
				continue
			}
			to := layerOf(imported)
			if slices.Index(layers, to) > slices.Index(layers, from) || from == "compare" && to == "solve" {
				t.Errorf("%s imports %s", paths[0], imported)
			}
		}
	}
}
