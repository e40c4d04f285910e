package rules

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/model"
)

// maxReduced is the most colors times vertices and edges, at some hundred bytes each.
const maxReduced = 1 << 24

// Reduction is a question as a CSP of two colors. Of colorings that differ only in
// the names of colors that no rule tells apart, it may keep just one.
type Reduction struct {
	Formula *csp.Formula
	// Objective is the goal that was given to Reduce; nil for Colors.
	Objective *csp.Objective

	model  *model.Reduction
	kernel *Kernel
	colors []model.Int
}

// Lift turns a solution of Formula into a coloring.
func (r *Reduction) Lift(a csp.Assignment) (coloring.Coloring, error) {
	if r.model == nil {
		return nil, errors.New("the reduction is not one that Reduce made")
	}
	solution, err := r.model.Lift(a)
	if err != nil {
		return nil, err
	}
	c := make(coloring.Coloring, len(r.colors))
	for v, color := range solution.Ints(r.colors) {
		c[v] = csp.Color(color)
	}
	return r.kernel.Lift(c), nil
}

// Reduce returns the CSP of q's colorings that keep to limit in goal and in the goals
// before it. So Reduce(ctx, Colors, Score{k}, nil) asks for any coloring with k colors.
// A large clique, if one is known, makes it easier to refute.
//
// It returns ctx's error if that ends first, or one that wraps model.ErrTooLarge.
func (q Question) Reduce(ctx context.Context, goal Goal, limit Score, clique []coloring.Vertex) (*Reduction, error) {
	if goal > Distance {
		return nil, fmt.Errorf("there is no goal number %d", goal)
	}
	e, err := q.encode(ctx, limit[Colors], limit[Colors], clique)
	if err != nil {
		return nil, err
	}
	e.Require(e.within(goal, limit))
	if goal != Colors {
		e.Minimize(e.measure(goal))
	}
	return e.reduce(ctx)
}

// Counterexample is like Reduce, for the colorings that disprove a's lower bound on any
// of goals. The same arguments give the same formula, so a proof can be checked against it.
func (q Question) Counterexample(ctx context.Context, a Answer, goals ...Goal) (*Reduction, error) {
	values := Score{int64(max(q.Colors, a.Coloring.Colors())), a.Cost.Value, a.Spread.Value, a.Distance.Value}
	limits := make([]Score, len(goals))
	fewest, most := int64(math.MaxInt64), int64(0)
	for i, goal := range goals {
		if goal > Distance {
			return nil, fmt.Errorf("there is no goal number %d", goal)
		}
		limits[i] = values
		limits[i][goal] = max(a.Bounds()[goal], 0) - 1
		fewest, most = min(fewest, limits[i][Colors]), max(most, limits[i][Colors])
	}
	clique := a.Clique
	if p := a.Evidence.Packing; p != nil && len(p.Apart) > len(clique) {
		clique = p.Apart
	}
	e, err := q.encode(ctx, fewest, most, clique)
	if err != nil {
		return nil, err
	}
	var cases []model.Bool
	for i, goal := range goals {
		cases = append(cases, e.within(goal, limits[i]))
	}
	e.Require(model.Or(cases...))
	return e.reduce(ctx)
}

// encoding is the model of a kernel's colorings.
type encoding struct {
	model.Model
	kernel   *Kernel
	palette  int
	colors   []model.Int // of the kernel's vertices; NoColor for one that is left out
	unit     int64       // divides all sizes
	total    int64       // of the sizes, in units
	loads    []model.Int // in units; nil until they are needed
	measures map[Goal]model.Int
}

// encode states q's rules, for palettes of fewest to most colors.
func (q Question) encode(ctx context.Context, fewest, most int64, clique []coloring.Vertex) (*encoding, error) {
	if err := q.Validate(); err != nil {
		return nil, err
	}
	if err := q.Graph.Expand(ctx); err != nil {
		return nil, err
	}
	if q.Capacities != nil {
		most = min(most, int64(len(q.Capacities)))
	}
	k := q.Shrink(int(min(fewest, most, MaxColors)))
	e := &encoding{kernel: k, palette: int(min(max(most, 0), int64(k.Enough))), measures: map[Goal]model.Int{}}
	size := float64(k.Graph.Order() + k.Graph.Size())
	for v := range coloring.Vertex(q.Graph.Order()) {
		if degree := float64(len(q.Graph.Neighbors(v))); q.Star {
			size += degree * degree
		}
	}
	if size*float64(e.palette) > maxReduced {
		return nil, fmt.Errorf("%w: %d vertices and %d edges with %d colors", model.ErrTooLarge, k.Graph.Order(), k.Graph.Size(), e.palette)
	}
	e.addVertices()
	if q.Allow != Clashes {
		for u, v := range k.Graph.Edges() {
			e.Require(e.differ(u, v))
		}
	}
	if q.Star {
		e.addStars(q.Graph)
	}
	if q.Limited() {
		e.addCapacities()
	}
	if q.Radius != nil {
		e.Require(e.measure(Distance).Le(model.Const(min(int64(*q.Radius), MaxTotal))))
	}
	e.breakSymmetry(clique)
	return e, nil
}

func (e *encoding) reduce(ctx context.Context) (*Reduction, error) {
	r, err := model.Reduce(ctx, &e.Model, model.Options{})
	if err != nil {
		return nil, err
	}
	return &Reduction{Formula: r.Formula, Objective: r.Objective, model: r, kernel: e.kernel, colors: e.colors}, nil
}

