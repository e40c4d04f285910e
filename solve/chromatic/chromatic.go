// Package chromatic colors graphs with the fewest colors, or with a given
// number, and backs every lower bound with a witness.
package chromatic

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"runtime"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/work"
)

// Options configures Solve. The zero value asks for the fewest colors, by all
// methods and on all cores.
type Options struct {
	// Solver, if set, decides each palette alone, with only a clique's colors
	// fixed. It is called one formula at a time and may be incomplete.
	Solver csp.Solver
	// Colors, if positive, asks only whether that many colors suffice.
	Colors int
	// Lists restricts the colors of some vertices.
	Lists coloring.Lists
	// Threads is the number of methods that run at once; 0 means one per core.
	Threads int
	// Seed and Threads determine the result, unless the context ends the search.
	Seed uint64
	// Proof receives a DRAT proof if the result's witness is a Refutation, and
	// nothing otherwise.
	Proof io.Writer
	// BinaryProof chooses DRAT's binary form over its text form.
	BinaryProof bool
	// Progress is called on Solve's goroutine when a bound improves. The upper
	// bound is 0 until there is a coloring.
	Progress func(lower, upper int)
}

// Solve colors g. When ctx ends first, it returns the best coloring and lower
// bound so far, and no error. A wrong solution from Options.Solver gives an error
// that wraps csp.ErrWrongAnswer.
//
// With Options.Colors at 0, the status is Infeasible only if no palette at all
// can satisfy the lists.
func Solve(ctx context.Context, g *coloring.Graph, o Options) (coloring.Result, error) {
	return solveAs(ctx, g, o, false)
}

// solveStar is Solve for star colorings.
func solveStar(ctx context.Context, g *coloring.Graph, o Options) (coloring.Result, error) {
	return solveAs(ctx, g, o, true)
}

func solveAs(ctx context.Context, g *coloring.Graph, o Options, star bool) (_ coloring.Result, err error) {
	defer capacity.Recover(&err)
	if err := o.check(g); err != nil {
		return coloring.Result{}, err
	}
	if o.Threads == 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	h := graph.From(g, o.Lists)
	h.Star = star
	return newSearch(ctx, h, o).solve(g)
}

func (s *search) solve(g *coloring.Graph) (coloring.Result, error) {
	defer func() { s.lower.proof.Discard() }()
	if g.Groups() > 0 {
		s.runOnGroups(g)
	} else {
		s.run()
	}
	if s.err == nil && s.lower.witness.Refutation != nil && s.options.Solver == nil && s.g.Lists != nil {
		s.preferHallSet()
	}
	if s.err == nil && s.lower.witness.Refutation != nil && s.options.Solver == nil && !s.lower.hopeless {
		s.preferConstruction()
	}
	if s.err == nil && s.lower.witness.Refutation != nil {
		s.shrinkRefutation()
		s.writeProof()
	}
	if s.err != nil {
		return coloring.Result{}, s.err
	}
	result := s.finish()
	if result.Coloring != nil {
		err := result.Coloring.Check(g, s.options.Lists)
		if err == nil && s.g.Star {
			err = result.Coloring.CheckStar(g)
		}
		if err != nil {
			return coloring.Result{}, fmt.Errorf("%w: %w", csp.ErrWrongAnswer, err)
		}
	}
	return result, nil
}

func (o Options) check(g *coloring.Graph) error {
	switch {
	case g == nil:
		return errors.New("chromatic: no graph")
	case o.Colors < 0:
		return fmt.Errorf("chromatic: %d is not a number of colors", o.Colors)
	}
	if err := work.CheckThreads(o.Threads); err != nil {
		return fmt.Errorf("chromatic: %w", err)
	}
	for _, v := range slices.Sorted(maps.Keys(o.Lists)) {
		if v < 0 || int(v) >= g.Order() {
			return fmt.Errorf("chromatic: vertex %d has a list but is not in the graph", v)
		}
		for _, c := range o.Lists[v] {
			if c < 0 || c == math.MaxInt32 {
				return fmt.Errorf("chromatic: the list of vertex %q holds %d, which is not a color", g.Name(v), c)
			}
		}
	}
	return nil
}
