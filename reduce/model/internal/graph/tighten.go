package graph

import (
	"slices"

	"github.com/skewball/skewball/reduce/model/internal/expr"
)

// Tighten gets this much work, in the guard's steps, and that much more for each
// operand. The fixpoint may be further off: x < y < x loses one value a round.
const (
	tightenWork       = 2_000_000
	tightenPerOperand = 12
)

// Tighten narrows the domains, upwards from arguments and downwards to them, until
// none changes or its work is spent. The domain of a Member, Abs or Lookup is then
// implied by that of its argument, and needs no clause.
func (g *Graph) Tighten() {
	starts, users := g.users()
	queued := make([]bool, len(g.Nodes))
	var round, next []ID
	enqueue := func(id ID) {
		if !queued[id] && g.Nodes[id].Op != Leaf {
			queued[id] = true
			next = append(next, id)
		}
	}
	for id := range slices.Backward(g.Nodes) {
		enqueue(ID(id))
	}
	limit := g.work + tightenWork + tightenPerOperand*g.size
	for len(next) > 0 && g.work < limit && !g.Hasty {
		round, next = next, round[:0]
		for _, id := range round {
			g.changed = g.changed[:0]
			g.revise(id)
			queued[id] = false
			for _, changed := range g.changed {
				if changed != id {
					enqueue(changed)
				}
				g.Spend(int(starts[changed+1] - starts[changed]))
				for _, user := range users[starts[changed]:starts[changed+1]] {
					enqueue(user)
				}
			}
		}
	}
	if len(next) > 0 {
		for id := range slices.Backward(g.Nodes) {
			g.narrow(&g.Nodes[id])
		}
	}
}

// users lists the nodes that have node i as an argument, in users[starts[i]:starts[i+1]].
func (g *Graph) users() (starts []int32, users []ID) {
	starts = make([]int32, len(g.Nodes)+1)
	for i := range g.Nodes {
		for _, arg := range g.Nodes[i].Args {
			starts[arg.Node]++
		}
	}
	for i := range g.Nodes {
		starts[i+1] += starts[i]
	}
	users = make([]ID, starts[len(g.Nodes)])
	for i := range g.Nodes {
		for _, arg := range g.Nodes[i].Args {
			starts[arg.Node]--
			users[starts[arg.Node]] = ID(i)
		}
	}
	return starts, users
}

func (g *Graph) revise(id ID) {
	n := &g.Nodes[id]
	if !n.Op.IsGlobal() {
		implied := g.Implied(n)
		g.Restrict(Whole(id), implied)
		if implied.SubsetOf(n.Domain) {
			return
		}
	}
	g.narrow(n)
}

// narrow takes from n's arguments values that would put it outside its domain.
func (g *Graph) narrow(n *Node) {
	g.Spend(len(n.Args))
	switch n.Op {
	case Linear:
		g.narrowSum(n)
	case Member, Abs, Lookup:
		g.Restrict(n.Args[0], g.Preimage(n, n.Domain))
	case Max:
		g.narrowMax(n)
	case Element:
		g.narrowElement(n)
	case Mul:
		g.narrowFactor(n, n.Args[0], n.Args[1])
		g.narrowFactor(n, n.Args[1], n.Args[0])
	case AllDifferent:
		g.narrowAllDifferent(n)
	case Table:
		g.narrowTable(n)
	case Circuit:
		g.narrowTour(n.Args)
	}
}

func (g *Graph) narrowSum(n *Node) {
	lo, hi := g.SumBounds(n.Args)
	above, below := n.Domain.Max()-lo, hi-n.Domain.Min()
	if above < 0 || below < 0 {
		g.Stop(ErrUnsat)
	}
	for _, t := range n.Args {
		least, most := g.Bounds(t)
		if most-least == hi-lo { // the other terms are fixed
			g.Restrict(View{t.Node, t.Scale, lo - least}, n.Domain)
		} else {
			g.Bound(t, most-below, least+above)
		}
	}
	if len(n.Args) == 2 && n.Size == 1 {
		a, b, sum := n.Args[0], n.Args[1], n.Domain.Min()
		g.Restrict(a, g.Domain(View{b.Node, -b.Scale, sum}))
		g.Restrict(b, g.Domain(View{a.Node, -a.Scale, sum}))
	}
}

func (g *Graph) narrowMax(n *Node) {
	var reaching View
	count := 0
	for _, x := range n.Args {
		g.Bound(x, -Limit, n.Domain.Max())
		if g.Max(x) >= n.Domain.Min() {
			reaching, count = x, count+1
		}
	}
	if count == 1 {
		g.Restrict(reaching, n.Domain)
	}
}

func (g *Graph) narrowElement(n *Node) {
	index, items := n.Args[0], n.Args[1:]
	var possible []int64
	for i := range g.Values(index) {
		if g.Pull(items[i], n.Domain).Meets(g.Nodes[items[i].Node].Domain) {
			possible = append(possible, i)
		}
	}
	g.Restrict(index, expr.Values(possible))
	if len(possible) == 1 {
		g.Restrict(items[possible[0]], n.Domain)
	}
}

// narrowFactor narrows x in the product n of x and y.
func (g *Graph) narrowFactor(n *Node, x, y View) {
	if !n.Domain.Contains(0) {
		g.Exclude(y, 0)
	}
	if g.Can(y, 0) {
		return
	}
	reach := max(-n.Domain.Min(), n.Domain.Max()) / min(g.Ceil(y, 1), -g.Floor(y, -1))
	g.Bound(x, -reach, reach)
	if g.Min(y) > 0 && n.Domain.Min() >= 0 {
		g.Bound(x, CeilDiv(n.Domain.Min(), g.Max(y)), reach)
	}
}

func (g *Graph) narrowAllDifferent(n *Node) {
	var taken []int64
	for _, x := range n.Args {
		if g.Size(x) == 1 && !n.Data.Set.Contains(g.Min(x)) {
			taken = append(taken, g.Min(x))
		}
	}
	all, used := g.AllValues(n.Args), expr.Values(taken)
	if used.Size() < int64(len(taken)) || all.Size() < int64(len(n.Args)) && !all.Meets(n.Data.Set) {
		g.Stop(ErrUnsat)
	}
	free := used.Complement(-Limit, Limit)
	open := slices.DeleteFunc(slices.Clone(n.Args), func(x View) bool { return g.Size(x) == 1 })
	for _, x := range open {
		g.Spend(len(free))
		g.Restrict(x, free)
	}
}

func (g *Graph) narrowTable(n *Node) {
	rows := g.Matching(n.Args, n.Data.Rows)
	if len(rows) == 0 {
		g.Stop(ErrUnsat)
	}
	if len(rows) < len(n.Data.Rows) {
		n.Data = &expr.Data{Rows: rows}
	}
	column := make([]int64, len(rows))
	for i, x := range n.Args {
		for r, row := range rows {
			column[r] = row[i]
		}
		slices.Sort(column)
		if column[0] != expr.Any {
			g.Restrict(x, expr.Values(column))
		}
	}
}

// Matching returns the rows that xs can match.
func (g *Graph) Matching(xs []View, rows [][]int64) [][]int64 {
	g.Spend(len(xs) * len(rows))
	impossible := func(row []int64) bool {
		for i, value := range row {
			if value != expr.Any && !g.Can(xs[i], value) {
				return true
			}
		}
		return false
	}
	if !slices.ContainsFunc(rows, impossible) {
		return rows
	}
	return slices.DeleteFunc(slices.Clone(rows), impossible)
}
