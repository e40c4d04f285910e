// Package suggest finds the name that a mistyped one was meant to be.
package suggest

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the name most like word, and whether it is close enough to
// be a likely slip. Of equally near names the first wins.
func Nearest(word string, names []string) (nearest string, likely bool) {
	word = strings.ReplaceAll(strings.ToLower(word), "_", "-")
	least := -1
	for _, name := range names {
		distance := levenshtein.ComputeDistance(word, name)
		if distance > 1 && len(word) >= 3 && strings.HasPrefix(name, word) {
			distance = 1 // an abbreviation
		}
		if least < 0 || distance < least {
			nearest, least = name, distance
		}
	}
	return nearest, least >= 0 && least <= min(3, (len(word)+1)/2)
}

// Hint returns "; did you mean X?" to end a message with, or "" if no name is
// close to word.
func Hint(word string, names []string) string {
	if nearest, likely := Nearest(word, names); likely {
		return fmt.Sprintf("; did you mean %s?", nearest)
	}
	return ""
}
