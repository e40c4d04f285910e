package table

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/skewball/skewball/format/internal/text"
)

// mostRivals is how many columns may compete to be the ends.
const mostRivals = 24

// Ends is the answer to which two columns hold the edges.
type Ends struct {
	*Pair
	Named bool // by the user or the header
	// Doubt, unless nil, says why the table is no edge list beyond doubt. Pair is
	// then what custom would read, and Candidates are the plausible pairs, best first.
	Doubt      *text.Error
	Candidates []*Pair
	// HasMoreVertices says that a row seems to hold more than two.
	HasMoreVertices bool
}

// FindEnds returns the columns that the user or the header names; else the only
// two; else the two for which the evidence stands out, if every other column is
// accounted for.
func (t *Table) FindEnds(request Request) (Ends, error) {
	if request.Columns != nil {
		return t.requestedEnds(request.Columns)
	}
	columns := t.Columns()
	if from, to, ok := namedEnds(t.headings); ok && !t.mayLackLabelHeading() && (t.column(from).Kind != Date || len(columns) == 2) {
		return Ends{Pair: t.Pair(from, to), Named: true}, nil
	}
	columns = slices.DeleteFunc(columns, func(c *Column) bool { return len(columns) > 2 && t.IsRowLabel(c.Place) })
	if len(columns) <= 2 {
		return t.onlyEnds(columns), nil
	}
	ends := Ends{Pair: t.pair(columns[0], columns[1]), Candidates: t.rank(columns)}
	best, doubt := t.choose(ends.Pair, ends.Candidates, columns)
	// An unexplained column is the plainer cause, and often why no pair stands out.
	if unexplained := t.account(cmp.Or(best, ends.Pair), columns); unexplained != nil {
		doubt, ends.HasMoreVertices = unexplained, true
	}
	if doubt == nil {
		ends.Pair = best
	}
	ends.Doubt = doubt
	return ends, nil
}

func (t *Table) requestedEnds(columns []string) (Ends, error) {
	var places [2]int
	for i, column := range columns {
		var err error
		if places[i], _, err = t.Find(column); err != nil {
			return Ends{}, err
		}
	}
	if places[0] == places[1] {
		return Ends{}, text.Errorf(0, "both ends of an edge would come from column %d", places[0]+1).Try("check --columns")
	}
	return Ends{Pair: t.Pair(places[0], places[1]), Named: true}, nil
}

// onlyEnds is for a table with at most two columns that could be the ends.
func (t *Table) onlyEnds(columns []*Column) Ends {
	for len(columns) < 2 {
		next := 0
		if len(columns) == 1 {
			next = columns[0].Place + 1
		}
		columns = append(columns, t.column(next))
	}
	ends := Ends{Pair: t.pair(columns[0], columns[1])}
	for _, c := range columns {
		switch {
		case namesMeasure(c.Heading) && c.Kind != Name && !t.mayLackLabelHeading():
			ends.Doubt = text.Errorf(t.Heading.Line, "column %d is called %s, so it holds no vertices", c.Place+1, text.Show(c.Heading))
		case c.Kind == Fragment || c.Kind == Attributes && ends.Shared == 0:
			ends.Doubt = text.Errorf(t.Sample[0].Line, "column %d holds %s, so this is no plain edge list", c.Place+1, c.Kind).Try("write an edge per line, without brackets")
		}
	}
	return ends
}

// IsRowLabel knows an index by its heading. Without one, the evidence decides.
func (t *Table) IsRowLabel(place int) bool {
	c := t.column(place)
	if t.headings == nil || t.mayLackLabelHeading() || c.Place >= len(t.headings) {
		return false
	}
	// Frames that were joined repeat their index.
	return namesRows(c.Heading) && (c.AllDifferent() || c.Place == 0 && c.Kind == Integer && c.Heading == "")
}

// mayLackLabelHeading knows R's write.table, whose header leaves out the first column.
func (t *Table) mayLackLabelHeading() bool {
	return t.Heading.Cells != nil && len(t.Heading.Cells) == len(t.columns)-1 && t.column(0).AllDifferent() && t.isEven
}

