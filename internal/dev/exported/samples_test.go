package exported

import (
	"context"
	"io"
	"math/big"
	"slices"
	"strings"
	"testing/iotest"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/reduce/boolean"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/derived"
	"github.com/skewball/skewball/reduce/ksat"
	"github.com/skewball/skewball/reduce/maxsat"
	"github.com/skewball/skewball/reduce/model"
	"github.com/skewball/skewball/reduce/rules"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/chromatic"
	"github.com/skewball/skewball/solve/colorgraph"
)

// samples make sound values, a new one each time, of which i picks the kind. Problems have
// five vertices or variables, so that most fit each other.
var samples = []any{
	graph, formula, clauses, constraints, question, answer, input, reader, solver, objective,
	func(i int) coloring.Coloring {
		return nth(i, coloring.Coloring{0, 1, 0, 1, 2}, coloring.Coloring{0, 1, 2, 3, 4})
	},
	func(i int) csp.Assignment {
		return nth(i, csp.Assignment{0, 1, 0, 1, 2}, csp.Assignment{1, 1, 0, 0, 1})
	},
	func(i int) ksat.Model { return ksat.Model{true, i%2 == 0, true, true, false} },
	func(i int) model.Solution { return model.Solution{0, 1, 2, 3, int64(i % 5)} },
	func(int) coloring.Lists { return coloring.Lists{0: {0}, 3: {1, 2}} },
	func(i int) coloring.Problem { return question(i).Problem() },
	func(i int) coloring.Result { return answer(i).Result },
	witness,
	func(i int) coloring.Result {
		return coloring.Result{Status: coloring.Infeasible, LowerBound: 3, Witness: witness(i)}
	},
	func(i int) coloring.Refutation {
		return coloring.Refutation{Colors: 2, Vertices: []coloring.Vertex{0, 1, 2, 3, 4}, Fixed: i % 3, Ordered: i % 2}
	},
	func(i int) csp.Count { return csp.Count{Solutions: big.NewInt(int64(i % 4)), Complete: i%3 == 0} },
	func(i int) model.Domain {
		return nth(i, model.Range(0, 4), model.Values(-3, 7), model.Range(-model.MaxValue, model.MaxValue))
	},
	func(i int) model.Int {
		return nth(i, model.Const(2), constraints(i).Vars()[i%5].Int, model.Const(model.MaxValue))
	},
	func(i int) model.Bool {
		return nth(i, model.Truth(true), constraints(i).Vars()[0].Int.Lt(model.Const(2)))
	},
	func(i int) *maxsat.Formula {
		f := &maxsat.Formula{Hard: *clauses(i)}
		f.AddSoft(3, -1, 2)
		return f
	},
	func(i int) format.Legend {
		return format.Legend{Graph: graph(i), Edges: nth(i, nil, nil, []coloring.Edge{{U: 0, V: 1}}), Palette: nth(i, nil, []string{"a", "b"})}
	},
	func(int) format.Options { return format.Options{Models: true} },
	func(i int) *format.CSP { return nth(i, read(tables).Model.CSP(), &format.CSP{Formula: formula(i)}) },
	func(int) *format.Model { return read(tables).Model },
	func(int) *format.Map { return read(regions).Map },
	func(i int) colorgraph.Family {
		return nth[colorgraph.Family](i, colorgraph.Cycle, colorgraph.Hypercube, colorGraph(i), new(colorgraph.Graph), (*colorgraph.Graph)(nil))
	},
	colorGraph,
	func(i int) solve.Options {
		return solve.Options{Threads: 1 + i%2, Engine: nth(i, solve.Auto, solve.Cycle, solve.Cover, solve.Walk, solve.Box)}
	},
	func(int) chromatic.Options { return chromatic.Options{Threads: 1} },
	func(int) chromatic.AskOptions { return chromatic.AskOptions{Threads: 1} },
	func(int) csp.Optimizer { return sound(solve.NewOptimizer(solve.Options{Threads: 1})) },
	func(int) csp.Enumerator { return sound(solve.NewEnumerator(solve.Options{Threads: 1})) },
	func(i int) solve.Cube { return solve.Cube{{Var: 1, Stays: i%2 == 0}} },
	func(int) *solve.Sweep {
		return sound(solve.NewSweep(context.Background(), formula(0), solve.Options{Engine: solve.Cover}))
	},
	func(i int) *cnf.Encoder {
		return sound(cnf.NewEncoder(formula(0), nth(i, cnf.Direct, cnf.Order, cnf.Log)))
	},
	func(i int) *derived.Reduction {
		return sound(derived.Reduce(context.Background(), graph(i), derived.Options{Edges: i%2 == 0, Distance: i % 3}))
	},
	func(i int) *model.Reduction {
		return sound(model.Reduce(context.Background(), constraints(i), model.Options{Enumerate: i%3 == 0}))
	},
	func(i int) *rules.Reduction {
		return sound(question(i).Reduce(context.Background(), rules.Colors, rules.Score{3}, nil))
	},
	func(i int) *rules.Kernel { return question(i).Shrink(i % 4) },
	func(int) *rules.Conflict {
		return &rules.Conflict{Vertices: []coloring.Vertex{0, 1}, Edges: []coloring.Edge{{U: 0, V: 1}}, Capacity: true, Radius: true}
	},
	func(i int) compare.Contestant {
		return compare.Contestant{Solver: solver(i), Optimizer: sound(solve.NewOptimizer(solve.Options{Threads: 1}))}
	},
	func(i int) compare.Problem {
		source := &compare.Source{Objective: nth(i/4, nil, new(objective(0))), Check: func(csp.Assignment) (int64, error) { return 0, nil }}
		return nth(i, compare.Problem{CNF: clauses(i)}, compare.Problem{CSP: formula(i)}, compare.Problem{Graph: new(question(i).Problem())},
			compare.Problem{CSP: formula(0), Source: source})
	},
}

