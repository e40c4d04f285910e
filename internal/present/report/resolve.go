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

// Result is the inverse of NewColoring.
func (c *Coloring) Result(g *coloring.Graph) (coloring.Result, error) {
	a, err := c.Answer(plain(g))
	return a.Result, err
}

// Answer is the inverse of NewAnswer. It fails if c does not fit q or contradicts itself;
// whether its coloring keeps the rules and its evidence is sound is for a checker to say.
func (c *Coloring) Answer(q *Question) (rules.Answer, error) {
	statuses := []coloring.Status{coloring.Unknown, coloring.Feasible, coloring.Optimal, coloring.Infeasible}
	i := slices.IndexFunc(statuses, func(s coloring.Status) bool { return s.String() == c.Status })
	count := func(edges *int) int { return *cmp.Or(edges, new(0)) }
	switch {
	case i < 0:
		return rules.Answer{}, fmt.Errorf("%q is not the status of a coloring", c.Status)
	case c.Vertices != q.Input.Order() || count(c.Edges) != count(q.InputEdges):
		return rules.Answer{}, fmt.Errorf("the result is for %d vertices and %d edges, but the graph has %d and %d",
			c.Vertices, count(c.Edges), q.Input.Order(), count(q.InputEdges))
	case c.EdgeColoring != nil && q.Ends == nil:
		return rules.Answer{}, errors.New("it colors the edges, and the question is about the vertices")
	case len(c.Coloring) > 0 && q.Ends != nil:
		return rules.Answer{}, errors.New("it colors the vertices, and the question is about the edges")
	case !HasColoring(statuses[i]) && len(c.Coloring)+len(c.EdgeColoring) > 0:
		return rules.Answer{}, fmt.Errorf("the status is %s, yet there is a coloring", c.Status)
	case c.Palette != nil && q.Names != nil && !slices.Equal(c.Palette, q.Names):
		return rules.Answer{}, errors.New("its palette has other names, or has them in another order")
	}
	names := newResolver(q.Graph)
	a := rules.Answer{Result: coloring.Result{
		Status: statuses[i], LowerBound: c.LowerBound, Witness: c.Witness.resolve(names), Clique: names.vertices(c.Clique),
		FoundBy: c.FoundBy, ProvedBy: c.ProvedBy, Stats: c.Stats, Notes: c.Notes,
	}}
	err := c.resolveBounds(q, &a, names)
	if err == nil && HasColoring(a.Status) {
		a.Coloring, err = c.resolveColoring(q, names)
	}
	if err == nil && names.err == nil && a.Coloring != nil {
		err = c.checkMeasures(q, &a)
	}
	if err = cmp.Or(names.err, err); err != nil {
		return rules.Answer{}, err
	}
	return a, nil
}

func (c *Coloring) resolveColoring(q *Question, names *resolver) (coloring.Coloring, error) {
	const unset = rules.NoColor - 1
	colors := slices.Repeat(coloring.Coloring{unset}, q.Graph.Order())
	for _, v := range names.vertices(c.Uncolored) {
		if names.err == nil {
			colors[v] = rules.NoColor
		}
	}
	set := func(v coloring.Vertex, color int) error {
		switch {
		case names.err != nil:
			return names.err
		case color < 1 || color > math.MaxInt32:
			return fmt.Errorf("%s %q has color %d, but colors count from 1", q.Noun(), q.Graph.Name(v), color)
		case colors[v] != unset:
			return fmt.Errorf("%s %q both has a color and is left out", q.Noun(), q.Graph.Name(v))
		}
		colors[v] = csp.Color(color - 1)
		return nil
	}
	for _, member := range c.Coloring {
		if err := set(names.vertex(member.Name), member.Value); err != nil {
			return nil, err
		}
	}
	open := map[[2]string][]coloring.Vertex{} // the copies of each edge that still lack a color
	key := func(from, to string) [2]string { return [2]string{min(from, to), max(from, to)} }
	for v, e := range q.Ends {
		if ends := key(q.Input.Name(e.U), q.Input.Name(e.V)); colors[v] == unset {
			open[ends] = append(open[ends], coloring.Vertex(v))
		}
	}
	for _, e := range c.EdgeColoring {
		copies := open[key(e.From, e.To)]
		if len(copies) == 0 {
			return nil, fmt.Errorf("it colors the edge from %q to %q more often than the graph has it", e.From, e.To)
		}
		if err := set(copies[0], e.Color); err != nil {
			return nil, err
		}
		open[key(e.From, e.To)] = copies[1:]
	}
	if v := slices.Index(colors, unset); v >= 0 {
		return nil, fmt.Errorf("%s %q has no color", q.Noun(), q.Graph.Name(coloring.Vertex(v)))
	}
	if colors.Colors() != c.Colors {
		return nil, fmt.Errorf("the result claims %d colors, but its coloring takes %d", c.Colors, colors.Colors())
	}
	same := func(a, b Class) bool {
		return a.Color == b.Color && slices.Equal(slices.Sorted(slices.Values(a.Vertices)), slices.Sorted(slices.Values(b.Vertices)))
	}
	if c.Classes != nil && !slices.EqualFunc(c.Classes, classesOf(q.Graph, colors), same) {
		return nil, errors.New("the classes differ from the coloring")
	}
	return colors, nil
}

// checkMeasures holds what people read against the coloring that gets checked, and gives
// a its values. A coloring that breaks a rule is left to the checker.
func (c *Coloring) checkMeasures(q *Question, a *rules.Answer) error {
	if q.Check(a.Coloring) != nil {
		return nil
	}
	q.Evaluate(a)
	m := q.Measure(a.Coloring)
	for _, field := range []struct {
		name      string
		isWritten bool
		isRight   bool
	}{
		{"colors_used", c.Used != 0, c.Used == countUsed(a.Coloring)},
		{"class_sizes", c.ClassSizes != nil, slices.Equal(c.ClassSizes, m.ClassSizes)},
		{"spread", c.Spread != nil, equal(c.Spread, m.Spread)},
		{"cost", c.Cost != nil, equal(c.Cost, m.Cost)},
		{"clashes", c.Clashes != nil, slices.Equal(c.Clashes, m.Clashes)},
	} {
		if field.isWritten && !field.isRight {
			return fmt.Errorf("its %q is not what the coloring gives for this question", field.name)
		}
	}
	return nil
}

func equal[T comparable](a, b *T) bool { return a != nil && b != nil && *a == *b }

// Evaluate gives a the values of its coloring, which has passed q.Check.
func (q *Question) Evaluate(a *rules.Answer) {
	if !q.Plain() {
		score := q.Score(a.Coloring)
		a.Cost.Value, a.Spread.Value = score[rules.Cost], score[rules.Spread]
	}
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
