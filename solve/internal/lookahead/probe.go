package lookahead

import (
	"math/bits"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// lanes has a bit for each of 64 propagations that run at once. Each lane but
// the last assumes one atom, its probe.
type lanes uint64

const (
	probeLanes       = 63
	baseLane   lanes = 1 << probeLanes // assumes nothing
	allLanes         = ^lanes(0)
)

// prober looks ahead from a node: it weighs the atoms, tries the most promising
// ones, rules out those that fail, and picks the variable to branch on.
type prober struct {
	atoms      []literal // open, grouped by variable
	pressure   []float32 // by atom: how much it would constrain
	shortening []float32 // by atom: the part of that from nogoods longer than 2
	dilution   []float32 // by number of allowed colors
	ranks      []uint8   // by place in the node's free list
	candidates []csp.Var
	probes     []literal   // by lane
	holdsIn    []lanes     // by literal
	seen       []lanes     // by place in the free list: lanes where it has a color
	scores     [64]float32 // by lane
	failed     []literal   // probes that failed, each given those before it
	meter      *work.Meter
}

func newProber(root *node, m *work.Meter) prober {
	p := prober{
		meter:      m,
		atoms:      make([]literal, len(root.value)+1),
		pressure:   make([]float32, len(root.value)),
		shortening: make([]float32, len(root.value)),
		dilution:   make([]float32, root.colors+1),
		ranks:      make([]uint8, len(root.allowed)),
		candidates: make([]csp.Var, probeLanes+1),
		holdsIn:    make([]lanes, len(root.value)),
		seen:       make([]lanes, len(root.allowed)),
	}
	for colors := 2; colors <= root.colors; colors++ {
		p.dilution[colors] = 4 / (float32(colors) * float32(colors) * float32(colors-1))
	}
	return p
}

// look probes a reduced node that is not solved, and assigns what it learns.
// It reports false if the node has no solution. Either way p.failed says why.
// Ending its passes early loses inferences, never answers.
func (p *prober) look(n *node) bool {
	p.listAtoms(n)
	p.weigh(n)
	p.preselect(n)
	p.start(n)
	var dead lanes
	for range tuning.ProbePasses {
		p.propagate(n)
		moving, conflicts := p.settle(n)
		if conflicts&baseLane != 0 {
			return false
		}
		fresh := conflicts &^ dead
		dead |= conflicts
		if fresh == 0 && bits.OnesCount64(uint64(moving&^dead)) <= tuning.ProbeStragglers {
			break
		}
		p.ruleOut(fresh)
	}
	return len(p.failed) == 0 || p.adopt(n)
}

// start gives each color of each candidate a lane.
func (p *prober) start(n *node) {
	for _, a := range p.atoms {
		p.holdsIn[a], p.holdsIn[a.Not()] = 0, 0
	}
	clear(p.seen[:len(n.free)])
	p.probes, p.failed = p.probes[:0], p.failed[:0]
	for _, x := range p.candidates {
		own := (lanes(1)<<n.allowed[x] - 1) << len(p.probes)
		for c := range csp.Color(n.colors) {
			if a := n.atom(x, c); n.value[a] == open {
				lane := lanes(1) << len(p.probes)
				p.holdsIn[a], p.holdsIn[a.Not()] = lane, own&^lane
				p.probes = append(p.probes, a)
			}
		}
	}
}

// propagate applies each nogood of length 2 or 3 once, in all lanes. Longer ones
// seldom yield a unit under a single probe, and are left to the reducer.
func (p *prober) propagate(n *node) {
	in := p.holdsIn
	for list, i := n.nogoods[2], 0; i < len(list)-1; i += 2 {
		a, b := list[i], list[i+1]
		in[a^1] |= in[b]
		in[b^1] |= in[a]
	}
	for list, i := n.nogoods[3], 0; i < len(list)-2; i += 3 {
		a, b, c := list[i], list[i+1], list[i+2]
		inA, inB, inC := in[a], in[b], in[c]
		in[a^1] |= inB & inC
		in[b^1] |= inA & inC
		in[c^1] |= inA & inB
	}
	p.meter.Add(work.Ticks(len(n.nogoods[2])+len(n.nogoods[3]))*probeWork/16 + work.Ticks(len(p.atoms))*settleWork/16)
}

// settle gives each variable its last color in the lanes where it has only one.
// It returns the lanes with news since the last call, and those where some
// variable has no color.
func (p *prober) settle(n *node) (moving, conflicts lanes) {
	in := p.holdsIn
	if n.colors == 2 {
		seen := p.seen[:len(n.free)]
		for i, x := range n.free {
			yes, no := in[2*x], in[2*x+1]
			conflicts |= yes & no
			moving |= (yes | no) ^ seen[i]
			seen[i] = yes | no
		}
		return moving, conflicts
	}
	atoms := p.atoms
	for _, x := range n.free {
		own := atoms[:n.allowed[x]]
		atoms = atoms[len(own):]
		var some, several lanes
		for _, a := range own {
			allowed := ^in[a^1]
			several |= some & allowed
			some |= allowed
		}
		conflicts |= ^some
		for _, a := range own {
			last := ^(in[a^1] | several)
			moving |= last &^ in[a]
			in[a] |= last
		}
	}
	return moving, conflicts
}

// ruleOut makes the probes of dead lanes fail in every lane.
func (p *prober) ruleOut(dead lanes) {
	for ; dead != 0; dead &= dead - 1 {
		// A lane without a probe is the base lane over again, and dies only with it.
		a := p.probes[bits.TrailingZeros64(uint64(dead))]
		if p.holdsIn[a.Not()]&baseLane == 0 {
			p.holdsIn[a.Not()] = allLanes
			p.failed = append(p.failed, a)
		}
	}
}

// adopt assigns what the base lane has found.
func (p *prober) adopt(n *node) bool {
	for _, a := range p.atoms {
		if p.holdsIn[a.Not()]&baseLane != 0 && !n.assign(a.Not()) {
			return false
		}
	}
	return true
}
