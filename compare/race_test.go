package compare_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

var reference = compare.Contestant{Name: "gini", Solver: compare.Gini{}}

func solving(solve csp.SolverFunc) compare.Contestant {
	return compare.Contestant{Name: "mine", Solver: solve}
}

func saying(result csp.Result, err error) compare.Contestant {
	return solving(func(context.Context, *csp.Formula) (csp.Result, error) { return result, err })
}

func coloringAs(result coloring.Result) compare.Contestant {
	return compare.Contestant{Name: "mine", Color: func(context.Context, coloring.Problem) (coloring.Result, error) { return result, nil }}
}

func TestRaceBlamesTheRightContestant(t *testing.T) {
	var f ksat.Formula
	f.Add(1)
	formula, triangle := compare.Problem{CNF: &f}, compare.Problem{Graph: &coloring.Problem{Graph: completeGraph(3)}}
	wasteful := coloring.Coloring{0, 1, 3}
	falseClique := coloring.Witness{Clique: []coloring.Vertex{0, 1, 1}}
	for name, test := range map[string]struct {
		problem compare.Problem
		mine    compare.Contestant
		solved  bool
		fault   string
	}{
		"a model":       {formula, saying(csp.Result{Status: csp.Sat, Assignment: csp.Assignment{1}}, nil), true, ""},
		"no answer":     {formula, saying(csp.Result{}, nil), false, ""},
		"an error":      {formula, saying(csp.Result{Status: csp.Unsat}, errors.ErrUnsupported), false, ""},
		"a false model": {formula, saying(csp.Result{Status: csp.Sat, Assignment: csp.Assignment{0}}, nil), false, "is violated"},
		"a false unsat": {formula, saying(csp.Result{Status: csp.Unsat}, nil), false, "unsat, but gini has a solution"},
		"a panic":       {formula, solving(func(context.Context, *csp.Formula) (csp.Result, error) { panic("oops") }), false, "panicked: oops"},

		"bounds":           {triangle, coloringAs(coloring.Result{Status: coloring.Feasible, Coloring: wasteful, LowerBound: 2}), false, ""},
		"a false optimum":  {triangle, coloringAs(coloring.Result{Status: coloring.Optimal, Coloring: wasteful}), false, "at least 4 colors, but gini has a coloring with 3"},
		"a false bound":    {triangle, coloringAs(coloring.Result{LowerBound: 4}), false, "at least 4"},
		"a false coloring": {triangle, coloringAs(coloring.Result{Status: coloring.Feasible, Coloring: coloring.Coloring{0, 1, 1}}), false, "share color"},
		"a false witness":  {triangle, coloringAs(coloring.Result{LowerBound: 3, Witness: falseClique}), false, "clique is false"},
		"a false denial":   {triangle, coloringAs(coloring.Result{Status: coloring.Infeasible}), false, "no coloring, but"},
	} {
		row := compare.Race(t.Context(), compare.Instance{Problem: test.problem}, []compare.Contestant{test.mine, reference}, 0)
		mine, gini := row.Runs[0], row.Runs[1]
		if mine.Solved != test.solved || !strings.Contains(mine.Fault, test.fault) || (row.Disagreement == "") != (test.fault == "") || !gini.Solved {
			t.Errorf("%s: %+v", name, row)
		}
	}
}

func TestRaceHoldsAnswersAgainstTheKnownOne(t *testing.T) {
	triangle := compare.Problem{Graph: &coloring.Problem{Graph: completeGraph(3)}}
	tooFew := compare.Problem{Graph: &coloring.Problem{Graph: completeGraph(3), Colors: 2}}
	open, closed := compare.Problem{CSP: csp.New(1, 3)}, compare.Problem{CSP: coloring.Reduce(completeGraph(3), 2, nil)}
	for i, test := range []struct {
		problem compare.Problem
		known   compare.Known
		want    string
	}{
		{open, compare.Known{Status: csp.Sat}, ""},
		{open, compare.Known{Status: csp.Unsat}, "gini: a solution, but the known answer is unsat"},
		{closed, compare.Known{Status: csp.Unsat}, ""},
		{closed, compare.Known{Status: csp.Sat}, "gini: unsat, but the known answer has a solution"},
		{triangle, compare.Known{AtLeast: 3, AtMost: 3}, ""},
		{triangle, compare.Known{AtMost: 5}, ""},
		{triangle, compare.Known{AtLeast: 4}, "gini: a coloring with 3 colors, but the known answer is at least 4 colors"},
		{tooFew, compare.Known{AtMost: 3}, ""},
		{tooFew, compare.Known{AtMost: 2}, "gini: at least 3 colors, but the known answer has a coloring with 2 colors"},
	} {
		row := compare.Race(t.Context(), compare.Instance{Problem: test.problem, Known: test.known}, []compare.Contestant{reference}, 0)
		if row.Disagreement != test.want {
			t.Errorf("case %d: %q, want %q", i, row.Disagreement, test.want)
		}
	}
}

func TestAnAnswerAfterTheLimitIsNotSolved(t *testing.T) {
	late := solving(func(ctx context.Context, _ *csp.Formula) (csp.Result, error) {
		<-ctx.Done()
		time.Sleep(20 * time.Millisecond)
		return csp.Result{Status: csp.Unsat}, nil
	})
	row := compare.Race(t.Context(), compare.Instance{Problem: compare.Problem{CSP: pigeonhole()}}, []compare.Contestant{late}, time.Millisecond)
	if run := row.Runs[0]; run.Solved || run.Overrun == 0 || run.Answer != "unsat" {
		t.Errorf("%+v", run)
	}
}

