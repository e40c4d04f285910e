package branch

import (
	"math"
	"slices"

	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/unchecked"
	"github.com/skewball/skewball/solve/internal/work"
)

const (
	valueTolerance = 1e-6 // by which a variable may leave its range
	costTolerance  = 1e-9 // and a reduced cost fall below 0
	pivotTolerance = 1e-6 // the least entry to divide by
	negligible     = 1e-11
	perturbation   = 1e-6 // of the costs, against ties that would stall the method
)

// ghost stands in the basis for a variable that is gone, and must therefore be 0.
const ghost = -1

// program is the linear program that covers each vertex with the least amount of a pool's sets.
// The dual simplex method solves it, with steepest edges and Harris's ratio test.
//
// The inverse of the basis is kept whole: for a few hundred vertices its factors would be as
// dense. It is never computed anew. Rounding errors can cost a proof, but not falsify one.
//
// The first width variables are the surpluses of the vertices, and the sets follow. A surplus's
// reduced cost is the vertex's weight in the dual solution. Vertex n is nobody: it weighs
// nothing, and takes the place of those that a set loses.
type program struct {
	n, width  int
	sets      pool
	costs     []float64 // reduced, of each variable, and then padding
	basis     []int32   // the variable of each row
	values    []float64 // and its value
	inverse   []float64 // n rows of that width
	norms     []float64 // of these rows, squared
	objective float64
	*scratch
}

// scratch is shared by a program and its copies.
type scratch struct {
	meter      *work.Meter
	row        []float64 // of the tableau, negated
	contenders []int32
	renumbered []int32
}

func padded(n int) int { return (n + lanes - 1) / lanes * lanes }

// newProgram starts from the basis of all surpluses.
func newProgram(m *work.Meter, n int, sets pool, random *rng.Source) *program {
	width := padded(n + 1)
	p := &program{
		n: n, width: width, sets: sets, costs: make([]float64, padded(width+sets.len())),
		basis: make([]int32, n), values: make([]float64, n), inverse: make([]float64, n*width), norms: make([]float64, n),
	}
	p.scratch = &scratch{meter: m, row: make([]float64, len(p.costs)), renumbered: make([]int32, sets.len())}
	for v := range n {
		p.basis[v], p.values[v], p.norms[v], p.inverseRow(v)[v] = int32(v), -1, 1, -1
	}
	for j := range sets.len() {
		p.costs[width+j] = 1 + float64(perturbation*random.Float())
	}
	return p
}

func (p *program) bytes() int {
	return 8*(len(p.inverse)+len(p.costs)) + 4*p.sets.len() + 2*len(p.sets.members)
}

func (p *program) inverseRow(i int) []float64 { return p.inverse[i*p.width:][:p.width] }

// basicSet returns the set of row i, or nil.
func (p *program) basicSet(i int) []member {
	if int(p.basis[i]) < p.width {
		return nil
	}
	return p.sets.at(int(p.basis[i]) - p.width)
}

// take makes p a copy of from, which may be p itself, with only the sets to keep.
func (p *program) take(from *program, keep func(j int, set []member) bool) {
	old := *from
	p.n, p.width, p.objective, p.scratch = old.n, old.width, old.objective, old.scratch
	p.sets, p.costs = pool{p.sets.members[:0], p.sets.ends[:0]}, append(p.costs[:0], old.costs[:p.width]...)
	start := int32(0)
	for j, end := range old.sets.ends {
		p.renumbered[j] = ghost
		if set := old.sets.members[start:end]; keep(j, set) {
			p.renumbered[j] = int32(len(p.costs))
			p.sets.add(set)
			p.costs = append(p.costs, old.costs[p.width+j])
		}
		start = end
	}
	p.costs = append(p.costs, make([]float64, padded(len(p.costs))-len(p.costs))...)
	p.basis, p.values = append(p.basis[:0], old.basis...), append(p.values[:0], old.values...)
	p.inverse, p.norms = append(p.inverse[:0], old.inverse...), append(p.norms[:0], old.norms...)
	for i, variable := range p.basis {
		if int(variable) >= p.width {
			p.basis[i] = p.renumbered[int(variable)-p.width]
		}
	}
	p.meter.Add(work.Ticks(8*old.sets.len() + len(old.sets.members)/2 + len(p.inverse)/6))
}

// separate makes p a copy of from without the sets that hold both u and v.
func (p *program) separate(from *program, u, v member) {
	p.take(from, func(_ int, set []member) bool { return !holds(set, u) || !holds(set, v) })
}

