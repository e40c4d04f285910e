package config

import (
	"strings"
	"testing"
)

func TestVersionDirective(t *testing.T) {
	const body = "\n---\nruns:\n  - {command: color, input: \"maps\\/g.txt\"}\n...\n"
	for _, directive := range []string{"%YAML 1.1", "%YAML 1.2", "# plan\n%YAML  1.2 # today\n%TAG ! tag:x,2000:"} {
		if batch, err := load(directive + body); err != nil || len(batch.Runs) != 1 {
			t.Errorf("%q: got %v", directive, err)
		}
	}
	if _, err := load("%YAML 2.0" + body); err == nil || !strings.Contains(err.Error(), "1.1 and 1.2 are read") {
		t.Errorf("got %v", err)
	}
}
