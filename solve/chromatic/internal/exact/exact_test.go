package exact

import (
	"bytes"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestRainbowsAreJustified(t *testing.T) {
	g, m := gen.Queens(6), work.NewMeter(t.Context(), work.Unlimited)
	q := BreakSymmetry(graph.From(g, nil), 6, []graph.Vertex{0, 1})
	answer, err := Decide(t.Context(), m, q, Options{Proof: true})
	if err != nil || answer.Status != csp.Unsat {
		t.Fatalf("got %+v, %v", answer, err)
	}
	if n := len(answer.Proof.rainbows); n != 14 {
		t.Errorf("got %d rainbows, want 6 rows, 6 columns and 2 diagonals", n)
	}
	result := coloring.Result{Status: coloring.Infeasible, LowerBound: 7, Witness: coloring.Witness{Refutation: &q.Refutation}}
	for _, justified := range []bool{true, false} {
		var proof bytes.Buffer
		if err := answer.Proof.CopyTo(&proof); err != nil {
			t.Fatal(err)
		}
		report, err := verify.Coloring(t.Context(), coloring.Problem{Graph: g, Colors: 6}, result, &proof)
		if err != nil || report.Certified != justified {
			t.Errorf("with justified %v, got %+v, %v", justified, report, err)
		}
		answer.Proof.rainbows = nil
	}
}

func TestALongProofGoesThroughAFile(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"TMPDIR", "TMP"} {
		t.Setenv(name, folder)
	}
	steps := make([]byte, 2*heldInMemory+12345)
	_, _ = rand.NewChaCha8([32]byte{}).Read(steps)
	var p Proof
	for rest := steps; len(rest) > 0; {
		n, err := p.Write(rest[:min(len(rest), 1<<20)])
		if err != nil {
			t.Fatal(err)
		}
		rest = rest[n:]
	}
	var copied bytes.Buffer
	if err := p.CopyTo(&copied); err != nil || !bytes.Equal(copied.Bytes(), steps) {
		t.Errorf("got %d bytes back of %d, and %v", copied.Len(), len(steps), err)
	}
	if p.file == nil || p.tail.Len() >= heldInMemory {
		t.Errorf("%d bytes stayed in memory", p.tail.Len())
	}
	p.Discard()
	if left, _ := os.ReadDir(folder); len(left) != 0 {
		t.Errorf("%d files are left after Discard", len(left))
	}
}
