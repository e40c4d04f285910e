package table

import (
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

// Delimiters are the separators other than Blanks. One that is less likely to be
// part of a name comes earlier, and wins a tie.
const Delimiters = "\t;|,"

const (
	sampleRows = 500     // that show a table's separator and its header
	sampleLine = 1 << 12 // bytes of a line that are enough to see its separator
)

var (
	excelHint = lazy.MustCompile(`^"?sep=([\t;|,])"?[\t;|,]*\n`)
	// openQuote matches a quoted cell that goes on past its line.
	openQuote = lazy.MustCompile(`(^|[\s;|,])"([^"]|"")*$`)
	// blankRow matches a row that blanks split, whatever follows: two whole
	// numbers, two words and a weight with a decimal comma, or two points "x,y".
	blankRow = lazy.MustCompile(`^\d+ +\d+(\s|$)|^[^\s,;|]+ +[^\s,;|]+ +-?\d+,\d+$|^\d+,\d+ +\d+,\d+$`)
)

// Open chooses the separator of source, and returns its rows.
func Open(source string) Rows {
	if hint := excelHint.FindStringSubmatch(source[:min(len(source), 200)]); hint != nil {
		rows := NewRows(source, hint[1][0])
		rows.pos, rows.lines = len(hint[0]), 1
		return rows
	}
	return NewRows(source, chooseSeparator(source))
}

// chooseSeparator picks the delimiter that splits the most lines, unless more
// lines are split by blanks alone.
func chooseSeparator(source string) byte {
	var votes [len(Delimiters)]int
	blanks := 0
	for _, line := range sampleLines(source) {
		if strings.Contains(line, " ") && (!strings.ContainsAny(line, Delimiters) || isBlankRow(line)) {
			blanks++
			continue
		}
		for i := range votes {
			if strings.IndexByte(line, Delimiters[i]) >= 0 {
				votes[i]++
			}
		}
	}
	best := 0
	for i, n := range votes {
		if n > votes[best] {
			best = i
		}
	}
	if votes[best] == 0 || votes[best] < blanks {
		return Blanks
	}
	return Delimiters[best]
}

func isBlankRow(line string) bool {
	first, rest := text.Word(line)
	second, _ := text.Word(rest)
	return (text.IsNatural(first) && text.IsNatural(second) || strings.Contains(line, ",")) && blankRow.MatchString(line)
}

// sampleLines returns the lines that start the first rows, less the delimiters
// that separate nothing.
func sampleLines(source string) []string {
	var lines []string
	inQuotes := false
	for _, line := range text.Lines(source) {
		oddQuotes := strings.Count(line, `"`)%2 == 1
		if inQuotes {
			inQuotes = !oddQuotes
			continue
		}
		line = line[:min(len(line), sampleLine)]
		// Below a header, what looks like a comment may be a row.
		if oddQuotes && (lines != nil || !text.IsComment(line)) && openQuote.MatchString(line) {
			inQuotes, line = true, line+`"`
		}
		if line == "" || text.IsComment(line) {
			continue
		}
		lines = append(lines, withoutEnclosed(line))
		if len(lines) == sampleRows {
			break
		}
	}
	return lines
}

// withoutEnclosed blanks out quotes, attributes, brackets and a remark, whose
// delimiters separate nothing. So does a tab that only aligns the next cell.
func withoutEnclosed(line string) string {
	kept := make([]byte, 0, len(line))
	for at := 0; at < len(line); at++ {
		rest, length := line[at:], 0
		afterBlank := at > 0 && isBlank(line[at-1])
		switch {
		case rest[0] == '"':
			length = strings.IndexByte(rest[1:], '"') + 2
		case rest[0] == '(', isDictionary(rest):
			length = closingBracket(rest[:min(len(rest), sampleLine/4)])
		case afterBlank && (rest[0] == '{' || strings.HasPrefix(rest, "# ") || strings.HasPrefix(rest, "// ")):
			return string(kept[:max(0, len(kept)-1)]) + "_"
		case rest[0] == '\t' && at > 0 && strings.IndexByte(",;|", line[at-1]) >= 0:
			continue
		}
		if length > 1 {
			kept, at = append(kept, '_'), at+length-1
		} else {
			kept = append(kept, rest[0])
		}
	}
	return string(kept)
}

// SeparatorName returns "commas", "tabs" and so on.
func SeparatorName(separator byte) string {
	switch separator {
	case '\t':
		return "tabs"
	case ';':
		return "semicolons"
	case '|':
		return "pipes"
	case ',':
		return "commas"
	default:
		return "spaces"
	}
}
