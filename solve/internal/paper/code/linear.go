package code

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/internal/work"
)

// linear is a linear code in systematic form. A codeword's first digits are free,
// and spell its number. Each adds its multiple of one row to the check digits,
// which come last.
type linear struct {
	*group
	rows [][]int
}

// maxDigits bounds the free digits of a linear code, and its check digits too.
const maxDigits = 24

func (l linear) write(i int64, a csp.Assignment) {
	var buffer [2 * maxDigits]int
	digits := buffer[:len(a)*l.digits]
	checks := digits[len(l.rows):]
	for j, row := range l.rows {
		digits[j], i = int(i%int64(l.radix)), i/int64(l.radix)
		for place, digit := range row {
			checks[place] += digits[j] * digit
		}
	}
	for x := range a {
		element := 0
		for _, digit := range digits[x*l.digits:][:l.digits] {
			element = element*l.radix + digit%l.radix
		}
		a[x] = l.colors[element]
	}
}

// linearCodes builds the codes for each number of check digits that its budget
// allows, if the graph has a group.
type linearCodes struct {
	graph  *colorgraph.Graph
	vars   int
	budget float64 // the steps left
	volume float64 // of the paper's ball; more syndromes than that need too large a radius

	group   *group
	current *syndromes // nil before the first step and after the last
	blocks  []block
}

func (l *linearCodes) result() ([]block, bool) { return l.blocks, l.current == nil }

func (l *linearCodes) step() (spent work.Ticks) {
	if l.current == nil {
		l.group, spent = findGroup(l.graph)
		if l.group != nil {
			l.start(1)
		}
		return spent
	}
	spent = l.current.step()
	if blocks, done := l.current.result(); done {
		l.blocks = append(l.blocks, blocks...)
		l.start(l.current.checks + 1)
	}
	return spent
}

// start turns to the codes with so many check digits, if they are worth building.
// Those with far more free digits than check digits are little better than none.
func (l *linearCodes) start(checks int) {
	radix := l.group.radix
	rows := min(l.vars*l.group.digits-checks, 2*checks+6, maxDigits)
	for rows > 0 && math.Pow(float64(radix), float64(rows)) > Endless {
		rows--
	}
	l.current = nil
	l.budget -= float64(float64(rows) * rowCost(radix, checks))
	if rows > 0 && checks <= maxDigits && l.budget >= 0 && math.Pow(float64(radix), float64(checks-1)) < l.volume {
		l.current = &syndromes{group: l.group, checks: checks, length: rows, random: rand.NewPCG(uint64(checks), 0)}
	}
}

// syndromes builds the linear codes that have so many check digits, each from the
// last by one more row. A word's syndrome is its check digits less those that its
// free digits call for. A codeword c reaches a word w at the weight of w - c, which
// has w's syndrome, and every word with that syndrome is such a difference. So the
// radius is the greatest depth, a syndrome's depth being the least weight that a
// word with it has. No table of all words is needed.
type syndromes struct {
	*group
	checks, length int // the last code has length rows

	depth  []weight // for each syndrome, read as a number in base radix
	next   []weight
	rows   [][]int
	blocks []block

	// The next row is the one among those tried that does most for the deepest syndromes.
	deepest   []halves
	random    *rand.PCG
	tried     int
	best      int
	bestScore float64

	// What adding a row does to the high and the low digits of a syndrome.
	high, low []int32
}

type halves struct{ high, low int32 }

const (
	// Many rows on a few syndromes find better codes than a few rows on all.
	rowsTried      = 1024
	syndromesTried = 256
	// One level deeper counts 2⁵ times as much in a row's score. Powers of two
	// leave nothing for machines to round differently.
	levelBits = 5
	topLevel  = 200
)

// rowCost is about the work of one more row.
func rowCost(radix, checks int) float64 {
	count := math.Pow(float64(radix), float64(checks))
	half := math.Pow(float64(radix), float64((checks+1)/2))
	trial := float64(min(count, syndromesTried)*float64(radix)) + 2*half
	return float64(min(count, rowsTried)*trial) + float64(count*float64(radix+2))
}

func (s *syndromes) result() ([]block, bool) { return s.blocks, len(s.rows) == s.length }

