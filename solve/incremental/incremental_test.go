package incremental_test

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-air/gini"
	"github.com/go-air/gini/gen"
	"github.com/go-air/gini/inter"
	"github.com/go-air/gini/logic"
	"github.com/go-air/gini/z"
	"pgregory.net/rapid"

	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/incremental"
)

var _ solver = (*incremental.Solver)(nil)

type solver interface {
	inter.S
	inter.Activatable
}

// A circuit built with gini's logic package, solved under assumptions.
func Example() {
	circuit := logic.NewC()
	a, b := circuit.Lit(), circuit.Lit()
	differ := circuit.Xor(a, b)

	s := incremental.New() // in place of gini.New()
	circuit.ToCnf(s)
	s.Assume(differ, a)
	fmt.Println(s.Solve(), s.Value(b))
	s.Assume(differ, a, b)
	fmt.Println(s.Solve(), len(s.Why(nil)))
	// Output:
	// 1 false
	// -1 3
}

// Scopes nest, and each lasts until its Untest.
func ExampleSolver_Test() {
	s := incremental.New()
	a, b, c := s.Lit(), s.Lit(), s.Lit()
	add(s, a.Not(), b)
	add(s, b.Not(), c.Not())

	s.Assume(a)
	fmt.Println(s.Test([]z.Lit{}))
	fmt.Println(s.Reasons(nil, c.Not()))
	s.Assume(c)
	fmt.Println(s.Solve(), s.Why(nil))
	s.Untest()
	s.Assume(c)
	fmt.Println(s.Solve())
	// Output:
	// 1 [1 2 -3]
	// [2]
	// -1 [1 3]
	// 1
}

func add(to inter.Adder, clause ...z.Lit) {
	for _, m := range clause {
		to.Add(m)
	}
	to.Add(z.LitNull)
}

func TestHasEveryMethodOfGini(t *testing.T) {
	for method := range reflect.TypeFor[*gini.Gini]().Methods() {
		own, ok := reflect.TypeFor[*incremental.Solver]().MethodByName(method.Name)
		if !ok || own.Type.String() != strings.ReplaceAll(method.Type.String(), "gini.Gini", "incremental.Solver") {
			t.Errorf("%s is %v, want %v", method.Name, own.Type, method.Type)
		}
	}
}

func TestTryLeavesNoDeadlineBehind(t *testing.T) {
	s := incremental.New()
	m := s.Lit()
	add(s, m)
	s.Assume(m.Not())
	if got := []int{s.Try(0), s.Solve()}; !slices.Equal(got, []int{0, 1}) || !s.Value(m) || s.MaxVar() != 1 {
		t.Errorf("got %v", got)
	}
}

func TestLoadingGoesOnAfterATimeout(t *testing.T) {
	const last = 10_000
	s := incremental.New()
	for v := z.Var(1); v < last; v++ {
		add(s, v.Neg(), (v + 1).Pos())
	}
	timedOut := s.Try(0)
	s.Assume(z.Var(1).Pos(), z.Var(last).Neg())
	if got := s.Solve(); timedOut != 0 || got != -1 {
		t.Errorf("got %d and then %d", timedOut, got)
	}
}

func TestAnswersOutlastAdd(t *testing.T) {
	s := incremental.New()
	a, b := s.Lit(), s.Lit()
	add(s, a, b)
	s.Assume(a.Not())
	s.Solve()
	add(s, b.Not())
	if !s.Value(b) || !s.Value(z.Var(1000).Neg()) {
		t.Error("the model is gone")
	}
	s.Assume(a.Not())
	s.Solve()
	add(s, a, b)
	if why := s.Why([]z.Lit{b}); !slices.Equal(why, []z.Lit{b, a.Not()}) {
		t.Errorf("Why gave %v", why)
	}
}

func TestScopesLearnFromFailure(t *testing.T) {
	s := incremental.New()
	a, b, c, d := s.Lit(), s.Lit(), s.Lit(), s.Lit()
	for signs := range z.Lit(4) {
		add(s, a.Not(), b^signs&1, c^signs>>1)
	}
	test := func(m z.Lit) int {
		s.Assume(m)
		result, _ := s.Test(nil)
		return result
	}
	// Under a, b fails; then so does its negation, and with that a.
	if got := []int{test(a), test(b), s.Untest(), s.Untest()}; !slices.Equal(got, []int{0, -1, -1, 0}) || !s.Value(a.Not()) {
		t.Errorf("got %v", got)
	}
	// A scope that has failed stays so until it is closed.
	if got := []int{test(a), s.Solve(), test(d), s.Untest(), s.Untest(), s.Solve()}; !slices.Equal(got, []int{-1, -1, -1, -1, 0, 1}) {
		t.Errorf("got %v", got)
	}
}

func TestWriteLeavesOutWhatWasDeactivated(t *testing.T) {
	s := incremental.New()
	a, b := s.Lit(), s.Lit()
	s.Add(a)
	act := s.Activate()
	add(s, a.Not(), b)
	s.Add(b)
	s.Activate()
	s.Deactivate(act)
	var text strings.Builder
	if err := s.Write(&text); err != nil || text.String() != "p cnf 4 2\n-1 2 0\n2 -4 0\n" {
		t.Errorf("got %q, %v", &text, err)
	}
}

