package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestCompletion(t *testing.T) {
	// Each driver prints the offers for the command line in $LINE. Zsh's own
	// compadd works only inside its line editor.
	drivers := map[string]string{
		"bash": `COMP_WORDS=($LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _skewball; echo "${COMPREPLY[@]}"`,
		"zsh":  `compadd() { shift; print -r -- ${(M)@:#$words[-1]*}; }; words=(${=LINE}); CURRENT=$#words; _skewball`,
		"fish": `echo (complete -C "$LINE" | string split -f1 \t)`,
	}
	for shell, driver := range drivers {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skip(shell + " is not installed")
			}
			for line, want := range map[string]string{
				"skewball so":                     "solve",
				"skewball color map.txt --preco":  "--precolor",
				"skewball solve --preco":          "",
				"skewball solve a.cnf --engine d": "det-search",
				"skewball run --engine gi":        "gini",
				"skewball completion z":           "zsh",
			} {
				t.Setenv("LINE", line)
				script := call(t, "completion", shell).stdout + driver
				if shell == "zsh" {
					script = "compdef() { :; }\n" + script
				}
				if got, err := exec.Command(shell, "-c", script).CombinedOutput(); err != nil || strings.TrimSpace(string(got)) != want {
					t.Errorf("%s: got %q (%v), want %q", line, got, err, want)
				}
			}
		})
	}
}
