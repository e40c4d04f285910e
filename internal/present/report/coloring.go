package report

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
)

// Coloring is the answer of "skewball color".
type Coloring struct {
	Status     string      `json:"status"`
	Vertices   int         `json:"vertices"`
	Edges      int         `json:"edges"`
	Colors     int         `json:"colors"` // the highest in Coloring, or 0
	LowerBound int         `json:"lower_bound"`
	Asked      int         `json:"colors_asked,omitempty"` // --colors
	Coloring   Object[int] `json:"coloring"`
	Classes    []Class     `json:"classes,omitempty"` // with --group
	Witness    *Witness    `json:"witness,omitempty"`
	Clique     []string    `json:"clique,omitempty"` // the largest found
	FoundBy    csp.Method  `json:"found_by,omitempty"`
	ProvedBy   csp.Method  `json:"proved_by,omitempty"`
	Precolor   *File       `json:"precolor,omitempty"`
	Details
	Problem Problem `json:"problem"`
	Version int     `json:"version"`
}

// Class is the vertices of one color.
type Class struct {
	Color    int      `json:"color"`
	Vertices []string `json:"vertices"`
}

// NewColoring states result in g's names. The caller adds Asked, Precolor and
// the rest of Details.
func NewColoring(g *coloring.Graph, result coloring.Result) *Coloring {
	c := &Coloring{
		Status: result.Status.String(), Vertices: g.Order(), Edges: g.Size(), LowerBound: result.LowerBound,
		Witness: newWitness(g, result.Witness), Clique: namesOf(g, result.Clique),
		FoundBy: result.FoundBy, ProvedBy: result.ProvedBy,
		Details: Details{Stats: result.Stats, Notes: result.Notes},
		Problem: Graph, Version: Version,
	}
	if result.Status == coloring.Feasible || result.Status == coloring.Optimal {
		c.Colors = result.Coloring.Colors()
		c.Coloring = make(Object[int], len(result.Coloring))
		for v, color := range result.Coloring {
			c.Coloring[v] = Member[int]{g.Name(coloring.Vertex(v)), int(color) + 1}
		}
	}
	return c
}

// Group fills in Classes, which makes every format list the vertices by color.
func (c *Coloring) Group() {
	c.Classes = nil
	byColor := slices.Clone(c.Coloring)
	slices.SortStableFunc(byColor, func(a, b Member[int]) int { return a.Value - b.Value })
	for i, vertex := range byColor {
		if i == 0 || vertex.Value != byColor[i-1].Value {
			c.Classes = append(c.Classes, Class{Color: vertex.Value})
		}
		class := &c.Classes[len(c.Classes)-1]
		class.Vertices = append(class.Vertices, vertex.Name)
	}
}

// Result is the inverse of NewColoring. It fails if c does not fit g or
// contradicts itself; whether its coloring is proper and its witness sound is
// for a checker to say.
func (c *Coloring) Result(g *coloring.Graph) (coloring.Result, error) {
	statuses := []coloring.Status{coloring.Unknown, coloring.Feasible, coloring.Optimal, coloring.Infeasible}
	i := slices.IndexFunc(statuses, func(s coloring.Status) bool { return s.String() == c.Status })
	if i < 0 {
		return coloring.Result{}, fmt.Errorf("%q is not the status of a coloring", c.Status)
	}
	if c.Vertices != g.Order() || c.Edges != g.Size() {
		return coloring.Result{}, fmt.Errorf("the result is for %d vertices and %d edges, but the graph has %d and %d",
			c.Vertices, c.Edges, g.Order(), g.Size())
	}
	names := newResolver(g)
	result := coloring.Result{
		Status: statuses[i], LowerBound: c.LowerBound, Witness: c.Witness.resolve(names), Clique: names.vertices(c.Clique),
		FoundBy: c.FoundBy, ProvedBy: c.ProvedBy, Stats: c.Stats, Notes: c.Notes,
	}
	var err error
	if result.Status == coloring.Feasible || result.Status == coloring.Optimal {
		result.Coloring, err = c.resolveColoring(g, names)
	} else if len(c.Coloring) > 0 {
		err = fmt.Errorf("the status is %s, yet there is a coloring", c.Status)
	}
	if names.err != nil || err != nil {
		return coloring.Result{}, errors.Join(names.err, err)
	}
	return result, nil
}

func (c *Coloring) resolveColoring(g *coloring.Graph, names *resolver) (coloring.Coloring, error) {
	colors := slices.Repeat(coloring.Coloring{-1}, g.Order())
	for _, member := range c.Coloring {
		v := names.vertex(member.Name)
		if names.err != nil {
			return nil, nil
		}
		if member.Value < 1 || member.Value > math.MaxInt32 {
			return nil, fmt.Errorf("vertex %q has color %d, but colors count from 1", member.Name, member.Value)
		}
		colors[v] = csp.Color(member.Value - 1)
	}
	if v := slices.Index(colors, -1); v >= 0 {
		return nil, fmt.Errorf("vertex %q has no color", g.Name(coloring.Vertex(v)))
	}
	if colors.Colors() != c.Colors {
		return nil, fmt.Errorf("the result claims %d colors, but its coloring takes %d", c.Colors, colors.Colors())
	}
	if c.Classes != nil {
		regrouped := Coloring{Coloring: c.Coloring}
		regrouped.Group()
		same := func(a, b Class) bool {
			return a.Color == b.Color && slices.Equal(slices.Sorted(slices.Values(a.Vertices)), slices.Sorted(slices.Values(b.Vertices)))
		}
		if !slices.EqualFunc(c.Classes, regrouped.Classes, same) {
			return nil, errors.New("the classes differ from the coloring")
		}
	}
	return colors, nil
}

// namesOf returns the names of vertices.
func namesOf(g *coloring.Graph, vertices []coloring.Vertex) []string {
	var names []string
	for _, v := range vertices {
		names = append(names, g.Name(v))
	}
	return names
}

// A resolver turns names into vertices, and keeps the first that it lacks.
type resolver struct {
	byName map[string]coloring.Vertex
	err    error
}

func newResolver(g *coloring.Graph) *resolver {
	r := &resolver{byName: make(map[string]coloring.Vertex, g.Order())}
	for v := range coloring.Vertex(g.Order()) {
		r.byName[g.Name(v)] = v
	}
	return r
}

func (r *resolver) vertex(name string) coloring.Vertex {
	v, ok := r.byName[name]
	if !ok && r.err == nil {
		r.err = fmt.Errorf("the graph has no vertex %q", name)
	}
	return v
}

func (r *resolver) vertices(names []string) []coloring.Vertex {
	var vertices []coloring.Vertex
	for _, name := range names {
		vertices = append(vertices, r.vertex(name))
	}
	return vertices
}
