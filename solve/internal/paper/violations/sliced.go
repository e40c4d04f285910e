package violations

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

// The formulas that a sweep can finish have few variables, each in a good part
// of the constraints. For those the counts are bit-sliced, and a change updates
// 64 constraints at a time without branching.

// counters holds the counts of 64 constraints: bit i of each field is a binary
// digit of count i.
type counters struct{ ones, twos, fours uint64 }

// widestSliced is the highest count that counters hold.
const widestSliced = 7

// add raises the counts in up and lowers those in down, which must not overlap.
// It returns the counts that are then not zero.
func (c *counters) add(up, down uint64) (positive uint64) {
	change := up | down
	toTwos := change & (c.ones ^ down)
	toFours := toTwos & (c.twos ^ down)
	*c = counters{c.ones ^ change, c.twos ^ toTwos, c.fours ^ toFours}
	return c.ones | c.twos | c.fours
}

// listMasks gives each literal the set of its constraints, if going through a
// set is quicker than going through the average list.
func (ix *Index) listMasks(*work.Meter) {
	words, slots := ix.words(), ix.occurrences.Len()
	if ix.f.Width() > widestSliced || words > shortScan || slots*words > 2*len(ix.occurrences.Items) {
		return
	}
	ix.masks = make([]uint64, slots*words)
	for slot := range slots {
		for _, c := range ix.occurrences.At(slot) {
			ix.masks[slot*words+int(c>>6)] |= 1 << (c & 63)
		}
	}
}

// recountSliced is recount on counters.
func (s *State) recountSliced(x csp.Var, old, color csp.Color) {
	violated := s.violated
	words := len(violated)
	sliced := s.sliced[:words]
	gained, lost := s.masks[s.slot(x, old)*words:][:words], s.masks[s.slot(x, color)*words:][:words]
	for i := range violated {
		up, down := gained[i], lost[i]
		violated[i] = (violated[i] | down) &^ sliced[i].add(up, down)
	}
	s.Meter.Add(work.Ticks(10 + 2*words))
}
