package solve

import (
	"context"
	"errors"
	"fmt"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/lookahead"
	"github.com/skewball/skewball/solve/internal/optimize"
	"github.com/skewball/skewball/solve/internal/paper/ball"
	"github.com/skewball/skewball/solve/internal/portfolio"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/tuning"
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
func Ball(ctx context.Context, f *csp.Formula, centre csp.Assignment, radius int, o Options) (_ BallResult, err error) {
	defer capacity.Recover(&err)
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
	return o.nearest(ctx, f, g, centre, radius)
}

// nearest runs the paper's ball search, which bounds the time, in turns with the
// optimizer, which copes with far greater distances.
func (o Options) nearest(ctx context.Context, f *csp.Formula, g *colorgraph.Graph, centre csp.Assignment, radius int) (found BallResult, _ error) {
	balls := ball.Nearest(f, g, centre, radius)
	s := schedule.Scheduler[portfolio.Search]{Width: 1, Shortest: tuning.ShortestTurn, Longest: tuning.LongestTurn}
	defer s.Close()
	s.Add("ball", balls, schedule.Fixed(tuning.BallShare))
	var distance csp.Objective
	share := schedule.Fixed(0)
	if size := lookahead.Size(f) + int64(f.Vars())*int64(f.Colors()); size <= tuning.NearestLiterals {
		distance = csp.Objective{Cost: distanceFrom(centre, g, f.Colors()), Start: centre}
		share = schedule.After(float64(tuning.NearestDelay+tuning.NearestSetUp*work.Ticks(size)), tuning.NearestShare)
	}
	cores := optimize.New(f, distance, portfolio.Options{Threads: 1})
	s.Add("cores", cores, share)
	inReach := func(distance int64) bool { return radius < 0 || distance <= int64(radius) }
	for found.Status == csp.Unknown && ctx.Err() == nil && cores.Err() == nil {
		found.Result = portfolio.ResultOf(s.Turn(ctx, work.Unlimited)[0])
		if !inReach(cores.Best().Bound) {
			found.Result = csp.Result{Status: csp.Unsat, Method: "cores"}
		}
		found.Stats = balls.Stats().Plus(cores.Stats())
		o.progress(found.Stats, -1)
	}
	best := cores.Best()
	if found.Status != csp.Unsat {
		found.Distance = max(balls.Radius, int(best.Bound))
	}
	if found.Status == csp.Unknown && inReach(best.Cost) {
		found.Best = best.Assignment
	}
	return found, cores.Err()
}

// distanceFrom counts down from the diameter, so that on the complete graph each
// variable has a single term.
func distanceFrom(centre csp.Assignment, g *colorgraph.Graph, colors int) csp.Sum {
	sum := csp.Sum{Constant: int64(len(centre)) * int64(g.Diameter())}
	for x, from := range centre {
		for c := range csp.Color(colors) {
			if saved := g.Diameter() - g.Distance(from, c); saved > 0 {
				sum.Terms = append(sum.Terms, csp.Term{Var: csp.Var(x), Color: c, Weight: -int64(saved)})
			}
		}
	}
	return sum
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
