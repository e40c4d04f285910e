package table

import "math"

// The weights of evidence for a pair. Each is roughly the natural logarithm of how
// much more often the ends of edges show a sign than two other columns do.
const (
	forFirstColumns = 4 // most files put the ends first
	forFirstNaming  = 2 // or first after a date or a measure
	forNeighbors    = 1
	forHeadings     = 6 // such as exam_a and exam_b
	forSharedName   = 3 // each, since a name stands in two columns by no accident
	forSharedNames  = 9 // at most
	forSameRange    = 2.5
	forBothWays     = 8
	forAbsence      = 5 // at most, of loops or of repeats where chance would give some

	againstBlemish   = 2 // loops, or repeats, at the rate of chance
	againstAllLoops  = 8 // in proportion
	againstMixedKind = 4
	againstOtherKind = 4 // measures, dates and the like
	againstFewValues = 3 // a constant, or only 0 and 1
	againstCounter   = 4.5

	// standingOut is the lead that a pair needs, unless custom is on its side.
	standingOut = 3
)

// evidence weighs what the values say for the pair being the ends.
func (p *profile) evidence(pair *Pair) float64 {
	from, to := pair.From, pair.To
	if pair.isStar() {
		return p.starEvidence(pair)
	}
	// A few rows show little: 1, 2, 3 starts a path as often as it counts rows.
	certainty := min(1, float64(len(from.values)-1)/8)
	weight := p.kinship(pair) + absence(pair.repeats, pair.chanceRepeats())
	weight -= certainty * againstCounter * float64(max(from.order, to.order)) / float64(counting)
	if pair.reversed > 2 && pair.reversed == pair.edges-pair.loops-pair.repeats {
		weight += min(forBothWays, float64(pair.reversed))
	}
	if !from.isOfKind(to) || from.Pointed != to.Pointed {
		weight -= againstMixedKind
	}
	for _, c := range []*Column{from, to} {
		// Sections such as 1.2, and negative ids, are names where both columns have them.
		isOdd := !c.isNaming() || c.Kind == Integer && c.low < 0
		if isOdd && (from.Kind != to.Kind || min(from.Distinct(), to.Distinct()) <= 2 && pair.edges > 4 || 3*pair.Shared < min(from.Distinct(), to.Distinct())) {
			weight -= againstOtherKind
		}
		if c.Distinct() == 1 || c.Kind == Integer && c.low == 0 && c.high == 1 {
			weight -= certainty * againstFewValues
		}
	}
	return weight
}

// isStar knows one vertex beside each of its neighbors, which shows no sign of a graph.
func (pair *Pair) isStar() bool {
	hub, leaves := pair.From, pair.To
	if hub.Distinct() > 1 {
		hub, leaves = leaves, hub
	}
	return hub.Distinct() == 1 && hub.Kind == leaves.Kind && hub.isNaming() && pair.edges > 2 && 2*pair.repeats < pair.edges && pair.loops <= 1
}

// starEvidence can only ask whether the hub is named or numbered like its leaves.
func (p *profile) starEvidence(pair *Pair) float64 {
	from, to := pair.From, pair.To
	if from.Kind == Integer {
		gap := max(float64(from.low)-float64(to.high), float64(to.low)-float64(from.high))
		if gap > float64(pair.edges)+max(float64(from.high)-float64(from.low), float64(to.high)-float64(to.low)) {
			return -forSameRange
		}
	}
	return absence(pair.loops+pair.repeats, 0)
}

// kinship weighs the signs that two columns draw on the same names.
func (p *profile) kinship(pair *Pair) float64 {
	from, to := pair.From, pair.To
	loops := absence(pair.loops, pair.chanceLoops()) - againstAllLoops*float64(pair.loops)/float64(max(1, pair.edges))
	if from.Kind != Integer || to.Kind != Integer {
		return loops + min(forSharedNames, forSharedName*float64(p.sharedNames(from, to)))
	}
	// Small numbers meet by accident, so there it counts how alike the columns are.
	width := func(low, high int) float64 { return max(0, float64(high)-float64(low)+1) }
	overlap := width(max(from.low, to.low), min(from.high, to.high)) / width(min(from.low, to.low), max(from.high, to.high))
	weight := loops + forSameRange*(2*overlap-1)
	density := max(float64(from.Distinct())/width(from.low, from.high), float64(to.Distinct())/width(to.low, to.high))
	weight += min(forSharedNames, float64(p.sharedLarge(from, to))*-math.Log(min(1, 2*density)))
	// Many tools write the smaller end first. A counter passes any sorted column.
	if proper := pair.edges - pair.loops; max(from.order, to.order) < ascending && (pair.upward == 0 || pair.upward == proper) {
		weight += min(forAbsence, overlap*overlap*float64(proper)/4)
	}
	return weight
}

func (p *profile) sharedNames(a, b *Column) int {
	return p.countShared(a, b, func(cell cellInfo) bool { return cell.kind == Name })
}

// sharedLarge leaves out the small numbers that any two counts have in common.
func (p *profile) sharedLarge(a, b *Column) int {
	return p.countShared(a, b, func(cell cellInfo) bool { return cell.number > 100 })
}

func (p *profile) countShared(a, b *Column, counts func(cellInfo) bool) int {
	shared := 0
	for v := range a.counts {
		if b.counts[v] > 0 && counts(p.cells[v]) {
			shared++
		}
	}
	return shared
}

// absence weighs how many loops or repeats there are against how many two
// unrelated columns would have.
func absence(found int, byChance float64) float64 {
	switch {
	case found == 0:
		return min(byChance, forAbsence)
	case float64(found) < byChance/4:
		return min(byChance/2, forAbsence) - againstBlemish
	case float64(found) > 3*byChance+4:
		return 0 // the columns are related, as in a log of who wrote to whom
	}
	return -againstBlemish
}
