package portfolio

import (
	"context"
	"io"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/work"
)

// learners is a learning search on each thread. They differ in seed and mode,
// and trade their best nogoods after each turn.
type learners struct {
	team[*cdcl.Solver]
	logs  []*drat.Log // nil entries without a proof
	proof io.Writer
}

// newLearners takes whether another member writes to the proof as well.
func newLearners(f *csp.Formula, shape shape, o Options, sharedProof bool) *learners {
	l := &learners{logs: make([]*drat.Log, o.Threads), proof: o.Proof}
	l.team = newTeam(shape, o, func(i int) *cdcl.Solver {
		if o.Proof != nil {
			l.logs[i] = drat.NewLog(o.BinaryProof)
		}
		return cdcl.New(f, cdcl.Options{
			Seed:   seedFor(o.Seed, i),
			Proof:  l.logs[i],
			Shared: sharedProof || l.limit > 1,
			Export: l.limit > 1,
			Mode:   modeFor(i, l.limit),
			Eager:  o.Eager,
		})
	})
	return l
}

func modeFor(index, count int) cdcl.Mode {
	if count == 1 {
		return cdcl.Alternating
	}
	return [...]cdcl.Mode{cdcl.Focused, cdcl.Stable, cdcl.Alternating}[index%3]
}

func (*learners) method() csp.Method { return "learning" }

func (*learners) share(work.Ticks) float64 { return 1 }

func (l *learners) turn(ctx context.Context, budget work.Ticks) (csp.Status, error) {
	status := l.run(ctx, budget)
	if status == csp.Unsat {
		// The others' last steps are of no use to the refutation.
		return status, l.logs[l.winner].Flush(l.proof)
	}
	for i, s := range l.searches {
		if err := l.logs[i].Flush(l.proof); err != nil {
			return csp.Unknown, err
		}
		batch := s.Exported()
		for _, other := range l.searches {
			if other != s && status == csp.Unknown {
				other.Import(batch)
			}
		}
	}
	return status, nil
}
