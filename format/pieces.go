package format

import (
	"cmp"
	"runtime"
	"strings"

	"github.com/skewball/skewball/internal/large"
)

const (
	pieceSize      = 1 << 18 // bytes, and then the rest of a line
	piecesAThread  = 8       // read ahead at once, so that no thread waits long for the last
	mostPiecesHeld = 256
)

func (s *source) threads() int { return cmp.Or(s.Threads, runtime.GOMAXPROCS(0)) }

// A piece is some whole lines of a file, and what was found in them.
type piece[T any] struct {
	lines   string
	after   int  // the bytes that follow it
	isAhead bool // it was read ahead, into found
	found   T    // its memory serves a later piece
}

// inPieces reads text on all threads, with the outcome of reading it line by line.
//
// readAhead runs on several pieces at once, so it must change nothing but found. It gives up on a
// piece with a fault, or with a line whose meaning depends on those before. take then gets each
// piece in its turn, and reads it itself unless that was done. The first is never read ahead.
func inPieces[T any](s *source, text string, readAhead func(lines string, found *T) bool, take func(*piece[T]) error) error {
	size := cmp.Or(s.pieceSize, pieceSize)
	cut := func(p *piece[T]) {
		end := len(text)
		if at := strings.IndexByte(text[min(size, end):], '\n'); at >= 0 {
			end = size + at + 1
		}
		p.lines, p.after, text = text[:end], len(text)-end, text[end:]
	}
	var first piece[T]
	cut(&first)
	if err := take(&first); err != nil || text == "" {
		return err
	}
	pieces := make([]piece[T], piecesAThread*min(s.threads(), mostPiecesHeld/piecesAThread))
	for text != "" {
		n := 0
		for ; n < len(pieces) && text != ""; n++ {
			cut(&pieces[n])
		}
		large.Each(s.threads(), n, func(_, i int) { pieces[i].isAhead = readAhead(pieces[i].lines, &pieces[i].found) })
		for i := range n {
			if err := take(&pieces[i]); err != nil {
				return err
			}
		}
	}
	return nil
}
