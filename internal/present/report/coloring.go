package report

import (
	"cmp"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
)

// Coloring is the answer of "skewball color".
type Coloring struct {
	Status       string      `json:"status"`
	Vertices     int         `json:"vertices"`
	Edges        *int        `json:"edges"`  // nil if they are too many to count
	Colors       int         `json:"colors"` // the highest in the coloring, or 0
	LowerBound   int         `json:"lower_bound"`
	Asked        int         `json:"colors_asked,omitempty"` // --colors, or the size of --palette
	Coloring     Object[int] `json:"coloring"`               // nil if edges are colored
	EdgeColoring []EdgeColor `json:"edge_coloring,omitzero"`
	Palette      []string    `json:"palette,omitempty"`
	Measures
	Classes  []Class    `json:"classes,omitempty"` // with --group
	Witness  *Witness   `json:"witness,omitempty"`
	Clique   []string   `json:"clique,omitempty"` // the largest found
	FoundBy  csp.Method `json:"found_by,omitempty"`
	ProvedBy csp.Method `json:"proved_by,omitempty"`
	Bounds
	Precolor *File `json:"precolor,omitempty"`
	Details
	// JobFlags are the words of the flags that ask for more than a plain coloring.
	JobFlags []string `json:"job_flags,omitempty"`
	Problem  Problem  `json:"problem"`
	Version  int      `json:"version"`

	// For writing.
	question *Question
	colors   coloring.Coloring // nil if there is none
	grouped  bool
}

// EdgeColor is an edge, in the direction that the input gives it, and its color.
type EdgeColor struct {
	From  string `json:"from"`
	To    string `json:"to"`
	Color int    `json:"color"`
}

// Class is the vertices of one color.
type Class struct {
	Color    int      `json:"color"`
	Vertices []string `json:"vertices"`
}

// Measures is what follows from a coloring, as far as its question cares.
type Measures struct {
	Used       int      `json:"colors_used,omitempty"` // with lists or a palette
	ClassSizes []int64  `json:"class_sizes,omitzero"`  // the load of each color
	Spread     *int64   `json:"spread,omitempty"`
	Cost       *float64 `json:"cost,omitempty"`
	Clashes    []Clash  `json:"clashes,omitzero"`
	Uncolored  []string `json:"uncolored,omitzero"` // the coloring leaves these out
}

// Clash is two neighbors that share a color.
type Clash struct {
	EdgeColor
	Weight float64 `json:"weight"`
}

// NewColoring is NewAnswer for a plain coloring of g.
func NewColoring(g *coloring.Graph, result coloring.Result) *Coloring {
	return NewAnswer(plain(g), rules.Answer{Result: result})
}

// NewAnswer states a, whose coloring has passed q.Check, in the input's names. The caller
// adds Asked, Precolor, JobFlags and the rest of Details.
func NewAnswer(q *Question, a rules.Answer) *Coloring {
	g := q.Graph
	c := &Coloring{
		Status: a.Status.String(), Vertices: q.Input.Order(), Edges: q.InputEdges, LowerBound: a.LowerBound, Palette: q.Names,
		Witness: newWitness(g, a.Witness), Clique: namesOf(g, a.Clique), FoundBy: a.FoundBy, ProvedBy: a.ProvedBy,
		Bounds: newBounds(q, a), Details: Details{Stats: a.Stats, Notes: a.Notes},
		Problem: Graph, Version: Version, question: q,
	}
	if !HasColoring(a.Status) {
		return c
	}
	c.colors = append(coloring.Coloring{}, a.Coloring...)
	c.Colors, c.Measures = c.colors.Colors(), q.Measure(c.colors)
	if q.Ends == nil {
		c.Coloring = make(Object[int], 0, len(c.colors))
	} else {
		c.EdgeColoring = make([]EdgeColor, 0, len(c.colors))
	}
	for v, color := range c.colors {
		switch {
		case color < 0:
		case q.Ends == nil:
			c.Coloring = append(c.Coloring, Member[int]{g.Name(coloring.Vertex(v)), int(color) + 1})
		default:
			c.EdgeColoring = append(c.EdgeColoring, EdgeColor{q.Input.Name(q.Ends[v].U), q.Input.Name(q.Ends[v].V), int(color) + 1})
		}
	}
	return c
}

// HasColoring reports whether a result of that status holds a coloring.
func HasColoring(status coloring.Status) bool {
	return status == coloring.Feasible || status == coloring.Optimal
}

// Measure returns the Measures of a coloring that has passed q.Check.
func (q *Question) Measure(c coloring.Coloring) (m Measures) {
	if len(q.Lists) > 0 || q.Names != nil {
		m.Used = countUsed(c)
	}
	if q.hasLoads() {
		m.ClassSizes = q.loads(c)
	}
	if q.Balance {
		m.Spread = new(q.Score(c)[rules.Spread])
	}
	switch q.Allow {
	case rules.Clashes:
		m.Clashes = []Clash{}
		for e, weight := range q.Clashes(c) {
			m.Clashes = append(m.Clashes, Clash{EdgeColor{q.Graph.Name(e.U), q.Graph.Name(e.V), int(c[e.U]) + 1}, q.Amount(weight)})
		}
	case rules.Uncolored:
		m.Uncolored = append([]string{}, namesOf(q.Graph, uncolored(c))...)
	default:
		return m
	}
	m.Cost = new(q.Amount(q.Score(c)[rules.Cost]))
	return m
}

func countUsed(c coloring.Coloring) int {
	used := map[csp.Color]bool{}
	for _, color := range c {
		used[color] = true
	}
	delete(used, rules.NoColor)
	return len(used)
}

func uncolored(c coloring.Coloring) (vertices []coloring.Vertex) {
	for v, color := range c {
		if color < 0 {
			vertices = append(vertices, coloring.Vertex(v))
		}
	}
	return vertices
}

// Group fills in Classes, and makes every format list the vertices by color.
func (c *Coloring) Group() {
	c.Classes, c.grouped = classesOf(c.question.Graph, c.colors), true
}

// byColor returns the vertices that have a color, class by class.
func byColor(c coloring.Coloring) (classes [][]coloring.Vertex) {
	var sorted []coloring.Vertex
	for v, color := range c {
		if color >= 0 {
			sorted = append(sorted, coloring.Vertex(v))
		}
	}
	slices.SortFunc(sorted, func(u, v coloring.Vertex) int { return cmp.Or(cmp.Compare(c[u], c[v]), cmp.Compare(u, v)) })
	start := 0
	for end := 1; end <= len(sorted); end++ {
		if end == len(sorted) || c[sorted[end]] != c[sorted[start]] {
			classes, start = append(classes, sorted[start:end]), end
		}
	}
	return classes
}

func classesOf(g *coloring.Graph, c coloring.Coloring) (classes []Class) {
	for _, members := range byColor(c) {
		classes = append(classes, Class{int(c[members[0]]) + 1, namesOf(g, members)})
	}
	return classes
}

// namesOf returns the names of vertices.
func namesOf(g *coloring.Graph, vertices []coloring.Vertex) []string {
	var names []string
	for _, v := range vertices {
		names = append(names, g.Name(v))
	}
	return names
}
