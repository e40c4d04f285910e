package compare_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

var encodings = []cnf.Encoding{cnf.Direct, cnf.Order, cnf.Log}

func seeds() uint64 {
	if testing.Short() {
		return 60
	}
	return 300
}

func TestGiniAgreesWithBruteForce(t *testing.T) {
	for seed := range seeds() {
		f := testkit.SmallFormula(seed)
		want := testkit.BruteForce(f)
		for _, e := range encodings {
			got, err := csp.SolveChecked(t.Context(), compare.Gini{Encoding: e}, f)
			if err != nil || got.Status != want {
				t.Fatalf("seed %d, %s: %v, %v; want %v", seed, e, got.Status, err, want)
			}
		}
	}
}

func completeGraph(n int) *coloring.Graph {
	var edges []coloring.Edge
	for u := range coloring.Vertex(n) {
		for v := range u {
			edges = append(edges, coloring.Edge{U: u, V: v})
		}
	}
	g, _ := coloring.NewGraph(n, edges)
	return g
}

// pigeonhole is unsatisfiable, and far beyond gini.
func pigeonhole() *csp.Formula { return coloring.Reduce(completeGraph(21), 20, nil) }

func TestRunningOutOfTimeIsNotAgreement(t *testing.T) {
	for _, limit := range []time.Duration{0, 20 * time.Millisecond} {
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		if got := (compare.Gini{}).CheckCSP(ctx, pigeonhole(), csp.Result{Status: csp.Unsat}); got.Verdict != compare.Unknown {
			t.Errorf("CSP: %+v", got)
		}
		p := coloring.Problem{Graph: completeGraph(21), Colors: 20}
		if got := (compare.Gini{}).CheckColoring(ctx, p, coloring.Result{Status: coloring.Infeasible}); got.Verdict != compare.Unknown {
			t.Errorf("coloring: %+v", got)
		}
		cancel()
	}
}

func TestGiniRefusesWhatItCannotHold(t *testing.T) {
	if _, err := (compare.Gini{}).Solve(t.Context(), csp.New(100_000_000, 2)); !errors.Is(err, cnf.ErrTooLarge) {
		t.Errorf("got %v, want ErrTooLarge", err)
	}
}

func TestCheckCNFAndCSP(t *testing.T) {
	var open, closed ksat.Formula
	open.Add(1, 2)
	open.Add(-1)
	open.Declare(200) // beyond the variables that gini has room for at first
	closed.Add(1)
	closed.Add(-1)
	model := make(csp.Assignment, 200)
	model[1] = 1
	for name, test := range map[string]struct {
		f      *ksat.Formula
		result csp.Result
		want   compare.Verdict
	}{
		"a model":        {&open, csp.Result{Status: csp.Sat, Assignment: model}, compare.Agree},
		"a false model":  {&open, csp.Result{Status: csp.Sat, Assignment: make(csp.Assignment, 200)}, compare.Disagree},
		"a missing one":  {&open, csp.Result{Status: csp.Sat}, compare.Disagree},
		"a false unsat":  {&open, csp.Result{Status: csp.Unsat}, compare.Disagree},
		"a true unsat":   {&closed, csp.Result{Status: csp.Unsat}, compare.Agree},
		"no answer":      {&closed, csp.Result{}, compare.Unknown},
		"an empty input": {&ksat.Formula{}, csp.Result{Status: csp.Sat}, compare.Agree},
	} {
		lifted := ksat.Result{Status: test.result.Status, Model: ksat.Lift(test.result.Assignment)}
		if got := (compare.Gini{}).CheckCNF(t.Context(), test.f, lifted); got.Verdict != test.want {
			t.Errorf("CNF, %s: %+v, want %s", name, got, test.want)
		}
		if got := (compare.Gini{}).CheckCSP(t.Context(), ksat.Reduce(test.f), test.result); got.Verdict != test.want {
			t.Errorf("CSP, %s: %+v, want %s", name, got, test.want)
		}
	}
}

