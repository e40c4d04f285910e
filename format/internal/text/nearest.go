package text

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the first of the names most like word, if it is near enough to
// be what was meant. One number is no slip for another.
func Nearest(word string, names iter.Seq[string]) (nearest string, ok bool) {
	const longest = 200
	fold := func(s string) string { return strings.ToLower(strings.TrimLeft(s, "0")) }
	word = fold(word)
	length := utf8.RuneCountInString(word)
	bound := min(3, length/3) + 1
	if IsNumber(word) || length > longest {
		bound = 1
	}
	for name := range names {
		other := fold(name)
		if other == word {
			return name, true
		}
		if gap := utf8.RuneCountInString(other) - length; bound == 1 || max(gap, -gap) >= bound {
			continue
		}
		if distance := levenshtein.ComputeDistance(word, other); distance < bound {
			nearest, ok, bound = name, true, distance
		}
	}
	return nearest, ok
}