// pigeons returns a solver whose clauses are unsatisfiable under act.
func pigeons(holes int) (s *incremental.Solver, act z.Lit) {
	s = incremental.New()
	act = z.Var(2 * holes * holes).Pos()
	gen.Php(activating{s, act}, holes+1, holes)
	return s, act
}

type activating struct {
	s   *incremental.Solver
	act z.Lit
}

func (a activating) Add(m z.Lit) {
	if m == z.LitNull {
		a.s.ActivateWith(a.act)
	} else {
		a.s.Add(m)
	}
}

func TestGoSolveStopsAndPauses(t *testing.T) {
	s, act := pigeons(20)
	s.Assume(act)
	handle := s.GoSolve()
	if _, done := handle.Test(); done {
		t.Fatal("done too soon")
	}
	if _, paused := handle.Pause(); !paused || s.SCopy().Solve() != 1 {
		t.Fatal("no pause, or the copy has the assumption")
	}
	handle.Unpause()
	waited := make(chan int)
	go func() { waited <- handle.Wait() }()
	if got := []int{handle.Try(time.Millisecond), <-waited, handle.Stop(), handle.Wait()}; !slices.Equal(got, []int{0, 0, 0, 0}) {
		t.Errorf("got %v", got)
	}
	s.Assume(act)
	abandoned := s.GoSolve()
	if result := s.Solve(); result != 1 || abandoned.Wait() != 0 || s.Value(act) {
		t.Errorf("without the assumption: %d", result)
	}
}

func TestGoSolveEndsThoughPausedAllTheTime(t *testing.T) {
	s, act := pigeons(7)
	s.Assume(act)
	handle := s.GoSolve()
	result, paused := handle.Pause()
	for ; paused; result, paused = handle.Pause() {
		handle.Unpause()
	}
	if again, done := handle.Test(); result != -1 || again != -1 || !done || !slices.Equal(s.Why(nil), []z.Lit{act}) {
		t.Errorf("got %d, then %d, because of %v", result, again, s.Why(nil))
	}
}

func TestAPauseOnAnotherGoroutineDoesNotEndWait(t *testing.T) {
	s, act := pigeons(8)
	s.Assume(act)
	handle := s.GoSolve()
	go func() {
		for _, paused := handle.Pause(); paused; _, paused = handle.Pause() {
			handle.Unpause()
		}
	}()
	if result := handle.Wait(); result != -1 {
		t.Errorf("got %d", result)
	}
}

func TestPastALimitNothingIsDecided(t *testing.T) {
	check := func(s *incremental.Solver, what string) {
		t.Helper()
		solved := s.Solve()
		tested, _ := s.Test(nil)
		full, _ := errors.AsType[capacity.Error](s.Err())
		if solved != 0 || tested != 0 || s.GoSolve().Wait() != 0 || !strings.Contains(what, full.What) || s.Err() == nil {
			t.Errorf("too many %s: got %d, %d and %v", what, solved, tested, s.Err())
		}
	}
	s := incremental.New()
	add(s, z.Var(1<<27+1).Pos())
	check(s, "variables")

	defer capacity.Lower(20_000)()
	s, _ = pigeons(30)
	check(s, "words of clauses")
	s, act := pigeons(10)
	s.Assume(act)
	if s.Err() != nil {
		t.Fatal(s.Err())
	}
	check(s, "words of clauses, watches or literals to simplify") // by learning
}

func TestNoMisusePanics(t *testing.T) {
	literal := rapid.Custom(func(t *rapid.T) z.Lit {
		if n := rapid.Uint32Range(0, 500).Draw(t, "literal"); n != 250 {
			return z.Lit(n % 16)
		}
		return math.MaxUint32
	})
	rapid.Check(t, func(t *rapid.T) {
		s := incremental.New()
		handle := s.GoSolve()
		calls := []func(z.Lit){
			func(m z.Lit) { s.Add(m) },
			func(m z.Lit) { add(s, m) },
			func(m z.Lit) { s.Assume(m) },
			func(m z.Lit) { s.Value(m) },
			func(m z.Lit) { s.Reasons(s.Why(nil), m) },
			func(m z.Lit) { s.ActivateWith(m) },
			func(m z.Lit) { s.Deactivate(m) },
			func(z.Lit) { s.Activate() },
			func(z.Lit) { s.ActivationLit() },
			func(z.Lit) { s.Solve() },
			func(m z.Lit) { s.Try(-time.Duration(m)) },
			func(z.Lit) { s.Test(nil) },
			func(z.Lit) { s.Untest() },
			func(z.Lit) { s = s.Copy() },
			func(z.Lit) { handle = s.GoSolve() },
			func(z.Lit) { handle.Pause() },
			func(z.Lit) { handle.Unpause() },
			func(z.Lit) { handle.Wait() },
		}
		for range 100 {
			calls[rapid.IntRange(0, len(calls)-1).Draw(t, "call")](literal.Draw(t, "argument"))
		}
		if decided := s.Solve() != 0; decided != (s.Err() == nil) {
			t.Fatalf("decided is %v, with the error %v", decided, s.Err())
		}
	})
}