// merge makes p a copy of from in which u stands for u and v, with the weight of both. Only the
// sets that held both keep it.
func (p *program) merge(from *program, u, v member) {
	p.take(from, func(int, []member) bool { return true })
	for i, variable := range p.basis {
		if set := p.basicSet(i); variable == int32(u) || variable == int32(v) || holds(set, u) != holds(set, v) {
			p.basis[i] = ghost
		}
		row := p.inverseRow(i)
		p.norms[i] += float64(2 * row[u] * row[v])
		row[u], row[v] = row[u]+row[v], 0
	}
	for j := range p.sets.len() {
		set := p.sets.at(j)
		atU, atV := slices.Index(set, u), slices.Index(set, v)
		if at := max(atU, atV); min(atU, atV) >= 0 {
			set[atV] = member(p.n)
		} else if at >= 0 {
			p.costs[p.width+j] += p.costs[set[at]]
			set[at] = member(p.n)
		}
	}
	p.costs[u], p.costs[v] = p.costs[u]+p.costs[v], 0
	p.meter.Add(work.Ticks(len(p.sets.members)))
}

// solve takes up to so many steps, until the objective exceeds cutoff. It reports whether it
// has reached the optimum.
func (p *program) solve(cutoff float64, steps int) (optimal bool) {
	for ; steps > 0 && p.objective <= cutoff && p.meter.Running(); steps-- {
		r := p.leaving()
		if r < 0 {
			return true
		}
		p.price(r)
		// Where no set is left to cover a vertex, nothing else limits the step.
		q, step := p.entering((cutoff + 1 - p.objective) / -p.values[r])
		subtract(p.costs, p.row[:len(p.costs)], step)
		p.objective -= float64(step * p.values[r])
		if q >= 0 {
			p.pivot(r, q)
		}
	}
	return false
}

// leaving returns the row that is furthest out of range, made negative, or -1.
func (p *program) leaving() int {
	r, steepest := -1, 0.0
	for i, value := range p.values {
		if norm := max(p.norms[i], negligible); value*value > steepest*norm &&
			(value < -valueTolerance || value > valueTolerance && p.basis[i] == ghost) {
			r, steepest = i, value*value/norm
		}
	}
	if r >= 0 && p.values[r] > 0 {
		subtract(p.inverseRow(r), p.inverseRow(r), 2)
		p.values[r] = -p.values[r]
	}
	return r
}

// price computes row r of the tableau.
func (p *program) price(r int) {
	copy(p.row, p.inverseRow(r))
	entries, members, row := unchecked.Of(p.row), unchecked.Of(p.sets.members), p.row[p.width:len(p.costs)]
	at := uint(0)
	for j, end := range p.sets.ends {
		sum := 0.0
		for ; at < uint(end); at++ {
			sum -= *entries.At(uint(*members.At(at)))
		}
		row[j] = sum
	}
	clear(row[p.sets.len():])
	p.meter.Add(work.Ticks(len(p.sets.members)/2 + 2*len(p.costs)))
}

// entering returns the variable with the largest entry among those whose reduced cost is about
// the first to reach 0, and the step that takes it there; or -1 and the longest step.
func (p *program) entering(longest float64) (q int, step float64) {
	row, contenders := p.row[:len(p.costs)], p.contenders[:0]
	for j, cost := range p.costs {
		if cost+negligible < longest*row[j] && row[j] > pivotTolerance {
			longest = min(longest, (max(cost, 0)+costTolerance)/row[j])
			contenders = append(contenders, int32(j))
		}
	}
	p.contenders, q, step = contenders, -1, longest
	for _, j := range contenders {
		if p.costs[j] <= longest*row[j] && (q < 0 || row[j] > row[q]) {
			q, step = int(j), max(p.costs[j], 0)/row[j]
		}
	}
	return q, step
}

// pivot puts variable q into the basis, in row r.
func (p *program) pivot(r, q int) {
	set, sign := []member{member(q)}, -1.0
	if q >= p.width {
		set, sign = p.sets.at(q-p.width), 1
	}
	pivot, scale := p.inverseRow(r), -1/p.row[q]
	for v := range pivot {
		pivot[v] *= scale
	}
	p.basis[r], p.costs[q] = int32(q), 0
	p.values[r] *= scale
	p.norms[r] *= scale * scale
	changed := 0
	for i := range p.n {
		row, entry := p.inverseRow(i), 0.0
		for _, v := range set {
			entry += row[v]
		}
		if i != r && math.Abs(entry) > negligible {
			p.norms[i] = subtract(row, pivot, sign*entry)
			p.values[i] -= float64(sign * entry * p.values[r])
			changed++
		}
	}
	p.meter.Add(work.Ticks(p.n*(4+len(set)) + changed*(4+p.width/8)))
}