func (s *syndromes) step() work.Ticks {
	switch {
	case s.depth == nil:
		s.allocate()
		s.aim()
		return 4 * work.Ticks(len(s.depth))
	case s.tried < min(rowsTried, len(s.depth)):
		s.try()
		return work.Ticks(2*len(s.deepest)*s.radix + len(s.high) + len(s.low))
	default:
		s.add(s.best)
		s.aim()
		return work.Ticks(len(s.depth) * (2*s.radix + 2))
	}
}

// allocate starts from no rows, where the only word with a syndrome is itself.
func (s *syndromes) allocate() {
	s.depth = make([]weight, power(s.radix, s.checks).Int64())
	for syndrome := 1; syndrome < len(s.depth); syndrome++ {
		s.depth[syndrome] = s.depth[syndrome/s.radix] + s.weights[syndrome%s.radix]
	}
	s.next = make([]weight, len(s.depth))
	s.low = make([]int32, power(s.radix, s.checks/2).Int64())
	s.high = make([]int32, len(s.depth)/len(s.low))
}

// aim starts on a new row. It lists the deepest syndromes, spread evenly over the
// last level that there is room for.
func (s *syndromes) aim() {
	counts := make([]int, slices.Max(s.depth)+1)
	for _, depth := range s.depth {
		counts[depth]++
	}
	level, room := len(counts)-1, min(syndromesTried, len(s.depth))
	for ; counts[level] < room; level-- {
		room -= counts[level]
	}
	s.deepest, s.tried, s.bestScore = s.deepest[:0], 0, math.Inf(1)
	due := 0
	for syndrome, depth := range s.depth {
		if int(depth) == level {
			due += room
			if due < counts[level] {
				continue
			}
			due -= counts[level]
		}
		if int(depth) >= level {
			s.deepest = append(s.deepest, halves{int32(syndrome / len(s.low)), int32(syndrome % len(s.low))})
		}
	}
}

// try scores one more row: each in turn if they are few, or else a pseudorandom one.
func (s *syndromes) try() {
	row := s.tried
	if len(s.depth) > rowsTried {
		row = int(s.random.Uint64() % uint64(len(s.depth)))
	}
	s.tried++
	s.tabulate(row)
	var score float64
	for _, syndrome := range s.deepest {
		const bias, fractionBits = 1023, 52
		score += math.Float64frombits(uint64(bias+levelBits*min(s.depthWithRow(syndrome), topLevel)) << fractionBits)
	}
	if score < s.bestScore {
		s.best, s.bestScore = row, score
	}
}

// add takes a row, and offers the code if it now ends with a whole variable.
func (s *syndromes) add(row int) {
	s.tabulate(row)
	for high := range int32(len(s.high)) {
		next := s.next[int(high)*len(s.low):][:len(s.low)]
		for low := range next {
			next[low] = s.depthWithRow(halves{high, int32(low)})
		}
	}
	s.depth, s.next = s.next, s.depth
	digits := make([]int, s.checks)
	for place := range digits {
		digits[place], row = row%s.radix, row/s.radix
	}
	s.rows = append(s.rows, digits)
	if length := len(s.rows) + s.checks; length%s.digits == 0 {
		size := power(s.radix, len(s.rows)).Int64()
		s.blocks = append(s.blocks, block{length / s.digits, int(slices.Max(s.depth)), size, linear{s.group, s.rows}})
	}
}

// depthWithRow returns a syndrome's depth once the tabulated row is there. If the
// new digit is t, the others must make up the syndrome plus t times the row.
func (s *syndromes) depthWithRow(syndrome halves) weight {
	high, low, lows := syndrome.high, syndrome.low, int32(len(s.low))
	least := s.depth[high*lows+low]
	for _, w := range s.weights[1:] {
		high, low = s.high[high], s.low[low]
		least = min(least, s.depth[high*lows+low]+w)
	}
	return least
}

func (s *syndromes) tabulate(row int) {
	tabulateSums(s.high, s.radix, row/len(s.low))
	tabulateSums(s.low, s.radix, row%len(s.low))
}

// tabulateSums sets sums[i] to i plus addend, digit by digit and without carries.
func tabulateSums(sums []int32, radix, addend int) {
	sums[0] = 0
	for place := 1; place < len(sums); place *= radix {
		for digit := radix - 1; digit >= 0; digit-- {
			top := int32((digit + addend/place) % radix * place)
			for i, rest := range sums[:place] {
				sums[digit*place+i] = top + rest
			}
		}
	}
}
