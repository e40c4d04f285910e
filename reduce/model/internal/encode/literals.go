package encode

import (
	"cmp"
	"slices"

	"github.com/skewball/skewball/reduce/model/internal/expr"
	"github.com/skewball/skewball/reduce/model/internal/graph"
)

// number holds the literals that have been made for a node.
type number struct {
	orders, values literalTable // node ≥ v and node = v; none if the node has two values
	bits           []lit        // of the node less its least value
	circuit        *binary
	halves         *[2]view // of a long sum
	lookup         *lookup
}

func (e *encoder) number(id graph.ID) *number {
	if e.numbers[id] == nil {
		e.numbers[id] = new(number)
	}
	return e.numbers[id]
}

// point is the literal for a value.
type point struct {
	value int64
	lit   lit
}

// literalTable finds points by value: by a scan while they are few, then in a map, and
// in a slice once they are a fair part of the range.
type literalTable struct {
	points []point
	sparse map[int64]lit
	dense  []lit
}

func (t *literalTable) find(d expr.Set, value int64) lit {
	switch {
	case t.dense != nil:
		return t.dense[value-d.Min()]
	case t.sparse != nil:
		return t.sparse[value]
	}
	for _, p := range t.points {
		if p.value == value {
			return p.lit
		}
	}
	return 0
}

func (t *literalTable) insert(d expr.Set, p point) {
	const few, slotsPerPoint = 8, 64
	t.points = append(t.points, p)
	unindexed := t.points[len(t.points)-1:]
	switch {
	case len(t.points) <= few:
		return
	case t.dense == nil && d.Max()-d.Min() < slotsPerPoint*int64(len(t.points)):
		t.dense, t.sparse, unindexed = make([]lit, d.Max()-d.Min()+1), nil, t.points
	case t.dense == nil && t.sparse == nil:
		t.sparse, unindexed = map[int64]lit{}, t.points
	}
	for _, p := range unindexed {
		if t.dense != nil {
			t.dense[p.value-d.Min()] = p.lit
		} else {
			t.sparse[p.value] = p.lit
		}
	}
}

// atLeast returns the literal for v ≥ k.
func (e *encoder) atLeast(v view, k int64) lit {
	switch lo, hi := e.Bounds(v); {
	case k <= lo:
		return always
	case k > hi:
		return never
	case v.Scale > 0:
		return e.order(v.Node, graph.CeilDiv(k-v.Offset, v.Scale))
	}
	return e.order(v.Node, graph.FloorDiv(v.Offset-k, -v.Scale)+1).not()
}

// order returns the literal for node ≥ k, where k is above its least value and not above all.
func (e *encoder) order(id graph.ID, k int64) lit {
	n := &e.Nodes[id]
	if n.Size == 2 {
		if e.flags[id] == 0 {
			e.flags[id] = e.newOrder(id, n.Domain.Max())
		}
		return e.flags[id]
	}
	k = n.Domain.Ceil(k)
	orders := &e.number(id).orders
	l := orders.find(n.Domain, k)
	if l == 0 {
		l = e.newOrder(id, k)
		orders.insert(n.Domain, point{k, l})
	}
	return l
}

// newOrder borrows a literal of the argument where one means the same.
func (e *encoder) newOrder(id graph.ID, k int64) lit {
	n := &e.Nodes[id]
	switch {
	case n.Op == graph.Member:
		return e.memberOfArg(n, n.Set)
	case n.Op == graph.Abs || n.Op == graph.Lookup && n.Size == 2:
		return e.memberOfArg(n, e.Preimage(n, expr.Range(k, n.Domain.Max())))
	case n.Op == graph.Lookup && e.lookup(id).direction != 0:
		return e.memberOfArg(n, e.lookup(id).from(k))
	}
	return e.fresh(meaning{kind: isOrder, node: id, value: k})
}

func (e *encoder) memberOfArg(n *graph.Node, s expr.Set) lit {
	e.nest()
	defer e.unnest()
	return e.member(n.Args[0], s)
}