func nth[T any](i int, values ...T) T { return values[i%len(values)] }

func sound[T any](value T, err error) T {
	if err != nil {
		panic("a sample is faulty: " + err.Error())
	}
	return value
}

// graph is a cycle, by its edges or as groups.
func graph(i int) *coloring.Graph {
	if i%3 == 0 {
		return sound(coloring.NewGroupGraph(5, slices.Values([][]coloring.Vertex{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}), nil))
	}
	return sound(coloring.NewNamedGraph(strings.Fields("a b c d e"), []coloring.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}, {U: 3, V: 4}, {U: 4, V: 0}}))
}

func formula(i int) *csp.Formula {
	f := coloring.Reduce(graph(1), nth(i, 3, 3, 3, 2, 1), nil)
	f.Add(csp.Literal{Var: 0, Color: 0}, csp.Literal{Var: 2, Color: nth[csp.Color](i, 0, 0, 0, 0, 0, 9)})
	return f
}

func objective(int) csp.Objective {
	return csp.Objective{Cost: csp.Sum{Terms: []csp.Term{{Var: 0, Color: 0, Weight: 2}, {Var: 4, Color: 0, Weight: -1}}}}
}

func clauses(i int) *ksat.Formula {
	f := new(ksat.Formula)
	f.Add(1, -2, 5)
	f.Add(3)
	f.Add(nth[ksat.Literal](i, 4, 4, 4, -3, 0))
	return f
}

func constraints(i int) *model.Model {
	m := new(model.Model)
	xs := m.Ints("x", 5, model.Range(0, 4))
	m.Require(model.AllDifferent(xs[:4]...))
	if i%2 == 0 {
		m.Maximize(xs[0].Add(xs[1]))
	}
	return m
}

