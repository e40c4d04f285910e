package simplify

import (
	"slices"

	"github.com/skewball/skewball/solve/internal/tuning"
)

// elimination is the scratch space of variable elimination.
type elimination struct {
	candidates []uint64
	// sides holds the clauses with the pivot and those with its negation. The
	// first defining[i] of sides[i] define the pivot in terms of other atoms.
	sides      [2][]clauseID
	defining   [2]int
	resolvents []lit
	ends       []int
	inputs     []gateInput
	rows       []gateRow
}

// eliminateTouched tries each atom whose clauses have changed, the cheapest
// first, and reports whether it eliminated any.
func (f *Formula) eliminateTouched(slack int, stop func() bool) (progress bool) {
	f.candidates = f.candidates[:0]
	for atom, touched := range f.touched {
		if touched && f.fates[atom] == active && !f.kept[atom] {
			positive, negative := uint64(f.counts[2*atom]), uint64(f.counts[2*atom+1])
			f.candidates = append(f.candidates, min(positive*negative+positive+negative, 1<<31)<<32|uint64(atom))
		}
	}
	slices.Sort(f.candidates)
	f.meter.Touch(len(f.touched)/16 + 4*len(f.candidates))
	for _, key := range f.candidates {
		if stop() {
			break
		}
		if f.crowded() {
			f.compact()
		}
		atom := uint32(key)
		f.touched[atom] = false
		if f.fates[atom] == active && f.resolveAll(lit(atom)<<1, slack) {
			f.eliminate(lit(atom) << 1)
			f.propagate()
			f.subsumeWithFresh(stop)
			progress = true
		}
	}
	return progress
}

// resolveAll collects the resolvents on pivot, and reports whether they are few
// and short enough to replace its clauses. With a definition at hand, those
// between two other clauses are redundant.
func (f *Formula) resolveAll(pivot lit, slack int) bool {
	if f.proof.Added(pivot) {
		slack = 0 // or it would soon undo what variable addition did
	}
	positive, negative := int(f.counts[pivot]), int(f.counts[pivot.Not()])
	if positive > 0 && negative > 0 && positive+negative > tuning.EliminateOccurs {
		return false
	}
	f.sides = [2][]clauseID{f.live(pivot), f.live(pivot.Not())}
	f.findDefinition(pivot)
	f.resolvents, f.ends = f.resolvents[:0], f.ends[:0]
	for i, id := range f.sides[0] {
		partners := f.sides[1]
		if f.defining != [2]int{} && i >= f.defining[0] {
			partners = partners[:f.defining[1]]
		}
		first := f.literalsOf(id)
		f.mark(first, true)
		ok := true
		for _, partner := range partners {
			size := f.resolve(first, f.literalsOf(partner), pivot)
			ok = size <= tuning.EliminateResolvent && len(f.ends) <= positive+negative+slack
			if !ok {
				break
			}
		}
		f.mark(first, false)
		if !ok {
			return false
		}
	}
	return true
}

// resolve keeps the resolvent of first, which is marked, and second, unless it
// is a tautology. It returns the size kept.
func (f *Formula) resolve(first, second []lit, pivot lit) int {
	f.meter.Touch(2)
	start := len(f.resolvents)
	for _, l := range second {
		switch {
		case l == pivot.Not() || f.marked[l]:
		case f.marked[l.Not()]:
			f.resolvents = f.resolvents[:start]
			return 0
		default:
			f.resolvents = append(f.resolvents, l)
		}
	}
	for _, l := range first {
		if l != pivot {
			f.resolvents = append(f.resolvents, l)
		}
	}
	f.ends = append(f.ends, len(f.resolvents))
	return len(f.resolvents) - start
}

// eliminate replaces the pivot's clauses by the resolvents collected.
func (f *Formula) eliminate(pivot lit) {
	f.fates[pivot.Atom()] = eliminated
	// One side is enough to give the pivot a value, with a default in place of the other.
	smaller := lit(0)
	if len(f.sides[1]) < len(f.sides[0]) {
		smaller = 1
	}
	for _, id := range f.sides[smaller] {
		f.removed.push(f.proof, pivot^smaller, f.literalsOf(id))
	}
	if f.removed.Reversible {
		for _, id := range f.sides[smaller^1] {
			f.removed.push(f.proof, (pivot ^ smaller).Not(), f.literalsOf(id))
		}
	} else {
		f.removed.push(f.proof, (pivot ^ smaller).Not(), nil)
	}
	// Units among the resolvents must lie above the pivot's clauses on the stack.
	start := 0
	for _, end := range f.ends {
		f.derive(f.resolvents[start:end]...)
		start = end
	}
	f.meter.Touch(2 * len(f.resolvents))
	for _, side := range f.sides {
		for _, id := range side {
			f.delete(id)
		}
	}
}
