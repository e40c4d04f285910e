package format

import "github.com/skewball/skewball/format/internal/text"

// A few bytes can claim a huge problem, so most limits are a free allowance plus
// what the file's size backs up. A real file never comes near: it spends at least
// a byte on each vertex or variable that it uses.
const (
	freeItems = 2_000_000   // vertices or variables
	maxItems  = 500_000_000 // however large the file
	freeEdges = 20_000_000  // edges, which cliques and DOT subgraphs multiply
	freeCells = 20_000_000  // variables times colors, and literals from tables
	maxColors = 1 << 16
)

func (s *source) itemLimit() int { return min(freeItems+len(s.text), maxItems) }

func (s *source) edgeLimit() int { return freeEdges + 8*len(s.text) }

func (s *source) cellLimit() int { return freeCells + 16*len(s.text) }

// checkItems refuses a count of vertices or variables, written as word.
func (s *source) checkItems(line int, word, noun string) error {
	if n, _ := text.Natural(word); n > s.itemLimit() {
		return text.Errorf(line, "%.30s %s are over the limit, which is %d for a file of this size", word, noun, s.itemLimit())
	}
	return nil
}
