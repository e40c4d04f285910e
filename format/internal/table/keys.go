package table

import (
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

// keyedLine matches a name that a colon, an arrow or = sets off from the rest of its
// line. A colon inside a word, as in "db:7", sets off nothing.
var keyedLine = lazy.MustCompile(`^(?:"([^"]+)"|([^",;|\t{]+?))\s*(:(?:[\s,;|]|$)|->|→|=\s)`)

// HasKeys reports whether the first lines all read "a: b c", each with another
// name before its only colon.
func HasKeys(source string) bool {
	seen := map[string]bool{}
	for _, line := range text.Lines(source) {
		if line == "" || text.IsComment(line) {
			continue
		}
		match := keyedLine.FindStringSubmatch(line[:min(len(line), sampleLine)])
		if match == nil || match[3][0] != ':' || seen[match[0]] || strings.Contains(line[len(match[0]):], ":") {
			return false
		}
		if seen[match[0]] = true; len(seen) == sampleRows {
			break
		}
	}
	return len(seen) > 0
}

// IsMostlyKeyed reports whether OpenKeyed differs from Open.
func IsMostlyKeyed(source string) bool {
	_, areKeyed := sampleLists(source)
	return areKeyed
}

// sampleLists returns the first lines without their keys, and whether most have one.
func sampleLists(source string) (sample string, areKeyed bool) {
	var lists strings.Builder
	sampled, keyed, unkeyed := 0, 0, 0
	for _, line := range text.Lines(source) {
		if line == "" || text.IsComment(line) {
			continue
		}
		key, list := cutKey(line)
		if key != "" {
			keyed++
		} else if strings.ContainsAny(line, Delimiters+" ") {
			unkeyed++
		}
		lists.WriteString(list + "\n")
		if sampled++; sampled == sampleRows {
			break
		}
	}
	return lists.String(), keyed > unkeyed
}

// OpenKeyed rewrites lines such as "a: b, c", "a -> b c" and "a: [b, c]" as plain
// rows that start with a. The lists alone choose the separator.
func OpenKeyed(source string) Rows {
	lists, areKeyed := sampleLists(source)
	if !areKeyed {
		return Open(source) // any colon is part of a name
	}
	separator, hint := chooseSeparator(lists), excelHint.FindStringSubmatch(source)
	if hint != nil {
		separator = hint[1][0]
	}
	var plain strings.Builder
	for line := range strings.Lines(source) {
		if key, list := cutKey(text.Trim(line)); key != "" && !text.IsComment(text.Trim(line)) {
			line = `"` + key + `"` + string(separator) + list + "\n"
		}
		plain.WriteString(line)
	}
	if hint != nil {
		return Open(plain.String())
	}
	return NewRows(plain.String(), separator)
}

// cutKey returns a line's key, if it has one, and the rest without its brackets.
func cutKey(line string) (key, list string) {
	match := keyedLine.FindStringSubmatch(line[:min(len(line), sampleLine)])
	if match == nil {
		return "", line
	}
	list = text.Trim(line[len(match[0]):])
	if last := len(list) - 1; last > 0 && (list[0] == '[' && list[last] == ']' || list[0] == '{' && list[last] == '}') {
		list = list[1:last]
	}
	return match[1] + match[2], list
}
