package chromatic

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
)

// question asks whether a subgraph has a coloring, in the form in which a
// Refutation denies it.
type question coloring.Refutation

// formula returns the CSP with the subgraph's edges, its lists and the fixed
// clique.
func (q *question) formula(g *graph.Graph) *csp.Formula {
	f := csp.New(len(q.Vertices), q.Colors)
	place := make([]csp.Var, g.Order())
	for i, v := range q.Vertices {
		place[v] = csp.Var(i) + 1
	}
	for i, v := range q.Vertices {
		x := csp.Var(i)
		if i < q.Fixed {
			f.Restrict(x, csp.Color(i))
		} else if list := g.List(v); list != nil {
			f.Restrict(x, list[:g.Choices(v, q.Colors)]...)
		}
		for _, u := range g.Adj[v] {
			if y := place[u] - 1; y > x {
				f.Differ(x, y)
			}
		}
	}
	return f
}

// paint copies a solution of the formula into colors.
func (q *question) paint(colors coloring.Coloring, a csp.Assignment) {
	for i, v := range q.Vertices {
		colors[v] = a[i]
	}
}

// refuted returns the bound that holds if the answer is no.
func (q *question) refuted(by csp.Method) bound {
	return bound{colors: q.Colors + 1, witness: coloring.Witness{Refutation: (*coloring.Refutation)(q)}, method: by}
}