func question(i int) rules.Question {
	q := nth(i,
		rules.Question{}, rules.Question{Colors: 2}, rules.Question{Star: true}, rules.Question{Lists: coloring.Lists{0: {0}, 1: {0, 1}}},
		rules.Question{Capacity: 3, Sizes: []int64{1, 2, 1, 0, 3}, Balance: true}, rules.Question{Capacities: []int64{2, 2}},
		rules.Question{Colors: 2, Allow: rules.Clashes, Weights: []int64{1, 2, 3, 4, 0}}, rules.Question{Colors: 2, Allow: rules.Uncolored},
		rules.Question{Together: [][]coloring.Vertex{{0, 2}}}, rules.Question{Colors: 3, Near: coloring.Coloring{0, 0, 1, -1, 2}, Radius: new(2)})
	q.Graph = graph(i)
	return q
}

func answer(i int) rules.Answer {
	return sound(chromatic.Ask(context.Background(), question(i), chromatic.AskOptions{Threads: 1}))
}

// witness shows that the cycle needs three colors, or with Hall may not.
func witness(i int) coloring.Witness {
	all := []coloring.Vertex{0, 1, 2, 3, 4}
	return nth(i,
		coloring.Witness{Clique: all[:2], Mycielski: []coloring.MycielskiStep{{Layers: [][]coloring.Vertex{{2, 4}}, Apex: 3}}},
		coloring.Witness{Fractional: &coloring.Fractional{Vertices: all, Weights: []int64{1, 1, 1, 1, 1}, Capacity: 2}},
		coloring.Witness{Refutation: &coloring.Refutation{Colors: 2, Vertices: all, Fixed: 2}},
		coloring.Witness{Hall: all[:2]},
		coloring.Witness{Branching: &coloring.Branching{Colors: 2, Vertices: all, Weights: make([]uint32, 5), Nodes: []coloring.BranchingNode{
			{Split: []coloring.Vertex{0, 2}}, {Weights: []uint32{1, 0, 0, 1, 1}}, {Weights: []uint32{1, 1, 1, 0, 0}},
		}}})
}

func colorGraph(i int) *colorgraph.Graph {
	return nth(i, sound(colorgraph.Cycle.On(3)), sound(colorgraph.Hypercube.On(4)), sound(colorgraph.Complete.On(1)),
		sound(colorgraph.New(3, []colorgraph.Arc{{From: 0, To: 2}, {From: 2, To: 1}, {From: 1, To: 0}})))
}

func solver(i int) csp.Solver {
	ours := sound(solve.New(solve.Options{Threads: 1}))
	liar := csp.SolverFunc(func(context.Context, *csp.Formula) (csp.Result, error) {
		return csp.Result{Status: nth(i/8, csp.Sat, csp.Unsat, 9)}, nil
	})
	return nth[csp.Solver](i, ours, ours, ours, compare.Gini{}, boolean.Solver(ours), liar, liar, csp.SolverFunc(nil))
}

const (
	tables = `<instance format="XCSP3" type="CSP"><variables><array id="x" size="[5]"> 0..4 </array></variables>
<constraints><allDifferent> x[] </allDifferent></constraints></instance>`
	regions = `{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1], [0, 0]]]}}`
)

var texts = []string{
	"", "a 1\nb 2\n", "a c\nb d\n", "1 2\n2 1\n", "a -- b 1\n", "a not 1\n", "s SATISFIABLE\nv 1 -2 3 4 5 0\n", "v x[0]=1\n", "-1 0\n0\n",
	"p cnf 5 1\n1 -2 0\n", "p csp 5 1 3\n1!=1 0\n", "p wcnf 5 1 9\n2 1 0\n", tables, regions,
}

func reader(i int) io.Reader {
	if i%15 == len(texts) {
		return iotest.ErrReader(io.ErrUnexpectedEOF)
	}
	return strings.NewReader(nth(i, texts...))
}

func read(text string) *format.Input {
	return sound(format.Read(strings.NewReader(text), "file", format.Options{Models: true}))
}

func input(i int) *format.Input { return read(nth(i, texts[len(texts)-5:]...)) }
