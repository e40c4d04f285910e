package compare

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

// Random returns the test instance with that number: a CSP with 1 to 6 colors
// and constraints of 0 to 4 literals, a CNF formula, or a graph, at times with
// a palette or lists. Formulas lie near the point where half are satisfiable.
//
// Most instances are tiny, with few enough assignments to try them all. The
// others take a solver that simplifies and learns a few milliseconds at most.
func Random(number uint64) (in Instance, tiny bool) {
	const stream = 0x5cebba11 // keeps these apart from other uses of small seeds
	g := generator{rand.New(rand.NewPCG(number, stream))}
	switch kind := g.IntN(20); {
	case kind < 9:
		in.Family, in.CSP, tiny = "tiny-csp", g.tinyCSP(), true
	case kind < 12:
		in.Family, in.CNF, tiny = "tiny-cnf", g.cnf(1+g.IntN(10), 1+g.IntN(4)), true
	case kind < 14:
		in.Family, in.Graph, tiny = "tiny-graph", g.graph(g.IntN(7), g.Float64()), true
	case kind < 16:
		in.Family, in.CNF = "circuit", g.circuit()
	case kind < 17:
		in.Family, in.CNF = "cnf", g.cnf(30+g.IntN(90), 3)
	case kind < 19:
		in.Family, in.CSP = "csp", g.largerCSP()
	default:
		in.Family, in.Graph = "graph", g.sparseGraph()
	}
	in.Name = fmt.Sprintf("random-%d", number)
	return in, tiny
}

type generator struct{ *rand.Rand }

func (g generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// constraints returns a count around that at which one solution is expected.
func (g generator) constraints(vars, colors, width int) int {
	if colors == 1 || width == 0 {
		return g.IntN(2)
	}
	d := float64(colors)
	critical := float64(vars) * math.Log(d) / -math.Log1p(-math.Pow(d, -float64(width)))
	return int(critical * (0.55 + 0.5*g.Float64()))
}

func (g generator) tinyCSP() *csp.Formula {
	colors, width := 1+g.IntN(6), g.IntN(5)
	return g.csp(g.IntN([...]int{1: 6, 2: 11, 3: 8, 4: 6, 5: 5, 6: 5}[colors]), colors, width, true)
}

func (g generator) largerCSP() *csp.Formula {
	colors := 3 + g.IntN(4)
	if colors == 3 && g.oneIn(2) {
		return g.csp(10+g.IntN(12), colors, 3, false)
	}
	return g.csp(12+g.IntN(120/colors), colors, 2, false)
}

// csp draws a formula. A ragged one has some short constraints, which reach odd
// cases but leave little to search.
func (g generator) csp(vars, colors, width int, ragged bool) *csp.Formula {
	const most = 1000
	f, count := csp.New(vars, colors), g.constraints(vars, colors, width)
	if vars == 0 {
		width, count = 0, g.IntN(2)
	}
	if !ragged { // distinct variables make weaker constraints
		count += count / 5
	}
	if width >= 2 && vars >= 2 && g.oneIn(2) {
		count = count * 2 / 3
		for range g.IntN(vars * colors * 2 / 3) {
			a := g.IntN(vars)
			f.Differ(csp.Var(a), csp.Var((a+1+g.IntN(vars-1))%vars))
		}
	}
	// Where a full-width formula would be too long, shorter constraints make up.
	shortOneIn := 30
	if count > most {
		count, shortOneIn = most, 10
	}
	constraint := make([]csp.Literal, width)
	for range count {
		for i := 0; i < width; {
			constraint[i] = csp.Literal{Var: csp.Var(g.IntN(vars)), Color: csp.Color(g.IntN(colors))}
			if ragged || !slices.ContainsFunc(constraint[:i], func(l csp.Literal) bool { return l.Var == constraint[i].Var }) {
				i++
			}
		}
		length := width
		if ragged && width > 1 && g.oneIn(shortOneIn) {
			length = max(width-1-g.IntN(2), 1)
		}
		f.Add(constraint[:length]...)
	}
	return f
}

func (g generator) literal(vars int) ksat.Literal {
	return ksat.Literal((1 + g.IntN(vars)) * (1 - 2*g.IntN(2)))
}

// cnf may repeat a variable within a clause, as real files do.
func (g generator) cnf(vars, width int) *ksat.Formula {
	var f ksat.Formula
	f.Declare(vars)
	g.addClauses(&f, g.constraints(vars, 2, width), width)
	return &f
}

func (g generator) addClauses(f *ksat.Formula, count, width int) {
	clause := make([]ksat.Literal, width)
	for range count {
		for i := range clause {
			clause[i] = g.literal(f.Vars())
		}
		f.Add(clause...)
	}
}

// circuit constrains the wires of random gates. Gates give a simplifier
// equivalences to find and variables to eliminate, which random clauses do not.
func (g generator) circuit() *ksat.Formula {
	var f ksat.Formula
	inputs, gates := 15+g.IntN(110), 10+g.IntN(200)
	for wires := inputs; wires < inputs+gates; wires++ {
		out, a, b, c := ksat.Literal(wires+1), g.literal(wires), g.literal(wires), g.literal(wires)
		for _, clause := range [][][]ksat.Literal{
			{{-out, a}, {out, -a}},                                     // a copy
			{{-out, a}, {-out, b}, {out, -a, -b}},                      // and
			{{-out, a}, {-out, b}, {-out, c}, {out, -a, -b, -c}},       // and of three
			{{-out, a, b}, {-out, -a, -b}, {out, -a, b}, {out, a, -b}}, // xor
			{{-out, -c, a}, {-out, c, b}, {out, -c, -a}, {out, c, -b}}, // if c then a else b
		}[g.IntN(5)] {
			f.Add(clause...)
		}
	}
	g.addClauses(&f, g.constraints(inputs, 2, 3)*9/10, 3)
	g.addClauses(&f, g.IntN(4), 1+g.IntN(2))
	return &f
}

// sparseGraph has few large cliques, so that its lower bound often takes a search.
func (g generator) sparseGraph() *coloring.Problem {
	vertices, degree := 15+g.IntN(40), 3+7*g.Float64()
	return g.graph(vertices, degree/float64(vertices))
}

func (g generator) graph(vertices int, density float64) *coloring.Problem {
	var edges []coloring.Edge
	for u := range coloring.Vertex(vertices) {
		for v := range u {
			if g.Float64() < density {
				edges = append(edges, coloring.Edge{U: u, V: v})
			}
		}
	}
	p := coloring.Problem{Lists: coloring.Lists{}}
	p.Graph, _ = coloring.NewGraph(vertices, edges) // these edges are valid
	if g.oneIn(3) {
		p.Colors = 1 + g.IntN(5)
	}
	if g.oneIn(4) {
		for range g.IntN(vertices + 1) {
			v := coloring.Vertex(g.IntN(vertices))
			p.Lists[v] = append(p.Lists[v], csp.Color(g.IntN(4)))
		}
	}
	return &p
}