// rank returns the plausible pairs, best first.
func (t *Table) rank(columns []*Column) []*Pair {
	shifted := t.mayLackLabelHeading()
	rivals := slices.DeleteFunc(slices.Clone(columns), func(c *Column) bool {
		return !c.isNaming() && c != columns[0] && c != columns[1] || c.Kind != Name && !shifted && namesMeasure(c.Heading)
	})
	rivals = rivals[:min(len(rivals), mostRivals)]
	naming := slices.DeleteFunc(slices.Clone(rivals), func(c *Column) bool { return !c.isNaming() })
	// Custom is no reason to read two columns as two sides, if one of them shares names with a third.
	someShareNames := slices.ContainsFunc(rivals, func(c *Column) bool {
		return c.Place > columns[1].Place && t.sharedNames(c, columns[0])+t.sharedNames(c, columns[1]) > 0
	})
	var pairs []*Pair
	for i, from := range rivals {
		for _, to := range rivals[i+1:] {
			pair := t.pair(from, to)
			headings := t.headingEvidence(pair, 0)
			if shifted && from.Place > 0 {
				headings = max(headings, t.headingEvidence(pair, 1)+t.labelEvidence(pair))
			}
			isHubAndCategory := len(naming) > 2 && min(from.Distinct(), to.Distinct()) == 1 && 2*pair.repeats > pair.edges
			isVouchedFor := headings >= forHeadings && pair.Shared == 0 && from.Kind == to.Kind && from.isNaming()
			if !isVouchedFor && (pair.Flaw() != "" || isHubAndCategory) || shifted && from.Place == 0 && to.Place > 1 {
				continue
			}
			switch at := slices.Index(columns, from); {
			case pair.Shared == 0 && someShareNames:
			case at == 0 && to == columns[1]:
				pair.score = forFirstColumns
			case len(naming) > 1 && from == naming[0] && to == naming[1]:
				pair.score = forFirstNaming
			case to == columns[at+1]:
				pair.score = forNeighbors
			}
			pair.score += t.evidence(pair) + headings
			pairs = append(pairs, pair)
		}
	}
	slices.SortStableFunc(pairs, func(a, b *Pair) int { return cmp.Compare(b.score, a.score) })
	return withoutDescriptions(pairs)
}

// labelEvidence weighs a pair under a header that is one cell short, against the
// same pair with no row labels. R quotes its labels even where they are numbers.
func (t *Table) labelEvidence(pair *Pair) float64 {
	weight := 0.0
	if from, to, named := namedEnds(t.headings); pair.Joins(1, 2) && (!named || pair.Joins(from+1, to+1)) {
		weight += forFirstColumns
	}
	if t.column(0).Kind == Integer && t.Sample[0].Quoted {
		weight += forHeadings
	}
	return weight
}

// headingEvidence weighs the headings of a pair, taken shift places to the left.
func (t *Table) headingEvidence(pair *Pair, shift int) float64 {
	first, second := Cell(t.headings, pair.From.Place-shift), Cell(t.headings, pair.To.Place-shift)
	own := stem(first)
	switch {
	case shift == 1 && namesMeasure(first), shift == 1 && namesMeasure(second):
		return -forHeadings
	case first == "" || second == "" || text.IsNumber(first) || isDefaultStem(own):
		return 0
	case NamesEnds(first, second), own == stem(second) && TopicOf(own).Has(OfVertices|OfEvents|OfAttendees):
		return forHeadings
	case own == stem(second):
		return forHeadings / 2
	case own == "id" && pair.From.AllDifferent() && pair.Shared == 0:
		return -forHeadings
	}
	return 0
}

