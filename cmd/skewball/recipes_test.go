package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const recipesPage = "docs/recipes.md"

var (
	update = flag.Bool("update", false, "rewrite the output that "+recipesPage+" shows")

	// A step is a script, and then all that it prints.
	recipeStep     = regexp.MustCompile("(?m)^```sh\n([^`]*)```\n\n```text\n([^`]*)```\n")
	outsideProgram = regexp.MustCompile(`(?m)^(python3|minizinc|go) `)
	goProgress     = regexp.MustCompile(`(?m)^go: (downloading|finding|found) .*\n`)
)

// Each recipe starts in an empty folder, as it does for someone who has only the program.
func TestRecipes(t *testing.T) {
	needProgram(t, "bash")
	const heading = "\n## "
	recipes := strings.Split(readPage(t, recipesPage), heading)
	for i := 1; i < len(recipes); i++ {
		title, _, _ := strings.Cut(recipes[i], "\n")
		t.Run(title, func(t *testing.T) { recipes[i] = follow(t, recipes[i]) })
	}
	if *update {
		must(t, os.WriteFile(filepath.Join(moduleFolder, recipesPage), []byte(strings.Join(recipes, heading)), 0o666))
	}
}

// follow does the steps of a recipe, and returns it with the output that they gave.
func follow(t *testing.T, recipe string) string {
	if steps := len(recipeStep.FindAllString(recipe, -1)); steps == 0 || 4*steps != strings.Count(recipe, "```") {
		t.Fatal("the blocks are not pairs of a script and its output")
	}
	for _, program := range outsideProgram.FindAllStringSubmatch(recipe, -1) {
		prepareFor(t, program[1])
	}
	t.Chdir(t.TempDir())
	return recipeStep.ReplaceAllStringFunc(recipe, func(step string) string {
		parts := recipeStep.FindStringSubmatch(step)
		script, shown := parts[1], parts[2]
		output := onAnyMachine(t, runDocumented(t, script))
		if withoutTimes(output) == withoutTimes(shown) {
			return step
		}
		if !*update {
			t.Errorf("%s\nprints\n%s\nand not\n%s\nIf that is right, run: go test ./cmd/skewball -run Recipes -update", script, output, shown)
		}
		return "```sh\n" + script + "```\n\n```text\n" + output + "```\n"
	})
}

func prepareFor(t *testing.T, program string) {
	needProgram(t, program)
	switch program {
	case "minizinc": // the recipe installs the solver for the user
		home := t.TempDir()
		t.Setenv("HOME", home)
		t.Setenv("APPDATA", home)
	case "go":
		if testing.Short() {
			t.Skip("builds a program")
		}
		t.Setenv("CLONE", moduleFolder)
		t.Setenv("GOSUMDB", "off") // the modules are those that built this test
	}
}

// onAnyMachine takes this machine's paths and downloads out of the output.
func onAnyMachine(t *testing.T, output string) string {
	program, err := exec.LookPath("skewball")
	must(t, err)
	program, err = filepath.EvalSymlinks(program)
	must(t, err)
	output = strings.ReplaceAll(output, program, "~/go/bin/skewball")
	if home := os.Getenv("HOME"); len(home) > 1 {
		output = strings.ReplaceAll(output, home, "~")
	}
	return goProgress.ReplaceAllString(output, "")
}
