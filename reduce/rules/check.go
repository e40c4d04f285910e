package rules

import (
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
)

// Check returns nil if c keeps to q's palette and to all its rules, and otherwise the
// first of its Faults.
func (q Question) Check(c coloring.Coloring) error {
	for fault := range q.Faults(c) {
		return fault
	}
	return nil
}

// Faults yields each way in which c breaks q's rules, though only one path against
// Star. It works on the rules as they are given, and shares nothing with Shrink or Reduce.
func (q Question) Faults(c coloring.Coloring) iter.Seq[error] {
	return func(yield func(error) bool) {
		if err := q.validateFor(c); err != nil {
			yield(err)
			return
		}
		a := audit{Question: q, colors: c, yield: yield}
		for _, check := range []func(){a.palette, a.edges, a.lists, a.together, a.capacities, a.radius} {
			if !a.stopped {
				check()
			}
		}
	}
}

// audit is one pass over the rules.
type audit struct {
	Question
	colors  coloring.Coloring
	yield   func(error) bool
	stopped bool
}

func (a *audit) faultf(format string, args ...any) {
	if !a.stopped {
		a.stopped = !a.yield(fmt.Errorf(format, args...))
	}
}

func (a *audit) colorName(c csp.Color) string {
	switch {
	case c < 0:
		return "no color"
	case int(c) < len(a.Names):
		return fmt.Sprintf("color %q", a.Names[c])
	default:
		return fmt.Sprintf("color %d", int(c)+1)
	}
}

// last returns the number of colors beyond which there are none, or 0.
func (a *audit) last() int {
	switch {
	case a.Colors > 0 || a.Plain():
		return a.Colors
	case a.Capacities != nil:
		return len(a.Capacities)
	default:
		return MaxColors + len(a.colors)
	}
}

func (a *audit) palette() {
	last := a.last()
	for v, c := range a.colors {
		if c < 0 && (a.Allow != Uncolored || c != NoColor) {
			a.faultf("vertex %q has no color", a.Graph.Name(coloring.Vertex(v)))
		}
		if last > 0 && int(c) >= last {
			a.faultf("vertex %q has %s, but the palette has only %d", a.Graph.Name(coloring.Vertex(v)), a.colorName(c), last)
		}
	}
}

func (a *audit) edges() {
	// The first test spares a graph that is given as groups the listing of its edges.
	if a.Allow != Clashes && a.colors.Check(a.Graph, nil) != nil {
		for e := range a.Clashes(a.colors) {
			a.faultf("neighbors %q and %q share %s", a.Graph.Name(e.U), a.Graph.Name(e.V), a.colorName(a.colors[e.U]))
			if a.stopped {
				return
			}
		}
	}
	if !a.Star {
		return
	}
	if err := a.colors.CheckStar(a.Graph); err != nil {
		a.faultf("%w", err)
	}
}

func (a *audit) lists() {
	for _, v := range slices.Sorted(maps.Keys(a.Lists)) {
		if c := a.colors[v]; c >= 0 && !slices.Contains(a.Lists[v], c) {
			a.faultf("vertex %q has %s, which its list does not allow", a.Graph.Name(v), a.colorName(c))
		}
	}
}

func (a *audit) together() {
	for _, set := range a.Together {
		if i := slices.IndexFunc(set, func(v coloring.Vertex) bool { return a.colors[v] != a.colors[set[0]] }); i >= 0 {
			u, v := set[0], set[i]
			a.faultf("%q and %q must stay together, but have %s and %s",
				a.Graph.Name(u), a.Graph.Name(v), a.colorName(a.colors[u]), a.colorName(a.colors[v]))
		}
	}
}

func (a *audit) capacities() {
	if !a.Limited() {
		return
	}
	loads := make([]int64, min(a.last(), a.colors.Colors(), MaxColors+len(a.colors)))
	for v, c := range a.colors {
		if c >= 0 && int(c) < len(loads) {
			loads[c] += a.Size(coloring.Vertex(v))
		}
	}
	for c := range csp.Color(len(loads)) {
		if loads[c] > a.Room(c) {
			a.faultf("%s holds %d, and has room for %d", a.colorName(c), loads[c], a.Room(c))
		}
	}
}

func (a *audit) radius() {
	if a.Radius == nil {
		return
	}
	if changed := a.distance(a.colors); changed > int64(*a.Radius) {
		a.faultf("the distance from the earlier coloring is %d, and the radius %d", changed, *a.Radius)
	}
}
