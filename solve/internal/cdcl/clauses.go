package cdcl

import "github.com/skewball/skewball/internal/capacity"

// clauseRef is a clause's offset in the arena.
type clauseRef uint32

// A clause in the arena is a header of these words, and then its literals, the
// two watched ones first.
const (
	sizeWord   = iota
	resumeWord // the unwatched literal at which the last search for a watch stopped
	infoWord
	headerWords
)

// clauseInfo packs a clause's flags, its recent use and its glue: the number of
// decision levels that it spanned, a good predictor of further use.
type clauseInfo uint32

const (
	inputClause clauseInfo = 0
	learned     clauseInfo = 1 << 0
	garbage     clauseInfo = 1 << 1
	vivified    clauseInfo = 1 << 2

	graceShift            = 3
	graceBits  clauseInfo = maxGrace << graceShift
	glueShift             = 8

	// maxGrace is a clause's grace just after a use; each reduction takes one.
	maxGrace = 31
	maxGlue  = 1<<(32-glueShift) - 1
)

func learnedWithGlue(glue uint32) clauseInfo {
	return learned | graceBits | clauseInfo(min(glue, maxGlue))<<glueShift
}

func (i clauseInfo) has(flags clauseInfo) bool { return i&flags != 0 }
func (i clauseInfo) glue() uint32              { return uint32(i >> glueShift) }
func (i clauseInfo) grace() uint32             { return uint32(i&graceBits) >> graceShift }

func (i clauseInfo) withGlue(glue uint32) clauseInfo {
	return i&(1<<glueShift-1) | clauseInfo(glue)<<glueShift
}

// clauseStore holds all clauses in two flat slices. Binary clauses, learned or
// not, stay for good.
type clauseStore struct {
	arena    []lit
	binaries [][2]lit
	// No clause ahead of this one is learned. It is set by rewatch.
	firstLearned clauseRef
}

// firstClause leaves reference 0 free to mean "none".
const firstClause clauseRef = 1

// clauseCounts measures a set of clauses, so that their store is allocated once.
type clauseCounts struct{ binaries, longer, longerLiterals int }

func (n *clauseCounts) count(length int) {
	if length == 2 {
		n.binaries++
	} else if length > 2 {
		n.longer++
		n.longerLiterals += length
	}
}

// newClauseStore has room for those clauses and an eighth more.
func newClauseStore(n clauseCounts) clauseStore {
	words := headerWords*n.longer + n.longerLiterals
	return clauseStore{
		arena:    make([]lit, firstClause, int(firstClause)+words+words/8),
		binaries: make([][2]lit, 0, n.binaries+n.binaries/8),
	}
}

// store keeps a clause of two or more literals, and returns 0 for a binary one.
func (c *clauseStore) store(clause []lit, info clauseInfo) clauseRef {
	if len(clause) == 2 {
		c.binaries = append(c.binaries, [2]lit(clause))
		return 0
	}
	capacity.Check("words of clauses", int64(len(c.arena))+headerWords+int64(len(clause)), capacity.Entries)
	ref := c.end()
	c.arena = append(append(c.arena, lit(len(clause)), 0, lit(info)), clause...)
	return ref
}

func (c *clauseStore) end() clauseRef { return clauseRef(len(c.arena)) }

func (c *clauseStore) next(ref clauseRef) clauseRef {
	return ref + headerWords + clauseRef(c.arena[ref+sizeWord])
}

func (c *clauseStore) literals(ref clauseRef) []lit { return c.arena[ref+headerWords : c.next(ref)] }

func (c *clauseStore) info(ref clauseRef) clauseInfo { return clauseInfo(c.arena[ref+infoWord]) }

func (c *clauseStore) setInfo(ref clauseRef, info clauseInfo) { c.arena[ref+infoWord] = lit(info) }

// flag sets flags. A garbage clause stays in force until the next collection.
func (c *clauseStore) flag(ref clauseRef, flags clauseInfo) { c.arena[ref+infoWord] |= lit(flags) }

// attach stores a clause, watches its first two literals, and returns the
// reason that it gives for the first.
func (s *Solver) attach(clause []lit, info clauseInfo) reason {
	ref := s.clauses.store(clause, info)
	s.watches.watch(clause[0], clause[1], ref)
	if ref == 0 {
		return becauseFalse(clause[1])
	}
	return becauseOf(ref)
}
