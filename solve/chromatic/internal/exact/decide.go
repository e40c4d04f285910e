package exact

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/portfolio"
	"github.com/skewball/skewball/solve/internal/symmetry"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// Options configures Decide.
type Options struct {
	Seed        uint64
	Proof       bool
	BinaryProof bool
	// Stats, if set, has the search's effort added as it goes, and no other change meanwhile.
	Stats *csp.Stats
}

// Answer is the outcome of Decide.
type Answer struct {
	Status   csp.Status
	Method   csp.Method
	Coloring coloring.Coloring // if Sat
	Proof    *Proof            // if Unsat and asked for; the caller must Discard it
}

// Decide answers q, unless m stops first. It fails only if a proof cannot be
// stored.
func Decide(ctx context.Context, m *work.Meter, q Question, o Options) (Answer, error) {
	// Most questions are answered before a search for automorphisms would pay. If one
	// finds enough, it is worth starting over.
	var lexLeaders symmetry.Clauses
	due := m.Spent() + tuning.GraphSymmetryDelay*q.symmetryBudget()
	answer, err := q.decide(ctx, m, o, nil, func() bool {
		if !o.Proof && m.Spent() >= due {
			lexLeaders, due = q.lexLeaders(m), work.Unlimited
		}
		return len(lexLeaders) == 0
	})
	if len(lexLeaders) == 0 {
		return answer, err
	}
	return q.decide(ctx, m, o, lexLeaders, func() bool { return true })
}

// decide runs one portfolio for as long as it is wanted.
func (q Question) decide(ctx context.Context, m *work.Meter, o Options, lexLeaders symmetry.Clauses, wanted func() bool) (Answer, error) {
	rainbows := q.rainbows(m)
	// Setting up cannot be suspended, so it is paid for beforehand.
	if !m.Spend(30*q.Graph.Edges + 60*len(q.Vertices)*q.Colors + 20*len(q.freeColors())*q.Ordered*q.Ordered) {
		return Answer{}, nil
	}
	settings := portfolio.Options{Threads: 1, Seed: o.Seed, BinaryProof: o.BinaryProof}
	if q.Ordered > 0 || len(rainbows) > 0 || len(lexLeaders) > 0 {
		settings.Extra = func(add func(...drat.Literal)) {
			q.precedence(add)
			lexLeaders.Each(add)
			for _, r := range rainbows {
				r.clauses(add)
			}
		}
	}
	if o.Stats != nil {
		earlier := *o.Stats
		settings.Progress = func(stats csp.Stats) { *o.Stats = earlier.Plus(stats) }
	}
	var kept *Proof
	if o.Proof {
		kept = &Proof{rainbows: rainbows, binary: o.BinaryProof}
		settings.Proof = kept
	}
	p := load(ctx, q, settings)
	if p == nil {
		return Answer{}, nil
	}
	defer p.Close()
	var result csp.Result
	var err error
	for result.Status == csp.Unknown && err == nil && ctx.Err() == nil && !m.Stopped() && wanted() {
		before := p.Spent()
		p.Run(ctx, max(m.Left(), work.Millisecond/10))
		result, err = p.Result()
		if result.Status == csp.Unknown {
			m.Spend(int(p.Spent() - before))
		}
	}
	answer := Answer{Status: result.Status, Method: result.Method, Proof: kept}
	if result.Status != csp.Unsat {
		kept.Discard()
		answer.Proof = nil
	}
	if result.Status == csp.Sat {
		answer.Coloring = q.Lift(result.Assignment)
	}
	return answer, err
}

// load returns the searches of q, or nil if ctx ends first. Building large ones
// cannot be interrupted, so it is then left to finish unseen.
func load(ctx context.Context, q Question, o portfolio.Options) *portfolio.Portfolio {
	const small = 1 << 16
	if len(q.Vertices)*q.Colors+q.Graph.Edges <= small {
		return portfolio.New(q.Formula(), o)
	}
	built := make(chan *portfolio.Portfolio, 1)
	go func() { built <- portfolio.New(q.Formula(), o) }()
	select {
	case p := <-built:
		return p
	case <-ctx.Done():
		return nil
	}
}
