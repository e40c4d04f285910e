package fractional

import (
	"slices"

	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// program maximizes the total weight such that no known set weighs more than 1.
//
// It is solved by the proximal point method, with Hildreth's row action for each
// step. Unlike the simplex method this needs no matrix, and its weights are even
// and move slowly, so that few sets need be generated.
//
// Each set has a share, its amount in a fractional coloring. A vertex's weight is
// its previous one plus stride times the amount by which the shares fail to cover
// it.
//
// Products are converted before they are added, which keeps compilers from fusing
// the two and so makes the result the same on all machines.
type program struct {
	sets    []set
	known   map[uint64]bool // the sets' hashes
	keys    []uint64        // a set's hash is the sum of its vertices' keys
	stride  float64
	raw     []float64 // the weights before negative ones are cut off
	weights []float64
	random  *rng.Source
}

type set struct {
	vertices []graph.Vertex
	share    float64
	idle     int
}

func newProgram(n int, weight float64, random *rng.Source) *program {
	p := &program{known: map[uint64]bool{}, keys: make([]uint64, n), stride: 0.3 * weight, random: random}
	for v := range p.keys {
		p.keys[v] = random.Uint64()
	}
	p.raw = slices.Repeat([]float64{weight}, n)
	p.weights = slices.Clone(p.raw)
	return p
}

func (p *program) hash(vertices []graph.Vertex) (sum uint64) {
	for _, v := range vertices {
		sum += p.keys[v]
	}
	return sum
}

// add copies an independent set, and reports whether it is new.
func (p *program) add(vertices []graph.Vertex) bool {
	hash := p.hash(vertices)
	if len(vertices) == 0 || p.known[hash] {
		return false
	}
	p.known[hash] = true
	p.sets = append(p.sets, set{vertices: slices.Clone(vertices)})
	return true
}

func (p *program) weigh(vertices []graph.Vertex) (sum float64) {
	for _, v := range vertices {
		sum += p.weights[v]
	}
	return sum
}

// descend adjusts each set's share in turn to bring its weight to 1.
func (p *program) descend(m *work.Meter, times int) {
	rng.Shuffle(p.random, p.sets)
	for ; times > 0 && !m.Stopped(); times-- {
		effort := 0
		for i := range p.sets {
			s := &p.sets[i]
			excess := p.weigh(s.vertices) - 1
			effort += 10 + len(s.vertices)
			if excess <= 0 && s.share == 0 {
				continue
			}
			change := max(-s.share, excess/(p.stride*float64(len(s.vertices))))
			s.share += change
			for _, v := range s.vertices {
				p.raw[v] -= float64(change * p.stride)
				p.weights[v] = max(p.raw[v], 0)
			}
			effort += 10 + 2*len(s.vertices)
		}
		m.Spend(effort)
	}
}

// shortfalls returns by how much the shares fail to cover each vertex.
func (p *program) shortfalls() []float64 {
	short := slices.Repeat([]float64{1}, len(p.weights))
	for _, s := range p.sets {
		for _, v := range s.vertices {
			short[v] -= s.share
		}
	}
	return short
}

// proximalStep goes on from the present weights, and drops idle sets.
func (p *program) proximalStep() {
	for v, short := range p.shortfalls() {
		p.raw[v] = p.weights[v] + float64(p.stride*short)
		p.weights[v] = max(p.raw[v], 0)
	}
	for i := range p.sets {
		s := &p.sets[i]
		s.idle++
		if s.share > 0 {
			s.idle = 0
		} else if s.idle > tuning.ProgramPatience {
			delete(p.known, p.hash(s.vertices))
		}
	}
	p.sets = slices.DeleteFunc(p.sets, func(s set) bool { return s.idle > tuning.ProgramPatience })
}

// cover returns the size of a fractional coloring, which no weights can exceed.
func (p *program) cover() (sum float64) {
	for _, s := range p.sets {
		sum += s.share
	}
	for _, short := range p.shortfalls() {
		sum += max(short, 0)
	}
	return sum
}

func (p *program) total() (sum float64) {
	for _, weight := range p.weights {
		sum += weight
	}
	return sum
}

// heaviest returns the greatest weight of a known set.
func (p *program) heaviest() (most float64) {
	for _, s := range p.sets {
		most = max(most, p.weigh(s.vertices))
	}
	return most
}
