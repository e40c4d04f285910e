package theory

import (
	"context"
	"fmt"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/paper/walk"
)

// WalkHits measures what Log10WalkSuccess predicts. It makes so many of the walk
// engine's walks on f along g, and counts those that end at a solution. If wanted
// is not nil, only solutions that it accepts count; it must not keep or change
// them. If ctx ends first, WalkHits returns ctx's error.
func WalkHits(ctx context.Context, f *csp.Formula, g *colorgraph.Graph, seed uint64, walks int64,
	wanted func(csp.Assignment) bool,
) (int64, error) {
	if err := f.Err(); err != nil {
		return 0, err
	}
	if _, err := g.On(f.Colors()); err != nil {
		return 0, fmt.Errorf("walking on %v: %w", g, err)
	}
	if wanted == nil {
		wanted = func(csp.Assignment) bool { return true }
	}
	var hits int64
	if plan := walk.NewPlan(ctx, f, g, seed); plan != nil {
		hits = plan.Hits(ctx, walks, wanted)
	}
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	return hits, nil
}
