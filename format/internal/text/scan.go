// Package text is the one way in for every reader: it unpacks a file, decodes it
// to UTF-8 with plain line feeds, and walks its lines, words and numbers without
// allocating.
package text

import (
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Error is a fault in a file whose name the caller knows.
type Error struct {
	Line  int // from 1; 0 if no one line is at fault
	Cause string
	Hint  string
}

// Errorf returns the fault at a line.
func Errorf(line int, format string, args ...any) *Error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// Try adds the advice that settles e.
func (e *Error) Try(hint string) *Error {
	e.Hint = hint
	return e
}

func (e *Error) Error() string { return e.Cause }

// Show quotes a piece of a file for a message: short, and safe on a terminal.
func Show(s string) string {
	const most = 60
	if len(s) > most {
		return strconv.Quote(strings.ToValidUTF8(s[:most], "")) + "..."
	}
	return strconv.Quote(s)
}

// Count writes n and a noun whose plural ends in s.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Lines yields each line's number, from 1, and its text without the blanks
// around it.
func Lines(s string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number := 1; s != ""; number++ {
			var line string
			line, s, _ = strings.Cut(s, "\n")
			if !yield(number, Trim(line)) {
				return
			}
		}
	}
}

// LineAt returns the number of the line that holds s[offset].
func LineAt(s string, offset int) int { return 1 + strings.Count(s[:min(offset, len(s))], "\n") }

// Head returns the whole lines among the first limit bytes of s, and at least
// one line.
func Head(s string, limit int) string {
	if len(s) <= limit {
		return s
	}
	if end := strings.LastIndexByte(s[:limit], '\n'); end > 0 {
		return s[:end]
	}
	line, _, _ := strings.Cut(s, "\n")
	return line
}

// IsBlank reports a space, or an invisible character that comes with pasted text.
func IsBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' }

func visible(b byte) bool { return b > ' ' && b < utf8.RuneSelf }

// Trim removes the blanks around s.
func Trim(s string) string {
	if s == "" || visible(s[0]) && visible(s[len(s)-1]) {
		return s
	}
	return strings.TrimFunc(s, IsBlank)
}

// Word splits off the first word of s, which is empty if s is blank.
func Word(s string) (word, rest string) {
	start := 0
	for start < len(s) && s[start] == ' ' {
		start++
	}
	end := start
	for end < len(s) && visible(s[end]) {
		end++
	}
	if end == len(s) || s[end] == ' ' {
		return s[start:end], s[end:]
	}
	s = strings.TrimLeftFunc(s, IsBlank)
	if end = strings.IndexFunc(s, IsBlank); end < 0 {
		return s, ""
	}
	return s[:end], s[end:]
}

// Words returns at most limit words from the start of s.
func Words(s string, limit int) []string {
	var words []string
	for word, rest := Word(s); word != "" && len(words) < limit; word, rest = Word(rest) {
		words = append(words, word)
	}
	return words
}

// Natural parses a run of digits. One too large for any limit comes back as
// math.MaxInt, so that callers report a range and not a syntax error.
func Natural(s string) (n int, ok bool) {
	for i := range len(s) {
		digit := s[i] - '0'
		if digit > 9 {
			return 0, false
		}
		if n >= math.MaxInt/10 {
			n = math.MaxInt
		} else {
			n = n*10 + int(digit)
		}
	}
	return n, s != ""
}

// Naturals parses every word, or reports false.
func Naturals(words []string) ([]int, bool) {
	numbers := make([]int, len(words))
	for i, word := range words {
		var ok bool
		if numbers[i], ok = Natural(word); !ok {
			return nil, false
		}
	}
	return numbers, true
}

// Integer is Natural with an optional sign.
func Integer(s string) (int, bool) {
	if s != "" && s[0] == '-' {
		n, ok := Natural(s[1:])
		return -n, ok
	}
	return Natural(strings.TrimPrefix(s, "+"))
}

// IsNatural reports whether s is a run of digits.
func IsNatural(s string) bool {
	_, ok := Natural(s)
	return ok
}

// IsNumber reports whether s is a decimal number, with a point or a comma.
func IsNumber(s string) bool {
	if IsNatural(s) {
		return true
	}
	if strings.Trim(s, "0123456789+-.,eE") != "" {
		return false
	}
	_, err := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
	return err == nil
}

// IsComment reports whether s starts with #, % or //.
func IsComment(s string) bool {
	return s != "" && (s[0] == '#' || s[0] == '%' || strings.HasPrefix(s, "//"))
}

// MaxDepth limits the nesting of elements, lists and subgraphs.
const MaxDepth = 200

// TooDeep is the fault of passing MaxDepth.
func TooDeep(line int) error {
	return Errorf(line, "nested deeper than the limit of %d levels", MaxDepth)
}
