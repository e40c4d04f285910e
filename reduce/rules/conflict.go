package rules

import (
	"errors"
	"fmt"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
)

// Conflict is a part of a question's rules that no coloring keeps. It is small, but
// need not be minimal.
type Conflict struct {
	Vertices   []coloring.Vertex // those whose sizes and earlier colors count; ascending
	Edges      []coloring.Edge
	Lists      []coloring.Vertex // those whose lists count
	Together   []int             // places in Question.Together
	Capacity   bool              // whether Question.Capacity counts
	Capacities []csp.Color       // those whose Question.Capacities count
	Radius     bool
}

// Only returns q without Balance, and without the rules that c leaves out. The vertices
// keep their numbers, if not always their names. It fails if c holds a rule that q lacks.
func (q Question) Only(c *Conflict) (Question, error) {
	if err := q.has(c); err != nil {
		return Question{}, err
	}
	n := q.Graph.Order()
	g, err := coloring.NewGraph(n, c.Edges)
	if err != nil {
		return Question{}, err
	}
	if g.Size() == q.Graph.Size() {
		g = q.Graph // whose groups may show what its edges do not
	}
	part := Question{Graph: g, Colors: q.Colors, Lists: coloring.Lists{}, Star: q.Star, Sizes: make([]int64, n), Allow: q.Allow}
	if c.Radius && q.Radius != nil && q.Near != nil {
		part.Near, part.Radius = slices.Repeat(coloring.Coloring{NoColor}, n), q.Radius
	}
	for _, v := range c.Vertices {
		part.Sizes[v] = q.Size(v)
		if part.Near != nil {
			part.Near[v] = q.Near[v]
		}
	}
	for _, v := range c.Lists {
		part.Lists[v] = q.Lists[v]
	}
	for _, i := range c.Together {
		part.Together = append(part.Together, q.Together[i])
	}
	if c.Capacity {
		part.Capacity = q.Capacity
	}
	if q.Capacities != nil {
		part.Capacities = slices.Repeat([]int64{MaxTotal}, len(q.Capacities))
	}
	for _, color := range c.Capacities {
		part.Capacities[color] = q.Capacities[color]
	}
	return part, nil
}

// has returns nil if all rules of c are q's.
func (q Question) has(c *Conflict) error {
	if c == nil {
		return errors.New("there is no conflict")
	}
	if err := q.validateShape(); err != nil {
		return err
	}
	inGraph := func(v coloring.Vertex) bool { return v >= 0 && int(v) < q.Graph.Order() }
	for _, v := range c.Vertices {
		if !inGraph(v) {
			return fmt.Errorf("vertex number %d is not in the graph", v)
		}
	}
	for _, e := range c.Edges {
		if !inGraph(e.U) || !inGraph(e.V) || !q.Graph.Adjacent(e.U, e.V) {
			return fmt.Errorf("no edge joins the vertices number %d and %d", e.U, e.V)
		}
	}
	for _, v := range c.Lists {
		if _, listed := q.Lists[v]; !listed {
			return fmt.Errorf("vertex number %d has no list", v)
		}
	}
	for _, i := range c.Together {
		if i < 0 || i >= len(q.Together) {
			return fmt.Errorf("there is no set number %d of vertices that stay together", i+1)
		}
	}
	for _, color := range c.Capacities {
		if color < 0 || int(color) >= len(q.Capacities) {
			return fmt.Errorf("color %d has no capacity", int(color)+1)
		}
	}
	return nil
}