// withoutDescriptions drops the pairs that only describe the ends of another.
// Of two that name the same graph, the earlier columns stay.
func withoutDescriptions(pairs []*Pair) []*Pair {
	const mostCompared = 12
	top := slices.Clone(pairs[:min(len(pairs), mostCompared)])
	return slices.DeleteFunc(pairs, func(other *Pair) bool {
		return slices.Contains(top, other) && slices.ContainsFunc(top, func(pair *Pair) bool {
			isFiner := pair.vertices > other.vertices || pair.vertices == other.vertices && pair.From.Place < other.From.Place
			isTelling := max(pair.From.order, pair.To.order) == repeating || pair.Shared > 2
			return isFiner && isTelling && !pair.has(other.From) && !pair.has(other.To) && describes(other, pair)
		})
	})
}

// choose returns the best pair, and a fault unless it stands out.
// Custom, which reads the first two
// columns, settles a tie only if they share names or no other column is like them.
func (t *Table) choose(custom *Pair, ranked []*Pair, columns []*Column) (*Pair, *text.Error) {
	line := t.Sample[0].Line
	if len(ranked) == 0 {
		if flaw := custom.Flaw(); flaw != "" {
			return nil, text.Errorf(line, "no two columns make a plausible edge list: %s %s", custom, flaw)
		}
		return nil, text.Errorf(line, "no two columns make a plausible edge list")
	}
	best := ranked[0]
	isCustom := func(pair *Pair) bool { return pair.From == custom.From && pair.To == custom.To }
	isLike := func(c *Column) bool {
		return !best.has(c) && (c.Kind == best.From.Kind || c.Kind == best.To.Kind) && (c.Kind == Integer || !c.AllDifferent() || len(t.Sample) < 8 || best.isStar())
	}
	isUnsupported := best.Shared == 0 && slices.ContainsFunc(columns, isLike) && t.headingEvidence(best, 0) <= 0
	lead := 0.0
	switch {
	case isCustom(best) && isUnsupported && (best.From.Kind == Name || best.To.Kind == Name) && len(t.Sample) > 2 && !t.mayLackLabelHeading():
		lead = forFirstColumns - forNeighbors + 0.5
	case isCustom(best) && !t.mayLackLabelHeading():
	case !isCustom(best) && best.edges < 3 && custom.From.Kind == custom.To.Kind && custom.Flaw() == "" && t.headingEvidence(best, 0) <= 0 && !t.mayLackLabelHeading():
		return best, text.Errorf(line, "the edges could be in %s or in %s", best, custom)
	case best.Shared == 0 && best.edges < 4 && !isCustom(best) && t.headingEvidence(best, 0) <= 0 && !t.mayLackLabelHeading(),
		isUnsupported && !t.mayLackLabelHeading():
		return best, text.Errorf(line, "%s share no names, and other columns could be the ends as well", best)
	default:
		lead = standingOut
	}
	if len(ranked) > 1 && best.score-ranked[1].score < lead {
		return best, text.Errorf(line, "the edges could be in %s or in %s", best, ranked[1])
	}
	isCleaner := func(pair *Pair) bool {
		return pair.loops+pair.repeats == 0 && pair.chanceRepeats() > 1 && pair.From.Kind == pair.To.Kind && best.score-pair.score < 2*standingOut
	}
	if at := slices.IndexFunc(ranked, isCleaner); at > 0 && 4*(best.loops+best.repeats) > best.edges && float64(best.repeats) < 2*best.chanceRepeats() &&
		t.sharedNames(best.From, best.To) == 0 && t.headingEvidence(best, 0) <= 0 {
		return best, text.Errorf(line, "the edges could be in %s or in %s", ranked[at], best)
	}
	// Only a blemish or the header moves the ends from where they are by custom.
	at := slices.IndexFunc(ranked, isCustom)
	if at > 0 && custom.isSpotless() && best.score-ranked[at].score < 2*standingOut && t.headingEvidence(best, 0) <= 0 && !t.mayLackLabelHeading() {
		return best, text.Errorf(line, "the edges could be in %s or in %s", best, custom)
	}
	return best, nil
}

func (pair *Pair) isSpotless() bool {
	return pair.Shared > 0 && pair.loops+pair.repeats == 0 && pair.From.Kind == pair.To.Kind && pair.From.order == repeating
}

