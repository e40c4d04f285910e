package job

import (
	"context"
	"io"
	"sync"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/console"
	"github.com/skewball/skewball/reduce/boolean"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/colorgraph"
)

// giniEngine is the one engine that package solve does not hold.
const giniEngine = "gini"

func gini(s *config.Settings) compare.Gini { return compare.Gini{Encoding: cnf.Encoding(s.Encoding)} }

func engineOptions(con *console.Console, s *config.Settings) (solve.Options, error) {
	var warned sync.Map // a coloring search calls its engine many times
	o := solve.Options{Engine: solve.Engine(s.Engine), Threads: s.Threads, Seed: s.Seed, BinaryProof: s.BinaryProof}
	o.Warn = func(message string) {
		if _, again := warned.LoadOrStore(message, true); !again {
			con.Warnf("%s", message)
		}
	}
	var err error
	if s.ColorGraph != "" {
		o.ColorGraph, err = colorgraph.Load(s.ColorGraph)
	}
	return o, err
}

// newSolver returns the engine that s names, behind --boolean or --pack.
func newSolver(s *config.Settings, o solve.Options) (csp.Solver, error) {
	var solver csp.Solver = gini(s)
	if s.Engine != giniEngine {
		var err error
		if solver, err = solve.New(o); err != nil {
			return nil, err
		}
	}
	switch {
	case s.Boolean:
		return boolean.Solver(solver), nil
	case s.Pack > 0:
		return boolean.PackedSolver(solver, s.Pack), nil
	}
	return solver, nil
}

type substituteKey struct{}

// WithSolver returns a context whose jobs use solver, whatever engine they name.
// It lets a test see what becomes of a wrong answer.
func WithSolver(ctx context.Context, solver csp.Solver) context.Context {
	return context.WithValue(ctx, substituteKey{}, solver)
}

// solver returns the job's engine, reporting to the live line.
func (j *job) solver(ctx context.Context, proof io.Writer) (csp.Solver, error) {
	if j.standIn != nil {
		return j.standInSolver(proof), nil
	}
	if substitute, ok := ctx.Value(substituteKey{}).(csp.Solver); ok {
		return substitute, nil
	}
	o := j.options
	o.Proof = proof
	return newSolver(j.Settings, o)
}

// prepareEngine loads the color graph, and warns of settings that the engine
// has no use for. They are no error, since a matrix may cross them with engines.
func (j *job) prepareEngine() (err error) {
	if j.options, err = engineOptions(j.con, j.Settings); err != nil {
		return err
	}
	if j.con.Live() {
		j.options.Progress = j.live.setEffort
	}
	if engine := j.options.Engine; j.ColorGraph != "" && j.Near == "" && engine != solve.Cover && engine != solve.Walk {
		j.con.Warnf("--color-graph has no effect on the %s engine; it is for cover and walk", engine)
	}
	if j.Encoding != string(cnf.Direct) && j.Engine != giniEngine && !j.Check {
		j.con.Warnf("--encoding has no effect without --engine gini or --check")
	}
	return nil
}
