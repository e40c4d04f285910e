// Package encode turns a tightened graph into clauses.
//
// Every literal has a meaning, such as x ≥ 3, x = 3 or the output of a gate. When it
// first occurs in a clause it gets a definition: clauses by which it implies its
// meaning, over literals of earlier nodes. Its negation gets one only if that occurs
// too. So nothing is encoded that the constraints do not reach, and all of it only in
// the direction that they need, as by Plaisted and Greenbaum.
//
// A solution of the clauses is thus one of the graph. And a solution of the graph
// gives one of the clauses, with each literal as true as its meaning.
package encode

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/model/internal/expr"
	"github.com/skewball/skewball/reduce/model/internal/graph"
)

type view = graph.View

// Options steer Encode.
type Options struct {
	Objective bool // the graph has one
	Enumerate bool // the user's variables are to be spelled one to one
	Style     Style
}

// Style is the choice between the encodings of integers.
type Style uint8

// Only tests force a style.
const (
	BySize   Style = iota
	ByOrder        // bits only where all else is huge, and value literals only where a constraint names values
	ByValues       // the same, with value literals wherever there is a choice
	ByBits         // bits wherever there is a choice
	ByTurns        // bits for every other node, so that the encodings meet
)

// Encoding is a graph as a formula of two colors.
type Encoding struct {
	Formula    *csp.Formula
	Objective  *csp.Objective
	Projection []csp.Var
	Vars       []Spelling // for each of the graph's
}

type encoder struct {
	*graph.Graph
	Options

	meanings  []meaning // by variable
	sets      []expr.Set
	gates     map[gate]lit
	undefined []lit
	literals  []lit   // of the latest clauses, each ended by 0
	blocks    [][]lit // of the earlier ones
	clauses   int
	size      int

	plans   []plan    // by node
	flags   []lit     // by node of two values: it has the greater
	numbers []*number // by node
	trees   map[treeUse]float64
	nesting int
}

// Encode encodes g, to which it adds nodes.
func Encode(g *graph.Graph, options Options) *Encoding {
	e := &encoder{
		Graph: g, Options: options, meanings: make([]meaning, firstVar), gates: map[gate]lit{}, trees: map[treeUse]float64{},
		flags: make([]lit, len(g.Nodes)), numbers: make([]*number, len(g.Nodes)),
	}
	restrictions := e.restrictions()
	cost := e.summands()
	e.plan(restrictions, cost)
	for _, r := range restrictions {
		e.enforce(r.node, r.implied)
		e.defineUsed()
	}
	var encoding Encoding
	if options.Objective {
		encoding.Objective = &csp.Objective{Cost: e.cost(cost)}
		e.defineUsed()
	}
	e.relateLiterals()
	encoding.Vars = make([]Spelling, len(g.Vars))
	for i, v := range g.Vars {
		encoding.Vars[i] = e.spelling(v)
	}
	own, hidden := e.groups(encoding.Vars)
	if options.Enumerate {
		encoding.Projection = slices.Concat(own...)
	}
	if options.Objective {
		encoding.Objective.Decisions = own
		if len(own) == 0 {
			encoding.Objective.Decisions = hidden
		}
	}
	encoding.Formula = e.formula()
	return &encoding
}

// restriction is a global constraint, or a node whose domain its arguments do not imply.
type restriction struct {
	node    graph.ID
	implied expr.Set
}

func (e *encoder) restrictions() []restriction {
	var all []restriction
	for id := range e.Nodes {
		switch n := &e.Nodes[id]; {
		case n.Op.IsGlobal():
			all = append(all, restriction{node: graph.ID(id)})
		case n.Op != graph.Leaf && n.Op != graph.Member && n.Op != graph.Abs && n.Op != graph.Lookup:
			if implied := e.Implied(n); !implied.SubsetOf(n.Domain) {
				all = append(all, restriction{graph.ID(id), implied})
			}
		}
	}
	return all
}

func (e *encoder) enforce(id graph.ID, implied expr.Set) {
	switch n := &e.Nodes[id]; n.Op {
	case graph.AllDifferent:
		e.allDifferent(n.Args, n.Data.Set)
	case graph.Table:
		e.table(n.Args, e.Matching(n.Args, n.Data.Rows))
	case graph.Forbid:
		e.forbid(n.Args, e.Matching(n.Args, n.Data.Rows))
	case graph.Regular:
		e.regular(n.Args, n.Data)
	case graph.Channel:
		e.channel(n.Args[:n.Data.Split], n.Args[n.Data.Split:])
	case graph.Circuit:
		e.circuit(n.Args)
	case graph.Element:
		for i := range e.Values(n.Args[0]) {
			e.add(e.equal(n.Args[0], i).not(), e.member(n.Args[1+i], n.Domain))
		}
	default:
		e.enforceDomain(id, implied)
	}
}

// enforceDomain keeps a node in its domain, given that it is in implied.
func (e *encoder) enforceDomain(id graph.ID, implied expr.Set) {
	const fewSums, shortGap = 8, 4
	n, v := &e.Nodes[id], graph.Whole(id)
	d := n.Domain
	if byValues, byOrder := e.equatesBy(id); byValues && n.Size <= fewSums && n.Size <= implied.Size()/2 {
		e.supportSums(always, n.Args[0], n.Args[1], d)
		if !byOrder {
			return
		}
	}
	if d.Min() > implied.Min() {
		e.imposeAtLeast(always, v, d.Min())
	}
	if d.Max() < implied.Max() {
		e.imposeAtLeast(always, v.Neg(), -d.Max())
	}
	for i := 1; i < len(d); i++ {
		gap := implied.Intersect(expr.Range(d[i-1].Hi+1, d[i].Lo-1))
		if len(gap) == 0 {
			continue
		}
		if gap.Size() <= shortGap && e.excludesDirectly(id) {
			for value := range gap.All() {
				e.imposeOther(always, id, value)
			}
		} else {
			// The literal's two definitions put the node on one side of the gap or the other.
			e.useBoth(e.atLeast(v, d[i].Lo))
		}
	}
}

// nest guards a recursion down the graph, which may be as deep as the model is long.
func (e *encoder) nest() {
	const mostNesting = 1_000_000
	e.nesting += 4
	if e.nesting > mostNesting {
		e.TooLarge(mostNesting, "nested calls")
	}
}

func (e *encoder) unnest() { e.nesting -= 4 }
