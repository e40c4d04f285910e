package format

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

// A choice is what a precolor file says of a vertex. If it only bars colors, it allows
// the others.
type choice struct{ allowed, barred []span }

// A span is a range of colors, with both ends.
type span struct{ first, last csp.Color }

const noEnd csp.Color = math.MaxInt32 - 1

func (c choice) isEmpty() bool { return c.allowed == nil && c.barred == nil }

// only returns the one color that c names.
func (c choice) only() (csp.Color, bool) {
	if len(c.allowed) != 1 || c.barred != nil {
		return 0, false
	}
	return c.allowed[0].first, c.allowed[0].first == c.allowed[0].last
}

// list spells c out, with an endless span cut off below colors. It reports false for a
// list of more than most.
func (c choice) list(colors, most int) ([]csp.Color, bool) {
	allowed, barred := c.allowed, merged(c.barred)
	if allowed == nil {
		allowed = []span{{0, noEnd}}
	}
	list := []csp.Color{}
	for _, s := range allowed {
		if s.last == noEnd {
			s.last = csp.Color(colors - 1)
		}
		for color := s.first; color <= s.last; color++ {
			for len(barred) > 0 && barred[0].last < color {
				barred = barred[1:]
			}
			if len(barred) > 0 && barred[0].first <= color {
				color = barred[0].last
			} else if list = append(list, color); len(list) > most {
				return nil, false
			}
		}
	}
	return slices.Clip(list), true
}

// merged sorts spans, and joins those that touch.
func merged(spans []span) []span {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.first, b.first) })
	var kept []span
	for _, s := range spans {
		if last := len(kept) - 1; last >= 0 && s.first <= kept[last].last+1 {
			kept[last].last = max(kept[last].last, s.last)
		} else {
			kept = append(kept, s)
		}
	}
	return kept
}

// colorGaps stand around and between colors; colorText is all that a list of plain
// numbers holds.
const (
	colorGaps = table.Delimiters + " \u00a0\"[]{}"
	colorText = colorGaps + "0123456789."
)

const precolorForm = `write "VERTEX COLOR", "VERTEX COLOR COLOR ..." or "VERTEX FIRST-LAST" for a choice, or "VERTEX not COLOR ..."; colors count from 1, or have the names of --palette`

var (
	remark    = lazy.MustCompile(`^(#|//|%)+(\pL\p{Ll}*)?$`)
	rangeMark = lazy.MustCompile(`^ *(\.\.|-|–) *`)
)

func isColorGap(r rune) bool { return strings.ContainsRune(colorGaps, r) }

// parseChoice parses the colors on a line.
func (f *sideFile) parseChoice(number int, s string) (c choice, _ *text.Error) {
	whole := s
	barsRest, barsNext := false, false
	for s = f.skipGaps(s); s != ""; s = f.skipGaps(s) {
		colors, rest, ok := f.span(s)
		word := s[:strings.IndexFunc(s+" ", isColorGap)]
		switch {
		case ok && colors.first > colors.last:
			return c, text.Errorf(number, "the range %s runs backwards", text.Show(s[:len(s)-len(rest)]))
		case ok && (barsRest || barsNext):
			c.barred, barsNext, s = append(c.barred, colors), false, rest
		case ok:
			c.allowed, s = append(c.allowed, colors), rest
		// #N/A, #ff0000 and #2 are failed attempts at a color.
		case word == "#" || word == "//" || word == "%" || !c.isEmpty() && remark.MatchString(word):
			s = ""
		case strings.EqualFold(word, "not"):
			barsRest, barsNext, s = true, true, s[len(word):]
		case s[0] == '!':
			barsNext, s = true, s[1:]
		case strings.TrimFunc(whole, isColorGap) == "-": // no color
			s = ""
		default:
			return c, f.errNoColor(number, word, s)
		}
	}
	if barsNext {
		return c, text.Errorf(number, "%s does not say which color is ruled out", text.Show(strings.TrimFunc(whole, isColorGap)))
	}
	c.allowed = merged(c.allowed)
	return c, nil
}