// equal returns the literal for v = value.
func (e *encoder) equal(v view, value int64) lit {
	x, ok := e.Solve(v, value)
	n := &e.Nodes[v.Node]
	switch {
	case !ok:
		return never
	case n.Size == 1:
		return always
	case n.Size == 2 && x == n.Domain.Max():
		return e.order(v.Node, x)
	case n.Size == 2:
		return e.order(v.Node, x+1).not()
	}
	values := &e.number(v.Node).values
	l := values.find(n.Domain, x)
	if l == 0 {
		l = e.newValue(v.Node, x)
		values.insert(n.Domain, point{x, l})
	}
	return l
}

func (e *encoder) newValue(id graph.ID, x int64) lit {
	switch n := &e.Nodes[id]; n.Op {
	case graph.Abs:
		return e.memberOfArg(n, e.Preimage(n, expr.Range(x, x)))
	case graph.Lookup:
		return e.memberOfArg(n, e.lookup(id).at(x))
	}
	return e.fresh(meaning{kind: isValue, node: id, value: x})
}

// member returns the literal for v ∈ s.
func (e *encoder) member(v view, s expr.Set) lit {
	id, d := v.Node, e.Nodes[v.Node].Domain
	s = d.Snap(e.Pull(v, s))
	e.Spend(len(s))
	switch valued := e.plans[id].valued; {
	case len(s) == 0:
		return never
	case s[0] == expr.Span{Lo: d.Min(), Hi: d.Max()}:
		return always
	case s.Min() == d.Min():
		return e.member(graph.Whole(id), s.Complement(d.Min(), d.Max())).not()
	case s.Min() == s.Max() && (valued || s.Max() < d.Max()):
		return e.equal(graph.Whole(id), s.Min())
	case len(s) == 1 && s.Max() == d.Max():
		if valued && d.Floor(s.Min()-1) == d.Min() {
			return e.equal(graph.Whole(id), d.Min()).not()
		}
		return e.order(id, s.Min())
	}
	e.sets = append(e.sets, s)
	return e.fresh(meaning{kind: isMember, node: id, value: int64(len(e.sets) - 1)})
}

// relateLiterals adds how the literals of each node bear on each other. That is all the
// meaning that those of a leaf without bits have; elsewhere it only helps propagation,
// so that its literals need no definitions.
func (e *encoder) relateLiterals() {
	for id, number := range slices.Backward(e.numbers) {
		if number == nil {
			continue
		}
		n, v := &e.Nodes[id], graph.Whole(graph.ID(id))
		if e.Enumerate && n.Op == graph.Leaf && !n.Hidden && !e.plans[id].binary {
			e.spellOut(v) // only now, since relating its users may have given it its first literal
		}
		values := sortPoints(number.values.points)
		if int64(len(values)) == n.Size {
			e.add(literalsOf(values)...)
		}
		switch {
		case len(number.orders.points) > 0:
			for _, p := range values {
				from, beyond := e.atLeast(v, p.value), e.atLeast(v, p.value+1)
				e.add(p.lit.not(), from)
				e.add(p.lit.not(), beyond.not())
				e.add(p.lit, from.not(), beyond)
			}
		case !e.plans[id].binary && (n.Op == graph.Leaf || n.Op == graph.Element || n.Op == graph.Lookup):
			e.atMostOne(always, literalsOf(values))
		}
		orders := sortPoints(number.orders.points)
		for i := 1; i < len(orders); i++ {
			e.add(orders[i].lit.not(), orders[i-1].lit)
		}
	}
}

func sortPoints(points []point) []point {
	slices.SortFunc(points, func(a, b point) int { return cmp.Compare(a.value, b.value) })
	return points
}

func literalsOf(points []point) []lit {
	lits := make([]lit, len(points))
	for i, p := range points {
		lits[i] = p.lit
	}
	return lits
}
