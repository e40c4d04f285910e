package solve

import (
	"context"
	"iter"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/enumerate"
)

// NewEnumerator returns the enumerator that o describes. It refuses the paper's engines
// and a Proof. Only the search for the first solution uses more than one thread.
func NewEnumerator(o Options) (csp.Enumerator, error) {
	if err := o.checkLearning("list or count solutions"); err != nil {
		return nil, err
	}
	return enumerator{o}, nil
}

type enumerator struct{ options Options }

func (e enumerator) Solutions(ctx context.Context, f *csp.Formula, shown []csp.Var) iter.Seq2[csp.Assignment, error] {
	list := func(yield func(csp.Assignment, error) bool) (err error) {
		defer capacity.Recover(&err)
		if err := checkShown(f, shown); err != nil {
			return err
		}
		enumerate.Solutions(ctx, f, shown, e.options.portfolio())(yield)
		return nil
	}
	return func(yield func(csp.Assignment, error) bool) {
		if err := list(yield); err != nil {
			yield(nil, err)
		}
	}
}

func (e enumerator) Count(ctx context.Context, f *csp.Formula, shown []csp.Var) (_ csp.Count, err error) {
	defer capacity.Recover(&err)
	if err := checkShown(f, shown); err != nil {
		return csp.Count{}, err
	}
	return enumerate.Count(ctx, f, shown, e.options.portfolio())
}

func checkShown(f *csp.Formula, shown []csp.Var) error {
	return f.CheckObjective(csp.Objective{Decisions: [][]csp.Var{shown}})
}