func TestTally(t *testing.T) {
	solved := func(name string, seconds float64) compare.Run {
		return compare.Run{Contestant: name, Solved: true, Seconds: seconds, ProvedBy: "clique"}
	}
	open := func(name string, colors int) compare.Run {
		return compare.Run{Contestant: name, Seconds: 10.25, Overrun: 0.25, Colors: colors, ProvedBy: "clique"}
	}
	tally := compare.Tally{Limit: 10 * time.Second}
	tally.Add(compare.Row{Family: "easy", Runs: []compare.Run{solved("a", 2), solved("b", 8)}})
	tally.Add(compare.Row{Family: "hard", BestKnown: 8, Runs: []compare.Run{solved("a", 1), open("b", 10)}})
	tally.Add(compare.Row{Family: "hard", BestKnown: 4, Runs: []compare.Run{{Contestant: "a", Fault: "wrong"}, open("b", 7)}})
	var order []string
	summaries := tally.Summaries()
	for _, s := range summaries {
		order = append(order, fmt.Sprint(s.Family, "/", s.Contestant, "=", s.PAR2))
	}
	if got, want := strings.Join(order, " "), "easy/a=2 easy/b=8 hard/a=21 hard/b=40 /a=23 /b=48"; got != want {
		t.Errorf("PAR-2: %s, want %s", got, want)
	}
	want := compare.Summary{
		Contestant: "b", Instances: 3, Solved: 1, PAR2: 48, Ratio: 48.0 / 23, BothSolved: 1, BothRatio: 4, MaxOverrun: 0.25,
		MedianGap: new(0.5), FoundBy: map[csp.Method]int{}, ProvedBy: map[csp.Method]int{"clique": 1}, Times: []float64{8},
	}
	if a, b := summaries[4], summaries[5]; !reflect.DeepEqual(b, want) || a.Faults != 1 || !reflect.DeepEqual(a.Times, []float64{1, 2}) {
		t.Errorf("got %+v and %+v, want the second to be %+v", a, b, want)
	}
}

// broken calls a formula unsatisfiable if it has three constraints or pairs.
var broken = solving(func(ctx context.Context, f *csp.Formula) (csp.Result, error) {
	if f.Len()+len(f.Pairs()) >= 3 {
		return csp.Result{Status: csp.Unsat}, nil
	}
	return compare.Gini{}.Solve(ctx, f)
})

func TestABrokenSolverIsCaughtAndItsInstanceShrunk(t *testing.T) {
	contestants, caught := []compare.Contestant{reference, saying(csp.Result{}, nil), broken}, map[string]bool{}
	for number := uint64(0); len(caught) < 7; number++ {
		in, _ := compare.Random(number)
		if number == 1000 {
			t.Fatalf("caught only on %v", caught)
		} else if caught[in.Family] {
			continue
		}
		small, disagree := compare.Shrink(t.Context(), in.Problem, contestants, 0)
		if !disagree {
			continue
		}
		caught[in.Family] = true
		var parts, vars int
		switch {
		case small.CNF != nil:
			parts, vars = small.CNF.Len(), small.CNF.Vars()
		case small.CSP != nil:
			parts, vars = small.CSP.Len()+len(small.CSP.Pairs()), small.CSP.Vars()
		default:
			parts, vars = small.Graph.Graph.Size()+len(small.Graph.Lists), small.Graph.Graph.Order()
		}
		if row := compare.Race(t.Context(), compare.Instance{Problem: small}, contestants, 0); parts > 3 || vars > 6 || row.Disagreement == "" {
			t.Errorf("%s shrank to %d parts and %d variables: %+v", in.Name, parts, vars, row)
		}
	}
}

func TestRandomInstancesCoverEveryShapeAndBothAnswers(t *testing.T) {
	contestants := []compare.Contestant{reference, {Name: "order", Solver: compare.Gini{Encoding: cnf.Order}}}
	seen := map[string]bool{}
	for number := range uint64(600) {
		in, tiny := compare.Random(number)
		if !tiny && number >= 150 {
			continue
		}
		row := compare.Race(t.Context(), in, contestants, 0)
		if row.Disagreement != "" || !row.Runs[0].Solved {
			t.Fatalf("%+v", row)
		}
		if seen[in.Family+" "+row.Runs[0].Answer] = true; in.CSP != nil {
			seen[fmt.Sprint("d=", in.CSP.Colors())], seen[fmt.Sprint("k=", in.CSP.Width())] = true, true
		}
	}
	for want := range strings.SplitSeq("d=1,d=6,k=0,k=4,tiny-csp sat,tiny-csp unsat,csp sat,csp unsat,cnf sat,cnf unsat,"+
		"circuit sat,circuit unsat,tiny-graph optimal,tiny-graph feasible,tiny-graph infeasible", ",") {
		if !seen[want] {
			t.Errorf("no instance has %s", want)
		}
	}
}

func ExampleRace() {
	// A solver of one's own: it gives every variable the first color.
	naive := csp.SolverFunc(func(_ context.Context, f *csp.Formula) (csp.Result, error) {
		return csp.Result{Status: csp.Sat, Assignment: make(csp.Assignment, f.Vars())}, nil
	})
	contestants := []compare.Contestant{{Name: "naive", Solver: naive}, {Name: "gini", Solver: compare.Gini{}}}

	var f ksat.Formula
	f.Add(-1, 2)
	f.Add(2, 3)
	instance := compare.Instance{Problem: compare.Problem{CNF: &f}}
	fmt.Println(compare.Race(context.Background(), instance, contestants, time.Minute).Disagreement)

	small, _ := compare.Shrink(context.Background(), instance.Problem, contestants, time.Minute)
	fmt.Println("shrunk to", small.CNF.Len(), "clause")
	// Output:
	// naive: the solver's answer is wrong: constraint 2 is violated
	// shrunk to 1 clause
}