// skipGaps passes over what stands before the next color. A name may start like a gap.
func (f *sideFile) skipGaps(s string) string {
	for at, r := range s {
		if !isColorGap(r) {
			return s[at:]
		}
		if _, _, ok := f.namedColor(s[at:]); ok && !text.IsBlank(r) {
			return s[at:]
		}
	}
	return ""
}

// span returns the color or the range that s starts with.
func (f *sideFile) span(s string) (_ span, rest string, ok bool) {
	first, rest, ok := f.color(s)
	mark := ""
	if ok && rest != "" {
		mark = rangeMark.FindString(rest)
	}
	if mark == "" {
		return span{first, first}, rest, ok
	}
	if last, after, ok := f.color(rest[len(mark):]); ok {
		return span{first, last}, after, true
	}
	rest = rest[len(strings.TrimRight(mark, " ")):]
	return span{first, noEnd}, rest, rest == "" || strings.IndexFunc(rest, isColorGap) == 0
}

// color returns the color that s starts with, by its name or else by its number.
func (f *sideFile) color(s string) (_ csp.Color, rest string, ok bool) {
	if c, rest, ok := f.namedColor(s); ok {
		return c, rest, true
	}
	rest = strings.TrimLeft(s, "0123456789")
	digits := s[:len(s)-len(rest)]
	rest = strings.TrimPrefix(rest, ".0")
	n, _ := text.Natural(digits)
	ok = n >= 1 && n <= f.colorLimit()
	if f.numbersAreNames {
		n, ok = f.colors.find(digits, "")
		n++
	}
	return csp.Color(n - 1), rest, ok && endsColor(rest)
}

// namedColor finds the longest name of the palette that s starts with.
func (f *sideFile) namedColor(s string) (_ csp.Color, rest string, ok bool) {
	if f.Palette == nil || s == "" {
		return 0, "", false
	}
	if s[0] == '"' {
		name, rest, err := splitQuoted(0, s)
		if c, known := f.colors.find(name, ","); err == nil && known {
			return csp.Color(c), rest, true
		}
	}
	for end := min(len(s), f.colors.longest); end > 0; end-- {
		if !endsColor(s[end:]) {
			continue
		}
		if c, known := f.colors.find(s[:end], ","); known {
			return csp.Color(c), s[end:], true
		}
	}
	return 0, "", false
}

func endsColor(rest string) bool {
	for _, r := range rest {
		return isColorGap(r) || r == '-' || r == '–' || strings.HasPrefix(rest, "..")
	}
	return true
}

func (l Legend) colorLimit() int { return cmp.Or(len(l.Palette), max(maxColors, l.items())) }

// errNoColor is the fault of a word that s starts with.
func (f *sideFile) errNoColor(number int, word, s string) *text.Error {
	switch isNumber := text.IsNatural(strings.TrimSuffix(word, ".0")); {
	case isNumber && !f.numbersAreNames:
		return text.Errorf(number, "color %.30s is outside 1..%d", word, f.colorLimit())
	case f.Palette == nil:
		return text.Errorf(number, "%s is not a color", text.Show(word)).Try(precolorForm)
	}
	if slices.ContainsFunc(f.Palette, func(name string) bool { return strings.Contains(name, " ") }) {
		word = text.Trim(s[:strings.IndexAny(s+",", table.Delimiters+`"`)])
	}
	return text.Errorf(number, "the palette has no color %s", text.Show(word)).Try(f.colors.suggest(word, "colors"))
}

// joinColors returns cells as one text, in which a name of the palette stays whole.
func (f *sideFile) joinColors(cells []string, separator byte) string {
	var joined strings.Builder
	for _, cell := range cells {
		if separator != table.Blanks && f.colors.has(cell) {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		joined.WriteString(string(separator) + cell)
	}
	return cmp.Or(joined.String(), " ")
}
