//go:build unix

package main

import (
	"os"
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
)

// Reading or hashing a file of this size would outlast any limit on the tests.
func TestVastFileIsRefusedUnread(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("edge", []byte("a b\n"), 0o666))
	must(t, os.WriteFile("batch.yaml", []byte("runs: [{command: color, input: vast}]"), 0o666))
	must(t, os.WriteFile("vast", []byte(strings.Repeat("a b\n", 10_000)), 0o666))
	if err := os.Truncate("vast", 1<<42); err != nil {
		t.Skip("no sparse file of 4 TiB: ", err)
	}
	for _, line := range []string{
		"color vast", "color -", "solve vast", "solve -", "reduce vast --to cnf", "compare vast", "run vast", "run batch.yaml",
		"cluster split vast --dir parts --parts 2",
		"color edge --precolor vast", "color edge --near -", "verify vast edge", "verify edge vast",
	} {
		stdin, err := os.Open("vast")
		must(t, err)
		var output strings.Builder
		code := dispatch(t.Context(), console.New(stdin, &output, &output), strings.Fields(line))
		if code != exit.Failed || !strings.Contains(output.String(), "larger than the limit of 4 GiB") {
			t.Errorf("%s exits %d: %s", line, code, &output)
		}
		must(t, stdin.Close())
	}
}
