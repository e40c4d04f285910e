package testkit

import (
	"os/exec"
	"strings"
	"testing"
)

// layers holds the folders from the bottom up. A package may import only its own
// layer and those below.
var layers = [][]string{
	{"internal/ended", "internal/large", "internal/lazy"}, {"csp", "internal/capacity"}, {"internal/ladder"}, {"reduce"}, {"format"},
	{"solve/colorgraph", "solve/internal/drat", "solve/internal/flat", "solve/internal/rng", "solve/internal/unchecked", "solve/internal/work"},
	{"solve/internal/tuning"}, {"solve/internal/schedule"}, {"solve/internal"}, {"solve/internal/portfolio"},
	{"solve/internal/optimize", "solve/internal/enumerate"}, {"solve"},
	{"compare"},
	{"internal/exit"}, {"internal/present"}, {"internal/config"}, {"internal/files"}, {"internal/run"}, {"internal/dev"},
	{"cmd"}, {"examples"},
}

// layerOf returns the layer of the innermost folder that holds path, or -1.
func layerOf(path string) int {
	layer, longest := -1, 0
	for i, folders := range layers {
		for _, folder := range folders {
			if strings.HasPrefix(path+"/", folder+"/") && len(folder) > longest {
				layer, longest = i, len(folder)
			}
		}
	}
	return layer
}

func TestImportsPointDown(t *testing.T) {
	const module = "github.com/skewball/skewball/"
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		from := strings.TrimPrefix(paths[0], module)
		if layerOf(from) < 0 {
			t.Errorf("%s is in no layer", from)
			continue
		}
		for _, path := range paths[1:] {
			to, ours := strings.CutPrefix(path, module)
			usesEngine := strings.HasPrefix(from, "compare") && strings.HasPrefix(to, "solve")
			shipsTools := strings.HasPrefix(to, "internal/dev") && !strings.HasPrefix(from, "internal/dev")
			if ours && (layerOf(to) > layerOf(from) || usesEngine || shipsTools) {
				t.Errorf("%s imports %s", from, to)
			}
		}
	}
}
