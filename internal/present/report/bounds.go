package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
)

// Bounds is what a rules.Answer adds to a coloring.Result, with names for vertices.
type Bounds struct {
	CostBound      *float64   `json:"cost_lower_bound,omitempty"`
	CostProvedBy   csp.Method `json:"cost_proved_by,omitempty"`
	SpreadBound    *int64     `json:"spread_lower_bound,omitempty"`
	SpreadProvedBy csp.Method `json:"spread_proved_by,omitempty"`
	Evidence       Evidence   `json:"evidence,omitzero"`
	Searched       []string   `json:"searched,omitempty"`       // the goals whose bounds need a proof
	Encoding       *Encoding  `json:"proof_encoding,omitempty"` // of what that proof refutes
	Conflict       *Conflict  `json:"conflict,omitempty"`
}

// Evidence is rules.Evidence with names. That of --near is left out, since verify
// checks no distance.
type Evidence struct {
	Packing *Packing `json:"packing,omitempty"`
	Crowds  []Crowd  `json:"crowds,omitempty"`
	Hubs    []Hub    `json:"hubs,omitempty"`
}

// Packing is rules.Packing with names.
type Packing struct {
	Apart  []string `json:"apart,omitempty"`
	Others []string `json:"others,omitempty"`
	Unit   int64    `json:"unit"`
}

// Crowd is rules.Crowd with names.
type Crowd struct {
	Vertices []string `json:"vertices"`
	Charge   float64  `json:"charge"`
}

// Hub is rules.Hub with names.
type Hub struct {
	Vertex  string     `json:"vertex"`
	Cliques [][]string `json:"cliques,omitempty"`
}

// Conflict is rules.Conflict with names, and with sets and colors counted from 1.
type Conflict struct {
	Vertices   []string    `json:"vertices,omitempty"`
	Edges      [][2]string `json:"edges,omitempty"`
	Lists      []string    `json:"lists,omitempty"`
	Together   []int       `json:"together,omitempty"`
	Capacity   bool        `json:"capacity,omitempty"`
	Capacities []int       `json:"capacities,omitempty"`
	Radius     bool        `json:"radius,omitempty"`
}

func newBounds(q *Question, a rules.Answer) Bounds {
	g := q.Graph
	b := Bounds{CostProvedBy: a.Cost.ProvedBy, SpreadProvedBy: a.Spread.ProvedBy, Conflict: newConflict(g, a.Conflict)}
	if q.Allow != "" && HasColoring(a.Status) {
		b.CostBound = new(q.Amount(a.Cost.LowerBound))
	}
	if q.Balance && HasColoring(a.Status) {
		b.SpreadBound = &a.Spread.LowerBound
	}
	if p := a.Evidence.Packing; p != nil {
		b.Evidence.Packing = &Packing{namesOf(g, p.Apart), namesOf(g, p.Others), p.Unit}
	}
	for _, crowd := range a.Evidence.Crowds {
		b.Evidence.Crowds = append(b.Evidence.Crowds, Crowd{namesOf(g, crowd.Vertices), q.Amount(crowd.Charge)})
	}
	for _, hub := range a.Evidence.Hubs {
		named := Hub{Vertex: g.Name(hub.Vertex)}
		for _, clique := range hub.Cliques {
			named.Cliques = append(named.Cliques, namesOf(g, clique))
		}
		b.Evidence.Hubs = append(b.Evidence.Hubs, named)
	}
	for _, goal := range a.Searched {
		b.Searched = append(b.Searched, goal.String())
	}
	return b
}

func newConflict(g *coloring.Graph, from *rules.Conflict) *Conflict {
	if from == nil {
		return nil
	}
	c := &Conflict{Vertices: namesOf(g, from.Vertices), Lists: namesOf(g, from.Lists), Capacity: from.Capacity, Radius: from.Radius}
	for _, e := range from.Edges {
		c.Edges = append(c.Edges, [2]string{g.Name(e.U), g.Name(e.V)})
	}
	for _, set := range from.Together {
		c.Together = append(c.Together, set+1)
	}
	for _, color := range from.Capacities {
		c.Capacities = append(c.Capacities, int(color)+1)
	}
	return c
}

// resolveBounds is the inverse of newBounds.
func (b Bounds) resolveBounds(q *Question, a *rules.Answer, names *resolver) error {
	switch {
	case b.CostBound != nil && q.Allow == "":
		return errors.New("it bounds a cost, and the question has no --allow")
	case b.SpreadBound != nil && !q.Balance:
		return errors.New("it bounds a spread, and the question has no --balance")
	}
	a.Cost = rules.Objective{LowerBound: q.Units(*cmp.Or(b.CostBound, new(0.0))), ProvedBy: b.CostProvedBy}
	a.Spread = rules.Objective{LowerBound: *cmp.Or(b.SpreadBound, new(int64(0))), ProvedBy: b.SpreadProvedBy}
	a.Conflict = b.Conflict.resolve(names)
	if p := b.Evidence.Packing; p != nil {
		a.Evidence.Packing = &rules.Packing{Apart: names.vertices(p.Apart), Others: names.vertices(p.Others), Unit: p.Unit}
	}
	for _, crowd := range b.Evidence.Crowds {
		a.Evidence.Crowds = append(a.Evidence.Crowds, rules.Crowd{Vertices: names.vertices(crowd.Vertices), Charge: q.Units(crowd.Charge)})
	}
	for _, named := range b.Evidence.Hubs {
		hub := rules.Hub{Vertex: names.vertex(named.Vertex)}
		for _, clique := range named.Cliques {
			hub.Cliques = append(hub.Cliques, names.vertices(clique))
		}
		a.Evidence.Hubs = append(a.Evidence.Hubs, hub)
	}
	goals := []rules.Goal{rules.Colors, rules.Cost, rules.Spread, rules.Distance}
	for _, name := range b.Searched {
		at := slices.IndexFunc(goals, func(goal rules.Goal) bool { return goal.String() == name })
		if at < 0 {
			return fmt.Errorf("%q is no goal of a search", name)
		}
		a.Searched = append(a.Searched, goals[at])
	}
	return nil
}

func (c *Conflict) resolve(names *resolver) *rules.Conflict {
	if c == nil {
		return nil
	}
	to := &rules.Conflict{Vertices: names.vertices(c.Vertices), Lists: names.vertices(c.Lists), Capacity: c.Capacity, Radius: c.Radius}
	for _, e := range c.Edges {
		to.Edges = append(to.Edges, coloring.Edge{U: names.vertex(e[0]), V: names.vertex(e[1])})
	}
	for _, set := range c.Together {
		to.Together = append(to.Together, set-1)
	}
	for _, color := range c.Capacities {
		to.Capacities = append(to.Capacities, csp.Color(max(0, min(color, math.MaxInt32))-1))
	}
	return to
}