// colorByGini is an exact coloring search that shares nothing with the check's
// own questions.
func colorByGini(ctx context.Context, p coloring.Problem) (coloring.Result, error) {
	result := coloring.Result{Status: coloring.Infeasible}
	last := p.Colors
	if last == 0 {
		last = p.Graph.Order() + 4
	}
	for colors := 1; colors <= last; colors++ {
		answer, err := compare.Gini{}.Solve(ctx, coloring.Reduce(p.Graph, colors, p.Lists))
		if answer.Status == csp.Unknown {
			return coloring.Result{LowerBound: colors}, err
		}
		if answer.Status == csp.Sat {
			found := coloring.Lift(answer.Assignment)
			return coloring.Result{Status: coloring.Optimal, Coloring: found, LowerBound: found.Colors()}, nil
		}
		result.LowerBound = colors + 1
	}
	return result, nil
}

func randomGraphProblem(seed uint64) coloring.Problem {
	random := rand.New(rand.NewPCG(seed, 1))
	n := 2 + random.IntN(7)
	edges := []coloring.Edge{{U: 0, V: 1}}
	for u, v := range completeGraph(n).Edges() {
		if random.IntN(2) == 0 {
			edges = append(edges, coloring.Edge{U: u, V: v})
		}
	}
	g, _ := coloring.NewGraph(n, edges)
	p := coloring.Problem{Graph: g, Colors: random.IntN(2) * random.IntN(5), Lists: coloring.Lists{}}
	for range random.IntN(2) * random.IntN(n) {
		v := coloring.Vertex(random.IntN(n))
		p.Lists[v] = append(p.Lists[v], csp.Color(random.IntN(4)))
	}
	return p
}

func TestCheckColoringTellsTruthFromLies(t *testing.T) {
	for seed := range seeds() {
		p, gini := randomGraphProblem(seed), compare.Gini{Encoding: encodings[seed%3]}
		truth, err := colorByGini(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		truth.Clique = []coloring.Vertex{0, 1}
		expect := func(name string, want compare.Verdict, change func(*coloring.Result)) {
			result := truth
			result.Coloring = append(coloring.Coloring(nil), truth.Coloring...)
			change(&result)
			if got := gini.CheckColoring(t.Context(), p, result); got.Verdict != want {
				t.Fatalf("seed %d, %s: %+v, want %s", seed, name, got, want)
			}
		}
		expect("the truth", compare.Agree, func(*coloring.Result) {})
		expect("a false clique", compare.Disagree, func(r *coloring.Result) { r.Clique = []coloring.Vertex{0, 0} })
		expect("a foreign clique", compare.Disagree, func(r *coloring.Result) { r.Clique = []coloring.Vertex{99} })
		if truth.Status != coloring.Optimal {
			continue
		}
		expect("infeasible", compare.Disagree, func(r *coloring.Result) { r.Status = coloring.Infeasible })
		expect("a clash", compare.Disagree, func(r *coloring.Result) { r.Coloring[0] = r.Coloring[1] })
		expect("a raised bound", compare.Disagree, func(r *coloring.Result) { r.LowerBound++ })
		expect("a wasted color", compare.Disagree, func(r *coloring.Result) {
			r.Coloring[0] = csp.Color(r.LowerBound)
			r.LowerBound++
		})
	}
}

// A clique with a long tail is far too large for gini unless the tail is set
// aside, and it must still be colored, lists included.
func TestCheckColoringOnALargeSparseGraph(t *testing.T) {
	const colors, n = 60, 50_000
	var edges []coloring.Edge
	for u, v := range completeGraph(colors).Edges() {
		edges = append(edges, coloring.Edge{U: u, V: v})
	}
	result := coloring.Result{Status: coloring.Optimal, LowerBound: colors}
	for v := range coloring.Vertex(n) {
		result.Coloring = append(result.Coloring, csp.Color(v%colors))
		if v < colors {
			result.Clique = append(result.Clique, v)
		} else {
			edges = append(edges, coloring.Edge{U: v, V: v - 1}, coloring.Edge{U: v, V: v - 2})
		}
	}
	g, _ := coloring.NewGraph(n, edges)
	for _, lists := range []coloring.Lists{nil, {600: {9, 8, 7, 6, 5, 0}, 701: {41}}} {
		got := compare.Gini{}.CheckColoring(t.Context(), coloring.Problem{Graph: g, Lists: lists}, result)
		if got.Verdict != compare.Agree || !strings.Contains(got.Reason, "59 colors too few and 60 colors enough") {
			t.Errorf("lists %v: %+v", lists, got)
		}
	}
}
