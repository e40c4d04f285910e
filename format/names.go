package format

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// nameTable turns names into vertices. Large files name vertices by number, so a
// plain number is its own provisional vertex and costs one bit, with no hashing.
// Other names get negative ones. In the end the numbers come first, ascending,
// and then the other names as they appeared.
type nameTable struct {
	numberLimit int      // larger numbers count as other names
	seen        []uint64 // a bit per number
	before      []int32  // numbers in the earlier words of seen; set by seal
	numbers     int      // set by seal
	wordTable
}

func newNameTable(s *source) *nameTable {
	return &nameTable{numberLimit: min(1<<24+8*len(s.text), 1<<31-1)}
}

// number parses a name that is a number in its one plain spelling: not 007.
func (t *nameTable) number(name string) (int, bool) {
	n, ok := text.Natural(name)
	return n, ok && n < t.numberLimit && (name[0] != '0' || len(name) == 1)
}

func (t *nameTable) vertex(name string) coloring.Vertex {
	if n, ok := t.number(name); ok {
		t.declare(n)
		return coloring.Vertex(n)
	}
	return t.addWord(name)
}

func (t *nameTable) declare(n int) {
	if missing := n>>6 + 1 - len(t.seen); missing > 0 {
		t.seen = append(t.seen, make([]uint64, missing)...)
	}
	t.seen[n>>6] |= 1 << (n & 63)
}

func (t *nameTable) hasNumber(n int) bool { return n>>6 < len(t.seen) && t.seen[n>>6]>>(n&63)&1 != 0 }

func (t *nameTable) has(name string) bool {
	if n, ok := t.number(name); ok {
		return t.hasNumber(n)
	}
	_, ok := t.word(name)
	return ok
}

// count returns how many names there are so far.
func (t *nameTable) count() int {
	n := len(t.others)
	for _, word := range t.seen {
		n += bits.OnesCount64(word)
	}
	return n
}

// declareUpTo adds the vertices without edges that a count of n implies, from 0 if
// 0 occurs and else from 1. It reports false if the names leave them unknown.
func (t *nameTable) declareUpTo(n int) bool {
	if !t.fits(n) {
		return t.count() == n
	}
	base := 1
	if t.hasNumber(0) {
		base = 0
	}
	for v := range n {
		t.declare(base + v)
	}
	return true
}

// highest returns the highest number, or -1.
func (t *nameTable) highest() int {
	if len(t.seen) == 0 {
		return -1
	}
	return len(t.seen)*64 - 1 - bits.LeadingZeros64(t.seen[len(t.seen)-1])
}

// fits reports whether the names all lie in 0..n-1, or all in 1..n.
func (t *nameTable) fits(n int) bool {
	return len(t.others) == 0 && (t.highest() < n || t.highest() == n && !t.hasNumber(0))
}

// seal ends the adding of names, and returns how many there are.
func (t *nameTable) seal() int {
	t.before = make([]int32, len(t.seen))
	for i, word := range t.seen {
		t.before[i] = int32(t.numbers)
		t.numbers += bits.OnesCount64(word)
	}
	return t.numbers + len(t.others)
}

func (t *nameTable) final(v coloring.Vertex) coloring.Vertex {
	if v < 0 {
		return coloring.Vertex(t.numbers) + ^v
	}
	return coloring.Vertex(int(t.before[v>>6]) + bits.OnesCount64(t.seen[v>>6]&(1<<(v&63)-1)))
}

// list returns the final names, or nil if they are just 1 to n.
func (t *nameTable) list() []string {
	if t.fits(t.numbers) && !t.hasNumber(0) {
		return nil
	}
	if t.numbers == 0 {
		return slices.Clip(t.others)
	}
	names := make([]string, 0, t.numbers+len(t.others))
	var all strings.Builder // one allocation for every number
	all.Grow(t.numbers * len(strconv.Itoa(t.highest())))
	var digits [20]byte
	for i, word := range t.seen {
		for ; word != 0; word &= word - 1 {
			start := all.Len()
			all.Write(strconv.AppendInt(digits[:0], int64(i*64+bits.TrailingZeros64(word)), 10))
			names = append(names, all.String()[start:])
		}
	}
	return append(names, t.others...)
}
