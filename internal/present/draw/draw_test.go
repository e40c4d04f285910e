package draw

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
)

func randomGraph(t *testing.T, n int, density float64, firstNames ...string) *coloring.Graph {
	random := rand.New(rand.NewPCG(uint64(n), 0))
	names := make([]string, n)
	var edges []coloring.Edge
	for u := range coloring.Vertex(n) {
		names[u] = strings.Repeat("w", random.IntN(12)) + strconv.Itoa(int(u))
		for v := range u {
			if random.Float64() < density {
				edges = append(edges, coloring.Edge{U: u, V: v})
			}
		}
	}
	copy(names, firstNames)
	g, err := coloring.NewNamedGraph(names, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestLabelsNeverOverlap(t *testing.T) {
	for n, density := range map[int]float64{0: 0, 1: 0, 2: 1, 12: 1, 30: 0, 40: 0.05, 45: 0.5, 120: 0.03} {
		g := randomGraph(t, n, density)
		at := layout(g)
		for u := range coloring.Vertex(n) {
			if !(at[u].x > 0 && at[u].y > 0) {
				t.Fatalf("n=%d: vertex %d is at %v", n, u, at[u])
			}
			for v := range u {
				gap := at[u].minus(at[v])
				if math.Abs(gap.x) < (boxWidth(g.Name(u))+boxWidth(g.Name(v)))/2-1e-6 && math.Abs(gap.y) < boxHeight-1e-6 {
					t.Errorf("n=%d: vertices %d and %d overlap", n, u, v)
				}
			}
		}
	}
}

// parse returns the texts of p's SVG, and how often each element occurs.
func parse(t *testing.T, p Picture) (texts []string, elements map[string]int) {
	var svg strings.Builder
	if err := p.WriteSVG(&svg); err != nil {
		t.Fatal(err)
	}
	elements = map[string]int{}
	for decoder := xml.NewDecoder(strings.NewReader(svg.String())); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts, elements
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements[token.Name.Local]++
		case xml.CharData:
			texts = append(texts, string(token))
		}
	}
}

func cyclic(n, colors int) coloring.Coloring {
	c := make(coloring.Coloring, n)
	for v := range c {
		c[v] = csp.Color(v % colors)
	}
	return c
}

func TestSmallGraph(t *testing.T) {
	g := randomGraph(t, 10, 1, "<script>", `a"b&`, "Zürich", "bell\a")
	texts, elements := parse(t, Picture{Title: "</title>", Graph: g, Coloring: cyclic(10, 10), Marked: []coloring.Vertex{0, 1}, MarkedAs: "these two"})
	for _, want := range []string{"</title>", "<script>", `a"b&`, "Zürich", `bell\a`, "these two", "1 vertex"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is missing", want)
		}
	}
	// Each color occurs in the graph and in the legend; two need a second shape.
	if elements["line"] != g.Size()+1 || elements["circle"] != 16 || elements["polygon"] != 4 {
		t.Errorf("elements: %v", elements)
	}
}

func TestLargeGraphShowsClasses(t *testing.T) {
	texts, elements := parse(t, Picture{Graph: randomGraph(t, 3*maxVertices, 0.01), Coloring: cyclic(3*maxVertices, 3)})
	if elements["line"] != 0 || elements["circle"] != 3 || !slices.Contains(texts, strconv.Itoa(maxVertices)) {
		t.Errorf("elements %v, texts %q", elements, texts)
	}
}
