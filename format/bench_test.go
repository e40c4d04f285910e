package format

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"strconv"
	"testing"
)

// randomEdges returns an edge list in no order, with a vertex for each ten edges.
func randomEdges(edges int, prefix string, separator byte) []byte {
	const firstID = 1_000_000 // ids of one length, so that bytes grow as edges do
	random := rand.New(rand.NewPCG(1, 2))
	list := make([]byte, 0, 2*edges*(len(prefix)+len("1000000 ")))
	for range edges {
		list = append(strconv.AppendInt(append(list, prefix...), firstID+random.Int64N(int64(edges/10)), 10), separator)
		list = append(strconv.AppendInt(append(list, prefix...), firstID+random.Int64N(int64(edges/10)), 10), '\n')
	}
	return list
}

// BenchmarkEdgeList times everything from the bytes to the finished graph.
func BenchmarkEdgeList(b *testing.B) {
	for _, c := range []struct {
		kind, prefix string
		separator    byte
		edges        int
	}{
		{"numbers", "", ' ', 1_000_000},
		{"numbers", "", ' ', 10_000_000},
		{"csv", "", ',', 1_000_000},
		{"names", "user", '\t', 1_000_000},
	} {
		b.Run(fmt.Sprintf("%s-%dM", c.kind, c.edges/1_000_000), func(b *testing.B) {
			list := randomEdges(c.edges, c.prefix, c.separator)
			b.SetBytes(int64(len(list)))
			b.ReportAllocs()
			for b.Loop() {
				// Start as a new process does, or only small inputs would find warm memory.
				b.StopTimer()
				debug.FreeOSMemory()
				b.StartTimer()
				input, err := Read(bytes.NewReader(list), "edges", Options{})
				if err != nil {
					b.Fatal(err)
				}
				if r := input.Report; r.Edges+r.Merged+r.Loops != c.edges {
					b.Fatalf("read %v", r)
				}
			}
		})
	}
}

func TestEdgeListAllocatesNothingPerLine(t *testing.T) {
	allocations := func(edges int) float64 {
		list := randomEdges(edges, "", ' ')
		return testing.AllocsPerRun(1, func() {
			if _, err := Read(bytes.NewReader(list), "edges", Options{}); err != nil {
				t.Fatal(err)
			}
		})
	}
	// The slack is for the race detector, under which regexp's pools drop items.
	if few, many := allocations(2_000), allocations(100_000); many > few+5_000 {
		t.Errorf("%v allocations for 100,000 edges, and %v for 2,000", many, few)
	}
}
