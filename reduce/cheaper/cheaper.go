// Package cheaper reduces "is there a solution that costs less?" to a plain formula.
// Any solver that refutes it has proved a lower bound, and so that a solution is optimal.
package cheaper

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/ladder"
)

// Than returns a formula of two colors that is satisfiable exactly if f has a solution
// that costs less than cost, and a function that lifts its solutions to such ones. The
// same arguments give the same formula.
func Than(f *csp.Formula, o csp.Objective, cost int64) (_ *csp.Formula, lift func(csp.Assignment) csp.Assignment, _ error) {
	if err := f.CheckObjective(o); err != nil {
		return nil, nil, err
	}
	r, err := ladder.Reduce(context.Background(), f, o.Cost)
	if err != nil {
		return nil, nil, err
	}
	e := encoder{Extension: ladder.Extension{Vars: r.Formula.Vars()}}
	if cost <= r.Sum.Constant {
		e.Add()
	} else if cost <= r.Sum.Greatest() {
		e.most = cost - 1 - r.Sum.Constant
		e.bound(r.Sum.Ladders)
	}
	bounded := e.Formula()
	for constraint := range r.Formula.Expanded() {
		bounded.Add(constraint...)
	}
	return bounded, r.Lift, bounded.Err()
}
