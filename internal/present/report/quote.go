package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"strings"
	"unicode"

	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/internal/present/console"
)

// Word returns name as one word of the text format, in quotes as CSV has them
// if it would not read back otherwise.
func Word(name string) string {
	name = console.Harmless(name)
	if name == "" || strings.ContainsAny(name[:1], "#%/") || name[0] == '[' && opensJSON.MatchString(name) || strings.ContainsFunc(name, separates) {
		return quoted(name)
	}
	return name
}

var opensJSON = lazy.MustCompile(`^\[($|[\[{])`)

func separates(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`",;|`, r) }

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

var negativeNumber = lazy.MustCompile(`^-[0-9]+(\.[0-9]+)?$`)

// Guarded returns name with an apostrophe in front if a spreadsheet would take
// it for a formula.
func Guarded(name string) string {
	name = console.Harmless(name)
	if start := strings.TrimLeft(name, " "); start != "" && strings.ContainsAny(start[:1], "=+-@") && !negativeNumber.MatchString(name) {
		return "'" + name
	}
	return name
}

func cell(name string) string { return Word(Guarded(name)) }

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func dotString(text string) string { return `"` + dotEscapes.Replace(console.Harmless(text)) + `"` }

// writeJSON writes report on one line.
func writeJSON[T Coloring | Solution](w *bufio.Writer, report *T) error {
	text, err := json.Marshal(report)
	if err != nil {
		return err
	}
	for _, r := range string(text) {
		if console.IsControl(r) { // JSON's own escapes stop at U+001F
			_, _ = fmt.Fprintf(w, `\u%04x`, r)
		} else {
			_, _ = w.WriteRune(r)
		}
	}
	return w.WriteByte('\n')
}