func (e *encoding) addVertices() {
	k := e.kernel
	for v := range coloring.Vertex(k.Graph.Order()) {
		domain := model.Range(0, int64(e.palette)-1)
		if list, listed := k.Lists[v]; listed {
			var values []int64
			for _, c := range list {
				if int(c) < e.palette {
					values = append(values, int64(c))
				}
			}
			domain = model.Values(values...)
		}
		if k.Allow == Uncolored {
			domain = model.Union(domain, model.Values(int64(NoColor)))
		}
		e.colors = append(e.colors, e.Int("", domain))
		for rest := k.Sizes[v]; rest > 0; {
			e.unit, rest = rest, e.unit%rest
		}
		e.total += k.Sizes[v]
	}
	e.unit = max(e.unit, 1)
	e.total /= e.unit
}

func (e *encoding) is(v coloring.Vertex, c csp.Color) model.Bool {
	return e.colors[v].Eq(model.Const(int64(c)))
}

// differ returns whether u and v share no color.
func (e *encoding) differ(u, v coloring.Vertex) model.Bool {
	if e.kernel.Allow == Uncolored {
		return model.Or(e.colors[u].Ne(e.colors[v]), e.is(u, NoColor))
	}
	return e.colors[u].Ne(e.colors[v])
}

// addStars makes one end of each of g's edges a leaf: no other neighbor of that end has
// the color of the other. No vertex is gone from the kernel of a star coloring.
func (e *encoding) addStars(g *coloring.Graph) {
	of := e.kernel.of
	leaf := func(chosen model.Bool, u, hub coloring.Vertex) {
		for _, other := range g.Neighbors(u) {
			if other != hub && !g.Adjacent(other, hub) {
				e.Require(model.Or(chosen.Not(), e.is(of[u], NoColor), e.differ(of[other], of[hub])))
			}
		}
	}
	for u, v := range g.Edges() {
		first := e.AuxBool()
		leaf(first, u, v)
		leaf(first.Not(), v, u)
	}
}

// load returns the summed size of the vertices that have color c, in units.
func (e *encoding) load(c csp.Color) model.Int {
	var weights []int64
	var terms []model.Int
	for v, size := range e.kernel.Sizes {
		if size > 0 {
			weights, terms = append(weights, size/e.unit), append(terms, e.is(coloring.Vertex(v), c).Int())
		}
	}
	return model.WeightedSum(weights, terms)
}

func (e *encoding) allLoads() []model.Int {
	for c := len(e.loads); c < e.palette; c++ {
		e.loads = append(e.loads, e.load(csp.Color(c)))
	}
	return e.loads
}

// addCapacities also says that the loads add up, which clause learning is slow to find.
func (e *encoding) addCapacities() {
	room := func(c int) int64 { return min(e.kernel.Room(csp.Color(c))/e.unit, e.total) }
	spare := -e.total
	for c := range e.palette {
		spare = min(spare+room(c), e.total)
	}
	for c, load := range e.allLoads() {
		e.Require(load.Le(model.Const(room(c))))
		if e.kernel.Allow != Uncolored && room(c) > spare {
			e.Require(load.Ge(model.Const(room(c) - spare)))
		}
	}
	if spare < 0 {
		e.Require(e.load(NoColor).Ge(model.Const(-spare)))
	}
}

// within returns whether the coloring keeps to limit in goal and in those before it.
func (e *encoding) within(goal Goal, limit Score) model.Bool {
	var all []model.Bool
	if limit[Colors] < int64(e.palette) {
		for _, color := range e.colors {
			all = append(all, color.Lt(model.Const(limit[Colors])))
		}
	}
	for g := Cost; g <= goal; g++ {
		all = append(all, e.measure(g).Le(model.Const(min(max(limit[g], -1), MaxTotal))))
	}
	return model.And(all...)
}

// measure returns a number that is at least the goal's value, and can be that value.
func (e *encoding) measure(goal Goal) model.Int {
	value, known := e.measures[goal]
	switch k := e.kernel; {
	case known:
	case goal == Cost && k.Allow == Clashes:
		value = e.clashes()
	case goal == Cost && k.Allow == Uncolored:
		value = model.WeightedSum([]int64{e.unit}, []model.Int{e.load(NoColor)})
	case goal == Spread && k.Balance && e.palette > 0:
		value = e.spread()
	case goal == Distance:
		value = e.distance()
	default:
		value = model.Const(0)
	}
	e.measures[goal] = value
	return value
}

func (e *encoding) clashes() model.Int {
	weights, terms := []int64{e.kernel.Inner}, []model.Int{model.Const(1)}
	for edge, weight := range e.kernel.Edges() {
		weights, terms = append(weights, weight), append(terms, e.colors[edge.U].Eq(e.colors[edge.V]).Int())
	}
	return model.WeightedSum(weights, terms)
}

func (e *encoding) spread() model.Int {
	colors := int64(e.palette)
	above := (e.total + colors - 1) / colors
	if e.kernel.Allow == Uncolored {
		above = 0
	}
	least, most := e.AuxInt(model.Range(0, e.total/colors)), e.AuxInt(model.Range(above, e.total))
	for _, load := range e.allLoads() {
		e.Require(load.Ge(least), load.Le(most))
	}
	return model.WeightedSum([]int64{e.unit, -e.unit}, []model.Int{most, least})
}

func (e *encoding) distance() model.Int {
	var changes []model.Int
	for v, earlier := range e.kernel.Earlier {
		for _, c := range earlier {
			changes = append(changes, e.is(coloring.Vertex(v), c).Not().Int())
		}
	}
	return model.Sum(changes...)
}
