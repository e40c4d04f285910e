package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

// Kind is what a cell holds, or every cell of a column.
type Kind uint8

// The kinds. Where a column mixes two, the later one usually stands for both.
const (
	Empty      Kind = iota
	Decoration      // an arrow, or the bar of a drawn table
	Truth           // true, false, yes or no
	Integer         // also 3.0
	Measure         // a fraction, a price or a share
	Date            // or a time of day
	Attributes      // {'weight': 3} or weight=3
	Name
	Fragment // a name with a bracket that it does not close, as in edge(a,b) cut at its comma
)

// String names a kind in the plural, for a message.
func (k Kind) String() string {
	return [...]string{"nothing", "punctuation", "truth values", "whole numbers", "measures", "dates", "attributes", "names", "unclosed brackets"}[k]
}

var (
	datePattern = lazy.MustCompile(`^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d{4}|\d\d)|\d\d?[- ]\pL{3}[- ]\d{2,4}|\d{4}-\d\d|\d\d?:\d\d(:\d+([.,]\d+)?)?)` +
		`([T ]\d\d?:\d\d.*| ?[AaPp][Mm]|Z|[+-]\d\d:?\d\d)?$`)
	// amountPattern matches a number with its unit, or with its digits in groups.
	amountPattern  = lazy.MustCompile(`^[-+]?(\p{Sc} ?\d[\d.,' ]*|\d[\d.,' ]*\pZ?[%\p{Sc}]|\d{1,3}(,\d{3})+(\.\d+)?|\d{1,3}(\.\d{3})+,\d+)$`)
	settingPattern = lazy.MustCompile(`^\pL[\pL\d_.-]*=`)
)

// KindOf classifies a cell. A mark for a missing value is Empty.
func KindOf(cell string) Kind {
	if cell == "" || IsMissing(cell) {
		return Empty
	}
	if _, whole := wholeValue(cell); whole {
		return Integer
	}
	startsWithLetter := 'a' <= cell[0]|0x20 && cell[0]|0x20 <= 'z'
	switch short := len(cell) <= longestName; {
	case isDictionary(cell), short && strings.Contains(cell, "=") && settingPattern.MatchString(cell):
		return Attributes
	case !short:
		return Name
	case !startsWithLetter && (text.IsNumber(cell) || amountPattern.MatchString(cell)), isInfinite(cell):
		return Measure
	case !startsWithLetter && datePattern.MatchString(cell):
		return Date
	case len(cell) <= len("false") && isAmong(cell, "true", "false", "yes", "no"):
		return Truth
	case !startsWithLetter && strings.Trim(cell, "-–—<>=!→←↔|│┆:;,") == "":
		return Decoration
	case strings.ContainsAny(cell, "([{") != strings.ContainsAny(cell, ")]}"):
		return Fragment
	}
	return Name
}

// longestName is the length in bytes past which a cell is not looked into.
const longestName = 200

// IsMissing knows the marks that programs write for a missing value.
func IsMissing(cell string) bool {
	if cell == "" || len(cell) > len("#VALUE!") || '0' <= cell[0] && cell[0] <= '9' {
		return false
	}
	return isAmong(cell, "na", "n/a", "none", "null", "nan", "#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?") || isNeverName(cell)
}

// isNeverName tells the marks for a missing value that nothing is called. NA is
// also Namibia.
func isNeverName(cell string) bool {
	return slices.Contains([]string{"NULL", `\N`, "NaN", "<NA>"}, cell)
}

func isInfinite(cell string) bool {
	return isAmong(strings.TrimLeft(cell, "+-"), "inf", "infinity", "∞")
}

func isAmong(cell string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return len(word) == len(cell) && strings.EqualFold(word, cell) })
}

// isDictionary knows the start of {'weight': 3}, and tells it from the set {1, 2}.
func isDictionary(s string) bool {
	return len(s) > 1 && s[0] == '{' && strings.IndexByte(`}'"`, s[1]) >= 0
}

// wholeValue parses 3 and -3, and also 3.0 and 3e+00 as data frames write them.
func wholeValue(cell string) (int, bool) {
	if n, ok := text.Integer(cell); ok {
		return n, true
	}
	if !strings.Contains(cell, ".") || strings.HasSuffix(cell, ".") || !text.IsNumber(cell) {
		return 0, false
	}
	value, err := strconv.ParseFloat(cell, 64)
	return int(value), err == nil && value == math.Trunc(value) && math.Abs(value) < 1<<53
}

// Tick reads a cell of a matrix: whether it is set, and whether it is a value at
// all. A number is set unless it is zero or infinite.
func Tick(cell string) (set, ok bool) {
	if n, natural := text.Natural(cell); natural {
		return n != 0, true
	}
	switch {
	case cell == "" || IsMissing(cell) || isInfinite(cell):
		return false, true
	case text.IsNumber(cell):
		value, _ := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
		return value != 0, true
	case len(cell) > longestName:
		return false, false
	}
	word := strings.ToLower(cell)
	set = slices.Contains(setMarks, word)
	return set, set || slices.Contains(clearMarks, word)
}

// IsTick is stricter than Tick: of numbers it takes only 0 and 1.
func IsTick(cell string) bool {
	n, whole := wholeValue(cell)
	_, ok := Tick(cell)
	return ok && (whole && (n == 0 || n == 1) || !text.IsNumber(cell))
}

var (
	setMarks   = strings.Fields("x × ✓ ✔ ☑ * + • ● t true y yes wahr ja vrai oui verdadero sí si sim да")
	clearMarks = strings.Fields(`- – — . · _ \ / ☐ f false n no falsch nein faux non falso não нет`)
)

// Shape reduces a name to its classes of characters: "AA-0" for NY-12. Codes have
// one shape, and words have many.
func Shape(name string) string {
	var shape []rune
	for _, r := range name[:min(len(name), longestName)] {
		switch {
		case unicode.IsDigit(r) && len(shape) > 0 && shape[len(shape)-1] == '0':
			continue
		case unicode.IsDigit(r):
			r = '0'
		case unicode.IsUpper(r):
			r = 'A'
		case unicode.IsLetter(r):
			r = 'a'
		}
		shape = append(shape, r)
	}
	return string(shape)
}

// IsCode tells the shape of AL or n17 from that of a word.
func IsCode(shape string) bool { return !strings.Contains(shape, "aa") || strings.Contains(shape, "0") }
