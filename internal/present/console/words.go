package console

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Counted returns a number with its noun, in the plural if need be.
func Counted(n int, noun string) string {
	switch {
	case n == 1:
		return "1 " + noun
	case strings.HasSuffix(noun, "vertex"):
		return fmt.Sprintf("%d %sices", n, strings.TrimSuffix(noun, "ex"))
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Harmless spells out the characters of text that could steer a terminal, as
// Go escapes such as \x1b.
func Harmless(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, IsControl) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if IsControl(r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// IsControl reports whether r moves the cursor, starts an escape sequence or
// reorders the text around it.
func IsControl(r rune) bool {
	return unicode.IsControl(r) || r >= '\u202a' && r <= '\u202e' || r >= '\u2066' && r <= '\u2069'
}
