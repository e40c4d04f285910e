package coloring

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/skewball/skewball/csp"
)

// maxExpanded is the most edges that Expand lists, in half a gigabyte.
const maxExpanded = 1 << 26

// ErrTooDense marks a graph whose groups stand for too many edges to list.
var ErrTooDense = errors.New("the graph has too many edges to list")

// grouping is a graph as cliques that cover its edges.
type grouping struct {
	memberStarts []int32
	members      []Vertex // ascending for each group
	joinedStarts []int32
	joined       []int32 // the groups of each vertex, ascending
	longest      int
	name         func(Vertex) string
	size         func() int // counts the edges

	expanding sync.Mutex
	expanded  atomic.Bool
}

// NewGroupGraph builds a graph on vertices 0 to n-1, in which the members of each
// group are neighbors: the rows of a matrix, say, or the games of a team. It copies
// the groups, and merges repeats within one. With a nil name, vertices have numbers.
//
// A group costs its length and not its square, until something needs the edges
// one by one. Neighbors and Edges do; see Expand.
func NewGroupGraph(n int, groups iter.Seq[[]Vertex], name func(Vertex) string) (*Graph, error) {
	if n < 0 || n > math.MaxInt32 {
		return nil, fmt.Errorf("coloring: no graph has %d vertices", n)
	}
	if groups == nil {
		return nil, errors.New("coloring: there are no groups")
	}
	s := &grouping{memberStarts: []int32{0}, name: name}
	for group := range groups {
		if len(s.members)+len(group) > math.MaxInt32 || len(s.memberStarts) == math.MaxInt32 {
			return nil, errors.New("coloring: a graph holds fewer than 2³¹ groups and memberships")
		}
		start := len(s.members)
		s.members = append(s.members, group...)
		slices.Sort(s.members[start:])
		group = slices.Compact(s.members[start:])
		if len(group) > 0 && (group[0] < 0 || int(group[len(group)-1]) >= n) {
			return nil, fmt.Errorf("coloring: group %d leaves the vertices 0..%d", len(s.memberStarts)-1, n-1)
		}
		s.members = s.members[:start+len(group)]
		s.memberStarts = append(s.memberStarts, int32(len(s.members)))
		s.longest = max(s.longest, len(group))
	}
	s.transpose(n)
	s.size = sync.OnceValue(func() int {
		arcs := 0
		for _, neighbors := range s.neighborhoods(context.Background(), n) {
			arcs += len(neighbors)
		}
		return arcs / 2
	})
	return &Graph{order: n, groups: s}, nil
}

func (s *grouping) transpose(n int) {
	next := make([]int32, n+2)
	for _, v := range s.members {
		next[int(v)+2]++
	}
	for v := range n {
		next[v+2] += next[v+1]
	}
	s.joined = make([]int32, len(s.members))
	for i := range s.len() {
		for _, v := range s.group(i) {
			s.joined[next[v+1]] = i
			next[v+1]++
		}
	}
	s.joinedStarts = next[:n+1]
}

func (s *grouping) len() int32 { return int32(len(s.memberStarts) - 1) }

func (s *grouping) group(i int32) []Vertex {
	return slices.Clip(s.members[s.memberStarts[i]:s.memberStarts[i+1]])
}

func (s *grouping) of(v Vertex) []int32 {
	return slices.Clip(s.joined[s.joinedStarts[v]:s.joinedStarts[v+1]])
}

// Groups returns the number of groups, which is 0 for a graph given by its edges.
func (g *Graph) Groups() int {
	if g.groups == nil {
		return 0
	}
	return int(g.groups.len())
}

// Group returns the members of group i in ascending order. The caller must not
// change them.
func (g *Graph) Group(i int) []Vertex {
	if i < 0 || i >= g.Groups() {
		return nil
	}
	return g.groups.group(int32(i))
}

// GroupsOf returns the groups that hold v in ascending order. The caller must not
// change them.
func (g *Graph) GroupsOf(v Vertex) []int32 {
	if g.groups == nil || !g.has(v) {
		return nil
	}
	return g.groups.of(v)
}

