package cdcl

import (
	"errors"
	"testing"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/simplify"
	"github.com/skewball/skewball/solve/internal/work"
)

func TestEachTableStopsAtItsLimit(t *testing.T) {
	const limit = 2000
	repeat := func(step func()) {
		for range limit {
			step()
		}
	}
	empty := func() *Solver { return New(csp.New(0, 2), Options{}) }
	pairs := func(colors int) {
		f := csp.New(2, colors)
		repeat(func() { f.Differ(0, 1) })
		New(f, Options{})
	}
	for _, c := range []struct {
		what string
		fill func()
	}{
		{"words of clauses", func() { New(pigeonhole(12), Options{}).Run(t.Context(), 100*work.Millisecond) }},
		{"watches", func() { pairs(2) }},
		{"watches", func() {
			s := empty()
			repeat(func() { s.Add(0, 2) })
		}},
		{"entries in an index", func() { pairs(3) }},
		{"variables", func() {
			s := empty()
			s.Fresh()
			repeat(func() { s.Fresh() })
		}},
		{"literals to simplify", func() {
			f := simplify.New(2, nil, &drat.Renamed{}, &simplify.Removed{}, &work.Meter{})
			repeat(func() { f.Add(0, 2) })
		}},
	} {
		err := func() (err error) {
			defer capacity.Lower(limit)()
			defer capacity.Recover(&err)
			c.fill()
			return nil
		}()
		if !errors.Is(err, capacity.Error{What: c.what, Limit: limit}) {
			t.Errorf("too many %s gave %v", c.what, err)
		}
	}
}
