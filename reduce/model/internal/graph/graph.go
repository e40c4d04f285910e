// Package graph is a model on its way to clauses: a graph of total functions over
// leaves, in which equal subexpressions are one node.
//
// Each node has a domain, and the domains are the constraints: a solution is a value
// for each leaf that puts every node in its domain. To require a Boolean is to narrow
// its domain to 1. Anything may rely on a domain, since the encoder enforces it
// wherever the node's arguments do not imply it.
package graph

import (
	"slices"

	"github.com/skewball/skewball/reduce/model/internal/expr"
)

// ID is a node's index. Arguments come before the nodes that use them.
type ID int32

// Op is the function that a node computes.
type Op uint8

// The comments give Args and what else an Op reads.
const (
	Leaf    Op = iota
	Linear     // terms without offsets, by rising ID
	Partial    // two such terms: a part of a longer sum, which only the encoder makes
	Member     // x; 1 if it is in Set
	Max        // xs; of Booleans, their disjunction
	Abs        // x
	Lookup     // an index into Values
	Element    // an index into the other arguments, and those
	Mul        // x, y; after Expand neither is negative
	Div        // x, y ≠ 0; gone after Expand
	Mod        // x, y ≠ 0; gone after Expand

	// The global constraints always hold. Args and Data are as in package expr.

	AllDifferent
	Table
	Forbid // the negation of Table
	Regular
	Channel
	Circuit
	Cumulative // gone after Expand
)

// IsGlobal reports whether op is a constraint that has no value.
func (op Op) IsGlobal() bool { return op >= AllDifferent }

// Node is a function of earlier nodes.
type Node struct {
	Op     Op
	Hidden bool  // it depends on an auxiliary leaf
	Height int32 // the longest path to a leaf
	Size   int64 // of Domain
	Domain expr.Set
	Args   []View
	Set    expr.Set
	Values []int64
	Data   *expr.Data
}

// Graph holds the nodes. Its methods stop the Run that they are in when a domain
// becomes empty, a value may overflow, the graph grows too large or the context ends.
type Graph struct {
	Nodes     []Node // node 0 is the constant 0, of which all constants are views
	Vars      []View // those of the model's variables that are leaves
	Objective View   // to be minimized
	*Guard

	interned map[uint64]ID
	size     int
	changed  []ID // whose domains have shrunk
}

// MaxSize bounds the arguments of all nodes, with each node counted as four more.
const MaxSize = 50_000_000

// Booleans share their domains.
var (
	onlyZero = expr.Range(0, 0)
	onlyOne  = expr.Range(1, 1)
	zeroOne  = expr.Range(0, 1)
)

// span is expr.Range, without an allocation for Booleans.
func span(lo, hi int64) expr.Set {
	switch {
	case lo == 0 && hi == 1:
		return zeroOne
	case lo == 0 && hi == 0:
		return onlyZero
	case lo == 1 && hi == 1:
		return onlyOne
	}
	return expr.Range(lo, hi)
}

// New returns an empty graph.
func New(guard *Guard) *Graph {
	return &Graph{Nodes: []Node{{Domain: onlyZero, Size: 1}}, Guard: guard, interned: map[uint64]ID{}}
}

// Leaf adds a variable.
func (g *Graph) Leaf(domain expr.Set, hidden bool) View {
	return g.add(Node{Op: Leaf, Domain: domain, Hidden: hidden})
}

// Post adds a global constraint.
func (g *Graph) Post(op Op, args []View, data *expr.Data) {
	g.add(Node{Op: op, Args: args, Data: data, Domain: onlyOne})
}

func (g *Graph) add(n Node) View {
	if len(n.Domain) == 0 {
		g.Stop(ErrUnsat)
	}
	if n.Domain.Min() < -Limit || n.Domain.Max() > Limit {
		g.Stop(expr.ErrOverflow)
	}
	g.size += 4 + len(n.Args) + len(n.Values)/3 + len(n.Domain)/2
	if g.size > MaxSize {
		g.TooLarge(MaxSize, "operands")
	}
	g.Spend(4 + len(n.Args))
	n.Size = n.Domain.Size()
	for _, arg := range n.Args {
		n.Hidden = n.Hidden || g.Nodes[arg.Node].Hidden
		n.Height = max(n.Height, g.Nodes[arg.Node].Height+1)
	}
	g.Nodes = append(expr.Roomy(g.Nodes), n)
	return g.simple(View{Node: ID(len(g.Nodes) - 1), Scale: 1})
}

// intern returns the node that computes the same as n, and adds n if there is none.
// A domain that n comes with is a known fact.
func (g *Graph) intern(n Node) View {
	key := n.hash()
	if id, ok := g.interned[key]; ok && n.same(&g.Nodes[id]) {
		v := View{Node: id, Scale: 1}
		if n.Domain != nil {
			g.Restrict(v, n.Domain)
		}
		return g.simple(v)
	}
	if implied := g.Implied(&n); n.Domain == nil {
		n.Domain = implied
	} else {
		n.Domain = n.Domain.Intersect(implied)
	}
	v := g.add(n)
	g.interned[key] = ID(len(g.Nodes) - 1)
	return v
}

func (n *Node) hash() uint64 {
	h := uint64(n.Op)
	mix := func(v int64) {
		h = (h ^ uint64(v)) * 0x9e3779b97f4a7c15
		h ^= h >> 29
	}
	mix(int64(len(n.Args)) << 8)
	for _, arg := range n.Args {
		mix(int64(arg.Node))
		mix(arg.Scale)
		mix(arg.Offset)
	}
	for _, s := range n.Set {
		mix(s.Lo)
		mix(s.Hi)
	}
	for _, v := range n.Values {
		mix(v)
	}
	return h
}

func (n *Node) same(m *Node) bool {
	return n.Op == m.Op && slices.Equal(n.Args, m.Args) && slices.Equal(n.Set, m.Set) && slices.Equal(n.Values, m.Values)
}

// Require narrows a Boolean to true.
func (g *Graph) Require(b View) { g.Bound(b, 1, 1) }

// Bound narrows v to the values from lo to hi.
func (g *Graph) Bound(v View, lo, hi int64) {
	if least, most := g.Bounds(v); lo > least || hi < most {
		g.Restrict(v, span(lo, hi))
	}
}

// Restrict narrows v to the members of s.
func (g *Graph) Restrict(v View, s expr.Set) {
	n, allowed := &g.Nodes[v.Node], g.Pull(v, s)
	if n.Domain.SubsetOf(allowed) {
		return
	}
	g.Spend(len(n.Domain))
	if allowed.SubsetOf(n.Domain) {
		n.Domain = allowed
	} else {
		n.Domain = n.Domain.Intersect(allowed)
	}
	if len(n.Domain) == 0 {
		g.Stop(ErrUnsat)
	}
	n.Size = n.Domain.Size()
	g.changed = append(g.changed, v.Node)
}

// Exclude takes one value from v.
func (g *Graph) Exclude(v View, value int64) {
	if g.Can(v, value) {
		g.Restrict(v, expr.Set{{Lo: -Limit - 1, Hi: value - 1}, {Lo: value + 1, Hi: Limit + 1}})
	}
}
