package solve

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/cover"
)

// BallResult is the answer to Ball. Its Unsat means that no solution lies within
// the radius; there may be some further away.
type BallResult struct {
	csp.Result
	// Distance is the solution's distance from the centre. With Unknown, no
	// solution is nearer than that.
	Distance int
}

// Ball solves Ball-CSP: it looks for a solution of f within radius of centre, and
// returns a nearest one. A negative radius sets no limit.
//
// Distance is measured along o.ColorGraph. Here nil means the complete graph,
// on which it is the number of variables changed, as suits repairing a solution.
// The search runs on one thread, in time exponential in the distance but not in
// the number of variables. It ignores o.Engine, o.Threads and o.Seed.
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
	reported := time.Now()
	result, distance := cover.Nearest(ctx, f, g, centre, radius, func(stats csp.Stats) {
		if o.Progress != nil && time.Since(reported) > 100*time.Millisecond {
			o.Progress(Progress{Stats: stats, Done: -1})
			reported = time.Now()
		}
	})
	if result.Status != csp.Unknown {
		result.Method = "ball"
	}
	if result.Status == csp.Unsat {
		distance = 0
	}
	return BallResult{result, distance}, nil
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
