package table

import (
	"regexp"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

// Delimiters are the separators other than Blanks. One that is less likely to be
// part of a name comes earlier, and wins a tie.
const Delimiters = "\t;|,"

const (
	sampleRows = 500
	sampleLine = 1 << 12 // bytes of a line that are enough to see its separator
)

var (
	excelHint = regexp.MustCompile(`^"?sep=([\t;|,])"?[\t;|,]*\n`)
	// openQuote matches a quoted cell that goes on past its line.
	openQuote = regexp.MustCompile(`(^|[\s;|,])"([^"]|"")*$`)
	// notSeparating matches what may hold a delimiter that separates nothing.
	notSeparating = regexp.MustCompile(`"[^"]*"|\s\{.*|\s(#|//)\s.*`)
	// blankRow matches a row that blanks split, whatever follows: two whole
	// numbers, two words and a weight with a decimal comma, or two points "x,y".
	blankRow = regexp.MustCompile(`^\d+ +\d+(\s|$)|^[^\s,;|]+ +[^\s,;|]+ +-?\d+,\d+$|^\d+,\d+ +\d+,\d+$`)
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
		if blankRow.MatchString(line) || !strings.ContainsAny(line, Delimiters) && strings.Contains(line, " ") {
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
		if lines = append(lines, padding.Replace(notSeparating.ReplaceAllString(line, "_"))); len(lines) == sampleRows {
			break
		}
	}
	return lines
}

// padding drops a tab that only aligns the cell after another delimiter.
var padding = strings.NewReplacer(",\t", ",", ";\t", ";", "|\t", "|")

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
