package trial

import (
	"fmt"
	"math"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

// Walk is a local search that can be watched.
type Walk interface {
	// Step makes a move, and returns the violations and the work so far.
	Step() (violations int, spent work.Ticks)
	// State returns the assignment, and a variable of each violated constraint.
	State() (csp.Assignment, []csp.Var)
}

// policy searches a ball whenever the walk is at its best so far or within slack
// of it, has at most 8 violations, and has earned the work.
type policy struct {
	cycle         bool
	radius, slack int
	share         float64
	limit         work.Ticks // on one ball
}

// Tally compares each policy with the walk alone. The balls never disturb the
// walk, so one run of it serves them all.
type Tally struct {
	policies        []policy
	runs            int
	hits            []int
	paid, free, sum []float64 // logarithms of work against the walk's, and plain sums
	alone           float64
}

// NewTally prepares the policies for so many colors.
func NewTally(colors int) *Tally {
	t := &Tally{}
	for _, cycle := range []bool{false, true}[:min(2, colors-1)] {
		for _, radius := range []int{4, 8, 12, 16, 32} {
			for _, slack := range []int{0, 1} {
				for _, share := range []float64{0.05, 0.25} {
					t.policies = append(t.policies,
						policy{cycle, radius, slack, share, work.Millisecond / 50}, policy{cycle, radius, slack, share, work.Millisecond / 2})
				}
			}
		}
	}
	n := len(t.policies)
	t.hits, t.paid, t.free, t.sum = make([]int, n), make([]float64, n), make([]float64, n), make([]float64, n)
	return t
}

// Run counts one walk on f, unless it has not succeeded within limit.
func (t *Tally) Run(f *csp.Formula, start func() Walk, limit work.Ticks) {
	w, violations, alone := start(), 1, work.Ticks(0)
	for violations > 0 && alone < limit {
		violations, alone = w.Step()
	}
	if violations > 0 {
		return
	}
	b, n := newBall(f), len(t.policies)
	inBalls, hitAt := make([]work.Ticks, n), make([]work.Ticks, n)
	w = start()
	for best := math.MaxInt / 2; ; {
		violations, spent := w.Step()
		if violations == 0 {
			break
		}
		best = min(best, violations)
		if violations > min(8, best+1) {
			continue
		}
		centre, unhappy := w.State()
		for i, p := range t.policies {
			credit := work.Ticks(p.share*float64(spent)) - inBalls[i]
			if hitAt[i] > 0 || violations > best+p.slack || credit < p.limit {
				continue
			}
			found, cost := b.search(centre, unhappy, p.radius, p.cycle, p.limit)
			inBalls[i] += cost
			if found {
				if err := f.Check(b.solution); err != nil {
					panic(err)
				}
				hitAt[i] = spent
			}
		}
	}
	t.runs, t.alone = t.runs+1, t.alone+float64(alone)
	for i := range t.policies {
		walked := alone
		if hitAt[i] > 0 {
			walked = hitAt[i]
			t.hits[i]++
		}
		t.paid[i] += math.Log(float64(walked+inBalls[i]) / float64(alone))
		t.free[i] += math.Log(float64(walked) / float64(alone))
		t.sum[i] += float64(walked + inBalls[i])
	}
}

// String gives each policy's work over the walk's: the geometric mean, the same if
// balls were free, and the ratio of totals.
func (t *Tally) String() string {
	var s strings.Builder
	runs := float64(t.runs)
	fmt.Fprintf(&s, "%d runs, %.0f million ticks each\n", t.runs, t.alone/runs/1e6)
	for i, p := range t.policies {
		fmt.Fprintf(&s, "%+v hits %d mean %.3f free %.3f total %.3f\n", p, t.hits[i], math.Exp(t.paid[i]/runs), math.Exp(t.free[i]/runs), t.sum[i]/t.alone)
	}
	return s.String()
}