func (pair *Pair) String() string {
	return fmt.Sprintf("columns %d and %d", pair.From.Place+1, pair.To.Place+1)
}

// account finds a column that the ends leave unexplained: one that may hold
// vertices too.
func (t *Table) account(ends *Pair, columns []*Column) *text.Error {
	isCutShort := func(r Row) bool { return ends.From.Place+1 < r.Width && r.Width <= ends.To.Place && t.headings == nil }
	if at := slices.IndexFunc(t.Sample, isCutShort); at >= 0 {
		return t.errUneven(t.Sample[at], ends.To)
	}
	var others []*Column
	for _, c := range columns {
		if ends.has(c) || !c.isNaming() || slices.Equal(c.values, ends.From.values) || slices.Equal(c.values, ends.To.values) {
			continue
		}
		if doubt := t.accountFor(c, ends); doubt != nil {
			return doubt
		}
		others = append(others, c)
	}
	// In "Room 1 Hall 1" a name takes two columns.
	others = others[:min(len(others), mostRivals)]
	for i, from := range others {
		for _, to := range others[i+1:] {
			isCustom := ends.From == columns[0] && ends.To == columns[1]
			if !isCustom && t.headingEvidence(ends, 0) <= 0 && t.sharedNames(from, to) > 0 && !describes(t.pair(from, to), ends) {
				return text.Errorf(t.Sample[0].Line, "%s share names, and so do %s", ends, t.pair(from, to))
			}
		}
	}
	return nil
}

func (t *Table) accountFor(c *Column, ends *Pair) *text.Error {
	own := stem(c.Heading)
	if own != "" && !isDefaultStem(own) && own == stem(ends.To.Heading) && !t.mayLackLabelHeading() {
		return text.Errorf(t.Heading.Line, "columns %d and %d are named alike, so a row seems to hold more than an edge", min(ends.To.Place, c.Place)+1, max(ends.To.Place, c.Place)+1)
	}
	// Rows may differ by a weight or a date, but further names belong to the graph.
	isOptional := c.Kind == Integer && ends.To.Kind == Name || c.Place < len(t.headings) || c.Missing != ""
	for row, v := range c.values {
		r := t.Sample[row]
		if v == absent && !isOptional && ends.To.values[row] != absent && c.Place >= len(r.Cells) {
			return t.errUneven(r, c)
		}
		if v != absent && t.cells[v].kind == Name && ends.From.counts[v]+ends.To.counts[v] > 0 {
			return text.Errorf(r.Line, "column %d would be ignored, but holds the vertex %s", c.Place+1, text.Show(t.cells[v].text))
		}
	}
	if c.Kind == Integer && !namesMeasure(c.Heading) && t.drawsOn(c, ends) {
		return text.Errorf(t.Sample[0].Line, "column %d would be ignored, but its numbers seem to be vertices", c.Place+1)
	}
	return nil
}

// errUneven sets a short row against the first that reaches a column.
func (t *Table) errUneven(short Row, c *Column) *text.Error {
	early, late := short, t.Sample[max(0, slices.IndexFunc(c.values, func(v value) bool { return v != absent }))]
	if early.Line > late.Line {
		early, late = late, early
	}
	return text.Errorf(late.Line, "this line has %d cells and line %d has %d, so the file is no plain edge list", len(late.Cells), early.Line, len(early.Cells))
}

// drawsOn reports whether a column of numbers holds further vertices: nearly all
// of its many values are vertices, and they avoid their row's ends beyond chance.
func (t *Table) drawsOn(c *Column, ends *Pair) bool {
	known := 0
	for v := range c.counts {
		if ends.From.counts[v]+ends.To.counts[v] > 0 {
			known++
		}
	}
	first, second := t.pair(c, ends.From), t.pair(c, ends.To)
	return c.order < ascending && 4*known >= 3*c.Distinct() && 2*known >= ends.vertices && first.loops+second.loops == 0 &&
		(first.chanceLoops()+second.chanceLoops() > forAbsence || t.sharedLarge(c, ends.To) > 2 && t.kinship(second) > forAbsence+forSameRange)
}
