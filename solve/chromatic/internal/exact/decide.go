package exact

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/work"
)

// Options configures Decide.
type Options struct {
	Seed        uint64
	Proof       bool
	BinaryProof bool
	// Stats, if set, has the search's effort added as it goes.
	Stats *csp.Stats
}

// Answer is the outcome of Decide.
type Answer struct {
	Status   csp.Status
	Coloring coloring.Coloring // if Sat
	Proof    *Proof            // if Unsat and asked for; the caller must Discard it
}

// Decide answers q, unless m stops first. It fails only if a proof cannot be
// stored.
func Decide(ctx context.Context, m *work.Meter, q Question, o Options) (Answer, error) {
	var log *drat.Log
	var kept *Proof
	rainbows := q.rainbows(m)
	if !m.Spend(30*q.Graph.Edges + 60*len(q.Vertices)*q.Colors) {
		return Answer{}, nil
	}
	if o.Proof {
		log, kept = drat.NewLog(o.BinaryProof), &Proof{rainbows: rainbows, binary: o.BinaryProof}
	}
	solver := load(ctx, q, rainbows, cdcl.Options{Seed: o.Seed, Proof: log})
	var status csp.Status
	for status == csp.Unknown && ctx.Err() == nil && !m.Stopped() {
		before, stats := solver.Work(), solver.Stats()
		status = solver.Run(ctx, max(m.Left(), work.Millisecond/10))
		if err := log.Flush(kept); err != nil {
			kept.Discard()
			return Answer{}, err
		}
		if after := solver.Stats(); o.Stats != nil {
			o.Stats.Nodes += after.Nodes - stats.Nodes
			o.Stats.Conflicts += after.Conflicts - stats.Conflicts
			o.Stats.Restarts += after.Restarts - stats.Restarts
		}
		if status == csp.Unknown {
			m.Spend(int(solver.Work() - before))
		}
	}
	if status == csp.Unsat {
		return Answer{Status: status, Proof: kept}, nil
	}
	if kept.Discard(); status == csp.Sat {
		return Answer{Status: status, Coloring: q.Lift(solver.Assignment())}, nil
	}
	return Answer{}, nil
}

// load returns a search of q, or nil if ctx ends first. Building a large one
// cannot be interrupted, so it is then left to finish unseen.
func load(ctx context.Context, q Question, rainbows []rainbow, o cdcl.Options) *cdcl.Solver {
	build := func() *cdcl.Solver {
		solver := cdcl.New(q.Formula(), o)
		q.precedence(solver.Add)
		for _, r := range rainbows {
			r.clauses(solver.Add)
		}
		return solver
	}
	const small = 1 << 16
	if len(q.Vertices)*q.Colors+q.Graph.Edges <= small {
		return build()
	}
	built := make(chan *cdcl.Solver, 1)
	go func() { built <- build() }()
	select {
	case solver := <-built:
		return solver
	case <-ctx.Done():
		return nil
	}
}
