package lookahead

import (
	"cmp"
	"container/heap"
	"context"
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// Branch is one step down the tree: Var = Color if Stays, and else Var ≠ Color.
type Branch struct {
	Var   csp.Var
	Color csp.Color
	Stays bool
}

// splitCube is a cube of the tree that Split grows.
type splitCube struct {
	path     []literal
	facts    []literal // from failed probes, here and above
	next     []literal // atoms to branch on, best first; none if refuted or fully assigned
	bits     float64   // the logarithm of its estimated cost
	share    float64   // the logarithm of its share of the tree
	odds     float64   // the share of it in which next[0] holds
	children []*splitCube
}

type splitter struct {
	reducer
	prober
	ctx     context.Context
	meter   work.Meter
	root    *node
	scratch node
	freedom float64 // of the root
}

// Split returns the leaves of a search tree of f from left to right, each as the
// path to it: count of them, or fewer if the tree ends before. It always divides
// the leaf that looks hardest. It fails only when ctx ends.
func Split(ctx context.Context, f *csp.Formula, count int) ([][]Branch, error) {
	f, original := core(f, tuning.SplitLiterals)
	root, consistent := newRoot(f)
	s := &splitter{ctx: ctx, root: root}
	s.reducer, s.prober = reducer{meter: &s.meter, patience: tuning.SplitPatience}, newProber(root, &s.meter)
	if !consistent || !s.reduce(root, root) || len(root.free) == 0 {
		return [][]Branch{nil}, nil
	}
	s.freedom = freedom(root)
	tree := &splitCube{}
	s.examine(tree)
	for leaves, hardest := 1, (cubeHeap{tree}); leaves < count && len(hardest) > 0 && ctx.Err() == nil; {
		if q := heap.Pop(&hardest).(*splitCube); len(q.next) > 0 {
			s.divide(q)
			heap.Push(&hardest, q.children[0])
			heap.Push(&hardest, q.children[1])
			leaves++
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return s.leaves(tree, original), nil
}

func (s *splitter) divide(q *splitCube) {
	atom := q.next[0]
	child := func(l literal, odds float64, next []literal) *splitCube {
		c := &splitCube{path: append(slices.Clip(q.path), l), facts: slices.Clip(q.facts), next: next, odds: 0.5}
		c.share, c.bits = q.share+math.Log2(odds), q.bits+math.Log2(odds)
		if s.meter.Spent() < tuning.SplitWork {
			s.examine(c)
		}
		return c
	}
	others := slices.DeleteFunc(slices.Clone(q.next), func(a literal) bool {
		return s.root.variable(a) == s.root.variable(atom)
	})
	q.children = []*splitCube{child(atom, q.odds, others), child(atom.Not(), 1-q.odds, q.next[1:])}
	q.facts, q.next = nil, nil
}

// examine looks ahead from q, for its cost and where to branch.
func (s *splitter) examine(q *splitCube) {
	n := &s.scratch
	n.inherit(s.root)
	q.next = nil
	if slices.ContainsFunc(slices.Concat(q.path, q.facts), func(l literal) bool { return !n.assign(l) }) {
		return
	}
	for source := s.root; s.ctx.Err() == nil && s.reduce(n, source) && len(n.free) > 0; source = n {
		s.listAtoms(n)
		s.weigh(n) // an extra round, as the parent's weights are not kept
		if !s.look(n) {
			return
		}
		for _, a := range s.failed {
			q.facts = append(q.facts, a.Not())
		}
		atom, ok := s.choose(n)
		if !ok && s.meter.Spent() < 2*tuning.SplitWork {
			continue
		}
		q.next = s.reserve(n, atom, ok)
		if len(q.next) > 0 {
			q.odds = 1 / float64(n.allowed[n.variable(q.next[0])])
		}
		q.bits = q.share + tuning.SplitFreedomBits*freedom(n)/s.freedom
		return
	}
}

// reserve lists all colors but the last of the best-ranked variables, after the
// chosen atom if there is one.
func (s *splitter) reserve(n *node, atom literal, chosen bool) (atoms []literal) {
	places := make([]int, len(n.free))
	for i := range places {
		places[i] = i
	}
	slices.SortStableFunc(places, func(i, j int) int { return cmp.Compare(s.ranks[j], s.ranks[i]) })
	s.meter.Add(work.Ticks(len(places)) * 100)
	if chosen {
		atoms = append(atoms, atom)
	}
	for _, i := range places[:min(len(places), tuning.SplitReserve)] {
		x := n.free[i]
		if chosen && x == n.variable(atom) {
			continue
		}
		for c, left := csp.Color(0), n.allowed[x]; left > 1; c++ {
			if n.value[n.atom(x, c)] == open {
				atoms = append(atoms, n.atom(x, c))
				left--
			}
		}
	}
	return atoms
}

// freedom is the logarithm of the number of assignments left.
func freedom(n *node) (bits float64) {
	for _, x := range n.free {
		bits += math.Log2(float64(n.allowed[x]))
	}
	return bits
}

func (s *splitter) leaves(q *splitCube, original []csp.Var) (paths [][]Branch) {
	var walk func(q *splitCube, path []Branch)
	walk = func(q *splitCube, path []Branch) {
		if q.children == nil {
			paths = append(paths, slices.Clone(path))
			return
		}
		atom := q.children[0].path[len(path)]
		x := s.root.variable(atom)
		c := csp.Color(0)
		for s.root.atom(x, c) != atom {
			c++
		}
		walk(q.children[0], append(path, Branch{original[x], c, true}))
		walk(q.children[1], append(path, Branch{original[x], c, false}))
	}
	walk(q, nil)
	return paths
}

// cubeHeap is a heap with the costliest on top.
type cubeHeap []*splitCube

func (h cubeHeap) Len() int           { return len(h) }
func (h cubeHeap) Less(i, j int) bool { return h[i].bits > h[j].bits }
func (h cubeHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *cubeHeap) Push(q any)        { *h = append(*h, q.(*splitCube)) }

func (h *cubeHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
