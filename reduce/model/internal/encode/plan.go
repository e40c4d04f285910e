package encode

import (
	"math"
	"math/bits"
	"slices"

	"github.com/skewball/skewball/reduce/model/internal/expr"
	"github.com/skewball/skewball/reduce/model/internal/graph"
)

// plan is how a node is going to be used, by estimate, and how it is encoded for that.
// A poor estimate costs clauses, and never an answer.
type plan struct {
	literals int64 // how many order and value literals are asked for
	from, to int64 // the range of their values
	users    int32 // nodes that have it as an argument
	valued   bool  // single values matter, rather than their order
	spelled  bool  // its bits are asked for
	binary   bool  // its literals are defined by its bits, rather than by its arguments' literals
}

const (
	// mostUnary is the most values that may each get a literal, where there is a choice.
	mostUnary = 1 << 16
	// mostValues is the most values that may each get a support clause.
	mostValues = 1 << 12
	// clausesPerAdder is for one full adder.
	clausesPerAdder = 14
)

const (
	// Order literals propagate far better than bits, and may cost up to mostRatio times the
	// clauses. The ratio falls until all nodes together are estimated at clauseBudget.
	mostRatio    = 128
	clauseBudget = 1_500_000
	// Below fairRatio even short sums lose their propagation, so each further halving
	// comes with four times the budget.
	fairRatio = 16
	// objectiveRatio is for a sum to be optimized, which the optimizer bounds without clauses.
	objectiveRatio = 2
	// surchargePerLiteral weighs a literal of an argument, which brings more literals with it.
	surchargePerLiteral = 4
	// fewValues is the most values for which bits follow from literals, whatever the use.
	fewValues = 16
)

func (e *encoder) plan(restrictions []restriction, cost []view) {
	e.plans = make([]plan, len(e.Nodes))
	for i := range e.Nodes {
		for _, x := range e.Nodes[i].Args {
			e.plans[x.Node].users++
		}
	}
	for _, r := range restrictions {
		e.planRestriction(r)
	}
	for _, v := range cost {
		e.planSummand(v)
	}
	if e.Enumerate {
		for _, v := range e.Vars {
			if e.Size(v) > mostProjected && !e.Nodes[v.Node].Hidden {
				e.plans[v.Node].spelled = true
			}
		}
	}
	roots := slices.Clone(e.plans)
	ratio := float64(mostRatio)
	if e.Style != BySize {
		ratio *= 4
	}
	for {
		var total float64
		for id := len(e.Nodes) - 1; id > 0; id-- {
			total += e.planNode(graph.ID(id), ratio)
		}
		if total <= clauseBudget*max(1, fairRatio*fairRatio/(ratio*ratio)) || ratio <= 1 || e.Style != BySize {
			return
		}
		ratio /= 2
		copy(e.plans, roots)
	}
}

func (e *encoder) planRestriction(r restriction) {
	n, p := &e.Nodes[r.node], &e.plans[r.node]
	if n.Op.IsGlobal() {
		for _, x := range n.Args {
			e.ask(x, e.Size(x), true)
		}
		return
	}
	d := n.Domain
	if d.Min() > r.implied.Min() {
		p.ask(1, d.Min(), d.Min())
	}
	if d.Max() < r.implied.Max() {
		p.ask(1, d.Max(), d.Max())
	}
	if gaps := d.Complement(d.Min(), d.Max()).Intersect(r.implied); len(gaps) > 0 {
		p.ask(int64(2*len(gaps)), gaps.Min(), gaps.Max())
		p.valued = p.valued || hasSingle(gaps, math.MaxInt64)
	}
}

// hasSingle reports whether s has a span of one value, other than last.
func hasSingle(s expr.Set, last int64) bool {
	return slices.ContainsFunc(s, func(span expr.Span) bool { return span.Lo == span.Hi && span.Hi != last })
}

func (p *plan) ask(literals, from, to int64) {
	if p.literals == 0 {
		p.from, p.to = from, to
	}
	p.literals, p.from, p.to = min(p.literals+literals, graph.Limit), min(p.from, from), max(p.to, to)
}

// ask notes that literals of v, anywhere in its range, will be used.
func (e *encoder) ask(v view, literals int64, valued bool) {
	p, d := &e.plans[v.Node], e.Nodes[v.Node].Domain
	p.ask(min(literals, e.Size(v)), d.Min(), d.Max())
	p.valued = p.valued || valued
}

func (e *encoder) forcesBits(id graph.ID) bool {
	return e.Style == ByBits || e.Style == ByTurns && id%2 == 0
}

// isDense reports whether a fair part of a node's values get literals.
func (e *encoder) isDense(id graph.ID) bool {
	size := e.Nodes[id].Size
	return size <= mostUnary && e.plans[id].literals >= size/4 && e.plans[id].literals > 0
}

// spellsByLiterals reports whether a node's bits follow from its literals, rather than from a circuit.
func (e *encoder) spellsByLiterals(id graph.ID) bool {
	switch n := &e.Nodes[id]; {
	case n.Size <= 2 || n.Op == graph.Lookup:
		return true
	case e.plans[id].binary:
		return false
	case n.Op == graph.Leaf:
		return true
	case e.forcesBits(id):
		return false
	default:
		return e.isDense(id) || n.Size <= fewValues && n.Op != graph.Linear
	}
}

