package solve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/reduce/ksat"
	"github.com/skewball/skewball/solve"
)

// Solving a CNF file.
func Example() {
	f, err := format.ReadCNF("../examples/pigeons.cnf")
	if err != nil {
		log.Fatal(err)
	}
	result, err := ksat.Solve(context.Background(), solve.Default(), f)
	fmt.Println(result.Status, err)
	// Output: unsat <nil>
}

// A front-end of one's own gets every engine. This one asks whether 1 to n can
// be split in two sets with no x + y = z inside either.
func Example_frontEnd() {
	sumFree := func(n int) *csp.Formula {
		f := csp.New(n, 2)
		for x := 1; x <= n; x++ {
			for y := x; x+y <= n; y++ {
				for set := range csp.Color(2) {
					notIn := func(i int) csp.Literal { return csp.Literal{Var: csp.Var(i - 1), Color: set} }
					f.Add(notIn(x), notIn(y), notIn(x+y))
				}
			}
		}
		return f
	}
	for _, engine := range []solve.Engine{solve.Cycle, solve.Cover, solve.Box} {
		solver, err := solve.New(solve.Options{Engine: engine})
		if err != nil {
			log.Fatal(err)
		}
		four, _ := csp.SolveChecked(context.Background(), solver, sumFree(4))
		five, _ := csp.SolveChecked(context.Background(), solver, sumFree(5))
		fmt.Println(engine, four.Status, five.Status)
	}
	// Output:
	// cycle sat unsat
	// cover sat unsat
	// box sat unsat
}
