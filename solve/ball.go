package solve

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/maxsat"
	"github.com/skewball/skewball/solve/internal/paper/ball"
	"github.com/skewball/skewball/solve/internal/work"
)

// BallResult is the answer to Ball. Its Unsat means that no solution lies within
// the radius; there may be some further away.
type BallResult struct {
	csp.Result
	// Distance is the solution's distance from the centre. With Unknown, no
	// solution is nearer than that.
	Distance int
	// Best, with Unknown, is nil or the nearest solution met within the radius.
	// There may be a nearer one.
	Best csp.Assignment
}

// Ball solves Ball-CSP: it looks for a solution of f within radius of centre, and
// returns a nearest one. A negative radius sets no limit.
//
// Distance is measured along o.ColorGraph. Here nil means the complete graph,
// on which it is the number of variables changed, as suits repairing a solution.
// The search runs on one thread, at worst in time exponential in the distance but
// not in the number of variables. It ignores o.Engine, o.Threads and o.Seed.
func Ball(ctx context.Context, f *csp.Formula, centre csp.Assignment, radius int, o Options) (BallResult, error) {
	if err := checkCentre(f, centre); err != nil {
		return BallResult{}, err
	}
	if o.Proof != nil {
		return BallResult{}, errors.New("the ball search writes no proof")
	}
	if o.ColorGraph == nil {
		o.ColorGraph = colorgraph.Complete
	}
	f, g, err := o.fitGraph(ctx, f, o.ColorGraph)
	if err != nil {
		return BallResult{}, err
	}
	search := ballSearch{Options: o, formula: f, graph: g, centre: centre, radius: radius, reported: time.Now()}
	result := search.run(ctx)
	if result.Status == csp.Unsat {
		result.Distance = 0
	}
	return result, nil
}

// Turns of the ball search are a millisecond of work. It has the first alone, as
// most repairs are small, and then one for each of the learning search's.
const (
	soloTurns    = 100
	learningTurn = 4 * work.Millisecond
)

// ballSearch runs the paper's ball search, which bounds the time, in turns with
// the learning search, which copes with far greater distances.
type ballSearch struct {
	Options
	formula *csp.Formula
	graph   *colorgraph.Graph
	centre  csp.Assignment
	radius  int

	learner  *maxsat.Search
	learned  csp.Status
	reported time.Time
}

func (s *ballSearch) run(ctx context.Context) BallResult {
	size, fits := maxsat.Size(s.formula)
	wait := soloTurns + int(size/50_000) // about what it costs to set up
	result, distance := ball.Nearest(ctx, s.formula, s.graph, s.centre, s.radius, func(stats csp.Stats) bool {
		s.report(stats)
		wait--
		return wait >= 0 || !fits || !s.learn(ctx)
	})
	found := BallResult{Result: result, Distance: distance}
	if found.Status != csp.Unknown {
		found.Method = "ball"
	}
	if s.learner == nil {
		return found
	}
	found.Stats = found.Stats.Plus(s.learner.Stats())
	switch {
	case s.learned == csp.Sat:
		found.Status, found.Method, found.Assignment, found.Distance = csp.Sat, "cores", s.learner.Best, s.learner.Upper
	case s.learned == csp.Unsat:
		found.Status, found.Method = csp.Unsat, "cores"
	case found.Status == csp.Unknown:
		if found.Distance = max(found.Distance, s.learner.Lower); s.inReach(s.learner.Upper) {
			found.Best = s.learner.Best
		}
	}
	return found
}

func (s *ballSearch) inReach(distance int) bool { return s.radius < 0 || distance <= s.radius }

// learn gives the learning search a turn, and reports whether it has the answer.
func (s *ballSearch) learn(ctx context.Context) bool {
	if s.learner == nil {
		if s.learner = maxsat.New(ctx, s.formula, s.graph, s.centre); s.learner == nil {
			return false
		}
	}
	if s.learned = s.learner.Run(ctx, learningTurn); !s.inReach(s.learner.Lower) {
		s.learned = csp.Unsat
	}
	return s.learned != csp.Unknown
}

func (s *ballSearch) report(stats csp.Stats) {
	if s.Progress == nil || time.Since(s.reported) < 100*time.Millisecond {
		return
	}
	if s.learner != nil {
		stats = stats.Plus(s.learner.Stats())
	}
	s.Progress(Progress{Stats: stats, Done: -1})
	s.reported = time.Now()
}

func checkCentre(f *csp.Formula, centre csp.Assignment) error {
	if err := f.Err(); err != nil {
		return err
	}
	if len(centre) != f.Vars() {
		return fmt.Errorf("the centre has %d variables, the formula %d", len(centre), f.Vars())
	}
	for x, c := range centre {
		if c < 0 || int(c) >= f.Colors() {
			return fmt.Errorf("the centre gives variable %d color %d, outside 1..%d", x+1, int(c)+1, f.Colors())
		}
	}
	return nil
}
