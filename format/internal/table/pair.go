package table

import (
	"math"
	"slices"
	"strings"
)

// Pair is two columns, read as the ends of edges.
type Pair struct {
	From, To *Column
	Shared   int // values that stand in both

	edges    int // rows with both ends
	loops    int
	repeats  int // rows that an earlier one equals
	reversed int // different rows whose reverse is a row too
	upward   int // rows whose second number is the larger
	vertices int
	score    float64
}

func (p *profile) pair(from, to *Column) *Pair {
	pair := &Pair{From: from, To: to, Shared: from.Shared(to)}
	pair.vertices = from.Distinct() + to.Distinct() - pair.Shared
	arcs := make([]uint64, 0, len(from.values))
	for row := range min(len(from.values), len(to.values)) {
		u, v := from.values[row], to.values[row]
		if u == absent || v == absent {
			continue
		}
		pair.edges++
		if u == v {
			pair.loops++
			continue
		}
		if p.cells[u].number < p.cells[v].number {
			pair.upward++
		}
		arcs = append(arcs, uint64(u)<<32|uint64(v))
	}
	slices.Sort(arcs)
	arcs = slices.Compact(arcs)
	pair.repeats = pair.edges - pair.loops - len(arcs)
	for _, arc := range arcs {
		if _, found := slices.BinarySearch(arcs, arc<<32|arc>>32); found {
			pair.reversed++
		}
	}
	return pair
}

// Pair describes the columns at two places.
func (t *Table) Pair(from, to int) *Pair { return t.pair(t.column(from), t.column(to)) }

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
	if from.Kind != to.Kind || from.Pointed != to.Pointed {
		weight -= againstMixedKind
	}
	for _, c := range []*Column{from, to} {
		if !c.isNaming() || c.Kind == Integer && c.low < 0 {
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

func (pair *Pair) chanceLoops() float64 {
	meetings := 0
	for v, n := range pair.From.counts {
		meetings += n * pair.To.counts[v]
	}
	return float64(meetings) / float64(max(1, len(pair.From.values)))
}

func (pair *Pair) chanceRepeats() float64 {
	ties := func(c *Column) float64 {
		sum := 0
		for _, n := range c.counts {
			sum += n * (n - 1) / 2
		}
		return float64(sum)
	}
	rows := float64(len(pair.From.values))
	return ties(pair.From) * ties(pair.To) / max(1, rows*(rows-1)/2)
}

// Flaw says why the pair is no plausible edge list in a table with further
// columns, or returns "".
func (pair *Pair) Flaw() string {
	const fewest = 3 // rows, to show anything
	from, to := pair.From, pair.To
	switch {
	case from.Kind == Fragment || to.Kind == Fragment:
		return "hold brackets that they do not close"
	case pair.Shared == 0 && (!from.isNaming() || !to.isNaming()):
		return "hold " + from.Kind.String() + " and " + to.Kind.String()
	case pair.edges < fewest:
		return ""
	case from.Pointed != to.Pointed && from.Kind == to.Kind && from.Filled == to.Filled:
		return "write their numbers in different ways"
	case 2*pair.loops > pair.edges, 2*(pair.loops+pair.repeats) > pair.edges && 6*pair.loops > pair.edges:
		return "are mostly loops and repeats"
	case pair.vertices == 2 && pair.Shared == 2:
		return "hold just two values"
	case pair.Shared > 0:
		return ""
	case pair.vertices == 2*(pair.edges-pair.repeats):
		return "pair each value with just one other, as a code and its meaning would"
	case from.AllDifferent() && to.Distinct() > 1:
		return "look like a label for each row and a value"
	case from.Kind != to.Kind && min(from.Distinct(), to.Distinct()) == 1:
		return "set one value beside others of another kind"
	case 2*pair.repeats > pair.edges && max(from.Distinct(), to.Distinct()) <= 2, 2*pair.repeats > pair.edges && from.Kind != to.Kind && min(from.Distinct(), to.Distinct()) <= 2:
		return "mostly repeat themselves"
	}
	return ""
}

// IsMisspelled reports two columns that share no names, and would share many but
// for punctuation or case.
func (t *Table) IsMisspelled(pair *Pair) bool {
	bare := func(v value) string {
		name := t.cells[v].text
		if len(name) > 2 {
			name = strings.ToLower(name)
		}
		return strings.Trim(name, `,;:.'"<>-=`)
	}
	if pair.Shared > 0 {
		return false
	}
	names, shared := map[string]bool{}, 0
	for v := range pair.From.counts {
		names[bare(v)] = true
	}
	for v := range pair.To.counts {
		if names[bare(v)] {
			shared++
		}
	}
	return shared > 1 && 4*shared >= min(pair.From.Distinct(), pair.To.Distinct())
}

// describes reports whether other holds something of each end of pair, such as its
// name or its region: whether one function maps both ends to it.
func describes(other, pair *Pair) bool {
	if pair.Shared == 0 || other.Shared == 0 || other.From.Kind != other.To.Kind {
		return false
	}
	image := map[value]value{}
	for _, columns := range [][2]*Column{{pair.From, other.From}, {pair.To, other.To}} {
		for row, v := range columns[0].values {
			w := columns[1].values[row]
			if earlier, seen := image[v]; seen && earlier != w || v == absent && w != absent {
				return false
			}
			image[v] = w
		}
	}
	return true
}

// Joins reports whether the pair is the columns at these places, in either order.
func (pair *Pair) Joins(a, b int) bool {
	return pair.From.Place == a && pair.To.Place == b || pair.From.Place == b && pair.To.Place == a
}

// MissingMarks returns, for each end, the mark that stands for no vertex: any such
// mark among numbers, and among names only one that nothing is called.
func (pair *Pair) MissingMarks() (marks [2]string) {
	for i, c := range []*Column{pair.From, pair.To} {
		isFailure := strings.HasPrefix(c.Missing, "#") // a formula's, which may hide a vertex
		if pair.From.Kind == Integer && pair.To.Kind == Integer && !isFailure || isNeverName(c.Missing) && pair.From.Missing != pair.To.Missing {
			marks[i] = c.Missing
		}
	}
	return marks
}

func (pair *Pair) has(c *Column) bool { return c == pair.From || c == pair.To }
