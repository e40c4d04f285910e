package solve

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/optimize"
)

// NewOptimizer returns the optimizer that o describes. It refuses the paper's engines
// and a Proof: for that, refute the formula of package reduce/cheaper.
func NewOptimizer(o Options) (csp.Optimizer, error) {
	if err := o.checkLearning("optimize"); err != nil {
		return nil, err
	}
	return optimizer{o}, nil
}

type optimizer struct{ options Options }

func (m optimizer) Minimize(ctx context.Context, f *csp.Formula, objective csp.Objective, improved func(csp.Best)) (_ csp.Best, err error) {
	defer capacity.Recover(&err)
	if err := f.CheckObjective(objective); err != nil {
		return csp.Best{}, err
	}
	s := optimize.New(f, objective, m.options.portfolio())
	defer s.Close()
	for last := (csp.Best{}); s.Err() == nil; s.Turn(ctx) {
		best := s.Best()
		if improved != nil && best.Status == csp.Sat && (last.Status != csp.Sat || best.Cost < last.Cost) {
			improved(best)
		}
		last = best
		m.options.progress(best.Stats, -1)
		if s.Done() || ctx.Err() != nil {
			return best, nil
		}
	}
	return csp.Best{}, s.Err()
}
