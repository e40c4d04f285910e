package compare

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/reduce/coloring"
)

// comfortableClauses is the size of encoding that gini loads in a blink. Up to
// it, gini gets the whole graph.
const comfortableClauses = 200_000

// question asks whether a graph has a coloring with some palette.
//
// In a large graph, vertices with fewer neighbors than colors are set aside.
// Nothing rests on that choice: what refutes a subgraph refutes the graph, and
// a solution is extended to the whole graph and checked there.
type question struct {
	coloring.Problem
	colored coloring.Coloring // the clique's colors, and noColor elsewhere
	open    []bool            // the vertices that the solver is to color
	aside   []coloring.Vertex // in the order that they were set aside
}

const noColor csp.Color = -1

// askAboutColors has solver decide p with that many colors. The clique must
// have been verified.
func askAboutColors(ctx context.Context, solver csp.Solver, p coloring.Problem, colors int, clique []coloring.Vertex) (csp.Status, error) {
	q := question{Problem: coloring.Problem{Graph: p.Graph, Colors: colors, Lists: p.Lists}}
	q.colored = slices.Repeat(coloring.Coloring{noColor}, p.Graph.Order())
	q.open = make([]bool, p.Graph.Order())
	if len(clique) > colors {
		// The clique alone has no coloring, even without its lists.
		q.Lists = nil
		q.open[clique[colors]] = true
		q.fix(clique[:colors])
	} else {
		q.open = slices.Repeat([]bool{true}, p.Graph.Order())
		if len(p.Lists) == 0 { // lists tell colors apart, so they cannot be renamed
			q.fix(clique)
		}
		q.setAside()
	}
	f, vertices, err := q.formula()
	if err != nil {
		return csp.Unknown, err
	}
	answer, err := csp.SolveChecked(ctx, solver, f)
	if answer.Status != csp.Sat {
		return answer.Status, err
	}
	for x, v := range vertices {
		q.colored[v] = answer.Assignment[x]
	}
	q.colorAside()
	if err := checkResult(q.Problem, coloring.Result{Status: coloring.Feasible, Coloring: q.colored}); err != nil {
		return csp.Unknown, err
	}
	return csp.Sat, nil
}

func (q *question) fix(clique []coloring.Vertex) {
	for c, v := range clique {
		q.colored[v], q.open[v] = csp.Color(c), false
	}
}

// allowed returns the colors of v's list that are in the palette, and whether v
// has a list.
func (q *question) allowed(v coloring.Vertex) ([]csp.Color, bool) {
	list, listed := q.Lists[v]
	if !listed {
		return nil, false
	}
	inPalette := slices.DeleteFunc(slices.Clone(list), func(c csp.Color) bool { return c < 0 || int(c) >= q.Colors })
	slices.Sort(inPalette)
	return slices.Compact(inPalette), true
}

// clauses estimates what a part of the graph costs in the direct encoding.
func (q *question) clauses(vertices, edges int) float64 {
	d := float64(q.Colors)
	return float64(vertices)*d*(d-1)/2 + float64(edges)*d
}

// setAside removes vertices that can be colored last, the least connected
// first, until the rest is comfortable or none is left to remove.
func (q *question) setAside() {
	g := q.Graph
	left := q.clauses(g.Order(), g.Size())
	degree := make([]int, g.Order())
	queued := make([]bool, g.Order())
	var queue []coloring.Vertex
	offer := func(v coloring.Vertex) {
		if !q.open[v] || queued[v] || degree[v] >= q.Colors {
			return
		}
		if list, listed := q.allowed(v); !listed || degree[v] < len(list) {
			queue, queued[v] = append(queue, v), true
		}
	}
	for v := range coloring.Vertex(g.Order()) {
		degree[v] = len(g.Neighbors(v))
		offer(v)
	}
	slices.SortStableFunc(queue, func(u, v coloring.Vertex) int { return degree[u] - degree[v] })
	for i := 0; i < len(queue) && left > comfortableClauses; i++ {
		v := queue[i]
		q.open[v], q.aside = false, append(q.aside, v)
		left -= q.clauses(1, degree[v])
		for _, u := range g.Neighbors(v) {
			degree[u]--
			offer(u)
		}
	}
}

// formula returns the CSP of the open vertices, and the vertex of each variable.
func (q *question) formula() (*csp.Formula, []coloring.Vertex, error) {
	var vertices []coloring.Vertex
	variable := make([]csp.Var, len(q.open))
	for v, open := range q.open {
		if open {
			variable[v], vertices = csp.Var(len(vertices)), append(vertices, coloring.Vertex(v))
		}
	}
	if len(vertices) > giniMaxVars/q.Colors {
		return nil, nil, fmt.Errorf("%w: %d vertices", cnf.ErrTooLarge, len(vertices))
	}
	f := csp.New(len(vertices), q.Colors)
	for _, v := range slices.Sorted(maps.Keys(q.Lists)) {
		if v < 0 || int(v) >= len(q.open) {
			return nil, nil, fmt.Errorf("vertex %d has a list but is not in the graph", v)
		}
		if list, _ := q.allowed(v); q.open[v] {
			f.Restrict(variable[v], list...)
		}
	}
	for _, v := range vertices {
		for _, u := range q.Graph.Neighbors(v) {
			if q.colored[u] != noColor {
				f.Add(csp.Literal{Var: variable[v], Color: q.colored[u]})
			} else if q.open[u] && v < u {
				f.Differ(variable[v], variable[u])
			}
		}
	}
	return f, vertices, nil
}

// colorAside gives each vertex that was set aside its first unused color.
func (q *question) colorAside() {
	taken := map[csp.Color]coloring.Vertex{} // the last vertex to find each color on a neighbor
	for _, v := range slices.Backward(q.aside) {
		for _, u := range q.Graph.Neighbors(v) {
			taken[q.colored[u]] = v
		}
		list, listed := q.allowed(v)
		for i := 0; !listed || i < len(list); i++ {
			c := csp.Color(i)
			if listed {
				c = list[i]
			}
			if by, ok := taken[c]; !ok || by != v {
				q.colored[v] = c
				break
			}
		}
	}
}