// planNode chooses the encoding of a node whose uses are all known, asks its arguments
// for what that needs, and returns an estimate of its clauses.
func (e *encoder) planNode(id graph.ID, ratio float64) float64 {
	n, p := &e.Nodes[id], &e.plans[id]
	if n.Op.IsGlobal() {
		return 0
	}
	e.Spend(len(n.Args))
	p.valued = p.valued || n.Op == graph.Lookup || e.Style == ByValues
	p.literals = min(p.literals, n.Size+int64(len(n.Domain)))
	if n.Op == graph.Leaf {
		p.binary = n.Size > mostUnary || p.spelled && n.Size > fewValues && !e.isDense(id) || e.forcesBits(id) && n.Size > 2
		return e.estimateLeaf(id)
	}
	if id == e.Graph.Objective.Node && n.Op == graph.Linear {
		ratio = min(ratio, objectiveRatio)
	}
	unary, binary := e.estimate(id)
	p.binary = n.Op == graph.Mul || binary > 0 && (e.forcesBits(id) || unary+e.surcharge(id, unary) > ratio*binary)
	if p.spelled && e.spellsByLiterals(id) {
		e.ask(graph.Whole(id), n.Size, false)
		p.spelled = false
	}
	var cost float64
	if p.spelled || p.binary && p.literals > 0 {
		cost += binary
		for i, x := range n.Args {
			if n.Op == graph.Element && i == 0 {
				e.ask(x, e.Size(x), true)
			} else {
				e.plans[x.Node].spelled = true
			}
		}
	}
	if !p.binary && p.literals > 0 {
		cost += unary
		e.askArgs(id, int64(min(unary, graph.Limit)))
	}
	return cost
}

func (e *encoder) estimateLeaf(id graph.ID) float64 {
	const perValueLiteral, perValueSpelled = 3, 4
	p := e.plans[id]
	clauses := e.price(id) * float64(p.literals)
	if p.valued {
		clauses += perValueLiteral * float64(p.literals)
	}
	if size := e.Nodes[id].Size; p.spelled && !p.binary && size > fewValues {
		clauses += perValueSpelled * float64(size)
	}
	return clauses
}

// price returns about how many clauses one more literal of a node takes, itself.
func (e *encoder) price(id graph.ID) float64 {
	const inOrder, byComparator = 2, 12
	if e.Nodes[id].Size > mostUnary {
		return byComparator
	}
	return inOrder
}

// surcharge estimates what the literals of its arguments cost, for a node's own clauses. It
// is what keeps x + b = y, for a Boolean b and wide x and y, from being thought cheap.
func (e *encoder) surcharge(id graph.ID, clauses float64) (sum float64) {
	n := &e.Nodes[id]
	if n.Op != graph.Linear {
		clauses = float64(e.plans[id].literals)
	}
	for _, x := range n.Args {
		sum += surchargePerLiteral * e.price(x.Node) * min(clauses, float64(e.Size(x))) / float64(e.plans[x.Node].users)
	}
	return sum
}

// estimate returns the clauses of a node on its arguments' literals and on their bits,
// or 0 for the latter if there is no choice.
func (e *encoder) estimate(id graph.ID) (unary, binary float64) {
	const clausesPerComparison = 4
	n := &e.Nodes[id]
	literals := float64(max(e.plans[id].literals, 1))
	width := func(v view) float64 { return float64(bits.Len64(uint64(e.Width(graph.Whole(v.Node))))) }
	switch n.Op {
	case graph.Linear:
		for _, t := range n.Args {
			binary += clausesPerAdder * width(t) * float64(bits.OnesCount64(uint64(max(t.Scale, -t.Scale))))
		}
		if len(n.Args) > 2 {
			return e.treeCost(id), binary + clausesPerComparison*literals
		}
		return literals * float64(min(e.Size(n.Args[0]), e.Size(n.Args[1]))), binary + clausesPerComparison*literals
	case graph.Max, graph.Element:
		for _, x := range n.Args {
			binary += clausesPerAdder / 2 * width(x)
		}
		return literals * float64(len(n.Args)), binary + clausesPerComparison*literals
	}
	return 0, 0
}

// askArgs asks for the literals by which those of a node are defined, in about that many clauses.
func (e *encoder) askArgs(id graph.ID, clauses int64) {
	n, p := &e.Nodes[id], e.plans[id]
	switch n.Op {
	case graph.Member:
		x := &e.plans[n.Args[0].Node]
		last := e.Max(n.Args[0])
		if n.Set.Max() < last || len(n.Set) > 1 {
			x.ask(int64(2*len(n.Set)), n.Set.Min(), n.Set.Max())
		} else {
			x.ask(1, n.Set.Min(), n.Set.Min())
		}
		x.valued = x.valued || hasSingle(n.Set, last)
	case graph.Linear:
		for _, t := range n.Args {
			e.ask(t, clauses, p.valued && len(n.Args) == 2)
		}
	case graph.Abs:
		e.ask(n.Args[0], 2*p.literals, p.valued)
	case graph.Lookup:
		e.ask(n.Args[0], e.Size(n.Args[0]), e.lookup(id).direction == 0)
	case graph.Element:
		e.ask(n.Args[0], e.Size(n.Args[0]), true)
		for _, x := range n.Args[1:] {
			e.ask(x, p.literals, p.valued)
		}
	case graph.Max:
		for _, x := range n.Args {
			e.ask(x, p.literals, false)
		}
	}
}
