package local

import (
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
)

// vertexSet adds, removes and lists vertices in constant time each.
type vertexSet struct {
	members []graph.Vertex
	place   []int32 // one more than the index in members, or 0
}

func newVertexSet(n int) vertexSet {
	return vertexSet{members: make([]graph.Vertex, 0, n), place: make([]int32, n)}
}

func (s *vertexSet) clear() {
	s.members = s.members[:0]
	clear(s.place)
}

func (s *vertexSet) add(v graph.Vertex) {
	if s.place[v] == 0 {
		s.members = append(s.members, v)
		s.place[v] = int32(len(s.members))
	}
}

func (s *vertexSet) remove(v graph.Vertex) {
	if i := s.place[v]; i != 0 {
		last := s.members[len(s.members)-1]
		s.members[i-1], s.place[last] = last, i
		s.members, s.place[v] = s.members[:len(s.members)-1], 0
	}
}

// replace puts v, which is no member, in the place of one.
func (s *vertexSet) replace(member, v graph.Vertex) {
	i := s.place[member]
	s.members[i-1], s.place[v], s.place[member] = v, i, 0
}

func (s *vertexSet) has(v graph.Vertex) bool { return s.place[v] != 0 }

// sample returns the members that a step looks at. Of very many it takes a few at
// random, or a huge graph would cost quadratic time.
func (s *vertexSet) sample(random *rng.Source) []graph.Vertex {
	const many, few = 400, 16
	if len(s.members) <= many {
		return s.members
	}
	return s.members[random.Below(len(s.members)-few+1):][:few]
}
