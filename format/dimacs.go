package format

import (
	"bufio"
	"io"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

// The DIMACS graph and CNF formats, PACE and CSP text share their comments and
// their header, "p kind n m".

// isRemark reports whether a word starts a DIMACS comment. Files in the wild
// write "c-----" and "cFILE", and borrow the marks of other languages.
func isRemark(word string) bool {
	return word != "" && (word[0] == 'c' || word[0] == 'C') || text.IsComment(word)
}

func isProblemLine(word string) bool { return word == "p" || word == "P" }

// problem is a header. Its line is 0 until one is read.
type problem struct {
	line   int
	kind   string
	words  []string // the counts, as written
	counts []int
}

// parse reads what follows the "p", which must have the shape of form.
func (p *problem) parse(line int, rest, form string) error {
	if p.line > 0 {
		return text.Errorf(line, "a second header, after the one on line %d", p.line).Try("give each problem a file of its own")
	}
	length := strings.Count(form, " ")
	words := text.Words(rest, length+1)
	if len(words) > length && isRemark(words[length]) {
		words = words[:length]
	}
	if len(words) == length {
		if counts, ok := text.Naturals(words[1:]); ok {
			*p = problem{line: line, kind: strings.ToLower(words[0]), words: words[1:], counts: counts}
			return nil
		}
	}
	return text.Errorf(line, "the header %s should read %q", text.Show("p"+rest), form)
}

// newCommentedWriter starts a file with comments, a "c" line for each line.
func newCommentedWriter(w io.Writer, comments []string) *lineWriter {
	out := &lineWriter{w: bufio.NewWriterSize(w, 1<<16)}
	for _, comment := range comments {
		for line := range strings.SplitSeq(commentBreaks.Replace(comment), "\n") {
			out.word("c")
			if line != "" {
				out.word(line)
			}
			out.end()
		}
	}
	return out
}

var commentBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", " ")
