package table

import (
	"strings"
	"unicode/utf8"

	"github.com/skewball/skewball/format/internal/text"
)

// Blanks is the separator that stands for any run of spaces and tabs.
const Blanks = ' '

// maxCells bounds a row, since a cell costs more memory than its text.
const maxCells = 1 << 21

// Rows walks the rows of a table, passing over empty ones. Cells may be quoted
// as in CSV. A copy of a Rows continues from the same place.
type Rows struct {
	Separator byte
	// Comments passes over lines that start with #, % or //.
	Comments bool

	Line   int      // where the row starts
	Cells  []string // trimmed, without trailing empty ones; valid until Next
	Width  int      // cells, with the trailing empty ones
	Quoted bool     // some cell was quoted
	Err    error    // why Next stopped early

	source     string
	start, pos int // the row is source[start:pos]
	lines      int // line feeds before pos
}

// NewRows starts at the top of source, with comments on.
func NewRows(source string, separator byte) Rows {
	return Rows{source: source, Separator: separator, Comments: true}
}

// Text returns the row as it was written.
func (r *Rows) Text() string { return text.Trim(r.source[r.start:r.pos]) }

// Next moves to the next row, and reports false at the end or on a fault.
func (r *Rows) Next() bool {
	for r.pos < len(r.source) && r.Err == nil {
		r.start, r.Line, r.Cells, r.Quoted = r.pos, r.lines+1, r.Cells[:0], false
		switch {
		case r.Comments && r.atComment():
			r.skipLine()
		case r.Separator == Blanks:
			r.splitAtBlanks()
		default:
			r.splitAtSeparator()
		}
		if len(r.Cells) >= maxCells {
			r.Err = text.Errorf(r.Line, "the line reaches the limit of %d cells", maxCells)
		}
		if r.pos < len(r.source) {
			r.pos++
			r.lines++
		}
		r.Width = len(r.Cells)
		for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
			r.Cells = r.Cells[:len(r.Cells)-1]
		}
		if len(r.Cells) > 0 && r.Err == nil {
			return true
		}
	}
	return false
}

func (r *Rows) atComment() bool {
	if b := r.source[r.pos]; b > '/' {
		return false
	}
	return text.IsComment(strings.TrimLeft(r.source[r.pos:], " \t"))
}