// share reports whether a group holds both u and v.
func (s *grouping) share(u, v Vertex) bool {
	few, many := s.of(u), s.of(v)
	if len(few) > len(many) {
		few, many = many, few
	}
	return slices.ContainsFunc(few, func(i int32) bool {
		_, found := slices.BinarySearch(many, i)
		return found
	})
}

// clash returns two members of a group that have one color.
func (s *grouping) clash(c Coloring) (u, v Vertex, found bool) {
	t := newTally(c)
	for i := range s.len() {
		t.clear()
		group := s.group(i)
		for _, v := range group {
			if t.add(v) > 1 {
				return group[slices.IndexFunc(group, func(u Vertex) bool { return c[u] == c[v] })], v, true
			}
		}
	}
	return 0, 0, false
}

// tally counts the colors of one set of vertices after another.
type tally struct {
	colors  Coloring // renamed if need be, so that none is far above the number of vertices
	counts  []int32
	counted []csp.Color
}

func newTally(c Coloring) *tally {
	if c.Colors() > len(c) {
		used := slices.Compact(slices.Sorted(slices.Values(c)))
		c = slices.Clone(c)
		for v, color := range c {
			if rank, _ := slices.BinarySearch(used, color); color >= 0 {
				c[v] = csp.Color(rank)
			}
		}
	}
	return &tally{colors: c, counts: make([]int32, len(c))}
}

// add counts v, and returns how many now have its color. One without a color never counts.
func (t *tally) add(v Vertex) int32 {
	c := t.colors[v]
	if c < 0 {
		return 0
	}
	t.counts[c]++
	t.counted = append(t.counted, c)
	return t.counts[c]
}

// alike returns how many of those counted have v's color.
func (t *tally) alike(v Vertex) int32 {
	if t.colors[v] < 0 {
		return 0
	}
	return t.counts[t.colors[v]]
}

func (t *tally) clear() {
	for _, c := range t.counted {
		t.counts[c] = 0
	}
	t.counted = t.counted[:0]
}

// Expand lists the edges of a graph that is given as groups, which Neighbors and
// Edges otherwise do whatever the cost. It fails if ctx ends first, and with
// ErrTooDense beyond 2²⁶ edges. It does nothing a second time, or to another graph.
func (g *Graph) Expand(ctx context.Context) error {
	if g.groups == nil {
		return nil
	}
	return g.expand(ctx, maxExpanded)
}

func (g *Graph) expandAnyway() {
	if !g.groups.expanded.Load() {
		_ = g.expand(context.Background(), math.MaxInt/2) // nothing can stop it
	}
}

func (g *Graph) expand(ctx context.Context, limit int) error {
	s := g.groups
	s.expanding.Lock()
	defer s.expanding.Unlock()
	if s.expanded.Load() {
		return nil
	}
	tooDense := fmt.Errorf("%w: over %d", ErrTooDense, limit)
	if int64(s.longest)*int64(s.longest-1)/2 > int64(limit) {
		return tooDense
	}
	next := make([]int, g.order+2)
	for v, neighbors := range s.neighborhoods(ctx, g.order) {
		next[int(v)+2] = next[v+1] + len(neighbors)
		if next[int(v)+2] > 2*limit {
			return tooDense
		}
	}
	// Each vertex joins its neighbors' lists in turn, which leaves them in order.
	lists := make([]Vertex, next[g.order+1])
	for v, neighbors := range s.neighborhoods(ctx, g.order) {
		for _, u := range neighbors {
			lists[next[u+1]] = v
			next[u+1]++
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	g.starts, g.neighbors = next[:g.order+1], lists
	s.expanded.Store(true)
	return nil
}

// neighborhoods yields each vertex with its neighbors in no order, until ctx ends.
func (s *grouping) neighborhoods(ctx context.Context, n int) iter.Seq2[Vertex, []Vertex] {
	return func(yield func(Vertex, []Vertex) bool) {
		seenBy := make([]Vertex, n)
		var neighbors []Vertex
		for v := range Vertex(n) {
			if ctx.Err() != nil {
				return
			}
			neighbors, seenBy[v] = neighbors[:0], v+1
			for _, i := range s.of(v) {
				for _, u := range s.group(i) {
					if seenBy[u] != v+1 {
						neighbors, seenBy[u] = append(neighbors, u), v+1
					}
				}
			}
			if !yield(v, neighbors) {
				return
			}
		}
	}
}
