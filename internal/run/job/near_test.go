package job

import (
	"reflect"
	"slices"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/colorgraph"
)

func TestStoppedBallGivesItsBest(t *testing.T) {
	for family, distance := range map[colorgraph.Family]int{nil: 2, colorgraph.Cycle: 4, colorgraph.Hypercube: 3} {
		b := ball{centre: csp.Assignment{0, 2, 1}, options: solve.Options{ColorGraph: family}}
		best := csp.Assignment{2, 1, 1}
		got, err := b.accept(solve.BallResult{Distance: 1, Best: best}, 3)
		if err != nil || got.Status != csp.Sat || !slices.Equal(got.Assignment, best) ||
			!reflect.DeepEqual(b.Near, report.Near{Distance: distance, Changed: 2, LowerBound: 1}) {
			t.Errorf("on %v: %+v, %+v, %v", family, got, b.Near, err)
		}
	}
}
