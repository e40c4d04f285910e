package lookahead

import (
	"math"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// listAtoms lists the open atoms, variable by variable.
func (p *prober) listAtoms(n *node) {
	atoms := p.atoms[:cap(p.atoms)]
	count := 0
	if n.colors == 2 {
		for _, x := range n.free {
			atoms[count], atoms[count+1] = literal(2*x+1), literal(2*x)
			count += 2
		}
	} else {
		for _, x := range n.free {
			for a, end := n.atom(x, 0), n.atom(x+1, 0); a < end; a += 2 {
				atoms[count] = a
				count += one(n.value[a] == open)
			}
		}
	}
	p.atoms = atoms[:count]
}

// weigh is one round of the recursive weights of Mijnders, de Wilde and Heule:
// an atom presses the harder, the more it would hurt to rule out the others in
// its nogoods. A node starts from its parent's weights, so one round will do.
func (p *prober) weigh(n *node) {
	weight, direct, indirect := n.weight, p.pressure, p.shortening
	direct, indirect = direct[:len(weight)], indirect[:len(weight)]
	for _, a := range p.atoms {
		direct[a], indirect[a] = 0, 0
	}
	for list, i := n.nogoods[2], 0; i < len(list)-1; i += 2 {
		a, b := list[i], list[i+1]
		direct[a] += weight[b]
		direct[b] += weight[a]
	}
	// Longer nogoods add the product of all weights; an atom's own is divided out below.
	for list, i := n.nogoods[3], 0; i < len(list)-2; i += 3 {
		a, b, c := list[i], list[i+1], list[i+2]
		product := float32(weight[a] * weight[b] * weight[c])
		indirect[a] += product
		indirect[b] += product
		indirect[c] += product
	}
	literals := len(n.nogoods[2]) + len(n.nogoods[3])
	scale := float32(1)
	for length := 4; length < min(len(n.nogoods), tuning.LongestWeighed+1); length++ {
		scale /= tuning.Tightening
		weighLong(n.nogoods[length], length, scale, weight, indirect)
		literals += len(n.nogoods[length])
	}
	var total float32
	for _, a := range p.atoms {
		indirect[a] /= weight[a]
		direct[a] = float32(tuning.Tightening*direct[a]) + indirect[a] + tuning.SlightPressure
		total += direct[a]
	}
	p.meter.Add(work.Ticks(literals)*weighWork/16 + work.Ticks(len(p.atoms))*atomWork)
	p.reweigh(n, float32(len(p.atoms))/total)
}

func weighLong(list []literal, length int, scale float32, weight, sums []float32) {
	for ; len(list) > 0; list = list[length:] {
		product := scale
		for _, a := range list[:length] {
			product = float32(product * weight[a])
		}
		for _, a := range list[:length] {
			sums[a] += product
		}
	}
}

// reweigh turns pressures into weights and ranks the free variables. Ruling an
// atom out matters as much as the variable's other colors press, and the less,
// the more of them there are.
func (p *prober) reweigh(n *node, scale float32) {
	atoms, pressure := p.atoms, p.pressure
	p.ranks = p.ranks[:len(n.free)]
	if n.colors == 2 {
		for i, x := range n.free {
			yes, no := float32(scale*pressure[2*x]), float32(scale*pressure[2*x+1])
			n.weight[2*x], n.weight[2*x+1] = bounded(no), bounded(yes)
			p.ranks[i] = bucket(yes * no)
		}
		return
	}
	for i, x := range n.free {
		own := atoms[:n.allowed[x]]
		atoms = atoms[len(own):]
		var sum, ease float32
		for _, a := range own {
			sum += pressure[a]
			ease += 1 / pressure[a]
		}
		share := scale * p.dilution[len(own)]
		for _, a := range own {
			n.weight[a] = bounded(share * (sum - pressure[a]))
		}
		rank := scale / ease
		p.ranks[i] = bucket(rank * rank)
	}
}

// bounded keeps products of weights within float32. Positive floats compare as
// their bits do, and the integer min and max are much the cheaper.
func bounded(weight float32) float32 {
	const low, high = (127 - 8) << 23, (127 + 5) << 23
	return math.Float32frombits(uint32(min(max(int32(math.Float32bits(weight)), low), high)))
}

// bucket is a rank's logarithm, in eight steps to a doubling.
func bucket(rank float32) uint8 {
	const lowest = (127 - 20) << 3
	return uint8(min(max(int(math.Float32bits(rank)>>20)-lowest, 0), math.MaxUint8))
}

// preselect lists the best-ranked variables whose colors fit in the lanes.
func (p *prober) preselect(n *node) {
	var demand [math.MaxUint8 + 1]int32
	var top uint8
	for i, x := range n.free {
		demand[p.ranks[i]] += n.allowed[x]
		top = max(top, p.ranks[i])
	}
	cut, room := top, int32(probeLanes)
	for cut > 0 && demand[cut] < room {
		room -= demand[cut]
		cut--
	}
	chosen, count := p.candidates[:cap(p.candidates)], 0
	for i, x := range n.free {
		chosen[count] = x
		count += one(p.ranks[i] > cut)
		if p.ranks[i] == cut && n.allowed[x] <= room {
			room -= n.allowed[x]
			count++
		}
	}
	p.candidates = chosen[:count]
}

// bestRanked returns the free variable that the weights favor.
func (p *prober) bestRanked(n *node) csp.Var {
	best := 0
	for i, rank := range p.ranks {
		if rank > p.ranks[best] {
			best = i
		}
	}
	return n.free[best]
}
