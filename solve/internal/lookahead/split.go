package lookahead

import (
	"cmp"
	"container/heap"
	"context"
	"math"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

// Branch is one step down the tree: Var stays on Color, or moves on from it.
type Branch struct {
	Var   csp.Var
	Color csp.Color
	Stays bool
}

const (
	// splitWork is what Split spends on looking ahead. Below the nodes that it
	// could afford, it branches on their best-ranked variables in turn.
	splitWork = 5000 * work.Millisecond
	// splitLiterals is the most that Split looks at, of a larger formula.
	splitLiterals = 1 << 22
	// splitPatience limits how far it follows a chain of implications.
	splitPatience = 50
	// reserveVars is how many variables a node names for branching blindly.
	reserveVars = 24
	// freedomBits is how many halvings of its share would make up for a node
	// having lost all the freedom of the root.
	freedomBits = 100
)

// twig is a node of the tree that Split grows.
type twig struct {
	path     []literal
	facts    []literal // from failed probes, here and above
	next     []literal // atoms to branch on, best first; none if refuted or fully assigned
	bits     float64   // the logarithm of its estimated cost
	share    float64   // the logarithm of its share of the tree
	odds     float64   // the share of it in which next[0] holds
	children []*twig
}

type splitter struct {
	reducer
	prober
	root    *node
	scratch node
	freedom float64 // of the root
}

// Split returns the leaves of a search tree of f from left to right, each as the
// path to it: count of them, or fewer if the tree ends before. It always divides
// the leaf that looks hardest. It fails only when ctx ends.
func Split(ctx context.Context, f *csp.Formula, count int) ([][]Branch, error) {
	f, original := core(f, splitLiterals)
	root, consistent := newRoot(f)
	s := splitter{root: root, prober: newProber(root), reducer: reducer{patience: splitPatience}}
	if !consistent || !s.reduce(root, root) || len(root.free) == 0 {
		return [][]Branch{nil}, nil
	}
	s.freedom = freedom(root)
	tree := &twig{}
	s.examine(tree)
	for leaves, hardest := 1, (twigs{tree}); leaves < count && len(hardest) > 0; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if t := heap.Pop(&hardest).(*twig); len(t.next) > 0 {
			s.divide(t)
			heap.Push(&hardest, t.children[0])
			heap.Push(&hardest, t.children[1])
			leaves++
		}
	}
	return s.leaves(tree, original), nil
}

func (s *splitter) divide(t *twig) {
	atom := t.next[0]
	child := func(l literal, odds float64, next []literal) *twig {
		c := &twig{path: append(slices.Clip(t.path), l), facts: slices.Clip(t.facts), next: next, odds: 0.5}
		c.share, c.bits = t.share+math.Log2(odds), t.bits+math.Log2(odds)
		if s.reducer.work+s.prober.work < splitWork {
			s.examine(c)
		}
		return c
	}
	others := slices.DeleteFunc(slices.Clone(t.next), func(a literal) bool {
		return s.root.variable(a) == s.root.variable(atom)
	})
	t.children = []*twig{child(atom, t.odds, others), child(atom.Not(), 1-t.odds, t.next[1:])}
	t.facts, t.next = nil, nil
}

// examine looks ahead from t, for its cost and where to branch.
func (s *splitter) examine(t *twig) {
	n := &s.scratch
	n.inherit(s.root)
	t.next = nil
	if slices.ContainsFunc(slices.Concat(t.path, t.facts), func(l literal) bool { return !n.assign(l) }) {
		return
	}
	for source := s.root; s.reduce(n, source) && len(n.free) > 0; source = n {
		s.listAtoms(n)
		s.weigh(n) // an extra round, as the parent's weights are not kept
		if !s.look(n) {
			return
		}
		for _, a := range s.failed {
			t.facts = append(t.facts, a.Not())
		}
		atom, ok := s.choose(n)
		if !ok && s.reducer.work+s.prober.work < 2*splitWork {
			continue
		}
		t.next = s.reserve(n, atom, ok)
		if len(t.next) > 0 {
			t.odds = 1 / float64(n.allowed[n.variable(t.next[0])])
		}
		t.bits = t.share + freedomBits*freedom(n)/s.freedom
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
	s.prober.work += work.Ticks(len(places)) * 100
	if chosen {
		atoms = append(atoms, atom)
	}
	for _, i := range places[:min(len(places), reserveVars)] {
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

func (s *splitter) leaves(t *twig, original []csp.Var) (paths [][]Branch) {
	var walk func(t *twig, path []Branch)
	walk = func(t *twig, path []Branch) {
		if t.children == nil {
			paths = append(paths, slices.Clone(path))
			return
		}
		atom := t.children[0].path[len(path)]
		x := s.root.variable(atom)
		c := csp.Color(0)
		for s.root.atom(x, c) != atom {
			c++
		}
		walk(t.children[0], append(path, Branch{original[x], c, true}))
		walk(t.children[1], append(path, Branch{original[x], c, false}))
	}
	walk(t, nil)
	return paths
}

// twigs is a heap with the costliest on top.
type twigs []*twig

func (h twigs) Len() int           { return len(h) }
func (h twigs) Less(i, j int) bool { return h[i].bits > h[j].bits }
func (h twigs) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *twigs) Push(t any)        { *h = append(*h, t.(*twig)) }

func (h *twigs) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
