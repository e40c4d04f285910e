package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
)

// CheckColoring checks result's coloring and clique against the graph, and asks
// gini whether that many colors are enough and whether one less than the lower
// bound is too few. For an infeasible result it asks about as much of p's palette
// as can matter. The end of ctx is gini's time limit.
func (g Gini) CheckColoring(ctx context.Context, p coloring.Problem, result coloring.Result) Check {
	return checkClaims(ctx, p, result, amplePalette, func(colors int) (csp.Status, error) {
		return askAboutColors(ctx, g, p, colors, result.Clique)
	})
}

// checkClaims is CheckColoring, with a way to find a palette that is enough if any is, and
// a way to decide one.
func checkClaims(ctx context.Context, p coloring.Problem, result coloring.Result,
	ample func(coloring.Problem) int, ask func(colors int) (csp.Status, error),
) Check {
	if result.Status != coloring.Optimal && result.Status != coloring.Feasible && result.Status != coloring.Infeasible {
		return checkf(Unknown, nothingToCheck)
	}
	if p.Graph == nil {
		return checkf(Unknown, "there is no graph")
	}
	if err := errors.Join(checkResult(p, result), verify.Clique(p.Graph, result.Clique)); err != nil {
		return checkf(Disagree, "%v", err)
	}
	if err := p.Graph.Expand(ctx); err != nil {
		return checkf(Unknown, "gini was not asked: %v", err)
	}
	var agreed []string
	for _, c := range claims(p, result, ample) {
		status, err := ask(c.colors)
		switch {
		case err != nil:
			return checkf(Unknown, "gini failed on %s: %v", countColors(c.colors), err)
		case status == csp.Unknown && c.status == csp.Sat:
			return checkf(Unknown, "the coloring is proper, but gini found none with %s in its time", countColors(c.colors))
		case status == csp.Unknown:
			return checkf(Unknown, "gini ran out of time on %s", countColors(c.colors))
		case status != c.status:
			return checkf(Disagree, "the result has %s, but gini finds %s", c, claim{c.colors, status})
		}
		agreed = append(agreed, c.String())
	}
	return checkf(Agree, "gini also finds %s", strings.Join(agreed, " and "))
}

// claim says whether a palette is enough.
type claim struct {
	colors int
	status csp.Status
}

func (c claim) String() string {
	if c.status == csp.Sat {
		return countColors(c.colors) + " enough"
	}
	return countColors(c.colors) + " too few"
}

func countColors(n int) string {
	if n == 1 {
		return "1 color"
	}
	return fmt.Sprintf("%d colors", n)
}

// claims lists what result states, first the part that only a search can check.
func claims(p coloring.Problem, result coloring.Result, ample func(coloring.Problem) int) []claim {
	if result.Status == coloring.Infeasible {
		if p.Colors > 0 {
			return []claim{{min(p.Colors, ample(p)), csp.Unsat}}
		}
		return []claim{{ample(p), csp.Unsat}}
	}
	used := result.Coloring.Colors()
	tooFew := result.LowerBound - 1
	if result.Status == coloring.Optimal {
		tooFew = used - 1
	}
	enough := claim{max(used, 1), csp.Sat}
	if tooFew < 1 {
		return []claim{enough}
	}
	return []claim{{tooFew, csp.Unsat}, enough}
}

// amplePalette returns a palette that is enough if any is: it holds every
// listed color, and more colors than any vertex has neighbors.
func amplePalette(p coloring.Problem) int {
	colors := 1
	for v := range coloring.Vertex(p.Graph.Order()) {
		colors = max(colors, len(p.Graph.Neighbors(v))+1)
	}
	for _, list := range p.Lists {
		if len(list) > 0 {
			colors = max(colors, int(slices.Max(list))+1)
		}
	}
	return colors
}

// checkResult returns the first fault of result that shows without a search.
func checkResult(p coloring.Problem, result coloring.Result) error {
	if result.Status != coloring.Feasible && result.Status != coloring.Optimal {
		return nil
	}
	if err := result.Coloring.Check(p.Graph, p.Lists); err != nil {
		return fmt.Errorf("the coloring is wrong: %w", err)
	}
	used := result.Coloring.Colors()
	if p.Colors > 0 && used > p.Colors {
		return fmt.Errorf("the coloring has %d colors, but the palette only %d", used, p.Colors)
	}
	if result.LowerBound > used {
		return fmt.Errorf("the lower bound is %d, but the coloring has only %s", result.LowerBound, countColors(used))
	}
	return nil
}