func (r *Rows) skipLine() {
	if n := strings.IndexByte(r.source[r.pos:], '\n'); n >= 0 {
		r.pos += n
	} else {
		r.pos = len(r.source)
	}
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\f' || b == '\v' }

func (r *Rows) splitAtBlanks() {
	s, pos := r.source, r.pos
	var high byte // has its top bit set once the row leaves ASCII
	for pos < len(s) && s[pos] != '\n' && len(r.Cells) < maxCells {
		if isBlank(s[pos]) {
			pos++
			continue
		}
		if s[pos] == '"' {
			r.pos = pos
			r.quotedCell()
			pos = r.pos
			continue
		}
		start := pos
		if s[pos] == '{' || s[pos] == '(' {
			pos += r.groupAt(pos)
		}
		for pos < len(s) && (s[pos] > ' ' || s[pos] != '\n' && !isBlank(s[pos])) {
			high |= s[pos]
			pos++
		}
		cell := s[start:pos]
		if len(r.Cells) > 0 && (cell == "#" || cell == "//") {
			// A remark runs to the end of the line.
			r.pos = pos
			r.skipLine()
			pos = r.pos
			break
		}
		r.Cells = append(r.Cells, cell)
	}
	r.pos = pos
	if high >= utf8.RuneSelf && !r.Quoted {
		r.dropWideBlanks()
	}
}

// groupAt returns the length of a cell that its brackets hold together, or 0.
// NetworkX writes attributes as {'weight': 3}, and a grid's vertices as (0, 1).
func (r *Rows) groupAt(start int) int {
	const longestTuple = 100
	rest := r.source[start:]
	if rest[0] == '(' {
		return max(0, closingBracket(rest[:min(len(rest), longestTuple)]))
	}
	if len(r.Cells) == 0 || !isDictionary(rest) && (r.Separator != Blanks || len(r.Cells) == 1) {
		return 0
	}
	if length := closingBracket(rest); length > 0 {
		return length
	}
	line, _, _ := strings.Cut(rest, "\n")
	return len(line)
}

// closingBracket returns the place after the bracket that closes s[0] on its
// line, or -1.
func closingBracket(s string) int {
	depth, quote := 0, byte(0)
	for i := 0; i < len(s) && s[i] != '\n'; i++ {
		switch b := s[i]; {
		case quote != 0 && b == '\\' && !strings.HasPrefix(s[i+1:], "\n"):
			i++
		case quote != 0:
			if b == quote {
				quote = 0
			}
		case b == '\'' || b == '"':
			quote = b
		case b == '(' || b == '{':
			depth++
		case b == ')' || b == '}':
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

// leap moves to the first row that starts at or after offset, and keeps count of
// the lines. An odd number of quotes on the way means that a cell is still open.
func (r *Rows) leap(offset int) {
	quotes := 0
	for r.pos < len(r.source) && (r.pos < offset || quotes%2 == 1) {
		from := r.pos
		r.pos = max(from, min(offset, len(r.source)))
		r.skipLine()
		r.pos = min(r.pos+1, len(r.source))
		quotes += strings.Count(r.source[from:r.pos], `"`)
		r.lines += strings.Count(r.source[from:r.pos], "\n")
	}
}

// dropWideBlanks deals with no-break spaces and their like. One may join the
// words of a name, so it separates only where nothing else does.
func (r *Rows) dropWideBlanks() {
	kept := r.Cells[:0]
	for _, cell := range r.Cells {
		if cell = text.Trim(cell); cell != "" {
			kept = append(kept, cell)
		}
	}
	if r.Cells = kept; len(kept) == 1 {
		r.Cells = text.Words(kept[0], maxCells)
	}
}

func (r *Rows) splitAtSeparator() {
	s := r.source
	for len(r.Cells) < maxCells {
		r.skipPadding()
		if r.pos < len(s) && s[r.pos] == '"' {
			r.quotedCell()
		} else {
			end := r.pos
			if end < len(s) && s[end] == '{' {
				end += r.groupAt(end)
			}
			for end < len(s) && s[end] != r.Separator && s[end] != '\n' {
				end++
			}
			r.Cells = append(r.Cells, text.Trim(s[r.pos:end]))
			r.pos = end
		}
		if r.pos == len(s) || s[r.pos] == '\n' {
			return
		}
		r.pos++
	}
}

func (r *Rows) skipPadding() {
	for r.pos < len(r.source) && isBlank(r.source[r.pos]) && r.source[r.pos] != r.Separator {
		r.pos++
	}
}

// quotedCell reads from an opening quote up to the separator after the cell.
func (r *Rows) quotedCell() {
	s, end := r.source, r.pos+1
	for {
		n := strings.IndexByte(s[end:], '"')
		if n < 0 {
			r.fail("a quote is never closed")
			return
		}
		if end += n + 1; end == len(s) || s[end] != '"' {
			break
		}
		end++
	}
	cell := s[r.pos+1 : end-1]
	r.Cells, r.Quoted = append(r.Cells, strings.ReplaceAll(cell, `""`, `"`)), true
	r.pos, r.lines = end, r.lines+strings.Count(cell, "\n")
	if r.Separator != Blanks {
		r.skipPadding()
	}
	if r.pos < len(s) && s[r.pos] != '\n' && s[r.pos] != r.Separator && !isBlank(s[r.pos]) {
		r.fail("text follows the closing quote of " + text.Show(cell))
	}
}

func (r *Rows) fail(cause string) {
	r.Err = text.Errorf(r.Line, "%s", cause).Try(`inside a quoted name, write a quote as ""`)
	r.pos = len(r.source)
}
